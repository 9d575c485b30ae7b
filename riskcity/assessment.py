"""A whole risk assessment: assets, hazard maps and damage curves in; losses and a report out."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from riskcity.errors import InputError, InputWarning, warn
from riskcity.files.assets import Assets, list_assets
from riskcity.files.damage_curves import read_curves
from riskcity.files.folders import all_or_nothing, write_csv
from riskcity.files.hazard_maps import Hazard, HazardMap, find_maps
from riskcity.files.layers import write_layer
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import number, one_of
from riskcity.spatial import summaries
from riskcity.spatial.assumptions import assumptions
from riskcity.spatial.heights import Heights
from riskcity.spatial.losses import Outcome, curves_of, scenario_losses
from riskcity.spatial.passed_over import check_repeats
from riskcity.spatial.reading import Reading
from riskcity.spatial.results import Results
from riskcity.spatial.values import with_values
from riskcity.spatial.waiting import progress

FILES = (
    "asset_losses.gpkg",
    "summary.csv",
    "asset_losses.csv",
    "risk_curve.csv",
    "losses_by_curve.csv",
    "report.html",
)


class Assessment(Results):
    """What `assess` gives: the `Results`, which can be saved."""

    def __init__(self, assets: Assets, maps: list[HazardMap], outcome: Outcome) -> None:
        super().__init__(assets, maps, outcome)
        where = replace(assets.locations, crs=assets.locations.crs or maps[0].crs)
        self._assets = replace(assets, locations=where)

    def save(self, folder: FilePath) -> None:
        """Write the tables, a GeoPackage and an HTML report: all or none, and over no file."""
        with all_or_nothing(Path(folder).expanduser(), FILES) as draft:
            layer = summaries.asset_layer(self, self._assets)
            for name in progress(FILES, "Writing the results"):
                self._write(draft / name, layer)

    def report(self) -> str:
        """The HTML of the report, which needs no other file."""
        from riskcity.views.report import report_page  # matplotlib is slow to import

        return report_page(self, self._assets)

    def _write(self, path: Path, layer: pd.DataFrame) -> None:
        match path.name:
            case "asset_losses.gpkg":
                write_layer(layer, path)
            case "asset_losses.csv":
                write_csv(layer.drop(columns="geometry"), path)
            case "report.html":
                path.write_text(self.report(), "utf-8", "replace")
            case "summary.csv":
                write_csv(summaries.summary_table(self, self._assets), path)
            case "risk_curve.csv":
                write_csv(summaries.scenario_table(self), path)
            case "losses_by_curve.csv":
                write_csv(summaries.curve_table(self, self._assets), path)


def assess(
    assets: FilePath | pd.DataFrame | RawTable,
    hazard: Hazard,
    curves: FilePath | pd.DataFrame | RawTable,
    value: str | float = "value",
    curve: str = "curve",
    *,
    floor_height: str | float | None = None,
    ground: FilePath | list[FilePath] | float | None = None,
    quantity: str | float | None = None,
    voids: str | None = None,
    crs: Any = None,
    hazard_crs: Any = None,
    hazard_factor: float | None = None,
    nodata: float | None = None,
    layer: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Assessment:
    """The loss of every asset in every scenario, and the risk curve of them all.

    assets:  points, lines or footprints, in a table, a vector file or a (Geo)DataFrame.
    hazard:  {return period in years: map}, or one file with bands named like rp10. A map is a
             raster, a list of tiles, a NetCDF variable ("risk.nc:depth"), or polygons.
    curves:  damage by intensity, from 0 to 1 or in money: a row per point, a column per curve,
             or a row per curve.
    value, curve:  the assets' columns that say what each is worth and which curve it follows.

    floor_height:  a column or a number. The curves then begin at the floor, and may go below it.
    ground:        a column or a terrain map. The hazard maps are then water levels.
    quantity:      a column, "length" (m) or "area" (m²). `value` is then per unit of it.

    The other options are needed only when a message asks for one.

    voids:              "fill" the holes that a flood model left at buildings, or leave them "dry".
    crs, hazard_crs:    the coordinate system of the assets or the maps, such as "EPSG:32616".
    hazard_factor:      turns the maps' unit into that of the curves: 0.01 from cm to m.
    nodata:             a number in the maps that stands for no data.
    layer:              the layer, or the sheet, that holds the assets.
    decimal, encoding:  as in `read_table`, for both tables.

    >>> import riskcity as rc
    >>> town = rc.city()
    >>> curves = rc.dataset("jrc_flood_curves").reset_index()
    >>> houses = town.buildings.query("floors == 1")[["x", "y", "value_eur", "flood_curve"]]
    >>> maps = town.file("flood_depth")
    >>> result = assess(houses, maps, curves, "value_eur", "flood_curve", crs=town.crs)
    >>> result.curve.return_periods.tolist()
    [5.0, 10.0, 25.0, 50.0, 100.0]
    """
    factor = None if hazard_factor is None else number(hazard_factor, "hazard_factor", low=1e-12)
    if voids is not None:
        one_of(voids, "voids", ("fill", "dry"))
    with _kept_warnings() as messages:
        maps = find_maps(hazard, hazard_crs)
        listing = list_assets(assets, curve, crs, layer, decimal=decimal, encoding=encoding)
        names = listing.curve_column or curve
        table = read_curves(curves, names, listing.curve_names, decimal=decimal, encoding=encoding)
        curves_of(listing, table)  # refuses an asset without a curve
        exposed = with_values(listing, table, value, quantity, listing.locations.crs or maps[0].crs)
        check_repeats(exposed)
        reading = Reading(table, _nodata(nodata), factor, maps)
        heights = Heights(exposed, maps, reading, floor_height, ground)
        outcome = scenario_losses(exposed, maps, reading, heights, voids)
        result = Assessment(exposed, maps, outcome)
    for message in messages:
        warn(message)
    result.warnings = messages
    result.assumptions = assumptions(exposed, maps, reading, outcome, heights)
    return result


def _nodata(nodata: Any) -> float | None:
    try:
        return None if nodata is None else float(nodata)
    except (TypeError, ValueError):
        raise InputError(f"nodata must be one number, not {nodata!r}.") from None


@contextmanager
def _kept_warnings() -> Iterator[list[str]]:
    """Hold back the warnings about the input, and put the text of each in a list, once."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        try:
            yield messages
        except InputError as error:
            raise InputError(_with_mend(str(error))) from None
    for found in caught or []:
        if found.category is not InputWarning:
            warnings.warn_explicit(found.message, found.category, found.filename, found.lineno)
        elif (text := _with_mend(str(found.message))) not in messages:
            messages.append(text)


def _with_mend(message: str) -> str:
    """The table reader may name options that `assess` does not have."""
    if re.search(r"\b(sheet|header_row|separator)=", message):
        return f"{message} That is an option of read_table, whose result can be passed to assess."
    return message
