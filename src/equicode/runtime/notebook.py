"""Codes, groups and tables of counts as HTML, for notebooks. What is large is cut short."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from equicode.runtime.integers import decimal

_MAX_ROWS = 32
_MAX_COLUMNS = 64
_MAX_ORBITS = 16
_MAX_DIGITS = 60


def matrix_html(title: str, entries: bytes, q: int, n: int, colors: Sequence[int] | None) -> str:
    shown, width = min(n, _MAX_COLUMNS), len(str(q - 1))
    starts = range(0, len(entries), n)
    lines = [
        " ".join(f"{a:{width}}" for a in entries[start : start + shown]) + " …" * (shown < n)
        for start in starts[:_MAX_ROWS]
    ]
    lines += ["⋮"] * (len(starts) > _MAX_ROWS)
    if colors is not None:
        lines.append(f"colours: {_some(colors)}")
    return _titled(title, lines)


def group_html(size: int, subject: str, named_orbits: Mapping[str, Sequence[Sequence[int]] | None]) -> str:
    order = decimal(size)
    if len(order) > _MAX_DIGITS:
        order = f"{order[:12]}… ({len(order)} digits)"
    lines = [f"of {subject}"]
    for title, orbits in named_orbits.items():
        if orbits is not None:
            listed = " ".join(f"{{{_some(orbit)}}}" for orbit in orbits[:_MAX_ORBITS])
            lines.append(f"{title}: {listed}" + f" … ({len(orbits)} in all)" * (len(orbits) > _MAX_ORBITS))
    return _titled(f"Group of order {order}", lines)


def counts_html(counts: Mapping[tuple[int, int], int]) -> str:
    """Lengths down and dimensions across, blank where there is no code."""
    lengths, dimensions = sorted({n for n, _ in counts}), sorted({k for _, k in counts})
    rows = [_cells("th", ["n\\k", *map(str, dimensions)])]
    for n in lengths:
        numbers = (decimal(counts[n, k]) if counts.get((n, k)) else "" for k in dimensions)
        rows.append(_cells("th", [str(n)]) + _cells("td", numbers))
    return f"<table>{_cells('tr', rows)}</table>"


def _some(numbers: Sequence[int]) -> str:
    return " ".join(map(str, numbers[:_MAX_COLUMNS])) + " …" * (len(numbers) > _MAX_COLUMNS)


def _titled(title: str, lines: list[str]) -> str:
    body = escape("\n".join(lines))
    # A notebook would read text between dollar signs as TeX, but leaves that of <pre> alone.
    return f"<pre><b>{escape(title)}</b>\n{body}</pre>"


def _cells(tag: str, contents: Iterable[str]) -> str:
    return "".join(f"<{tag}>{content}</{tag}>" for content in contents)
