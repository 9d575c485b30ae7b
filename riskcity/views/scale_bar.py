"""The scale bar that every map carries."""

from math import floor, log10

from matplotlib.axes import Axes
from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar

from riskcity.views.style import INK
from riskcity.views.words import number


def scale_bar(axes: Axes, metres_per_unit: float = 1, place: str = "lower left") -> None:
    """A bar of a round length, up to a quarter of the map's width. Set the limits first."""
    left, right = axes.get_xlim()
    longest = abs(right - left) * metres_per_unit / 4
    power = 10.0 ** floor(log10(longest))
    metres = max(step * power for step in (1, 2, 5) if step * power <= longest)
    label = f"{number(metres / 1000)} km" if metres >= 1000 else f"{number(metres)} m"
    length = metres / metres_per_unit
    bar = AnchoredSizeBar(
        axes.transData, length, label, place, 0.3, 0.4, size_vertical=length / 40, color=INK
    )
    bar.txt_label.get_children()[0].set(fontsize=8.5)
    bar.patch.set(edgecolor="none")
    axes.add_artist(bar)
