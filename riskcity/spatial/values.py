"""What each asset is worth: a value, or a price times a count, a length or an area."""

import re
from typing import Any

import numpy as np
import pyproj
import shapely

from riskcity.errors import InputError, warn
from riskcity.files.assets import STAND_INS, Assets, Given, Listing, column_or_number, find_column
from riskcity.files.columns import not_negative
from riskcity.files.curve_layouts import CURRENCY
from riskcity.files.damage_curves import Curves
from riskcity.files.units import Unit, per_unit, unit_called, unit_ending
from riskcity.spatial import passed_over, sizes

MEASURES = {"length": (1, "lines", sizes.lengths, "m"), "area": (2, "polygons", sizes.areas, "m2")}


def with_values(
    listing: Listing, curves: Curves, value: Any, quantity: Any, crs: pyproj.CRS | None
) -> Assets:
    """`crs` is that in which the shapes are measured."""
    if curves.money:
        price, header = _prices_of_curves(listing, curves), curves.money
        told = f"the largest sum on their curves, in {header!r},"
        quantity = _quantity_for_money(listing, header, value, quantity)
    else:
        given = _value(listing, value)
        price, header, told = given.numbers, given.column or "value", str(given)
        if quantity is None:
            passed_over.check_quantities(listing, given)
    if quantity is not None:
        amount, unit, words = _quantity(listing, quantity, crs)
        factor = _into_unit_of_price(unit, per_unit(header), words, header)
        price = price * amount * factor
        told += f" times {words}" + (f" (multiplied by {factor:.6g})" if factor != 1 else "")
    values = np.broadcast_to(np.asarray(price, dtype=float), listing.locations.x.shape)
    money = re.sub(r"(_per_|/)\w+$", "", header) if quantity is not None else header
    return Assets(**vars(listing), values=values, value_column=money, told=told.rstrip(","))


def _value(listing: Listing, value: Any) -> Given:
    if isinstance(value, str) and value == "value":
        value = find_column(listing.table, value, "value") or value
    return _amount(listing, value, "value")


def _amount(listing: Listing, given: Any, argument: str) -> Given:
    """A column or one number, which may not be negative."""
    found = column_or_number(listing.table, given, argument)
    if found.column:
        not_negative(listing.table, found.column, found.numbers, argument)
    elif found.numbers < 0:
        raise InputError(f"A {argument} cannot be {found.numbers:g}.")
    return found


def _prices_of_curves(listing: Listing, curves: Curves) -> Any:
    tops = [curves.tops[name] for name in listing.curve_names or curves.used]
    return np.array(tops)[listing.curve_numbers]


def _quantity_for_money(listing: Listing, header: str, value: Any, quantity: Any) -> Any:
    """Curves in money need no value, so a column given as one can only be the quantity."""
    is_price = re.search(f"{STAND_INS['value'][0]}|{CURRENCY}", str(value).lower())
    is_given = not isinstance(value, str) or value != "value"
    if is_given and (quantity is not None or is_price):
        raise InputError(
            f"The curves are in money ({header!r}), so the assets need no value. Leave out value=, "
            "and give their size or number with quantity=."
        )
    if quantity is not None or is_given:
        return value if quantity is None else quantity
    if not (unit := per_unit(header)):
        passed_over.check_quantities(listing, None)
        return None
    mend = f'Give the {unit.kind} of each asset with quantity=: a column, or "{unit.kind}".'
    if "value" not in listing.table.names:
        raise InputError(f"The curves are in money per {unit.name} ({header!r}). {mend}")
    warn(
        f"The curves are in money per {unit.name}, so column 'value' was taken as each asset's "
        f"{unit.kind}. If it is money, the result is wrong. {mend}"
    )
    return "value"


def _quantity(
    listing: Listing, quantity: Any, crs: pyproj.CRS | None
) -> tuple[Any, Unit | None, str]:
    """The amounts, their unit if it is known, and their source in words."""
    table, shapes = listing.table, listing.locations.shapes
    if isinstance(quantity, str) and quantity in MEASURES:
        dimensions, kind, measure, unit = MEASURES[quantity]
        fits = np.zeros(1, bool) if shapes is None else shapely.get_dimensions(shapes) == dimensions
        if fits.all():
            if crs is None:
                warn(f"The {quantity} was measured as if the coordinates were metres. Give crs=.")
            amount = measure(shapes, crs)
            passed_over.check_namesake(listing, quantity, amount)
            return amount, unit_called(unit), f"their {quantity} in {unit.replace('2', '²')}"
        if quantity not in table.names:
            raise InputError(
                f"{table.name}, {listing.name_of(int(fits.argmin()))} has no {quantity}, as only "
                f"{kind} do. Assess such assets apart, or name a column with quantity=."
            )
    given = _amount(listing, quantity, "quantity")
    return given.numbers, unit_ending(given.column or ""), str(given)


def _into_unit_of_price(unit: Unit | None, per: Unit | None, words: str, header: str) -> float:
    if unit is None or per is None:
        return 1
    if unit.kind != per.kind:
        raise InputError(
            f"{header!r} is per {per.name}, but the quantity ({words}) is in {unit.name}. "
            f"Give a quantity= that is in {per.name}."
        )
    return unit.size / per.size
