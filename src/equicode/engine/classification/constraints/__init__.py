"""The table of constraints: what a classified code must satisfy, apart from its length and dimension."""

from collections.abc import Mapping

from equicode.engine.classification.constraints.base import Constraint, Constraints
from equicode.engine.classification.constraints.dual_distance import DualDistance
from equicode.engine.classification.constraints.multiplicity import Multiplicity
from equicode.engine.classification.constraints.orthogonality import Orthogonality
from equicode.engine.classification.constraints.weights import Weights

# They are built in this order, so each may read or tighten those before it.
CONSTRAINTS: tuple[type[Constraint], ...] = (
    Weights,
    DualDistance,
    Multiplicity,
    Orthogonality,
)
OPTIONS = {option.name: option for constraint in CONSTRAINTS for option in constraint.OPTIONS}


def constraints_of(q: int, arguments: Mapping[str, object], **further: object) -> Constraints:
    """From those of the `arguments` that are options of constraints. All `further` ones must be."""
    for name in sorted(further.keys() - OPTIONS.keys()):
        raise TypeError(f"unexpected keyword argument {name!r}; the constraints are {', '.join(OPTIONS)}")
    given = {**arguments, **further}
    return Constraints(
        q, CONSTRAINTS, {name: given.get(name, option.default) for name, option in OPTIONS.items()}
    )
