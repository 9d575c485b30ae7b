"""From the numbers that a map stores to intensities in the unit of the curves."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.damage_curves import Curves
from riskcity.files.hazard_maps import HazardMap
from riskcity.files.layout import column_name
from riskcity.files.rasters import Piece, read_cells
from riskcity.methods.arguments import Floats

# What programs write for "no data" without declaring it. Anything from 1e30 up is that too.
FILLERS = [9999, 32767, 65535, 99999, 999999, 2**31 - 1, 2**32 - 1]
HUGE = 1e30
FAR = 10  # times the end of the curves: no real intensity is typically this far out
METRES = {
    r"mm|millimet(?:re|er)s?": 0.001,
    r"cm|centimet(?:re|er)s?": 0.01,
    r"dm|decimet(?:re|er)s?": 0.1,
    r"m|met(?:re|er)s?": 1.0,
    r"ft|feet|foot": 0.3048,
}
MEND = (
    "For a map in centimetres and curves in metres, give hazard_factor=0.01; the other way "
    "round, hazard_factor=100. If the units do agree, give hazard_factor=1."
)


@dataclass(frozen=True)
class Reading:
    """How to read the maps: what the user said, and the curves that they must fit."""

    curves: Curves
    nodata: float | None
    factor: float | None

    @property
    def reach(self) -> float:
        """The largest intensity that any curve describes."""
        return max(float(curve.intensities[-1]) for curve in self.curves.used.values())

    def factor_for(self, hazard: HazardMap) -> float:
        """The user's factor, or else the one between the units that band and curves declare."""
        given, wanted = metres_in(hazard.unit), metres_in(self.curves.intensity)
        return self.factor or (given / wanted if given and wanted else 1)


def metres_in(name: str) -> float | None:
    """The length of the unit in which a name ends.

    >>> metres_in("Depth (cm)"), metres_in("feet"), metres_in("pga_g")
    (0.01, 0.3048, None)
    """
    last = column_name(name).rpartition("_")[2]
    return next((size for unit, size in METRES.items() if re.fullmatch(unit, last)), None)


def read_intensities(
    raster: Any, hazard: HazardMap, plan: list[Piece], count: int, reading: Reading
) -> tuple[Floats, Any]:
    """The intensity at each sample, 0 where there is no hazard, and which samples have no data."""
    stored = read_cells(raster, hazard.band, plan, count)
    if reading.nodata is not None:
        stored[np.isclose(stored, reading.nodata, rtol=1e-7, atol=0)] = np.nan
    scale, offset = raster.scales[hazard.band - 1], raster.offsets[hazard.band - 1]
    values, factor = stored, reading.factor_for(hazard)
    if (scale, offset, factor) != (1, 0, 1):
        with np.errstate(over="ignore"):
            values = (stored * scale + offset) * factor
        values[abs(values) < abs(offset) * factor * 1e-12] = 0  # dry, but for rounding

    suspects = np.flatnonzero((values < 0) | (values > reading.reach))
    far = values[suspects] > FAR * reading.reach
    values[suspects[_is_filler(stored[suspects], far, hazard, raster)]] = np.nan
    _check_negatives(values[suspects], hazard)
    missing = np.isnan(values)
    values = np.fmax(values, 0, out=values)  # NaN and negative numbers both become 0
    if reading.factor is None:
        _check_not_too_large(values, hazard, reading.reach)
    return values, missing


def _is_filler(stored: Floats, far: Any, hazard: HazardMap, raster: Any) -> Any:
    """Which of the stored numbers, all outside the curves and some `far`, stand for no data."""
    band = hazard.band - 1
    certain = (abs(stored) >= HUGE) | ((stored <= -999) & (raster.offsets[band] == 0))
    small = 255 if raster.dtypes[band] == "uint8" else 999
    likely = np.isin(stored, FILLERS) & (far | (raster.scales[band] == 1))
    likely |= (stored == small) & far
    if likely.any():
        warn(
            f"{hazard.path.name} holds {stored[likely][0]:.10g}, which was taken as no data. "
            f"Confirm that with nodata={stored[likely][0]:.10g}."
        )
    return certain | likely


def _check_negatives(values: Floats, hazard: HazardMap) -> None:
    if (values < 0).any():
        warn(
            f"{hazard.path.name} has intensities below 0, which count as no hazard. If such a "
            "number stands for no data, give it as nodata=."
        )


def _check_not_too_large(values: Floats, hazard: HazardMap, reach: float) -> None:
    if (peak := values.max()) <= 2 * reach:
        return
    typical = float(np.median(values[values > 0]))
    mismatch = (
        f"{hazard.name}: the intensity at the assets is typically {typical:.4g} and at most "
        f"{peak:.10g}, but the curves end at {reach:g}. {MEND} If the largest number stands for "
        "no data, give it as nodata=."
    )
    if typical > FAR * reach:
        raise InputError(mismatch)
    if typical > 2 * reach or peak > FAR * reach:
        warn(mismatch)


def check_not_too_small(peak: float, maps: Sequence[HazardMap], reading: Reading) -> None:
    """`peak` is the largest intensity at any asset in any scenario."""
    if peak == 0:
        warn(
            f"No asset is reached by the hazard, not even on {maps[-1].name}, so every loss is 0. "
            "Check that these are the right maps, and that latitude and longitude are not swapped."
        )
    # Only curves that run to large numbers can be in a small unit. Weak shaking in g is real.
    elif reading.factor is None and reading.reach >= 50 and peak < reading.reach / 25:
        warn(
            f"The intensity at the assets is at most {peak:.4g}, but the curves run to "
            f"{reading.reach:g} ({reading.curves.intensity}). {MEND}"
        )
