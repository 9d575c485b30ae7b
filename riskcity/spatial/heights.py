"""The ground under the assets and their floors above it, in the unit of the curves."""

from collections.abc import Sequence
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.assets import Assets, Given, column_or_number
from riskcity.files.bands import Band
from riskcity.files.columns import SAMPLE
from riskcity.files.hazard_maps import HazardMap, sources_in
from riskcity.files.layout import column_name
from riskcity.files.numerals import is_number
from riskcity.files.units import Unit, unit_called, unit_ending
from riskcity.spatial import passed_over, plausible
from riskcity.spatial.overlay import Parts
from riskcity.spatial.reading import Reading
from riskcity.spatial.sampling import Sampler

HIGHEST_FLOOR = 10  # metres above the ground, for the typical building


class Heights:
    """floors:   a number for each asset or for all, or None.
    terrain:  the tiles of a terrain map, if the ground comes from one.
    ground:   "given", "none" if the user said that the maps are depths, or "unknown".
    told:     how both were understood, in sentences.
    """

    def __init__(
        self, assets: Assets, maps: Sequence[HazardMap], reading: Reading, floor: Any, ground: Any
    ) -> None:
        self._assets, self._reading = assets, reading
        self._of_maps = reading.factor_for(maps[0])
        self.terrain: list[Band] = []
        self.told: list[str] = []
        self.floors = self._levels = None
        floors = None if floor is None else self._given(floor, "floor_height")
        level = self._find_ground(ground)
        is_zero = level and not level.column and level.numbers == 0
        self.ground = "unknown" if ground is None else "none" if is_zero else "given"
        if floors and (floors.column or floors.numbers):
            self._use_floors(floors)
        if self.ground == "given":
            self._use_ground(level)
        self._used = {assets.value_column, *(x.column for x in (floors, level) if x)}
        if reading.may_be_water and floor is None:
            passed_over.check_floors(assets, self._used)
        if reading.may_be_water and self.ground != "none":
            plausible.check_names(maps, self.ground == "given")

    def check_unused_ground(self, peak: float) -> None:
        """`peak` is the highest number that the maps have at any asset."""
        if self._reading.may_be_water and self.ground == "unknown":
            passed_over.check_ground(self._assets, self._used, peak)

    def ground_at(self, parts: Parts) -> Any:
        """NaN where a terrain map has no height, and None if the maps are depths."""
        if not self.terrain:
            return None if self._levels is None else parts.spread(self._levels)
        # The user's nodata= speaks of the hazard maps, and not of the terrain.
        with closing(Sampler(self._reading.reach, None, self._terrain_factor, True)) as sampler:
            ground = sampler.tiles(self.terrain, parts.places)
        if len(ground) and np.isnan(ground).all():
            raise InputError(
                f"{self.terrain[0].name} has no height at any asset. Check that ground= is the "
                "terrain of this place, and that it has the right coordinate system."
            )
        return ground

    def _given(self, given: Any, argument: str) -> Given:
        found = column_or_number(self._assets.table, given, argument)
        if found.column and (lowest := found.numbers.min()) <= -999:
            place = self._assets.table.place(found.column, int(found.numbers.argmin()))
            raise InputError(f"{place}: {lowest:g} is no height. Fill it or remove the row.")
        return found

    def _find_ground(self, ground: Any) -> Given | None:
        if ground is None:
            return None
        files = list(ground) if isinstance(ground, list | tuple) else [ground]
        if not files or not all(map(self._is_file, files)):
            return self._given(ground, "ground")
        for found in map(sources_in, files):
            if len(found) != 1 or not isinstance(found[0], Band):
                raise InputError(
                    f"{found[0].name} is not one raster of heights. Give ground= a terrain map "
                    "with one band, or name its variable as in terrain.nc:height."
                )
            if found[0].crs is None:
                warn(f"{found[0].name} has no coordinate system, so that of the rest was assumed.")
            self.terrain.append(found[0])
        return None

    def _use_floors(self, floors: Given) -> None:
        self._check_water("floor_height")
        unit, ours = self._length(floors), self._reading.unit
        factor = self._reading.factor_from(unit) or 1
        self.floors = floors.numbers * factor if factor != 1 else floors.numbers
        if unit is None and self._of_maps != 1:
            warn(
                f"The floor heights ({floors}) do not say their unit. They were taken to be in "
                "that of the curves, and not of the maps. To be sure, give floor_height= a column "
                "whose name ends in the unit, such as floor_m or floor_ft."
            )
        typical = np.median(np.ravel(self.floors)[:SAMPLE])
        if typical * (ours.size if ours else 0.3048) > HIGHEST_FLOOR:
            warn(
                f"The floor heights ({floors}) are typically {typical:.4g} above the ground. If "
                "they are heights above the sea, take the ground off them, or give them as ground= "
                "with maps of water levels. If they are in another unit, put it in their header."
            )
        self.told.append(
            f"The curves begin at the floor, whose height above the ground is {floors}"
            f"{_converted(unit, factor)}. Water below the floor does what a curve says of it."
        )

    def _use_ground(self, level: Given | None) -> None:
        self._check_water("ground")
        if level is None:
            name, unit = self.terrain[0].name, unit_called(self.terrain[0].unit)
            factor = self._terrain_factor(self.terrain[0])
        else:
            name, unit = str(level), self._length(level)
            factor = self._reading.factor_from(unit) or self._of_maps
            self._levels = level.numbers * factor if factor != 1 else level.numbers
        if unit is None and self._of_maps != 1:
            warn(
                f"The ground ({name}) does not say its unit, and was taken to be in that of the "
                "maps. To be sure, give ground= a map that declares it, or a column such as "
                "ground_m."
            )
        self.told.append(
            f"The maps are water levels. The depth is the level less the ground, which is {name}"
            f"{_converted(unit, factor)}. Both must have one datum."
            + " A level below the ground still reaches a cellar."
            * (self.floors is not None)
        )

    def _terrain_factor(self, band: Band) -> float:
        unit = unit_called(band.unit)
        if band.unit and (unit is None or unit.kind != "length"):
            raise InputError(f"{band.name} is in {band.unit!r}, but ground= needs heights.")
        return self._reading.factor_from(unit) or self._of_maps

    def _length(self, given: Given) -> Unit | None:
        unit = unit_ending(given.column or "")
        if unit and unit.kind != "length":
            raise InputError(f"Column {given} is in {unit.name}, which is no height.")
        if unit and self._reading.unit is None and unit.name != "m":
            warn(
                f"Column {given} is in {unit.name}. Neither the maps nor the curves say their "
                f"unit, so it was taken to be {unit.name} too. Put it in the curves' header."
            )
        return unit

    def _check_water(self, argument: str) -> None:
        if not self._reading.may_be_water:
            raise InputError(
                f"The curves go by {self._reading.kind} ({self._reading.curves.intensity!r}), from "
                f"which no height can be taken. Leave out {argument}=."
            )

    def _is_file(self, name: Any) -> bool:
        """A header such as "elev.m" and a number such as "2.5" only seem to have a suffix."""
        if not isinstance(name, str):
            return isinstance(name, PathLike)
        is_column = column_name(name) in self._assets.table.names
        return bool(Path(name).suffix) and not is_column and not is_number(name)


def _converted(unit: Unit | None, factor: float) -> str:
    return (f", in {unit.name}" if unit else "") + f", multiplied by {factor:.6g}" * (factor != 1)
