"""Disaster hotspots: the world's inhabited cells, sorted into tenths for each hazard."""

from functools import cache

import numpy as np
import pandas as pd

from riskcity.files.bundled import dataset
from riskcity.files.countries import countries
from riskcity.methods.arguments import one_of
from riskcity.spatial.world import COUNTS, DEATHS, PERIODS, disaster_risk_index, people

PERIOD = "2001-2020"
FEWEST_PEOPLE = 10_000  # in a cell, for it to be ranked
CELL = ["latitude", "longitude"]


def deciles(values: pd.Series) -> pd.Series:
    """1 for the lowest tenth of the values above zero, up to 10 for the highest. Zero stays 0.

    >>> deciles(pd.Series([0, 5, 1, 900, np.nan])).tolist()
    [0.0, 7.0, 4.0, 10.0, nan]
    """
    return np.ceil((10 * values.where(values > 0).rank(pct=True)).round(9)).mask(values == 0, 0)


def hotspots(weighting: str = "mortality") -> pd.DataFrame:
    """The decile of each inhabited cell for each hazard, and how many hazards reach 8 or more.

    "hazard" ranks cells by frequency alone, "mortality" by expected deaths, and "economic" by
    exposed GDP. A cell without data is empty, and not 0.

    >>> int(hotspots().loc[(14.5, 121.5), "hazards"])  # the cell east of Manila
    4
    """
    one_of(weighting, "weighting", ("hazard", "mortality", "economic"))
    table = weighted(weighting).apply(deciles)
    return table.assign(hazards=(table >= 8).sum(axis="columns").where(table.notna().all(axis=1)))


@cache
def death_rates() -> pd.DataFrame:
    """Deaths per person exposed, by continent, over both periods."""
    rates, continents = {}, countries()["continent"].unique()
    for hazard in DEATHS:
        both = pd.concat(disaster_risk_index(hazard, period) for period in PERIODS)
        both = both.dropna(subset="relative_vulnerability")
        sums = both.groupby(countries()["continent"])[["deaths", "exposed"]].sum()
        sums = sums[sums["exposed"] > sums["exposed"].sum() / 200]  # the rest get the world's rate
        world = both["deaths"].sum() / both["exposed"].sum()
        rates[hazard] = (sums["deaths"] / sums["exposed"]).reindex(continents).fillna(world)
    # Deaths from landslides are not known by country, so one rate serves the whole world.
    slides, cells = dataset("fatal_event_counts").loc["world_landslides"], people(PERIOD)
    deaths = slides["fatalities"] @ slides["events"] / COUNTS["landslide"][1]
    return pd.DataFrame(rates).assign(landslide=deaths / (cells["population"] @ cells["landslide"]))


@cache
def weighted(weighting: str) -> pd.DataFrame:
    """What `hotspots` ranks: events, deaths or exposed US dollars, each per year."""
    cells, hazards = people(PERIOD).set_index(CELL), list(COUNTS)
    home = countries().loc[cells["iso3"]]
    inhabited = cells.groupby(CELL)["population"].sum() >= FEWEST_PEOPLE
    if weighting == "hazard":
        return cells[hazards].groupby(CELL).max()[inhabited]
    per_person = home[["gdp_per_person_usd"]].to_numpy()
    if weighting == "mortality":
        per_person = death_rates().loc[home["continent"], hazards].to_numpy()
    exposed = cells[hazards].mul(cells["population"], axis="index")
    return (exposed * per_person).groupby(CELL).sum(min_count=1)[inhabited]
