"""A map of RiskCity to pan, zoom and click. It needs no network."""

from html import escape
from numbers import Real
from typing import Any

import geopandas as gpd
import ipyleaflet as leaflet
import ipywidgets as widgets
import numpy as np
import pandas as pd
import shapely
from matplotlib.colors import to_hex
from PIL import Image

from riskcity.errors import InputError
from riskcity.files.bundled import dataset
from riskcity.spatial.city import HAZARD_MAPS, city
from riskcity.views import maps
from riskcity.views import web_layers as web
from riskcity.views.maps import Legend
from riskcity.views.point_maps import can_be_mapped, classified, plot_values
from riskcity.views.style import BLUE, GREY, GROUND, INK, RED, SKY
from riskcity.views.table import heading
from riskcity.views.widgets import RUN_THIS, live_or_still, panel, row
from riskcity.views.words import number

FACTS = ["district", "land_use", "construction", "floors", "floor_space_m2", "people_night"]
BENEATH = {
    "flood_depth": Legend.ranges("m", [0, 0.5, 1, 1.5, 2.5], "Blues", 0.35),
    "flood_velocity": Legend.ranges("m/s", [0, 0.5, 1, 1.5, 2], "Blues", 0.35),
    "shaking": Legend.ranges("g", [0, 0.1, 0.15, 0.2, 0.3], "Greens", 0.15),
    "site_class": Legend("", ["1 rock", "2 stiff soil", "3 soft soil"], [GROUND, SKY, BLUE]),
    "landslide_inventory": Legend("", ["slid"], [INK]),
    "landslide_susceptibility": Legend.ranges("score", [0, 29, 59], "Purples", 0.35),
}
ZOOM = {"zoom": 14.4, "min_zoom": 13, "max_zoom": 20, "zoom_snap": 0.1}
NOTHING, HELP = "nothing", "<p><i>Click a building or a unit for its values.</i></p>"
CSS = """<style>.rc-map img.leaflet-image-layer.leaflet-image-layer { image-rendering: auto;
  max-width: none !important; max-height: none !important; margin: 0; }
.rc-map .rc-key { display: inline-block; width: 12px; height: 12px; margin: 0 4px -1px 12px; }
.rc-map .rc-pair { white-space: nowrap; }
.rc-map .rc-name { position: absolute; transform: translate(-50%, -50%); white-space: nowrap;
  color: #222B33; text-shadow: 0 0 3px white, 0 0 3px white, 0 0 3px white; pointer-events: none; }
.rc-map .leaflet-div-icon { border: 0; background: none; }
.rc-map .leaflet-container { cursor: crosshair; }</style>"""


