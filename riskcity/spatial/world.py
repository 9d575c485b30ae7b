"""The world in cells of 1°: who is exposed to what, and how many of them die."""

from functools import cache

import numpy as np
import pandas as pd
from scipy.ndimage import uniform_filter

from riskcity.files.bundled import dataset
from riskcity.files.countries import countries, country_code, world_table
from riskcity.methods.arguments import Floats, one_of

# The column that counts each hazard, and the years that it covers.
COUNTS = {
    "earthquake": ("earthquakes_1980_2016", 37),
    "flood": ("floods_1985_2018", 34),
    "cyclone": ("cyclones_1980_2024", 45),
    "landslide": ("landslides_2007_2016", 10),
}
DEATHS = {"earthquake": "deaths_earthquake", "flood": "deaths_flood", "cyclone": "deaths_storm"}
PERIODS = {"1980-2000": 21, "2001-2020": 20}
# Deaths in former states are not in the table, so their heirs have no full record for 1980-2000.
NEW_BORDERS = [
    *("ARM", "AZE", "BLR", "EST", "GEO", "KAZ", "KGZ", "LTU", "LVA", "MDA", "RUS", "TJK", "TKM"),
    *("UKR", "UZB", "BIH", "HRV", "MKD", "MNE", "SRB", "SVN", "CZE", "SVK", "DEU", "ERI", "SSD"),
    *("TLS", "YEM"),
]
# With fewer people exposed a year, or a smaller share of them, deaths ÷ exposure says nothing.
FEWEST_EXPOSED, SMALLEST_SHARE = 1000, 1e-4


def rows_and_columns(cells: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """Where cells lie in a world grid of 180 × 360, with row 0 at the North Pole."""
    return (89.5 - cells["latitude"]).astype(int), (cells["longitude"] + 179.5).astype(int) % 360


@cache
def frequency(hazard: str) -> Floats:
    """Events a year in each cell. A point or a track is shared among the 3 × 3 cells around it."""
    column, years = COUNTS[hazard]
    cells = world_table("cyclones") if hazard == "cyclone" else dataset("hazard_counts_1deg")
    cells, grid = cells.reset_index(), np.zeros((180, 360))
    np.add.at(grid, rows_and_columns(cells), cells[column] / years)
    return grid if hazard == "flood" else uniform_filter(grid, 3, mode="wrap").round(9).clip(0)


def people(period: str) -> pd.DataFrame:
    """A row for each country's part of each cell, with its population and hazard frequencies."""
    one_of(period, "period", PERIODS)
    totals = dataset("country_death_totals").query("period == @period")
    cells = world_table("people")
    cells = cells[cells["iso3"].isin(totals.index)].copy()
    cells["population"] = cells.pop("share") * cells["iso3"].map(totals["mean_population"])
    return cells.assign(**{hazard: frequency(hazard)[rows_and_columns(cells)] for hazard in COUNTS})


def disaster_risk_index(hazard: str, period: str = "1980-2000") -> pd.DataFrame:
    """A row for each country with data: a reconstruction of UNDP's method, not its figures.

    `exposed` is people × events a year, `deaths` is per year, and `relative_vulnerability` is
    deaths per million exposed. It is empty where deaths are unknown or little exposure is found.

    >>> disaster_risk_index("earthquake", "2001-2020")["deaths"].idxmax()
    'HTI'
    """
    one_of(hazard, "hazard", DEATHS)
    cells, totals = people(period), dataset("country_death_totals").query("period == @period")
    table = countries().loc[totals.index, ["name"]]
    table["population"], table["hdi"] = totals["mean_population"], totals["mean_hdi"]
    table["exposed"] = (cells["population"] * cells[hazard]).groupby(cells["iso3"]).sum()
    table["deaths"] = totals[DEATHS[hazard]] / PERIODS[period]
    if period == "1980-2000":
        table["deaths"] = table["deaths"].mask(table.index.isin(NEW_BORDERS))
    fewest = np.maximum(FEWEST_EXPOSED, SMALLEST_SHARE * table["population"])
    enough = table["exposed"].where(table["exposed"] >= fewest)
    return table.assign(relative_vulnerability=1e6 * table["deaths"] / enough)


def country_profile(*names: str, period: str = "1980-2000") -> pd.DataFrame:
    """Exposure, deaths and relative vulnerability for each hazard, in one or more countries.

    A country without data has empty cells, and a note that says so.

    >>> country_profile("peru", "Greenland")["note"].tolist()[2:4]
    ['too little exposure found for a rate', 'no data']
    """
    rows = []
    for code in map(country_code, names):
        for hazard in DEATHS:
            found = _index(hazard, period).reindex([code]).iloc[0]
            facts = found[["exposed", "deaths", "relative_vulnerability"]].astype(float)
            name = countries().loc[code, "name"]
            rows.append({"country": name, "hazard": hazard, **facts, "note": _note(facts)})
    return pd.DataFrame(rows).set_index("country") if rows else pd.DataFrame()


def _note(facts: pd.Series) -> str:
    if pd.isna(facts["exposed"]):
        return "no data"
    if pd.isna(facts["deaths"]):
        return "no data on deaths: its borders changed"
    if pd.isna(facts["relative_vulnerability"]):
        return "too little exposure found for a rate"
    return "" if facts["deaths"] else "no deaths recorded"


_index = cache(disaster_risk_index)
