"""Facts about each of RiskCity's inhabited mapping units, for lessons 05 and 06."""

import numpy as np
import pandas as pd

from riskcity.spatial.city import SUSCEPTIBILITY, city, susceptibility_class

VULNERABILITY = ["low", "moderate", "high"]


def table() -> pd.DataFrame:
    """A row for each unit that has buildings."""
    buildings, units = city().buildings, city().layer("units")
    buildings["score"] = city().at_buildings("landslide_susceptibility")
    buildings["shaking"] = city().at_buildings("shaking", 500)
    buildings["weak"] = buildings["construction"] == "self-built"
    groups = buildings.groupby("unit")
    hospital = units[units["land_use"] == "hospital"].centroid.iloc[0]
    facts = {
        "district": units["district"],
        "land_use": units["land_use"],
        "slope_rating": groups["score"].mean().round(),
        "shaking_g": groups["shaking"].mean().round(3),
        "self_built_share": groups["weak"].mean().round(2),
        "residents": groups["people_night"].sum(),
        "value_eur": groups["value_eur"].sum(),
        "to_hospital_m": units.centroid.distance(hospital).round(-1),
    }
    return pd.DataFrame(facts).dropna().astype({"residents": int}).rename_axis("block")


def classes() -> pd.DataFrame:
    """Each unit's two classes for a risk matrix, beside the risk that lesson 14 computes."""
    units = table()
    weak, homes = units["self_built_share"] > 0.5, units["land_use"].isin(["houses", "school"])
    names = np.array(list(SUSCEPTIBILITY))
    units["susceptibility"] = names[susceptibility_class(units["slope_rating"])]
    units["vulnerability"] = np.select([weak, homes], ["high", "moderate"], "low")
    deaths = city().annual("landslide").groupby("unit")["deaths"].sum()
    units["deaths_in_1000_years"] = (1000 * deaths).round(2)
    return units[
        ["land_use", "susceptibility", "vulnerability", "residents", "deaths_in_1000_years"]
    ]
