"""The form version of a store, and copies under another one."""

from __future__ import annotations

import os
from contextlib import closing
from tempfile import TemporaryDirectory
from typing import NamedTuple

from equicode import _core
from equicode.errors import StoreError
from equicode.kinds.base.forms import key_of
from equicode.store.classes import Classes, Relabel
from equicode.store.database import Database


class KeyChange(NamedTuple):
    """A class whose key an upgrade changed."""

    number: int
    old_key: str
    key: str


def form_version_of(database: Database) -> int:
    version = database.setting("form_version")
    if not isinstance(version, int) or version < 1:
        raise database.damaged("its form version is no positive number")
    if version > _core.FORM_VERSION:
        raise StoreError(f"the store has form version {version}, and needs a newer equicode", database.path)
    return version


def write_upgraded(source: Database, path: str, version: int, relabel: Relabel) -> list[KeyChange]:
    """The copy appears whole or not at all. Only forms change in it, so it keeps all jobs and siftings."""
    _require_absent(path)
    source.check_pages()
    try:
        folder = TemporaryDirectory(prefix=".equicode-", dir=os.path.dirname(path) or ".")
    except OSError as error:
        raise StoreError(f"cannot write the store: {error.strerror}", path) from None
    with folder:
        draft = os.path.join(folder.name, "store")
        source.copy_to(draft)
        with closing(Database(draft, None)) as copy:
            copy.path = path  # For messages.
            changes = _replace_forms(source, copy, version, relabel)
        _require_absent(path)
        os.replace(draft, path)
    return changes


def _require_absent(path: str) -> None:
    """SQLite would apply a journal that an earlier store of this name left to the new one."""
    for name in path, f"{path}-journal":
        if os.path.lexists(name):
            raise StoreError("this file exists, and an upgrade replaces nothing", name)


def _replace_forms(source: Database, copy: Database, version: int, relabel: Relabel) -> list[KeyChange]:
    classes, changes = Classes(copy), list[KeyChange]()
    with copy.writing():
        # Classes are read from the source, so that damage is reported there. It may have grown by now.
        for rows in Classes(source).pages("id <= ?", [len(classes)]):
            changed = [(old, new) for old, new in zip(rows, relabel(rows), strict=True) if old != new]
            classes.replace_forms([new for _, new in changed])
            changes += [KeyChange(old.id, key_of(old.form), key_of(new.form)) for old, new in changed]
        copy.execute("UPDATE meta SET value = ? WHERE name = 'form_version'", [version])
    return changes
