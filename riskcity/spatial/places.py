"""Points, and the cell of any map in which each of them lies."""

from typing import Any, NamedTuple

import numpy as np
import pyproj

from riskcity.errors import InputError
from riskcity.files.bands import Frame
from riskcity.files.rasters import Piece, pieces
from riskcity.methods.arguments import Floats

ON_EDGE = 1e-8  # of a cell: a point this near to a line is on it, and belongs to the next cell
METRES_IN_A_DEGREE = 111_000


class Plan(NamedTuple):
    """How to read a map at some places: which of them lie on it, and in which windows."""

    inside: Any  # positions, or slice(None) if all do
    size: int
    pieces: list[Piece]


class Places:
    """Maps with the same frame share one plan."""

    def __init__(self, x: Floats, y: Floats, crs: pyproj.CRS | None) -> None:
        self.x, self.y, self.crs = x, y, crs
        self._plans: dict[Frame, Plan] = {}

    def plan(self, frame: Frame) -> Plan:
        if frame in self._plans:
            return self._plans[frame]
        columns, rows = to_cells(self.x, self.y, self.crs, frame)
        columns += ON_EDGE
        rows += ON_EDGE
        inside: Any = slice(None)
        if not (on_map := within(columns, rows, frame)).all():
            inside = np.flatnonzero(on_map)
        rows, columns = rows[inside].astype(np.int64), columns[inside].astype(np.int64)
        self._plans[frame] = Plan(inside, len(rows), list(pieces(rows, columns)))
        return self._plans[frame]

    def on_any(self, frames: list[Frame]) -> Any:
        """For each place, whether it lies on one of the frames. Polygons have none, and no edge."""
        found = np.full(len(self.x), not frames)
        for frame in frames:
            found[self.plan(frame).inside] = True
        return found


def to_cells(x: Floats, y: Floats, crs: pyproj.CRS | None, frame: Frame) -> tuple[Floats, Floats]:
    """Coordinates as columns and rows, with fractions, counted from the map's first corner."""
    if crs and frame.crs and crs != frame.crs:
        x, y = transformer(crs, frame.crs).transform(x, y)
    a, b, left, d, e, top = frame.transform[:6]
    with np.errstate(invalid="ignore"):  # a place that cannot be projected is infinite
        if frame.crs and frame.crs.is_geographic and left + a * frame.width > 180:
            x = np.where(x < left, x + 360, x)  # the map counts longitude from 0 to 360
        if b == d == 0:  # the usual map, which is not rotated
            return (x - left) / a, (y - top) / e
        inverse = ~frame.transform
        x, y = x - left, y - top
        return inverse.a * x + inverse.b * y, inverse.d * x + inverse.e * y


def from_cells(columns: Floats, rows: Floats, frame: Frame) -> tuple[Floats, Floats]:
    a, b, left, d, e, top = frame.transform[:6]
    with np.errstate(invalid="ignore"):
        return left + a * columns + b * rows, top + d * columns + e * rows


def transformer(source: pyproj.CRS, target: pyproj.CRS) -> pyproj.Transformer:
    try:
        return pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(
            f"The assets' coordinate system ({source.name}) cannot be converted to the map's "
            f"({target.name}). Correct one of them with crs= or hazard_crs=."
        ) from None


def within(columns: Floats, rows: Floats, frame: Frame) -> Any:
    return (columns >= 0) & (columns < frame.width) & (rows >= 0) & (rows < frame.height)


def cell_metres(frame: Frame) -> float:
    """Roughly, the side of a cell."""
    side = float(abs(frame.transform.determinant) ** 0.5)
    if frame.crs is None:
        return side
    unit = frame.crs.axis_info[0].unit_conversion_factor
    return side * float(METRES_IN_A_DEGREE if frame.crs.is_geographic else unit)
