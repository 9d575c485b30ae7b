"""How the input was understood, in sentences for whoever has to trust the result."""

from collections.abc import Iterator, Sequence

from riskcity.files.assets import Assets
from riskcity.files.hazard_maps import HazardMap
from riskcity.spatial.intensities import Reading
from riskcity.spatial.losses import Outcome

POINTS = "A point takes the intensity of the cell that contains it."
FOOTPRINTS = "A footprint takes the mean damage of the cells that it covers, weighted by area."


def assumptions(
    assets: Assets, maps: Sequence[HazardMap], reading: Reading, outcome: Outcome
) -> list[str]:
    first, last = maps[0].return_period, maps[-1].return_period
    return [
        *_about_assets(assets),
        *(_about_map(*pair, reading) for pair in zip(maps, outcome.without_data, strict=True)),
        f"{reading.curves.source} gives damage by {reading.curves.intensity}. Damage follows "
        "straight lines between the points of a curve, and stays level beyond the last one.",
        "An intensity of 0 or less, a cell without data and a place off the map do no damage.",
        "Each map shows the intensity that is reached or exceeded once in its return period, "
        "everywhere at once.",
        "The average annual loss is the area under the risk curve. Loss is linear in probability "
        f"between scenarios. Nothing is counted for events more frequent than the {first}-year "
        f"one, and all rarer than the {last}-year one are given its loss.",
    ]


def _about_assets(assets: Assets) -> Iterator[str]:
    curve = f"curves from {assets.curve_column!r}" if assets.curve_column else "the only curve"
    yield (
        f"{assets.table.name} has {len(assets.values):,} assets, with values from "
        f"{assets.value_column!r} and {curve}. Losses are in the unit of the values."
    )
    crs = assets.locations.crs
    system = crs.name if crs else "the system of the maps, as none was given"
    rule = POINTS if assets.locations.shapes is None else FOOTPRINTS
    yield f"Their coordinates are in {system}. {rule}"


def _about_map(hazard: HazardMap, without_data: int, reading: Reading) -> str:
    crs, factor = hazard.frame.crs, reading.factor_for(hazard)
    return (
        f"{hazard.return_period} years: {hazard.name}, "
        + (f"in {crs.name}" if crs else "without a coordinate system")
        + (f", multiplied by {factor:g}" if factor != 1 else "")
        + (f". It has no data for {without_data:,} of the assets." if without_data else ".")
    )
