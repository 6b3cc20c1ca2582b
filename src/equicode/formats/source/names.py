"""The fields, matrix spaces and constants that source text spells out or gives a name."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.rows.moduli import parse_modulus, to_conway

MAX_EXPRESSION = 200
_ORDER = r"(\d{1,9})(?:(?:\^|,)(\d))?"
_FIELD = re.compile(r"(?:galois\.)?(?:GF|FiniteField|GaloisField)\((\w+)(?:[\^,](\d|\w+(?=\))))?((?:,.*)?)\)")
_FIELD_OPTION = re.compile(r"""(?:names?=)?["']\w+["']|modulus=(?:["']conway["']|(.*))""")
_EXTENSION = re.compile(r"(?:ext|ExtensionField)<(.*?)(?:,\w)?\|(.*)>")
_RING = re.compile(r"(?:Integers|IntegerRing|IntegerModRing|Zmod|ZmodnZ|ResidueClassRing)\((\d{0,9})\)|ZZ")
_SPACE = re.compile(r"(?:[KR]?Matrix|Vector|K|R)Space\((.*?)(?:,(\w+))?,(\w+)\)")
_GENERATOR = re.compile(r"(.+)\.(?:1|0|gen\(\))")
_GENERATOR_NAME = re.compile(r"\$\.1|\w+\.1|[A-Za-z]|alpha|omega")
_FACTOR = re.compile(r"((?:[^()^*+-]|\((?:[^()]|\([^()]*\))*\))++)(?:\^\(?(-?\d{1,18})\)?)?(\*(?=.)|[+-]|$)")


class Domain(NamedTuple):
    """A field and its generator, or the integers modulo q, where 0 is no modulus."""

    q: int
    generator: int | None = None


class Space(NamedTuple):
    """Of matrices, or of vectors if it has no number of rows."""

    domain: Domain
    rows: int | None
    n: int | None


class Element(NamedTuple):
    q: int
    value: int


