"""One code of each class with given parameters."""

from equicode.classification.lengthening import lengthenings
from equicode.classification.results import CellCheck, ClassifiedCode
from equicode.classification.run import Classification, classify

__all__ = ["CellCheck", "Classification", "ClassifiedCode", "classify", "lengthenings"]
