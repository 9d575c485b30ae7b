"""The loss of every asset in every scenario: value × damage(intensity)."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from riskcity.errors import InputError
from riskcity.files.assets import Assets, no_column
from riskcity.files.damage_curves import Curves
from riskcity.files.hazard_maps import HazardMap
from riskcity.files.rasters import open_raster
from riskcity.methods.arguments import Floats
from riskcity.methods.damage_curve import DamageCurve
from riskcity.spatial.intensities import Reading, check_not_too_small, read_intensities
from riskcity.spatial.overlay import SLIVER, Overlay, overlay
from riskcity.spatial.placing import check_placing
from riskcity.spatial.waiting import progress


@dataclass(frozen=True)
class Outcome:
    """`intensities` and `losses` have a row for each map, and a column for each asset."""

    intensities: Floats
    losses: Floats
    on_map: Any  # for each asset, whether it lies on every map, at least in part
    without_data: list[int]  # for each map, the number of assets with no data under them


def scenario_losses(assets: Assets, maps: Sequence[HazardMap], reading: Reading) -> Outcome:
    curves = _curves_of(assets, reading.curves)
    intensities, losses = np.empty((2, len(maps), len(assets.values)))
    on_map, without_data = np.ones(len(assets.values), dtype=bool), []
    for frame, group in groupby(maps, lambda hazard: hazard.frame):
        alike, parts = list(group), overlay(assets.locations, frame)
        check_placing(assets, alike[0], parts.on_map)
        on_map &= parts.on_map > SLIVER
        followers = _parts_by_curve(assets, parts, len(curves))
        for hazard, raster in _opened(alike):
            i, count = maps.index(hazard), len(parts.owners)
            at_parts, missing = read_intensities(raster, hazard, parts.plan, count, reading)
            intensities[i] = parts.mean(at_parts)
            losses[i] = assets.values * parts.mean(_damage(at_parts, curves, followers))
            without_data.append(int(np.count_nonzero(parts.mean(missing) > 1 - SLIVER)))
    check_not_too_small(intensities.max(), maps, reading)
    return Outcome(intensities, losses, on_map, without_data)


def _opened(maps: Sequence[HazardMap]) -> Iterator[tuple[HazardMap, Any]]:
    """Each map with its open file. Bands share theirs, so that it is unpacked only once."""
    with ExitStack() as files:
        path = None
        for hazard in progress(maps, "Reading hazard maps"):
            if hazard.path != path:
                files.close()
                path, raster = hazard.path, files.enter_context(open_raster(hazard.path))
            yield hazard, raster


def _parts_by_curve(assets: Assets, parts: Overlay, count: int) -> list[Any]:
    numbers = assets.curve_numbers[parts.owners]
    ends = np.cumsum(np.bincount(numbers, minlength=count))
    return np.split(np.argsort(numbers, kind="stable"), ends[:-1])


def _damage(intensities: Floats, curves: list[DamageCurve], groups: list[Any]) -> Floats:
    damage = np.empty(len(intensities))
    for curve, group in zip(curves, groups, strict=True):
        damage[group] = curve.damage_at(intensities[group])
    return damage


def _curves_of(assets: Assets, curves: Curves) -> list[DamageCurve]:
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
