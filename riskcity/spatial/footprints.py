"""How much of each footprint lies in each cell, from exactextract."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from exactextract import exact_extract
from exactextract.feature import Feature, FeatureSource
from exactextract.raster import NumPyRasterSource

from riskcity.spatial.waiting import progress

BATCH = 5000


def cell_shares(shapes: Any) -> tuple[Any, Any, Any, Any]:
    """Cut polygons, measured in cells, along the whole numbers of x (column) and y (row).

    For every part, this gives its polygon's position, its row, its column, and its share of the
    polygon's area.

    >>> _, rows, columns, shares = cell_shares(np.array([shapely.box(2.75, 5, 3.75, 5.5)]))
    >>> rows.tolist(), columns.tolist(), shares.tolist()
    ([5, 5], [2, 3], [0.25, 0.75])
    """
    starts = progress(range(0, len(shapes), BATCH), "Cutting footprints")
    batches = [_cut(shapes[start : start + BATCH], start) for start in starts]
    owners, rows, columns, areas = map(np.concatenate, zip(*batches, strict=True))
    return owners, rows, columns, areas / np.bincount(owners, areas)[owners]


def _cut(shapes: Any, start: int) -> tuple[Any, Any, Any, Any]:
    low, high = np.floor(shapely.total_bounds(shapes)).astype(int).reshape(2, 2)
    (west, south), (east, north) = low, high + 1
    # Only the lines between the cells matter here, so the grid holds one shared zero.
    blank = np.broadcast_to(np.uint8(0), (north - south, east - west))
    grid = NumPyRasterSource(blank, west, south, east, north)
    parts = exact_extract(grid, _Outlines(shapes), ["cell_id", "coverage"], output="pandas")
    owners = np.repeat(np.arange(len(shapes)) + start, parts["cell_id"].map(len))
    from_north, from_west = np.divmod(np.concatenate(parts["cell_id"].tolist()), east - west)
    areas = np.concatenate(parts["coverage"].tolist()).astype(float)
    return owners, north - 1 - from_north, west + from_west, areas


class _Outline(Feature):  # type: ignore[misc]
    def __init__(self, wkb: bytes) -> None:
        super().__init__()
        self.wkb = wkb

    def geometry(self) -> bytes:
        return self.wkb


class _Outlines(FeatureSource):  # type: ignore[misc]
    """Hands exactextract the polygons as WKB. Its way for GeoDataFrames goes through JSON text."""

    def __init__(self, shapes: Any) -> None:
        super().__init__()
        self.shapes = shapes

    def count(self) -> int:
        return len(self.shapes)

    def __iter__(self) -> Iterator[_Outline]:
        return map(_Outline, shapely.to_wkb(self.shapes, output_dimension=2))

    def srs_wkt(self) -> None:
        return None
