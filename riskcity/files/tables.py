"""The one reader for every table that a user brings."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from copy import copy
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from riskcity.errors import InputError, warn
from riskcity.files.cells import read_rows
from riskcity.files.layout import column_name, find_table
from riskcity.files.numerals import (
    CURRENCY,
    Cell,
    Percent,
    is_missing,
    is_number,
    is_word,
    marks_shown,
    readings,
    without_unit,
)
from riskcity.files.plain import plain_column, read_plain
from riskcity.methods.arguments import one_of

FilePath = str | PathLike[str]
# 00123 is a postcode, and nineteen digits are an identifier: as numbers, both would be damaged.
CODE = re.compile(r"0\d+|\d{19,}")


def read_table(
    path: FilePath,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a CSV, TSV or xlsx file as people save them.

    Titles, blank rows, totals and footnotes are left out. Column names become lower case with
    underscores ("Return Period" is `return_period`). Columns of numbers become numbers, with
    12 % as 0.12; every other column, dates included, stays text.

    The options are needed only when a message asks for one: the name of a `sheet`, the
    `header_row` counted from 1, the `decimal` mark ("." or ","), the `separator` between cells,
    and the `encoding`.

    >>> file = getfixture("tmp_path") / "houses.csv"
    >>> _ = file.write_text("House;Depth (m)\\nMill;0,5\\nFord;1,25\\n")
    >>> read_table(file).iloc[:, 1].tolist()
    [0.5, 1.25]
    """
    table = RawTable(path, sheet, header_row, decimal, separator, encoding)
    return pd.DataFrame({name: table.column(name) for name in table.cells})


