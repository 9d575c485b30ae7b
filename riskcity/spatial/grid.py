"""A small raster map, held in memory."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcity.errors import InputError


@dataclass(frozen=True)
class Grid:
    """Square cells of `cell` metres. Row 0 of `values` lies along the northern edge.

    >>> Grid(np.array([[1, 2], [3, 4]]), west=0, north=20, cell=10).at([15, 5], [15, 5]).tolist()
    [2, 3]
    """

    values: NDArray[Any]
    west: float
    north: float
    cell: float

    def at(self, x: ArrayLike, y: ArrayLike) -> Any:
        """The value of the cell that holds each point."""
        row = ((self.north - np.asarray(y)) // self.cell).astype(int)
        column = ((np.asarray(x) - self.west) // self.cell).astype(int)
        rows, columns = self.values.shape
        if row.min() < 0 or column.min() < 0 or row.max() >= rows or column.max() >= columns:
            raise InputError("A point lies off the map. Give x and y in the map's own metres.")
        return self.values[row, column]

    def holding(self, values: NDArray[Any]) -> Self:
        """The same cells with other values."""
        return replace(self, values=values)
