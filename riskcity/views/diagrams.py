"""Diagrams of boxes and arrows."""

from collections.abc import Sequence
from typing import Any

from matplotlib.patches import FancyBboxPatch

from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, GREY, new_figure


def chain(steps: Sequence[tuple[str, str, str]]) -> Picture:
    """Boxes from left to right. Each step is a heading, a short text, and a note to go below."""
    figure, axes = new_figure(1.7)
    axes.set(xlim=(-0.45, len(steps) - 0.55), ylim=(0, 1))
    axes.set_axis_off()
    centred: dict[str, Any] = {"ha": "center", "va": "center"}
    box: dict[str, Any] = {"facecolor": "#E8F2F8", "edgecolor": BLUE}
    for x, (heading, text, note) in enumerate(steps):
        axes.add_patch(FancyBboxPatch((x - 0.38, 0.26), 0.76, 0.68, "round,pad=0.03", **box))
        axes.text(x, 0.8, heading, weight="bold", color=BLUE, fontsize=11, **centred)
        axes.text(x, 0.5, text, fontsize=9.5, **centred)
        axes.text(x, 0.1, note, fontsize=9.5, **centred)
        if x:
            arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (x - 0.42, 0.6), (x - 0.58, 0.6), arrowprops=arrow)
    said = (
        " ".join(f"{heading} {text} {note and f'({note})'}".split())
        for heading, text, note in steps
    )
    return Picture.of(figure, "A chain of steps. " + "; then ".join(said) + ".")
