"""The table of kinds. The module of a kind is imported on first use, which keeps start-up short."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import Any

from equicode.errors import InputError


class Kind:
    """One line of the table."""

    def __init__(self, module: str, cls: str, reduction: str, equivalences: str, exports: str = "") -> None:
        """The first equivalence is the default. `exports` are public names of the module besides `cls`."""
        self.module = f"equicode.kinds.{module}"
        self.cls = cls
        self.reduction = reduction
        self.equivalences = tuple(equivalences.split())
        self.exports = (cls, *exports.split())


KINDS = {
    "code": Kind("code", "LinearCode", "CodeReduction", "semilinear linear permutation", "CodeMap"),
    "matrix": Kind("matrix", "Matrix", "MatrixReduction", "permutation", "binary_matrix"),
    "design": Kind("design", "Design", "DesignReduction", "permutation"),
    "graph": Kind("graph", "Graph", "GraphReduction", "permutation"),
    "digraph": Kind("graph", "Digraph", "GraphReduction", "permutation"),
    "nonlinear": Kind("nonlinear", "NonlinearCode", "NonlinearReduction", "isometry"),
    "hadamard": Kind("signs", "HadamardMatrix", "SignReduction", "signed"),
    "signs": Kind("signs", "SignMatrix", "SignReduction", "signed"),
    "points": Kind(
        "points", "PointMultiset", "PointsReduction", "semilinear linear", "Collineation hyperplane_matrix"
    ),
    "function": Kind("function", "VectorialFunction", "FunctionReduction", "ccz ea", "AffineMap"),
    "css": Kind("quantum.css", "CSSCode", "CSSReduction", "permutation"),
    "stabilizer": Kind("quantum.stabilizer", "StabilizerCode", "StabilizerReduction", "clifford permutation"),
    "z4": Kind("z4", "Z4Code", "Z4Reduction", "signed"),
}

# The default for linear codes also stands for the default of every other kind.
DEFAULT_EQUIVALENCE = "semilinear"
EQUIVALENCES = tuple(dict.fromkeys(name for kind in KINDS.values() for name in kind.equivalences))


def is_always_default(equivalence: str) -> bool:
    """Whether every kind that has this equivalence has it as its default."""
    return not any(equivalence in kind.equivalences[1:] for kind in KINDS.values())


def checked_kind(kind: object) -> str:
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"the kind must be one of {', '.join(KINDS)}, not {kind!r:.40}")
    return kind


@cache
def loaded(kind: str) -> tuple[Any, Any]:
    """The class of the objects of a kind, and that of their reductions."""
    line = KINDS[checked_kind(kind)]
    module = import_module(line.module)
    return getattr(module, line.cls), getattr(module, line.reduction)
