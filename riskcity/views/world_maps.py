"""World maps on the Hobo-Dyer projection, which shows equal areas as equal."""

from functools import cache
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from riskcity.errors import InputError
from riskcity.files import bundled
from riskcity.files.countries import countries, country_code, world_table
from riskcity.files.world_grids import read_world_grid
from riskcity.spatial.grid import Grid
from riskcity.spatial.world import rows_and_columns
from riskcity.views.maps import Layer, Legend
from riskcity.views.picture import Picture
from riskcity.views.style import GREY, INK, new_figure, styled

STRETCH = np.degrees(1) / np.cos(np.radians(37.5)) ** 2
NO_DATA, NO_RISK = "#D0D4D8", "#EDF2DC"
DECILES = Legend(
    "Decile",
    ["none recorded", "1 to 4", "5 to 7", "8 to 10", "not ranked,\nor no data"],
    [NO_RISK, "#9CCBE8", "#F2C14E", "#C1272D", NO_DATA],
    [-1, 0, 4, 7],
)
HAZARD_COUNT = Legend(
    "Hazards in\ndeciles 8 to 10",
    ["0", "1", "2", "3 or 4", "not ranked,\nor no data"],
    [NO_RISK, "#C9A8DC", "#8A4FB0", "#3B0A57", NO_DATA],
    [-1, 0, 1, 2],
)


def northing(latitude: Any) -> Any:
    """The map's y for a latitude. Its x is the longitude."""
    return STRETCH * np.sin(np.radians(latitude))


def world_figure(title: str, legend: Legend) -> tuple[Figure, Axes]:
    """All land in the colour for no data, so that a gap is never taken for safety."""
    figure, axes = new_figure(3.6)
    figure.set_layout_engine("none")
    axes.set_position((0.005, 0.01, 0.82, 0.9))
    axes.add_collection(PolyCollection(_rings()[0], facecolors=NO_DATA, linewidths=0, zorder=0))
    axes.set(aspect="equal", xticks=[], yticks=[], title=title)
    axes.spines[:].set(visible=True, color=GREY, linewidth=0.5)
    zoom(axes, None)
    legend.draw(axes)
    return figure, axes


def zoom(axes: Axes, code: str | None) -> None:
    """Show one country and its surroundings, or the world."""
    x, y, half = 0.0, float(northing(3)), 179.9
    if code:
        if code not in _people().index:
            raise InputError(f"There is no data for {countries().loc[code, 'name']}.")
        cells = _people().loc[[code]]
        main = cells["longitude"].iloc[cells["share"].argmax()]
        cells = cells[(cells["longitude"] - main).abs() < 130]  # leave out what lies across 180°
        xs, ys = cells["longitude"], northing(cells["latitude"])
        half = min(179.9, max(np.ptp(xs) / 2 + 4, (np.ptp(ys) / 2 + 3) / 0.45, 14))
        x = np.clip((xs.min() + xs.max()) / 2, half - 179.9, 179.9 - half)
        y = (ys.min() + ys.max()) / 2
    y = np.clip(y, 0.45 * half - STRETCH + 0.1, STRETCH - 0.45 * half - 0.1)
    limits = (x - half, x + half), (y - 0.45 * half, y + 0.45 * half)
    if limits != (axes.get_xlim(), axes.get_ylim()):
        axes.set(xlim=limits[0], ylim=limits[1])


