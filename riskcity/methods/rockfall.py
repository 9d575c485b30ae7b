"""Rockfall: how far blocks get, how fast, and what they do. A stand-in for 3D trajectories."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from riskcity.methods.arguments import Floats, number, numbers, plain
from riskcity.methods.terrain import heights, marked

GRAVITY = 9.81  # m/s²


class Shadow(NamedTuple):
    """For each cell: the greatest `speed` in m/s, and the share of a source's blocks that cross
    it, added up over the `sources` (`passing`)."""

    speed: Floats
    passing: Floats


def rockfall_shadow(elevation: ArrayLike, cell: float, sources: ArrayLike, angle: float) -> Shadow:
    """The ground below lines that dip from each source at `angle` degrees, in every direction.

    Such an energy line stands v² / 2g above the ground. Each source's blocks are spread evenly over
    the cells in its shadow at each distance. Ridges do not stop them, nor gullies steer them.

    >>> cliff = [[40, 0, 0, 0, 0, 0]] * 2
    >>> rockfall_shadow(cliff, 10, np.equal(cliff, 40), angle=45).speed[0].round(1).tolist()
    [0.0, 24.3, 19.8, 14.0, 0.0, 0.0]
    """
    z = heights(elevation, cell)
    start, dip = marked(sources, z), np.tan(np.radians(number(angle, "angle", 10, 80)))
    head, passing, lowest = np.zeros(z.shape), np.zeros(z.shape), np.nanmin(z)
    away = np.hypot(*np.ogrid[: z.shape[0], : z.shape[1]])  # in cells, from the corner
    for row, column in np.argwhere(start):
        reach = int((z[row, column] - lowest) / dip / cell) + 1
        rows = np.arange(max(0, row - reach), min(z.shape[0], row + reach + 1))
        columns = np.arange(max(0, column - reach), min(z.shape[1], column + reach + 1))
        near = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        distance = away[abs(rows - row)][:, abs(columns - column)]
        above = z[row, column] - dip * cell * distance - z[near]
        inside = above > 1e-9
        ring = distance[inside].round().astype(int)
        head[near][inside] = np.maximum(head[near][inside], above[inside])
        passing[near][inside] += start[row, column] / np.bincount(ring)[ring]
    return Shadow(np.sqrt(2 * GRAVITY * head), passing)


def rockfall_vulnerability(energy: ArrayLike) -> Any:
    """The degree of loss of a building that is hit with `energy` in kJ (Agliardi et al. 2009).

    >>> rockfall_vulnerability([0, 100, 300]).round(3).tolist()
    [0.0, 0.24, 0.736]
    """
    sigmoid = 1 - 1.35824 * expit((128.88794 - numbers(energy, "energy")) / 120.33295)
    return plain(np.maximum(sigmoid, 0))  # as published, it starts just below 0
