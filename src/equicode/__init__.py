"""Canonical forms, automorphism groups, equivalence and sifting of linear codes."""

from equicode.equivalence import automorphism_group, canonical_form, canonical_forms, find_equivalence
from equicode.errors import EquicodeError, FormatNotice, InputError, LimitReached, TimeLimitReached
from equicode.formats import read, write
from equicode.objects.code import LinearCode
from equicode.objects.forms import FORM_VERSION, CanonicalForm
from equicode.objects.group import Group
from equicode.objects.maps import CodeMap
from equicode.properties import (
    CodeInfo,
    has_distance,
    info,
    minimum_distance,
    minimum_weight_words,
    weight_distribution,
)
from equicode.random_codes import random_codes
from equicode.sifting import CodeClass, Count, count_classes, sift

__version__ = "0.1.0"

__all__ = [
    "FORM_VERSION",
    "CanonicalForm",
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
    "automorphism_group",
    "canonical_form",
    "canonical_forms",
    "count_classes",
    "find_equivalence",
    "has_distance",
    "info",
    "minimum_distance",
    "minimum_weight_words",
    "random_codes",
    "read",
    "sift",
    "weight_distribution",
    "write",
]
