"""Released names, for programs that read one map by themselves. `rc.assess` uses none of them."""

from typing import Any

import numpy as np

from riskcity.files.hazard_maps import HazardMap
from riskcity.files.rasters import Piece
from riskcity.files.units import unit_ending
from riskcity.methods.arguments import Floats
from riskcity.spatial import plausible
from riskcity.spatial.plausible import check_not_too_small as check_not_too_small
from riskcity.spatial.reading import Reading
from riskcity.spatial.sampling import Sampler


def metres_in(name: str) -> float | None:
    """The length of the unit in which a name ends."""
    return unit.size if (unit := unit_ending(name)) and unit.kind == "length" else None


def read_intensities(
    raster: Any, hazard: HazardMap, plan: list[Piece], count: int, reading: Reading
) -> tuple[Floats, Any]:
    """The intensity at each sample, 0 where there is no hazard, and which samples have no data."""
    sampler = Sampler(reading.reach, reading.nodata, reading.factor_for, are_levels=False)
    values = sampler.read(raster, hazard.bands[0], plan, count)
    plausible.check_negatives(values, hazard)
    plausible.check_not_too_large(np.fmax(values, 0), hazard, reading, "none")
    return np.fmax(values, 0), np.isnan(values)
