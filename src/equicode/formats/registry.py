"""The table of formats. A format's module is imported on first use, which keeps start-up short."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import equicode.formats.patterns as patterns
from equicode.errors import InputError
from equicode.kinds.base.objects import Object

if TYPE_CHECKING:
    from equicode.formats.context import ReadContext
    from equicode.kinds.batches import Chunk

Reader: TypeAlias = "Callable[[Iterable[bytes], ReadContext], Iterator[Chunk]]"
Renderer: TypeAlias = Callable[[Object], str]


class Clue(NamedTuple):
    """What shows that the start of a text, less its `#` comments, is in a format.

    Compiling a pattern is slow beside reading a small file, so it is tried only if one of the words occurs.
    """

    words: bytes  # Separated by |.
    pattern: bytes
    also: bytes = b""  # A second pattern that must be found.
    unless: bytes = b""
    kinds: str = ""  # The values of --kind under which it counts, if not all. "-" stands for none given.
    is_in_code: bool = True  # Whether strings and the comments of other languages are left out too.


class Format(NamedTuple):
    """One line of the table. The module has a function `read`, and if the format is written, `render`."""

    module: str
    writes: str = ""  # "codes" or "graphs".
    suffixes: str = ""  # Those of the output files that ask for the format.
    aliases: str = ""
    clues: tuple[Clue, ...] = ()
    magic: tuple[bytes, ...] = ()  # How the files of a binary format start.
    holds_shifts: bool = False  # Whether its reader heeds --lift.


_QUANTUM = "- stabilizer css"
_NO_FUNCTION = "not function"

# Detection takes the first format that has a clue in the text. It knows those without clues by their rows.
FORMATS = {
    "qextension": Format("codes.qextension", "codes", ".qext", "q-extension qext"),
    "plain": Format("codes.plain", "codes"),
    "matrix-market": Format(
        "codes.matrix_market", "codes", ".mtx", "mtx mtxe",
        (Clue(b"%%", rb"(?i)^[ \t]*%%MatrixMarket", is_in_code=False),),
    ),
    "alist": Format("codes.alist", "codes", ".alist"),
    "graph6": Format(
        "graphs.graph6", "graphs", ".g6", clues=(Clue(b"6<<", rb"^[ \t]*>>(?:graph6|sparse6|digraph6)<<"),)
    ),
    "sparse6": Format("graphs.sparse6", "graphs", ".s6"),
    "digraph6": Format("graphs.digraph6", "graphs", ".d6"),
    "dimacs": Format(
        "graphs.dimacs", "graphs",
        clues=(Clue(b"edge|col|EDGE|COL", rb"(?i)^[ \t]*p[ \t]+(?:edges?|col)[ \t]+\d"),),
    ),
    "jsonl": Format(
        "records.jsonl", "codes", ".jsonl .ndjson .json", "json",
        (
            Clue(b"{", patterns.JSON_OBJECT, is_in_code=False),
            Clue(b"[", patterns.JSON_ARRAY, unless=patterns.TRAILING_COMMA, is_in_code=False),
        ),
        holds_shifts=True,
    ),
    "yaml": Format(
        "records.yaml", aliases="yml", holds_shifts=True,
        clues=(
            Clue(b":|---|- -|- [|- &", patterns.YAML_START, patterns.YAML_COLLECTION, is_in_code=False),
            Clue(b": [", patterns.YAML_START, patterns.YAML_SCALAR, kinds="function", is_in_code=False),
        ),
    ),
    "codetables": Format(
        "systems.codetables", clues=(Clue(b"ower bound|<pre|<PRE", rb"Construction of a linear code"),)
    ),
    "latex": Format(
        "codes.latex", "codes", ".tex", "tex",
        (Clue(b"\\begin", rb"\\begin ?\{(?:array|[pbBvV]?(?:small)?matrix)\*?\}"),),
    ),
    "polynomials": Format(
        "functions.polynomials", aliases="anf univariate",
        clues=(
            Clue(b"+|^|*|x|X|\xe2\x8a\x95", patterns.FORMULA, unless=patterns.TABLE, kinds="function"),
            Clue(b"x", patterns.NORMAL_FORM, unless=patterns.ROW, kinds="-"),
        ),
    ),
    "c": Format(
        "systems.c", aliases="c++ java rust go", holds_shifts=True,
        clues=(
            Clue(b"{|;", patterns.C_ARRAY),
            Clue(b"/*|//", patterns.C_COMMENT, patterns.LISTED_VALUES, kinds="function", is_in_code=False),
        ),
    ),
    "python": Format(
        "systems.python", holds_shifts=True,
        clues=(
            Clue(b"(|[", patterns.PYTHON_PROGRAM, patterns.LISTED_VALUES, kinds="function", is_in_code=False),
            Clue(b"'|\"", patterns.QUOTED_PAULIS, kinds=_QUANTUM, is_in_code=False),
            Clue(b"{", patterns.PYTHON_DICTIONARY, is_in_code=False),
        ),
    ),
    "cyclic": Format(
        "codes.cyclic",
        clues=(
            Clue(b"x|X|D", patterns.POLYNOMIAL, unless=patterns.ANY_MATRIX, kinds="- code", is_in_code=False),
        ),
    ),
    "julia": Format(
        "systems.julia", aliases="oscar", holds_shifts=True,
        clues=(Clue(b"[", patterns.JULIA_WORD, patterns.JULIA_MATRIX, kinds=_NO_FUNCTION),),
    ),
    "matlab": Format(
        "systems.matlab", aliases="octave", holds_shifts=True,
        clues=(Clue(b";|=", patterns.SPACED_MATRIX, unless=b":=", kinds=_NO_FUNCTION),),
    ),
    "macaulay2": Format(
        "systems.macaulay2", aliases="m2", holds_shifts=True,
        clues=(Clue(b"{", patterns.MACAULAY2, kinds=_NO_FUNCTION),),
    ),
    "gap": Format(
        "systems.gap", "codes", ".g .gap", holds_shifts=True,
        clues=(Clue(b"Z(|MatCode|rec(|NullCode|One(|BlockDesign", patterns.GAP, patterns.BRACKETS),),
    ),
    "sage": Format(
        "systems.sage", "codes", ".sage", holds_shifts=True,
        clues=(Clue(b"atrix|array|galois|Design|Structure", patterns.SAGE, patterns.BRACKETS),),
    ),
    "magma": Format(
        "systems.magma", "codes", ".magma .mag", holds_shifts=True,
        clues=(
            Clue(b"Code|Matrix", patterns.MAGMA, patterns.BRACKETS),
            Clue(b"<", patterns.MAGMA_DESIGN),
        ),
    ),
    "mathematica": Format(
        "systems.mathematica", aliases="wolfram", holds_shifts=True,
        clues=(Clue(b"{", patterns.MATHEMATICA, kinds=_NO_FUNCTION),),
    ),
    "paulis": Format(
        "codes.paulis",
        clues=(
            Clue(b"X|Z", patterns.PAULI_PRODUCTS, unless=patterns.ROW, kinds=_QUANTUM, is_in_code=False),
            Clue(b"X|Z", patterns.PAULI_LINES, unless=patterns.ROW, kinds="css"),
            Clue(b"X|Z", rb"^[+-]?[XYZ]_?\d++$", unless=patterns.PAULI_LINES + b"|" + patterns.ROW,
                 kinds="stabilizer css"),
        ),
    ),
    "qc": Format("codes.quasi_cyclic", holds_shifts=True),
    "blocks": Format("designs.blocks"),
    "magma-printed": Format("systems.magma_printed", aliases="sage-printed"),
    "hadamard-hex": Format("designs.hadamard_hex"),
    "table": Format("functions.table"),
    "table-hex": Format("functions.table_hex"),
    "npy": Format("records.npy", magic=(b"\x93NUMPY",), holds_shifts=True),
    "npz": Format("records.npz", magic=(b"PK\x03\x04",), holds_shifts=True),
    "mat": Format("records.mat", magic=(b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file"), holds_shifts=True),
}  # fmt: skip

READABLE_FORMATS = tuple(FORMATS)
WRITABLE_FORMATS = tuple(name for name, line in FORMATS.items() if line.writes == "codes")
GRAPH_FORMATS = tuple(name for name, line in FORMATS.items() if line.writes == "graphs")
GROUP_FORMATS = ("gap", "magma")
SUFFIXES = {suffix: name for name, line in FORMATS.items() for suffix in line.suffixes.split()}
_ALIASES = {alias: name for name, line in FORMATS.items() for alias in line.aliases.split()}


def format_name(spelling: str) -> str:
    """The registered spelling of a format's name."""
    return _ALIASES.get(spelling.lower(), spelling.lower())


def binary_format(head: bytes) -> str | None:
    """The binary format whose files start like this, if there is one."""
    return next((name for name, line in FORMATS.items() if head.startswith(line.magic)), None)


def reader(name: str) -> Reader:
    """The function that reads this format."""
    read: Reader = import_module(_module(name, READABLE_FORMATS, "reads")).read
    return read


@cache
def renderer(name: str) -> Renderer:
    """The function that gives an object's text in this format."""
    render: Renderer = import_module(_module(name, WRITABLE_FORMATS + GRAPH_FORMATS, "writes")).render
    return render


def _module(spelling: str, known: tuple[str, ...], verb: str) -> str:
    name = format_name(spelling)
    if name not in known:
        raise InputError(f"equicode {verb} the formats {', '.join(known)}, not {spelling!r}")
    return f"equicode.formats.{FORMATS[name].module}"
