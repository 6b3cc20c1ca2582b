"""A user's program, written against release 0.1.0 with nothing but its public API. Do not adapt it.

`record.py` ran it on the release, and the tests run it again and compare. It observes only what
docs/stability.md promises, so no generators, witnesses or representatives of a classification.
"""

import contextlib
import inspect
import io
import json
import re
import runpy
import shlex
import sys
import warnings
import zlib
from collections.abc import Mapping
from pathlib import Path
from unittest import mock

import equicode as eq
from equicode.formats import READABLE_FORMATS, WRITABLE_FORMATS, export, read, write

# Each of these classifications is left unfinished in the recorded store.
LONG_JOBS = [
    {"q": 2, "n": 14, "k": 5, "d": 3, "method": "columns"},
    {"q": 2, "n": 14, "k": 7, "d": 3, "method": "rows"},
    {"q": 3, "n": 46, "k": range(2, 8), "divisor": 9, "method": "lattice"},
    {"q": 2, "n": 15, "k": 5, "d": 3, "method": "rows", "part": (1, 2)},
]
# These are finished there, with their codes.
SHORT_JOBS = [
    {"q": 2, "n": 9, "k": 4, "d": 3, "method": "columns"},
    {"q": 4, "n": 8, "k": 3, "hermitian": True, "method": "rows"},
    {"q": 3, "n": 27, "k": range(2, 5), "divisor": 9, "method": "lattice"},
    {"q": 2, "n": 8, "k": 3, "max_multiplicity": 2, "weights": [2, 4, 6], "method": "rows"},
]
# The store has part 0 of this one only.
DIVIDED_JOB = {"q": 2, "n": 14, "k": 6, "d": 3, "method": "rows"}


def codes_to_sift():
    return eq.random_codes(5, 6, 2, count=3000, seed=4)


def plain(value):
    """The value as JSON data. An object of the package becomes its public data attributes."""
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, bytes):
        return value.hex()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range) and not hasattr(value, "_fields"):
        return [plain(item) for item in value]
    attributes = ((name, getattr(value, name)) for name in dir(value) if not name.startswith("_"))
    return {name: plain(item) for name, item in attributes if not callable(item)}


def checksum(thing):
    """A checksum of all that a file would show of an object."""
    names = ("kind", "rows", "x", "z", "table", "colors", "row_colors")
    return zlib.crc32(json.dumps([plain(getattr(thing, name, None)) for name in names]).encode())


def parameters(function):
    """For each parameter its position, if it can be given by position, and its default, if it has one."""
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:
        return {}
    return {
        p.name: ({"position": i} if p.kind <= p.POSITIONAL_OR_KEYWORD else {})
        | ({"default": p.default} if isinstance(p.default, bool | int) else {})
        | ({"optional": True} if p.default is not p.empty else {})
        for i, p in enumerate(listed)
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD) and not p.name.startswith("_")
    }


def names():
    """Everything that the package exports, with its parameters and public members."""
    found = {}
    for name in eq.__all__:
        item = getattr(eq, name)
        found[name] = parameters(item) if callable(item) else {}
        for member in dir(item) if isinstance(item, type) else ():
            if not member.startswith("_"):
                value = getattr(item, member)
                found[f"{name}.{member}"] = parameters(value) if inspect.isroutine(value) else {}
    return (
        found
        | {"formats": dict.fromkeys(READABLE_FORMATS, True)}
        | {"written formats": dict.fromkeys(WRITABLE_FORMATS, True)}
    )


def objects():
    square = [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]
    return [
        eq.LinearCode([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]], q=4, name="hexacode"),
        eq.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], 3, colors=[0, 0, -1, 5]),
        eq.Matrix([[1, -7, 300], [1, 300, -7]], colors=[0, 1, 1], row_colors=[2, 2]),
        eq.Design.from_blocks([[i, (i + 1) % 7, (i + 3) % 7] for i in range(7)], 7),
        eq.Graph(square, colors=[0, 0, 1, 0]),
        eq.Digraph.from_edges([(0, 1), (1, 2), (2, 0)], 4),
        eq.NonlinearCode([[0, 1, 2], [2, 2, 0], [0, 0, 0]], 3),
        eq.HadamardMatrix(["++++", "+-+-", "++--", "+--+"]),
        eq.SignMatrix([[1, 1, -1], [1, -1, -1]]),
        eq.PointMultiset([[1, 0], [1, 0], [0, 1], [1, 2]], 4),
        eq.VectorialFunction([0, 1, 3, 4, 5, 6, 7, 2]),
        eq.CSSCode([[1, 1, 1, 1]], [[1, 1, 0, 0]]),
        eq.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]),
        eq.Z4Code([[1, 1, 3, 0], [0, 2, 2, 0]]),
    ]


