"""What a grid of heights tells about slopes, and about where water gathers."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csc_array, eye_array
from scipy.sparse.linalg import spsolve_triangular

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, floats, number

# The eight neighbours as (rows down, columns right), clockwise from north.
STEPS = np.array([(-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1)])
LENGTHS = np.hypot(*STEPS.T)


def heights(elevation: ArrayLike, cell: float) -> Floats:
    """A checked grid of heights in metres, in which NaN stands for no data."""
    z = floats(elevation, "elevation")
    if z.ndim != 2 or min(z.shape) < 2 or np.isnan(z).all():
        raise InputError("elevation must be a grid of heights, with rows and columns.")
    if np.nanmin(z) < -500 or np.nanmax(z) > 9000:
        raise InputError("elevation must be in metres. Replace a code such as -9999 by NaN.")
    number(cell, "cell", low=0.01, mend="Give the side of a cell in metres, and not in degrees.")
    return z


def marked(sources: ArrayLike, z: Floats) -> Floats:
    """A checked grid of how much starts in each cell."""
    start = floats(sources, "sources")
    if start.shape != z.shape or not (start >= 0).all():
        raise InputError("sources must be a grid like elevation, with 0 where nothing starts.")
    return np.where(np.isnan(z), 0, start)


def slope_angle(elevation: ArrayLike, cell: float) -> Floats:
    """The steepness of each cell in degrees. `cell` is its side in metres.

    >>> slope_angle([[10, 10], [0, 0]], cell=10).tolist()
    [[45.0, 45.0], [45.0, 45.0]]
    """
    return np.asarray(np.degrees(np.arctan(np.hypot(*np.gradient(heights(elevation, cell), cell)))))


def neighbours(z: Floats, cell: float, cells: NDArray[np.intp]) -> tuple[NDArray[np.intp], Floats]:
    """For cells counted row by row: their 8 neighbours, and tan(slope) down to each, or else 0."""
    row, column = np.divmod(cells, z.shape[1])
    rows, columns = row[:, None] + STEPS[:, 0], column[:, None] + STEPS[:, 1]
    inside = (rows >= 0) & (rows < z.shape[0]) & (columns >= 0) & (columns < z.shape[1])
    beside = np.where(inside, rows * z.shape[1] + columns, cells[:, None])
    drop = z.ravel()[cells, None] - z.ravel()[beside]
    return beside, np.where(drop > 0, drop / (cell * LENGTHS), 0)


def holmgren_shares(tangents: ArrayLike, exponent: float) -> Floats:
    """How a flow divides among the ways down: in proportion to tan(slope) ** exponent.

    >>> holmgren_shares([0.3, 0.1, 0], exponent=2).round(2).tolist()
    [0.9, 0.1, 0.0]
    """
    down, power = np.maximum(tangents, 0), number(exponent, "exponent", 0.1, 100)
    steepest = down.max(axis=-1, keepdims=True)
    return as_shares((down / np.where(steepest > 0, steepest, 1)) ** power)


def as_shares(weights: Floats) -> Floats:
    total = weights.sum(axis=-1, keepdims=True)
    return np.asarray(weights / np.where(total > 0, total, 1))


def contributing_area(elevation: ArrayLike, cell: float, exponent: float = 4) -> Floats:
    """The square metres that drain through each cell, its own included. Pits are not filled.

    >>> contributing_area([[2, 2], [1, 1], [0, 0]], cell=10)[:, 0].round().tolist()
    [100.0, 200.0, 300.0]
    """
    z = heights(elevation, cell)
    order = np.argsort(-z.ravel())  # from the top down, so each cell depends only on earlier ones
    place = np.argsort(order)
    beside, tangents = neighbours(z, cell, order)
    shares = holmgren_shares(tangents, exponent)
    giver, way = np.nonzero(shares)
    passed = csc_array((shares[giver, way], (place[beside[giver, way]], giver)), (z.size, z.size))
    # Each cell's area is its own plus what is passed to it: one equation for each cell.
    area = spsolve_triangular((eye_array(z.size) - passed).tocsr(), np.full(z.size, cell**2.0))
    return np.where(np.isnan(z), np.nan, area[place].reshape(z.shape))
