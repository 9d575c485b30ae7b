"""Short cuts for long tables that a program wrote, in which no cell needs a closer look.

Each first proves that the text is plain, and gives None if it is not. So the result is always the
one that the careful reader would give.
"""

import csv
import io
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from riskcity.files.cells import MAX_BYTES
from riskcity.files.layout import NOTE, TOTAL, column_name
from riskcity.files.numerals import CURRENCY, Cell, is_word, readings

MIN_BYTES = 100_000  # below this, the careful reader is quick enough
# Before pandas 3.1, the last digit of a long number is exact only on request.
OLDER_PANDAS = tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1)
EXACT = {"float_precision": "round_trip"} if OLDER_PANDAS else {}
WHOLE = r"-?(?:0|[1-9][0-9]{0,14})"
NUMBER = rf"{WHOLE}(?:\.[0-9]{{1,30}})?(?:[eE][-+]?[0-9]{{1,2}})?"
# Text begins with a letter, and is not a sum of money.
START = rf"(?!(?:{CURRENCY})(?![A-Za-z]))[A-Za-z]"
TEXT = rf'(?:{START}[\w ./()+-]*+(?<! )|"{START}[\w ./()+,-]*+(?<! )")'


def read_plain(path: Path) -> tuple[dict[str, Any], range] | None:
    """The columns and row numbers of an ASCII file with commas, a header and even rows."""
    try:
        if not MIN_BYTES <= path.stat().st_size <= MAX_BYTES:
            return None
        content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except OSError:
        return None
    if not content.isascii() or not (layout := _layout(content.decode("ascii"))):
        return None
    names, texts = layout
    frame = pd.read_csv(
        io.BytesIO(content),
        header=0,
        names=names,
        dtype=dict.fromkeys(texts, object),
        na_filter=False,
        **EXACT,
    )
    if names[0] in texts and any(map(_is_no_data, frame[names[0]].unique())):
        return None
    columns = {n: frame[n].tolist() if n in texts else frame[n].to_numpy() for n in names}
    return columns, range(2, len(frame) + 2)


def _is_no_data(first_cell: str) -> bool:
    return bool(TOTAL.match(first_cell) or NOTE.match(first_cell))


def _layout(text: str) -> tuple[list[str], list[str]] | None:
    """All column names, and those of the text columns, if every row is like the first."""
    top = re.match(rf"({TEXT}(?:,{TEXT})+)\r?\n([ -~]{{1,100000}})\r?\n", text)
    if not top:
        return None
    header, first = csv.reader(top.groups())
    names = list(map(column_name, header))
    kinds = [NUMBER if re.fullmatch(NUMBER, cell) else TEXT for cell in first]
    if len(set(names)) != len(first) or NUMBER not in kinds or not all(map(is_word, header)):
        return None
    rows = re.compile(rf"(?:{','.join(kinds)}(?:\r?\n|\Z))*+", re.ASCII)
    if not rows.fullmatch(text, top.start(2)):
        return None
    return names, [name for name, kind in zip(names, kinds, strict=True) if kind == TEXT]


def plain_column(cells: list[Cell], decimal: str | None) -> Any:
    """An array from cells that hold only digits and one decimal mark, which the first ones prove.

    >>> plain_column(["1,200", "0,5"], None).tolist(), plain_column(["1,200", "3,400"], None)
    ([1.2, 0.5], None)
    """
    if set(map(type, cells)) != {str}:
        return None
    text = "\n".join(map(str, cells)) + "\n"
    if text.count("\n") != len(cells):
        return None
    if re.fullmatch(rf"(?:{WHOLE}\n)*+", text):
        return np.array(text.split(), dtype=np.int64)
    for mark in decimal or ".,":
        proved = decimal or any(list(readings(cell)) == [mark] for cell in cells[:1000])
        if proved and re.fullmatch(rf"(?:{WHOLE}(?:[{mark}][0-9]{{1,30}})?\n)*+", text):
            return np.array(text.replace(mark, ".").split(), dtype=float)
    return None
