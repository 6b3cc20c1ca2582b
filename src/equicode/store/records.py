"""Objects as bytes, for the store and for other machines. The layout is part of the schema.

A linear code without colours is a zero byte, q - 1 in a byte, n, the number of rows and one more than the
length of the name (0 for none) in four bytes each, little-endian, then the name and the entries. Those take a
bit for q = 2 and a nibble up to q = 16, as one big-endian number, and otherwise a byte. Any other object is
its line of JSON.
"""

import struct

from equicode import _core
from equicode.kinds.base.objects import Object
from equicode.kinds.batches import Batch
from equicode.kinds.code import LinearCode

# The kind of an object, and q, n and k as far as it has them.
Parameters = tuple[str, int | None, int | None, int | None]

_HEAD = struct.Struct("<xBIII")
_DIGITS = b"0123456789abcdef"
_TO_DIGITS = bytes.maketrans(bytes(range(16)), _DIGITS)
_FROM_DIGITS = bytes.maketrans(_DIGITS, bytes(range(16)))


def encode_code(q: int, n: int, entries: bytes, name: bytes | None) -> bytes:
    packed = entries
    if q <= 16 and entries:
        bits = 1 if q == 2 else 4
        packed = int(entries.translate(_TO_DIGITS), 1 << bits).to_bytes(-(-len(entries) * bits // 8))
    return (
        _HEAD.pack(q - 1, n, len(entries) // n, 0 if name is None else len(name) + 1) + (name or b"") + packed
    )


def encode(source: Object) -> bytes:
    if isinstance(source, LinearCode) and source.colors is None:
        name = None if source.name is None else source.name.encode(errors="replace")
        return encode_code(source.q, source.n, source.entries, name)
    from equicode.formats.records import jsonl

    return jsonl.render(source).encode()


def parameters(source: Object) -> Parameters:
    return source.kind, getattr(source, "q", None), getattr(source, "n", None), getattr(source, "k", None)


def decode(record: bytes) -> Object:
    if record[0]:
        from equicode.formats.records import jsonl

        found: Object = jsonl.parse(record)
        return found
    top, n, rows, name_size = _HEAD.unpack_from(record)
    start = _HEAD.size + max(name_size - 1, 0)
    name, entries = record[_HEAD.size : start].decode(errors="replace"), record[start:]
    if top < 16 and rows:
        digits = format(int.from_bytes(entries), f"0{rows * n}{'b' if top == 1 else 'x'}")
        entries = digits.encode().translate(_FROM_DIGITS)
    return LinearCode.from_bytes(entries, top + 1, n, name=name if name_size else None)


def of_batch(batch: Batch) -> list[bytes]:
    if not (batch.is_scanned_codes and isinstance(batch.native, _core.CodeBatch)):
        return [encode(batch[i]) for i in range(len(batch))]
    return [
        encode_code(q, n, entries, name or None)
        for q, n, entries, name in map(batch.native.code, range(len(batch)))
    ]


def parameters_in_batch(batch: Batch, index: int, form: bytes) -> Parameters:
    """Those of a scanned code are read from its form, which is quicker than building it."""
    return ("code", *_core.form_parameters(form)) if batch.is_scanned_codes else parameters(batch[index])


def parameters_of_record(record: bytes, form: bytes) -> Parameters:
    return parameters(decode(record)) if record[0] else ("code", *_core.form_parameters(form))
