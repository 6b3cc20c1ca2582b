"""Canonical forms, automorphism groups, equivalence, sifting and classification of linear codes."""

from typing import TYPE_CHECKING

from equicode.equivalence import automorphism_group, canonical_form, canonical_forms, find_equivalence
from equicode.errors import EquicodeError, FormatNotice, InputError, LimitReached, TimeLimitReached
from equicode.formats import read, write
from equicode.jobs.watching import Watch, watch
from equicode.objects.code import LinearCode
from equicode.objects.forms import FORM_VERSION, CanonicalForm
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.properties import (
    CodeInfo,
    has_distance,
    info,
    minimal_codewords,
    minimum_distance,
    minimum_weight_words,
    weight_distribution,
)
from equicode.random_codes import random_codes
from equicode.sifting import CodeClass, Count, count_classes, sift

if TYPE_CHECKING:
    from equicode.classification import CellCheck, Classification, ClassifiedCode, classify, lengthenings
else:

    def __getattr__(name: str) -> object:
        """Classification is imported on first use, which keeps the start of other commands short."""
        if name not in __all__:
            raise AttributeError(f"module 'equicode' has no attribute {name!r}")
        from equicode import classification

        return getattr(classification, name)

    def __dir__() -> list[str]:
        return __all__


__version__ = "0.1.0"

__all__ = [
    "FORM_VERSION",
    "CanonicalForm",
    "CellCheck",
    "Classification",
    "ClassifiedCode",
    "CodeClass",
    "CodeInfo",
    "CodeMap",
    "Count",
    "EquicodeError",
    "FormatNotice",
    "Group",
    "InputError",
    "LimitReached",
    "LinearCode",
    "TimeLimitReached",
    "Watch",
    "automorphism_group",
    "canonical_form",
    "canonical_forms",
    "classify",
    "count_classes",
    "find_equivalence",
    "has_distance",
    "info",
    "lengthenings",
    "minimal_codewords",
    "minimum_distance",
    "minimum_weight_words",
    "random_codes",
    "read",
    "sift",
    "watch",
    "weight_distribution",
    "write",
]