class CityMap:
    """Relief, a hazard map, and the buildings or units coloured by a column."""

    def __init__(self) -> None:
        self.columns: dict[str, tuple[Any, str]] = {}
        self._groups: dict[str, tuple[str, pd.DataFrame]] = {}  # what a click tells of a column
        self.rasters = _rasters()
        wide = {"layout": {"width": "24em", "max_width": "98%"}}
        self.colour = widgets.Dropdown(options=[NOTHING], description="Colour by", **wide)
        self.beneath = widgets.Dropdown(options=list(self.rasters), description="Beneath", **wide)
        self.legend, self.facts = widgets.HTML(), widgets.HTML(HELP)
        self.hazard, self.houses = _image("Map beneath"), _image("Buildings")
        self.units = leaflet.GeoJSON(name="Mapping units")
        self.chosen = _lines("", [], color=RED, weight=3)
        shades = Image.fromarray((255 * maps.relief().clip(0, 1)).astype("uint8"))
        relief = _image("Relief", web.address(shades))
        rivers = _lines("Rivers", maps.layer("rivers").simplify(2), color=BLUE, weight=2)
        districts, roads = _districts(), _main_roads()
        self.map = leaflet.Map(
            layers=[relief, self.hazard, self.houses, self.units, rivers, districts, self.chosen],
            center=web.degrees(403_000, 602_150),
            attribution_control=False,
            **ZOOM,
        )
        self.map.layout.height = "460px"
        self.switches = list(map(self._switch, (self.houses, self.units, districts, roads)))
        self.map.add(leaflet.ScaleControl(position="bottomleft", imperial=False))
        self.map.on_interaction(self._clicked)
        self._legends = {"colour": "", "beneath": ""}
        for name in ("construction", "floors", "people_night", "land_use"):
            self.add(city().buildings[name], heading(name), show=name == "land_use")
        self.colour.observe(lambda _: self._paint(), "value")
        self.beneath.observe(lambda _: self._paint_beneath(), "value")
        self._drawn = False

    def add(self, values: Any, title: str, unit: str = "", show: bool = True) -> None:
        """Offer a column labelled by building or by unit, each column of a table, or a raster."""
        if not can_be_mapped(values):
            raise InputError(
                "A column can be mapped if it has one row for each building or unit, and its row "
                "labels are named “building” or “unit”. A raster must have the city's grid."
            )
        new = {title: values}
        if isinstance(values, pd.DataFrame):
            new = {f"{title}, {name}": column for name, column in values.items()}
        self.columns |= {name: (column, unit) for name, column in new.items()}
        if not isinstance(values, np.ndarray) and title.lower().replace(" ", "_") not in FACTS:
            table = values.to_frame("value") if isinstance(values, pd.Series) else values
            self._groups |= dict.fromkeys(new, (title + f" ({unit})" * bool(unit), table))
        before = self.colour.value
        with self.colour.hold_trait_notifications():
            self.colour.options = [NOTHING, *self.columns]
        self.colour.value = list(new)[-1] if show else before
        if self.colour.value == before and before in new:
            self._paint()

    def _paint(self) -> None:
        if not self._drawn:
            return
        values, unit = self.columns.get(self.colour.value, (None, ""))
        classes, legend = classified(0 if values is None else values, unit)
        palette = legend.palette(opacity=1)
        palette[0] = (*bytes.fromhex(GREY[1:]), 110)
        kind = getattr(getattr(values, "index", None), "name", "")
        numbers = np.ones(len(city().buildings) + 1, "uint8")  # 0 is kept for bare ground
        if kind == "building":
            known = values.index.isin(city().buildings.index)
            numbers[values.index[known].astype(int)] = classes[known] + 1
        numbers[0] = 0
        self.houses.url = web.painted(numbers[web.footprints()], np.vstack([[0, 0, 0, 0], palette]))
        fills = dict(zip(values.index, classes, strict=True)) if kind == "unit" else {}
        self.units.data = web.collection(
            {**shape, "properties": {"style": _unit_style(legend, fills.get(unit, 0))}}
            for unit, shape in web.unit_shapes().items()
        )
        if isinstance(values, np.ndarray):
            self.beneath.value = NOTHING
            self.hazard.url = web.painted(classes, legend.palette(0.7), zoom=4)
        elif self.beneath.value == NOTHING:
            self.hazard.url = web.CLEAR
        self._explain("colour", self.colour.value, legend)

    def _paint_beneath(self) -> None:
        name, years = self.rasters[self.beneath.value]
        values = city().grid(name, years or None).values if name else np.zeros((1, 1))
        legend = BENEATH.get(name, Legend("", [], []))
        classes = legend.classify(values) if legend.edges else values.astype("uint8")
        self.hazard.url = web.painted(classes, legend.palette(0.7), zoom=4) if name else web.CLEAR
        self._explain("beneath", self.beneath.value, legend)

    def _explain(self, part: str, title: str, legend: Legend) -> None:
        keys = "".join(
            f'<span class="rc-pair"><span class="rc-key" style="background:{to_hex(colour)}">'
            f"</span>{escape(name)}</span> "
            for name, colour in zip(legend.names, legend.colours, strict=True)
        )
        title += f" ({legend.title})" * bool(legend.title)
        self._legends[part] = f"<p><b>{escape(title)}</b>{keys}</p>" * bool(keys)
        self.legend.value = "".join(self._legends.values())

    def _clicked(self, **event: Any) -> None:
        if event["type"] == "click":
            self.pick(*web.metres(*event["coordinates"]))

    def pick(self, x: float, y: float) -> None:
        """Show the values of the building and the unit at a place."""
        point, shapes, lines = shapely.Point(x, y), [], []
        for kind in ("building", "unit"):
            distances = maps.layer(f"{kind}s").distance(point)
            if distances.min() > 3:
                continue
            id = distances.idxmin()
            record = maps.layer(f"{kind}s").loc[id]
            shapes.append(record.geometry)
            facts = {name: record[name] for name in FACTS if name in record}
            lines.append(_sentence(f"{kind.capitalize()} {id}", facts))
            if (own := self._groups.get(self.colour.value)) and own[1].index.name == kind:
                title, table = own
                lines += [_sentence(title, table.loc[id].to_dict())] if id in table.index else []
        name, years = self.rasters[self.beneath.value]
        if name and web.WEST <= x < web.EAST and web.SOUTH < y <= web.NORTH:
            value = city().grid(name, years or None).at(x, y)
            lines.append(_sentence("This spot", {self.beneath.value: value}))
        self.chosen.data = web.collection(web.features(shapes))
        self.facts.value = "".join(lines) or HELP

    def _switch(self, layer: Any) -> widgets.Checkbox:
        """ipyleaflet's own control for layers fails under Voila."""
        box = widgets.Checkbox(layer in self.map.layers, description=layer.name, indent=False)
        box.observe(lambda c: (self.map.add if c["new"] else self.map.remove)(layer), "value")
        return box

    def _repr_mimebundle_(self, **_: Any) -> Any:
        self._drawn = True
        self._paint()
        values, unit = self.columns.get(self.colour.value) or self.columns["Land use"]
        still = plot_values(values, self.colour.value, unit)._repr_mimebundle_()
        still["text/html"] += RUN_THIS
        sheet = widgets.HTML(CSS, layout={"display": "none"})
        menus = [row(self.colour, self.beneath), row(*self.switches)]
        parts = [sheet, *menus, self.map, self.legend, self.facts]
        return live_or_still(panel(*parts).add_class("rc-map"), still)


