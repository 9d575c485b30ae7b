"""RiskCity's earthquakes by the sway of its buildings (Lari, part II, §6.6): lessons 25, 25b."""

from typing import Any

import numpy as np
import pandas as pd

from riskcity.files.bundled import dataset
from riskcity.methods.fragility import Fragility
from riskcity.methods.risk_curve import RiskCurve
from riskcity.methods.spectrum import building_period, elastic_spectrum, spectral_displacement
from riskcity.spatial.city import city
from riskcity.spatial.city_damage import REPAIR

BUILDINGS = city().buildings
HOURS = pd.Series({"day": 10, "night": 14})
PEOPLE = BUILDINGS[["people_day", "people_night"]].set_axis(HOURS.index, axis="columns")
CURVES = dataset("hazus_displacement")
SEVERITY = np.array([0.01, 0.25, 0.25, 1])  # light, in hospital, severe, dead
# Table 49, in per cent: slight, moderate, extensive and complete damage, and then collapse.
INJURED = {
    "masonry": [
        [0.05, 0.005, 0, 0],
        [0.4, 0.04, 0, 0],
        [2, 0.2, 0.002, 0.002],
        [10, 2, 0.02, 0.02],
    ],
    "concrete": [
        [0.05, 0.005, 0, 0],
        [0.2, 0.02, 0, 0],
        [1, 0.1, 0.001, 0.001],
        [5, 1, 0.01, 0.01],
    ],
}


def fragility(kind: str) -> Fragility:
    """Hazus's curves against displacement in inches, for a type such as "URML"."""
    row = CURVES.loc[kind]
    return Fragility.lognormal(row.filter(like="_inch"), row.filter(like="_beta"))


def shaken(
    material: str, floors: int, ground: str, pga: float, severity: Any = SEVERITY
) -> tuple[float, float]:
    """The equivalent casualties for each person inside, and the share of the value that is lost.

    As in the thesis, an elastic sway goes into curves that are meant for that of a cracked
    building, which is much larger. So the damage is too low.
    """
    if material == "masonry":
        kind = "URML" if floors <= 2 else "URMM"
    else:
        kind = "C3L" if floors <= 3 else "C3M" if floors <= 7 else "C3H"
    period = building_period(3 * floors, material)
    sway = spectral_displacement(elastic_spectrum(period, pga, ground), period)
    states, falls = fragility(kind).state_probabilities(sway), CURVES.loc[kind, "collapse_share"]
    split = np.array([*states[1:-1], states[-1] * (1 - falls), states[-1] * falls])
    rates = np.array([*INJURED[material], [50, 10, 2, 1 if floors <= 2 else 2]]) / 100
    return float(split @ rates @ severity), float(states @ REPAIR)


def earthquake(severity: Any = SEVERITY) -> pd.DataFrame:
    """As in the thesis there are two materials only, and whatever is not concrete is masonry."""
    concrete = BUILDINGS["construction"].str.contains("concrete")
    ground = city().at_buildings("site_class").map({1: "A", 2: "B", 3: "C"})
    kinds = [concrete.map({True: "concrete", False: "masonry"}), BUILDINGS["floors"], ground]
    years = city().return_periods("earthquake")
    on_rock = [city().grid("shaking", t).values.min() for t in years]
    weights, risk = RiskCurve(years, on_rock).aal_weights(), np.zeros((len(BUILDINGS), 2))
    for (material, floors, site), rows in BUILDINGS.groupby(kinds).indices.items():
        risk[rows] = weights @ [shaken(material, floors, site, pga, severity) for pga in on_rock]
    return pd.DataFrame(risk, BUILDINGS.index, ["person", "value"])


def twice() -> pd.DataFrame:
    """The earthquakes' deaths and euros a year, by lesson 15's method and by this one."""
    here, annual = earthquake(severity=[0, 0, 0, 1]), city().annual("earthquake")
    rows = {
        "lesson 15": annual[["deaths", "loss_eur"]].sum().tolist(),
        "this lesson": [
            here["person"] @ PEOPLE @ HOURS / 24,
            here["value"] @ BUILDINGS["value_eur"],
        ],
    }
    return pd.DataFrame(rows, ["deaths", "loss_eur"]).T.rename_axis("method")
