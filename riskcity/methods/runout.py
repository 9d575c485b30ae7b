"""Debris flows and floods on fans: where they spread, and where they stop (Horton et al. 2008)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from riskcity.errors import InputError
from riskcity.methods.arguments import Floats, number, numbers
from riskcity.methods.rockfall import GRAVITY
from riskcity.methods.terrain import (
    LENGTHS,
    as_shares,
    heights,
    holmgren_shares,
    marked,
    neighbours,
)

PERSISTENCE = (1.0, 0.8, 0.4, 0.0)  # for a turn of 0°, 45°, 90° and 135°; the workbook's own
AT_REST = 8  # the direction of a flow that has not moved yet
TRICKLE = 1e-4  # of the smallest source; a thinner branch is left where it is


class Runout(NamedTuple):
    """For each cell: how much of the sources `passing` it, how much `stopped` there, and the
    greatest `speed` in m/s. All that starts also stops, so `stopped` adds up to the sources."""

    passing: Floats
    stopped: Floats
    speed: Floats


def runout(
    elevation: ArrayLike,
    cell: float,
    sources: ArrayLike,
    friction: float,
    exponent: float = 10,
    top_speed: float = 10,
    persistence: Sequence[float] = PERSISTENCE,
) -> Runout:
    """Let a flow run downhill from `sources`, a grid of how much or how often each cell gives.

    It gains energy by falling, loses tan(`friction` in degrees) for each metre, and never exceeds
    `top_speed` in m/s. It divides by Holmgren's `exponent`, times the `persistence` of each turn.
    It never climbs, so it stops in a pit or at the map's edge. Branches that meet mix their energy.

    >>> hill = np.repeat([[20], [10], [9], [8], [7], [6], [5]], 2, axis=1)
    >>> runout(hill, 10, hill == 20, friction=20).stopped.sum(axis=1).round(1).tolist()
    [0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0]
    """
    z = heights(elevation, cell)
    start = marked(sources, z).ravel()
    loss = np.tan(np.radians(number(friction, "friction", 0, 60)))
    ceiling, turns = number(top_speed, "top_speed") ** 2 / (2 * GRAVITY), _turns(persistence)
    passing, stopped, highest = np.zeros((3, z.size))
    cells = np.flatnonzero(start)
    # The front of the flow. Energy is kept as a head, v² / 2g, in metres.
    amount, head, heading = start[cells], np.zeros(len(cells)), np.full(len(cells), AT_REST)
    least = TRICKLE * amount.min(initial=np.inf)
    while len(cells):
        np.add.at(passing, cells, amount)
        np.maximum.at(highest, cells, head)
        beside, tangents = neighbours(z, cell, cells)
        ahead = np.minimum(head[:, None] + (tangents - loss) * cell * LENGTHS, ceiling)
        open_ways = tangents * (ahead > 0) * (turns[heading] > 0)
        parts = amount[:, None] * as_shares(holmgren_shares(open_ways, exponent) * turns[heading])
        parts[parts < least] = 0
        np.add.at(stopped, cells, np.maximum(0, amount - parts.sum(axis=1)))
        giver, way = np.nonzero(parts)
        states, branch = np.unique(beside[giver, way] * 8 + way, return_inverse=True)
        amount = np.bincount(branch, parts[giver, way]).astype(float)
        head = np.bincount(branch, (parts * ahead)[giver, way]) / amount
        cells, heading = np.divmod(states, 8)
    grids = (passing, stopped, np.sqrt(2 * GRAVITY * highest))
    return Runout(*(grid.reshape(z.shape) for grid in grids))


def _turns(persistence: Sequence[float]) -> Floats:
    """The weight of each new direction (columns) after each old one (rows)."""
    weights = numbers(persistence, "persistence")
    if weights.shape != (4,):
        raise InputError("persistence must be four weights: for turns of 0°, 45°, 90° and 135°.")
    eighths = abs(np.arange(8)[:, None] - np.arange(8))
    return np.vstack([np.append(weights, 0)[np.minimum(eighths, 8 - eighths)], np.ones(8)])
