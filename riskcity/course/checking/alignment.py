"""Laying a student's column, table or raster over the right one, row by row."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from riskcity.course.checking.answers import label, plain, reading_of

CELL = "cell"  # what the rows of a raster are called, once it is laid out as a column
DOUBLED = (
    "Some rows appear more than once. A join doubles a row whenever the other table has two "
    "matches for it. Count the rows before and after each join."
)
LOST = (
    "The rows that are missing are just those whose value is 0. A filter or a join has dropped "
    "them. Keep every row, with a 0 where nothing happens."
)
UNLABELLED = (
    "Your rows are numbered from 0, so they have lost their own labels, and later steps would pair "
    "the wrong rows. `merge` does that, and so does a new table without `index=`. Use `join` or "
    "`map`, or give the index."
)
ALL_BLANK = (
    "Every value is blank (NaN), so pandas found no labels that match. A plain `*` or `/` pairs a "
    'column with the columns of a table. For its rows, use `.mul` or `.div` with `axis="index"`.'
)


class Misfit(Exception):
    """The answer has not the right rows or columns. `table` is what could be made of it."""

    def __init__(self, reply: str, cause: str = "", table: pd.DataFrame | None = None) -> None:
        super().__init__(f"{cause} {reply}".strip())
        self.cause, self.table = cause, table


def as_table(result: Any) -> pd.DataFrame:
    """A number, a column or a raster as a table, so that one comparison serves them all."""
    if isinstance(result, pd.DataFrame | pd.Series):
        return pd.DataFrame(result)
    if np.ndim(result) == 2:
        return pd.DataFrame(np.ravel(result)).rename_axis(CELL)
    return pd.DataFrame([[result]])


def shaped_like(table: pd.DataFrame, result: Any) -> Any:
    """The way back from `as_table`."""
    if isinstance(result, pd.DataFrame):
        return table
    column = table.iloc[:, 0]
    if isinstance(result, pd.Series):
        return column.rename(result.name)
    return column.to_numpy().reshape(np.shape(result)) if np.ndim(result) else column.iloc[0]


def aligned(answer: Any, result: Any, unit: str = "", sparse: bool = False) -> pd.DataFrame:
    """`answer` with the rows and columns of `result`, in its order. Raises `Misfit` if it cannot.

    With `sparse`, a row that is left out counts as 0.

    >>> right = pd.Series([1.0, 2.0], pd.Index([10, 50], name="return_period"))
    >>> aligned({"rp50": 7, "rp10": "1,5"}, right).to_dict()
    {0: {10: 1.5, 50: 7.0}}
    """
    right = as_table(result)
    is_raster = right.index.name == CELL
    if isinstance(answer, np.ma.MaskedArray):
        answer = np.ma.filled(answer.astype(float), np.nan)
    table = _raster(answer, np.shape(result)) if is_raster else _table(answer, right)
    if _lost_labels(answer, right) and len(right) > 100 and len(table) - len(right) in (0, 1):
        raise Misfit("", UNLABELLED)
    if table.size > right.size and table.isna().all(axis=None):
        raise Misfit("", ALL_BLANK)
    table = _columns(table, right)
    table = table.apply(lambda column: _values(column, right[column.name], unit))
    return _rows(table, right, sparse)


def unfit_to_build_on(answer: Any, result: Any) -> str:
    """Why later code would trip over an answer whose values are right, if it would."""
    right = as_table(result)
    if right.index.name == CELL or not isinstance(answer, pd.Series | pd.DataFrame):
        return ""
    if _lost_labels(answer, right):
        return f"The values are right. {UNLABELLED}"
    ours = {*right.index[:50], *right.select_dtypes(exclude="number").stack().unique()}
    words = as_table(answer).select_dtypes(exclude="number").astype(object).stack().unique()
    spelling = {label(word): word for word in ours if isinstance(word, str)}
    for word in (*answer.index[:50], *words):
        if isinstance(word, str) and spelling.get(label(word), word) != word:
            return f"Spell “{word}” as “{spelling[label(word)]}”, or later steps will not find it."
    return ""


def _lost_labels(answer: Any, right: pd.DataFrame) -> bool:
    if not isinstance(answer, pd.Series | pd.DataFrame) or _is_counting(right.index):
        return False
    in_a_column = right.index.name in getattr(answer, "columns", [])
    return _is_counting(answer.index) and not in_a_column and right.index.name != CELL


def _raster(answer: Any, shape: tuple[int, ...]) -> pd.DataFrame:
    values = np.squeeze(np.asarray(answer))
    needed = f"A raster of {shape[0]} rows and {shape[1]} columns is needed."
    if values.shape == shape[::-1] != shape:
        raise Misfit(needed, "Rows and columns are swapped. The row goes with y, and comes first.")
    if values.shape not in (shape, (shape[0] * shape[1],)):
        raise Misfit(f"{needed} Yours has the shape {values.shape}.")
    return pd.DataFrame(values.ravel()).rename_axis(CELL)


def _table(answer: Any, right: pd.DataFrame) -> pd.DataFrame:
    if isinstance(answer, Mapping):
        many = any(np.ndim(value) for value in answer.values())
        answer = pd.DataFrame(answer) if many else pd.Series(answer)
    if isinstance(answer, pd.Series) and answer.index.nlevels == 2 and right.shape[1] > 1:
        answer = answer.unstack(fill_value=0)
    if callable(answer) or not isinstance(answer, pd.DataFrame | pd.Series | np.ndarray | list):
        is_list = isinstance(answer, tuple | pd.Index | pd.api.extensions.ExtensionArray)
        if right.size > 1 and not is_list and not callable(answer):
            kind = "one value" if np.isscalar(answer) else f"a {type(answer).__name__}"
            raise Misfit(f"{right.size:,} values are needed, and this is {kind}.")
        answer = list(answer) if is_list else [plain(answer)]
    if isinstance(answer, list) and len({np.shape(item) for item in answer[:1000]}) > 1:
        raise Misfit("The rows of this list have different lengths.")
    table = pd.DataFrame(answer)
    if right.index.name in table.columns and table.shape[1] > 1:
        table = table.set_index(right.index.name)
    if table.shape != right.shape[::-1] or _matched(table.columns, right.columns):
        return table
    on_its_side = table.shape != right.shape or _matched(table.index, right.columns)
    return table.T if on_its_side else table


def _name(key: Any) -> str:
    """A label without the words around its number, so that "rp10" and "loss_10" are both 10."""
    found = re.fullmatch(r"\D*?(\d+)(?:\.0)?\D*", name := label(key))
    return found[1] if found else name


def _is_counting(labels: pd.Index) -> bool:
    """Whether these are the 0, 1, 2 that pandas gives to what has no labels."""
    return labels.name is None and bool(labels.equals(pd.RangeIndex(len(labels))))


def _matched(given: pd.Index, wanted: pd.Index) -> list[int]:
    """Where each wanted label is among the given ones, or nothing if one is absent or unclear."""
    if _is_counting(given) or _is_counting(wanted):
        return []
    for name in (label, _name):
        names = list(map(name, given))
        if all(names.count(name(key)) == 1 for key in wanted):
            return [names.index(name(key)) for key in wanted]
    return []


def _columns(table: pd.DataFrame, right: pd.DataFrame) -> pd.DataFrame:
    places, count = _matched(table.columns, right.columns), right.shape[1]
    known = set(map(_name, table.columns)) & set(map(_name, right.columns))
    unlabelled = count == 1 or _is_counting(table.columns) or not known
    if not places and not (table.shape[1] == count and unlabelled):
        wanted = "One column is" if count == 1 else f"The columns {_listed(right.columns)} are"
        had = "a single one" if table.shape[1] == 1 else f"the columns {_listed(table.columns)}"
        raise Misfit(f"{wanted} needed. Yours has {had}.")
    return (table.iloc[:, places] if places else table).set_axis(right.columns, axis="columns")


def _values(column: pd.Series, right: pd.Series, unit: str) -> pd.Series:
    """Numbers where numbers are wanted, and words in the key's own spelling."""
    if right.dtype.kind not in "biuf":
        if column.dtype.kind == "f" and column.notna().any():
            raise Misfit(f"Names are needed, such as “{right.iloc[0]}”. Yours are numbers.")
        spelling = {label(word): word for word in right.dropna().unique()}
        words = column.astype(object)
        return words.map({word: spelling.get(label(word), word) for word in words.unique()})
    if column.dtype.kind in "biuf":
        return column.astype(float)
    numbers = {}
    if any(np.ndim(value) for value in column[:50]):
        raise Misfit("Each value must be one number, and not a list. `[0]` takes a list's first.")
    for value in column.dropna().unique():
        reading = reading_of(plain(value), unit)  # type: ignore[arg-type]
        if label(value) in ("true", "false"):
            numbers[value] = float(label(value) == "true")
        elif reading.problem:
            raise Misfit(reading.problem)
        else:  # of two meanings, such as those of "1,200", the one that is nearer
            numbers[value] = min(reading.values, key=lambda x: (right - x).abs().min())
    return column.astype(object).map(numbers).astype(float)


