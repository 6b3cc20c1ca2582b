"""JSON values as blobs. zlib's checksum notices damage."""

import json
import zlib
from typing import Any

from equicode.store.database import Database


def pack(value: object) -> bytes:
    return zlib.compress(json.dumps(value, separators=(",", ":")).encode(), 1)


def unpack(database: Database, blob: bytes) -> Any:
    try:
        return json.loads(zlib.decompress(blob))
    except (zlib.error, TypeError, ValueError):
        raise database.damaged("the state of a job fails its checksum") from None
