"""The names under which other people's files hold the parts of an object."""

from __future__ import annotations

import re
from enum import Enum, auto

from equicode.formats.records.model import Record
from equicode.formats.records.values import plain_key


class Role(Enum):
    GENERATORS = auto()
    CHECKS = auto()
    STABILIZERS = auto()
    SHIFTS = auto()
    POLYNOMIAL = auto()
    BLOCKS = auto()
    INCIDENCES = auto()
    ADJACENCY = auto()
    TABLE = auto()
    # Data that is known to stand beside an object without being part of it.
    BESIDE = auto()


# Tried in order on the key in lower case, with one underscore between its words.
_ROLES = (
    (
        Role.BESIDE,
        r"logical|witness|coord|layout|locality|destab|distance|weight|provenance|colou?rs$|^tags$",
    ),
    (Role.BESIDE, r"^(?:l_?[xz]|[xz]_?(?:l|bar|log|ops?))\d*$|^(?:ddt|lat|bct)$|spectrum|automorph|^maps?$"),
    (Role.SHIFTS, r"base_?(?:matrix|graph)|exponent|shifts|prototype"),
    (Role.POLYNOMIAL, r"^(?:gen(?:erator)?|(?:parity_?)?check)_?pol|^[gh]_x_$"),
    (Role.STABILIZERS, r"stabili[sz]er|^stabs?$|pauli|isotropic|symplectic|^s$"),
    (Role.CHECKS, r"(?:^|_)(?:h|pcm)\d*(?:_|$)|parity_?check|check_?matri|^checks$|^supports$"),
    (Role.GENERATORS, r"(?:^|_)g\d*(?:_|$)|^gen(?:erators?)?_?(?:mat|rows|$)|^(?:basis|rows)$"),
    (Role.BLOCKS, r"^(?:blocks|lines|triples)$"),
    (Role.INCIDENCES, r"^incidence"),
    (Role.ADJACENCY, r"^adjacency_?(?:matrix)?$"),
    (Role.TABLE, r"s_?box|^(?:lut|table|truth_?table|look_?up_?table)$"),
)
# In the spelling of `plain_key`, with the surest first.
FIELD_KEYS = ("q", "field", "fieldsize", "fieldorder", "gf", "basefield", "alphabet", "alphabetsize")
LENGTH_KEYS = ("n", "length", "numqubits", "nqubits", "qubits", "blocklength")
POINT_KEYS = ("v", "points", "numpoints")
LIFT_KEYS = (
    "z",
    "zc",
    "lift",
    "lifting",
    "liftsize",
    "liftingsize",
    "liftingfactor",
    "expansionfactor",
    "circulantsize",
    "blocksize",
)
CAPTION_KEYS = ("type", "codetype", "matrixtype", "role", "form", "title", "description", "comment", "ring")

_X_KEY = re.compile(r"(?:^|_)(?:[hgs]|checks?|stabs?|pcm)?_?(x)(?:checks?|stab\w*)?\d*(?=_|$)")


def _words(key: str) -> str:
    return re.sub(r"[\W_]+", "_", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", "_", key[:100]).lower())


def role_of(key: str) -> Role | None:
    words = _words(key)
    return next((role for role, pattern in _ROLES if re.search(pattern, words)), None)


def css_pairs(record: Record) -> list[tuple[str, str]]:
    """The keys that differ only in an x and a z, like `hx` and `hz`, or `X_checks` and `Z_checks`."""
    spelt = {_words(key): key for key in record if role_of(key) is not Role.BESIDE}
    pairs = []
    for words, key in spelt.items():
        match = _X_KEY.search(words)
        if match and (partner := spelt.get(f"{words[: match.start(1)]}z{words[match.end(1) :]}")) is not None:
            pairs.append((key, partner))
    return pairs


def scalar(record: Record, names: tuple[str, ...]) -> int | float | str | None:
    """The number or text under the first of these names that has one."""
    values = {plain_key(key): value for key, value in record.items() if isinstance(value, int | float | str)}
    return next((values[name] for name in names if name in values), None)
