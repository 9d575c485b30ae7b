"""What one flood, landslide storm, earthquake or accident does to each of RiskCity's buildings."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from riskcity.files.bundled import dataset
from riskcity.methods.arguments import Floats
from riskcity.methods.fragility import Fragility
from riskcity.methods.zones import in_rings

FLOOD_CURVES = dataset("jrc_flood_curves")
FRAGILITY = dataset("hazus_fragility")
REPAIR = dataset("hazus_repair")["repair_share"]
INJURIES = dataset("hazus_injuries").set_index("state", append=True)
PLANT_ZONES = dataset("plant_zones")

BETA = 0.64  # the spread that the Hazus manual gives for its curves of ground acceleration
# Our own assumptions: the depth × velocity (m²/s) that sweeps a building away, and who is inside.
SWEPT_AWAY_AT = {"self-built": 1.0, "timber": 1.5}
NOT_EVACUATED = 0.2


class Damage(NamedTuple):
    """For each building: the expected share of its value that is lost, and the chance of each
    injury level (1 to 4, where 4 is death) for somebody inside."""

    share_lost: Floats
    injury_rates: Floats


def flood(buildings: pd.DataFrame, depth: Floats, velocity: Floats) -> Damage:
    """Water damages the ground floor. It kills only where it sweeps a building away."""
    vulnerability = np.zeros(len(buildings))
    for name, curve in FLOOD_CURVES.items():
        rows = (buildings["flood_curve"] == name).to_numpy()
        vulnerability[rows] = np.interp(depth[rows], curve.index, curve)
    limit = buildings["construction"].map(SWEPT_AWAY_AT).fillna(np.inf).to_numpy()
    in_danger = NOT_EVACUATED * (depth * velocity >= limit)
    return Damage(vulnerability / buildings["floors"].to_numpy(), _collapse(buildings, in_danger))


def landslide(buildings: pd.DataFrame, spatial_probability: Floats) -> Damage:
    """A building that is hit collapses, without warning."""
    return Damage(spatial_probability, _collapse(buildings, spatial_probability))


def earthquake(buildings: pd.DataFrame, pga: Floats) -> Damage:
    """Shaking gives damage states, and each state has its repair cost and its injuries."""
    share_lost, rates = np.zeros(len(buildings)), np.zeros((len(buildings), 4))
    for kind, rows in buildings.groupby("construction").indices.items():
        states = fragility(kind).state_probabilities(pga[rows])
        share_lost[rows] = states @ REPAIR.to_numpy()
        complete, collapses = states[:, -1], FRAGILITY.loc[kind, "collapse_share"]
        split = np.column_stack([states[:, 1:-1], complete * (1 - collapses), complete * collapses])
        rates[rows] = split @ INJURIES.loc[kind].to_numpy()
    return Damage(share_lost, rates)


def accident(name: str, distance: Floats) -> Damage:
    """Heat and blast weaken with distance, ring by ring. Only deaths are estimated."""
    zones = PLANT_ZONES.loc[name]
    rates = np.full((len(distance), 4), np.nan)
    rates[:, -1] = in_rings(distance, zones["radius_m"], zones["lethality"])
    return Damage(in_rings(distance, zones["radius_m"], zones["damage"]), rates)


def fragility(construction: str) -> Fragility:
    """The curves of one kind of building, against peak ground acceleration in g."""
    return Fragility.lognormal(FRAGILITY.filter(like="_g").loc[construction], BETA)


def _collapse(buildings: pd.DataFrame, probability: Floats) -> Floats:
    rates = INJURIES.xs("collapse", level="state").loc[buildings["construction"]]
    return np.asarray(probability[:, None] * rates.to_numpy())
