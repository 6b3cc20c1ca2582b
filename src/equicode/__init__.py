"""Canonical forms, automorphism groups, equivalence, sifting and classification of linear codes."""

from typing import TYPE_CHECKING

from equicode.equivalence import automorphism_group, canonical_form, canonical_forms, find_equivalence
from equicode.errors import (
    EquicodeError,
    FormatNotice,
    InputError,
    LimitReached,
    StoreError,
    TimeLimitReached,
)
from equicode.formats import export, read, write
from equicode.jobs.watching import Watch, watch
from equicode.objects.code import LinearCode
from equicode.objects.forms import FORM_VERSION, CanonicalForm
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.properties import (
    CodeInfo,
    has_distance,
    info,
    minimal_codewords,
    minimum_distance,
    minimum_weight_words,
    weight_distribution,
)
from equicode.random_codes import random_codes
from equicode.sifting import CodeClass, Count, count_classes, sift

if TYPE_CHECKING:
    from equicode.classification import CellCheck, Classification, ClassifiedCode, classify, lengthenings
    from equicode.classification.results import CountTable
    from equicode.families import (
        cyclic_code,
        golay_code,
        hamming_code,
        quadratic_residue_code,
        quasi_cyclic_code,
        reed_muller_code,
        reed_solomon_code,
        simplex_code,
    )
    from equicode.objects.functions import AffineMap, VectorialFunction
    from equicode.objects.graphs import Digraph, Graph
    from equicode.objects.matrices import Design, HadamardMatrix, Matrix, SignMatrix
    from equicode.objects.nonlinear import NonlinearCode, Z4Code
    from equicode.objects.permutations import MatrixMap, Permutation, SignedPermutation, SymbolMap
    from equicode.objects.points import Collineation, PointMultiset
    from equicode.objects.quantum import CSSCode, StabilizerCode
    from equicode.reductions.binary import binary_matrix, hyperplane_matrix
    from equicode.store.catalog import Catalog
    from equicode.store.classes import CatalogEntry
else:
    _LATER = {
        "classification.results": ("CountTable",),
        "families": (
            "cyclic_code",
            "golay_code",
            "hamming_code",
            "quadratic_residue_code",
            "quasi_cyclic_code",
            "reed_muller_code",
            "reed_solomon_code",
            "simplex_code",
        ),
        "objects.functions": ("AffineMap", "VectorialFunction"),
        "objects.graphs": ("Digraph", "Graph"),
        "objects.matrices": ("Design", "HadamardMatrix", "Matrix", "SignMatrix"),
        "objects.nonlinear": ("NonlinearCode", "Z4Code"),
        "objects.permutations": ("MatrixMap", "Permutation", "SignedPermutation", "SymbolMap"),
        "objects.points": ("Collineation", "PointMultiset"),
        "objects.quantum": ("CSSCode", "StabilizerCode"),
        "reductions.binary": ("binary_matrix", "hyperplane_matrix"),
        "store.catalog": ("Catalog",),
        "store.classes": ("CatalogEntry",),
    }

    def __getattr__(name: str) -> object:
        """Most modules are imported on first use, which keeps start-up short."""
        if name not in __all__:
            raise AttributeError(f"module 'equicode' has no attribute {name!r}")
        from importlib import import_module

        module = next((module for module, names in _LATER.items() if name in names), "classification")
        return getattr(import_module(f"equicode.{module}"), name)

    def __dir__() -> list[str]:
        return __all__


__version__ = "0.1.0"

__all__ = [
    "FORM_VERSION",
    "AffineMap",
    "CSSCode",
    "CanonicalForm",
    "Catalog",
    "CatalogEntry",
    "CellCheck",
    "Classification",
    "ClassifiedCode",
    "CodeClass",
    "CodeInfo",
    "CodeMap",
    "Collineation",
    "Count",
    "CountTable",
    "Design",
    "Digraph",
    "EquicodeError",
    "FormatNotice",
    "Graph",
    "Group",
    "HadamardMatrix",
    "InputError",
    "LimitReached",
    "LinearCode",
    "Matrix",
    "MatrixMap",
    "NonlinearCode",
    "Permutation",
    "PointMultiset",
    "SignMatrix",
    "SignedPermutation",
    "StabilizerCode",
    "StoreError",
    "SymbolMap",
    "TimeLimitReached",
    "VectorialFunction",
    "Watch",
    "Z4Code",
    "automorphism_group",
    "binary_matrix",
    "canonical_form",
    "canonical_forms",
    "classify",
    "count_classes",
    "cyclic_code",
    "export",
    "find_equivalence",
    "golay_code",
    "hamming_code",
    "has_distance",
    "hyperplane_matrix",
    "info",
    "lengthenings",
    "minimal_codewords",
    "minimum_distance",
    "minimum_weight_words",
    "quadratic_residue_code",
    "quasi_cyclic_code",
    "random_codes",
    "read",
    "reed_muller_code",
    "reed_solomon_code",
    "sift",
    "simplex_code",
    "watch",
    "weight_distribution",
    "write",
]