def maps():
    return [
        eq.CodeMap([1, 2, 0], [1, 2, 3], 1, q=4),
        eq.Permutation([1, 2, 0]),
        eq.SignedPermutation([1, 2, 0], [1, -1, 1]),
        eq.MatrixMap([1, 2, 0], [1, 0], [1, -1, 1], [-1, 1]),
        eq.SymbolMap([1, 0], [[1, 2, 0], [0, 2, 1]]),
        eq.Collineation([[1, 2], [0, 1]], 1, q=4),
        eq.AffineMap([2, 3], 1),
    ]


def equivalence():
    for thing in objects():
        form, group = eq.canonical_form(thing, jobs=1, timeout=600), eq.automorphism_group(thing)
        assert form.map(thing) == form.object
        assert eq.find_equivalence(thing, form.object)(thing) == form.object
        assert all(g(thing) == thing for g in group.generators)
        (found,) = eq.sift([thing, form.object], members=True)
        yield thing, form.object, form.key, form.order, group.order, group.orbits, group.row_orbits
        yield found.index, found.key, found.canonical, found.order, list(found.members)
    hexacode, tetracode = objects()[:2]
    yield [form.key for form in eq.canonical_forms([hexacode, tetracode], "linear", method="matrix")]
    yield eq.count_classes(eq.random_codes(2, 6, 3, count=300, seed=1), "permutation")
    yield eq.find_equivalence(eq.hamming_code(2, 3), eq.simplex_code(2, 3))
    yield eq.binary_matrix(tetracode, "linear").kind, eq.hyperplane_matrix(hexacode)
    yield eq.PointMultiset.from_code(hexacode).to_code()
    yield [(g.to_dict(), (g @ g).to_dict(), g.inverse().to_dict()) for g in maps()]


def codes():
    golay = eq.golay_code(3)
    yield golay, eq.reed_muller_code(2, 1, 3), eq.reed_solomon_code(8, 9, 3), eq.quadratic_residue_code(2, 17)
    yield eq.cyclic_code(2, 7, [1, 1, 0, 1]), eq.quasi_cyclic_code(2, 4, [[[1], [1, 1, 1]]])
    yield list(eq.random_codes(9, 6, 2, d=3, count=2, seed=1, quasi_cyclic=3))
    derived = [golay.dual(), golay.hull(), golay.punctured([0]), golay.shortened(1), golay.extended()]
    derived += [golay.residual(golay.rows[0]), golay.direct_sum(golay)]
    yield [code.reduced() for code in derived]
    yield eq.info(golay, all_weights=True), eq.weight_distribution(golay), eq.minimum_distance(golay)
    yield eq.has_distance(golay, 6), len(eq.minimum_weight_words(golay)), len(eq.minimal_codewords(golay))


def classification():
    yield sorted(code.order for code in eq.classify(2, 8, 4, d=3))
    yield eq.classify(q=3, n=range(8, 11), k=3, d=6, self_orthogonal=True, equivalence="linear").count()
    yield eq.classify(2, 8, 3, dual_distance=1, max_multiplicity=2).verify(cross_check="lattice")
    yield eq.classify(2, 9, 4, projective=True, method="burnside").count()
    yield eq.classify(2, 12, 3, divisor=2, weights=[4, 6, 8], method="lattice", solver="lll").count()
    yield eq.classify(2, 9, 4, d=3, start=[eq.hamming_code(2, 3)], relation="punctured").count()
    yield len(list(eq.lengthenings(eq.LinearCode([[1] * 6]), r=1, weights=[4, 6])))


