"""What the titles and comments around a matrix say about its field, its size and its kind."""

from __future__ import annotations

import re
from functools import lru_cache

from equicode import _core
from equicode.formats.context import ReadContext
from equicode.kinds.code import LinearCode

_ORDER = r"(\d{1,9})(?: ?(?:\^|\*\*|,) ?\{?(\d\d?)(?!\d)\}?)?"
# These spellings mean nothing but a field, so an order that no field has is an error.
_CERTAIN_FIELDS = (
    rf"(?:\b[Gg][Ff]|FiniteField|GaloisField|finite_field) ?\( ?{_ORDER} ?[,)]",
    r"\bq ?:?= ?(\d{1,9})(?:(?:\^|\*\*)\{?(\d\d?)\}?)?(?![\d^])",
    rf"Field (?:in \w+ )?of size {_ORDER}",
)
_LIKELY_FIELDS = (
    # In F_2^7 the exponent is a length, and in F_{2^7} a degree.
    rf"\b(?:GF|F)+ ?_? ?[{{(\[<] ?{_ORDER} ?[}})\]>](?! ?=)",
    r"\b(?:GF+[_ -]?|gf_?|F+_?)(\d{1,3})()(?![^\W_]| ?:?=(?! ?\\?\{))",
    r"(?i:\b(?:field|alphabet)(?:[ _-]?(?:size|order))?(?: of (?:size|order)| with| is)?|\bq|\bGF)"
    r"""["']?[ \t]*[:=,;\t ][ \t]*"""
    r"(\d{1,3})(?:\^(\d))?(?![\w^]|[.,]\d)",
    r"\d ?\] ?_ ?\{?(\d{1,3})(?:\^(\d))?",
    r"\b(\d{1,3})()-ary\b",
)
_RESIDUES = r"(?:\bZZ?(?:[_/] ?[{(]?)?|(?i:\bmod(?:ul(?:o|us))?) ?(?:->|[:=])? ?|\bp ?= ?)(\d{1,3})(?![\d^])"
_FIELD_WORDS = {"binary": 2, "ternary": 3, "quaternary": 4, "quinary": 5}
_DOUBTFUL_FIELD = r"(?i)\bfield\b|\bG?F[_({]|\bGF|\bgalois|\bnon-?binary|\bq-ary|hermitian|\bover +[FZ]"
_DOUBTFUL_FIELD += r"|^\W*(?:q|base) ?\d+\W*$"
_BLACKBOARD = str.maketrans(
    "\U0001d53d\u2124\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089", "FZ0123456789"
)

_CHECK_NAME = r"(?i)parity[-_ ]?check|check[-_ ]?matri|\bpcm\b|^\W*H\W*$"
_KIND_WORDS = {
    "design": r"incidence|\bdesigns?\b|\bBIBD|steiner",
    "graph": r"adjacency",
    "hadamard": r"hadamard matri",
    "css": r"\bcss\b|^\W*H_?[xz]\W*$",
    "stabilizer": r"stabili[sz]er|symplectic|\(X ?\| ?Z\)",
    "nonlinear": r"non-?linear",
}
_PARAMETERS = r"(?<![\[\w])\[ ?(\d{1,9}) ?, ?(\d{1,9}) ?(?:, ?\d{1,9} ?)?\]"
_SHAPE = "(?<![\\w.])(\\d{1,9}) ?[x\u00d7] ?(\\d{1,9})\\b"
_LENGTH = r"(?:\bn ?[:=]|\b[Ll]ength ?[:=]?) ?(\d{1,9})\b"
_DIMENSION = r"(?:\bk ?[:=]|\b[Dd]imension ?[:=]?) ?(\d{1,9})\b"
# Each pattern above needs one of these in the text. Most titles have none, and so cost next to nothing.
_TELLING_WORDS = (
    b"\\ [ = gf ary field alphabet mod galois hermit over check pcm incid design bibd steiner adjac hadam css"
    b" stabil sympl linear base expon shift lift length dimens"
).split()
_TELLING_LETTERS = rb"[FZH](?![a-z]{2})|0 ?x ?0|\b[qnkQ]\b|\b(?:f_|q)0"
# The comments that equicode prints above an object.
_RESULT = re.compile(rb"# (?:\w+ \d+: (?:index|key|order) \d|(?:map|generator|orbits): [({])")
DIGITS_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