class RawTable:
    """A table's cells, turned into values one column at a time.

    A reader that needs two columns is then not stopped by a doubt about a third. `likely_sheet` is
    a pattern for the name of the sheet to read, if none is given.
    """

    def __init__(
        self,
        path: FilePath,
        sheet: str | None = None,
        header_row: int | None = None,
        decimal: str | None = None,
        separator: str | None = None,
        encoding: str | None = None,
        likely_sheet: str = "",
    ) -> None:
        if not isinstance(path, str | PathLike):
            raise InputError(f"path must be the name of a file, not a {type(path).__name__}.")
        if decimal is not None:
            one_of(decimal, "decimal", (".", ","))
        self.name, self.decimal = Path(path).name, decimal
        self.separator: str | None = ","
        self.lines: Sequence[int]
        self.cells: dict[str, Any]  # lists; or, from a plain file, arrays and Categoricals
        self.preamble = ""  # the lines above the table
        file = Path(path).expanduser()
        options = (sheet, header_row, decimal, separator, encoding)
        if all(option is None for option in options) and (plain := read_plain(file)):
            self.cells, self.lines = plain
            return
        rows, self.separator = read_rows(file, sheet, encoding, separator, likely_sheet)
        names, body = find_table(rows, self.name, header_row)
        self.lines = [row.line for row in body]
        above = [row for row in rows[:50] if row.line < body[0].line]
        self.preamble = "\n".join(",".join(map(str, row.filled)) for row in above)
        self.cells = {
            name: without_unit([row.at(i) for row in body], name.rpartition("_")[2])
            for i, name in enumerate(names)
            if name
        }

    @property
    def names(self) -> list[str]:
        return list(self.cells)

    def find(self, header: str) -> str:
        """The name of the column that a user means by `header`."""
        if column_name(header) not in self.cells:
            raise InputError(f"{self.name} has no column {header!r}, only {', '.join(self.cells)}.")
        return column_name(header)

    def renamed(self, names: Mapping[str, str]) -> "RawTable":
        """A table of only these columns, given as {name: new name}, with the same row numbers."""
        table = copy(self)
        table.cells = {new: self.cells[name] for name, new in names.items()}
        return table

    def only(self, rows: Sequence[int]) -> "RawTable":
        """A table of only the rows at these positions, which keep their numbers."""
        table = copy(self)
        table.lines = [self.lines[i] for i in rows]
        table.cells = {
            name: [cells[i] for i in rows] if isinstance(cells, list) else cells[list(rows)]
            for name, cells in self.cells.items()
        }
        return table

    def place(self, name: str, row: int) -> str:
        """Where a cell is, in words for a message."""
        return f"{self.name}, row {self.lines[row]}, column {name!r}"

    def column(self, name: str) -> pd.Series:
        """The column as numbers if all of its values are numbers, and as text if not."""
        cells = self.cells[name]
        if isinstance(cells, pd.Categorical):
            return pd.Series(cells.tolist())
        if (plain := self._plain_numbers(name)) is not None:
            return pd.Series(plain)
        tally = Counter(cells)  # long columns repeat a few values
        words = sum(times for cell, times in tally.items() if is_word(cell))
        count = sum(times for cell, times in tally.items() if is_number(cell))
        if set(tally) == {""}:
            return pd.Series(np.nan, index=range(len(cells)))
        if count and not words and not any(CODE.fullmatch(str(cell)) for cell in cells):
            return pd.Series(self.values(name))
        if count >= words > 0:
            word = next(filter(is_word, cells))
            place = self.place(name, cells.index(word))
            warn(f"{place}: {word!r} is not a number, so the whole column was kept as text.")
        return pd.Series([str(cell) if cell != "" else None for cell in cells])

    def numbers(self, name: str) -> list[float]:
        """The column's values, where every row must have a number."""
        if (plain := self._plain_numbers(name)) is not None:
            return list(plain.tolist())
        for i, cell in enumerate(self.cells[name]):
            if is_missing(cell):
                raise InputError(f"{self.place(name, i)} has no value. Fill it or remove the row.")
            if str(cell).startswith("="):
                raise InputError(
                    f"{self.place(name, i)} holds a formula without its result. "
                    "Open the file in a spreadsheet program and save it again."
                )
            if not is_number(cell):
                raise InputError(f"{self.place(name, i)}: {cell!r} is not a number. Correct it.")
        return self.values(name)

    def has_percent_signs(self, name: str) -> bool:
        return any(isinstance(cell, Percent) or "%" in str(cell) for cell in self.cells[name])

    def values(self, name: str) -> list[float]:
        """The values of a column that holds only numbers and gaps. A gap becomes NaN."""
        cells, mark, values = self.cells[name], self._decimal_mark(name), []
        for i, cell in enumerate(cells):
            if isinstance(cell, str) and not is_missing(cell) and mark not in readings(cell):
                raise InputError(
                    f"{self.place(name, i)}: {cell!r} is not a number when the decimal mark is "
                    f'"{mark}". Write all numbers one way, or correct decimal=.'
                )
            values.append(readings(cell).get(mark, np.nan) if isinstance(cell, str) else cell)
        self._check_one_unit(name, values)
        return values

    def _plain_numbers(self, name: str) -> Any:
        """The column as an array, if no cell in it needs a closer look."""
        cells = self.cells[name]
        return cells if isinstance(cells, np.ndarray) else plain_column(cells, self.decimal)

    def _check_one_unit(self, name: str, values: list[float]) -> None:
        signs = {sign for cell in self.cells[name] for sign in re.findall(CURRENCY, str(cell))}
        if len(signs) > 1:
            warn(f"{self.name}, column {name!r} mixes {' and '.join(sorted(signs))}. Convert them.")
        if len({isinstance(value, Percent) for value in values if abs(value) > 0}) > 1:
            warn(f"{self.name}, column {name!r} has a % sign on only some values. Check them.")

    def _decimal_mark(self, name: str) -> str:
        """Ask the user, then the column, then the other columns, then the separator."""
        cells = self.cells[name]
        if mark := self.decimal or next(iter(marks_shown(cells)), None):
            return mark
        doubtful = [i for i, cell in enumerate(cells) if _has_two_values(cell)]
        if not doubtful:
            return "."
        others = (cells for cells in self.cells.values() if not any(map(is_word, cells)))
        if len(marks := {mark for cells in others for mark in marks_shown(cells)}) == 1:
            return marks.pop()

        text = str(cells[doubtful[0]])
        if self.separator == "," and "," not in text:
            return "."
        as_point, as_comma = readings(text)["."], readings(text)[","]
        doubt = (
            f"{self.place(name, doubtful[0])}: {text!r} is {as_point:.10g} with "
            f'decimal=".", and {as_comma:.10g} with decimal=",".'
        )
        if self.separator == ";" or ("," in text and self.separator != ","):
            raise InputError(f"{doubt} Give the one that you mean.")
        warn(f"{doubt} The first was assumed.")
        return "."


def _has_two_values(cell: Cell) -> bool:
    return isinstance(cell, str) and len(set(readings(cell).values())) > 1
