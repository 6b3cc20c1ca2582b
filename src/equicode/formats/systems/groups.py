"""Groups and maps as expressions of GAP and Magma, which count from 1."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from equicode.errors import InputError
from equicode.formats.systems import gap, magma
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Map
from equicode.runtime.integers import decimal


def expression(value: object, language: str) -> str:
    """A record: of a map's keys, or of a group's order, permutation group and generating maps."""
    if isinstance(value, Map):
        return _map(value, language)
    if not isinstance(value, Group):
        raise InputError(f"only a group or a map is exported, not a {type(value).__name__}; see `write`")
    images = [own for own in value._reduction().permutations(value.generators) if own] or [[0]]
    maps = ",".join(f"\n  {_map(generator, language)}" for generator in value.generators)
    if language == "gap":
        group = "Group(" + ",".join(f"\n  PermList({_from_one(own)})" for own in images) + ")"
    else:
        listed = ",".join(f"\n  {_from_one(own)}" for own in images)
        group, maps = f"PermutationGroup<{len(images[0])} |{listed}>", f"* {maps} *"
    parts = {"order": decimal(value.order), "group": group, "maps": f"[{maps}]"}
    return _record(parts | ({"error_bound": f"{value.error_bound:e}"} if value.error_bound else {}), language)


def _from_one(images: Iterable[int]) -> str:
    return str([image + 1 for image in images])


def _record(parts: dict[str, str], language: str) -> str:
    body = ", ".join(f"{key} := {text}" for key, text in parts.items())
    return f"rec({body})" if language == "gap" else f"rec<recformat<{', '.join(parts)}> | {body}>"


def _map(found: Any, language: str) -> str:
    parts, q = {}, getattr(found, "q", 2)
    for key, value in found.to_dict().items():
        if key.endswith("permutation"):
            images = _from_one(value or [0])
            parts[key] = f"PermList({images})" if language == "gap" else f"Sym({len(value) or 1}) ! {images}"
        elif key == "scalars":
            parts[key] = _vector(value, q, language)
        elif key == "matrix":
            rows = f"[{', '.join(_vector(row, q, language) for row in value)}]"
            parts[key] = rows if language == "gap" else f"Matrix({rows})"
        else:
            parts[key] = str(value)
    text = _record(parts, language)
    return f"({text}{magma.where(q)})" if language == "magma" and magma.where(q) else text


def _vector(entries: Sequence[int], q: int, language: str) -> str:
    elements = gap.elements(q) if language == "gap" else magma.elements(q)
    spelt = ", ".join(map(elements.__getitem__, entries))
    return f"[{spelt}]" if language == "gap" else f"[GF({q}) | {spelt}]"


def added_group(group: Group, name: str | None, language: str) -> str:
    """Statements that add the group to the list `groups`."""
    added = gap.added if language == "gap" else magma.added
    return added("groups", expression(group, language), name)


def assigned_map(found: object | None, language: str) -> str:
    """Statements that set `equivalent` and, if there is a map, `witness`."""
    if found is None:
        return f"equivalent := false;\nwitness := {'fail' if language == 'gap' else 'false'};\n"
    return f"equivalent := true;\nwitness := {expression(found, language)};\n"


def assigned_reason(reason: str, error_bound: float | None) -> str:
    """Statements that set `reason` and, if the verdict rests on one, `error_bound`."""
    return f'reason := "{reason}";\n' + (f"error_bound := {error_bound:e};\n" if error_bound else "")
