"""The part of the town's form that is about its assets."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from riskcity.course.uploads import screening
from riskcity.course.uploads.controls import TableSettings, chosen, column_menu, offer, preview
from riskcity.course.uploads.form import show
from riskcity.course.uploads.wording import LABELS
from riskcity.errors import InputError
from riskcity.files.assets import SHEET, STAND_INS
from riskcity.files.columns import matching
from riskcity.files.layout import column_name
from riskcity.files.locations import LATITUDE, LONGITUDE, WKT, X, Y
from riskcity.files.tables import RawTable
from riskcity.views.widgets import row

UNSAID, WHOLE, LEVEL, DEPTHS = "not stated", "whole row", "at the ground", "the maps are depths"


class AssetsPart:
    def __init__(self) -> None:
        self.file, self.preview = column_menu("Assets"), widgets.HTML()
        self.reading = TableSettings()
        self.value, self.curve = column_menu(LABELS["value"]), column_menu(LABELS["curve"])
        self.east, self.north = column_menu("East"), column_menu("North")
        self.quantity, self.floor, self.ground = (
            column_menu(LABELS[name]) for name in ("quantity", "floor_height", "ground")
        )
        usual = [self.value, self.curve, self.east, self.north]
        self.controls = [*usual, self.quantity, self.floor, self.ground]
        self._columns = widgets.VBox([row(*usual), row(*self.controls[len(usual) :])])
        self.widget = widgets.VBox([row(self.file), self.preview, self._columns])
        self._source: Any = None

    def hide(self) -> None:
        self.preview.value = ""
        show(self._columns, False)

    def read(self, path: Path, maps: Sequence[str] = ()) -> None:
        """`maps` are the names of the files that could be a terrain map."""
        if path.suffix in screening.TABLES:
            self._source = self.reading.read(path, SHEET)
            cells = self._source.cells
        else:
            layer = screening.open_layer(path, self.layer)
            if layer.empty:
                raise InputError(f"{path.name} has no rows.")
            # assess names the file in its messages if it opens it, but GeoJSON is kept from GDAL.
            self._source = layer if path.suffix in screening.GEOJSON else path
            cells = {column_name(str(name)): layer[name].to_numpy() for name in layer}
        self.preview.value = preview(path.name, cells)
        offer(self.value, cells, matching(cells, "^value$", *STAND_INS["value"]))
        curves = matching(cells, "^curve$", *STAND_INS["curve"])
        offer(self.curve, cells, curves, none="no such column")
        self._has_shapes = not isinstance(self._source, RawTable) or bool(matching(cells, WKT))
        for control, signs in ((self.east, (LONGITUDE, X)), (self.north, (LATITUDE, Y))):
            offer(control, cells, matching(cells, *signs))
            show(control, not self._has_shapes)
        columns = [name for name in cells if name != "geometry"]
        measures = [name for name in ("length", "area") if self._has_shapes and name not in cells]
        offer(self.quantity, [WHOLE, *measures, *columns], [], none=UNSAID)
        offer(self.floor, [LEVEL, *columns], [], none=UNSAID)
        offer(self.ground, [DEPTHS, *maps, *columns], [], none=UNSAID)
        show(self._columns, True)

    @property
    def layer(self) -> str | None:
        return self.reading.sheet.value.strip() or None

    def options(self, folder: Path) -> dict[str, Any]:
        """The arguments of `assess` that say how high the assets stand, and how large they are."""
        meant: dict[str, Any] = {"": None, WHOLE: 1, LEVEL: 0, DEPTHS: 0}
        meant |= {path.name: path for path in folder.iterdir()}
        menus = {"quantity": self.quantity, "floor_height": self.floor, "ground": self.ground}
        return {name: meant.get(menu.value, menu.value) for name, menu in menus.items()}

    def source(self) -> Any:
        """The assets, with the chosen coordinates under the names that `assess` looks for."""
        if self._has_shapes:
            return self._source
        east, north = chosen(self.east), chosen(self.north)
        if len({east, north, self.value.value}) < 3 or self.curve.value in (east, north):
            raise InputError("“East” and “North” each need a column of their own.")
        in_degrees = matching([east, north], LONGITUDE, LATITUDE)
        names = {
            name: f"input_{name}" if re.search(f"{LONGITUDE}|{LATITUDE}|{X}|{Y}", name) else name
            for name in self._source.cells
        }
        names[east], names[north] = ("longitude", "latitude") if in_degrees else ("x", "y")
        return self._source.renamed(names)
