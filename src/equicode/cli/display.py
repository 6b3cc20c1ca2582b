"""Objects, maps and groups as the commands print them, for people and as JSON."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from equicode.formats.context import inert_name
from equicode.formats.registry import renderer
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Map, Object
from equicode.runtime.integers import decimal

Record = dict[str, object]


def counted(number: int, singular: str, plural: str = "") -> str:
    """`1 code`, `2 codes`."""
    return f"{number} {singular if number == 1 else plural or singular + 's'}"


def spaced(numbers: Iterable[int]) -> str:
    return " ".join(map(str, numbers))


def duration(seconds: float) -> str:
    """Roughly, in the largest unit that gives at least 2."""
    units = (("days", 86400), ("hours", 3600), ("minutes", 60))
    name, size = next((unit for unit in units if seconds >= 2 * unit[1]), ("seconds", 1))
    return f"{seconds / size:.0f} {name}"


def count_table(counts: dict[tuple[int, int], int]) -> str:
    """Lengths down and dimensions across, blank where there is no code, with totals over several lengths."""
    lengths, dimensions = (sorted(set(values)) for values in zip(*counts, strict=True))
    rows = [["n\\k", *map(str, dimensions)]]
    rows += [[str(n), *(decimal(counts[n, k]) if counts[n, k] else "" for k in dimensions)] for n in lengths]
    if len(lengths) > 1:
        rows.append(["total", *(decimal(sum(counts[n, k] for n in lengths)) for k in dimensions)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.rjust, row, widths)).rstrip() + "\n" for row in rows)


def label(index: int, code: Object) -> str:
    """How an object of the input is referred to."""
    name = inert_name(code.name)
    return f"{code.kind} {index} ({name})" if name else f"{code.kind} {index}"


def commented_matrix(comments: Sequence[str], code: Object) -> str:
    """The plain format, so that the output can be read back."""
    return "# " + "\n# ".join(comments) + "\n" + renderer("plain")(code)


def map_text(found: Map) -> str:
    """Permutations in cycles, then whatever else the map does."""
    parts = []
    value: Any
    for key, value in found.to_dict().items():
        title = key.replace("_", " ")
        if key.endswith("permutation"):
            cycles = "".join(f"({spaced(cycle)})" for cycle in _cycles(value)) or "()"
            parts.append(cycles if key == "permutation" else f"rows {cycles}")
        elif key in ("matrix", "symbols"):
            parts.append(f"{title} {' / '.join(map(spaced, value))}")
        elif isinstance(value, int):
            parts += [f"{title} {value}"] if value else []
        elif set(value) != {1}:
            parts.append(f"{title} {spaced(value)}")
    return ", ".join(parts)


def _cycles(images: Sequence[int]) -> Iterator[list[int]]:
    seen = bytearray(len(images))
    for start in range(len(images)):
        cycle, point = [], start
        while not seen[point]:
            seen[point] = True
            cycle.append(point)
            point = images[point]
        if len(cycle) > 1:
            yield cycle


def group_lines(group: Group, *, generators: bool = True) -> Iterator[str]:
    for title, orbits in (("orbits", group.orbits), ("row orbits", group.row_orbits)):
        if orbits is not None:
            yield f"{title}: " + " ".join(f"{{{spaced(orbit)}}}" for orbit in orbits)
    for generator in group.generators if generators else ():
        yield f"generator: {map_text(generator)}"


def group_record(group: Group, *, generators: bool = True) -> Record:
    record: Record = {"orbits": group.orbits}
    if (row_orbits := group.row_orbits) is not None:
        record["row_orbits"] = row_orbits
    if generators:
        record["generators"] = [generator.to_dict() for generator in group.generators]
    return record


def subject_record(index: int, code: Object) -> Record:
    """Says which object a record without rows is about."""
    return {"index": index} if code.name is None else {"index": index, "name": code.name}


def json_line(record: Record, code: Object | None = None, error_bound: float | None = None) -> str:
    """The record, followed by the keys from which the object can be read back."""
    from equicode.formats.records import jsonl

    if error_bound:
        record = record | {"error_bound": error_bound}
    return jsonl.render_record(record if code is None else record | code._to_keys())
