"""Finds the objects in a document of named values, whichever format it came from.

A record holds an object if one of its keys has a known role. Any other mapping or list is a container, and
all that it holds is searched in turn. The field and the length of a record hold for all that is inside it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from equicode.algebra.entries import Entries, integers
from equicode.errors import InputError
from equicode.formats.codes.paulis import code_of_paulis
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.records import keys, values
from equicode.formats.records.keys import Role
from equicode.formats.records.model import Array, Record
from equicode.formats.records.own import is_own, own_object, record_name
from equicode.formats.rows.captions import Captions, mentioned_field
from equicode.formats.rows.integers import design_of_blocks, from_supports, index_range, matrix_objects
from equicode.kinds.base.objects import Object, class_of
from equicode.kinds.code import LinearCode
from equicode.kinds.table import KINDS

MAX_NESTING = 100
_LEAST_TABLE = 4
_KINDS_OF_ROLES = {Role.STABILIZERS: "stabilizer", Role.INCIDENCES: "design", Role.ADJACENCY: "graph"}


def objects_of_document(document: object, context: ReadContext, line: int | None) -> Iterator[Object]:
    """The objects in the document, which starts on this line and must hold at least one."""
    with context.at_line(line):
        objects = objects_in(document, context, line)
        if (first := next(objects, None)) is None:
            shown = (
                f" among the keys {excerpt(', '.join(document))}" if isinstance(document, dict) else " here"
            )
            wanted = "table" if context.kind == "function" else "matrix"
            advice = "; a list of values needs --kind function" if _has_table(document) else ""
            raise InputError(f"no {wanted} found{shown}{'' if context.kind else advice}")
        yield first
        yield from objects


def objects_in(document: object, context: ReadContext, line: int | None) -> Iterator[Object]:
    """Likewise, for a document that may hold none."""
    return _Scope(context, line).objects(document, None)


def _has_table(document: object) -> bool:
    return any(map(values.is_numbers, document.values() if isinstance(document, dict) else [document]))


@contextmanager
def _under(key: str) -> Iterator[None]:
    """Makes an error say where in the document it is."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{excerpt(key)}: {error.cause}" if key else error.cause, line=error.line) from None


