"""Reading and writing files of codes."""

from equicode.formats.reading import read
from equicode.formats.registry import READABLE_FORMATS, WRITABLE_FORMATS
from equicode.formats.writing import export, write

__all__ = ["READABLE_FORMATS", "WRITABLE_FORMATS", "export", "read", "write"]
