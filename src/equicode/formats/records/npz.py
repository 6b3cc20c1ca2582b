"""The .npz archives of NumPy and SciPy: named arrays, of which only those that are wanted are unpacked."""

from __future__ import annotations

import math
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import partial

from equicode.algebra.entries import Entries
from equicode.errors import InputError, LimitReached
from equicode.formats.context import ReadContext, excerpt
from equicode.formats.records import npy
from equicode.formats.records.interpretation import objects_of_document
from equicode.formats.records.model import Array, Record
from equicode.formats.streams import seekable
from equicode.kinds.base.objects import Object

# Numbers, texts and lists are read before it is known whether they are wanted, up to this many bytes in all.
_MAX_SMALL_BYTES = 1 << 22
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError, OverflowError)


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the archive. The names of the arrays are the keys of a record."""
    with seekable(blocks) as file, context.at_line(None):
        try:
            with zipfile.ZipFile(file) as archive:
                yield from objects_of_document(_record(archive), context, None)
        except (InputError, LimitReached):
            raise
        except _DAMAGE as error:
            raise InputError(f"this binary data is a damaged archive ({error})") from None


def _record(archive: zipfile.ZipFile) -> Record:
    record: Record = {}
    spare = _MAX_SMALL_BYTES
    for member in archive.infolist():
        if not member.filename.endswith(".npy"):
            raise InputError(
                f"this archive holds {excerpt(member.filename)}, which is no NumPy array; unpack it"
            )
        # The other methods of zip files unpack without a bound on their memory.
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the archive is encrypted, or compressed by another method than NumPy's")
        with archive.open(member) as file:
            header = npy.read_header(file.read(8), file.read)
            size = math.prod(header.shape) * header.dtype.itemsize if header.dtype else math.inf
            key = member.filename.removesuffix(".npy")
            if len(header.shape) < 2 and size <= spare:
                record[key] = npy.small_value(header, file.read)
                spare -= int(size)
            else:
                record[key] = Array(header.shape, partial(_matrices, archive, member))
    return record


def _matrices(archive: zipfile.ZipFile, member: zipfile.ZipInfo, context: ReadContext) -> Iterator[Entries]:
    with archive.open(member) as file:
        yield from npy.matrices(npy.read_header(file.read(8), file.read), file.read, context)
