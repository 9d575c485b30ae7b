"""A smooth function through the points of a risk curve, and the area under that function."""

from dataclasses import dataclass
from math import exp, inf, log
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from riskcity.errors import InputError
from riskcity.methods.arguments import number, one_of, periods, plain
from riskcity.methods.risk_curve import RiskCurve


@dataclass(frozen=True)
class FittedCurve:
    """Loss as a function of the return period T: a + b ln(T) ("log") or a × T ** b ("power")."""

    shape: str
    a: float
    b: float

    def loss_at(self, return_period: ArrayLike) -> Any:
        """The fitted loss, never below zero. Unlike a `RiskCurve`, this extrapolates."""
        years = periods(return_period, "return_period")
        loss = self.a + self.b * np.log(years) if self.shape == "log" else self.a * years**self.b
        return plain(np.maximum(loss, 0))

    def aal(self, first: float, last: float = inf) -> float:
        """The area under the function between two return periods, as a loss per year.

        A power law with b of 1 or more has an infinite tail, and then the result is `inf`.
        """
        first = number(first, "first", low=1)
        last = inf if last == inf else number(last, "last", low=first)
        if self.shape == "power":
            if last == inf:
                return inf if self.b >= 1 else self.a * float(first ** (self.b - 1)) / (1 - self.b)
            span = log(last / first)  # exprel(x) is (e**x - 1) / x, and stays exact when b is 1
            return float(self.a * first ** (self.b - 1) * span * exprel((self.b - 1) * span))

        def area_beyond(years: float) -> float:
            if years == inf:
                return 0.0
            if self.a + self.b * log(years) < 0:  # count from where the loss rises above zero
                years = exp(-self.a / self.b)
            return (self.a + self.b * log(years) + self.b) / years

        return area_beyond(first) - area_beyond(last)


def fit_risk_curve(curve: RiskCurve, shape: str = "log") -> FittedCurve:
    """Fit a function to the scenarios by least squares, as a spreadsheet's trend line does.

    "log" is a straight line of loss against ln(T); "power" is one of ln(loss) against ln(T).

    >>> fitted = fit_risk_curve(RiskCurve([10, 100, 1000], [20, 40, 60]))
    >>> round(fitted.loss_at(10_000)), round(fitted.aal(first=10), 3)
    (80, 2.869)
    """
    one_of(shape, "shape", ("log", "power"))
    if len(curve.losses) < 2:
        raise InputError("Fitting a function needs at least two scenarios.")
    if shape == "power" and curve.losses.min() == 0:
        raise InputError('A power law cannot pass through a loss of 0. Use shape="log".')
    heights = curve.losses if shape == "log" else np.log(curve.losses)
    slope, intercept = np.polyfit(np.log(curve.return_periods), heights, deg=1)
    if slope <= 0 or np.ptp(heights) == 0:
        raise InputError("The losses do not rise with the return period, so no risk curve fits.")
    return FittedCurve(shape, float(intercept) if shape == "log" else exp(intercept), float(slope))
