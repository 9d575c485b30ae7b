"""Damage curves from a table: long (a row per point) or wide (a column per curve)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from riskcity.errors import InputError, warn
from riskcity.files.columns import Columns, FileColumns, FrameColumns, curve_key, matching
from riskcity.files.layout import column_name
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import Floats
from riskcity.methods.damage_curve import DamageCurve

# What each column's name may look like, from the surest sign to the weakest.
INTENSITY = [r"intensity|depth|^(pg[avd]|mmi|iml?)(_|$)", r"speed|veloc|pressure|height|hazard"]
DAMAGE = [r"damage|loss|^(mdr|mdd)(_|$)", r"vulnerab|fraction|ratio|factor"]
NAME = [r"^(curve|function|vulnerability|impf)_?(id|name|code)?$", r"^(id|name|type|class|code)$"]
PERCENT = re.compile(r"_?(in_)?(%|per_?cent|pct)$")

Points = dict[str, tuple[str, Floats, Floats]]  # curve: its damage column, intensities, damages


@dataclass(frozen=True)
class Curves:
    """The curves that the assets use, and what their table says about them."""

    source: str
    intensity: str  # the header of the intensities, which may end in their unit
    used: dict[str, DamageCurve]
    available: list[str]


def read_curves(
    source: FilePath | pd.DataFrame | RawTable, column: str, wanted: Sequence[str], **options: Any
) -> Curves:
    """The curves called `wanted`, or all if none is. `column` names the curves in a long table."""
    table = _open(source, wanted, options)
    names = _name_column(table, column_name(column), wanted)
    intensity, points, available = _long(table, names) if names else _wide(table, wanted)
    used = {}
    for key in (key for key in wanted or points if key in points):
        header, x, y = points[key]
        used[key] = _curve(table, header, key, x, y)
    return Curves(table.name, intensity, used, available)


def _open(source: Any, wanted: Sequence[str], options: dict[str, Any]) -> Columns:
    if isinstance(source, str | PathLike):
        source = RawTable(source, **options)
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
    return FrameColumns(source, "The table of curves")


def _holds_intensities(frame: pd.DataFrame, wanted: Sequence[str]) -> bool:
    """Whether an index without a name is more than the numbers of the rows."""
    first_is_curve = curve_key(frame.columns[0]) in wanted
    counts_rows = isinstance(frame.index, pd.RangeIndex)
    return frame.index.dtype.kind == "f" or (first_is_curve and not counts_rows)


def _name_column(table: Columns, column: str, wanted: Sequence[str]) -> str | None:
    """The column of curve names. A wide table has none."""
    if column in table.names and column not in wanted:
        return column
    if len(table.names) < 3 or any(_wide_key(name) in wanted for name in table.names):
        return None
    found = matching(table.names, *NAME) + [name for name in table.names if table.is_text(name)]
    fitting = [name for name in found if set(map(curve_key, table.labels(name))) & set(wanted)]
    return next(iter(fitting or found), None)


def _long(table: Columns, names: str) -> tuple[str, Points, list[str]]:
    others = [name for name in table.names if name != names and not table.is_text(name)]
    damage = _only(table, matching(others, *DAMAGE), "damage")
    others.remove(damage)
    intensity = _only(table, matching(others, *INTENSITY) or others, "intensity")
    labels = table.labels(names)
    keys = np.array([curve_key(label) for label in labels])
    if (blank := labels.isna().to_numpy() | (keys == "")).any():
        place = table.place(names, int(blank.argmax()))
        raise InputError(f"{place} is empty. Write the curve's name in every row.")
    x, y = table.numbers(intensity), table.numbers(damage)
    points = {key: (damage, x[keys == key], y[keys == key]) for key in dict.fromkeys(keys.tolist())}
    return intensity, points, list(points)


def _only(table: Columns, found: list[str], role: str) -> str:
    if len(found) != 1:
        raise InputError(
            f"{table.name} needs one column of numbers for the {role}, and has "
            f"{' and '.join(found) or 'none'}. Give it the columns curve, intensity and damage, "
            "or a column of intensities and then a column for each curve."
        )
    return found[0]


def _wide(table: Columns, wanted: Sequence[str]) -> tuple[str, Points, list[str]]:
    intensity = _wide_intensity(table, wanted)
    headers = [name for name in table.names if name != intensity]
    x, points = table.numbers(intensity), {}
    for header in headers:
        if (key := _wide_key(header)) in points:
            raise InputError(f"{table.name} has more than one curve {key!r}. Rename one.")
        if key in wanted or not (wanted or table.is_text(header)):
            y = table.numbers(header, gaps=True)
            points[key] = (header, x[~np.isnan(y)], y[~np.isnan(y)])
    return intensity, points, list(map(_wide_key, headers))


def _wide_intensity(table: Columns, wanted: Sequence[str]) -> str:
    """The column that is named like an intensity, or else the first."""
    unused = [name for name in table.names if _wide_key(name) not in wanted]
    first = [name for name in table.names[:1] if name in unused]
    named = matching(first, *INTENSITY) or matching(unused, INTENSITY[0])
    intensity = _only(table, named or first, "intensity")
    if not named and (intensity == "column_1" or table.numbers(intensity).max() <= 1):
        warn(
            f"{table.name}: the first column, {intensity!r}, was taken as the intensity. If it is "
            "not, add a column called intensity. If it is, give it that name."
        )
    return intensity


def _wide_key(header: str) -> str:
    return curve_key(PERCENT.sub("", header))


def _curve(table: Columns, header: str, key: str, x: Floats, y: Floats) -> DamageCurve:
    if table.in_percent(header):
        y = y / 100
    elif y.size and 1 < y.max() <= 100:
        raise InputError(
            f"{table.name}: curve {key!r} reaches {y.max():g}, but damage is a fraction from 0 to "
            f"1. If it is in per cent, add % to the header {header!r}, or divide it by 100."
        )
    try:
        return DamageCurve(x, y, key)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
