"""RiskCity's invented valley: a river, its tributaries, and the hills between them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy import interpolate, ndimage, spatial, special

CELL, COLUMNS, ROWS = 10, 600, 440
# Metres east and north of the map's lower left corner. Row 0 is the northern edge.
X, Y = np.meshgrid((np.arange(COLUMNS) + 0.5) * CELL, (ROWS - 0.5 - np.arange(ROWS)) * CELL)

RIVER = [(-200, 2750), (500, 2600), (1100, 2250), (1750, 2350), (2350, 2050), (3000, 2200)]
RIVER += [(3600, 1900), (4250, 2050), (4900, 1700), (5500, 1750), (6200, 1450)]
TRIBUTARIES = {  # from the source down, ending near the river
    "Mill Brook": [(1300, 4600), (1550, 3900), (1400, 3300), (1680, 2800), (1750, 2350)],
    "Cold Creek": [(4300, 4600), (3900, 3850), (4020, 3200), (3700, 2550), (3600, 1900)],
    "Stone Creek": [(1900, -200), (2250, 450), (2130, 1050), (2420, 1600), (2350, 2050)],
    "Fern Brook": [(4000, -200), (4300, 400), (4650, 900), (4700, 1350), (4900, 1700)],
    "Reed Brook": [(5900, 4600), (5500, 3700), (5560, 2900), (5350, 2300), (5500, 1750)],
}


@dataclass
class Stream:
    """Points 5 m apart down a channel, the height of its bed, and its 5-year flow in m³/s."""

    name: str
    points: Any
    bed: Any
    flow: float

    @cached_property
    def nearest(self) -> Any:
        """For every cell: the distance to the channel, and the number of its nearest point."""
        return spatial.KDTree(self.points).query(np.dstack([X, Y]))

    @cached_property
    def bed_beside(self) -> Any:
        """For every cell, the height of the bed that it drains to."""
        bed = self.bed[self.nearest[1]]
        far = special.expit((self.nearest[0] - 150) / 40)  # smooth the seams inside the bends
        return (1 - far) * bed + far * ndimage.gaussian_filter(bed, 12, mode="nearest")


def noise(random: np.random.Generator, metres: float) -> Any:
    """Smooth bumps about `metres` across, with a standard deviation of 1."""
    bumps = ndimage.gaussian_filter(random.normal(size=X.shape), metres / CELL / 2)
    return bumps / bumps.std()


def sample(grid: Any, x: Any, y: Any) -> Any:
    rows = np.clip(ROWS - 1 - np.asarray(y) // CELL, 0, ROWS - 1).astype(int)
    return grid[rows, np.clip(np.asarray(x) // CELL, 0, COLUMNS - 1).astype(int)]


def slope(height: Any) -> Any:
    """In degrees."""
    return np.degrees(np.arctan(np.hypot(*np.gradient(height, CELL))))


def streams() -> list[Stream]:
    points = _course(RIVER)
    river = Stream("Long River", points, 420 - 0.003 * 5 * np.arange(len(points)), flow=185)
    found = [river]
    for name, bends in TRIBUTARIES.items():
        points = _course(bends)
        mouth = river.bed[np.hypot(*(river.points - points[-1]).T).argmin()]
        upstream = 5.0 * np.arange(len(points))[::-1]
        rise = 0.008 * upstream + 4.5e-5 * np.maximum(upstream - 600, 0) ** 2
        found.append(Stream(name, points, mouth + 0.5 + rise, flow=18))
    return found


def heights(random: np.random.Generator, channels: list[Stream]) -> Any:
    """Metres above the sea: the main valley, with a side valley cut into it by each tributary."""
    river = channels[0]
    distance = river.nearest[0]
    across = distance * np.exp(0.2 * noise(random, 700) * special.expit((distance - 80) / 30))
    floor = np.interp(across, [0, 12, 26, 120, 330, 480, 800], [0, 0.2, 2.4, 3.1, 4.6, 8, 19])
    hills = np.interp(across, [620, 850, 1150, 1500, 2300, 3500], [0, 16, 115, 235, 340, 390])
    hills = ndimage.gaussian_filter(hills, 6, mode="nearest")
    gullies = sum(size * (np.abs(noise(random, size)) - 0.8) for size in (520, 230, 110))
    rough = 0.045 * gullies * np.minimum(hills / 110, 1) + 0.22 * noise(random, 110)
    height = river.bed_beside + floor + hills + rough * np.minimum(distance / 40, 1)
    for stream in channels[1:]:
        spurs = 0.3 * (np.abs(noise(random, 260)) - 0.8) + 0.09 * noise(random, 110)
        beside = stream.nearest[0] * np.exp(spurs * np.minimum(stream.nearest[0] / 60, 1))
        side = np.interp(beside, [0, 6, 16, 45, 80, 2000], [0, 0.1, 1.3, 2.2, 7, 800])
        cut = stream.bed_beside + side
        height = np.minimum(height, cut)
    rounded = ndimage.gaussian_filter(height, 1.5, mode="nearest")
    return np.where(hills > 5, rounded, height).round(2)


def _course(bends: list[tuple[int, int]]) -> Any:
    spline = interpolate.make_interp_spline(np.linspace(0, 1, len(bends)), bends)
    line = shapely.LineString(spline(np.linspace(0, 1, 500)))
    points = shapely.line_interpolate_point(line, np.arange(0, line.length, 5))
    return shapely.get_coordinates(points)
