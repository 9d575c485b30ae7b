"""Damage curves from a table: in shares of the value, in per cent, or in money."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Any

import pandas as pd

from riskcity.errors import InputError
from riskcity.files.columns import Columns, FileColumns, FrameColumns, curve_key, matching
from riskcity.files.curve_layouts import INTENSITY, MONEY, Layout, Points, read_layout
from riskcity.files.layout import column_name
from riskcity.files.tables import FilePath, RawTable
from riskcity.files.units import per_unit, unit_ending
from riskcity.methods.damage_curve import DamageCurve

SHEET = r"impact_functions|damage_?functions|(damage_)?curves"


@dataclass(frozen=True)
class Curves:
    """The curves that the assets use, and what their table says about them."""

    source: str
    intensity: str  # the header of the intensities, which may end in their unit
    used: dict[str, DamageCurve]
    available: list[str]
    told: str  # which columns were read, in words
    money: str | None  # for curves in money, the header that says so
    tops: dict[str, float]  # what a damage of 1 stands for: each curve's largest sum of money


def read_curves(
    source: FilePath | pd.DataFrame | RawTable, column: str, wanted: Sequence[str], **options: Any
) -> Curves:
    """The curves called `wanted`, or all if none is. `column` names the curves in a long table."""
    table = _open(source, wanted, options)
    layout = read_layout(table, column_name(column), wanted)
    points = {key: layout.points[key] for key in wanted or layout.points if key in layout.points}
    money = _money(table, list(points.values()))
    tops = {key: float(found.y.max(initial=0)) if money else 1.0 for key, found in points.items()}
    used = {key: _curve(table, key, found, tops[key] or 1) for key, found in points.items()}
    intensity = _with_stated_unit(table, layout)
    return Curves(table.name, intensity, used, layout.available, layout.told, money, tops)


def _open(source: Any, wanted: Sequence[str], options: dict[str, Any]) -> Columns:
    if isinstance(source, str | PathLike):
        source = RawTable(source, likely_sheet=SHEET, **options)
    if isinstance(source, RawTable):
        return FileColumns(source)
    if not isinstance(source, pd.DataFrame):
        raise InputError(f"curves must be a path or a DataFrame, not a {type(source).__name__}.")
    headers = [curve_key(header) for header in source.columns]
    others = [header for header in headers if header not in wanted]
    if any(source.index.names) and not set(source.index.names) & set(source.columns):
        source = source.reset_index()
    elif not matching(others, *INTENSITY) and headers and _holds_intensities(source, wanted):
        source = source.rename_axis("intensity").reset_index()
    elif source.index.inferred_type == "string" and set(map(curve_key, source.index)) & set(wanted):
        source = source.rename_axis("curve_name").reset_index()
    return FrameColumns(source, "The table of curves")


def _holds_intensities(frame: pd.DataFrame, wanted: Sequence[str]) -> bool:
    """Whether an index without a name is more than the numbers of the rows."""
    first_is_curve = curve_key(frame.columns[0]) in wanted
    counts_rows = isinstance(frame.index, pd.RangeIndex)
    return frame.index.dtype.kind == "f" or (first_is_curve and not counts_rows)


def _with_stated_unit(table: Columns, layout: Layout) -> str:
    """Delft-FIAT writes the unit above the header, as #UNIT=meter."""
    stated = re.search(r"(?im)^#\s*units?\s*[=:]\s*([^\n,;]+)", table.preamble)
    if stated and not unit_ending(layout.intensity):
        return f"{layout.intensity}_{stated[1].strip()}"
    return layout.intensity


def _money(table: Columns, curves: list[Points]) -> str | None:
    """The header that says that the damages are money, if they are."""
    priced = [curve for curve in curves if re.search(MONEY, curve.header)]
    if not any(curve.y.max(initial=0) > 1 for curve in priced):
        return None
    if len(priced) < len(curves) or len({per_unit(curve.header) for curve in priced}) > 1:
        raise InputError(
            f"{table.name} mixes curves in {priced[0].header!r} with curves in another unit. "
            "Assess the assets of each kind in a run of their own."
        )
    return priced[0].header


def _curve(table: Columns, key: str, points: Points, top: float) -> DamageCurve:
    header, x, y, affected = points
    y = y / (100 if table.in_percent(header) else top)
    if y.size and y.max() > 1 and not table.in_percent(header):
        in_percent = f"If it is in per cent, add % to the header {header!r}, or divide it by 100. "
        raise InputError(
            f"{table.name}: curve {key!r} reaches {y.max():g}, but damage is a fraction from 0 to "
            f"1. {in_percent * bool(y.max() <= 100)}If it is money, put the unit in the header, "
            f"as in '{header} (EUR per m2)'."
        )
    try:
        return DamageCurve(x, y, key, affected)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
