"""Whether the numbers that were read can be the intensities that the curves expect."""

import re
from collections.abc import Sequence

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.hazard_maps import HazardMap
from riskcity.files.units import DATUM, words_of
from riskcity.methods.arguments import Floats
from riskcity.spatial.reading import Reading
from riskcity.spatial.sampling import FAR

MEND = (
    "For a map in centimetres and curves in metres, give hazard_factor=0.01; the other way "
    "round, hazard_factor=100. If the units do agree, give hazard_factor=1."
)
LEVELS = (
    "If the maps are water levels, give the height of the ground with ground=: a column, or a "
    "terrain map. If they are depths, give ground=0."
)
CALLED_LEVEL = rf"\b(wse|wsel|wsl|bfe|stage|elevation|(water|flood) ?(level|surface)s?|{DATUM})\b"


def check_names(maps: Sequence[HazardMap], has_ground: bool) -> None:
    """A map's own name may say whether it holds depths or levels."""
    for tile in (hazard.tiles[0] for hazard in maps):
        words = words_of(f"{tile.name} {tile.label} {tile.unit}")
        is_level, is_depth = re.search(CALLED_LEVEL, words), "depth" in words
        if is_level and not is_depth and not has_ground:
            warn(f"{tile.name} was read as depths, but it is called {is_level[0]!r}. {LEVELS}")
            return
        if is_depth and not is_level and has_ground:
            warn(
                f"{tile.name} is called a depth, but it was read as water levels, and the ground "
                "was taken off it. If it holds depths, leave out ground=."
            )
            return


def check_negatives(values: Floats, hazard: HazardMap) -> None:
    if np.fmin.reduce(values, initial=0) < 0:
        warn(
            f"{hazard.name} has intensities below 0, which count as no hazard. If such a "
            "number stands for no data, give it as nodata=."
        )


def check_not_too_large(values: Floats, hazard: HazardMap, reading: Reading, ground: str) -> None:
    """`ground` is "given", "none" if the user said that these are depths, or "unknown"."""
    reach = reading.reach
    if (peak := values.max(initial=0)) <= reach:
        return
    sample = values[:: len(values) // 100_000 + 1]
    low, typical = np.quantile(wet if (wet := sample[sample > 0]).size else [peak], [0.05, 0.5])
    found = (
        f"{hazard.name}: the intensity at the assets is typically {typical:.4g} and at most "
        f"{peak:.10g}, but the curves end at {reach:g}."
    )
    # A flood thins out towards its edge. Numbers that are all high are heights above the sea.
    like_levels = reading.may_be_water and ground == "unknown" and low > max(reach, 0.6 * typical)
    is_open = reading.factor is None and bool(typical > 2 * reach or peak > FAR * reach)
    if like_levels and (is_open or reading.kind):
        found += f" None of the water is shallow. {LEVELS}" + f" {MEND}" * is_open
    elif ground == "given" and is_open:
        found += " Check that the water levels and the ground= have one unit and one datum."
    elif is_open:
        found += f" {MEND} If the largest number stands for no data, give it as nodata=."
    else:
        return
    if is_open and typical > FAR * reach:
        raise InputError(found)
    warn(found)


def check_not_too_small(
    peak: float, maps: Sequence[HazardMap], reading: Reading, has_ground: bool = False
) -> None:
    """`peak` is the largest intensity at any asset in any scenario."""
    if peak == 0:
        warn(
            f"No asset is reached by the hazard, not even on {maps[-1].name}, so every loss is 0. "
            "Check that these are the right maps, and that latitude and longitude are not swapped."
            + " If the maps are depths already, leave out ground=."
            * has_ground
        )
    # Only curves that run to large numbers can be in a small unit. Weak shaking in g is real.
    elif reading.factor is None and reading.reach >= 50 and peak < reading.reach / 25:
        warn(
            f"The intensity at the assets is at most {peak:.4g}, but the curves run to "
            f"{reading.reach:g} ({reading.curves.intensity}). {MEND}"
        )