@cache
def embedded(element: Element, q: int) -> int:
    """Conway polynomials are made so that a subfield's generator is a fixed power of the field's."""
    small, large = field(element.q), field(q)
    if small.p != large.p or large.degree % small.degree:
        raise InputError(f"an element of {small} is not in {large}")
    if element.value == 0:
        return 0
    exponent = next(e for e in range(small.q) if small.power(small.primitive, e) == element.value)
    return large.power(large.primitive, exponent * (q - 1) // (small.q - 1))


def compact(text: str) -> str:
    """Without spaces, unless they keep two entries apart."""
    return re.sub(r" (?!\w)|(?<![\w)]) ", "", " ".join(text.split())).replace("**", "^")


class Names:
    """Looks up what a text stands for. It adds and multiplies field elements, and runs nothing."""

    def __init__(self, context: ReadContext) -> None:
        self._context = context
        self._values: dict[str, int | Domain | Space | Element | None] = {}
        # Letters that were taken for a field's generator, in case a `where` still defines them.
        self._assumed: dict[str, Element] = {}
        self._hidden: dict[str, list[int | Domain | Space | Element | None]] = {}  # By a `where`.

    def _meaning(self, text: str) -> int | Domain | Space | Element | None:
        if (number := self.integer(text)) is not None:
            return number
        try:
            return self.domain(text) or self.space(text) or self.constant(text)
        except InputError:
            return None

    def frozen(self, texts: Iterable[str]) -> Names:
        """What the words of these texts mean now, for a matrix that is read after they have changed."""
        words = {word for text in texts for word in re.findall(r"[A-Za-z_]\w*", text)}
        copy = Names(self._context)
        copy._values = {word: self._values[word] for word in words if word in self._values}
        copy._assumed = self._assumed
        return copy

    def bind(self, target: str, text: str, *, scoped: bool) -> None:
        """Takes `target := text`. A name whose meaning is not plain to see can no longer be used."""
        name, _, generator = target.removesuffix(">").replace(".<", "<").partition("<")
        value = self._meaning(text)
        if scoped:
            if name in self._hidden and self._values[name] != value:
                raise InputError(f"{excerpt(name)} is given two meanings in one matrix")
            self._hidden.setdefault(name, [self._values[name]] if name in self._values else [])
        self._values[name] = value
        if generator:
            is_field = isinstance(value, Domain) and value.generator is not None
            self._values[generator] = self.constant(f"{name}.1") if is_field else None
        if scoped:
            assumed = self._assumed.pop(name, None)
            if assumed and not (isinstance(value, Element) and embedded(value, assumed.q) == assumed.value):
                raise InputError(f"{name} was taken for the generator of GF({assumed.q}); define it earlier")

    def end_scope(self, *, ends_statement: bool) -> None:
        """Forgets what `where` has defined."""
        for name, earlier in self._hidden.items():
            del self._values[name]
            self._values.update((name, value) for value in earlier)
        self._hidden.clear()
        if ends_statement:
            self._assumed.clear()

    def integer(self, text: str) -> int | None:
        if re.fullmatch(r"[+-]?[0-9]{1,18}", text):
            return int(text)
        value = self._values.get(text)
        return value if isinstance(value, int) else None

    def domain(self, text: str) -> Domain | None:
        if isinstance(value := self._values.get(text), Domain):
            return value
        if len(text) > MAX_EXPRESSION:
            return None
        if match := _RING.fullmatch(text):
            return Domain(int(match[1] or 0))
        if (match := _EXTENSION.fullmatch(text)) and (base := self.domain(match[1])):
            if field(base.q).degree > 1:
                raise InputError("only a prime field can be extended by a polynomial")
            if (degree := self.integer(match[2])) is not None:
                return self._field(base.q, degree, None)
            modulus = parse_modulus(match[2].replace("$.1", "x"))
            return self._field(base.q, len(modulus) - 1, modulus)
        if not (match := _FIELD.fullmatch(text)):
            return None
        order, degree = self.integer(match[1]), self.integer(match[2] or "1")
        options = [_FIELD_OPTION.fullmatch(option) for option in match[3].split(",")[1:]]
        if order is None or degree is None or not all(options):
            return None
        stated = [parse_modulus(option[1]) for option in options if option and option[1]]
        return self._field(order, degree, stated[0] if stated else None)

    def _field(self, base: int, degree: int, modulus: tuple[int, ...] | None) -> Domain:
        if not 1 <= degree <= 8:
            raise InputError("q must be a prime power from 2 to 256")
        gf = field(base**degree)
        return Domain(gf.q, to_conway(gf.q, modulus or self._context.modulus)[gf.p] if gf.degree > 1 else 1)

    def field(self, q: int) -> Domain:
        return self._field(q, 1, None)

    def space(self, text: str) -> Space | None:
        if isinstance(value := self._values.get(text), Space):
            return value
        if len(text) > MAX_EXPRESSION or not (match := _SPACE.fullmatch(text)):
            return None
        domain, n = self.domain(match[1]), self.integer(match[3])
        rows = self.integer(match[2]) if match[2] else n if "Matrix" in text else None
        return None if domain is None or n is None or (match[2] and rows is None) else Space(domain, rows, n)

    def smallest_field(self, cells: set[str]) -> int | None:
        """The order of the least field with all the elements that the cells name, if they name any."""
        fields = {
            field(element.q)
            for cell in cells
            for _, base, _ in _factors(cell)
            if (element := self._element(base)) is not None
        }
        if len({gf.p for gf in fields}) > 1:
            raise InputError("the entries are from fields of different characteristic")
        for q in (min(gf.p for gf in fields) ** degree for degree in range(1, 57) if fields):
            if all((q - 1) % (gf.q - 1) == 0 for gf in fields):
                return field(q).q
        return None

    def constant(self, text: str) -> Element | None:
        q = self.smallest_field({text})
        return None if q is None else Element(q, self.values({text}, Domain(q))[text])

    def _element(self, text: str) -> Element | None:
        if isinstance(value := self._values.get(text), Element):
            return value
        if match := re.fullmatch(rf"Z\({_ORDER}\)", text):
            gf = field(int(match[1]) ** int(match[2] or 1))
            return Element(gf.q, gf.primitive)
        if (match := _GENERATOR.fullmatch(text)) and (domain := self.domain(match[1])) and domain.generator:
            return Element(domain.q, domain.generator)
        if match := re.fullmatch(r"(One|Zero|PrimitiveElement|PrimitiveRoot)\((.*)\)", text):
            if (domain := self.domain(match[2])) and domain.generator:
                gf = field(domain.q)
                if match[1] in ("One", "Zero") or gf.degree == 1 or domain.generator == gf.primitive:
                    return Element(gf.q, {"One": 1, "Zero": 0}.get(match[1], gf.primitive))
        elif (match := re.fullmatch(r"(.+?)[!(]([0-9]{1,18})\)?", text)) and (
            (domain := self.domain(match[1])) and domain.generator
        ):
            return Element(domain.q, int(match[2]) % field(domain.q).p)
        return None

    def values(self, cells: set[str], domain: Domain) -> dict[str, int]:
        """The element of the field that each cell stands for."""
        gf, values = field(domain.q), {}
        letters: set[str] = set()
        for cell in sorted(cells):
            total, term = 0, 0
            if not (factors := _factors(cell)):
                raise InputError(f"cannot read the entry {excerpt(cell.strip())}")
            for sign, base, exponent in factors:
                value = self._base(base, domain, letters)
                if value == 0 and exponent < 0:
                    raise InputError(f"the entry {excerpt(cell.strip())} divides by zero")
                if sign != "*":
                    total, term = gf.add(total, term), gf.neg(1) if sign == "-" else 1
                term = gf.mul(term, gf.power(value, exponent))
            values[cell] = gf.add(total, term)
        return values

    def _base(self, text: str, domain: Domain, letters: set[str]) -> int:
        gf = field(domain.q)
        if (number := self.integer(text)) is not None:
            if gf.degree > 1 and number >= gf.p:
                self._context.notice(f"integers in a matrix over {gf} are taken modulo {gf.p}")
            return number % gf.p
        if element := self._element(text):
            return embedded(element, gf.q)
        if text not in self._values and gf.degree > 1 and domain.generator:
            if re.fullmatch(r"z[2-8]", text) and gf.degree % int(text[1]) == 0:  # Sage's own names.
                return embedded(Element(gf.p ** int(text[1]), gf.p), gf.q)
            if _GENERATOR_NAME.fullmatch(text):
                letters.add(text)
                if len(letters) > 1:
                    raise InputError(f"both {' and '.join(sorted(letters))} name field elements; define them")
                self._assumed[text] = Element(gf.q, domain.generator)
                return domain.generator
        raise InputError(f"cannot tell which element of {gf} {excerpt(text)} is")


def _factors(cell: str) -> list[tuple[str, str, int]]:
    """A sum of products as (the sign before it, a base, its exponent); empty if it is nothing of the sort."""
    text = compact(cell)
    if len(text) > MAX_EXPRESSION:
        return []
    sign, position = ("-", 1) if text.startswith("-") else ("+", 0)
    factors = []
    while sign:
        if not (match := _FACTOR.match(text, position)):
            return []
        factors.append((sign, match[1], int(match[2] or 1)))
        sign, position = match[3], match.end()
    return factors
