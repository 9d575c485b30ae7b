"""Holes in a flood map. Many models cut the buildings out, so that just the assets look dry."""

from typing import Any

import numpy as np

from riskcity.errors import warn
from riskcity.files.hazard_maps import HazardMap
from riskcity.methods.arguments import Floats
from riskcity.spatial.overlay import Parts
from riskcity.spatial.places import Places, cell_metres, from_cells, to_cells
from riskcity.spatial.sampling import Sampler

WIDEST = 50  # metres from a place in a void to the water, in each direction; or else two cells
SHALLOW = 0.02  # of the end of the curves. A real island has shallow water at its shore
COMMON = 0.05  # of the flooded assets: fewer voids than this are taken for islands
SAMPLE = 1000  # places without data are enough to tell


class Voids:
    """The places without data on one map, and the water around them."""

    def __init__(
        self, hazard: HazardMap, parts: Parts, sampler: Sampler, ground: Any, reach: float
    ) -> None:
        self._hazard, self._parts, self._sampler = hazard, parts, sampler
        shore = (0 if ground is None else ground) + SHALLOW * reach
        self._shore = np.broadcast_to(shore, parts.places.x.shape)

    def fill(self, values: Floats, missing: Any) -> int:
        """Give each void the mean of the water around it. The result is the number of assets."""
        voids, water = self._enclosed(np.flatnonzero(missing))
        values[voids], missing[voids] = water, False
        return len(voids if self._parts.owners is None else np.unique(self._parts.owners[voids]))

    def check(self, values: Floats, missing: Any) -> None:
        gaps = np.flatnonzero(missing)
        step = len(gaps) // SAMPLE + 1
        voids, _ = self._enclosed(gaps[::step])
        weights = np.ones(len(values)) if self._parts.shares is None else self._parts.shares
        in_voids = step * weights[voids].sum()
        share = in_voids / (in_voids + weights[values > self._shore].sum() or 1)
        if share >= COMMON:
            warn(
                f"{self._hazard.name} has no data under about {100 * share:.0f} % of the assets "
                "that have water all round them, so they count as dry. If the flood model left the "
                'buildings out, give voids="fill". If they stand on islands, give voids="dry".'
            )

    def _enclosed(self, chosen: Any) -> tuple[Any, Floats]:
        """Those of the parts whose nearest data is water in all four directions, and its mean."""
        places, frame = self._parts.places, self._hazard.frame
        farthest = max(WIDEST / cell_metres(frame), 2)
        distances = np.unique(np.geomspace(1, farthest, 10).round())
        total = np.zeros(len(chosen))
        for across, down in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            columns, rows = to_cells(places.x[chosen], places.y[chosen], places.crs, frame)
            around = (columns + across * distances[:, None], rows + down * distances[:, None])
            x, y = from_cells(*around, frame)
            seen = self._sampler.tiles(self._hazard.bands, Places(x.ravel(), y.ravel(), frame.crs))
            seen = seen.reshape(x.shape)
            nearest = seen[np.isnan(seen).argmin(axis=0), np.arange(len(chosen))]
            wet = nearest > self._shore[chosen]
            chosen, total = chosen[wet], (total + nearest)[wet]
        return chosen, total / 4
