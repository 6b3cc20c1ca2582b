"""Finds the matrices that source text writes out. It follows the brackets, and runs nothing."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.captions import Captions
from equicode.formats.source.gap_display import Displays
from equicode.formats.source.languages import Language
from equicode.formats.source.matrices import Literal, matlab_numbering
from equicode.formats.source.names import MAX_EXPRESSION, Names, Space
from equicode.formats.source.tokens import IDENTITY_FIRST, IDENTITY_LAST, Line, Row, Tokenizer, lines

MAX_NESTING = 100
CLOSERS = {"(": ")", "[": "]", "<": ">", "{": "}"}
_MATRIX_MAKERS = ("Matrix", "matrix", "ImmutableMatrix")
_CHECK_MAKERS = ("CheckMatCode", "CheckMatCodeMutable", "from_parity_check_matrix")
_ZERO_MAKERS = ("ZeroCode", "NullCode")
_CODE_MAKERS = ("LinearCode", "GeneratorMatCode", "GeneratorMatCodeNC", *_CHECK_MAKERS, *_ZERO_MAKERS)
_VECTOR_MAKERS = ("Vector", "vector")
_DESIGN_MAKERS = (
    "BlockDesign",
    "IncidenceStructure",
    "Design",
    "LinearSpace",
    "FiniteProjectivePlane",
    "FiniteAffinePlane",
)
_HARMLESS = (
    "",
    "Add",
    "Append",
    "append",
    "Print",
    "print",
    "println",
    "Display",
    "disp",
    "size",
    "rank",
    "MatrixRank",
    "Dimensions",
)
# Calls and types that change only how a matrix is stored or shown.
_CONVERSION = re.compile(
    r"(?:as)?array|mat|(?:csr|csc|coo)_(?:matrix|array)|sparse|full|logical|double|Bool|BitMatrix|(?i:u?int\d*)"
    r"|SparseArray|\w+Form"
)
# What gives a field to the matrices of a file that are not given one themselves.
_FIELD_SETTING = re.compile(
    r"(?:GF|FiniteField) ?\(\d[\d^*, ]{0,9}\)|\bq ?:?= ?\d+(?:\^\d)?(?= *(?:;|$))|Modulus ?-> ?\d+"
)
_JOINING = ("where", ":=", "=", "!", "*")
NOT_RUN = "the file is not run, and only what it writes out is read, as it stands"
_STRAY = "ignoring a list that is no row of a matrix"

_Value: TypeAlias = "Row | list[Literal]"


@dataclass
class _Clause:
    """An argument or a statement, with its brackets already reduced."""

    target: str = ""
    pieces: list[str | _Value] = field(default_factory=list)
    value: _Value | None = None

    @property
    def text(self) -> str:
        return _text(self.pieces)


@dataclass
class _Frame:
    """What stands in one pair of brackets, after the word `head`."""

    line: int
    opener: str = ""
    head: str = ""
    clauses: list[_Clause] = field(default_factory=list)
    current: _Clause = field(default_factory=_Clause)
    in_where: bool = False
    after_bar: int = 0

    @property
    def function(self) -> str:
        return self.head.rpartition(".")[2]


def _text(pieces: list[str | _Value]) -> str:
    return "".join(piece if isinstance(piece, str) else "@" for piece in pieces).replace("**", "^")


def read_source(blocks: Iterable[bytes], context: ReadContext, language: Language) -> Iterator[Any]:
    """The objects in the text, in the order in which their entries stand."""
    parser = _Parser(context, language)
    try:
        for line in lines(blocks, language):
            parser.take_line(line)
            yield from parser.finished
            parser.finished.clear()
        parser.end()
        yield from parser.finished
    except InputError as error:
        raise (error if error.source else context.located(error, parser.line)) from None


class _Parser:
    def __init__(self, context: ReadContext, language: Language) -> None:
        self.finished: list[Any] = []
        self.line = 1
        self._context, self._language = context, language
        self._names = Names(context)
        self._tokenizer = Tokenizer(language)
        self._captions = Captions(context)
        self._comment = ""
        self._displays = Displays(context)
        self._frames = [_Frame(1)]
        self._waiting: deque[Literal] = deque()
        self._fresh: list[Literal] = []
        self._variables: dict[str, _Value] = {}
        self._unused_rows: dict[str, int] = {}
        self._name: str | None = None
        self._found = self._found_field = self._line_ended = False
        self._first_text_line = 0

    def take_line(self, line: Line) -> None:
        self.line = line.number
        if self._language.has_displays and re.search(
            r"<an? (?:immutable )?[\w ]{,30}(?:GF2|compressed)", line.text
        ):
            raise InputError("GAP shows no entries here; write the matrix with Print or Display")
        at_top = len(self._frames) == 1 and not self._tokenizer.open_row_line
        if self._language.has_displays and at_top and not self._goes_on():
            is_displayed = self._displays.take(line.text, line.number)
            self._take_displays()
            if is_displayed:
                return
        if line.comment and not line.comment.startswith("name: "):
            self._captions.take(line.comment.encode(), line.number)
            self._comment = line.comment
        for setting in _FIELD_SETTING.findall(line.text) if not self._found_field else ():
            self._captions.take(setting.encode(), line.number)
        for number, token in self._tokenizer.tokens(line.text, line.number):
            self.line = number
            self._first_text_line = self._first_text_line or self.line
            if self._line_ended and token not in _JOINING:
                self._end_statement()
            self._line_ended = False
            self._take(token)
        if line.comment.startswith("name: "):
            self._name = line.comment.removeprefix("name: ")
        if len(self._frames) == 1 and not self._tokenizer.open_row_line:
            self._line_ended = not self._goes_on()

    def _goes_on(self) -> bool:
        frame = self._frames[0]
        pieces = frame.current.pieces
        return pieces[-1] in _JOINING if pieces else bool(frame.current.target or frame.in_where)

    def _take_displays(self) -> None:
        if self._displays.finished:
            self._end_statement()
            self._waiting += self._displays.finished
            self._displays.finished.clear()
            self._deliver()

    def end(self) -> None:
        if line := self._tokenizer.open_row_line or (len(self._frames) > 1 and self._frames[-1].line):
            raise InputError("a bracket on this line is never closed", line=line)
        self._end_statement()
        self._displays.end()
        self._take_displays()
        self._deliver(everything=True)
        for line in self._unused_rows.values():
            self._context.notice(_STRAY, line)
        if not self._found and self._first_text_line:
            raise InputError("no matrix is written out in this text", line=self._first_text_line)

    def _take(self, token: str | Row) -> None:
        frame = self._frames[-1]
        pieces = frame.current.pieces
        if isinstance(token, Row):
            pieces.append(token)
        elif token in ("(", "[", "{") or (token == "<" and self._opens_angle(pieces)):
            self._open(token)
        elif token == CLOSERS.get(frame.opener):
            self._close()
        elif token in (")", "]", "}") and frame.opener:
            raise InputError(f"{token!r} does not close the {frame.opener!r} on line {frame.line}")
        elif (token in (",", "|") and frame.opener) or (token == ";" and self._stacks_rows(frame)):
            self._end_argument(frame)
            frame.after_bar = len(frame.clauses) if token == "|" else frame.after_bar
            if frame.opener == "[" and frame.clauses and isinstance(value := frame.clauses[-1].value, list):
                self._deliver()  # A list of codes is streamed.
                if all(literal.is_delivered for literal in value):
                    frame.clauses.pop()
        elif token == ";" and not frame.opener:
            self._end_statement()
        elif token == "where":
            self._end_argument(frame)
            frame.in_where = True
        elif self._assigns(token, frame):
            target = pieces.pop()
            frame.current.target = target if isinstance(target, str) else "@"
            self._leave(pieces if isinstance(target, str) else [*pieces, target])
            pieces.clear()
        else:
            pieces.append(token)

    def _stacks_rows(self, frame: _Frame) -> bool:
        return frame.opener == "[" and self._language.has_spaced_rows

    def _assigns(self, token: str, frame: _Frame) -> bool:
        if token == "=":
            is_sign = self._language.has_keyword_arguments or not frame.opener
        else:
            is_sign = token == ":=" or (token == "is" and frame.in_where)
        return is_sign and bool(frame.current.pieces)

    def _opens_angle(self, pieces: list[str | _Value]) -> bool:
        word = pieces[-1] if pieces and isinstance(pieces[-1], str) else ""
        return word.isidentifier() if self._language.has_angle_brackets else word.endswith(".")

    def _open(self, opener: str) -> None:
        if len(self._frames) > MAX_NESTING:
            raise InputError(f"brackets are nested more than {MAX_NESTING} deep")
        pieces = self._frames[-1].current.pieces
        head = pieces[-1] if pieces and opener in "(<" else ""
        if isinstance(head, str) and re.match(r"[A-Za-z_.]", head) and head != "return":
            pieces.pop()
        else:
            head = ""
        self._frames.append(_Frame(self.line, opener, head))

    def _close(self) -> None:
        frame = self._frames.pop()
        self._end_argument(frame)
        try:
            piece = self._list(frame) if frame.opener in "[{" else self._call(frame)
        except InputError as error:
            raise InputError(error.cause, line=error.line or frame.line) from None
        self._frames[-1].current.pieces.append(piece)

    def _end_argument(self, frame: _Frame) -> None:
        clause, frame.current = frame.current, _Clause()
        if frame.in_where:
            frame.in_where = False
            self._names.bind(clause.target, clause.text, scoped=True)
        elif clause.pieces:
            clause.value = self._value(clause.pieces)
            frame.clauses.append(clause)

    def _end_statement(self) -> None:
        frame = self._frames[0]
        self._end_argument(frame)
        for clause in frame.clauses:
            if clause.target:
                self._assign(clause)
            elif isinstance(clause.value, Row):
                self._leave([clause.value])
        frame.clauses.clear()
        self._deliver()
        self._names.end_scope(ends_statement=True)

    def _assign(self, clause: _Clause) -> None:
        name, value = clause.target, clause.value
        if isinstance(old := self._variables.pop(name, None), list):
            for literal in old:
                literal.variable = None
        if name in self._unused_rows:
            self._context.notice(_STRAY, self._unused_rows.pop(name))
        if isinstance(value, Row) and self._language.has_spaced_rows and re.fullmatch(r"[GH]\w?", name):
            value = [self._literal(value.line, [value])]  # In these languages a row is a matrix.
        self._freeze()
        self._names.bind(name, clause.text, scoped=False)
        if value is not None:
            self._variables[name] = value
        if isinstance(value, list):
            for literal in value:
                literal.variable = literal.label = name
        elif value and "," in value.text:
            self._unused_rows[name] = value.line

    def _value(self, pieces: list[str | _Value]) -> _Value | None:
        """The row or the matrices that an argument or a statement comes to."""
        first, last = pieces[0], pieces[-1]
        if len(pieces) == 1 or (len(pieces) == 2 and first == "return"):
            return None if isinstance(last, str) else last
        if (
            not isinstance(last, str) and isinstance(first, str) and len(pieces) == 2
        ):  # As in matrix{...} or F[...].
            if first in _MATRIX_MAKERS or _CONVERSION.fullmatch(first):
                return self._matrices(last)
            if self._language.has_spaced_rows and (domain := self._names.domain(first)):
                return self._matrices_in(self._matrices(last), Space(domain, None, None))
        if pieces[-2] == "!" and (value := self._named(last)) is not None:
            if (space := self._names.space(_text(pieces[:-2]))) is None:
                raise InputError(f"cannot tell which space {excerpt(_text(pieces[:-2]))} is")
            return self._in_space(value, space, _text(pieces[:-2]))
        for scaled, sign, rest in ((first, pieces[1], pieces[2:]), (last, pieces[-2], pieces[:-2])):
            value = self._named(scaled) if sign == "*" else None
            if isinstance(value, list) and (factor := self._names.constant(_text(rest))):
                if any(literal.factor for literal in value) or {"+", "-"}.intersection(map(str, rest)):
                    raise InputError("a matrix may be multiplied by one field element, and no more")
                value = [self._revisable(literal) for literal in value]
                for literal in value:
                    literal.factor = factor
                return value
        self._leave(pieces)
        return None

    def _named(self, piece: str | _Value) -> _Value | None:
        if not isinstance(piece, str):
            return piece
        self._unused_rows.pop(piece, None)
        return self._variables.get(piece)

    def _leave(self, pieces: Iterable[str | _Value]) -> None:
        """Tells of the rows and matrices in an expression that is not followed."""
        for piece in pieces:
            if isinstance(piece, Row):
                if re.search(r"\w[\s,]+[-\w$]", piece.text):
                    self._context.notice(_STRAY, piece.line)
            elif isinstance(piece, list) or isinstance(self._variables.get(piece.partition(".")[0]), list):
                self._context.notice(NOT_RUN, self.line)

    def _literal(self, line: int, rows: list[Row], *, is_flat: bool = False) -> Literal:
        literal = Literal(line, rows, self._name, is_flat, comment=self._comment)
        literal.named_field, self._name, self._comment = self._captions.named_field, None, ""
        self._waiting.append(literal)
        self._fresh.append(literal)
        return literal

    def _matrices(self, value: _Value) -> list[Literal]:
        return [self._literal(value.line, [value])] if isinstance(value, Row) else value

    def _freeze(self) -> None:
        for literal in self._fresh:
            literal.names = self._names.frozen(f"{row.domain} {row.text}" for row in set(literal.rows))
        self._fresh.clear()

    def _revisable(self, literal: Literal) -> Literal:
        """A matrix that has been delivered, or is a code already, is copied."""
        if literal.is_code or literal.is_delivered:
            if literal.is_check:
                raise InputError("a code that is given by its checks cannot be used as a matrix")
            literal = replace(literal, is_code=False, is_delivered=False, variable=None)
            self._waiting.append(literal)
        return literal

    def _in_space(self, value: _Value, space: Space, text: str) -> _Value:
        if isinstance(value, Row) and space.rows is None:
            return value._replace(domain=text)
        return self._matrices_in(value, space)

    def _matrices_in(self, value: _Value, space: Space) -> list[Literal]:
        if isinstance(value, Row):
            literals = [self._literal(value.line, [value], is_flat=True)]
        else:
            literals = [self._revisable(literal) for literal in value]
        for literal in literals:
            literal.domain, literal.height, literal.n = space
        return literals

    def _list(self, frame: _Frame) -> str | _Value:
        clauses = frame.clauses[frame.after_bar :]
        if not any(clause.value for clause in clauses):
            # Magma writes a block as a set.
            is_block = frame.opener == "{" and any(outer.function in _DESIGN_MAKERS for outer in self._frames)
            return Row(frame.line, ",".join(clause.text for clause in clauses)) if is_block else "[]"
        values = [clause.value or self._named(clause.text) for clause in clauses]
        rows = [value for value in values if isinstance(value, Row)]
        if not rows:
            return [literal for own in clauses if isinstance(own.value, list) for literal in own.value]
        if len(rows) < len(values):
            raise InputError("this list mixes rows with other things")
        universe = frame.clauses[0].text if frame.after_bar else ""
        if (space := self._names.space(universe)) and space.rows is not None:  # Each list is a whole matrix.
            return [own for row in rows for own in self._matrices_in(row, space)]
        if universe:
            domain = re.sub(r"^PowerSequence\((.*)\)$", r"\1", universe)
            rows = [row._replace(domain=row.domain or domain) for row in rows]
        return [self._literal(frame.line, rows)]

    def _call(self, frame: _Frame) -> str | _Value:
        function, clauses = frame.function, frame.clauses
        values = [clause.value for clause in clauses if clause.value is not None]
        if function in (*_MATRIX_MAKERS, *_CODE_MAKERS, *_VECTOR_MAKERS):
            return self._made(frame)
        if function in _DESIGN_MAKERS or (
            function == "rec" and "blocks" in {clause.target for clause in clauses}
        ):
            return self._design(frame)
        if function == "Group":  # The cycle (1,2) in a list of permutations looks like a row.
            self._discard(values)
            return "?"
        if (converted := self._converted(frame)) is not None:
            return converted
        if function == "rec" and {"q", "n", "rows"} <= {clause.target for clause in clauses}:
            return self._record(frame)
        if len(values) == len(clauses) == 1 and (space := self._names.space(frame.head)):
            return self._in_space(values[0], space, frame.head)
        if len(values) == 1 and (_CONVERSION.fullmatch(function) or (not function and len(clauses) == 1)):
            return values[0]
        self._leave([frame.head])
        for clause in clauses:
            if function not in _HARMLESS or isinstance(clause.value, Row):
                self._leave([clause.value] if clause.value else clause.pieces[:1])
        texts = [f"{clause.target}={clause.text}" if clause.target else clause.text for clause in clauses]
        if frame.after_bar:
            texts = [",".join(texts[: frame.after_bar]) + "|" + ",".join(texts[frame.after_bar :])]
        text = f"{frame.head}{frame.opener}{','.join(texts)}{CLOSERS[frame.opener]}"
        return text if len(text) <= MAX_EXPRESSION else "?"

    def _made(self, frame: _Frame) -> str | _Value:
        """A vector, matrix or code. Its arguments are told apart by what they are, in any order."""
        function, names = frame.function, self._names
        domain, name, sizes, values, unknown = None, None, [], [], []
        for clause in frame.clauses:
            text = clause.text
            if (value := clause.value or self._named(text)) is not None:
                values.append(value)
            elif (size := names.integer(text)) is not None:
                sizes.append(size)
            elif text.startswith('"'):
                name = _unquoted(text)
            elif found := names.domain(text):
                domain, domain_text = found, text
            elif "@@" in text:
                raise InputError("a comma is missing between two rows")
            elif clause.target != "sparse":
                unknown.append(text)
        rows = [value for value in values if isinstance(value, Row)]
        if not values and (unknown or not sizes or domain is None or function in _VECTOR_MAKERS):
            self._context.notice(NOT_RUN, frame.line)
            return "?"
        if unknown:
            raise InputError(f"cannot tell what {excerpt(unknown[0])} is without running the file")
        if len(sizes) > 2 or min(sizes, default=0) < 0 or (len(values) > 1 and len(rows) < len(values)):
            raise InputError(f"cannot read the arguments of {function}")
        if function in _VECTOR_MAKERS:
            return rows[0]._replace(domain=domain_text) if rows and domain else values[0]
        if values and isinstance(values[0], list):
            literals = [self._revisable(literal) for literal in values[0]]
        elif values or function in _CODE_MAKERS or sizes[0] == 0:
            literals = [self._literal(frame.line, rows, is_flat=function in _MATRIX_MAKERS and bool(sizes))]
        else:
            self._context.notice(NOT_RUN, frame.line)  # A zero matrix, to be filled in later.
            return "?"
        counts_rows = self._language.lone_size_is_height
        space = names.space(frame.head.rpartition(".")[0])
        for literal in literals:
            if space:
                literal.domain, literal.height, literal.n = space
                literal.is_flat = bool(rows)
            literal.domain, literal.name = domain or literal.domain, name or literal.name
            literal.is_code, literal.is_check = function in _CODE_MAKERS, function in _CHECK_MAKERS
            if len(sizes) == 2 or (sizes and counts_rows):
                literal.height = sizes[0]
            if len(sizes) == 2 or (sizes and not counts_rows):
                literal.n = sizes[-1]
        return literals

    def _converted(self, frame: _Frame) -> list[Literal] | None:
        """The matrix of a call that tells how to read its entries, or that puts an identity beside it."""
        function, arguments = frame.function, frame.clauses
        domain = self._names.domain(frame.head) if len(arguments) == 1 else None
        if not (domain or function in ("gf", "GF2", "ldpcQuasiCyclicMatrix", IDENTITY_FIRST, IDENTITY_LAST)):
            return None
        found = [value for own in arguments if (value := own.value or self._named(own.text)) is not None]
        numbers = [number for own in arguments if (number := self._names.integer(own.text)) is not None]
        if len(found) != 1 or len(numbers) != len(arguments) - 1:
            return None
        literals = [self._revisable(literal) for literal in self._matrices(found[0])]
        for literal in literals:
            if literal.identity:
                raise InputError("cannot tell what this matrix is without running the file")
            if function in (IDENTITY_FIRST, IDENTITY_LAST):
                literal.identity = function
            elif function == "ldpcQuasiCyclicMatrix":
                literal.lift = numbers[0] if numbers else None
            else:  # The integers of `galois` and of MATLAB's gf are the digits of polynomials.
                literal.numbering = (domain.q, None) if domain else matlab_numbering(*numbers[:2])
        return literals

    def _discard(self, values: Iterable[_Value | None]) -> None:
        unwanted = {literal for value in values if isinstance(value, list) for literal in value}
        self._waiting = deque(literal for literal in self._waiting if literal not in unwanted)

    def _design(self, frame: _Frame) -> str | _Value:
        """The blocks, and the number of points, which comes last among the numbers."""
        clauses = [own for own in frame.clauses if frame.function != "rec" or own.target in ("blocks", "v")]
        values = [value for own in clauses if (value := own.value or self._named(own.text)) is not None]
        numbers = [number for own in clauses if (number := self._names.integer(own.text)) is not None]
        self._discard(
            own.value for own in frame.clauses if own.target not in ("blocks", "") and frame.function == "rec"
        )
        rows = [value for value in values if isinstance(value, Row)]
        lists = [literal for value in values if isinstance(value, list) for literal in value]
        if not values:
            self._context.notice(NOT_RUN, frame.line)
            return "?"
        if len(lists) > 1 or (lists and len(rows) > 1):
            raise InputError(f"cannot read the arguments of {frame.function}")
        literal = self._revisable(lists[0]) if lists else self._literal(frame.line, rows)
        literal.is_design = literal.is_code = True
        literal.n = numbers[-1] if numbers else None
        return [literal]

    def _record(self, frame: _Frame) -> _Value:
        """A code as equicode writes it for GAP."""
        parts = {clause.target: clause for clause in frame.clauses}
        rows, q, n = parts["rows"].value, *(self._names.integer(parts[key].text) for key in "qn")
        if isinstance(rows, Row) and not rows.cells():
            rows = [self._literal(frame.line, [])]
        if not isinstance(rows, list) or q is None or n is None:
            raise InputError("the record needs the numbers q and n, and a matrix as its rows")
        for literal in rows:
            literal.domain, literal.n, literal.is_code = self._names.field(q), n, True
            if "name" in parts:
                literal.name = _unquoted(parts["name"].text)
            if "colors" in parts:
                colors = parts["colors"].value
                cells = colors.cells() if isinstance(colors, Row) else [""]
                if not all(re.fullmatch(r"\s*-?[0-9]{1,19}\s*", cell) for cell in cells):
                    raise InputError("the colors must be integers")
                literal.colors = [int(cell.strip()) for cell in cells]
        return rows

    def _deliver(self, *, everything: bool = False) -> None:
        """Hands on the matrices up to the first that a later statement may still make a code of."""
        in_list = len(self._frames) > 1
        self._freeze()
        while self._waiting:
            literal = self._waiting[0]
            if not (everything or literal.is_code) and (literal.variable or in_list):
                break
            self._waiting.popleft()
            literal.is_delivered, names = True, literal.names or self._names
            try:
                has_field = literal.has_field(names)
                if literal.variable and self._found_field and not has_field:
                    self._context.notice("ignoring a list of lists that is given no field", literal.line)
                    continue
                self.finished += literal.to_objects(names, self._context, self._captions)
            except InputError as error:
                raise self._context.located(error, literal.line) from None
            self._found, self._found_field = True, self._found_field or has_field
        if in_list:
            self._names.end_scope(ends_statement=False)


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1])
