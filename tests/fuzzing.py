"""Targets that take arbitrary bytes, for Hypothesis in the tests and for Atheris in fuzz/."""

import contextlib
import io
import warnings
from array import array

import numpy as np
import scipy.io
import scipy.sparse

import equicode as eq
from equicode import _core
from equicode.formats import READABLE_FORMATS, WRITABLE_FORMATS, context
from equicode.kinds.table import KINDS

FIELDS = [2, 3, 4, 9, 11, 256]
_FORMATS = [None] * len(READABLE_FORMATS) + list(READABLE_FORMATS)
_KINDS = [None] * len(KINDS) + list(KINDS)
_WRITTEN = [name for name in WRITABLE_FORMATS if name != "alist"]
_TEXTS = [
    "F<w> := GF(2^2); G := KMatrixSpace(F, 1, 2) ! [w, 1]; /* c */ C := LinearCode(G);",
    "K := ext<GF(3) | x^2 + 1>; V := VectorSpace(K, 2); a := V![K.1, -1]; L := [* LinearCode<K, 2 | a> *];",
    'H := [[1, 2], [0, 1]] * One(GF(3));; CheckMatCode(H, "c", GF(3));',
    "z = Z(9)\n   1   . z^7\n   . z^1 \\\n  2\n 1 .\n",
    "F.<a> = GF(8, modulus=x^3 + x + 1)\nM = MatrixSpace(F, 1, 2)\nG = M([(1, a + 1)])",
    "<pre>Construction of a linear code\n"
    "[1]: [2, 1, 2] Code over GF(4)\n[ 1, w ] where w:=Root(x^2+x+1)[1,1];",
    "? 1 2 3\n12\n? 1 2 3 a\n11\n! 1 2 11\n11,3,\n? 1 2 11\n1,3,\n? 1 2 11\n10,0,\n",
    "IheA@GUAo\n:Fa@x^\n&DI?AO?\n",
    "p edge 3 2\nn 1 7\ne 1 2\ne 2 3\n",
    "++\n+-\n",
    "XX\nZZ\n",
    '{"kind": "function", "table": [0, 1, 3, 2]}\n{"kind": "css", "x": [[1, 1]], "z": [[1, 1]]}\n',
    "# 1 x 2, kind design, row colors 0, name: a\n1 1\n",
    "%%MatrixMarket matrix array complex general\n1 1\n1 0\n",
    "A [3,1]_4 code over F_{2^2}, n = 3\n,0,1,2\n0,1,0,1\n1,0,1,1\n",
    '[\n {"n": 2, "checks": {"X": [[0, 1]], "Z": [[1, 0]]}},\n'
    ' {"field": "GF(3)", "G": ["121"], "H": [[1, 1, 0]]}\n]',
    '{"n": 1, "h": {"cols": 2, "nonzero": [[0]]}, "S": [{"X": [0]}],'
    ' "Z": 2, "shifts": [[0, -1]], "sbox": [0, 1]}',
    "a: &a\n  q: 3\nb:\n- <<: *a\n  G: [[1, 2]]\n- {v: 3, blocks: [[1, 2], [3]]}\n---\nstabilizers:\n- XX\n",
    "% c\nP = [1 0; 0 ...\n 1];\nG = gf([eye(2) P], 2);\nH = ldpcQuasiCyclicMatrix(2, [0 -1; 1 0]);",
    'using Oscar\nF, a = finite_field(2, 2, "a")\nG = F[1 a + 1\n 0 1]',
    "(* c *) g = {{1, 0}, {0, 1}} // MatrixForm",
    "R = ZZ/3 -- c\nG = sub(matrix{{1,2}}, R)",
    "D := BlockDesign(3, [[1, 2], [3]]); rec(blocks := [[1, 2]], v := 2);",
    "D := Design<1, 3 | {1, 2}, {3}>;",
    "v = 4\n3 2\n{1, 2},\n(2 3)\n\nB1: 013\n",
    "/* c */ const int sbox[4] = {0x0, 1U, 3, 2};\nint G[1][2] = {{1, 1}};",
    "s = [stim.PauliString('+X_'), 'X0*Z1']\nd = {'sbox': bytes.fromhex('00010302')}",
    "n = 3\ng1 = -X0*Z1\nZ_0 X_1, IIZ\n",
    "q = 4, n = 3\ng(x) = (x + w)(x + 1)^1\nCyclicCode(3, x^2 + x + 1)",
    "# GF(2^3)\nf(x) = g^3*x^(2^1+1) + Tr(x^-1)\n",
    "y0 = x0*x1 + x2\ny1 = x1x2 + 1\n[x0, x1]",
    "4 2 3\n\n1 -1 0+2 2\n0 0 - 1\n\n1 1 1 0\n",
]


