"""The risk from one hazard when another can change the fragility or the exposure (after Selva)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import pandas as pd
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, number, numbers, one_of, paired, plain
from riskcity.methods.fragility import Fragility

Rates: TypeAlias = Mapping[float, float] | pd.Series
PARTS = ("single", "virtual", "isolated", "co-active", "multi")


@dataclass(frozen=True)
class Window:
    """The time after a secondary event, such as a fall of ash, for which its effect lasts.

    per_year:  how often such a window opens. Each level of the secondary hazard has its own.
    events:    {intensity: the primary events expected during one window}.
    fragility: the curves that hold meanwhile, if they are not the usual ones.
    losses:    the loss in each damage state meanwhile, if it is not the usual one.

    >>> empty_beach = Window(per_year=0.001, events={5: 1}, losses=[0, 0])
    >>> round(interact({5: 0.01}, Fragility.lognormal([5], 0.5), [0, 100], [empty_beach]).bias, 2)
    -0.1
    """

    per_year: float
    events: Rates
    fragility: Fragility | None = None
    losses: ArrayLike | None = None


@dataclass(frozen=True, repr=False)
class Interaction:
    """The risk in five parts. `rates` has the events a year with exactly each loss.

    single:    all events, as if there were no secondary hazard.
    co-active: the events inside windows, with the fragility and exposure that hold there.
    virtual:   those same events, as the single risk counted them.
    isolated:  single − virtual.
    multi:     isolated + co-active, which is the true risk.
    """

    rates: pd.DataFrame

    def aal(self) -> pd.Series:
        """The average annual loss of each part."""
        return self.rates.mul(self.rates.index, axis="index").sum().rename_axis("risk")

    def frequency(self, loss: ArrayLike, part: str = "multi") -> Any:
        """The risk curve: events a year with this loss or more."""
        one_of(part, "part", PARTS)
        reached = self.rates.index.to_numpy() >= numbers(loss, "loss")[..., None]
        return plain(reached @ self.rates[part].to_numpy())

    @property
    def bias(self) -> float:
        """What the single risk misses, as a share of itself: (multi − single) / single."""
        aal = self.aal()
        if aal["single"] == 0:
            raise InputError("The single risk is 0, so the bias is no share of it. Use aal().")
        return float(aal["multi"] / aal["single"] - 1)

    def __repr__(self) -> str:
        aal = self.aal()
        return f"<Risk a year: {aal['single']:.4g} single, {aal['multi']:.4g} with interaction>"


def interact(
    hazard: Rates, fragility: Fragility, losses: ArrayLike, windows: Sequence[Window] = ()
) -> Interaction:
    """The risk to one element from a primary hazard, with and without a secondary one.

    `hazard` is {intensity: events a year of *just* that intensity}, those inside windows included.
    `losses` has the loss in each damage state, "no damage" first. Windows are taken not to overlap,
    and damage to be repaired before the next event.

    >>> roof = Fragility.lognormal([8], 0.1)
    >>> under_ash = Window(0.01, {8: 0.2}, fragility=Fragility.lognormal([4], 0.1))
    >>> interact({8: 0.01}, roof, [0, 1000], [under_ash])
    <Risk a year: 5 single, 6 with interaction>
    """
    total = _rates(hazard, "hazard")
    remaining, co_active = total, [pd.Series(dtype=float)]
    for window in windows:
        inside = number(window.per_year, "per_year") * _rates(window.events, "events")
        remaining = remaining.sub(inside, fill_value=0)
        amounts = losses if window.losses is None else window.losses
        co_active.append(_loss_rates(inside, window.fragility or fragility, amounts))
    if (excess := remaining[remaining < -1e-9 * total.max()]).size:
        raise InputError(
            f"At intensity {excess.index[0]:g}, the windows hold more events a year than the whole "
            "hazard. The hazard must include the events inside windows."
        )
    parts = {
        "single": _loss_rates(total, fragility, losses),
        "isolated": _loss_rates(remaining.clip(lower=0), fragility, losses),
        "co-active": pd.concat(co_active).groupby(level=0).sum(),
    }
    rates = pd.DataFrame(parts).fillna(0).sort_index().rename_axis("loss")
    rates["virtual"] = (rates["single"] - rates["isolated"]).clip(lower=0)
    rates["multi"] = rates["isolated"] + rates["co-active"]
    return Interaction(rates[list(PARTS)])


def _loss_rates(hazard: pd.Series, fragility: Fragility, losses: ArrayLike) -> pd.Series:
    """Hazard × fragility gives each state's frequency, and the exposure gives its loss."""
    states: Floats = hazard.to_numpy() @ fragility.state_probabilities(hazard.index)
    amounts = numbers(losses, "losses")
    paired(losses=amounts, **{"damage states, counting no damage": states})
    return pd.Series(states, amounts).groupby(level=0).sum()


def _rates(rates: Rates, name: str) -> pd.Series:
    if not isinstance(rates, Mapping | pd.Series) or not len(rates):
        raise InputError(f"{name} must be a dictionary of {{intensity: number of events}}.")
    given = pd.Series(rates)
    levels = numbers(given.index, f"The intensities of {name}")
    return pd.Series(numbers(given, name), levels).groupby(level=0).sum()