def files():
    write(objects(), "objects.jsonl")
    yield list(read("objects.jsonl")) == objects()
    for name in ("codes.qext", "codes.txt.gz", "codes.g"):
        eq.write([eq.golay_code(3)], name)
        yield list(eq.read(name, q=3))
    assert export is eq.export
    with eq.Catalog("catalog.db", "semilinear", method="direct") as catalog:
        yield catalog.add(objects()), len(catalog), objects()[0] in catalog, catalog.summary()
        yield [
            (entry.number, entry.key, entry.order, entry.object) for entry in catalog.entries(min_order=10)
        ]
        match = catalog.find(objects()[0].dual())
        assert match.map(objects()[0].dual()) == match.entry.object
        eq.classify(2, 6, 3, store=catalog, part=(0, 2)).count()
        yield [(job.yields, job.parts, job.missing) for job in catalog.classifications()]
        yield catalog.unfinished_siftings(), catalog.check()
    with eq.Catalog("merged.db") as merged:
        yield merged.merge("catalog.db", incomplete=True)


def errors():
    Path("bad.txt").write_text("1 0 1\n1 ? 1\n")
    calls = [
        lambda: list(read("bad.txt")),
        lambda: eq.LinearCode([[1, 7]], 3),
        lambda: eq.Catalog("bad.txt"),
        lambda: eq.classify(2, 30, 15, timeout=0.01).count(),
    ]
    classes = [eq.EquicodeError, eq.InputError, eq.StoreError, eq.LimitReached, eq.TimeLimitReached]
    for call in calls:
        try:
            call()
        except eq.EquicodeError as error:
            yield [isinstance(error, c) for c in [*classes, ValueError, TimeoutError]]
            yield getattr(error, "line", None)
    with eq.watch(max_memory=2**36, reports=True) as watch:
        yield eq.automorphism_group(eq.golay_code(2)).order, len(watch.reports()) > 0, watch.activity()
    yield issubclass(eq.FormatNotice, Warning)


def command(line):
    """The exit status and the standard output."""
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    arguments = ["equicode", *shlex.split(line)]
    with mock.patch.object(sys, "argv", arguments), contextlib.redirect_stdout(output):
        status = 0
        try:
            runpy.run_module("equicode", run_name="__main__")
        except SystemExit as end:
            status = end.code or 0
    output.flush()
    return status, output.buffer.getvalue().decode()


COMMANDS = [
    "random -q 3 -n 6 -k 3 -d 2 --count 5 --seed 1 --attempts 1000",
    "canon all.jsonl",
    "canon one.jsonl --equivalence linear --method matrix -j 1 --timeout 600 --max-memory 60G",
    "aut all.jsonl",
    "aut one.jsonl --no-generators",
    "equiv one.jsonl one.jsonl",
    "equiv one.jsonl other.jsonl",
    "sift all.jsonl one.jsonl --members --generators",
    "sift all.jsonl --canonical",
    "sift all.jsonl --count",
    "sift one.jsonl --store cli.db --new",
    "sift all.jsonl --store cli.db --count",
    "info one.jsonl other.jsonl --all-weights --minimal-codewords",
    "convert all.jsonl",
    "convert one.jsonl --reduce points",
    "classify -n 7 -k 4 -d 3",
    "classify -n 6..8 -k 3 --self-orthogonal --count --verify",
    "classify -n 8 -k 3 --part 0/2 --count --method rows --store cli.db",
    "catalog find cli.db one.jsonl",
    "catalog list cli.db --kind code",
    "catalog merge new.db cli.db --incomplete",
    "catalog info cli.db",
    "canon absent.txt",
]


def command_line():
    write(objects(), "all.jsonl")
    write(objects()[:1], "one.jsonl")
    write(
        [eq.reed_solomon_code(4, 5, 3).extended().punctured(0).direct_sum(eq.LinearCode([[1]], 4))],
        "other.jsonl",
    )
    for line in COMMANDS:
        status, output = command(f"{line} --json")
        records = [json.loads(record) for record in output.splitlines()]
        for record in records:
            # Of what a release may choose freely, only the keys count.
            if "map" in record:
                record["map"] = dict.fromkeys(record["map"], True)
            if "generators" in record:
                record["generators"] = {key: True for g in record["generators"] for key in g}
            if line.startswith("classify") and "rows" in record:
                record["rows"] = len(record["rows"])
        yield {line: [status, records]}
    for name in dict.fromkeys(line.split()[0] for line in COMMANDS):
        yield {
            name: dict.fromkeys(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", command(f"{name} --help")[1]), True)
        }


PARTS = {part.__name__: part for part in (equivalence, codes, classification, files, errors, command_line)}


def observe(part):
    """What one part of the program sees. It writes files into the current folder."""
    with warnings.catch_warnings(action="ignore", category=eq.FormatNotice):
        return names() if part == "names" else [plain(seen) for seen in PARTS[part]()]
