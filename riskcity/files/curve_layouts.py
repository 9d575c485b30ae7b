"""Three ways to set out damage curves: a row per point, a column per curve, a row per curve."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from riskcity.errors import InputError, warn
from riskcity.files.columns import Columns, curve_key, matching, says_percent
from riskcity.methods.arguments import Floats

# What each column's name may look like, from the surest sign to the weakest.
INTENSITY = [r"intensity|depth|^(pg[avd]|mmi|iml?)(_|$)", r"speed|veloc|pressure|height|hazard"]
CURRENCY = (
    r"(?:(?<![a-z])(?:eur|euros?|usd|cad|aud|nzd|gbp|chf|jpy|cny|inr|dollars?)(?![a-z])|[€$£¥₹])"
)
MONEY = rf"{CURRENCY}|(per_?|/)(m2|sq_?m|ft2|sq_?ft|m|met(re|er)|km|ha)$"
DAMAGE = [r"damage|loss|^(mdr|mdd)(_|$)", r"vulnerab|fraction|ratio|factor", MONEY]
NAME = [
    r"^(curve|function|vulnerability|impf|impact_fun(ction)?|damagefun)_?(id|name|code)?$",
    r"^(id|name|type|class|code)$",
]
AFFECTED = r"^paa(_|$)"
PERIL = r"^(peril|haz(ard)?)(_?(id|type))?$"
UNIT = r"^(intensity_|depth_)?units?$"
IN_A_UNIT = re.compile(rf"_?(in_)?(%|per_?cent|pct)$|_(in_)?{CURRENCY}((_per_|/)\w+)?$")
# Hazus heads its columns m4 … p24 or ft04m … ft24: feet below and above the first floor.
HAZUS = re.compile(r"(?P<minus>m)\d+|p\d+|ft\d+(?P<late>m)?")
LEVEL = re.compile(r"(?:(?:depth|d|h)_?)?(-?\d+(?:[._]\d+)?)_?([a-z][\w/]*|%_?g)?")


class Points(NamedTuple):
    """One curve as it is written. `header` is that of its damages."""

    header: str
    x: Floats
    y: Floats
    affected: Floats | None = None


class Layout(NamedTuple):
    intensity: str  # a header, which may end in the unit
    points: dict[str, Points]
    available: list[str]
    told: str  # which columns were read, in words


def read_layout(table: Columns, column: str, wanted: Sequence[str]) -> Layout:
    """`column` is the assets' column of curve names, and `wanted` the names in it."""
    if levels := level_headers(table):
        return _row_per_curve(table, levels, column, wanted)
    names = _name_column(table, column, wanted)
    return _long(table, names, column, wanted) if names else _wide(table, wanted)


def _name_column(table: Columns, column: str, wanted: Sequence[str]) -> str | None:
    """The column of curve names. A wide table has none."""
    if column in table.names and column not in wanted:
        return column
    if len(table.names) < 3 or any(_wide_key(name) in wanted for name in table.names):
        return None
    found = matching(table.names, *NAME) + [name for name in table.names if table.is_text(name)]
    fitting = [name for name in found if set(_keys(table, name)) & set(wanted)]
    return next(iter(fitting or found), None)


def _keys(table: Columns, column: str) -> Any:
    labels = table.labels(column)
    return np.where(labels.isna(), "", [curve_key(label) for label in labels])


def _long(table: Columns, names: str, column: str, wanted: Sequence[str]) -> Layout:
    others = [name for name in table.names if name != names and not table.is_text(name)]
    damage, affected = _damage_and_affected(table, others)
    others = [name for name in others if name not in (damage, affected)]
    intensity = _only(table, matching(others, *INTENSITY) or others, "intensity")
    keys = _keys(table, names)
    if (keys == "").any():
        place = table.place(names, int((keys == "").argmax()))
        raise InputError(f"{place} is empty. Write the curve's name in every row.")
    peril, keys = _one_peril(table, keys, column, wanted)
    columns = [table.numbers(intensity), *_damages(table, damage, affected)]
    points = {
        key: Points(damage, *(values[keys == key] for values in columns))
        for key in dict.fromkeys(keys[keys != ""].tolist())
    }
    for lone in [key for key in points if len(points[key].x) == 1 and key not in wanted][:1]:
        warn(
            f"{table.place(names, int((keys == lone).argmax()))}: the curve {lone!r} has only this "
            "point. If its name is misspelt, another curve lacks the point."
        )
    unit = _unit_of(table, np.isin(keys, wanted or list(points)))
    told = f"{_product(damage, affected)} for each {names!r}{peril}"
    return Layout(f"{intensity}_{unit}" if unit else intensity, points, list(points), told)


def _damage_and_affected(table: Columns, headers: list[str]) -> tuple[str, str | None]:
    """CLIMADA's damage is mdd × paa, the share that is affected. mdr is that product already."""
    affected = matching(headers, AFFECTED)
    signs = [r"^mdd(_|$)", *DAMAGE] if affected else DAMAGE
    damage = _only(table, matching(headers, *signs), "damage")
    return damage, affected[0] if affected and not damage.startswith("mdr") else None


def _damages(table: Columns, damage: str, affected: str | None) -> list[Floats]:
    if affected is None:
        return [table.numbers(damage)]
    shares = table.numbers(affected) / (100 if table.in_percent(affected) else 1)
    return [table.numbers(damage), shares]


def _product(damage: str, affected: str | None) -> str:
    return f"{damage!r} × {affected!r}" if affected else repr(damage)


