"""A blank sheet for trees and block diagrams. Places on it run from 0 to 1, across and up."""

from collections.abc import Sequence
from textwrap import wrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from riskcity.errors import InputError
from riskcity.views.style import BLUE, GREY, ORANGE, RED, new_figure
from riskcity.views.words import number, scientific

Point = tuple[float, float]
Look = dict[str, Any]

FONT = 9  # points
LETTER, LINE = 0.073, 0.15  # inches taken by an average letter, and by a line of text
PLAIN: Look = {"facecolor": "#E8F2F8", "edgecolor": BLUE}
WHITE: Look = {"facecolor": "white", "edgecolor": GREY}
REPEATED: Look = {"facecolor": "#FCEFD1", "edgecolor": ORANGE, "linewidth": 2.2}
MAIN: Look = {"facecolor": "#FAE5D8", "edgecolor": RED}


def new_sheet(height: float) -> tuple[Figure, Axes]:
    """A figure `height` inches high, filled by one panel without axes."""
    figure, axes = new_figure(height)
    figure.set_layout_engine("none")
    axes.set(xlim=(0, 1), ylim=(0, 1), position=(0.005, 0.005, 0.99, 0.99))
    axes.set_axis_off()
    return figure, axes


def inches(axes: Axes) -> Point:
    """The width and height of the panel."""
    return axes.bbox.width / axes.figure.dpi, axes.bbox.height / axes.figure.dpi


def figures(value: float) -> str:
    """A probability or frequency, short enough for a box."""
    return scientific(value, 3) if 0 < value < 1e-5 else number(value, 3)


def fitted(axes: Axes, text: str, size: Point, spare_lines: int = 0) -> str:
    """`text` broken into lines that fit a space of this size, and cut short if it must be."""
    width, height = np.multiply(size, inches(axes))
    lines = max(1, int(height / LINE - 0.3) - spare_lines)
    return "\n".join(wrap(text, max(3, int(width / LETTER)), max_lines=lines, placeholder="…"))


def write(axes: Axes, place: Point, text: str, **look: Any) -> None:
    """Text that is centred on `place`, unless `look` says otherwise."""
    usual: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": FONT, "zorder": 4}
    axes.text(*place, text, transform=axes.transAxes, **(usual | look))


def box(axes: Axes, centre: Point, size: Point, name: str, note: str, look: Look) -> None:
    """A box with a name in it, and a note in bold along its lower edge."""
    (x, y), (width, height) = centre, size
    corner = (x - width / 2, y - height / 2)
    axes.add_artist(Rectangle(corner, width, height, transform=axes.transAxes, zorder=3, **look))
    line = LINE / inches(axes)[1] if note else 0
    write(axes, (x, y + line / 2), fitted(axes, name, size, spare_lines=bool(note)))
    if note:
        write(axes, (x, corner[1] + 0.7 * line), note, weight="bold")


def wire(axes: Axes, points: Sequence[Point], width: float = 1.2, colour: str = GREY) -> None:
    x, y = zip(*points, strict=True)
    axes.plot(x, y, color=colour, linewidth=width, transform=axes.transAxes)


def check_room(count: int, most: int, what: str) -> None:
    """Refuse a drawing that nobody could read."""
    if count > most:
        raise InputError(
            f"A drawing has room for {most} {what}, and this one needs more. "
            "Draw one part at a time. The calculations still work on the whole."
        )
