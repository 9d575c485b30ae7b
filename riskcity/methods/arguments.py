"""Checks on arguments, kept here so that the formulas elsewhere stay short."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from riskcity.errors import InputError

Floats = NDArray[np.float64]


def floats(values: Any, name: str) -> Floats:
    """`values` as a new array, which may have gaps."""
    try:
        return np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be numbers ({error}).") from None


def numbers(values: Any, name: str, low: float = 0, high: float = np.inf, mend: str = "") -> Floats:
    """`values` as a new array of finite numbers from `low` to `high`.

    `name` is the argument's name, and `mend` is advice for a value that is out of range.
    """
    array = floats(values, name)
    if not np.isfinite(array).all():
        place = f" at position {np.argmin(np.isfinite(array)) + 1}" if array.ndim else ""
        raise InputError(f"{name} has a missing or infinite value{place}.")
    outside = array[(array < low) | (array > high)]
    if outside.size:
        allowed = f"{low:g} or more" if high == np.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{name} must be {allowed}, but {outside[0]:g} was given. {mend}".strip())
    return array


def number(value: Any, name: str, low: float = 0, high: float = np.inf, mend: str = "") -> float:
    """One finite number from `low` to `high`."""
    array = numbers(value, name, low, high, mend)
    if array.size != 1:
        raise InputError(f"{name} must be one number, but {array.size} were given.")
    return float(array.item())


def paired(**columns: Floats) -> None:
    """Insist that the named arrays are plain lists of one length."""
    for name, column in columns.items():
        if column.ndim != 1:
            raise InputError(f"{name} must be a list or a single column of numbers.")
    if len({len(column) for column in columns.values()}) > 1:
        sizes = " and ".join(f"{len(column)} {name}" for name, column in columns.items())
        raise InputError(f"There are {sizes}. Give the same number of each.")


def one_of(value: object, name: str, choices: Collection[str]) -> None:
    """Insist that `value` is among `choices`."""
    if not isinstance(value, str) or value not in choices:
        listed = " or ".join(f'"{choice}"' for choice in choices)
        raise InputError(f"{name} must be {listed}, not {value!r}.")


def periods(values: Any, name: str) -> Floats:
    """Return periods in years. Below one year, 1/T would not be a probability."""
    return numbers(values, name, low=1, mend="For an annual probability p, give 1 / p years.")


def fractions(values: Any, name: str) -> Floats:
    """Probabilities or degrees of loss, from 0 to 1."""
    return numbers(values, name, high=1, mend="If it is in per cent, divide it by 100.")


def plain(result: Any) -> Any:
    """A Python float for a single number, which prints tidily. Arrays pass unchanged."""
    return float(result) if np.ndim(result) == 0 else result