def _rows(table: pd.DataFrame, right: pd.DataFrame, sparse: bool) -> pd.DataFrame:
    if table.index.equals(right.index) or len(table) == len(right) == 1:
        return table.set_axis(right.index)
    what = str(right.index.name or "label").replace("_", " ")
    count = f"Yours has {len(table):,} rows, and {len(right):,} are needed: one for each {what}."
    count = count if len(right) > 1 else "One number is needed."
    empty = (right == 0).all(axis="columns")
    if _is_counting(table.index):
        if len(table) == len(right):  # no labels, so the rows go by their places
            return table.set_axis(right.index)
        doubled = len(right) > 100 and len(right) < len(table) < 3 * len(right)
        raise Misfit(count, DOUBLED if doubled else LOST * int(len(table) == (~empty).sum()))
    if not (table.index.dtype.kind in "iuf" and right.index.dtype.kind in "iuf"):
        own = {name(key): key for name in (_name, label) for key in right.index}
        table = table.set_axis([own.get(label(k), own.get(_name(k), k)) for k in table.index])
    table = table.rename_axis(right.index.name) if table.index.nlevels == 1 else table
    extra, lost = table.index[~table.index.isin(right.index)], ~right.index.isin(table.index)
    if 0 < len(extra) < 3 and not lost.any():
        raise Misfit(f"You have a row too many. Take it out with `.drop({extra.tolist()!r:.60})`.")
    if len(extra):
        reply = f"One row is needed for each {what}, such as {_listed(right.index[:3])}. "
        mend = " Rows numbered from 0 have no labels: give the table an `index=`." * (0 in extra)
        raise Misfit(reply + f"Yours has others: {_listed(extra.unique())}.{mend}")
    if table.index.has_duplicates:
        raise Misfit(count, DOUBLED, table)
    if lost.any() and not sparse:
        reply = f"{count} You lack {_listed(right.index[lost])}."
        raise Misfit(reply, LOST * bool(empty[lost].all()), table)
    return table.reindex(right.index, fill_value=0)


def _listed(labels: pd.Index) -> str:
    more = f" and {len(labels) - 8:,} more" if len(labels) > 8 else ""
    return ", ".join(str(key)[:30] for key in labels[:8]) + more
