"""The uncertain inputs of a calculation: their distributions, limits and correlations."""

from collections.abc import Mapping
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy.optimize import brentq
from scipy.special import ndtr

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, number

Limits = Mapping[str, tuple[float | None, float | None]]
Correlations = Mapping[tuple[str, str], float]
TINY = 1e-15


class Uncertain:
    """A frozen SciPy distribution, cut off at `low` and `high`."""

    def __init__(
        self, name: str, distribution: Any, low: float | None = None, high: float | None = None
    ) -> None:
        if not hasattr(distribution, "dist"):
            raise InputError(
                f"Input {name!r} must be a number, or a distribution such as "
                "scipy.stats.norm(10, 2)."
            )
        middle = distribution.median()
        if np.ndim(middle):
            raise InputError(f"Input {name!r} is several distributions. Give each its own name.")
        if np.isnan(middle):
            raise InputError(f"Input {name!r} has impossible parameters. Is its spread above 0?")
        low = -np.inf if low in (None, -np.inf) else number(low, f"A limit of {name!r}", -np.inf)
        high = np.inf if high in (None, np.inf) else number(high, f"A limit of {name!r}", low)
        self.name, self.distribution, self.low, self.high = name, distribution, low, high
        self._from, self._to = distribution.cdf([np.nextafter(low, -np.inf), high])
        if self._to - self._from < 1e-9:
            raise InputError(f"The limits of {name!r} leave nothing of its distribution.")
        if not np.isfinite(distribution.var()) and not np.isfinite(high - low):
            raise InputError(f"Input {name!r} has no finite variance. Give it limits.")

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share of the cases lies."""
        inside = np.clip(self._from + share * (self._to - self._from), TINY, 1 - TINY)
        return np.asarray(np.clip(self.distribution.ppf(inside), self.low, self.high))

    @cached_property
    def moments(self) -> tuple[float, float, float]:
        """The mean, the standard deviation and the skewness."""
        if (self._from, self._to) == (0, 1):
            mean, variance, skewness = self.distribution.stats("mvs")
            return float(mean), float(variance) ** 0.5, float(skewness)
        scores = np.linspace(-8, 8, 4001)
        values, weights = self.quantile(ndtr(scores)), np.exp(-(scores**2) / 2)
        mean = np.average(values, weights=weights)
        variance, third = (np.average((values - mean) ** k, weights=weights) for k in (2, 3))
        return float(mean), float(variance**0.5), float(third / variance**1.5) if variance else 0.0


def split_inputs(
    inputs: Mapping[str, Any], limits: Limits
) -> tuple[list[Uncertain], dict[str, Any]]:
    """The inputs that are uncertain, and those that are plain numbers."""
    if not isinstance(inputs, Mapping):
        raise InputError('inputs must be a dictionary, such as {"depth": stats.norm(1, 0.2)}.')
    fixed = {name: value for name, value in inputs.items() if isinstance(value, Real)}
    names = [name for name in inputs if name not in fixed]
    if not names:
        raise InputError("No input is uncertain. Give at least one as a SciPy distribution.")
    for name, pair in limits.items():
        if name not in names or not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(
                f"limits must give (low, high) for an uncertain input, unlike {name!r}: {pair!r}."
            )
    return [Uncertain(n, inputs[n], *limits.get(n, (None, None))) for n in names], fixed


def correlation_matrix(inputs: list[Uncertain], pairs: Correlations) -> Floats:
    names, matrix = [each.name for each in inputs], np.eye(len(inputs))
    if not isinstance(pairs, Mapping):
        raise InputError('correlation must be a dictionary, such as {("depth", "speed"): 0.5}.')
    for pair, value in pairs.items():
        if np.shape(pair) != (2,) or len(set(pair) & set(names)) != 2:
            raise InputError(f"correlation has {pair!r}. Name two of {', '.join(names)}.")
        if pairs.get((pair[1], pair[0]), value) != value:
            raise InputError(f"There are two different correlations for {pair!r}.")
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = number(value, f"The correlation of {pair!r}", -1, 1)
    return _possible(matrix)


def normal_correlations(inputs: list[Uncertain], wanted: Floats) -> Floats:
    """How normal scores must be correlated, for the inputs made from them to be as `wanted`."""
    matrix = wanted.copy()
    for i, j in np.argwhere(np.triu(wanted, 1)):
        matrix[i, j] = matrix[j, i] = _normal_correlation(inputs[i], inputs[j], wanted[i, j])
    return _possible(matrix)


def _normal_correlation(first: Uncertain, second: Uncertain, wanted: float) -> float:
    """Nataf's transformation, with the integral taken on a grid of two normal scores."""
    nodes, weight = hermegauss(32)
    u, v = (grid.ravel() for grid in np.meshgrid(nodes, nodes))
    weights, x = np.outer(weight, weight).ravel(), first.quantile(ndtr(u))

    def reached(r: float) -> float:
        c = np.cov(x, second.quantile(ndtr(r * u + np.sqrt(1 - r**2) * v)), aweights=weights)
        return float(c[0, 1] / np.sqrt(c[0, 0] * c[1, 1]))

    least, most = reached(-1), reached(1)
    if not least - 1e-6 <= wanted <= most + 1e-6:
        raise InputError(
            f"With these distributions, the correlation of {first.name!r} and {second.name!r} can "
            f"only be from {least:.3f} to {most:.3f}."
        )
    return float(brentq(lambda r: reached(r) - np.clip(wanted, least, most), -1, 1))


def _possible(matrix: Floats) -> Floats:
    if np.linalg.eigvalsh(matrix).min() < -1e-6:
        raise InputError(
            "These correlations contradict each other. If a follows b, and b follows c, then a "
            "must follow c somewhat too. Pairs that are not given count as 0."
        )
    return matrix
