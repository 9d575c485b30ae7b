"""Four ways to carry the uncertainty of a calculation's inputs through to its result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from riskcity.errors import InputError, warn
from riskcity.methods.arguments import Floats, number, numbers, one_of, plain
from riskcity.methods.many_cases import evaluate
from riskcity.methods.uncertain_inputs import (
    Correlations,
    Limits,
    Uncertain,
    correlation_matrix,
    normal_correlations,
    split_inputs,
)

METHODS = ("monte-carlo", "latin-hypercube", "fosm", "point-estimate")
MOST_CORNERS = 16  # inputs, for point estimates
MOST_DRAWS = 50_000_000  # samples × inputs
STEP = 1e-4  # of a standard deviation, for finding a slope


@dataclass(frozen=True, repr=False)
class Propagated:
    """The `mean` and standard deviation (`std`) of a result, in its own unit.

    `samples` has a row for each case of a sampling method, and is None for the other two.
    """

    method: str
    mean: Any
    std: Any
    evaluations: int
    samples: Floats | None
    _shares: Callable[[], pd.Series] = field(compare=False)

    @property
    def cov(self) -> Any:
        """The coefficient of variation: std / mean. It is NaN where both are 0."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return plain(np.divide(self.std, np.abs(self.mean)))

    @property
    def shares(self) -> pd.Series:
        """The share of the variance that would go if each input alone became known, largest first.

        Inputs that act together leave the sum below 1, and correlated ones can lift it above.
        Several results are added up first.
        """
        return self._shares().sort_values(ascending=False).rename("share").rename_axis("input")

    def percentile(self, per_cent: Any) -> Any:
        """The value that this per cent (0 to 100) of the results stay below."""
        if self.samples is None:
            raise InputError(f'{self.method} gives no distribution. Use "latin-hypercube".')
        return plain(np.percentile(self.samples, numbers(per_cent, "per_cent", high=100), axis=0))

    def __repr__(self) -> str:
        size = np.size(self.mean)
        what = f"{size:,} results" if np.ndim(self.mean) else f"{self.mean:.4g} ± {self.std:.3g}"
        return f"<{what} by {self.method}, from {self.evaluations:,} evaluations>"


