"""Is it worth the money? Costs and benefits of different years, brought to the present."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, number, numbers, paired

LONGEST = 1000  # years


def npv(rate: float, cash_flows: ArrayLike) -> float:
    """The net present value: Σ flow / (1 + rate) ** year. The first flow is in year 0.

    Costs are negative. A `rate` of 4 % is 0.04. (A spreadsheet's NPV begins with year 1.)

    >>> round(npv(0.05, [-15000, 1500, 2500, 3500, 4500, 6000]), 4)
    122.8949
    """
    flows = _flows(cash_flows)
    return float(flows @ (1 + discount_rate(rate)) ** -np.arange(len(flows), dtype=float))


def annuity_factor(rate: float, years: int) -> float:
    """The present value of 1 that comes at the end of each of so many `years`.

    >>> round(annuity_factor(0.043, 40), 3)
    18.939
    """
    if number(years, "years", 1, LONGEST) % 1:
        raise InputError(f"years must be a whole number, not {years:g}.")
    return npv(rate, [0] + [1] * int(years))


def irr(cash_flows: ArrayLike) -> float:
    """The internal rate of return: the one rate at which the net present value is 0.

    >>> round(irr([-100, 0, 121]), 6)
    0.1
    """
    flows = np.trim_zeros(_flows(cash_flows))
    if not ((flows < 0).any() and (flows > 0).any()):
        raise InputError(
            "These cash flows have no rate of return: they need both a cost, written with a minus "
            "sign, and a benefit."
        )
    rates = _rates(flows / np.abs(flows).max())
    if not rates:
        raise InputError(
            "These cash flows have no rate of return: their net present value has the same sign "
            "at every rate. Judge them by their NPV."
        )
    if len(rates) > 1:
        listed = " and ".join(f"{100 * rate:.4g} %" for rate in rates)
        raise InputError(
            f"These cash flows have several rates of return, {listed}, because they change sign "
            "more than once. Judge them by their NPV."
        )
    return rates[0]


def discount_rate(rate: float) -> float:
    return number(rate, "rate", -0.99, 1, "If it is in per cent, divide it by 100.")


def _rates(flows: Floats) -> list[float]:
    """The net present value is a polynomial in x = 1 / (1 + rate). These come from its roots."""
    signs = np.sign(flows[flows != 0])
    if np.count_nonzero(np.diff(signs)) == 1:  # then there is just one, by Descartes' rule
        if flows.sum() * flows[0] <= 0:
            return [1 / brentq(np.polynomial.Polynomial(flows), 0, 1, xtol=1e-300) - 1]
        return [brentq(np.polynomial.Polynomial(flows[::-1]), 0, 1, xtol=1e-15) - 1]
    roots = np.roots(flows)  # these are values of 1 + rate
    real = np.sort(roots.real[(abs(roots.imag) < 1e-7 * abs(roots)) & (roots.real > 0)])
    return [float(root - 1) for root in real[np.diff(real, prepend=-1) > 1e-6]]


def _flows(cash_flows: ArrayLike) -> Floats:
    flows = numbers(cash_flows, "cash_flows", low=-np.inf)
    paired(cash_flows=flows)
    if not 1 <= len(flows) <= LONGEST + 1:
        raise InputError(f"cash_flows must have one amount a year, for up to {LONGEST:,} years.")
    return flows
