"""Matrices over GF(q) as those of Sage, which is imported only when asked for."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

from equicode.algebra.field import field


def to_sage(entries: bytes, q: int, n: int) -> Any:
    _start_sage()
    gf, finite_field = field(q), import_module("sage.rings.finite_rings.finite_field_constructor").GF
    ring = finite_field(gf.q) if gf.degree == 1 else finite_field(gf.q, "w", modulus=list(gf.modulus))
    elements = [ring.from_integer(a) for a in range(gf.q)]
    matrix = import_module("sage.matrix.constructor").matrix
    return matrix(ring, len(entries) // n, n, [elements[a] for a in entries])


def _start_sage() -> None:
    """Sage's modules cannot be imported first: the whole, or one of its distributions, must lead."""
    if "sage.matrix.constructor" not in sys.modules:
        try:
            import_module("sage.all")
        except ImportError:
            import_module("sage.all__sagemath_modules")