def mentioned_field(text: bytes) -> int | None:
    """The order of the one field that the text names, as in GF(4), F_4, F_{2^2}, q = 4 or "ternary"."""
    orders = _orders(_plainly(text))
    return orders.pop() if len(orders) == 1 else None


def is_check_name(name: str) -> bool:
    """Whether a title or the name of a variable suggests a parity-check matrix."""
    return re.search(_CHECK_NAME, name) is not None and "generat" not in name.lower()


@lru_cache(maxsize=256)
def _may_tell(text: bytes) -> bool:
    """Takes the text with all digits made 0, since the titles of a long file differ only in those."""
    lower = text.lower()
    return (
        not text.isascii()
        or any(map(lower.__contains__, _TELLING_WORDS))
        or bool(re.search(_TELLING_LETTERS, text))
    )


def _plainly(text: bytes) -> str:
    line = text.decode(errors="replace").translate(_BLACKBOARD)
    return re.sub(
        r"\\(?:math\w\w|Bbb|text|operatorname) ?(?:\{(\w+)\}|(\w))|\\(?=G?F+(?![a-z]))", r" \1\2", line
    )


def _powers(patterns: tuple[str, ...], text: str) -> set[int]:
    found = (match for pattern in patterns for match in re.findall(pattern, text))
    return {int(base) ** int(exponent or 1) for base, exponent in found}


def _is_field_order(q: int) -> bool:
    return 2 <= q <= 256 and _core.is_field_order(q)


def _orders(text: str) -> set[int]:
    """The orders that the most certain spelling in the text gives."""
    if certain := _powers(_CERTAIN_FIELDS, text):
        return certain
    if likely := _powers(_LIKELY_FIELDS, text):
        return likely if all(map(_is_field_order, likely)) else set()
    # The integers modulo 4 are no field, although a field has that order.
    if moduli := set(map(int, re.findall(_RESIDUES, text))):
        is_prime = all(_is_field_order(m) and all(m % d for d in range(2, m)) for m in moduli)
        return moduli if is_prime and re.search(r"(?i)over|mod|^\W*(?:\w+ ?:?= ?)?Z", text) else set()
    return {q for word, q in _FIELD_WORDS.items() if re.search(rf"(?i)(?<![\w-]){word}\b", text)}


