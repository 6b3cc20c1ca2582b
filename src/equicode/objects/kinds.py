"""The kinds of objects by name. Their modules are imported on first use, which keeps start-up short."""

from importlib import import_module
from typing import Any

from equicode.errors import InputError

_CLASSES = {
    "code": ("code", "LinearCode"),
    "matrix": ("matrices", "Matrix"),
    "design": ("matrices", "Design"),
    "graph": ("graphs", "Graph"),
    "digraph": ("graphs", "Digraph"),
    "nonlinear": ("nonlinear", "NonlinearCode"),
    "hadamard": ("matrices", "HadamardMatrix"),
    "signs": ("matrices", "SignMatrix"),
    "points": ("points", "PointMultiset"),
    "function": ("functions", "VectorialFunction"),
    "css": ("quantum", "CSSCode"),
    "stabilizer": ("quantum", "StabilizerCode"),
    "z4": ("nonlinear", "Z4Code"),
}
KINDS = tuple(_CLASSES)


def checked_kind(kind: object) -> str:
    if kind not in KINDS:
        raise InputError(f"the kind must be one of {', '.join(KINDS)}, not {kind!r:.40}")
    return str(kind)


def class_of(kind: str) -> Any:
    module, name = _CLASSES[checked_kind(kind)]
    return getattr(import_module(f"equicode.objects.{module}"), name)
