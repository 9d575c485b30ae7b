"""The one look of every figure."""

from collections.abc import Iterable
from itertools import cycle
from typing import Any

import matplotlib as mpl
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from riskcity.views.words import number

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
PALETTE = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"]
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = PALETTE
INK, GREY, GROUND = "#222B33", "#66717A", "#DDD3BF"
LAND_USES = {
    "informal housing": RED,
    "houses": "#F0E4A8",
    "apartments": ORANGE,
    "commercial": "#5E3C99",
    "industrial": PURPLE,
    "school": SKY,
    "hospital": INK,
    "park": GREEN,
}
# What comes back from lesson to lesson keeps its colour.
OWN_COLOURS = {
    **{"flood": BLUE, "landslide": ORANGE, "earthquake": GREEN, "plant": RED},
    **{"day": PURPLE, "night": "#3B2A70", "commute": GREY},
    **{"road": INK, "rail": PURPLE, "aviation": SKY},
}

WIDTH = 8.4  # inches
DPI = 125  # drawn a little finer than the 100 dots an inch at which it is shown, to stay sharp

STYLE: Any = {
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.labelcolor": INK,
    "axes.prop_cycle": f"cycler(color={PALETTE})",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "axes.titleweight": "bold",
    "axes.facecolor": "white",
    "figure.facecolor": "white",
    "font.family": "DejaVu Sans",
    "font.size": 10,
    "grid.color": "#E6E9EC",
    "legend.edgecolor": "none",
    "legend.fontsize": 9,
    "lines.linewidth": 2,
    "text.color": INK,
    "text.parse_math": False,  # a label such as "$5 to $10" is text
    "xtick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.color": GREY,
    "ytick.labelcolor": INK,
}


def styled() -> Any:
    """The style, as `with styled():` or `@styled()`. It leaves the user's own plots alone."""
    return mpl.rc_context(STYLE)


def new_figure(height: float = 3.8, widths: tuple[float, ...] = (1,)) -> tuple[Figure, Any]:
    """A figure with one panel, or a row of panels with the given relative `widths`."""
    figure = Figure(figsize=(WIDTH, height), dpi=DPI, layout="constrained")
    FigureCanvasAgg(figure)
    return figure, figure.subplots(1, len(widths), width_ratios=widths)


def colours(names: Iterable[str]) -> list[str]:
    """A colour for each name: its own if it has one, and otherwise the next that is free.

    >>> colours(["Ferries", "Floods, Europe", "Floods, Asia"]) == [ORANGE, BLUE, GREEN]
    True
    """
    chosen: list[str | None] = []
    for name in names:
        own = OWN_COLOURS.get(str(name).partition(",")[0].lower().removesuffix("s"))
        chosen.append(None if own in chosen else own)
    free = cycle([colour for colour in PALETTE if colour not in chosen] or PALETTE)
    return [colour or next(free) for colour in chosen]


def plain_ticks(axis: Axis, scale: float = 1) -> None:
    """Label ticks 0.01 and 10,000 rather than as powers of ten, in units of `scale`."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value / scale)))
    axis.set_minor_formatter(NullFormatter())
