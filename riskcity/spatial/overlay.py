"""Which cells of a map each asset stands on."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj
import shapely

from riskcity.errors import InputError
from riskcity.files.hazard_maps import Frame
from riskcity.files.locations import Locations
from riskcity.files.rasters import Piece, pieces
from riskcity.methods.arguments import Floats
from riskcity.spatial.footprints import cell_shares

SLIVER = 1e-6  # a share of a footprint that is only rounding
ON_EDGE = 1e-8  # of a cell: a point this near to a line is on it, and belongs to the next cell


@dataclass(frozen=True)
class Overlay:
    """The assets cut into parts, each in one cell. A point is one part with a share of 1."""

    owners: Any  # for each part, the position of its asset
    shares: Floats | None  # for each part, its share of its asset. None if all are points
    plan: list[Piece]  # how to read the parts' cells
    on_map: Floats  # for each asset, its share that lies on the map

    def mean(self, of_parts: Floats) -> Floats:
        """For each asset, the mean of its parts weighted by area. Off the map counts as 0."""
        if self.shares is None and len(self.owners) == len(self.on_map):
            return of_parts
        weighted = of_parts if self.shares is None else of_parts * self.shares
        return np.bincount(self.owners, weighted, len(self.on_map)).astype(float, copy=False)


def overlay(where: Locations, frame: Frame) -> Overlay:
    if where.shapes is None:
        columns, rows = to_cells(where.x, where.y, where.crs, frame)
        columns, rows = columns + ON_EDGE, rows + ON_EDGE
        owners, shares = np.arange(len(rows)), None
    else:
        owners, rows, columns, shares = _footprint_parts(where, frame)
    if not (inside := within(columns, rows, frame)).all():
        owners, rows, columns = owners[inside], rows[inside], columns[inside]
        shares = None if shares is None else shares[inside]
    plan = list(pieces(rows.astype(np.int64), columns.astype(np.int64)))
    on_map = inside if shares is None else np.bincount(owners, shares, len(where.x))
    return Overlay(owners, shares, plan, on_map.astype(float))


def to_cells(x: Floats, y: Floats, crs: pyproj.CRS | None, frame: Frame) -> tuple[Floats, Floats]:
    """Coordinates as columns and rows, with fractions, counted from the map's first corner."""
    if crs and frame.crs and crs != frame.crs:
        x, y = _transformer(crs, frame.crs).transform(x, y)
    a, b, left, d, e, top = frame.transform[:6]
    with np.errstate(invalid="ignore"):  # a place that cannot be projected is infinite
        if frame.crs and frame.crs.is_geographic and left + a * frame.width > 180:
            x = np.where(x < left, x + 360, x)  # the map counts longitude from 0 to 360
        if b == d == 0:  # the usual map, which is not rotated
            return (x - left) / a, (y - top) / e
        inverse = ~frame.transform
        x, y = x - left, y - top
        return inverse.a * x + inverse.b * y, inverse.d * x + inverse.e * y


def _transformer(source: pyproj.CRS, target: pyproj.CRS) -> pyproj.Transformer:
    try:
        return pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(
            f"The assets' coordinate system ({source.name}) cannot be converted to the map's "
            f"({target.name}). Correct one of them with crs= or hazard_crs=."
        ) from None


def within(columns: Floats, rows: Floats, frame: Frame) -> Any:
    return (columns >= 0) & (columns < frame.width) & (rows >= 0) & (rows < frame.height)


def _footprint_parts(where: Locations, frame: Frame) -> list[Any]:
    """The owners, rows, columns and shares of the parts."""

    def in_cells(points: Floats) -> Floats:
        return np.column_stack(to_cells(points[:, 0], points[:, 1], where.crs, frame))

    shapes = shapely.transform(where.shapes, in_cells)
    with np.errstate(invalid="ignore"):
        low, high = np.hsplit(shapely.bounds(shapes), 2)
        middles = (low + high) / 2 + ON_EDGE
        crosses = (np.floor(low) != np.floor(high)).any(axis=1) & np.isfinite(middles).all(axis=1)
        to_cut = crosses & (shapely.area(shapes) > 0)
    whole, cut = np.flatnonzero(~to_cut), np.flatnonzero(to_cut)
    parts = [(whole, middles[whole, 1], middles[whole, 0], np.ones(len(whole)))]

    clipped = shapely.clip_by_rect(shapes[cut], 0, 0, frame.width, frame.height)
    on_map = shapely.area(clipped) / shapely.area(shapes[cut])
    if (kept := np.flatnonzero(on_map > SLIVER)).size:
        owners, rows, columns, shares = cell_shares(clipped[kept])
        parts.append((cut[kept][owners], rows, columns, shares * on_map[kept][owners]))
    return [np.concatenate(arrays) for arrays in zip(*parts, strict=True)]
