"""From the numbers that a map stores to numbers in the unit of the curves. NaN is no data."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.bands import Band
from riskcity.files.hazard_zones import Zones
from riskcity.files.rasters import Piece, open_raster, read_cells
from riskcity.methods.arguments import Floats
from riskcity.spatial.places import Places, Plan

# What programs write for "no data" without declaring it. Anything from 1e30 up is that too.
FILLERS = [9999, 32767, 65535, 99999, 999999, 2**31 - 1, 2**32 - 1]
HUGE = 1e30
FAR = 10  # times the end of the curves: no real intensity is typically this far out


class Sampler:
    """Reads maps at places. Bands share their open file, so that it is unpacked only once.

    `reach` is where the curves end, and `factor` gives each map's factor into their unit.
    """

    def __init__(
        self, reach: float, nodata: float | None, factor: Callable[[Any], float], are_levels: bool
    ) -> None:
        self._reach, self._nodata = reach, nodata
        self._factor, self._are_levels = factor, are_levels
        self._open: tuple[Any, Any] | None = None

    def close(self) -> None:
        if self._open:
            self._open[1].close()
        self._open = None

    def tiles(self, tiles: Sequence[Band], places: Places) -> Floats:
        """Where tiles overlap, the highest number counts."""
        plans = [places.plan(tile.frame) for tile in tiles]
        if len(tiles) == 1 and plans[0].size == len(places.x):
            return self._band(tiles[0], plans[0])
        values = np.full(len(places.x), np.nan)
        for tile, plan in zip(tiles, plans, strict=True):
            if plan.size:
                found, known = self._band(tile, plan), values[plan.inside]
                if (abs(found - known) > 0.01 * self._reach).any():
                    warn(
                        f"{tile.name} overlaps another tile, and their numbers differ. The higher "
                        "one was used. Tiles are pieces of one map: give other scenarios apart."
                    )
                values[plan.inside] = np.fmax(found, known)
        return values

    def zones(self, zones: Zones, chosen: Any) -> Floats:
        if zones.is_mask and self._reach != 1:
            raise InputError(
                f"{zones.name} says where the hazard is, but not how strong. Add a column such as "
                "depth_m, or give curves that end at an intensity of 1, which then stands for yes."
            )
        return self._converted(zones.values[chosen], zones.name, self._factor(zones))

    def _band(self, band: Band, plan: Plan) -> Floats:
        if self._open is None or self._open[0] != (band.path, band.variable):
            self.close()
            self._open = (band.path, band.variable), open_raster(band.path, band.variable)
        return self.read(self._open[1], band, plan.pieces, plan.size)

    def read(self, raster: Any, band: Band, pieces: list[Piece], count: int) -> Floats:
        """The `count` samples of a band whose file is open."""
        stored, i = read_cells(raster, band.number, pieces, count), band.number - 1
        packing = raster.scales[i], raster.offsets[i], raster.dtypes[i]
        return self._converted(stored, band.path.name, self._factor(band), *packing)

    def _converted(
        self,
        stored: Floats,
        name: str,
        factor: float,
        scale: float = 1,
        offset: float = 0,
        dtype: str = "",
    ) -> Floats:
        nodata, reach = self._nodata, self._reach
        if nodata is not None:
            stored[np.isclose(stored, nodata, rtol=1e-7, atol=0)] = np.nan
        values = stored
        if (scale, offset, factor) != (1, 0, 1):
            with np.errstate(over="ignore"):
                values = stored * (scale * factor)
        if offset:
            values += offset * factor
            values[abs(values) < abs(offset) * factor * 1e-12] = 0  # dry, but for rounding

        # Fillers are far from 0, so most maps are cleared by their two extremes.
        small = 255 if dtype == "uint8" else 999
        if np.fmin.reduce(stored, initial=0) > -999 and np.fmax.reduce(stored, initial=0) < small:
            return values
        suspects = np.flatnonzero((values < 0) | (values > reach))
        numbers, far = stored[suspects], values[suspects] > FAR * reach
        certain = (abs(numbers) >= HUGE) | ((numbers <= -999) & (offset == 0))
        likely = np.isin(numbers, FILLERS) & (far | (scale == 1))
        likely |= (numbers == small) & far & (not self._are_levels)
        if likely.any():
            warn(
                f"{name} holds {numbers[likely][0]:.10g}, which was taken as no data. "
                f"Confirm that with nodata={numbers[likely][0]:.10g}."
            )
        values[suspects[certain | likely]] = np.nan
        return values
