"""The elements at risk, from a table, a vector layer or a frame."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj

from riskcity.errors import InputError, warn
from riskcity.files import locations
from riskcity.files.columns import (
    Columns,
    FileColumns,
    FrameColumns,
    curve_key,
    matching,
    not_negative,
    only_one,
)
from riskcity.files.layers import LAYER_FILES, read_layer
from riskcity.files.layout import column_name
from riskcity.files.locations import Locations
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import Floats

# What stands in for a column that is left at its default name, from the surest sign down.
STAND_INS = {
    "value": [r"(^|_)(value|tiv)(_|$)|(^|_)(cost|worth)(_|$)"],
    "curve": [r"(^|_)curve(_|$|id)", r"vulnerab|^impf|taxonomy"],
}
SHEET = r"assets|exposures?"


@dataclass(frozen=True)
class Listing:
    """For each asset: where it is, and which curve it follows."""

    table: Columns
    locations: Locations
    curve_column: str | None
    curve_names: list[str]
    curve_numbers: Any  # for each asset, a position in curve_names

    def name_of(self, row: int) -> str:
        """One asset, in words for a message."""
        place = self.table.place("", row)
        return place.removeprefix(f"{self.table.name}, ").rpartition(", column")[0]


@dataclass(frozen=True)
class Assets(Listing):
    """The same, with what each asset is worth."""

    values: Floats
    value_column: str  # the header that tells the unit of the values
    told: str  # where the values come from, in words

    @property
    def attributes(self) -> pd.DataFrame:
        return self.table.frame()


class Given(NamedTuple):
    """What an argument stands for: a column of the assets, or one number for them all."""

    numbers: Any
    column: str | None

    def __str__(self) -> str:
        return repr(self.column) if self.column else f"{self.numbers:,.10g}"


def list_assets(
    source: FilePath | pd.DataFrame | RawTable,
    curve: str,
    crs: Any = None,
    layer: str | None = None,
    **options: Any,
) -> Listing:
    """`curve` is a header. `options` are those of `read_table`."""
    table, where = _open(source, locations.parse_crs(crs, "crs"), layer, options)
    column = find_column(table, curve, "curve")
    return Listing(table, where, column, *_curves(table, column, len(where.x)))


def read_assets(
    source: FilePath | pd.DataFrame | RawTable,
    value: str,
    curve: str,
    crs: Any = None,
    layer: str | None = None,
    **options: Any,
) -> Assets:
    """The same, with the values of one column. `spatial.values` knows prices and quantities too."""
    listing = list_assets(source, curve, crs, layer, **options)
    if (column := find_column(listing.table, value, "value")) is None:
        raise no_column(listing.table, value, "value")
    values = not_negative(listing.table, column, listing.table.numbers(column), "value")
    return Assets(**vars(listing), values=values, value_column=column, told=repr(column))


def column_or_number(table: Columns, given: Any, argument: str) -> Given:
    """A command line gives its numbers as text."""
    if isinstance(given, str) and column_name(given) in table.names:
        return Given(table.numbers(column_name(given)), column_name(given))
    try:
        number = float(given)
    except (TypeError, ValueError):
        if isinstance(given, str | PathLike):
            raise no_column(table, given, argument) from None
        number = np.nan
    if isinstance(given, bool) or not np.isfinite(number):
        raise InputError(
            f"{argument} must be the name of a column or one number, not {given!r:.40}. "
            "For a number for each asset, add a column to the assets."
        )
    return Given(number, None)


def no_column(table: Columns, header: Any, argument: str) -> InputError:
    return InputError(
        f"{table.name} has no column {str(header)!r}, only {', '.join(table.names)}. "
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
            source = RawTable(path, sheet=layer, likely_sheet=SHEET, **options)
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


def find_column(table: Columns, header: str, argument: str) -> str | None:
    """The column called `header`. If that is the default, one obvious column may stand in."""
    if column_name(header) in table.names:
        return column_name(header)
    if not isinstance(header, str):
        raise InputError(f"{argument} must be the name of a column, not a {type(header).__name__}.")
    if header != argument:
        raise no_column(table, header, argument)
    return only_one(table, matching(table.names, *STAND_INS[argument]), argument)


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
