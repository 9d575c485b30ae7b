"""Two S-shaped curves from 0 to 1, and how each is fitted to observations."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares
from scipy.special import expit, xlogy

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, fractions, numbers, plain

FLAT = "The damage does not rise with the intensity, so no S-shaped curve fits."
STEP = "The damage jumps from none to all, so the data cannot tell how steep the curve is."


@dataclass(frozen=True)
class Weibull:
    """The vulnerability curve V = 1 − exp(−(intensity / a) ** b).

    `a` is the intensity at which 63 % is lost. `b` has no unit, and makes the curve steeper.

    >>> round(Weibull(a=2, b=3)(1), 4)
    0.1175
    """

    a: float
    b: float

    def __call__(self, intensity: ArrayLike) -> Any:
        return plain(_weibull(numbers(intensity, "intensity"), self.a, self.b))


def fit_weibull(intensity: Floats, loss: Floats) -> Weibull:
    """The curve with the least sum of squared misses."""
    if len(np.unique(intensity[intensity > 0])) < 3:
        raise InputError("A curve needs houses at three or more different intensities above 0.")
    if np.ptp(loss) == 0 or np.cov(intensity, loss)[0, 1] <= 0:
        raise InputError(FLAT)
    if len(np.unique(intensity[(loss > 0) & (loss < 1) & (intensity > 0)])) < 2:
        raise InputError(STEP)
    # Searching among the logarithms keeps a and b above 0, and works in any unit.
    start = np.log([np.average(intensity, weights=loss), 2])
    fit = least_squares(
        lambda logs: _weibull(intensity, *np.exp(logs)) - loss, start, bounds=(start - 9, start + 4)
    )
    a, b = map(float, np.exp(fit.x))
    if b < 0.1 or a > 100 * intensity.max():
        raise InputError(FLAT)
    if b > 100:
        raise InputError(STEP)
    return Weibull(a, b)


def fit_logistic(
    intensity: ArrayLike, share: ArrayLike, counts: Floats | None = None
) -> tuple[float, float]:
    """The median and the slope of a logistic curve through the `share` damaged at each intensity.

    With the `counts` behind the shares the fit is by maximum likelihood, and without them by
    least squares.

    >>> np.round(fit_logistic([1, 2, 3], [0.1, 0.5, 0.9]), 3).tolist()
    [2.0, 2.197]
    """
    x, y = numbers(intensity, "intensity"), fractions(share, "share")
    if not (y > 0).any() or not (y < 1).any():
        raise InputError(f"{'Every' if y.any() else 'No'} house has that much damage.")
    if len(x) < 2 or np.cov(x, y, aweights=counts)[0, 1] <= 0:
        raise InputError(FLAT)
    if x[y < 1].max() <= x[y > 0].min():
        raise InputError(STEP)
    z = (x - x.mean()) / x.std()

    def misses(line: Floats) -> Floats:
        p = expit(line[0] + line[1] * z).clip(1e-15, 1 - 1e-15)
        if counts is None:
            return np.asarray(p - y)
        # The least sum of these squares is the greatest likelihood.
        deviance = xlogy(y, y / p) + xlogy(1 - y, (1 - y) / (1 - p))
        return np.asarray(np.sign(p - y) * np.sqrt(2 * counts * deviance.clip(0)))

    height, slope = least_squares(misses, [0, 1], ftol=1e-12).x
    if slope < 1e-3:
        raise InputError(FLAT)
    return float(x.mean() - height / slope * x.std()), float(slope / x.std())


def _weibull(intensity: Floats, a: float, b: float) -> Floats:
    with np.errstate(over="ignore"):
        return 1 - np.exp(-((intensity / a) ** b))
