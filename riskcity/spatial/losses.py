"""The loss of every asset in every scenario: value × damage(intensity)."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.assets import Assets, Listing, no_column
from riskcity.files.damage_curves import Curves
from riskcity.files.hazard_maps import HazardMap
from riskcity.files.hazard_zones import Zones
from riskcity.methods.arguments import Floats
from riskcity.methods.damage_curve import DamageCurve
from riskcity.spatial import plausible
from riskcity.spatial.heights import Heights
from riskcity.spatial.overlay import SLIVER, cut_by_cells, cut_by_zones
from riskcity.spatial.placing import check_placing
from riskcity.spatial.reading import Reading
from riskcity.spatial.sampling import Sampler
from riskcity.spatial.voids import Voids
from riskcity.spatial.waiting import progress


@dataclass(frozen=True)
class Outcome:
    """`intensities` and `losses` have a row for each map, and a column for each asset."""

    intensities: Floats
    losses: Floats
    on_map: Any  # for each asset, whether it lies on every map, at least in part
    without_data: list[int]  # for each map, the number of assets with no data under them
    filled: list[int]  # and the number whose voids were filled


class Site:
    """The assets cut up for one map, and for every other map on the same grid."""

    def __init__(self, assets: Assets, hazard: HazardMap, heights: Heights) -> None:
        first, terrain = hazard.tiles[0], [tile.frame for tile in heights.terrain]
        if isinstance(first, Zones):
            self.parts = parts = cut_by_zones(assets.locations, first)
        else:
            self.parts = parts = cut_by_cells(assets.locations, hazard.frames, terrain)
        self.frames, self.covered = hazard.frames, parts.places.on_any(hazard.frames)
        self.on_map = parts.mean(self.covered) if self.frames else np.ones(parts.count)
        check_placing(assets, hazard, self.on_map)
        self.ground = heights.ground_at(parts)
        self.floors = None if heights.floors is None else parts.spread(heights.floors)
        numbers = parts.spread(assets.curve_numbers)
        ends = np.cumsum(np.bincount(numbers, minlength=len(assets.curve_names) or 1))
        self.followers = np.split(np.argsort(numbers, kind="stable"), ends[:-1])

    def damage(self, depths: Floats, intensities: Floats, curves: list[DamageCurve]) -> Floats:
        """`intensities` are the `depths` above the ground, with 0 for less and for NaN."""
        damage = np.empty(len(depths))
        if self.floors is None:
            for curve, group in zip(curves, self.followers, strict=True):
                damage[group] = curve.damage_at(intensities[group])
            return damage
        # A depth of 0 is dry land. A water level is water, even if it lies below the ground.
        wet = depths > (0 if self.ground is None else -np.inf)
        above_floor = np.where(wet, depths - self.floors, -np.inf)
        for curve, group in zip(curves, self.followers, strict=True):
            damage[group] = curve.damage_from_floor(above_floor[group])
        return damage


def scenario_losses(
    assets: Assets,
    maps: Sequence[HazardMap],
    reading: Reading,
    heights: Heights | None = None,
    voids: str | None = None,
) -> Outcome:
    heights = heights or Heights(assets, maps, reading, None, None)
    curves, shape = curves_of(assets, reading.curves), (len(maps), len(assets.values))
    outcome = Outcome(np.empty(shape), np.empty(shape), np.ones(shape[1], dtype=bool), [], [])
    site, has_ground = None, heights.ground == "given"
    with closing(Sampler(reading.reach, reading.nodata, reading.factor_for, has_ground)) as sampler:
        for i, hazard in enumerate(progress(maps, "Reading hazard maps")):
            if site is None or not hazard.frames or hazard.frames != site.frames:
                site = Site(assets, hazard, heights)
                outcome.on_map[site.on_map <= SLIVER] = False
            values = _read(hazard, site, sampler)
            missing, filled = np.isnan(values) & site.covered, 0
            if missing.any() and hazard.frames and voids != "dry":
                holes = Voids(hazard, site.parts, sampler, site.ground, reading.reach)
                if voids == "fill":
                    filled = holes.fill(values, missing)
                elif hazard is maps[-1] and reading.may_be_water:
                    holes.check(values, missing)
            outcome.filled.append(filled)
            wholly_missing = site.parts.mean(missing) > 1 - SLIVER
            outcome.without_data.append(int(np.count_nonzero(wholly_missing)))

            depths = values - site.ground if has_ground else values
            intensities = np.fmax(depths, 0)  # NaN and negative numbers both become 0
            plausible.check_not_too_large(intensities, hazard, reading, heights.ground)
            damage = site.damage(depths, intensities, curves)
            if has_ground:
                _check_levels(values, damage, hazard, site, heights)
            else:
                plausible.check_negatives(values, hazard)
            outcome.intensities[i] = site.parts.mean(intensities)
            np.multiply(assets.values, site.parts.mean(damage), out=outcome.losses[i])
    peak = float(outcome.intensities.max())
    heights.check_unused_ground(peak)
    if peak or not outcome.losses.any():  # a cellar may be all that is wet
        plausible.check_not_too_small(peak, maps, reading, has_ground)
    return outcome


def _read(hazard: HazardMap, site: Site, sampler: Sampler) -> Floats:
    if isinstance(first := hazard.tiles[0], Zones):
        return sampler.zones(first, site.parts.zones)
    return sampler.tiles(hazard.bands, site.parts.places)


def _check_levels(
    levels: Floats, damage: Floats, hazard: HazardMap, site: Site, heights: Heights
) -> None:
    if damage[levels == 0].any():
        warn(
            f"{hazard.name} has water levels of exactly 0, and they do damage. If 0 stands for dry "
            "land, give nodata=0."
        )
    if heights.terrain and (unknown := np.isnan(site.ground) & ~np.isnan(levels)).any():
        assets = np.count_nonzero(site.parts.mean(unknown))
        warn(
            f"{heights.terrain[0].name} has no height under {assets:,} of the assets for which "
            f"{hazard.name} has a level. They count as dry there. Give ground= a fuller map."
        )


def curves_of(assets: Listing, curves: Curves) -> list[DamageCurve]:
    """The curves, in the order of the assets' `curve_names`."""
    if assets.curve_column is None:
        if len(curves.used) != 1:
            raise no_column(assets.table, "curve", "curve")
        return list(curves.used.values())
    unknown = [i for i, name in enumerate(assets.curve_names) if name not in curves.used]
    if unknown:
        rows = np.flatnonzero(np.isin(assets.curve_numbers, unknown))
        raise InputError(
            f"{assets.table.place(assets.curve_column, rows[0])}: there is no curve "
            f"{assets.curve_names[assets.curve_numbers[rows[0]]]!r}. Assets without a curve: "
            f"{len(rows):,}. {curves.source} has {_listed(curves.available)}. "
            f"Add {_listed([assets.curve_names[i] for i in unknown])}, or correct the names."
        )
    return [curves.used[name] for name in assets.curve_names]


def _listed(names: list[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more or "no curves"
