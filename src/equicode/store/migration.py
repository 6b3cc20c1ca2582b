"""The form version of a store, and copies under another one."""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

from equicode import _core
from equicode.errors import StoreError
from equicode.kinds.base.forms import key_of
from equicode.runtime.chance import Qualified
from equicode.store.classes import Classes, Relabel
from equicode.store.database import Database
from equicode.store.drafts import drafting


class _KeyChange(NamedTuple):
    number: int
    old_key: str
    key: str


class KeyChange(Qualified, _KeyChange):
    """A class whose key an upgrade changed."""


def form_version_of(database: Database) -> int:
    version = database.setting("form_version")
    if not isinstance(version, int) or version < 1:
        raise database.damaged("its form version is no positive number")
    if version > _core.FORM_VERSION:
        raise StoreError(f"the store has form version {version}, and needs a newer equicode", database.path)
    return version


def write_upgraded(source: Database, path: str, version: int, relabel: Relabel) -> list[KeyChange]:
    """The copy appears whole or not at all. Only forms change in it, so it keeps all jobs and siftings."""
    try:
        with drafting(path) as draft:
            source.check_pages()
            source.copy_to(draft)
            with closing(Database(path, None, draft=draft)) as copy:
                return _replace_forms(source, copy, version, relabel)
    except FileExistsError as error:
        raise StoreError("this file exists, and an upgrade replaces nothing", error.filename) from None


def _replace_forms(source: Database, copy: Database, version: int, relabel: Relabel) -> list[KeyChange]:
    classes, changes = Classes(copy), list[KeyChange]()
    with copy.writing():
        # Classes are read from the source, so that damage is reported there. It may have grown by now.
        count = len(classes)
        for page in Classes(source).pages():
            if not (rows := [row for row in page if row.id <= count]):
                break
            changed = [(old, new) for old, new in zip(rows, relabel(rows), strict=True) if old != new]
            classes.replace_forms([new for _, new in changed])
            changes += [
                KeyChange(old.id, key_of(old.form), key_of(new.form))._resting_on(new.error_bound)
                for old, new in changed
                if old.form != new.form
            ]
        copy.execute("UPDATE meta SET value = ? WHERE name = 'form_version'", [version])
    return changes
