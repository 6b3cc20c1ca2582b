"""How the languages differ to a reader that follows their brackets."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

DOUBLE_QUOTED = r'"(?:[^"\\]|\\.)*+"?'
SINGLE_QUOTED = r"'(?:[^'\\]|\\.)*+'"


class Language(NamedTuple):
    """The module of each system has one of these."""

    line_comment: str  # A pattern for what starts it.
    block_comments: tuple[tuple[str, str], ...] = ()  # What opens one, and what closes it.
    string: str = DOUBLE_QUOTED
    # Turns a line without its comments into the spelling of Sage. A backslash at its end joins the next line.
    rewrite: Callable[[str], str] | None = None
    # Whether [1 0; 0 1] is a matrix, in which a line break ends a row too.
    has_spaced_rows: bool = False
    # Whether in such brackets commas make a plain list, as in Julia, and do not only stand for spaces.
    has_comma_lists: bool = False
    # Whether = names an argument inside brackets.
    has_keyword_arguments: bool = False
    # Whether a lone size in matrix(F, 2, [...]) counts the rows, and not the columns.
    lone_size_is_height: bool = False
    # Whether any word may be followed by angle brackets, as in LinearCode<...>.
    has_angle_brackets: bool = False
    # Whether the text may hold what GAP's Display prints.
    has_displays: bool = False


PYTHON = Language(
    "#",
    (('"""', '"""'), ("'''", "'''")),
    f"{DOUBLE_QUOTED}|{SINGLE_QUOTED}",
    has_keyword_arguments=True,
    lone_size_is_height=True,
)
