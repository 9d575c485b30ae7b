"""RiskCity's invented districts, street blocks, buildings and people."""

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from scipy import ndimage, spatial
from terrain import Stream, noise, sample, slope

UNITS = 1306
PLANT = (4560, 2480)
# The middle of each district, and the direction of its streets in degrees.
DISTRICTS = {
    "Old Town": (2850, 2560, 12),
    "Market": (2950, 1700, -22),
    "Millside": (1900, 2700, -18),
    "West End": (1000, 2750, -28),
    "Meadows": (1600, 1850, 8),
    "North Hill": (2650, 3250, 5),
    "South Hill": (3200, 1050, -10),
    "Station": (3750, 2500, -8),
    "Ferry": (4000, 1550, 14),
    "Works": (4850, 2250, -25),
}
# Side of a plot (m), share of it built on, share of plots in use, most floors, € per m² of floor,
# contents as a share of that, m² of floor per resident, and m² per worker or pupil.
LAND_USES = pd.DataFrame(
    {
        "informal housing": (10.5, 0.42, 0.75, 1, 130, 0.35, 9, np.inf),
        "houses": (15.5, 0.36, 0.92, 2, 520, 0.45, 36, np.inf),
        "apartments": (24, 0.42, 0.95, 5, 620, 0.40, 46, np.inf),
        "commercial": (20, 0.55, 0.97, 4, 760, 0.80, 400, 34),
        "industrial": (36, 0.50, 0.90, 1, 430, 1.20, np.inf, 45),
        "school": (32, 0.40, 0.80, 2, 640, 0.30, np.inf, 7),
        "hospital": (36, 0.55, 1.00, 5, 1200, 1.00, 70, 40),
    },
    index=["plot", "built", "used", "floors", "eur_m2", "contents", "resident_m2", "worker_m2"],
).T
CONSTRUCTION = {
    "informal housing": {"self-built": 0.8, "timber": 0.2},
    "houses": {"brick": 0.62, "timber": 0.23, "reinforced brick": 0.15},
    "apartments": {"old concrete": 0.55, "new concrete": 0.45},
    "commercial": {"brick": 0.3, "old concrete": 0.4, "new concrete": 0.3},
    "industrial": {"steel": 0.8, "brick": 0.2},
    "school": {"brick": 0.5, "old concrete": 0.3, "reinforced brick": 0.2},
    "hospital": {"old concrete": 0.5, "new concrete": 0.5},
}


def blocks(random: np.random.Generator, height: Any, channels: list[Stream]) -> gpd.GeoDataFrame:
    """The mapping units. The town takes the land that is nearest its middle and least steep."""
    steepness = ndimage.gaussian_filter(slope(height), 3)
    seeds, district = _seeds(random, steepness)
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seeds), ordered=True))
    banks = [shapely.LineString(s.points).buffer(26 if s is channels[0] else 13) for s in channels]
    pieces = shapely.difference(cells, shapely.union_all(banks).simplify(2))
    shapes = [max(shapely.get_parts(p), key=shapely.area, default=p) for p in pieces]
    units = gpd.GeoDataFrame({"district": district}, geometry=shapes)
    units = units[units.area.between(2200, 20_000)]
    x, y = units.centroid.x, units.centroid.y
    remote = np.hypot((x - 2950) / 2500, (y - 2150) / 1300)
    cost = remote + sample(steepness / 170 + 0.05 * noise(random, 400), x, y)
    units = units.loc[cost.nsmallest(UNITS).index].sort_values("district", kind="stable")
    return units.set_axis(pd.RangeIndex(1, UNITS + 1, name="unit"))


def _seeds(random: np.random.Generator, steepness: Any) -> tuple[Any, list[str]]:
    """A point in each block: in rows on gentle ground, and scattered where it is steep."""
    middles = spatial.KDTree([place[:2] for place in DISTRICTS.values()])
    lattice = np.mgrid[-40:40, -40:40].reshape(2, -1).T * [98, 82]
    seeds = np.empty((0, 2))
    names: list[str] = []
    for i, (name, (x, y, degrees)) in enumerate(DISTRICTS.items()):
        turned = (lattice @ [1, 1j]) * np.exp(1j * np.radians(degrees))
        points = np.column_stack([x + turned.real, y + turned.imag])
        points = points[
            (middles.query(points)[1] == i) & (abs(points - [3000, 2200]) < [3000, 2200]).all(1)
        ]
        wander = np.interp(sample(steepness, *points.T), [7, 16], [0.8, 19])
        points += wander[:, None] * random.normal(size=points.shape)
        if len(seeds):
            points = points[spatial.KDTree(seeds).query(points)[0] > 45]
        seeds, names = np.vstack([seeds, points]), names + [name] * len(points)
    return seeds, names


