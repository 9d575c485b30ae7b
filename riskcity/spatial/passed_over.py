"""Columns of the assets that were not used, though they look as if they would change the result."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely

from riskcity.errors import warn
from riskcity.files.assets import Given, Listing
from riskcity.files.columns import SAMPLE, columns_of_numbers, matching, rise_together
from riskcity.files.units import per_unit
from riskcity.methods.arguments import Floats

FLOOR = (
    r"(first|ground|finished|lowest|1st)_?floor(?!_?(area|space|use|value|cost))"
    r"|floor_?(h$|ht|hgt|height|level|elev|offset)|^(ff[hel]|gfh|lfe|floor_(m|cm|ft))(_|$)"
    r"|found(ation)?_?h|threshold|plinth|freeboard|door_?(step|sill)|^(sill|step)_|^f\d_elv$"
)
GROUND = (
    r"^(?!.*(floor|f\d_elv))(.*(ground_?(el|level|z$|h|m$|ft$)|terrain|(^|_)(elev(ation)?|elv|dem"
    r"|dtm|altitude)(_|$))|(ground|z|gels?)$)"
)
THINGS = "(buildings?|bldgs?|houses|assets|dwellings|units|structures)"
COUNT = (
    rf"^(number|count|n|num|quantity|qty|buildings|houses|dwellings|units"
    rf"|(n|no|nr|num|number|count)_?(of_)?{THINGS}|{THINGS}_?count)$"
)
SIZE = r"area|floor_?space|sq_?(m|ft)|(^|_)(m2|ft2|length|gfa)(_|$)"
UNIT_COST = r"unit_?(cost|price|value|rate)|(cost|price|value)_?per_?unit"
SURE_ID = (
    r"^(id|fid|gid|uu?id|xid|(object|osm|asset|building|bldg|house|structure|feature|flty|fd|loc"
    r"|road)_?id)$"
)
FAR_BELOW = 30  # on top of four times the peak, since the ground may be in feet
FEWEST_PER_M2 = 50  # the whole value of a building is more than this many times its area


def columns_like(listing: Listing, pattern: str) -> Iterator[tuple[str, Floats]]:
    """The columns of numbers whose names fit, with 0 in their gaps."""
    names = [name for name in listing.table.names if name != listing.curve_column]
    return columns_of_numbers(listing.table, matching(names, pattern))


def check_floors(listing: Listing, used: set[str | None]) -> None:
    for name, heights in columns_like(listing, FLOOR):
        if name not in used and heights.any():
            warn(
                f"{listing.table.name}: column {name!r} looks like floor heights, and was not "
                f'used. If the curves begin at the floor, give floor_height="{name}". If they '
                "begin at the ground, give floor_height=0."
            )
            return


def check_ground(listing: Listing, used: set[str | None], peak: float) -> None:
    """Maps whose `peak` lies far below the lowest ground cannot be water levels."""
    for name, heights in columns_like(listing, GROUND):
        if (
            name not in used
            and heights.any()
            and heights[heights != 0].min() < FAR_BELOW + 4 * peak
        ):
            warn(
                f"{listing.table.name}: column {name!r} looks like ground levels, and was not "
                f'used. If the maps are water levels, give ground="{name}". If they are depths, '
                "give ground=0."
            )
            return


def check_quantities(listing: Listing, value: Given | None) -> None:
    """No quantity was given, so each value was taken as that of a whole row."""
    if doubt := next(_doubts(listing, value), None):
        warn(
            f"{listing.table.name}: {doubt} If each value is that of a whole row, give quantity=1."
        )


def _doubts(listing: Listing, value: Given | None) -> Iterator[str]:
    name = value.column if value and value.column else ""
    values = np.broadcast_to(value.numbers if value else 1.0, listing.locations.x.shape)
    sizes = {n: x for n, x in columns_like(listing, SIZE) if n != name and not _is_price(n)}
    shapes = listing.locations.shapes
    has_lines = shapes is not None and (shapely.get_dimensions(shapes) == 1).any()
    if _is_price(name):
        likely = "length" if has_lines else next(iter(sizes), "area")
        yield f'column {name!r} looks like a unit cost. Multiply it, as with quantity="{likely}".'
    if has_lines and not rise_together(values, shapely.length(shapes), fewest=2):
        yield 'the values do not grow with the lines. If they are per m, give quantity="length".'
    for other, counts in columns_like(listing, COUNT):
        is_total = "total" in name or rise_together(values, counts)
        if other != name and (counts > 1).any() and not is_total:
            yield (
                f"column {other!r} looks like a count, and was not used. If the values are per "
                f'building, give quantity="{other}".'
            )
    if value is None or re.search(f"{SIZE}|{COUNT}|people|popul|occupants", name):
        return
    for other, size in sizes.items():
        is_small = np.median(values[:SAMPLE]) < FEWEST_PER_M2 * np.median(size[:SAMPLE])
        if value.column and is_small and not rise_together(values, size):
            yield (
                f"column {other!r} looks like a size, and was not used. If {name!r} is per unit "
                f'of it, give quantity="{other}".'
            )
    for other, price in columns_like(listing, f"{UNIT_COST}|per|/|2$"):
        products = (np.allclose(values, price * size, rtol=0.02) for size in sizes.values())
        if _is_price(other) and not any(products) and not rise_together(values, price):
            yield (
                f"column {other!r} looks like a unit cost, and was not used. To use it, give "
                f'value="{other}" with a quantity=.'
            )


def _is_price(name: str) -> bool:
    is_money = re.search(r"cost|price|value|damage|dam|rate|eur|usd|gbp|cad|[€$£]", name)
    return bool(re.search(UNIT_COST, name) or (is_money and per_unit(name)))


def check_namesake(listing: Listing, quantity: str, measured: Floats) -> None:
    """The shapes were measured, but a column is called length or area too."""
    for name, stated in columns_like(listing, f"^{quantity}$"):
        if not np.isclose(stated.sum(), measured.sum(), rtol=0.02):
            warn(
                f"{listing.table.name}: the {quantity} was measured from the shapes "
                f"({measured.sum():,.0f} in all), and column {name!r} ({stated.sum():,.0f}) was "
                "not used. To use it, give it another name, and that name to quantity=."
            )


def check_repeats(listing: Listing) -> None:
    """Several assets may share a place, or a district's id, but not a place and their own id."""
    table, where = listing.table, listing.locations
    named = [name for name in matching(table.names, "(^|_)id$") if name != listing.curve_column]
    sure = matching(table.names, SURE_ID)
    for name in sure or named:
        if table.names.count(name) > 1:
            continue
        ids = table.labels(name)
        if ids.dtype.kind in "iu" and (np.diff(ids.to_numpy()) > 0).all():
            continue
        repeated = (ids.duplicated(keep=False) & ids.notna() & (ids != "")).to_numpy(bool)
        if not repeated.any() or not (sure or ids.nunique() > 0.4 * max(len(ids), 10)):
            continue
        rows = np.flatnonzero(repeated)
        twins = pd.DataFrame({"id": ids.to_numpy()[rows], "x": where.x[rows], "y": where.y[rows]})
        if (copies := rows[twins.duplicated()]).size:
            warn(
                f"{table.name}: {len(copies):,} of the rows repeat the {name!r} and the place of "
                f"an earlier one (first: {listing.name_of(int(copies[0]))}), and were counted "
                "again. If a join made them, remove them. If not, give each an id of its own."
            )
            return
