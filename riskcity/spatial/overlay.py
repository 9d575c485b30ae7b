"""Cutting the assets into parts, each of which has one intensity."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj
import shapely

from riskcity.files.bands import Frame
from riskcity.files.hazard_zones import Zones
from riskcity.files.locations import Locations
from riskcity.files.rasters import Piece
from riskcity.methods.arguments import Floats
from riskcity.spatial import sizes
from riskcity.spatial.footprints import cell_shares
from riskcity.spatial.lines import cut_stretches
from riskcity.spatial.places import ON_EDGE, Places, cell_metres, from_cells, to_cells, transformer
from riskcity.spatial.places import within as within  # released from here

SLIVER = 1e-6  # a share of an asset that is only rounding


@dataclass(frozen=True)
class Parts:
    """Where each part lies, and to which of the `count` assets it belongs."""

    places: Places
    count: int
    owners: Any = None  # None if the parts are the assets themselves
    shares: Floats | None = None  # for each part, its share of its asset
    zones: Any = None  # over polygons, the position of each part's polygon

    def mean(self, of_parts: Any) -> Any:
        """For each asset, the mean of its parts by area or length. A part left out counts as 0."""
        if self.owners is None:
            return of_parts
        means = np.bincount(self.owners, of_parts * self.shares, self.count)
        return means.astype(float, copy=False)

    def spread(self, of_assets: Any) -> Any:
        """For each part, the value of its asset. One number holds for all."""
        is_spread = self.owners is None or np.ndim(of_assets) == 0
        return of_assets if is_spread else of_assets[self.owners]


def cut_by_cells(where: Locations, tiles: Sequence[Frame], terrain: Sequence[Frame] = ()) -> Parts:
    """Cut along the finest of the grids. The others are then read at the middle of each part."""
    if where.shapes is None:
        return Parts(Places(where.x, where.y, where.crs or tiles[0].crs), len(where.x))
    frames = [*tiles, *terrain]
    frame = min(frames, key=lambda f: round(cell_metres(f), 3)) if frames[1:] else tiles[0]
    crs, box = where.crs or tiles[0].crs, _box(tiles, frame)
    is_line = shapely.get_dimensions(where.shapes) == 1
    found = []
    for chosen, cut in ((~is_line, _footprint_parts), (is_line, _line_parts)):
        if (some := np.flatnonzero(chosen)).size:
            owners, *rest = cut(where.shapes[some], crs, frame, box)
            found.append((some[owners], *rest))
    owners, columns, rows, shares = [np.concatenate(x) for x in zip(*found, strict=True)]
    places = Places(*from_cells(columns, rows, frame), frame.crs or crs)
    return Parts(places, len(where.x), owners, shares)


def _box(tiles: Sequence[Frame], frame: Frame) -> Floats:
    """The first and last column and row of `frame` that the tiles reach, though it may not."""
    if list(tiles) == [frame]:
        return np.array([0, 0, frame.width, frame.height], dtype=float)
    across, down = np.mgrid[0:1:9j, 0:1:9j].reshape(2, -1)
    spots = [(*from_cells(across * t.width, down * t.height, t), t.crs) for t in tiles]
    cells = np.hstack([to_cells(*spot, frame) for spot in spots])
    cells = cells[:, np.isfinite(cells).all(axis=0)]
    return np.concatenate([np.floor(cells.min(axis=1)), np.ceil(cells.max(axis=1))])


def _in_cells(points: Floats, crs: pyproj.CRS | None, frame: Frame) -> Floats:
    return np.column_stack(to_cells(points[:, 0], points[:, 1], crs, frame))


def _footprint_parts(shapes: Any, crs: pyproj.CRS | None, frame: Frame, box: Floats) -> list[Any]:
    """The owners, columns, rows and shares of the parts of polygons and points."""
    shapes = shapely.transform(shapes, lambda points: _in_cells(points, crs, frame))
    with np.errstate(invalid="ignore"):
        low, high = np.hsplit(shapely.bounds(shapes), 2)
        middles = (low + high) / 2 + ON_EDGE
        crosses = (np.floor(low) != np.floor(high)).any(axis=1) & np.isfinite(middles).all(axis=1)
        to_cut = crosses & (shapely.area(shapes) > 0)
    whole, cut = np.flatnonzero(~to_cut), np.flatnonzero(to_cut)
    parts = [(whole, *middles[whole].T, np.ones(len(whole)))]

    clipped = shapely.clip_by_rect(shapes[cut], *box)
    on_map = shapely.area(clipped) / shapely.area(shapes[cut])
    if (kept := np.flatnonzero(on_map > SLIVER)).size:
        owners, rows, columns, shares = cell_shares(clipped[kept])
        parts.append((cut[kept][owners], columns + 0.5, rows + 0.5, shares * on_map[kept][owners]))
    return [np.concatenate(arrays) for arrays in zip(*parts, strict=True)]


def _line_parts(shapes: Any, crs: pyproj.CRS | None, frame: Frame, box: Floats) -> list[Any]:
    lines, starts, ends = sizes.segments(shapes)
    metres = np.nan_to_num(sizes.distances(starts, ends, crs)) + 1e-12  # a line may be one point
    metres /= np.bincount(lines, metres)[lines]
    starts, ends = _in_cells(starts, crs, frame), _in_cells(ends, crs, frame)
    real = np.flatnonzero(np.isfinite(starts).all(axis=1) & np.isfinite(ends).all(axis=1))
    stretches, middles, shares = cut_stretches(starts[real], ends[real], box)
    return [lines[real][stretches], *middles.T, shares * metres[real][stretches]]


def cut_by_zones(where: Locations, zones: Zones) -> Parts:
    """Where polygons overlap, the highest intensity counts. What lies in none is left out."""
    shapes, crs = where.geometry().copy(), zones.crs or where.crs
    if where.crs and zones.crs and where.crs != zones.crs:
        project = transformer(where.crs, zones.crs).transform
        shapes = shapely.transform(shapes, project, interleaved=False)
    zone, owner = shapely.STRtree(shapes).query(zones.shapes, "intersects")
    order = np.lexsort((-np.nan_to_num(zones.values[zone], nan=-np.inf), owner))
    zone, owner = zone[order], owner[order]
    turn = np.arange(len(owner)) - np.searchsorted(owner, owner)

    # In each turn, an asset's next highest zone takes what it covers of what is left.
    left, pieces = shapes.copy(), np.full(len(owner), None, dtype=object)
    shapely.prepare(zones.shapes)
    for pairs in np.split(np.argsort(turn, kind="stable"), np.cumsum(np.bincount(turn))[:-1]):
        pairs = pairs[~shapely.is_missing(left[owner[pairs]])]
        rest, polygons = left[owner[pairs]], zones.shapes[zone[pairs]]
        pieces[pairs], left[owner[pairs]] = rest, None
        cut = ~shapely.covers(polygons, rest)
        pieces[pairs[cut]] = shapely.intersection(rest[cut], polygons[cut])
        left[owner[pairs[cut]]] = shapely.difference(rest[cut], polygons[cut])

    dimensions = shapely.get_dimensions(shapes)[owner]
    kept = (shapely.get_dimensions(pieces) == dimensions) & ~shapely.is_empty(pieces)
    zone, owner, pieces, dimensions = zone[kept], owner[kept], pieces[kept], dimensions[kept]
    shares = np.ones(len(owner))
    for size, chosen in ((sizes.lengths, dimensions == 1), (sizes.areas, dimensions == 2)):
        if chosen.any():
            shares[chosen] = size(pieces[chosen], crs) / size(shapes[owner[chosen]], crs)
    x, y = shapely.get_coordinates(shapely.point_on_surface(pieces)).T
    return Parts(Places(x, y, crs), len(shapes), owner, shares, zone)


@dataclass(frozen=True)
class Overlay:
    """A released form of `Parts`, for one map: those that lie on it, and how to read them."""

    owners: Any
    shares: Floats | None
    plan: list[Piece]
    on_map: Floats  # for each asset, its share that lies on the map

    def mean(self, of_parts: Floats) -> Floats:
        weighted = of_parts if self.shares is None else of_parts * self.shares
        return np.bincount(self.owners, weighted, len(self.on_map)).astype(float)


def overlay(where: Locations, frame: Frame) -> Overlay:
    parts = cut_by_cells(where, [frame])
    inside, _, plan = parts.places.plan(frame)
    owners = parts.spread(np.arange(parts.count))[inside]
    shares = None if parts.shares is None else parts.shares[inside]
    return Overlay(owners, shares, plan, np.bincount(owners, shares, parts.count).astype(float))