def _one_peril(table: Columns, keys: Any, column: str, wanted: Sequence[str]) -> tuple[str, Any]:
    """CLIMADA numbers its curves anew for each peril, and calls the assets' column impf_TC."""
    found = [name for name in matching(table.names, PERIL) if table.is_text(name)]
    if not found:
        return "", keys
    perils = _keys(table, found[0])
    named = re.fullmatch(r"(?:impf|if)_(\w+)", column)
    peril = named[1] if named else column.rpartition("_")[2]
    if peril in perils:
        return f" of the peril {peril.upper()}", np.where(perils == peril, keys, "")
    in_use = sorted(set(perils[np.isin(keys, wanted)] if wanted else perils))
    if len(in_use) > 1 or (named and in_use and peril != "id"):
        raise InputError(
            f"{table.name} has curves for the perils {', '.join(in_use).upper()}. Keep the rows of "
            "one, or name it in the assets' column of curves, as in "
            f'curve="impf_{in_use[0].upper()}".'
        )
    return "", keys


def _unit_of(table: Columns, rows: Any) -> str:
    """The unit of the intensities, where a column states it."""
    columns = matching(table.names, UNIT)
    units = set(table.labels(columns[0])[rows].dropna().astype(str)) - {""} if columns else set()
    if len(units) > 1:
        raise InputError(
            f"{table.name}: the curves in use are in {' and '.join(sorted(units))}. Convert them "
            "to one unit, and assess different hazards one at a time."
        )
    return next(iter(units), "")


def _only(table: Columns, found: list[str], role: str) -> str:
    if len(found) != 1:
        raise InputError(
            f"{table.name} needs one column of numbers for the {role}, and has "
            f"{' and '.join(found) or 'none'}. Give it the columns curve, intensity and damage, "
            "or a column of intensities and then a column for each curve."
        )
    return found[0]


def _wide(table: Columns, wanted: Sequence[str]) -> Layout:
    intensity = _wide_intensity(table, wanted)
    headers = [name for name in table.names if name != intensity]
    x, points = table.numbers(intensity), {}
    if not wanted and len(headers) > 1 and matching(headers, AFFECTED):
        damage, affected = _damage_and_affected(table, headers)
        only = Points(damage, x, *_damages(table, damage, affected))
        return Layout(intensity, {damage: only}, [damage], _product(damage, affected))
    for header in headers:
        if (key := header if header in wanted else _wide_key(header)) in points:
            raise InputError(f"{table.name} has more than one curve {key!r}. Rename one.")
        if key in wanted or not (wanted or table.is_text(header)):
            y = table.numbers(header, gaps=True)
            points[key] = Points(header, x[~np.isnan(y)], y[~np.isnan(y)])
    return Layout(intensity, points, list(map(_wide_key, headers)), "a column for each curve")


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
    return curve_key(IN_A_UNIT.sub("", header))


def level_headers(table: Columns) -> dict[str, float]:
    """{header: intensity} for a table with a row per curve. Any other table has none."""
    hazus = {name: found for name in table.names if (found := HAZUS.fullmatch(name))}
    levels = {
        name: float(re.sub(r"\D", "", name)) * (-1 if found["minus"] or found["late"] else 1)
        for name, found in hazus.items()
    }
    if 0 not in levels.values():
        numbered = filter(None, map(LEVEL.fullmatch, table.names))
        levels = {level[0]: float(level[1].replace("_", ".")) for level in numbered}
    others = [name for name in table.names if name not in levels]
    if len(levels) < 2 or matching(others, INTENSITY[0]):
        return {}
    # Headers such as 101 and 102 may also be the names of curves, beside a column of levels.
    first = table.names[0]
    is_named = first in others and (table.is_text(first) or matching([first], *NAME, "id$"))
    return levels if is_named or (first in hazus and others) else {}


def _row_per_curve(
    table: Columns, levels: dict[str, float], column: str, wanted: Sequence[str]
) -> Layout:
    others = [name for name in table.names if name not in levels]

    def fit(name: str) -> tuple[int, bool, int]:
        keys = set(_keys(table, name))
        return len(keys & set(wanted)), name == column, len(keys)

    names = column if column in others else max(others, key=fit)
    keys, x = _keys(table, names), np.array(list(levels.values()))
    damages = np.column_stack([table.numbers(name, gaps=True) for name in levels])
    is_hazus = all(map(HAZUS.fullmatch, levels))
    in_percent = is_hazus or any(map(says_percent, others))
    header = next(iter(matching(others, MONEY)), names) if not in_percent else "damage"
    if in_percent and np.nanmax(damages) > 1:
        damages = damages / 100
    points = {}
    for key in (key for key in wanted or keys.tolist() if key in keys):
        if len(rows := damages[keys == key]) > 1:
            raise InputError(
                f"{table.name} has {len(rows)} rows for {key!r} in {names!r}. Give each asset the "
                "id of one row, and name that column with curve=."
            )
        points[key] = Points(header, x[~np.isnan(rows[0])], rows[0][~np.isnan(rows[0])])
    written = {found[2] for found in map(LEVEL.fullmatch, levels) if found and found[2]}
    units = {"ft"} if is_hazus else written
    if len(units) > 1:
        raise InputError(
            f"{table.name} has headers in {' and '.join(sorted(units))}. Use one unit."
        )
    first, *_, last = levels
    told = f"a row for each {names!r}, from {first!r} to {last!r}" + ", in per cent" * in_percent
    intensity = "_".join(["depth" if is_hazus else "intensity", *units])
    return Layout(intensity, points, list(dict.fromkeys(keys.tolist())), told)
