"""Tables with a caption and readable numbers."""

import re
from dataclasses import dataclass
from html import escape
from numbers import Real

import pandas as pd

from riskcity.views.words import money, number

CURRENCIES = {"_eur": "€", "_usd": "USD"}
UNITS = {"m": "m", "m3": "m³", "kg": "kg", "ha": "ha", "g": "g", "eur": "€", "usd": "USD"}
CAPITALS = {"n", "aal", "pml", "gdp", "hdi", "t"}
MAX_ROWS = 40


@dataclass(frozen=True, repr=False)
class Table:
    """A table ready to be displayed in a notebook or printed. `show` makes one."""

    cells: pd.DataFrame
    caption: str

    def __repr__(self) -> str:
        rows = [list(map(str, self.cells.columns)), *self.cells.to_numpy().tolist()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
        return "\n".join([self.caption, *lines]).strip("\n")

    def _repr_html_(self) -> str:
        # The header is the name to type in Python. The presenter edition shows data-label instead.
        head = "".join(
            f'<th data-label="{escape(heading(name))}"><span>{escape(name)}</span></th>'
            for name in map(str, self.cells.columns)
        )
        body = "".join(
            f"<tr><th>{escape(label)}</th>"
            + "".join(f"<td>{escape(cell)}</td>" for cell in cells)
            + "</tr>\n"
            for label, *cells in self.cells.to_numpy().tolist()
        )
        return (
            f'<div class="rc-table jp-RenderedHTMLCommon"><p><b>{escape(self.caption)}</b></p>\n'
            f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>"
        )


def show(table: pd.DataFrame | pd.Series, caption: str = "") -> Table:
    """A table for reading. A column whose name ends in `_eur` or `_usd` is shown as money.

    >>> losses = pd.DataFrame({"loss_eur": [1_350_000.0]}, index=pd.Index(["A"], name="house"))
    >>> show(losses, "One flood")
    One flood
    house       loss_eur
        A  €1.35 million
    """
    frame = pd.DataFrame(table)
    if len(frame) > MAX_ROWS:
        caption = f"{caption} (the first {MAX_ROWS} of {len(frame):,} rows)".strip()
        frame = frame.head(MAX_ROWS)
    names = [str(frame.index.name or ""), *map(str, frame.columns)]
    rows = [list(map(_cell, row, names)) for row in frame.itertuples()]
    return Table(pd.DataFrame(rows, columns=names, dtype=object), caption)


def heading(name: str) -> str:
    """A column's name in plain words.

    >>> heading("water_depth_m"), heading("n_or_more")
    ('Water depth (m)', 'N or more')
    """
    words = [word.upper() if word in CAPITALS else word for word in name.replace("_", " ").split()]
    if len(words) > 1 and words[-1] in UNITS:
        words[-1] = f"({UNITS[words[-1]]})"
    text = " ".join(words)
    return text[:1].upper() + text[1:]


def _cell(value: object, column: str) -> str:
    if isinstance(value, bool) or not isinstance(value, Real):
        return "" if value is None else str(value)
    if pd.isna(value):
        return ""
    if re.fullmatch(r"((first|last|start|end)_)?year|building|unit|block", column):  # not amounts
        return f"{float(value):.15g}"
    currency = CURRENCIES.get(column[-4:])
    return money(float(value), currency) if currency else number(float(value))
