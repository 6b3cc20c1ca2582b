"""Faithful permutation representations of groups, on points counted from 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, TypeVar

from equicode.errors import InputError
from equicode.formats.exports import exponents
from equicode.objects.field import field
from equicode.objects.functions import AffineMap
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.objects.permutations import MatrixMap, SignedPermutation, SymbolMap
from equicode.objects.points import Collineation, scaled_to_one, unit_rows

MAX_ORBITS = 1 << 20
_Point = TypeVar("_Point")


def permutations(group: Group) -> list[Sequence[int]]:
    """The images under each generator."""
    maps = group.generators
    if maps and isinstance(maps[0], AffineMap):
        frame = [0, *(1 << i for i in range(len(maps[0].columns)))]
        return _on_orbits(frame, [partial(_affine_image, own) for own in maps])
    if maps and isinstance(maps[0], Collineation) and (k := len(maps[0].matrix)) > 1:
        # The last point tells the field automorphisms apart.
        points = [*unit_rows(k), b"\1" * k, bytes([1, field(maps[0].q).primitive]).ljust(k, b"\0")]
        return _on_orbits(points, [partial(_projective_image, own) for own in maps])
    if maps and isinstance(maps[0], CodeMap) and group._equivalence == "permutation":
        return [own.permutation for own in maps]
    return list(map(_images, maps))


def _images(found: Any) -> Sequence[int]:
    if isinstance(found, Collineation):  # Of a single point, so only a field automorphism.
        found = CodeMap([0], None, found.frobenius, q=found.q)
    if isinstance(found, CodeMap):
        units, logarithm, twist = found.q - 1, exponents(found.q), field(found.q).p ** found.frobenius
        pairs = zip(found.permutation, found.scalars, strict=True)
        return [i * units + (logarithm[s] + e * twist) % units for i, s in pairs for e in range(units)]
    if isinstance(found, MatrixMap):
        columns = _images(found.columns)
        return [*columns, *(len(columns) + image for image in _images(found.rows))]
    if isinstance(found, SignedPermutation):
        pairs = zip(found.permutation, found.signs, strict=True)
        return [2 * i + (half ^ (sign < 0)) for i, sign in pairs for half in (0, 1)]
    if isinstance(found, SymbolMap):
        return [
            i * len(own) + s for i, own in zip(found.permutation, found.symbols, strict=True) for s in own
        ]
    return list(found.permutation)


def _affine_image(found: AffineMap, point: int) -> int:
    return reduce(int.__xor__, (c for i, c in enumerate(found.columns) if point >> i & 1), found.constant)


def _projective_image(found: Collineation, point: bytes) -> bytes:
    gf = field(found.q)
    twisted = [gf.power(x, gf.p**found.frobenius) for x in point]
    return scaled_to_one(bytes(reduce(gf.add, map(gf.mul, row, twisted)) for row in found.matrix), gf.q)


def _on_orbits(frame: list[_Point], maps: Sequence[Callable[[_Point], _Point]]) -> list[Sequence[int]]:
    """Only the identity fixes the frame, and its orbits are often far smaller than the space."""
    points = list(dict.fromkeys(frame))
    numbers = {point: number for number, point in enumerate(points)}
    images: list[list[int]] = [[] for _ in maps]
    for point in points:
        for own, apply in zip(images, maps, strict=True):
            if (image := apply(point)) not in numbers:
                numbers[image] = len(points)
                points.append(image)
            own.append(numbers[image])
        if len(points) > MAX_ORBITS:
            raise InputError(f"as a permutation group this needs more than {MAX_ORBITS} points; use --json")
    return list(images)
