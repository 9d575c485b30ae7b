"""How the input was understood, in sentences for whoever has to trust the result."""

from collections.abc import Iterator, Sequence

import shapely

from riskcity.files.assets import Assets
from riskcity.files.hazard_maps import HazardMap
from riskcity.spatial.heights import Heights
from riskcity.spatial.losses import Outcome
from riskcity.spatial.reading import Reading

RULES = [  # by the number of a shape's dimensions
    "A point takes the intensity of the {0} that contains it.",
    "A line takes the mean damage of the {0}s that it crosses, weighted by its length in each.",
    "A footprint takes the mean damage of the {0}s that it covers, weighted by area.",
]


def assumptions(
    assets: Assets,
    maps: Sequence[HazardMap],
    reading: Reading,
    outcome: Outcome,
    heights: Heights | None = None,
) -> list[str]:
    heights = heights or Heights(assets, maps, reading, None, None)
    first, last = maps[0].return_period, maps[-1].return_period
    counts = zip(maps, outcome.without_data, outcome.filled, strict=True)
    return [
        *_about_assets(assets, "cell" if maps[0].frames else "polygon"),
        *(_about_map(*each, reading) for each in counts),
        *_about_curves(reading, heights),
        *heights.told,
        ("A" if heights.ground == "given" else "An intensity of 0 or less, a")
        + " cell without data and a place off the map do no damage.",
        "Each map shows the intensity that is reached or exceeded once in its return period, "
        "everywhere at once.",
        "The average annual loss is the area under the risk curve. Loss is linear in probability "
        f"between scenarios. Nothing is counted for events more frequent than the {first}-year "
        f"one, and all rarer than the {last}-year one are given its loss.",
    ]


def _about_assets(assets: Assets, piece: str) -> Iterator[str]:
    curve = f"curves from {assets.curve_column!r}" if assets.curve_column else "the only curve"
    yield (
        f"{assets.table.name} has {len(assets.values):,} assets, with values from "
        f"{assets.told} and {curve}. Losses are in the unit of the values."
    )
    crs, shapes = assets.locations.crs, assets.locations.shapes
    system = crs.name if crs else "the system of the maps, as none was given"
    kinds = [0] if shapes is None else sorted(set(shapely.get_dimensions(shapes).tolist()))
    rules = " ".join(RULES[kind].format(piece) for kind in kinds)
    yield f"Their coordinates are in {system}. {rules}"


def _about_map(hazard: HazardMap, without_data: int, filled: int, reading: Reading) -> str:
    factor = reading.factor_for(hazard)
    undeclared = ", taken to be in the unit of the curves" * (reading.factor is None)
    return (
        f"{hazard.return_period} years: {hazard.name}, "
        + (f"in {hazard.crs.name}" if hazard.crs else "without a coordinate system")
        + (f", with the unit {hazard.unit}" if hazard.unit else undeclared)
        + (f", multiplied by {factor:g}" if factor != 1 else "")
        + (f". It has no data for {without_data:,} of the assets." if without_data else ".")
        + (f" Voids under {filled:,} were filled from the water around them." if filled else "")
        + ("" if hazard.frames else " Where polygons overlap, the highest intensity counts.")
    )


def _about_curves(reading: Reading, heights: Heights) -> Iterator[str]:
    curves = reading.curves
    unit = f"in {reading.unit.name}" if reading.unit else "in no stated unit"
    yield (
        f"{curves.source} gives damage by {curves.intensity}, {unit}: {curves.told}. Damage "
        "follows straight lines between the points of a curve, and stays level beyond the last one."
    )
    if heights.floors is None and any(c.intensities[0] < 0 for c in curves.used.values()):
        yield "Floors are level with the ground, so the curves were not used below 0."
