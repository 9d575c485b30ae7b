"""How hard an earthquake shakes a building of a given height, by the Italian code of 2008."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcity.methods.arguments import number, numbers, one_of, plain

# S = start − fall × F0 × ag, kept from least to most. TC = TC* × factor × TC* ** power.
GROUND = {
    "A": (1.0, 0.0, 1.0, 1.0, 1.0, 0.0),
    "B": (1.4, 0.4, 1.0, 1.2, 1.1, -0.2),
    "C": (1.7, 0.6, 1.0, 1.5, 1.05, -0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, -0.5),
    "E": (2.0, 1.1, 1.0, 1.6, 1.15, -0.4),
}


def building_period(height: ArrayLike, material: str) -> Any:
    """The seconds that one sway takes, for a "masonry" or "concrete" building `height` m high.

    >>> round(building_period(6, "masonry"), 2), round(building_period(6, "concrete"), 2)
    (0.21, 0.29)
    """
    one_of(material, "material", ("masonry", "concrete"))
    metres = numbers(height, "height")
    return plain(0.035 * metres if material == "masonry" else 0.075 * metres**0.75)


def elastic_spectrum(
    period: ArrayLike, pga: float, ground: str = "A", f0: float = 2.5, corner: float = 0.3
) -> Any:
    """The acceleration, in g, of a building with this `period` in seconds and 5 % damping.

    `pga` is the peak acceleration of level rock in g. `ground` runs from "A" (rock) to "E". On rock
    the plateau is `f0` times the pga, and ends at `corner` seconds.

    >>> elastic_spectrum([0, 0.2, 0.6], pga=0.2).round(2).tolist()
    [0.2, 0.5, 0.25]
    """
    one_of(ground, "ground", GROUND)
    t, ag = numbers(period, "period"), number(pga, "pga", high=2, mend="Give it in g.")
    f0, corner = number(f0, "f0", 1, 5), number(corner, "corner", 0.05, 1)
    start, fall, least, most, factor, power = GROUND[ground]
    surface = ag * np.clip(start - fall * f0 * ag, least, most)
    tc = corner * factor * corner**power
    tb, td = tc / 3, 4 * ag + 1.6
    rising = 1 + (f0 - 1) * np.minimum(t / tb, 1)
    return plain(surface * rising * tc / np.maximum(t, tc) * td / np.maximum(t, td))


def spectral_displacement(acceleration: ArrayLike, period: ArrayLike) -> Any:
    """How far the building sways, in **inches**, as Hazus's curves need it. Acceleration is in g.

    >>> round(spectral_displacement(0.5, 0.2), 3)
    0.196
    """
    return plain(9.8 * numbers(acceleration, "acceleration") * numbers(period, "period") ** 2)
