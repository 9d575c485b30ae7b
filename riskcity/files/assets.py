"""The elements at risk, from a table, a vector layer or a frame."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pyproj

from riskcity.errors import InputError, warn
from riskcity.files import locations
from riskcity.files.columns import Columns, FileColumns, FrameColumns, curve_key, matching
from riskcity.files.layout import column_name
from riskcity.files.locations import Locations
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import Floats

LAYER_FILES = {".gpkg", ".geojson", ".json", ".shp", ".zip", ".fgb"}
# What stands in for a column that is left at its default name, from the surest sign down.
STAND_INS = {
    "value": [r"(^|_)(value|tiv)(_|$)|(^|_)(cost|worth)(_|$)"],
    "curve": [r"(^|_)curve(_|$|id)", r"vulnerab|^impf|taxonomy"],
}


@dataclass(frozen=True)
class Assets:
    """For each asset: where it is, what it is worth, and which curve it follows."""

    table: Columns
    attributes: pd.DataFrame
    locations: Locations
    value_column: str
    values: Floats
    curve_column: str | None
    curve_names: list[str]
    curve_numbers: Any  # for each asset, a position in curve_names

    def name_of(self, row: int) -> str:
        """One asset, in words for a message."""
        place = self.table.place(self.value_column, row)
        return place.removeprefix(f"{self.table.name}, ").rpartition(", column")[0]


def read_assets(
    source: FilePath | pd.DataFrame | RawTable,
    value: str,
    curve: str,
    crs: Any = None,
    layer: str | None = None,
    **options: Any,
) -> Assets:
    """`value` and `curve` are headers. `options` are those of `read_table`."""
    table, where = _open(source, locations.parse_crs(crs, "crs"), layer, options)
    value_column, curve_column = _column(table, value, "value"), _column(table, curve, "curve")
    if value_column is None:
        raise no_column(table, value, "value")
    values = table.numbers(value_column)
    if values.min() < 0:
        row = int(values.argmin())
        raise InputError(
            f"{table.place(value_column, row)}: a value cannot be {values[row]:g}. "
            "If that stands for unknown, fill it or remove the row."
        )
    names, numbers = _curves(table, curve_column, len(values))
    return Assets(table, table.frame(), where, value_column, values, curve_column, names, numbers)


def no_column(table: Columns, header: str, argument: str) -> InputError:
    return InputError(
        f"{table.name} has no column {header!r}, only {', '.join(table.names)}. "
        f"Name the right one with {argument}=."
    )


def _open(
    source: Any, crs: pyproj.CRS | None, layer: str | None, options: dict[str, Any]
) -> tuple[Columns, Locations]:
    name = "The table of assets"
    if isinstance(source, str | PathLike):
        path = Path(source).expanduser()
        if path.suffix.lower() in LAYER_FILES:
            source, name = read_layer(path, layer), path.name
        else:
            source = RawTable(path, sheet=layer, **options)
    if isinstance(source, RawTable):
        file = FileColumns(source)
        return file, locations.from_columns(file, crs)
    if not isinstance(source, pd.DataFrame):
        raise InputError(f"assets must be a path or a DataFrame, not a {type(source).__name__}.")
    table = FrameColumns(source, name)
    if not isinstance(source, gpd.GeoDataFrame) or source.active_geometry_name is None:
        return table, locations.from_columns(table, crs)
    where = locations.from_shapes(np.asarray(source.geometry.array), source.crs, table, "geometry")
    if crs is None and where.crs is None:
        warn(f"{name} has no coordinate system, so the hazard map's was assumed. Give crs=.")
    return table, replace(where, crs=crs or where.crs)


def read_layer(path: Path, layer: str | None) -> Any:
    """A layer of a vector file. It needs no name if it is the only one."""
    if not path.is_file():
        raise InputError(f"There is no file {path.absolute()}. Check its name.")
    try:
        layers = pyogrio.list_layers(path)
        names = [name for name, shape in layers if shape] or [name for name, _ in layers]
        if layer not in names and (layer is not None or len(names) != 1):
            raise InputError(
                f"{path.name} has the layers {', '.join(names)}. Choose one with layer=."
            )
        return gpd.read_file(path, layer=layer or names[0], on_invalid="ignore")
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, UnicodeError) as error:
        raise InputError(
            f"{path.name} cannot be read as a map layer ({error}). Export it again as a GeoPackage."
        ) from None


def _column(table: Columns, header: str, argument: str) -> str | None:
    """The column called `header`. If that is the default, one obvious column may stand in."""
    if column_name(header) in table.names:
        return column_name(header)
    if header != argument:
        raise no_column(table, header, argument)
    found = matching(table.names, *STAND_INS[argument])
    if len(found) > 1:
        raise InputError(
            f"{table.name} has several columns that could be the {argument}: {', '.join(found)}. "
            f'Choose one, as in {argument}="{found[0]}".'
        )
    return found[0] if found else None


def _curves(table: Columns, column: str | None, count: int) -> tuple[list[str], Any]:
    """The names of the curves in use, and for each asset a position among them."""
    if column is None:
        return [], np.zeros(count, dtype=np.uint8)
    numbers, labels = pd.factorize(table.labels(column))
    keys = [*map(curve_key, labels), ""]  # a gap has the number -1, which is this last key
    if numbers.min() < 0 or "" in keys[:-1]:
        row = int((np.array(keys) == "")[numbers].argmax())
        raise InputError(f"{table.place(column, row)} names no curve. Fill it or remove the row.")
    names, merged = np.unique(keys[:-1], return_inverse=True)
    return names.tolist(), merged.astype(np.min_scalar_type(len(names)))[numbers]
