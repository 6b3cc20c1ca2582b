"""The pictures of `--plot`."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from io import BytesIO
from math import log10
from typing import Any

from equicode.errors import InputError
from equicode.formats.output import atomic_output
from equicode.runtime.extras import import_extra
from equicode.runtime.integers import decimal

# One for each colour of Matplotlib's cycle.
MAX_CODES = 10

_MARKERS = "osD^vP<>Xp"
_MAX_LABEL = 60
_MAX_DIGITS = 10
# Beyond this many lengths or dimensions, cells are only coloured.
_MAX_NUMBERED = 40


@contextmanager
def picture(arguments: Namespace) -> Iterator[Any]:
    """The figure to draw on, or None without `--plot`. What can be refused is refused before the work."""
    path = arguments.plot
    if path is None:
        yield None
        return
    others = (arguments.output, getattr(arguments, "store", None))
    if any(other and os.path.realpath(other) == os.path.realpath(path) for other in others):
        raise InputError("the picture needs a file of its own", path)
    figure = import_extra("matplotlib.figure", "--plot", "plot").Figure(layout="constrained")
    with atomic_output(path) as file:
        yield figure
        image = BytesIO()
        figure.savefig(image, format=path.rpartition(".")[2].lower(), dpi=150)
        file.write(image.getvalue())


def draw_weights(figure: Any, distributions: Mapping[str, Mapping[int, int]]) -> None:
    """Counts may exceed any float, so their logarithms are drawn."""
    if not distributions:
        raise InputError("there are no weights to plot")
    figure.set_size_inches(6.4, 4 + 0.22 * len(distributions))
    axes = figure.subplots()
    for (label, weights), marker in zip(distributions.items(), _MARKERS, strict=False):
        heights = [log10(count) for count in weights.values()]
        (line,) = axes.plot(list(weights), heights, marker, label=_shortened(label), fillstyle="none")
        axes.vlines(list(weights), 0, heights, color=line.get_color(), alpha=0.35)
    axes.set(xlabel="weight", ylabel="words")
    axes.set_ylim(top=max(axes.get_ylim()[1], 1.05))
    _whole_ticks(axes.xaxis)
    _powers_of_ten(axes.yaxis)
    for text in figure.legend(loc="outside upper center", frameon=False).get_texts():
        # Names come from files, and are not TeX.
        text.set_parse_math(False)


def draw_counts(figure: Any, counts: Mapping[tuple[int, int], int], q: int) -> None:
    """Lengths down and dimensions across, as in the printed table. Both are ranges without gaps."""
    lengths, dimensions = (sorted(set(values)) for values in zip(*counts, strict=True))
    logs = [[log10(counts[n, k]) if counts[n, k] else float("nan") for k in dimensions] for n in lengths]
    top = max(log10(max(*counts.values(), 1)), 1)
    extent = dimensions[0] - 0.5, dimensions[-1] + 0.5, lengths[-1] + 0.5, lengths[0] - 0.5
    axes = figure.subplots()
    image = axes.imshow(logs, extent=extent, aspect="auto", vmin=0, vmax=top, interpolation="none")
    axes.set(xlabel="dimension k", ylabel="length n", title=f"Classes of codes over GF({q})")
    _powers_of_ten(figure.colorbar(image, label="classes").ax.yaxis)
    if max(len(lengths), len(dimensions)) > _MAX_NUMBERED:
        _whole_ticks(axes.xaxis)
        _whole_ticks(axes.yaxis)
        return
    axes.set(xticks=dimensions, yticks=lengths)
    cell_width = 0.2 + 0.08 * min(top + 1, _MAX_DIGITS)
    figure.set_size_inches(max(5, 2 + cell_width * len(dimensions)), max(3, 1.2 + 0.3 * len(lengths)))
    for (n, k), count in counts.items():
        if count:
            color = "black" if log10(count) > 0.6 * top else "white"
            axes.text(k, n, _number(count), ha="center", va="center", fontsize=9, color=color)


def _shortened(label: str) -> str:
    return label if len(label) <= _MAX_LABEL else f"{label[: _MAX_LABEL // 2]}…{label[-_MAX_LABEL // 2 :]}"


def _number(count: int) -> str:
    digits = decimal(count)
    return digits if len(digits) <= _MAX_DIGITS else f"{digits[0]}.{digits[1:3]}e{len(digits) - 1}"


def _whole_ticks(axis: Any) -> None:
    ticker = import_module("matplotlib.ticker")
    axis.set_major_locator(ticker.MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 4, 5, 10]))


def _powers_of_ten(axis: Any) -> None:
    _whole_ticks(axis)
    axis.set_major_formatter(lambda exponent, _: f"$10^{{{round(exponent)}}}$")
