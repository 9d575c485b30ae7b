"""Several independent hazards in one risk curve."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcity.errors import InputError, warn
from riskcity.methods.arguments import Floats, number, numbers, plain
from riskcity.methods.risk_curve import RiskCurve


@dataclass(frozen=True)
class CombinedCurve:
    """How often one event, of whichever kind, reaches each loss. `combine` makes one."""

    curves: tuple[RiskCurve, ...]
    events: tuple[tuple[float, float], ...]

    @property
    def losses(self) -> Floats:
        """Every loss at which the curve has a corner or a step."""
        of_events = [loss for _, loss in self.events]
        return np.unique(np.concatenate([of_events, *(curve.losses for curve in self.curves)]))

    def frequency(self, loss: ArrayLike) -> Any:
        """Events a year with this loss or more: the hazards' frequencies, added at equal loss."""
        levels = numbers(loss, "loss")
        from_curves = sum(_frequency(curve, levels) for curve in self.curves)
        return plain(from_curves + sum(f * (size >= levels) for f, size in self.events))

    def aal(self) -> float:
        """The average annual loss. Unlike curves, the averages of hazards simply add up."""
        return sum(c.aal() for c in self.curves) + sum(f * loss for f, loss in self.events)

    def loss_at(self, return_period: float) -> float:
        """The largest loss that is reached once in `return_period` years."""
        low, high = self.losses[[0, -1]]
        rarest = min([*(c.probabilities[-1] for c in self.curves), *(f for f, _ in self.events)])
        mend = "The curve does not extrapolate: add a scenario."
        years = number(return_period, "return_period", 1 / self.frequency(low), 1 / rarest, mend)
        if ended := [c.return_periods[-1] for c in self.curves if c.return_periods[-1] < years]:
            warn(f"One curve ends at {min(ended):g} years, so the true loss may be larger.")
        for _ in range(60):  # halve the range each time; the curve has steps, so no formula will do
            middle = (low + high) / 2
            reached = self.frequency(middle) * years >= 1 - 1e-12
            low, high = (middle, high) if reached else (low, middle)
        return float(high)


def combine(*curves: RiskCurve, events: Iterable[tuple[float, float]] = ()) -> CombinedCurve:
    """One curve for hazards that strike independently, all with losses in the same unit.

    Each of `curves` is read as `RiskCurve.aal()` reads it: straight between its scenarios, with
    the tail held. `events` are separate accidents, as pairs of (frequency a year, loss).

    >>> both = combine(RiskCurve([10, 100], [5, 50]), RiskCurve([50, 100], [5, 50]))
    >>> round(both.frequency(5), 3), round(both.loss_at(50), 3), round(both.aal(), 3)
    (0.12, 50.0, 3.75)
    """
    pairs = numbers(list(events), "events")
    if pairs.size and (pairs.shape[1:] != (2,) or not pairs[:, 0].all()):
        raise InputError(
            "events must be pairs of (frequency a year, loss), with frequency above 0."
        )
    if not curves and not pairs.size:
        raise InputError("There is nothing to combine. Give at least one curve or event.")
    for i, curve in enumerate(curves, start=1):
        if not isinstance(curve, RiskCurve):
            raise InputError(f"Argument {i} is not a RiskCurve. Call combine(first, second, ...).")
        if (np.diff(curve.losses) < 0).any():
            raise InputError(
                f"The losses of curve {i} fall as events get rarer. Correct them first."
            )
    return CombinedCurve(curves, tuple((float(f), float(loss)) for f, loss in pairs))


def _frequency(curve: RiskCurve, loss: Floats) -> Floats:
    # Read from the rare end, so that where scenarios share a loss the most frequent one counts.
    return np.interp(-loss, -curve.losses[::-1], curve.probabilities[::-1], left=0)
