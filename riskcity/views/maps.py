"""Maps of RiskCity: relief beneath, a coloured layer on top, a legend and a scale bar."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any, Self

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LightSource, to_rgba, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from rasterio.features import rasterize
from rasterio.transform import from_origin

from riskcity.errors import InputError
from riskcity.methods.arguments import numbers
from riskcity.spatial.city import city
from riskcity.spatial.grid import Grid
from riskcity.views.picture import Picture
from riskcity.views.scale_bar import scale_bar
from riskcity.views.style import BLUE, INK, new_figure, styled
from riskcity.views.words import number

Extent = tuple[float, float, float, float]  # west, east, south and north, in the map's metres
TOWN: Extent = (400_100, 405_990, 600_600, 603_750)
HALO = [withStroke(linewidth=2.5, foreground="white")]
# Behind a place name. On dark or speckled ground a halo is not enough.
PLATE = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}


@dataclass(frozen=True)
class Legend:
    """The names and colours of classes 1, 2, 3 and so on. Class 0 is left clear."""

    title: str
    names: Sequence[str]
    colours: Sequence[Any]
    edges: Sequence[float] = ()

    @classmethod
    def ranges(
        cls, title: str, edges: Sequence[float], colour_map: str, palest: float = 0.25
    ) -> Self:
        """A class from each of `edges` to the next, and an open one above the last."""
        names = [f"{number(low)} to {number(high)}" for low, high in pairwise(edges)]
        colours = mpl.colormaps[colour_map](np.linspace(palest, 0.95, len(edges)))
        return cls(title, [*names, f"over {number(edges[-1])}"], list(colours), edges)

    def classify(self, values: Any) -> Any:
        return np.digitize(values, self.edges, right=True).astype("uint8")

    def palette(self, opacity: float) -> Any:
        """A row of red, green, blue and opacity for each class, from 0 to 255."""
        colours = np.vstack([to_rgba("none"), to_rgba_array(list(self.colours), opacity)])
        return (255 * colours).astype("uint8")

    def draw(self, axes: Axes, below: bool = False) -> None:
        patches = [Patch(color=c, label=n) for n, c in zip(self.names, self.colours, strict=True)]
        place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "alignment": "left"}
        if below:
            place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "ncols": len(patches)}
            place |= {"columnspacing": 0.9, "handletextpad": 0.4}
        axes.legend(handles=patches, title=self.title, title_fontsize=9, handlelength=1, **place)


class Layer(Artist):
    """A grid of class numbers, painted straight into pixels. It is much quicker than `imshow`."""

    zorder = 1

    def __init__(self, classes: Grid, palette: Any) -> None:
        super().__init__()
        self.classes, self.palette = classes, palette
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        left, bottom, width, height = map(round, axes.bbox.bounds)
        (west, south), (east, north) = axes.viewLim.get_points()
        x, y = np.linspace(west, east, width), np.linspace(south, north, height)
        pixels = self.palette.view("uint32")[self.classes.at(x, y[:, None])].view("uint8")
        context = renderer.new_gc()
        renderer.draw_image(context, left, bottom, pixels)
        context.restore()


def draw_base(axes: Axes, title: str = "", extent: Extent = TOWN, buildings: bool = True) -> None:
    """Relief, rivers and a scale bar, with the buildings in grey. North is up."""
    ground = city().grid("elevation")
    rows, columns = ground.values.shape
    east, south = ground.west + columns * ground.cell, ground.north - rows * ground.cell
    picture = relief() * (1 - 0.22 * _built_up()) if buildings else relief()
    whole = (ground.west, east, south, ground.north)
    axes.imshow(picture, "gray", vmin=0, vmax=1, extent=whole, interpolation="bilinear")
    for i, river in enumerate(layer("rivers").geometry):
        axes.plot(*river.xy, color=BLUE, linewidth=0.7 if i else 1.8, zorder=0.5)
    axes.set(xlim=extent[:2], ylim=extent[2:], xticks=[], yticks=[], title=title)
    axes.spines[:].set_visible(False)
    scale_bar(axes)


def map_figure(title: str, extent: Extent = TOWN, buildings: bool = True) -> tuple[Figure, Axes]:
    """A base map across the page, with room for a legend on its right."""
    figure, axes = new_figure(3.85)
    figure.set_layout_engine("none")
    axes.set_position((0.005, 0.01, 0.78, 0.91))
    draw_base(axes, title, extent, buildings)
    return figure, axes


def draw_districts(axes: Axes) -> None:
    outlines = [np.array(part.exterior.coords) for part in district_shapes().explode()]
    axes.add_collection(LineCollection(outlines, colors=INK, lw=0.5, alpha=0.6), False)
    for name, shape in layer("districts").geometry.items():
        look: dict[str, Any] = {"ha": "center", "va": "center", "bbox": PLATE}
        axes.text(shape.centroid.x, shape.centroid.y, name, fontsize=8.5, **look)


def draw_grid(axes: Axes, grid: Grid, legend: Legend) -> None:
    """A raster map. Its values are class numbers, unless the legend has ranges."""
    classes = grid.holding(legend.classify(grid.values)) if legend.edges else grid
    axes.add_artist(Layer(classes, legend.palette(opacity=0.75)))


def draw_units(axes: Axes, values: pd.Series, legend: Legend) -> None:
    """A colour for each mapping unit, from `values` that are labelled by unit."""
    units = _unit_grid()
    classes = np.zeros(len(layer("units")) + 1, "uint8")
    classes[values.index] = legend.classify(values) if legend.edges else values
    axes.add_artist(Layer(units, legend.palette(opacity=0.85)[classes]))


def plot_city(values: pd.Series, title: str, unit: str = "") -> Picture:
    """A map of RiskCity with a value for each building, added up by mapping unit.

    >>> plot_city(city().buildings["people_night"], "People at night", "people").alt[:37]
    'A map of RiskCity. People at night is'
    """
    buildings = city().buildings
    if not isinstance(values, pd.Series) or values.index.name != "building":
        raise InputError("values must be a column of the table of buildings, or of a scenario.")
    if not values.index.isin(buildings.index).any():
        raise InputError("None of the labels of values is the number of a building in RiskCity.")
    if not numbers(values, "values").any():
        raise InputError("Every value is 0, so there is nothing to map.")
    by_unit = values.groupby(buildings["unit"]).sum()
    legend = Legend.ranges(f"{unit}\nper unit".strip(), _round_edges(by_unit), "YlOrRd")
    with styled():
        figure, axes = map_figure(title)
        draw_units(axes, by_unit, legend)
        draw_districts(axes)
        legend.draw(axes)
        top = " and ".join(values.groupby(buildings["district"]).sum().nlargest(2).index)
        return Picture.of(figure, f"A map of RiskCity. {title} is greatest in {top}.")


def _round_edges(values: pd.Series) -> list[float]:
    """From 0, then four steps of 1, 3, 10, 30 and so on, up to the highest few values."""
    high = values[values > 0].quantile(0.97)
    power = int(np.floor(np.log10(high)))
    steps = [float(f"{digit}e{p}") for p in range(power - 2, power + 1) for digit in (1, 3)]
    return [0, *[step for step in steps if step <= high][-4:]]


@cache
def layer(name: str) -> Any:
    return city().layer(name)


@cache
def district_shapes() -> Any:
    return layer("districts").buffer(45).buffer(-45)  # closed across the rivers


@cache
def relief() -> Any:
    ground = city().grid("elevation")
    shade = LightSource(315, 50).hillshade(ground.values, dx=ground.cell, dy=ground.cell)
    return 0.55 + 0.55 * shade


@cache
def _built_up() -> Any:
    ground, buildings = city().grid("elevation"), city().buildings
    cells = ground.holding(np.arange(ground.values.size).reshape(ground.values.shape))
    return np.isin(cells.values, cells.at(buildings["x"], buildings["y"]))


@cache
def _unit_grid() -> Grid:
    ground, units = city().grid("elevation"), layer("units")
    cell, shape = ground.cell / 2, tuple(2 * side for side in ground.values.shape)
    place = from_origin(ground.west, ground.north, cell, cell)
    pairs = zip(units.geometry, units.index, strict=True)
    numbered = rasterize(pairs, shape, transform=place, dtype="uint16")
    return Grid(numbered, ground.west, ground.north, cell)
