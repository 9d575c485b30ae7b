"""The part of the town's form that is about its assets."""

import re
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from riskcity.course.uploads import screening
from riskcity.course.uploads.controls import TableSettings, chosen, column_menu, offer, preview
from riskcity.course.uploads.form import show
from riskcity.course.uploads.wording import LABELS
from riskcity.errors import InputError
from riskcity.files.assets import STAND_INS, read_layer
from riskcity.files.columns import matching
from riskcity.files.layout import column_name
from riskcity.files.locations import LATITUDE, LONGITUDE, WKT, X, Y
from riskcity.files.tables import RawTable
from riskcity.views.widgets import row


class AssetsPart:
    def __init__(self) -> None:
        self.file, self.preview, self.reading = (
            column_menu("Assets"),
            widgets.HTML(),
            TableSettings(),
        )
        self.value, self.curve = column_menu(LABELS["value"]), column_menu(LABELS["curve"])
        self.east, self.north = column_menu("East"), column_menu("North")
        self.controls = [self.value, self.curve, self.east, self.north]
        self._columns = row(*self.controls)
        self.widget = widgets.VBox([row(self.file), self.preview, self._columns])
        self._source: Any = None

    def hide(self) -> None:
        self.preview.value = ""
        show(self._columns, False)

    def read(self, path: Path) -> None:
        if path.suffix in screening.TABLES:
            self._source = self.reading.read(path)
            cells = self._source.cells
        else:
            layer = self._layer(path)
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
        show(self._columns, True)

    @property
    def layer(self) -> str | None:
        return self.reading.sheet.value.strip() or None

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

    def _layer(self, path: Path) -> Any:
        if path.suffix in screening.GEOJSON:
            layer = screening.read_geojson(path)
        else:
            screening.check_layer(path)
            layer = read_layer(path, self.layer)
        if layer.empty:
            raise InputError(f"{path.name} has no rows.")
        return layer
