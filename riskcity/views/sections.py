"""Parts for drawing a landscape cut open from the side."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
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
    eaves, ridge = floor + wall, floor + 1.3 * wall

    def box(left: float, right: float, low: float, high: float, **look: Any) -> None:
        """A rectangle, measured in half widths from the middle and in walls from the floor."""
        corner = (x + left * half, floor + low * wall)
        axes.add_patch(Rectangle(corner, (right - left) * half, (high - low) * wall, **look))

    box(-1, 1, 0, 1, edgecolor=INK, linewidth=1, **look)
    box(-0.7, -0.2, 0, 0.62, facecolor=GREY)
    box(0.15, 0.7, 0.35, 0.7, facecolor="white", edgecolor=INK, linewidth=0.6)
    axes.fill([x - 1.15 * half, x, x + 1.15 * half], [eaves, ridge, eaves], color=GREY)
    axes.annotate(
        label, (x, ridge), xytext=(0, 3), textcoords="offset points", ha="center", fontsize=9
    )
