"""Reading a table in the wrong place."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from riskcity.course.checking.slip import COMMON, LIKELY, Found
from riskcity.course.checking.working import Quantity, between, read
from riskcity.views.table import heading
from riskcity.views.words import number


def misreadings(step: Quantity) -> Found:
    table, row, column = (step.facts[fact] for fact in ("table", "row", "column"))
    name = step.name or "a value"

    def reading(row: Any, column: Any) -> Callable[[Any], Any]:
        if isinstance(row, Quantity):
            return lambda v: between(table, column, v[row])
        return lambda _: np.asarray(read(table, row, column), float)

    if column is not None and not isinstance(column, list):
        for rank, other in _others(table.select_dtypes("number").columns, column):
            needed = "Each row has its own." if _several(column) else f"You need {_column(column)}."
            yield rank, f"You read the column {_column(other)}. {needed}", reading(row, other)
    if isinstance(row, Quantity):
        yield from _between_rows(step, table, column, name)
    elif isinstance(row, list):
        places = table.index.get_indexer(row)
        for moved, side in ((places - 1, "high"), (places + 1, "low")):
            if moved.min() >= 0 and moved.max() < len(table):
                reply = f"You read {name} one row too {side} in the table."
                yield LIKELY, reply, reading(list(table.index[moved]), column)
    elif row is not None:
        for rank, other in _others(table.index, row):
            reply = f"You read the row {_label(other)}. You need {_label(row)}."
            yield rank, reply, reading(other, column)


def _between_rows(step: Quantity, table: Any, column: Any, name: str) -> Found:
    (row,), marks = step.parts, table.index.to_numpy(float)

    def at(rows: Any) -> Any:
        return between(table, column, marks[rows.clip(0, len(marks) - 1)])

    above = np.searchsorted(marks, row.value - 1e-9)
    if np.isclose(marks[above.clip(max=len(marks) - 1)], row.value).all():
        for shift, side in ((-1, "high"), (1, "low")):
            reply = f"You read {name} one row too {side}. Check {row.words}."
            yield COMMON + 0.5, reply, lambda _, shift=shift: at(above + shift)
        return
    advice = f"Take {name} from a straight line between the two rows around {row.words}."
    low, high = at(above - 1), at(above)
    yield COMMON, f"You used the row before. {advice}", lambda _: low
    yield COMMON, f"You used the row after. {advice}", lambda _: high
    yield COMMON, f"You took the middle between two rows. {advice}", lambda _: (low + high) / 2
    reply = f"You measured from the wrong one of the two rows. {advice}"
    yield LIKELY, reply, lambda v: low + high - v[step]
    reply = f"That has only the rise from the row before. Add that row's value to get {name}."
    yield LIKELY, reply, lambda v: v[step] - low
    gap = marks[above.clip(max=len(marks) - 1)] - marks[(above - 1).clip(0)]
    reply = f"To find how far along you are, divide by the distance between the rows. {advice}"
    yield LIKELY, reply, lambda v: low + (v[step] - low) * gap


def _others(labels: pd.Index, right: Any) -> Iterator[tuple[float, Any]]:
    """The labels that could be taken for the right one: in a long table, only its neighbours."""
    place = -9 if _several(right) else labels.get_loc(right)
    for i, label in enumerate(labels):
        if i != place and (abs(i - place) == 1 or len(labels) <= 8):
            yield COMMON if abs(i - place) == 1 or _several(right) else LIKELY, label


def _several(column: Any) -> bool:
    return isinstance(column, pd.Series)


def row_names(step: Quantity, axis: int | None = None) -> list[str]:
    """What to call each value of a column or table, or each of its rows along one axis."""
    axes = step.labels or [[None] * size for size in step.value.shape]
    names = [
        [f"value {i + 1}" if label is None else _label(label) for i, label in enumerate(labels)]
        for labels in axes
    ]
    return names[axis] if axis is not None else [", ".join(both) for both in product(*names)]


def _label(label: Any) -> str:
    if isinstance(label, tuple):
        return f"“{' and '.join(map(str, label))}”"
    return f"“{label if isinstance(label, str) else number(label)}”"


def _column(label: Any) -> str:
    return f"“{heading(str(label))}”"
