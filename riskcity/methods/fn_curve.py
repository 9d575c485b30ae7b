"""Societal risk: how often events kill N or more people."""

from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import number, numbers, paired, plain


class FNCurve:
    """An F-N curve, from death tolls and the number of events a year with *exactly* each toll.

    >>> curve = FNCurve.from_events([1, 1, 1, 2, 5], years=10)
    >>> curve.frequency(2)
    0.2
    >>> curve.expected_deaths
    1.0
    """

    def __init__(self, fatalities: ArrayLike, frequencies: ArrayLike) -> None:
        tolls, rates = numbers(fatalities, "fatalities"), numbers(frequencies, "frequencies")
        paired(fatalities=tolls, frequencies=rates)
        self.fatalities, row = np.unique(tolls, return_inverse=True)
        self.frequencies = np.bincount(row, weights=rates, minlength=len(self.fatalities))

    @classmethod
    def from_events(cls, fatalities: ArrayLike, years: float) -> Self:
        """The curve of a record `years` long, given the death toll of each event."""
        tolls = numbers(fatalities, "fatalities")
        paired(fatalities=tolls)
        distinct, events = np.unique(tolls, return_counts=True)
        return cls.from_counts(distinct, events, years)

    @classmethod
    def from_counts(cls, fatalities: ArrayLike, events: ArrayLike, years: float) -> Self:
        """The curve of a record `years` long, given how many `events` had each death toll."""
        length = number(years, "years")
        if length == 0:
            raise InputError("years must be more than 0: it is the length of the record.")
        tolls, counts = numbers(fatalities, "fatalities"), numbers(events, "events")
        paired(fatalities=tolls, events=counts)
        return cls(tolls, counts / length)

    def frequency(self, n: ArrayLike) -> Any:
        """F(N): events a year with `n` or more deaths. It is 0 beyond the worst on record."""
        or_more = np.append(self.frequencies[::-1].cumsum()[::-1], 0.0)
        return plain(or_more[np.searchsorted(self.fatalities, numbers(n, "n"))])

    @property
    def expected_deaths(self) -> float:
        """Deaths a year in the long run: the sum of N × f(N), and also the area under F(N)."""
        return float((self.fatalities * self.frequencies).sum())

    @property
    def std_deaths(self) -> float:
        """The standard deviation of one year's deaths, if events come independently: √Σ N² f(N)."""
        return float(np.sqrt(2 * self.risk_integral))

    @property
    def risk_integral(self) -> float:
        """The area under N × F(N), which is Σ N² f(N) / 2. Large events weigh more in it."""
        return float((self.fatalities**2 * self.frequencies).sum() / 2)

    def table(self) -> pd.DataFrame:
        """f(N) and F(N), in events a year, for every death toll N."""
        columns = {"exactly_n": self.frequencies, "n_or_more": self.frequency(self.fatalities)}
        return pd.DataFrame(columns, index=pd.Index(self.fatalities, name="fatalities"))

    def __repr__(self) -> str:
        return (
            f"<F-N curve: {self.frequency(1):,.6g} fatal events "
            f"and {self.expected_deaths:,.6g} deaths a year>"
        )
