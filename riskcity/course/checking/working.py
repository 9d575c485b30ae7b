"""A key's working: named quantities, the table cells they come from, and the steps between them.

Arithmetic and NumPy's functions work on a `Quantity` as on a number or a column, and it remembers
how it was made. `slips` finds from that how it could go wrong.

>>> loss = the("loss in one flood", the("vulnerability", 0.4) * the("value", 150_000))
>>> risk = loss / the("return period", 10)
>>> float(risk), risk.formula
(6000.0, 'the loss in one flood ÷ the return period')
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from riskcity.course.checking.verdict import Mistake
from riskcity.errors import InputError
from riskcity.views.words import number

# Each operator's sign, and how tightly it binds.
SIGNS = {"add": ("+", 1), "subtract": ("−", 1), "multiply": ("×", 2), "divide": ("÷", 2)}
SIGNS["power"] = ("to the power of", 3)
WORDS = {
    "sqrt": "root",
    "log": "logarithm",
    "max": "largest",
    "min": "smallest",
    "exp": "exponential",
}
WORDS |= {"sin": "sine", "cos": "cosine", "tan": "tangent"}
Operator = Callable[["Quantity", Any], "Quantity"]


def _operators(function: np.ufunc) -> tuple[Operator, Operator]:
    return lambda a, b: function(a, b), lambda a, b: function(b, a)


class Quantity:
    """A number, a column or a table, with the operation and the parts that gave it."""

    __pandas_priority__ = 5000  # so that `column * quantity` is ours to work out

    def __init__(self, op: str, function: Callable[..., Any], *parts: Any, **facts: Any) -> None:
        self.op, self.function, self.facts = op, function, facts
        self.parts = [quantity(part) for part in parts]
        self.value: Any = np.asarray(function(*(part.value for part in self.parts)), dtype=float)
        self.name, self.mistakes = "", list[Mistake]()
        alike = [p.labels for p in self.parts if p.labels and p.value.shape == self.value.shape]
        self.labels: list[pd.Index] = facts.get("labels") or next(iter(alike), [])

    __add__, __radd__ = _operators(np.add)
    __sub__, __rsub__ = _operators(np.subtract)
    __mul__, __rmul__ = _operators(np.multiply)
    __truediv__, __rtruediv__ = _operators(np.divide)
    __pow__, __rpow__ = _operators(np.power)

    def __array_ufunc__(self, function: np.ufunc, _method: str, *parts: Any) -> "Quantity":
        made = Quantity(function.__name__, function, *parts)
        rows = [list(part.labels[-1]) for part in made.parts if part.labels]
        if len(rows) == 2 and rows[0] != rows[1] and set(rows[0]) == set(rows[1]):
            raise InputError("Two columns of a working have their rows in different orders.")
        return made

    def __neg__(self) -> "Quantity":
        return Quantity("negative", np.negative, self)

    def __float__(self) -> float:
        return float(self.value)

    def __getitem__(self, place: int | slice) -> "Quantity":
        """A row or some rows, by position."""
        labels = [self.labels[0][place]] if self.labels and isinstance(place, slice) else []
        rest = labels + self.labels[1:]
        return Quantity("rows", lambda values: values[place], self, labels=rest, place=place)

    def sum(self, axis: int | None = None) -> "Quantity":
        return self._gathered(np.sum, axis)

    def mean(self, axis: int | None = None) -> "Quantity":
        return self._gathered(np.mean, axis)

    def max(self) -> "Quantity":
        return self._gathered(np.max, None)

    def min(self) -> "Quantity":
        return self._gathered(np.min, None)

    def clip(self, low: float, high: float) -> "Quantity":
        return Quantity("clip", lambda values: np.clip(values, low, high), self, ends=(low, high))

    def _gathered(self, function: Callable[..., Any], axis: int | None) -> "Quantity":
        labels = [] if axis is None else [x for i, x in enumerate(self.labels) if i != axis]
        return Quantity(
            function.__name__, partial(function, axis=axis), self, labels=labels, axis=axis
        )

    @property
    def result(self) -> Any:
        if self.value.ndim == 0:
            return float(self.value)
        return (pd.Series, pd.DataFrame)[self.value.ndim - 1](self.value, *self.labels)

    @property
    def is_share(self) -> bool:
        """Whether it could be a fraction or a probability."""
        return bool(0 <= self.value.min() < 1 and 0 < self.value.max() <= 1)

    @property
    def words(self) -> str:
        return self.name or self.formula

    @property
    def formula(self) -> str:
        """Its last operation, in the words of its parts."""
        if self.op in SIGNS:
            return f"{self._operand(0)} {SIGNS[self.op][0]} {self._operand(1)}"
        if self.op in ("given", "cells"):
            return "; ".join(map(number, self.value.ravel()[:6]))
        inner = "; ".join(part.words for part in self.parts)
        if self.op in ("rows", "list", "same", "radians", "clip"):
            return inner
        inner = inner if self.parts[0].name or not self.parts[0].parts else f"({inner})"
        if self.op == "negative":
            return f"−{inner}"
        return f"the {WORDS.get(self.op, self.op)} of {inner}"

    def _operand(self, side: int) -> str:
        part = self.parts[side]
        return part.name or (f"({part.words})" if needs_brackets(self, part, side) else part.words)

    def in_order(self) -> list["Quantity"]:
        """Every quantity of the working once, each after its parts."""
        earlier = (step for part in self.parts for step in part.in_order())
        return [*dict.fromkeys(earlier), self]


def needs_brackets(whole: Quantity, part: Quantity, side: int) -> bool:
    """Whether `part` is written in brackets, on the left (0) or the right (1) of an operator."""
    if part.op not in SIGNS:
        return False
    outer, inner = SIGNS[whole.op][1], SIGNS[part.op][1]
    return inner < outer or (inner == outer and side == 1 and whole.op not in ("add", "multiply"))


def quantity(value: Any, rows: str | None = None) -> Quantity:
    """A number, a list, a dict or a pandas object as a quantity. A dict may hold quantities.

    `rows` says what the keys of a dict are, such as "return_period".
    """
    if isinstance(value, Quantity):
        return value
    if isinstance(value, Mapping):
        if not any(isinstance(part, Quantity) for part in value.values()):
            return quantity(pd.Series(value).rename_axis(rows))
        parts = [quantity(part) for part in value.values()]
        labels = [pd.Index(list(value), name=rows), *parts[0].labels]
        return Quantity("list", lambda *values: np.stack(values), *parts, labels=labels)
    values = np.asarray(value, dtype=float)
    return Quantity("given", lambda: values, labels=list(getattr(value, "axes", [])))


def the(name: str, value: Any, *mistakes: Mistake) -> Quantity:
    """Give a number or a step its name, as a reply would say it after "the".

    A mistake here is another value for this quantity. It is carried through the steps that follow.
    """
    made = quantity(value)
    named = Quantity("same", np.asarray, made) if made.name else copy(made)
    named.name, named.mistakes = f"the {name}", [*named.mistakes, *mistakes]
    return named


def cells(table: pd.DataFrame | pd.Series, row: Any = None, column: Any = None) -> Quantity:
    """What a student reads from a table, whose other rows and columns they may read by mistake.

    row, column:  a label, a list of labels, or None for all. A row that is a quantity is looked up
                  among the numbers that label the rows, on a straight line between two of them.
                  Then a Series of columns gives each row its own.

    >>> curves = pd.DataFrame({"timber": [0, 0.4], "brick": [0, 0.2]}, index=[0, 1])
    >>> float(cells(curves, the("depth", 0.5), "brick"))
    0.1
    """
    facts = {"table": table, "row": row, "column": column}
    if isinstance(row, Quantity):
        both = [*row.labels, table.columns] if column is None and table.ndim == 2 else row.labels
        return Quantity("cells", partial(between, table, column), row, labels=both, **facts)
    found = read(table, row, column)
    values, labels = np.asarray(found, dtype=float), list(getattr(found, "axes", []))
    return Quantity("cells", lambda: values, labels=labels, **facts)


def read(table: pd.DataFrame | pd.Series, row: Any, column: Any) -> Any:
    rows, columns = (slice(None) if label is None else label for label in (row, column))
    return table.loc[rows] if table.ndim == 1 else table.loc[rows, columns]


def between(table: pd.DataFrame | pd.Series, column: Any, at: Any) -> Any:
    """The table's values at `at`, on straight lines between its rows."""
    if isinstance(column, pd.Series | Sequence) and not isinstance(column, str):
        return np.array([between(table, *pair) for pair in zip(column, at, strict=True)])
    values = (table if column is None else table[column]).to_numpy(float)
    return np.apply_along_axis(partial(np.interp, at, table.index.to_numpy(float)), 0, values)
