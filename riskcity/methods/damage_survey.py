"""Vulnerability and fragility curves, fitted to the houses that an event has really damaged."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError, warn
from riskcity.methods.arguments import Floats, floats, fractions, number, numbers, one_of
from riskcity.methods.fragility import Fragility
from riskcity.methods.s_curves import Weibull, fit_logistic, fit_weibull

LIMITS = (0.1, 0.2, 0.3, 0.5, 0.8)  # the highest loss in states D1 to D5 (Eidsvig et al. 2014)
FEWEST, FEW = 5, 20  # houses


class DamageSurvey:
    """The `intensity` at each house, in any unit, and its degree of `loss`, from 0 to 1.

    Either may be a table with several estimates for each house, such as a lowest and a highest.
    Every estimate of the intensity is then paired with every estimate of the loss.

    >>> survey = DamageSurvey([[0.8, 1.0, 1.2], [2.0, 2.2, 2.4]], [[0.1, 0.2], [0.7, 0.9]])
    >>> survey
    <Damage survey: 2 houses as 12 points>
    """

    def __init__(self, intensity: ArrayLike, loss: ArrayLike) -> None:
        levels, losses = _estimates(intensity, "intensity"), _estimates(loss, "loss")
        if len(levels) != len(losses):
            raise InputError(f"intensity has {len(levels)} houses, and loss has {len(losses)}.")
        house = np.arange(len(levels))[:, None, None]
        columns = np.broadcast_arrays(house, levels[:, :, None], losses[:, None, :])
        named = zip(("house", "intensity", "loss"), map(np.ravel, columns), strict=True)
        self.houses = len(levels)
        self.points = pd.DataFrame(dict(named)).dropna()
        self._x = numbers(self.points["intensity"], "intensity")
        self._y = fractions(self.points["loss"], "loss")

    def curve(self) -> Weibull:
        """The Weibull curve nearest to the points, by least squares."""
        self._check_size()
        if self._y.max() < 0.5:
            warn(f"No loss is above {self._y.max():g}, so the top of the curve is a guess.")
        return fit_weibull(self._x, self._y)

    def bands(self, low: float = 10, high: float = 90, classes: int = 8) -> pd.DataFrame:
        """Two percentiles of the loss in equal `classes` of intensity, by each class's mean.

        They show how much single houses differ, and not how well the average is known.
        """
        self._check_size()
        percentiles = [number(low, "low", 0, 50), number(high, "high", 50, 100)]
        groups = self.points.groupby(pd.cut(self._x, int(number(classes, "classes", 3, 100))))
        if (groups["house"].nunique() >= 3).sum() < 3:
            raise InputError("Bands need three classes of intensity with three houses in each.")
        lower, upper = (groups["loss"].quantile(p / 100) for p in percentiles)
        table = {"intensity": groups["intensity"].mean(), "low": lower, "high": upper}
        return pd.DataFrame(table).dropna().set_index("intensity")

    def band_curves(self, low: float = 10, high: float = 90) -> tuple[Weibull, Weibull]:
        """A Weibull curve through each edge of `bands`. Both start from 0, so they may cross."""
        table = self.bands(low, high)
        middles, lower, upper = table.reset_index().to_numpy().T
        return fit_weibull(middles, lower), fit_weibull(middles, upper)

    def matrix(self, edges: Sequence[float], limits: Sequence[float] = LIMITS) -> pd.DataFrame:
        """The damage probability matrix: for each class of intensity, the share in each state.

        A class runs from one of the `edges` up to and including the next. So does a state, from
        one of the `limits` of loss to the next.
        """
        bounds, limit = _rising(edges, "edges", np.inf), _rising(limits, "limits", 1)
        if bounds[0] > self._x.min() or bounds[-1] < self._x.max() or len(bounds) < 2:
            raise InputError(f"edges must run from {self._x.min():g} to {self._x.max():g}.")
        row = np.digitize(self._x, bounds[1:], right=True)
        shares = pd.crosstab(row, np.digitize(self._y, limit, right=True), normalize="index")
        shares = shares.reindex(columns=range(len(limit) + 1), fill_value=0.0)
        names = [f"{bounds[i]:g} to {bounds[i + 1]:g}" for i in shares.index]
        states = [f"D{i + 1}" for i in shares.columns]
        return pd.DataFrame(shares.to_numpy(), pd.Index(names, name="intensity"), states)

    def fragility(self, limits: Sequence[float] = LIMITS, method: str = "likelihood") -> Fragility:
        """A logistic curve for the chance that the loss is above each of the `limits`.

        "likelihood" counts every point once. "least-squares" counts every distinct intensity once.
        """
        one_of(method, "method", ("likelihood", "least-squares"))
        self._check_size()
        fitted = []
        for limit in _rising(limits, "limits", 1):
            shares = pd.Series(self._y > limit).groupby(self._x).agg(["mean", "size"])
            counts = shares["size"].to_numpy() if method == "likelihood" else None
            try:
                fitted.append(fit_logistic(shares.index, shares["mean"], counts))
            except InputError as error:
                raise InputError(f"For a loss above {limit:g}: {error} Use other limits.") from None
        return Fragility.logistic(*np.transpose(fitted))

    def bootstrap(self, intensity: ArrayLike, samples: int = 500, seed: int = 0) -> Floats:
        """The curve's loss at `intensity` in other surveys that might have been, one to a row.

        Each survey draws whole houses from this one, with replacement. The points of one house
        are not separate evidence, so they stay together.
        """
        self.curve()
        count, chance = int(number(samples, "samples", 2, 100_000)), np.random.default_rng(seed)
        house, curves = self.points["house"].to_numpy(), []
        for drawn in chance.integers(self.houses, size=(count, self.houses)):
            times = np.bincount(drawn, minlength=self.houses)[house]
            with suppress(InputError):
                curves.append(fit_weibull(self._x.repeat(times), self._y.repeat(times)))
        if len(curves) < 0.95 * count:
            raise InputError(
                f"{count - len(curves)} of {count} resampled surveys give no curve. The fit rests "
                "on too few houses to say how sure it is."
            )
        return np.array([curve(intensity) for curve in curves])

    def _check_size(self) -> None:
        if self.houses < FEWEST:
            raise InputError(f"{self.houses} houses are too few for a fit. Give {FEWEST} or more.")
        if self.houses < FEW:
            warn(f"The fit rests on only {self.houses} houses, and may change much with one more.")

    def __repr__(self) -> str:
        return f"<Damage survey: {self.houses} houses as {len(self.points)} points>"


def _estimates(values: Any, name: str) -> Floats:
    """A row for each house. An estimate may be missing, so long as the house has another."""
    table = floats(values, name)
    if table.ndim not in (1, 2) or not table.size:
        raise InputError(f"{name} must be a column or a table, with a row for each house.")
    table = table.reshape(len(table), -1)
    if (empty := np.isnan(table).all(axis=1)).any():
        raise InputError(f"The house in row {empty.argmax() + 1} has no {name}. Leave it out.")
    return table


def _rising(values: Sequence[float], name: str, high: float) -> Floats:
    given = numbers(values, name, high=high)
    if given.ndim != 1 or not given.size or (np.diff(given) <= 0).any():
        raise InputError(f"{name} must be a list of numbers that rise.")
    return given