def propagate(
    function: Callable[..., Any],
    inputs: Mapping[str, Any],
    method: str = "latin-hypercube",
    *,
    samples: int = 20_000,
    seed: int = 0,
    correlation: Correlations | None = None,
    limits: Limits | None = None,
) -> Propagated:
    """How uncertain the result of `function` is. It may give one number or an array.

    inputs:      {argument: a frozen `scipy.stats` distribution, or a plain number}.
    method:      "monte-carlo" and "latin-hypercube" try `samples` cases, drawn from `seed`.
                 "fosm" takes the function to be straight, and sees nothing away from the means.
                 "point-estimate" tries two values of each input, in every combination.
    correlation: {("depth", "speed"): 0.5}, as ordinary (Pearson) correlations.
    limits:      {"depth": (0, None)} cuts a distribution off, which moves its mean.

    >>> from scipy.stats import norm
    >>> inputs = {"damage": norm(0.5, 0.15), "value": norm(200, 80)}
    >>> propagate(lambda damage, value: damage * value, inputs, "fosm")
    <100 ± 50 by fosm, from 5 evaluations>
    """
    one_of(method, "method", METHODS)
    uncertain, fixed = split_inputs(inputs, limits or {})
    rho = correlation_matrix(uncertain, {} if correlation is None else correlation)
    weights = None
    if method == "fosm":
        cases = _steps(uncertain)
    elif method == "point-estimate":
        cases, weights = _corners(uncertain, rho)
    else:
        count = int(number(samples, "samples", 2, MOST_DRAWS // len(uncertain)))
        cases = _draws(uncertain, rho, count, seed, latin=method == "latin-hypercube")
    names = [each.name for each in uncertain]
    results, labels = evaluate(function, dict(zip(names, cases.T, strict=True)), fixed)
    mean, variance = _first_order(results, rho) if method == "fosm" else _moments(results, weights)

    def shares() -> pd.Series:
        total = results.reshape(len(results), -1).sum(axis=1)
        if method == "fosm":
            parts, whole = (rho @ _slopes(total)) ** 2, _first_order(total, rho)[1]
        else:
            parts = np.array([_explained(total, column, weights) for column in cases.T])
            whole = _moments(total, weights)[1]
        return pd.Series(parts / (whole or np.inf), names)

    def labelled(values: Floats) -> Any:
        return plain(values) if labels is None else pd.Series(values, labels)

    drawn = results if method in METHODS[:2] else None
    return Propagated(method, labelled(mean), labelled(variance**0.5), len(cases), drawn, shares)


def _draws(inputs: list[Uncertain], rho: Floats, count: int, seed: int, latin: bool) -> Floats:
    """Cases at random. A Latin hypercube has one in each of `count` equally likely slices."""
    from scipy.stats import qmc  # slow to import, and only this function needs it

    chance = np.random.default_rng(int(number(seed, "seed")))
    sizes, directions = np.linalg.eigh(normal_correlations(inputs, rho))
    root = directions * np.sqrt(sizes.clip(0)) @ directions.T
    scores = chance.standard_normal((count, len(inputs))) @ root
    shares = ndtr(scores)
    if latin:  # Iman and Conover: deal the slices out in the order of the correlated scores
        slices = np.sort(qmc.LatinHypercube(len(inputs), seed=chance).random(count), axis=0)
        shares = np.take_along_axis(slices, scores.argsort(axis=0).argsort(axis=0), axis=0)
    return np.column_stack([each.quantile(u) for each, u in zip(inputs, shares.T, strict=True)])


def _steps(inputs: list[Uncertain]) -> Floats:
    """The means, then a small step up in each input, then a small step down in each."""
    mean, std, _ = np.transpose([each.moments for each in inputs])
    return np.vstack([mean, mean + np.diag(STEP * std), mean - np.diag(STEP * std)])


def _slopes(results: Floats) -> Floats:
    """How much the result changes for one standard deviation of each input."""
    up, down = np.split(results[1:], 2)
    return np.asarray((up - down) / (2 * STEP))


def _first_order(results: Floats, rho: Floats) -> tuple[Floats, Floats]:
    slopes = _slopes(results)
    return results[0], np.einsum("i...,ij,j...->...", slopes, rho, slopes).clip(0)


def _corners(inputs: list[Uncertain], rho: Floats) -> tuple[Floats, Floats]:
    """Rosenblueth's points and weights. They keep each mean, spread, skew and correlation.

    Without skew the points are mean ± std, and the weight is (1 + Σ sᵢ sⱼ ρᵢⱼ) / 2ⁿ for signs s.
    """
    if len(inputs) > MOST_CORNERS:
        raise InputError(
            f"Point estimates on {len(inputs)} inputs need 2^{len(inputs)} evaluations, and the "
            f'limit is {MOST_CORNERS} inputs. Use "latin-hypercube", or fix the least important.'
        )
    mean, std, skew = np.transpose([each.moments for each in inputs])
    if not np.isfinite(skew).all():
        raise InputError("An input's skewness is infinite. Give it limits, or use sampling.")
    signs = np.array(list(product([1, -1], repeat=len(inputs))))
    z = skew / 2 + signs * np.sqrt(1 + (skew / 2) ** 2)  # in standard deviations from the mean
    weights = (1 / (1 + z**2)).prod(axis=1) * (1 + (z @ np.triu(rho, 1) * z).sum(axis=1))
    if weights.min() < -1e-12:
        warn("These correlations give some points a negative weight. Check with a sampling method.")
    return mean + z * std, weights


def _moments(results: Floats, weights: Floats | None) -> tuple[Floats, Floats]:
    if weights is None:
        return results.mean(axis=0), results.var(axis=0, ddof=1)
    mean = np.tensordot(weights, results, 1)
    variance = np.tensordot(weights, (results - mean) ** 2, 1)
    if (variance < -1e-12 * mean**2).any():
        raise InputError('The point estimate of the variance is negative. Use "latin-hypercube".')
    return mean, variance.clip(0)


def _explained(results: Floats, values: Floats, weights: Floats | None) -> float:
    """The variance of the average result, from one level of an input to another."""
    deviation = results - _moments(results, weights)[0]
    if weights is not None:
        high = values > values.min()
        sides = [side for side in (high, ~high) if side.any()]
        return float(sum((weights @ (deviation * s)) ** 2 / weights[s].sum() for s in sides))
    groups = np.array_split(deviation[values.argsort()], int(np.sqrt(len(values))))
    between = np.mean([group.mean() ** 2 for group in groups])
    by_chance = np.mean([group.var(ddof=1) / len(group) for group in groups])
    return float(max(0, between - by_chance))
