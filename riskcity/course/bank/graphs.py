"""The graph that a question asks the reader to read."""

from dataclasses import dataclass
from itertools import cycle
from typing import Any

from matplotlib.ticker import LogLocator, MaxNLocator

from riskcity.views.picture import Picture
from riskcity.views.style import PALETTE, new_figure, plain_ticks, styled
from riskcity.views.words import number

LOG = ", log"  # ends the label of a logarithmic axis


@dataclass(frozen=True)
class Graph:
    """Two axis labels, and {name: points} for each line."""

    x_axis: str
    y_axis: str
    lines: dict[str, list[tuple[float, float]]]

    @property
    def in_words(self) -> str:
        """Every point, so that the question can be answered without seeing the picture."""
        x, y = (axis.removesuffix(LOG) for axis in (self.x_axis, self.y_axis))
        lines = (
            f"{name}: " + "; ".join(f"{number(b)} at {number(a)}" for a, b in points) + "."
            for name, points in self.lines.items()
        )
        return f"Graph of “{y}” against “{x}”. {' '.join(lines)}"

    def picture(self) -> Picture:
        with styled():
            figure, axes = new_figure(3.4)
            looks = zip(cycle(PALETTE), cycle(["o-", "s--", "^-.", "D:"]))
            for (name, points), (colour, dash) in zip(self.lines.items(), looks, strict=False):
                x, y = zip(*points, strict=True)
                axes.plot(x, y, dash, color=colour, label=name, clip_on=False)
            _dress(axes, "x", self.x_axis)
            _dress(axes, "y", self.y_axis)
            axes.grid(color="#C9CFD4")
            if len(self.lines) > 1:
                axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
            return Picture.of(figure, self.in_words)


def _dress(axes: Any, which: str, label: str) -> None:
    """Label an axis, and rule it finely enough for values to be read off."""
    axis = getattr(axes, f"{which}axis")
    axis.set_label_text(label.removesuffix(LOG))
    low, high = axis.get_data_interval()
    if label.endswith(LOG):
        axes.set(**{f"{which}scale": "log"})
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high <= 2000 * low else (1,)))
    else:
        axes.set(**{f"{which}lim": (min(0, low), None)})
        axis.set_major_locator(MaxNLocator(12, steps=[1, 2, 5, 10]))
    plain_ticks(axis)
