"""The packages that only one option or one format needs."""

from importlib import import_module
from typing import Any

from equicode.errors import InputError


def import_extra(module: str, purpose: str, extra: str) -> Any:
    """The module, or an error that names the extra which installs it."""
    try:
        return import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise InputError(f"{purpose} needs the extra '{extra}': pip install {package}") from None
