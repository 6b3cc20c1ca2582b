"""Lets pickles outlive the layout of the package. They name this module, so it never moves.

Objects, maps, groups and forms are pickled by the name of their class alone. Release 0.1.0 also named their
modules, so each of those is imported as an empty module that finds any class by its name. The slots of a
class are part of its pickles too: they keep their names, and a new slot must be allowed to be missing.
"""

import sys
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_FORMER_PACKAGES = ("equicode.classification", "equicode.objects", "equicode.reductions")
_FORMER_MODULES = (
    *_FORMER_PACKAGES,
    "equicode.equivalence",
    "equicode.jobs",
    "equicode.jobs.watching",
    "equicode.properties",
    "equicode.sifting",
    "equicode.store.catalog",
)
# The classes that pickles hold and that the package does not export.
_PRIVATE_CLASSES = {
    "Activity": "equicode.runtime.watching",
    "Added": "equicode.engine.catalog",
    "DeferredGroup": "equicode.engine.equivalence",
    "Distance": "equicode.kinds.code.distance",
    "Entries": "equicode.algebra.entries",
    "Match": "equicode.engine.catalog",
}
_RENAMED = {"ReducedForm": "CanonicalForm", "ReducedGroup": "Group"}

_modules: dict[str, str] = {}


@cache
def _find(name: str) -> type:
    name = _RENAMED.get(name, name)
    if name not in _modules:
        raise AttributeError(f"equicode has no {name!r}")
    found: type = getattr(import_module(_modules[name]), name)
    return found


def blank(name: str) -> object:
    """An instance of the class of that name, whose slots a pickle then fills."""
    return object.__new__(_find(name))


def build(name: str, *fields: object) -> object:
    return _find(name)(*fields)


@cache
def finds(cls: type) -> bool:
    """Whether the class is known by its name, unlike a subclass of the user's."""
    return cls.__module__.startswith("equicode.") and cls.__name__ in _modules


class _FormerModules:
    """Both finder and loader. It is asked last, so only for modules that do not exist."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in _FORMER_MODULES and name.rpartition(".")[0] not in _FORMER_PACKAGES:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _find


def install(public: dict[str, str]) -> None:
    """`public` gives the module of each name that the package exports."""
    _modules.update(public | _PRIVATE_CLASSES)
    sys.meta_path.append(_FormerModules())
