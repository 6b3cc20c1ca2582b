"""Linear codes: the object, its maps, its reduction, its properties, and ways to build one."""

from equicode.kinds.code.linear import LinearCode
from equicode.kinds.code.maps import CodeMap
from equicode.kinds.code.reduction import CodeReduction

__all__ = ["CodeMap", "CodeReduction", "LinearCode"]
