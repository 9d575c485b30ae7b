"""How safe is safe enough? Limit lines for F-N curves, and the cheapest height for a levee."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import number, numbers, plain
from riskcity.methods.cost_benefit import discount_rate
from riskcity.methods.fn_curve import FNCurve


@dataclass(frozen=True)
class LimitLine:
    """The rule that F(N) stays below `c` / N ** `slope` events a year.

    >>> LimitLine(c=1e-3, slope=2).excess(FNCurve([10], [2e-5]))
    2.0
    """

    c: float
    slope: float

    def __post_init__(self) -> None:
        number(self.c, "c", low=1e-30)
        number(self.slope, "slope", high=10, mend="Give the steepness without a minus sign.")

    def frequency(self, n: ArrayLike) -> Any:
        """The most events a year with `n` or more deaths that the rule allows."""
        return plain(self.c / numbers(n, "n", low=1) ** self.slope)

    def excess(self, curve: FNCurve) -> float:
        """How many times too frequent the curve is at its worst point. Up to 1, it passes."""
        tolls = curve.fatalities[curve.fatalities >= 1]
        return float(np.max(curve.frequency(tolls) / self.frequency(tolls), initial=0))


class Levee(NamedTuple):
    """A levee's `height` in metres, and the annual `probability` that it is overtopped."""

    height: float
    probability: float


def optimal_levee(a: float, b: float, cost_per_metre: float, damage: float, rate: float) -> Levee:
    """Van Dantzig's levee, whose building cost plus discounted damage is least.

    Water passes a level h with annual probability exp(−(h − a) / b), all in metres. Each time it
    costs `damage`, in the unit of `cost_per_metre`. The fixed cost of building plays no part, so
    check as well that the levee beats having none.

    >>> [round(x, 3) for x in optimal_levee(a=2, b=0.5, cost_per_metre=10, damage=200, rate=0.04)]
    [5.454, 0.001]
    """
    factors = {"b": b, "cost_per_metre": cost_per_metre, "damage": damage, "rate": rate}
    for name, value in factors.items():
        if number(value, name) == 0:
            raise InputError(f"{name} must be more than 0.")
    probability = cost_per_metre * b * discount_rate(rate) / damage
    if probability >= 1:
        raise InputError(
            "At this cost no levee pays. Are the cost and the damage in the same unit?"
        )
    return Levee(float(number(a, "a", -np.inf) - b * np.log(probability)), probability)