def land_uses(random: np.random.Generator, units: Any, height: Any, often_wet: Any) -> Any:
    """Those who cannot pay for safe land build on the steep slopes and on the river banks."""
    x, y, luck = units.centroid.x, units.centroid.y, random.random(len(units))
    from_middle = np.hypot((x - 2900) / 1.3, y - 2300)
    steep = sample(ndimage.gaussian_filter(slope(height), 3), x, y) > 11 + 8 * luck
    bank = sample(ndimage.uniform_filter(often_wet * 1.0, 9), x, y) > 0.08 + 0.5 * luck
    rules = {
        "industrial": np.hypot((x - PLANT[0] - 200) / 1.5, y - PLANT[1] + 60) < 290,
        "informal housing": steep | (bank & (from_middle > 480)),
        "hospital": units.index == np.hypot(x - 2500, y - 2600).idxmin(),
        "park": luck > 0.975,
        "school": luck < 0.035,
        "commercial": from_middle < 200 + 520 * random.random(len(units)),
        "apartments": from_middle < 1150 * random.random(len(units)),
    }
    return np.select(list(rules.values()), list(rules), "houses")


def buildings(random: np.random.Generator, units: Any) -> gpd.GeoDataFrame:
    built = units[units["land_use"] != "park"]
    table = pd.concat([_footprints(random, *unit) for unit in built.iterrows()], ignore_index=True)
    table = table[table.distance(shapely.Point(PLANT)) > 45].reset_index(drop=True)
    use = LAND_USES.loc[table["land_use"]].reset_index(drop=True)
    table["floors"] = random.integers(np.ceil(use["floors"] / 2), use["floors"] + 1)
    table["floor_space_m2"] = space = (table.area * table["floors"]).round().astype(int)
    structure = space * use["eur_m2"] * random.lognormal(0, 0.15, len(table))
    table["structure_eur"] = structure.round(-2).astype(int)
    table["contents_eur"] = (structure * use["contents"]).round(-2).astype(int)
    residents = random.poisson(space / use["resident_m2"])
    jobs = space / use["worker_m2"]
    workers = random.poisson(jobs * 0.58 * residents.sum() / jobs.sum())
    # People indoors. The rest are in the street, most of all at commuting time.
    table["people_day"] = random.binomial(residents, 0.34) + workers
    table["people_night"] = residents + random.binomial(workers, 0.02)
    table["people_commute"] = random.binomial(residents, 0.5) + random.binomial(workers, 0.3)
    return table.set_axis(pd.RangeIndex(1, len(table) + 1, name="building"))


def _footprints(random: np.random.Generator, number: int, unit: Any) -> gpd.GeoDataFrame:
    """Rectangles on rows of plots that follow the block's longest side."""
    use, inside = LAND_USES.loc[unit["land_use"]], unit.geometry.buffer(-4)
    corners = shapely.get_coordinates(shapely.oriented_envelope(unit.geometry)) @ [1, 1j]
    along, across = corners[1] - corners[0], corners[3] - corners[0]
    steps = []
    for side in (along, across):
        count = max(1, round((abs(side) - 8) / use["plot"]))
        steps.append((4 + (np.arange(count) + 0.5) * (abs(side) - 8) / count) * side / abs(side))
    middles = (corners[0] + steps[0][:, None] + steps[1]).ravel()
    middles = middles[random.random(len(middles)) < use["used"]]
    half = use["plot"] * np.sqrt(use["built"]) / 2 * random.uniform(0.82, 1.14, (len(middles), 2))
    crooked = 0.22 if unit["land_use"] == "informal housing" else 0
    turn = along / abs(along) * np.exp(1j * crooked * random.uniform(-1, 1, len(middles)))
    box = half[:, :1] * [-1, 1, 1, -1] + 1j * half[:, 1:] * [-1, -1, 1, 1]
    outline = middles[:, None] + box * turn[:, None]
    shapes = shapely.polygons(np.dstack([outline.real, outline.imag]).round(1))
    shapes = shapes[shapely.contains(inside, shapes)]
    mix = CONSTRUCTION[unit["land_use"]]
    facts = {"unit": number, "district": unit["district"], "land_use": unit["land_use"]}
    kinds = random.choice(list(mix), len(shapes), p=list(mix.values()))
    return gpd.GeoDataFrame(facts | {"construction": kinds}, geometry=shapes)
