"""The risk equation, and the probabilities that go into it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import fractions, numbers, plain


def specific_risk(
    probability: ArrayLike,
    vulnerability: ArrayLike,
    amount: ArrayLike,
    spatial_probability: ArrayLike = 1.0,
) -> Any:
    """The expected loss a year from one scenario: R = PT × PL × V × A.

    `probability` (PT) is the annual probability of the scenario, `spatial_probability` (PL) the
    chance that it then reaches the element at risk, and `vulnerability` (V) the share of the
    element that is lost. All three run from 0 to 1. The result has the unit of `amount` (A) per
    year. Give columns of a table to get a risk for each row.

    >>> specific_risk(probability=1 / 10, vulnerability=0.5, amount=80_000)
    4000.0
    """
    factors = [
        fractions(probability, "probability"),
        fractions(spatial_probability, "spatial_probability"),
        fractions(vulnerability, "vulnerability"),
        numbers(amount, "amount"),
    ]
    if len({factor.shape for factor in factors if factor.size > 1}) > 1:
        raise InputError("The factors differ in length. Give one number, or one per element.")
    # Multiplying the arguments themselves lets pandas match rows by their labels, and keep them.
    hazard = np.multiply(probability, spatial_probability)
    consequence = np.multiply(vulnerability, amount)
    risk = np.multiply(hazard, consequence)
    if np.isnan(risk).any():
        raise InputError("The factors have different row labels. Take them from one table.")
    return plain(risk)


def chance_within(probability: ArrayLike, years: ArrayLike) -> Any:
    """The chance of at least one event in `years` independent years: 1 − (1 − p) ** years.

    `probability` is the chance, from 0 to 1, in any one year.

    >>> round(chance_within(1 / 100, years=30), 3)
    0.26
    """
    return plain(1 - (1 - fractions(probability, "probability")) ** numbers(years, "years"))
