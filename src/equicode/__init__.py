"""Canonical forms, automorphism groups, equivalence, sifting and classification of linear codes."""

from importlib import import_module

from equicode import compatibility
from equicode.kinds.table import KINDS

__version__ = "0.1.0"

# The public names of each module, besides those in the table of kinds. Type checkers read __init__.pyi.
_NAMES = {
    "errors": ("EquicodeError FormatNotice InputError LimitReached StoreError TimeLimitReached"),
    "runtime.watching": "Watch watch",
    "kinds.base.forms": "FORM_VERSION CanonicalForm",
    "kinds.base.group": "Group",
    "kinds.base.objects": "Map Object",
    "kinds.base.permutations": "MatrixMap Permutation SignedPermutation SymbolMap",
    "kinds.code.families": (
        "cyclic_code golay_code hamming_code quadratic_residue_code quasi_cyclic_code"
        " reed_muller_code reed_solomon_code simplex_code"
    ),
    "kinds.code.properties": (
        "CodeInfo has_distance info minimal_codewords minimum_distance minimum_weight_words"
        " weight_distribution"
    ),
    "kinds.code.random": "random_codes",
    "formats": "export read write",
    "store.classes": "CatalogEntry",
    "store.migration": "KeyChange",
    "engine.equivalence": "automorphism_group automorphism_groups canonical_form canonical_forms",
    "engine.comparison": "Comparison compare find_equivalence",
    "engine.sifting": "CodeClass count_classes sift",
    "engine.sieve": "Count",
    "engine.catalog": "Catalog",
    "engine.classification.run": "Classification classify",
    "engine.classification.results": "CellCheck ClassifiedCode CountTable",
    "engine.classification.lengthening": "lengthenings",
}
_MODULES = {name: f"equicode.{module}" for module, names in _NAMES.items() for name in names.split()}
_MODULES |= {name: kind.module for kind in KINDS.values() for name in kind.exports}

__all__ = sorted(_MODULES)


def __getattr__(name: str) -> object:
    """Modules are imported on first use, which keeps start-up short."""
    if name in ("errors", "formats"):
        return import_module(f"equicode.{name}")
    if name not in _MODULES:
        raise AttributeError(f"module 'equicode' has no attribute {name!r}")
    found = globals()[name] = getattr(import_module(_MODULES[name]), name)
    return found


def __dir__() -> list[str]:
    return __all__


compatibility.install(_MODULES)