def draw_world_grid(axes: Axes, values: Any, legend: Legend, code: str | None = None) -> None:
    """A grid from the North Pole and 180° W, with borders on top. NaN is left clear."""
    cell = 360 / values.shape[1] / 8
    y = STRETCH - (np.arange(int(2 * STRETCH / cell) + 1) + 0.5) * cell
    latitude = np.degrees(np.arcsin(np.clip(y / STRETCH, -1, 1)))
    rows = np.minimum((90 - latitude) / 180 * len(values), len(values) - 1).astype(int)
    classes = np.where(np.isnan(values), 0, legend.classify(values)).astype("uint8")
    projected = Grid(classes[rows].repeat(8, axis=1), -180, STRETCH, cell)
    axes.add_artist(Layer(projected, legend.palette(opacity=1)))
    rings, owners = _rings()
    if code in _people().index and code not in owners:  # too small to have an outline
        town = _people().loc[[code]].nlargest(1, "share")
        axes.plot(town["longitude"], northing(town["latitude"]), "o", ms=26, mfc="none", mec=INK)
    widths = np.where(owners == code, 1.4, 0.25)
    axes.add_collection(LineCollection(rings, colors=INK, linewidths=widths), autolim=False)


def cover_countries_without_data(axes: Axes) -> None:
    """A cell that crosses a border must not lend its colour to a country that has no data."""
    known = set(bundled.dataset("country_death_totals").index)
    unknown = [ring for ring, code in zip(*_rings(), strict=True) if code not in known]
    axes.add_collection(PolyCollection(unknown, facecolors=NO_DATA, zorder=1.5), autolim=False)


def as_grid(cells: pd.Series) -> Any:
    """Values labelled by (latitude, longitude), as a world grid of 1°."""
    grid = np.full((180, 360), np.nan)
    grid[rows_and_columns(cells.index.to_frame())] = cells
    return grid


def plot_world(
    values: pd.Series | str | PathLike[str], country: str | None = None, title: str = ""
) -> Picture:
    """A column of `hotspots()`, or a file of your own (GeoTIFF, .asc or ILWIS), on a world map.

    `country` zooms to a country, given by name or ISO code. `title` says what the map shows.

    >>> from riskcity.spatial.hotspots import hotspots
    >>> plot_world(hotspots()["flood"], "nepal")
    [Picture: An equal-area map of Nepal: flood.]
    """
    code = None if country is None else country_code(country)
    if isinstance(values, pd.Series):
        if list(values.index.names) != ["latitude", "longitude"]:
            raise InputError("values must be a column of hotspots(), or the path of a map.")
        grid, title = as_grid(values), title or str(values.name)
        legend = HAZARD_COUNT if values.name == "hazards" else DECILES
    else:
        grid, title, legend = read_world_grid(values), title or "your map", DECILES
    if not set(np.unique(grid[~np.isnan(grid)])) <= set(range(11)):
        legend = _quarters(grid)
    place = countries().loc[code, "name"] if code else "the world"
    with styled():
        figure, axes = world_figure(f"{place[0].upper()}{place[1:]}: {title}", legend)
        zoom(axes, code)
        draw_world_grid(axes, grid, legend, code)
        if isinstance(values, pd.Series):
            cover_countries_without_data(axes)
        return Picture.of(figure, f"An equal-area map of {place}: {title}.")


def _quarters(grid: Any) -> Legend:
    """Classes for values that are not deciles."""
    edges = np.unique(np.nanquantile(grid, [0, 0.25, 0.5, 0.75]))
    ranges = Legend.ranges("Value", edges.tolist(), "YlOrRd")
    return Legend(
        "Value", [*ranges.names, "no data"], [*ranges.colours, NO_DATA], [-np.inf, *edges[1:]]
    )


@cache
def _people() -> pd.DataFrame:
    return world_table("people").set_index("iso3")


@cache
def _rings() -> tuple[list[Any], Any]:
    """Every outline in the map's coordinates, and the country that it belongs to."""
    shapes = pyogrio.read_dataframe(bundled.folder("data") / "world" / "outlines.gpkg")
    parts, owner = shapely.get_parts(shapes.geometry.to_numpy(), return_index=True)
    rings = [np.array(part.exterior.coords) for part in parts]
    projected = [np.column_stack([ring[:, 0], northing(ring[:, 1])]) for ring in rings]
    return projected, shapes["iso3"].to_numpy()[owner]
