"""The same few questions about columns, asked of a table in a file or of a DataFrame."""

import re
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from riskcity.errors import InputError, InputWarning
from riskcity.files.layout import column_name
from riskcity.files.numerals import is_missing, is_number, is_word
from riskcity.files.tables import RawTable
from riskcity.methods.arguments import Floats

SAMPLE = 5000  # rows are enough to tell what a column looks like


class FileColumns:
    """The columns of a CSV, TSV or xlsx file."""

    def __init__(self, table: RawTable) -> None:
        self.table, self.name, self.names = table, table.name, table.names
        self.place, self.preamble = table.place, table.preamble
        self.index = pd.RangeIndex(len(table.lines))

    def numbers(self, name: str, gaps: bool = False) -> Floats:
        """The column's numbers. With `gaps`, an empty cell is NaN and not an error."""
        cells = self.table.cells[name]
        if isinstance(cells, np.ndarray):
            return cells.astype(float, copy=False)
        read = self.table.values if gaps else self.table.numbers
        return np.array(read(name), dtype=float)

    def labels(self, name: str) -> pd.Series:
        """The column as it is written."""
        cells = self.table.cells[name]
        return pd.Series(cells, dtype=object if isinstance(cells, list) else None)

    def is_text(self, name: str) -> bool:
        if not isinstance(self.table.cells[name], list):
            return isinstance(self.table.cells[name], pd.Categorical)
        cells = [cell for cell in self.table.cells[name] if not is_missing(cell)]
        return sum(map(is_word, cells)) > sum(map(is_number, cells))

    def in_percent(self, name: str) -> bool:
        """Whether the header says per cent, and the numbers are still to be divided by 100."""
        return says_percent(name) and not self.table.has_percent_signs(name)

    def frame(self) -> pd.DataFrame:
        """Every column, to be passed on. One that raises any doubt stays as it was written."""
        return pd.DataFrame({name: self._beyond_doubt(name) for name in self.names})

    def _beyond_doubt(self, name: str) -> pd.Series:
        with warnings.catch_warnings(action="error", category=InputWarning):
            try:
                return self.table.column(name)
            except (InputError, InputWarning):
                return self.labels(name).astype(str)


class FrameColumns:
    """The columns of a DataFrame, under names that are tidied like those of a file."""

    def __init__(self, frame: pd.DataFrame, name: str) -> None:
        if len(frame) == 0:
            raise InputError(f"{name} has no rows.")
        self._frame, self.name = frame.copy(deep=False), name
        self.index, self.preamble = frame.index, ""
        self.names = [column_name(str(header)) for header in frame.columns]

    def place(self, name: str, row: int) -> str:
        return f"{self.name}, index {self._frame.index[row]}, column {name!r}"

    def numbers(self, name: str, gaps: bool = False) -> Floats:
        column = self.labels(name)
        parsed = column
        if not pd.api.types.is_numeric_dtype(column):
            parsed = pd.to_numeric(column.astype(str), errors="coerce")
        values: Floats = parsed.to_numpy(dtype=float, na_value=np.nan)
        odd = ~np.isfinite(values)
        if gaps:
            odd &= column.notna().to_numpy()
        if odd.any():
            place, cell = self.place(name, int(odd.argmax())), column.iloc[odd.argmax()]
            if pd.isna(cell):
                raise InputError(f"{place} has no value. Fill it or remove the row.")
            raise InputError(f"{place}: '{cell}' is not a number. Correct it.")
        return values

    def labels(self, name: str) -> pd.Series:
        if self.names.count(name) > 1:
            raise InputError(f"{self.name} has more than one column {name!r}. Rename one.")
        return self._frame.iloc[:, self.names.index(name)]

    def is_text(self, name: str) -> bool:
        column = self.labels(name).dropna().astype(str)
        return bool(pd.to_numeric(column, errors="coerce").isna().mean() > 0.5)

    def in_percent(self, name: str) -> bool:
        return says_percent(name)

    def frame(self) -> pd.DataFrame:
        return self._frame.copy(deep=False)


Columns = FileColumns | FrameColumns


def says_percent(name: str) -> bool:
    return bool(re.search(r"%|(^|_)(per_?cent(age)?|pct)(_|$)", name))


def matching(names: Iterable[str], *patterns: str) -> list[str]:
    """The names that fit the first of the patterns that any name fits.

    >>> matching(["id", "value_usd", "cost"], "^value$", "value", "cost")
    ['value_usd']
    """
    names = list(names)
    found = ([name for name in names if re.search(pattern, name)] for pattern in patterns)
    return next(filter(None, found), [])


def only_one(table: RawTable | Columns, found: list[str], argument: str) -> str | None:
    """The column that was `found`, if any. Among several, the user must choose with `argument`."""
    if len(found) > 1:
        raise InputError(
            f"{table.name} has several columns that could be the {argument.replace('_', ' ')}: "
            f'{", ".join(found)}. Choose one, as in {argument}="{found[0]}".'
        )
    return found[0] if found else None


def needed_column(
    table: RawTable, header: str | None, found: list[str], argument: str, usual: str
) -> str:
    """The column whose `header` the user gave, or else the only one that was `found`."""
    if name := table.find(header) if header else only_one(table, found, argument):
        return name
    raise InputError(
        f"{table.name} has no column called {usual}, only {', '.join(table.names)}. "
        f"Name the right one with {argument}=."
    )


def not_negative(table: RawTable | Columns, name: str, values: Floats, thing: str) -> Floats:
    """The `values` of a column, in which a number such as -9999 must not pass for a real one."""
    if values[row := int(values.argmin())] < 0:
        raise InputError(
            f"{table.place(name, row)}: a {thing} cannot be {values[row]:g}. It must be 0 or more. "
            "If that stands for unknown, fill it or remove the row."
        )
    return values


def columns_of_numbers(table: Columns, names: Iterable[str]) -> Iterator[tuple[str, Floats]]:
    """A look at columns that are not in use, so none raises a doubt. A gap becomes 0."""
    for name in names:
        try:
            with warnings.catch_warnings(action="ignore"):
                numbers = table.numbers(name, gaps=True)
        except InputError:
            continue
        yield name, np.nan_to_num(numbers)


def rise_together(one: Any, other: Any, fewest: int = 10) -> bool:
    """Whether two columns have at least the `fewest` rows, and are large in the same ones."""
    pairs = pd.DataFrame({"one": one[:SAMPLE], "other": other[:SAMPLE]})
    return len(pairs) >= fewest and bool(pairs.corr("spearman").iloc[0, 1] > 0.3)


def curve_key(label: Any) -> str:
    """A curve's name, without what a spreadsheet or a header may have changed.

    >>> curve_key("Timber frame"), curve_key(101.0), curve_key("007")
    ('timber_frame', '101', '7')
    """
    whole = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", str(label).strip())
    return whole[1] if whole else column_name(str(label))
