"""Gives a store the forms of this version."""

from itertools import chain, tee

from equicode.engine.equivalence import canonical_forms
from equicode.errors import StoreError
from equicode.kinds.base.forms import FORM_VERSION
from equicode.store import records
from equicode.store.classes import Classes, checksum_of, digest_of
from equicode.store.database import Database


def form_version(database: Database) -> int:
    version = database.setting("form_version")
    if not isinstance(version, int):
        raise database.damaged("its form version is no number")
    if version > FORM_VERSION:
        raise StoreError(f"the store has form version {version}, and needs a newer equicode", database.path)
    return version


def rekey(database: Database) -> None:
    """In one transaction. Classes keep their numbers, so all that refers to them stays true."""
    with database.writing():
        if form_version(database) == FORM_VERSION:
            return
        rows, sources = tee(chain.from_iterable(Classes(database).pages()))
        objects = (records.decode(row.record) for row in sources)
        forms = canonical_forms(objects, database.setting("equivalence"), method=database.setting("method"))
        for row, found in zip(rows, forms, strict=True):
            form, hex_order = found._form, f"{found.order:x}"
            database.execute(
                "UPDATE classes SET digest = ?, form = ?, hex_order = ?, checksum = ? WHERE id = ?",
                [digest_of(form), form, hex_order, checksum_of(form, hex_order, row.record), row.id],
            )
        database.execute("UPDATE meta SET value = ? WHERE name = 'form_version'", [FORM_VERSION])
