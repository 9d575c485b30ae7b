"""Comparing an exposed group with a control group: relative risk and the odds ratio."""

from dataclasses import dataclass
from math import exp, sqrt
from statistics import NormalDist

from riskcity.errors import InputError
from riskcity.methods.arguments import number

Z_95 = NormalDist().inv_cdf(0.975)  # 1.96 standard errors either side hold 95 %


@dataclass(frozen=True)
class Ratio:
    """A ratio found in a sample, with the ends of its 95 % confidence interval. No unit."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.value:.3g} (95 % interval {self.low:.3g} to {self.high:.3g})"


def relative_risk(
    exposed_cases: float, exposed_others: float, control_cases: float, control_others: float
) -> Ratio:
    """The share of cases among the exposed, divided by the share among the controls.

    All four arguments count people. "Others" are the people who did *not* become cases: they are
    not the size of the group.

    >>> print(relative_risk(16, 112, 24, 232))
    1.33 (95 % interval 0.735 to 2.42)
    """
    a, c = _above_zero(exposed_cases=exposed_cases, control_cases=control_cases)
    b, d = number(exposed_others, "exposed_others"), number(control_others, "control_others")
    ratio = (a / (a + b)) / (c / (c + d))
    return _with_interval(ratio, log_error=sqrt(1 / a - 1 / (a + b) + (1 / c - 1 / (c + d))))


def odds_ratio(
    exposed_cases: float, exposed_others: float, control_cases: float, control_others: float
) -> Ratio:
    """The odds (cases per non-case) among the exposed, divided by the odds among the controls.

    The arguments are the same four counts of people as for `relative_risk`.

    >>> print(odds_ratio(300, 1000, 3, 1000))
    100 (95 % interval 32 to 313)
    """
    a, b = _above_zero(exposed_cases=exposed_cases, exposed_others=exposed_others)
    c, d = _above_zero(control_cases=control_cases, control_others=control_others)
    return _with_interval((a / b) / (c / d), log_error=sqrt(1 / a + 1 / b + 1 / c + 1 / d))


def _with_interval(ratio: float, log_error: float) -> Ratio:
    """The logarithm of a ratio is close to normal, so the interval is a factor either side."""
    factor = exp(Z_95 * log_error)
    return Ratio(ratio, low=ratio / factor, high=ratio * factor)


def _above_zero(**counts: float) -> list[float]:
    checked = {name: number(count, name) for name, count in counts.items()}
    for name, count in checked.items():
        if count == 0:
            raise InputError(
                f"{name} is 0, so the ratio or its interval does not exist. "
                "A common remedy is to add 0.5 to all four counts, and to say that you did."
            )
    return list(checked.values())
