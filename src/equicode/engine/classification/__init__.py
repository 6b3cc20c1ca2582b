"""One code of each class with given parameters."""

from equicode.engine.classification.lengthening import lengthenings
from equicode.engine.classification.results import CellCheck, ClassifiedCode, CountTable
from equicode.engine.classification.run import Classification, classify

__all__ = ["CellCheck", "Classification", "ClassifiedCode", "CountTable", "classify", "lengthenings"]