class Captions:
    """Takes the text between the matrices of a file, and gives a notice where the reading may not fit it."""

    def __init__(self, context: ReadContext) -> None:
        self._context = context
        self.q: int | None = None  # The field that was named last.
        self._field_line: int | None = None
        self._is_field_used = True
        self._doubtful_line: int | None = None
        self._labels_are_names = False  # After a title F1, the title F2 names no field.
        self._unchecked: list[tuple[str, int | None]] = []

    def take(self, text: bytes, line: int | None) -> bool:
        """Whether the text names a field."""
        if _RESULT.match(text) or not _may_tell(text.translate(DIGITS_TO_ZEROS)):
            return False
        plain = _plainly(text)
        if len(self._unchecked) < 100:
            self._unchecked.append((plain, line))
        self._labels_are_names |= re.search(r"\bF_?[01]\b", plain) is not None
        orders = _orders(re.sub(r"\bF_?\d+", "", plain) if self._labels_are_names else plain)
        if len(orders) == 1:
            self.name_field(orders.pop(), line)
            self._is_field_used = False
            return True
        if orders or _may_name_field(plain):
            self._doubtful_line = self._doubtful_line or line
        return False

    @property
    def named_field(self) -> tuple[int, int | None] | None:
        """The field that was named last, and its line."""
        return None if self.q is None else (self.q, self._field_line)

    def name_field(self, q: int, line: int | None) -> None:
        self.q, self._field_line, self._is_field_used = q, line, True

    def used_field(self) -> int | None:
        """The field of a matrix that states none: the caller's, or else the one that was named last."""
        if self._context.q is not None:
            return self._context.q
        self._is_field_used = True
        if self.q is None and self._doubtful_line:
            message = "this line may name a field or a ring, but is not understood; -q gives the field"
            self._context.notice(message, self._doubtful_line)
        if self.q not in (None, 2):
            self._context.notice(
                f"taking GF({self.q}) from this line; -q gives another field", self._field_line
            )
        return self.q

    def check(self, found: object, rows: int | None) -> None:
        """Compares the text since the last object with this one. With `rows`, sizes are compared too."""
        unchecked, self._unchecked = self._unchecked, []
        if not unchecked or not isinstance(found, LinearCode):
            return
        if self._context.kind is None:
            for text, line in unchecked:
                self._check_kind(text, line)
        if rows is not None:
            self._check_size(unchecked, found, rows)

    def end(self, last_q: int) -> None:
        """Tells of a field that is named only below the last matrix."""
        if not self._is_field_used and self._context.q is None and self.q != last_q:
            message = (
                f"GF({self.q}) is named only after the matrix, which is read over GF({last_q}); -q gives it"
            )
            self._context.notice(message, self._field_line)

    def _check_kind(self, text: str, line: int | None) -> None:
        notice, read_as = self._context.notice, "but the matrix is read as a generator matrix"
        if self._context.parity_check:
            read_as = "but the matrix is read as the check matrix of a linear code"
        if re.search(r"(?i)base[-_ ]?(?:matrix|graph)|exponent matrix|\bshifts\b|lifting", text):
            if self._context.lift is None:
                notice(f"this line suggests a table of shifts, {read_as}; --lift Z expands one", line)
        elif kind := next(
            (kind for kind, words in _KIND_WORDS.items() if re.search(f"(?i){words}", text)), None
        ):
            notice(f"this line suggests --kind {kind}, {read_as}; --kind code confirms that", line)
        elif is_check_name(text) and not self._context.parity_check:
            notice(f"this line suggests --parity-check, {read_as}; --kind code confirms that", line)

    def _check_size(self, unchecked: list[tuple[str, int | None]], code: LinearCode, rows: int) -> None:
        """One size that fits is enough, since the text may also speak of other codes."""
        misfits = []
        for text, line in unchecked:
            lengths, dimensions = re.findall(_LENGTH, text), re.findall(_DIMENSION, text)
            sizes = re.findall(_PARAMETERS, text) + [(n, "") for n in lengths if not dimensions]
            sizes += [(n, k) for n in lengths or [""] for k in dimensions]
            for n, k in sizes:
                if int(n or code.n) == code.n and (not k or int(k) == rows or int(k) == code.k):
                    return
                is_dual = (
                    int(n or code.n) == code.n == int(k or 0) + code.k and not self._context.parity_check
                )
                misfits.append((line, "; it fits with --parity-check" if is_dual else ""))
            for shape in re.findall(_SHAPE, text):
                if sorted(map(int, shape)) == sorted((rows, code.n)):
                    return
                misfits.append((line, ""))
        for line, advice in misfits[:1]:
            self._context.notice(f"the size on this line is not that of the matrix below it{advice}", line)


def _may_name_field(text: str) -> bool:
    if re.search(r"(?i)(?<![\w-])binary", text):
        return False
    moduli = set(map(int, re.findall(_RESIDUES, text))) - {0, 1, 2}
    if moduli and re.search(r"(?i)over|mod|code|\bp ?=|^\W*Z[\W_]*\d+\W*$", text):
        return True
    return re.search(_DOUBTFUL_FIELD, text) is not None or bool(_powers(_LIKELY_FIELDS[2:], text))