def _written(codes, format):
    file = io.BytesIO()
    eq.write(codes, file, format=format)
    return file.getvalue()


def sample_files():
    """Valid inputs of `read_file`, for a fuzzer to damage."""
    codes = [eq.LinearCode([[1, 0, 2], [0, 1, 3]], 4, name="a")] * 2
    saved = io.BytesIO()
    np.save(saved, np.eye(2, dtype="u1"))
    files = [_written(codes, format) for format in _WRITTEN] + [text.encode() for text in _TEXTS]
    files += [_written(eq.LinearCode([[1, 1, 1]]), "alist"), saved.getvalue(), *_archives()]
    kinds = {b"v = 4": "design", b"# GF(": "function", b"y0 = ": "function"}
    return [bytes([0, _KINDS.index(kinds.get(file[:5])), 0, 0]) + file for file in files]


def _archives():
    sparse, files = scipy.sparse.csc_array(np.eye(2, dtype="u1")), [io.BytesIO() for _ in range(4)]
    np.savez(files[0], q=3, G=np.eye(2, dtype="u1"))
    scipy.sparse.save_npz(files[1], sparse)
    scipy.io.savemat(files[2], {"c": {"name": "a", "H": sparse, "G": np.array([np.eye(2), 1], object)}})
    scipy.io.savemat(files[3], {"G": np.eye(2)}, do_compression=True)
    return [file.getvalue() for file in files]


@contextlib.contextmanager
def _small_limits():
    """A few bytes can announce a legal matrix of a gigabyte, on which a fuzzer would spend all its time."""
    limits = context.MAX_LENGTH, context.MAX_ENTRIES
    context.MAX_LENGTH, context.MAX_ENTRIES = 300, 10_000
    try:
        yield
    finally:
        context.MAX_LENGTH, context.MAX_ENTRIES = limits


def read_file(data):
    """Four bytes choose the options. Only InputError may come out, and a code survives being written."""
    format, kind, q, style = data[:4].ljust(4, b"\0")
    options = {
        "format": _FORMATS[format % len(_FORMATS)],
        "kind": _KINDS[kind % len(_KINDS)],
        "q": [None, *FIELDS][q % (len(FIELDS) + 1)],
        "parity_check": style >= 224,
        "lift": 3 if style % 16 == 15 else None,
    }
    with warnings.catch_warnings(action="ignore", category=eq.FormatNotice), _small_limits():
        try:
            objects = list(eq.read(io.BytesIO(data[4:]), **options))
        except eq.InputError:
            return
        for code in objects[:1]:
            if isinstance(code, eq.LinearCode) and code.colors is None and code.n <= 30:
                assert list(eq.read(io.BytesIO(_written(code, _WRITTEN[style % len(_WRITTEN)])))) == [code]


class _Arguments:
    """Mostly valid values, so that calls get past the first check."""

    def __init__(self, data):
        self._data = io.BytesIO(data)

    def byte(self):
        return int.from_bytes(self._data.read(1))

    def pick(self, values):
        values = list(values)
        return values[self.byte() % len(values)]

    def size(self):
        byte = self.byte()
        return 1 + byte % 6 if byte < 240 else self.pick([0, -1, 2**31, 2**32, 2**63, 2**64 - 1])

    def field(self):
        return self.pick(FIELDS[:4]) if self.byte() < 240 else self.pick([0, 1, 6, 257, 2**31])

    def entries(self, bound, width=1):
        count = self.byte() % 5 * width if 0 < width < 40 and self.byte() < 240 else self.byte() % 40
        data = self._data.read(count).ljust(count, b"\0")
        return bytes(byte % max(bound, 1) for byte in data) if self.byte() < 240 else data

    def code(self):
        q, n = self.field(), self.size()
        return q, n, self.entries(q, n)

    def colors(self, n):
        return list(self.exactly(n, 3)) if self.byte() % 2 else None

    def exactly(self, count, bound):
        if not 0 <= count < 40 or self.byte() >= 240:
            return self.entries(bound)
        return bytes(self.byte() % max(bound, 1) for _ in range(count))

    def map(self, q, n):
        return array("I", list(self.exactly(n, n))).tobytes(), self.exactly(n, q), self.byte() % 2

    def moves(self, n):
        return [array("I", list(self.entries(n, 2))).tobytes() for _ in range(self.byte() % 3)]

    def rest(self):
        return self._data.read()


