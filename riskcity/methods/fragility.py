"""Fragility curves: the chance of each damage state, given how strong the hazard is."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, ndtr

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, numbers, paired


class Fragility:
    """A curve for each damage state, from the lightest to the worst.

    Each curve takes an intensity, and gives the probability of that state *or a worse one*.

    >>> brick = Fragility.lognormal(medians=[0.2, 0.4], betas=0.6)
    >>> brick.state_probabilities(0.2).round(3).tolist()
    [0.5, 0.376, 0.124]
    """

    def __init__(self, curves: Sequence[Callable[[Floats], Floats]]) -> None:
        if not curves:
            raise InputError("A fragility needs at least one damage state.")
        self.curves = list(curves)

    @classmethod
    def lognormal(cls, medians: ArrayLike, betas: ArrayLike) -> Self:
        """Curves of the form Φ(ln(intensity / median) / β), where Φ is the normal distribution.

        A median is the intensity at which half of the buildings reach a state, in any unit. β has
        no unit, and says how much buildings differ. Give one β, or one for each state.
        """
        middles, spreads = np.atleast_1d(numbers(medians, "medians")), numbers(betas, "betas")
        spreads = np.full_like(middles, spreads.item()) if spreads.size == 1 else spreads
        paired(medians=middles, betas=spreads)
        if not (middles.all() and spreads.all()):
            raise InputError("medians and betas must be more than 0.")
        if (np.diff(middles) < 0).any():
            raise InputError("medians must rise. List the states from the lightest to the worst.")
        return cls([partial(_lognormal, *pair) for pair in zip(middles, spreads, strict=True)])

    @classmethod
    def logistic(cls, medians: ArrayLike, slopes: ArrayLike) -> Self:
        """Curves of the form 1 / (1 + exp(−slope × (intensity − median))), one for each state.

        A slope is per unit of intensity. These curves come close to 0, but never reach it.
        """
        middles = np.atleast_1d(numbers(medians, "medians", low=-np.inf))
        steepness = np.atleast_1d(numbers(slopes, "slopes"))
        paired(medians=middles, slopes=steepness)
        return cls([partial(_logistic, *pair) for pair in zip(middles, steepness, strict=True)])

    def exceedance(self, intensity: ArrayLike) -> Floats:
        """The probability of each state or a worse one. States run along the last axis."""
        levels = numbers(intensity, "intensity")
        chances = np.stack([curve(levels) for curve in self.curves], axis=-1)
        # Curves with different spreads cross somewhere, but a worse state cannot be likelier.
        return np.minimum.accumulate(chances, axis=-1)

    def state_probabilities(self, intensity: ArrayLike) -> Floats:
        """The probability of being in exactly each state, "no damage" first. They add up to 1."""
        or_worse = self.exceedance(intensity)
        return np.abs(np.diff(or_worse, axis=-1, prepend=1, append=0))


def _logistic(median: float, slope: float, intensity: Floats) -> Floats:
    return np.asarray(expit(slope * (intensity - median)))


def _lognormal(median: float, beta: float, intensity: Floats) -> Floats:
    with np.errstate(divide="ignore"):  # ln(0) is minus infinity, which gives a probability of 0
        return np.asarray(ndtr(np.log(intensity / median) / beta))
