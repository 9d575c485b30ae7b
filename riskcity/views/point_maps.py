"""Still maps of any column of RiskCity's buildings or mapping units, or of a raster."""

from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd

from riskcity.errors import InputError
from riskcity.spatial.city import city
from riskcity.spatial.grid import Grid
from riskcity.views import maps
from riskcity.views.maps import Legend
from riskcity.views.picture import Picture
from riskcity.views.style import GREY, LAND_USES, PALETTE, colours, styled
from riskcity.views.words import RANKS, ranked, rounded

MANY = [*PALETTE, "#F0E442", GREY, "#332288", "#882255", "#999933", "#000000"]
USES = LAND_USES | {"houses": "#A39B6B"}  # small shapes need a darker colour


def can_be_mapped(values: Any) -> bool:
    if isinstance(values, np.ndarray):
        return bool(values.shape == city().grid("elevation").values.shape)
    labelled = isinstance(values, pd.Series | pd.DataFrame) and values.index.is_unique
    return labelled and not values.empty and values.index.name in ("building", "unit")


def classified(values: Any, title: str) -> tuple[Any, Legend]:
    """A class number for each value, and their legend. Zero, "none" and blanks are left clear.

    >>> classes, legend = classified(pd.Series(["high", "none", "low"]), "Risk")
    >>> classes.tolist(), legend.names
    ([2, 0, 1], ['low', 'high'])
    """
    flat = pd.Series(np.ravel(values))
    if flat.dtype.kind in "biuf":
        flat = flat.astype(float).replace([np.inf, -np.inf], np.nan).fillna(0).clip(lower=0)
        kinds = np.unique(flat[flat > 0])
        if len(kinds) > 5:
            legend = Legend.ranges(title, _edges(flat[flat > 0]), "YlOrRd")
            return legend.classify(flat).reshape(np.shape(values)), legend
        found, names, ordered = list(kinds), [f"{kind:.3g}" for kind in kinds], True
    else:
        flat = flat.fillna("none").astype(str)
        names = found = ranked(set(flat) - {"none"})[: len(MANY)]
        ordered = set(found) <= set(RANKS)  # then they get a ramp of colours
    look: list[Any] = colours(names) if len(names) <= len(PALETTE) else MANY[: len(names)]
    if set(names) <= set(USES):
        look = [USES[name] for name in names]
    elif ordered:
        look = list(mpl.colormaps["YlOrRd"](np.linspace(0.95, 0.25, len(names))[::-1]))
    classes = flat.map({kind: i + 1 for i, kind in enumerate(found)}).fillna(0)
    return classes.to_numpy("uint8").reshape(np.shape(values)), Legend(title, names, look)


def _edges(values: pd.Series) -> list[float]:
    """From 0, round steps that share the values out, with the highest few in a class apart."""
    quantiles = values.quantile([0.3, 0.6, 0.85, 0.97])
    return [0.0, *sorted({rounded(edge, 1) for edge in quantiles})]


def plot_values(values: Any, title: str, unit: str = "") -> Picture:
    """A map of numbers or classes: a column labelled by building or by unit, or a raster."""
    if not can_be_mapped(values) or isinstance(values, pd.DataFrame):
        raise InputError("values must be one column, labelled by building or by unit, or a raster.")
    classes, legend = classified(values, unit)
    ground = city().grid("elevation")
    with styled():
        figure, axes = maps.map_figure(title, buildings=False)
        if isinstance(values, np.ndarray):
            axes.add_artist(maps.Layer(ground.holding(classes), legend.palette(0.75)))
        elif values.index.name == "unit":
            known = values.index.isin(maps.layer("units").index)
            plain = Legend(legend.title, legend.names, legend.colours)
            maps.draw_units(axes, pd.Series(classes, values.index)[known], plain)
        else:  # each building fills its cell, and the highest class there is seen
            places = city().buildings[["x", "y"]].join(pd.Series(classes, values.index, name="n"))
            places = places.dropna().sort_values("n")
            cells = np.zeros(np.array(ground.values.shape) // 2, "uint8")
            grid = Grid(cells, ground.west, ground.north, 2 * ground.cell)
            numbered = grid.holding(np.arange(cells.size).reshape(cells.shape))
            cells.flat[numbered.at(places["x"], places["y"])] = places["n"]
            axes.add_artist(maps.Layer(grid, legend.palette(0.95)))
        maps.draw_districts(axes)
        legend.draw(axes)
        return Picture.of(figure, f"A map of RiskCity: {title}.")


def plot_differences(wrong: pd.Series) -> Picture | None:
    """Where the wrong rows lie, unless they are everywhere or are no places."""
    if not can_be_mapped(wrong) or wrong.mean() > 0.9:
        return None
    return plot_values(wrong.map({True: "differs", False: "none"}), "Where your values differ")