def city_map(values: Any = None, title: str = "Your column", unit: str = "") -> CityMap:
    """A live map of RiskCity. It can show a column labelled by building or by unit, or a raster.

    >>> town = city_map(city().buildings["value_eur"], "Value", "€")
    >>> town.pick(403501.1, 601879.0)
    >>> "value: 9,000" in town.facts.value
    True
    """
    shown = CityMap()
    if values is not None and values is not ...:
        shown.add(values, title, unit)
    return shown


def _rasters() -> dict[str, tuple[str, int]]:
    """What can lie beneath: {words in the menu: (the raster's name, its return period or 0)}."""
    rasters = {NOTHING: ("", 0)}
    for hazard, name in (*HAZARD_MAPS.items(), ("flood", "flood_velocity")):
        for years in city().return_periods(hazard):
            rasters[f"{name.replace('_', ' ')}, {years} years"] = (name, years)
    for name in ("landslide_susceptibility", "site_class"):
        rasters[name.replace("_", " ")] = (name, 0)
    return rasters


def _image(name: str, url: str = web.CLEAR) -> Any:
    bounds = [web.degrees(web.WEST, web.SOUTH), web.degrees(web.EAST, web.NORTH)]
    return leaflet.ImageOverlay(url=url, name=name, bounds=bounds)


def _lines(name: str, shapes: Any, **style: Any) -> Any:
    style |= {"fill": False, "interactive": False}
    return leaflet.GeoJSON(data=web.collection(web.features(shapes)), name=name, style=style)


def _districts() -> Any:
    shapes = maps.district_shapes()
    names = [
        leaflet.Marker(
            location=web.degrees(shape.centroid.x, shape.centroid.y),
            icon=leaflet.DivIcon(html=f'<b class="rc-name">{name}</b>', icon_size=[0, 0]),
            draggable=False,
            keyboard=False,
        )
        for name, shape in shapes.items()
    ]
    outlines = _lines("Outlines", shapes.simplify(2), color=INK, weight=1.2)
    return leaflet.LayerGroup(name="Districts", layers=[outlines, *names])


def _main_roads() -> Any:
    """The roads, and a ring around each bridge."""
    roads, table = maps.layer("roads").query("road_class == 'main road'"), dataset("city_bridges")
    bridges = gpd.points_from_xy(table["longitude"], table["latitude"], crs="EPSG:4326")
    shapes = gpd.GeoSeries([*roads.geometry, *bridges.to_crs(city().crs).buffer(45)])
    return _lines("Main roads and bridges", shapes.simplify(2), color=INK)


def _unit_style(legend: Legend, number: int) -> dict[str, Any]:
    fill = to_hex(legend.colours[number - 1]) if number else GREY
    return {"color": GREY, "weight": 0.4, "fillColor": fill, "fillOpacity": 0.75 * bool(number)}


def _sentence(title: str, facts: dict[str, Any]) -> str:
    pairs = (f"{str(name).replace('_', ' ')}: {_written(x)}" for name, x in facts.items())
    return f"<p><b>{escape(title)}.</b> {escape(' · '.join(pairs))}</p>"


def _written(value: Any) -> str:
    if pd.isna(value):
        return "no value"
    return number(float(value)) if isinstance(value, Real | np.bool_) else str(value)
