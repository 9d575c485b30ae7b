"""The risk curve (loss exceedance curve), and the two figures read from it: PML and AAL."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError, warn
from riskcity.methods.arguments import Floats, number, numbers, one_of, paired, periods, plain

RULES = ("linear", "log")


class RiskCurve:
    """The losses that are reached or exceeded once in each of some return periods (years).

    Scenarios may come in any order. Losses may be in any unit (money, buildings, people), and
    results come back in that unit.

    >>> curve = RiskCurve(return_periods=[10, 50, 100], losses=[25, 50, 75])
    >>> curve.loss_at(50)
    50.0
    >>> round(curve.aal(), 3), round(curve.aal(beyond="drop"), 3), round(curve.aal(rule="log"), 3)
    (4.375, 3.625, 4.103)
    """

    def __init__(self, return_periods: ArrayLike, losses: ArrayLike) -> None:
        years, amounts = periods(return_periods, "return_periods"), numbers(losses, "losses")
        paired(return_periods=years, losses=amounts)
        if len(years) == 0:
            raise InputError("A risk curve needs at least one return period and its loss.")
        order = np.argsort(years)
        self.return_periods: Floats = years[order]
        self.losses: Floats = amounts[order]
        _check_sequence(self.return_periods, self.losses)

    @property
    def probabilities(self) -> Floats:
        """The annual probability that each loss is reached or exceeded: 1 / T."""
        return 1 / self.return_periods

    def loss_at(self, return_period: ArrayLike, rule: str = "linear") -> Any:
        """The probable maximum loss (PML) for a return period in years.

        Between scenarios, `rule` works as in `aal`. Outside them the curve knows nothing, so
        asking there is an error.
        """
        one_of(rule, "rule", RULES)
        first, last = self.return_periods[[0, -1]]
        mend = "The curve does not extrapolate: add a scenario, or use fit_risk_curve."
        years = numbers(return_period, "return_period", first, last, mend)
        if rule == "log":
            return plain(np.interp(np.log(years), np.log(self.return_periods), self.losses))
        return plain(np.interp(1 / years, self.probabilities[::-1], self.losses[::-1]))

    def aal(self, rule: str = "linear", beyond: str = "hold", start: float | None = None) -> float:
        """The average annual loss: the area under the curve, in the unit of the losses per year.

        The scenarios leave three things open, and each argument settles one.

        rule:   between scenarios, loss is "linear" in probability or in its "log".
        beyond: "hold" the rarest loss down to probability 0, or "drop" that tail.
        start:  the return period at which loss is zero. None counts nothing that is more
                frequent than the first scenario.
        """
        return self._area(self.losses, rule, beyond, start)

    def aal_weights(
        self, rule: str = "linear", beyond: str = "hold", start: float | None = None
    ) -> Floats:
        """What a unit of loss in each scenario adds to the AAL, per year.

        The area is a weighted sum of the losses, so these weights give the AAL of any number of
        assets in one product.

        >>> RiskCurve([10, 50, 100], [25, 50, 75]).aal_weights().round(3).tolist()
        [0.04, 0.045, 0.015]
        """
        unit_losses = np.eye(len(self.losses))
        return np.array([self._area(loss, rule, beyond, start) for loss in unit_losses])

    def _area(self, loss: Floats, rule: str, beyond: str, start: float | None) -> float:
        one_of(rule, "rule", RULES)
        one_of(beyond, "beyond", ("hold", "drop"))
        p = self.probabilities
        if start is not None:
            first = self.return_periods[0]
            start = number(start, "start", 1, first, "Loss starts before the first scenario.")
            if start < first:
                p, loss = np.append(1 / start, p), np.append(0, loss)
        if len(p) == 1 and beyond == "drop":
            raise InputError('One scenario has no area without its tail. Use beyond="hold".')

        height = p[:-1] - p[1:]
        if rule == "linear":
            bands = height * (loss[:-1] + loss[1:]) / 2
        else:  # the integral of a + b ln(p) across each band
            slope = np.diff(loss) / np.log(p[:-1] / p[1:])
            bands = p[:-1] * loss[:-1] - p[1:] * loss[1:] + slope * height
        tail = p[-1] * loss[-1] if beyond == "hold" else 0
        return float(bands.sum() + tail)

    def table(self) -> pd.DataFrame:
        """The scenarios, from frequent to rare."""
        columns = {"probability": self.probabilities, "loss": self.losses}
        return pd.DataFrame(columns, index=pd.Index(self.return_periods, name="return_period"))

    def __repr__(self) -> str:
        return f"RiskCurve({self.return_periods.tolist()}, {self.losses.tolist()})"


def _check_sequence(years: Floats, losses: Floats) -> None:
    """Refuse a repeated return period, and question a loss that falls as events get rarer."""
    repeated = years[1:][np.diff(1 / years) == 0]
    if repeated.size:
        raise InputError(
            f"The return period {repeated[0]:g} appears more than once. Give one loss for each: "
            "if the rows are parts of one scenario, add their losses first."
        )
    falls = np.flatnonzero(np.diff(losses) < 0)
    if falls.size:
        i = falls[0]
        warn(
            f"The loss falls from {losses[i]:,.10g} at {years[i]:g} years to "
            f"{losses[i + 1]:,.10g} at {years[i + 1]:g} years, but a rarer event should cost at "
            "least as much. Check that the return periods are not reversed, and that they say "
            "how often a loss is exceeded rather than how often one event occurs."
        )
