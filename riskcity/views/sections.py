"""Parts for drawing a landscape cut open from the side."""

from typing import Any

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from riskcity.views.style import GREY, GROUND, INK


def draw_ground(axes: Axes, x: ArrayLike, height: ArrayLike) -> None:
    """The land below the line through (`x`, `height`), on axes without a distance scale."""
    axes.fill_between(x, height, -100, facecolor=GROUND, edgecolor=GREY, linewidth=1)
    axes.set_xticks([])
    axes.grid(visible=False)


def draw_house(
    axes: Axes, x: float, floor: float, size: tuple[float, float], label: str, **look: Any
) -> None:
    """A house centred on `x`, of `size` (width, wall height), with its label above the roof."""
    half, wall = size[0] / 2, size[1]
    eaves, ridge = floor + wall, floor + 1.4 * wall
    outline_x = [x - half, x - half, x - 1.2 * half, x, x + 1.2 * half, x + half, x + half]
    outline_y = [floor, eaves, eaves, ridge, eaves, eaves, floor]
    axes.fill(outline_x, outline_y, edgecolor=INK, linewidth=1, **look)
    axes.annotate(
        label, (x, ridge), xytext=(0, 3), textcoords="offset points", ha="center", fontsize=9
    )
