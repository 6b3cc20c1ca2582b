"""Codes and groups as the objects of other packages, each of which is imported only when asked for."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

from equicode.errors import InputError
from equicode.objects.code import LinearCode
from equicode.objects.field import field
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.objects.permutations import MatrixMap, Permutation, SignedPermutation, SymbolMap


def to_galois(code: LinearCode) -> Any:
    return import_module("galois").GF(code.q)(code.matrix)


def to_scipy(code: LinearCode) -> Any:
    # Products of bytes would overflow unnoticed.
    return import_module("scipy.sparse").csr_array(code.matrix).astype("int64")


def to_sage(code: LinearCode) -> Any:
    _start_sage()
    gf, finite_field = field(code.q), import_module("sage.rings.finite_rings.finite_field_constructor").GF
    ring = finite_field(gf.q) if gf.degree == 1 else finite_field(gf.q, "w", modulus=list(gf.modulus))
    elements = [ring.from_integer(a) for a in range(gf.q)]
    entries = [elements[a] for a in code.entries]
    return import_module("sage.matrix.constructor").matrix(ring, len(entries) // code.n, code.n, entries)


def to_sage_code(code: LinearCode) -> Any:
    if not code.k:
        raise InputError("Sage builds no code without a nonzero word; to_sage() gives the matrix")
    matrix = to_sage(code)
    return import_module("sage.coding.linear_code").LinearCode(matrix)


def _start_sage() -> None:
    """Sage's modules cannot be imported first: the whole, or one of its distributions, must lead."""
    if "sage.matrix.constructor" not in sys.modules:
        try:
            import_module("sage.all")
        except ImportError:
            import_module("sage.all__sagemath_modules")


def to_sympy(group: Group, faithful: bool) -> Any:
    if group._source.kind in ("points", "function"):
        raise InputError("the groups of point multisets and of functions consist of matrices")
    combinatorics = import_module("sympy.combinatorics")
    images = [
        _faithful_images(generator) if faithful else generator.to_dict()["permutation"]
        for generator in group.generators
    ]
    identity = range(sum(map(len, group.orbits)))
    return combinatorics.PermutationGroup([combinatorics.Permutation(list(g)) for g in images or [identity]])


def _faithful_images(g: CodeMap | MatrixMap | Permutation | SignedPermutation | SymbolMap) -> list[int]:
    """The action on pairs of a coordinate and a value there, numbered coordinate after coordinate."""
    if isinstance(g, MatrixMap):
        columns = _faithful_images(g.columns)
        return columns + [len(columns) + image for image in _faithful_images(g.rows)]
    if isinstance(g, Permutation):
        return list(g.permutation)
    if isinstance(g, CodeMap):
        gf = field(g.q)
        conjugates = [gf.power(a, gf.p**g.frobenius) for a in range(1, gf.q)]
        values = [[gf.mul(scalar, a) - 1 for a in conjugates] for scalar in g.scalars]
    elif isinstance(g, SignedPermutation):
        values = [[0, 1][::sign] for sign in g.signs]
    else:
        values = list(map(list, g.symbols))
    return [image * len(own) + a for image, own in zip(g.permutation, values, strict=True) for a in own]