class _Scope:
    """A place in the document, with the options and the length that hold there."""

    def __init__(self, context: ReadContext, line: int | None, n: int | None = None, depth: int = 0) -> None:
        if depth > MAX_NESTING:
            raise InputError(f"the values are nested more than {MAX_NESTING} deep")
        self._context, self._line, self._n, self._depth = context, line, n, depth

    def objects(self, value: object, name: str | None) -> Iterator[Object]:
        context = self._context
        if context.kind == "function" and not isinstance(value, dict):
            yield from self._functions(value, name)
        elif values.is_matrix(value):
            yield from self._matrix_objects(value, context, name)
        elif isinstance(value, dict):
            yield from self._inside(value)._record_objects(value, name)
        elif isinstance(value, list) and (operators := values.paulis(value)):
            yield code_of_paulis(operators, self._n, context, name)
        elif isinstance(value, list):
            yield from self._items(value)

    def _inside(self, record: Record) -> _Scope:
        context = self._context
        if isinstance(kind := record.get("kind"), str) and kind.lower() in KINDS:
            context = context.with_options(kind=context.stated_kind(kind.lower(), self._line))
        if (stated := keys.scalar(record, keys.FIELD_KEYS)) is not None and not (
            "q" in record and is_own(record)
        ):
            if (q := values.whole_number(stated) or mentioned_field(str(stated).encode())) is None:
                raise InputError(f"cannot tell which field {excerpt(str(stated))} is; write it like GF(4)")
            context = context.with_options(q=context.stated_field(q, self._line))
        n = values.whole_number(keys.scalar(record, keys.LENGTH_KEYS))
        return _Scope(context, self._line, self._n if n is None else n, self._depth + 1)

    def _items(self, items: list[object]) -> Iterator[Object]:
        inner = _Scope(self._context, self._line, self._n, self._depth + 1)
        has_objects, skipped = False, None
        for index, item in enumerate(items):
            if isinstance(item, list | dict | Array):
                is_empty = True
                for found in inner.objects(item, None):
                    has_objects, is_empty = True, False
                    yield found
                skipped = index if is_empty and skipped is None else skipped
        if has_objects and skipped is not None:
            self._context.notice(
                f"ignoring item {skipped} of a list, in which no object is found", self._line
            )

    def _record_objects(self, record: Record, name: str | None) -> Iterator[Object]:
        captions, context = Captions(self._context), self._context
        for key in keys.CAPTION_KEYS:
            if isinstance(caption := keys.scalar(record, (key,)), str):
                captions.take(caption.encode(errors="replace"), self._line)
        if type(p := record.get("p")) is int and p > 2:
            captions.take(b"p = %d" % min(p, 999), self._line)
        if type(record.get("name")) in (str, int):
            name = record_name(record["name"])
        if record.get("q") is None and context.holds_field_elements and (q := captions.used_field()):
            self._context = context = context.with_options(q=q)
        if (
            is_own(record)
            and context.lift is None
            and (self._depth == 1 or {"rows", "x", "table"} & record.keys())
        ):
            found = [own_object({**record, "name": record.get("name", name)}, context, self._line)]
        elif context.kind == "function" or not (found := self._by_roles(record, name)):
            yield from self._contents(record, name if "name" in record else None)
            return
        captions.check(found[0], None)
        yield from found

    def _contents(self, record: Record, name: str | None) -> Iterator[Object]:
        contents = {
            key: value
            for key, value in record.items()
            if isinstance(value, list | dict | Array) and keys.role_of(key) is not Role.BESIDE
        }
        has_own_name = name is not None and sum(map(self._may_be_object, contents.values())) == 1
        for key, value in contents.items():
            with _under(key):
                yield from self.objects(value, name if has_own_name else record_name(key) or None)

    def _may_be_object(self, value: object) -> bool:
        return values.is_matrix(value) or (self._context.kind == "function" and values.is_numbers(value))

    def _by_roles(self, record: Record, name: str | None) -> list[Object]:
        """The objects under the keys with known roles, with a notice about all else that could matter."""
        found: dict[str, list[Object]] = {}
        for x_key, z_key in keys.css_pairs(record):
            with _under(f"{x_key} and {z_key}"):
                if code := self._css_code(record[x_key], record[z_key], name):
                    found[x_key], found[z_key] = [code], []
        roles = {key: keys.role_of(key) for key in record if key not in found}
        if self._context.parity_check and Role.CHECKS in roles.values():
            roles = {key: Role.BESIDE if role is Role.GENERATORS else role for key, role in roles.items()}
        has_pair = bool(found)
        for key, role in roles.items():
            if role is not Role.BESIDE and not (has_pair and role in (Role.CHECKS, Role.STABILIZERS)):
                with _under(key):
                    if objects := list(self._in_role(role, key, record, name)):
                        found[key] = objects
        for key, role in roles.items():
            if found and key not in found and role is not Role.BESIDE and values.is_matrix(record[key]):
                self._context.notice(
                    f"ignoring the matrix {excerpt(key)} beside {excerpt(next(iter(found)))}", self._line
                )
        return self._finished(self._without_repeats(found, roles), record)

    def _without_repeats(self, found: dict[str, list[Object]], roles: dict[str, Role | None]) -> list[Object]:
        """A record may give one code both by its generators and by its checks, or by a polynomial."""
        generated = [code for key in found if roles.get(key) is Role.GENERATORS for code in found[key]]
        kept = {
            key: objects
            for key, objects in found.items()
            if objects
            and (roles.get(key) is Role.GENERATORS or not all(code in generated for code in objects))
        }
        for key, objects in kept.items():
            is_guess = roles.get(key) is Role.CHECKS and len(key) < 3 and not self._context.parity_check
            if (
                is_guess
                and not self._context.lift
                and isinstance(objects[0], LinearCode)
                and self._context.holds_codes
            ):
                self._context.notice(
                    f"{key!r} is read as a check matrix; --parity-check confirms that", self._line
                )
        is_one = len(kept) == 1
        return [
            own if is_one or own.name else own._named(record_name(key)) for key in kept for own in kept[key]
        ]

    def _finished(self, objects: list[Object], record: Record) -> list[Object]:
        if len(objects) != 1:
            return objects
        (found,) = objects
        if (colors := record.get("colors", record.get("colours"))) is not None and "colors" in found._KEYS:
            found = found._replace(colors=integers(colors, "the colours"))
        stated = self._n, values.whole_number(keys.scalar(record, ("k",)))
        if found.kind in ("code", "css", "stabilizer"):
            for letter, number in zip("nk", stated, strict=True):
                if number is not None and number != (own := getattr(found, letter)):
                    message = f"the record says {letter} = {number}, but its matrix gives {letter} = {own}"
                    self._context.notice(message, self._line)
        return [found]

    def _in_role(self, role: Role | None, key: str, record: Record, name: str | None) -> Iterator[Object]:
        value, context = record[key], self._context
        if role in (Role.CHECKS, Role.BLOCKS):
            value = values.with_indices_listed(value, context)
        if (operators := values.paulis(value)) and (role or isinstance(value, list) or len(operators) > 1):
            yield code_of_paulis(operators, self._n, context, name)
        elif role is Role.POLYNOMIAL and isinstance(value, str) and self._n:
            from equicode.formats.codes.cyclic import polynomial_code

            yield polynomial_code(value, self._n, context, name, is_check="h" in key.lower())
        elif role is Role.TABLE and values.is_numbers(value):
            kind = context.stated_kind("function", self._line)
            yield from _Scope(context.with_options(kind=kind), self._line).objects(value, name or key)
        elif role is Role.BLOCKS and values.is_rows(value):
            context.stated_kind("design", self._line)
            v = values.whole_number(keys.scalar(record, keys.POINT_KEYS))
            yield design_of_blocks(values.integer_rows(value), v, context, name)
        elif (
            role in (Role.CHECKS, Role.STABILIZERS)
            and isinstance(value, dict)
            and not values.is_matrix(value)
        ):
            yield from self._inside(value)._record_objects(value, name)
        elif role and role is not Role.POLYNOMIAL and values.is_matrix(value):
            yield from self._matrix_in_role(role, record, value, name)
        elif role in (Role.GENERATORS, Role.CHECKS) and isinstance(value, list):
            checks = (
                context.with_options(parity_check=context.holds_codes) if role is Role.CHECKS else context
            )
            yield from _Scope(checks, self._line, self._n, self._depth).objects(value, name)

    def _matrix_in_role(
        self, role: Role, record: Record, value: object, name: str | None
    ) -> Iterator[Object]:
        context = self._context
        size = values.whole_number(keys.scalar(record, keys.LIFT_KEYS))
        if role is Role.SHIFTS or (
            role is Role.CHECKS and size and values.is_rows(value) and any(-1 in row for row in value)
        ):
            if not (size or context.lift):
                raise InputError("a table of shifts needs the size of its circulants; give --lift Z")
            context = context.with_options(lift=size or context.lift)
        elif role in _KINDS_OF_ROLES and context.kind is None:
            context = context.with_options(kind=context.stated_kind(_KINDS_OF_ROLES[role], self._line))
        if role is not Role.CHECKS or context.lift or not class_of(context.kind or "code")._HAS_CHECKS:
            yield from self._matrix_objects(value, context, name)
            return
        for checks in self._checks(value, self._n):
            if context.kind is None and checks.width == 2 * (self._n or 0):  # The bits (X|Z) of n qubits.
                yield from matrix_objects(checks, context.with_options(kind="stabilizer"), name)
            else:
                yield from matrix_objects(
                    checks, context.with_options(parity_check=context.holds_codes), name
                )

    def _matrix_objects(self, value: object, context: ReadContext, name: str | None) -> Iterator[Object]:
        if context.kind == "design" and values.is_rows(value) and len(set(map(len, value))) > 1:
            yield design_of_blocks(values.integer_rows(value), None, context, name)
            return
        for entries in values.matrices(value, context):
            yield from matrix_objects(entries, context, name)

    def _checks(self, value: object, n: int | None) -> Iterator[Entries]:
        """Checks may also be given by their supports."""
        context = self._context
        if values.is_rows(value) and values.are_supports(rows := values.integer_rows(value), n, context.q):
            count, first = index_range(rows, n)
            if n is None:
                context.notice(
                    f"the checks are read as supports; without n, the length is {count}", self._line
                )
            yield from_supports(rows, count, first, context)
        else:
            yield from values.matrices(value, context)

    def _css_code(self, x: object, z: object, name: str | None) -> Object | None:
        context = self._context
        x, z = sides = [values.with_indices_listed(side, context) for side in (x, z)]
        if all(operators := [values.paulis(side) for side in sides]):
            both = [operator for side in operators for operator in side or ()]
            return code_of_paulis(both, self._n, context.with_options(kind=context.kind or "css"), name)
        if not all(side == [] or values.is_matrix(side) for side in sides) or x == z == []:
            return None
        context.stated_kind("css", self._line)
        if context.q not in (None, 2):
            raise InputError(f"the checks of a code on qubits are binary, not over GF({context.q})")
        if isinstance(x, list) and isinstance(z, list) and values.is_rows(x + z):
            # Supports share their length and their first index, so both sides are read as one matrix.
            (rows, width), cut = next(self._checks(x + z, self._n)), len(x)
            checks = [Entries(rows[: cut * width], width), Entries(rows[cut * width :], width)]
        else:
            checks = [entries for side in sides for entries in self._checks(side, self._n)]
        if len(checks) != 2:
            raise InputError("a CSS code takes one matrix for X and one for Z")
        return class_of("css")._from_keys({"x": checks[0], "z": checks[1], "name": name})

    def _functions(self, value: object, name: str | None) -> Iterator[Object]:
        context = self._context
        if isinstance(value, Array):
            for entries in value.matrices(context):
                yield from matrix_objects(entries, context, name if entries.height == 1 else None)
        elif values.is_numbers(value) and len(value) >= (_LEAST_TABLE if self._depth else 2):
            if self._depth and (len(value).bit_count() != 1 or min(value) < 0 or max(value) >= 2**32):
                shown = "a list" if name is None else excerpt(name)
                context.notice(
                    f"ignoring {shown}, whose {len(value)} values are no table of a function", self._line
                )
            else:
                yield class_of("function")._from_keys(
                    {"table": value, "m": context.output_bits, "name": name}
                )
        elif values.is_rows(value) and _is_folded_permutation(value):
            context.notice("the rows of a permutation are read as one table, one after the other", self._line)
            yield from self._functions([entry for row in value for entry in row], name)
        elif isinstance(value, list):
            yield from self._items(value)


def _is_folded_permutation(rows: list[list[int]]) -> bool:
    """As the S-box of AES is printed: in 16 rows of 16."""
    flat = [entry for row in rows for entry in row]
    return len(rows) > 1 and values.is_numbers(flat) and sorted(flat) == list(range(len(flat)))