def _canonize(work, given):
    work.run_for(_core.Stop(5), 5)
    index = given.size() - 1
    given.pick([work.form, work.order_factors, work.moves, work.map])(index)
    return work.form(index)


def _canonize_code(given, q, n, entries):
    batch = _core.CodeBatch()
    batch.append(q, n, entries, given.colors(n))
    choices = map(given.pick, (_core.Equivalence, _core.Detail, _core.Route))
    form = _canonize(_core.Canonization(batch, *choices), given)
    cut = given.byte()
    _core.decode_form(form[:cut] + given.entries(256) + form[cut + given.byte() % 4 :])


def _canonize_matrix(given, q, n, _):
    batch, rows = _core.MatrixBatch(), given.size()
    entries, colors = given.exactly(rows * n, q), list(given.exactly(given.pick([0, n, rows + n]), 3))
    batch.append(given.pick(_core.Shape), rows, n, entries, colors, b"")
    _canonize(_core.Canonization(batch, given.pick(_core.Detail)), given)


def _lift_moves(given, q, n, entries):
    try:
        _core.automorphisms(q, n, entries, given.colors(n), given.pick(_core.Equivalence), given.moves(n))
    except RuntimeError as error:
        # Moves come only from the search, so the core takes one that is no symmetry for its own fault.
        if "internal error" not in str(error):
            raise


CALLS = [
    lambda _, *code: _core.row_reduce(*code),
    lambda _, *code: _core.dual(*code),
    lambda _, *code: _core.minimum_weight_words(*code),
    lambda _, *code: _core.minimal_codewords(*code),
    lambda _, *code: _core.divisor(*code),
    lambda _, *code: _core.weight_distribution(*code, 1),
    lambda given, *code: _core.minimum_distance(*code, given.size(), 5),
    lambda given, *code: _core.hull_dimension(*code, given.byte() % 4),
    lambda given, *code: _core.word_matrix(*code, given.pick(_core.Equivalence)),
    lambda given, q, n, left: _core.matrix_product(q, n, left, (m := given.size()), given.exactly(n * m, q)),
    lambda given, q, n, entries: _core.apply_map(q, n, entries, given.map(q, n)),
    lambda given, q, n, _: _core.compose_maps(q, given.map(q, n), given.map(q, given.size())),
    lambda given, q, n, _: _core.invert_map(q, given.map(q, n)),
    lambda given, q, n, _: _core.orbits(min(n, 99), given.moves(n)),
    _lift_moves,
    lambda given, q, n, entries: _core.spell_matrix(entries, n, " " * (q % 3), "],[", given.byte() % 5),
    lambda _, q, n, entries: _core.z4_basis(n, entries),
    lambda _, q, n, entries: _core.z4_negations(n, entries),
    lambda _, q, n, entries: _core.separating_forms(list(entries), n),
    lambda _, q, n, entries: _core.hyperplanes(q, n if n > 6 else min(n, 3)),
    lambda given, *_: _core.decode_form(given.rest()),
    lambda given, *_: _core.form_parameters(given.rest()),
    lambda given, q, n, _: _core.scan_graph6(given.rest(), n - 1, b"g", b"d"),
    lambda given, q, n, _: _core.scan_qextension(given.rest(), n - 1, {q: bytes(range(256))}),
    _canonize_code,
    _canonize_matrix,
]


def call_core(data):
    """The first byte chooses a binding. It may refuse its arguments, but must not crash."""
    given = _Arguments(data)
    call = given.pick(CALLS)
    with contextlib.suppress(ValueError, TypeError, IndexError, eq.LimitReached):
        call(given, *given.code())
