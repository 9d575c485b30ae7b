"""Numbers as people write them: 1,234.5 and 1.234,5 and 1 234,5 and €1.2 million and 12 %."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from math import isfinite

Cell = str | float  # spreadsheets hand over real numbers; text files hand over text

MISSING = {"", "-", "--", "–", "—", "?", ".", "..", "na", "n/a", "n.a.", "#n/a", "nan", "null"}
CURRENCY = r"(?:US|R|C|A)?[€$£¥₹]|EUR|USD|GBP|CHF|JPY|CNY|INR"
UNITS = {"m", "cm", "mm", "ft", "g", "years"}
SCALES = {"%": -2, "thousand": 3, "million": 6, "billion": 9}
WRITTEN = re.compile(
    rf"(?P<sign>[-+]?) ?(?:(?:{CURRENCY}) ?)?(?P<late_sign>-?)"
    r"(?P<digits>[.,]?\d[\d.,' ]*?)(?:[eE](?P<exponent>[-+]?\d{1,3}))?"
    rf" ?(?P<scale>(?i:{'|'.join(SCALES)}))? ?(?:{CURRENCY})?",
    re.ASCII,
)


def _digits_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}([{thousands}' ])(?:\d{{3}}\1)*\d{{3}}"
    lakhs = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(rf"(?:\d*|{grouped}|{lakhs})(?:[{decimal}]\d*)?")


DIGITS = {".": _digits_pattern(".", ","), ",": _digits_pattern(",", ".")}


class Percent(float):
    """A fraction that was shown with a per cent sign: 12 % is Percent(0.12)."""


@lru_cache(maxsize=2**16)
def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark that makes sense of it.

    >>> readings("1.234,5"), readings("1,200"), readings("twelve")
    ({',': 1234.5}, {'.': 1200, ',': 1.2}, {})
    """
    text = unicodedata.normalize("NFKC", re.sub("[⁰¹²³⁴-⁹]", "^", text))  # 10² is not 102
    text = text.replace("−", "-").replace("’", "'").strip()
    if text.startswith("(") and text.endswith(")"):  # the accountant's minus
        text = "-" + text[1:-1]
    parts = WRITTEN.fullmatch(text)
    if not parts or (parts["sign"] and parts["late_sign"]):
        return {}
    sign = parts["sign"] or parts["late_sign"]
    power = int(parts["exponent"] or 0) + SCALES.get((parts["scale"] or "").lower(), 0)
    values: dict[str, float] = {}
    for mark, pattern in DIGITS.items():
        if pattern.fullmatch(parts["digits"]):
            digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(mark, ".")
            value = float(Decimal(f"{sign}{digits}e{power}"))
            if not isfinite(value):
                return {}
            if parts["scale"] == "%":
                values[mark] = Percent(value)
            else:
                values[mark] = int(sign + digits) if digits.isdigit() and not power else value
    return values


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(readings(cell))


def is_missing(cell: Cell) -> bool:
    """Whether the cell, *in a column of numbers*, stands for no value."""
    return isinstance(cell, str) and cell.lower() in MISSING


def is_word(cell: Cell) -> bool:
    return not is_number(cell) and not is_missing(cell)


def without_unit(cells: list[Cell], unit: str) -> list[Cell]:
    """The bare numbers, if the cells only repeat the `unit` that their column's name ends in.

    >>> without_unit(["0.5 m", "1m", "2"], "m"), without_unit(["0.5 m", "80 cm"], "m")
    (['0.5', '1', '2'], ['0.5 m', '80 cm'])
    """
    if unit not in UNITS:
        return cells
    bare = [cell.removesuffix(unit).strip() if isinstance(cell, str) else cell for cell in cells]
    return cells if any(map(is_word, bare)) else bare


def marks_shown(cells: list[Cell]) -> dict[str, str]:
    """Each decimal mark that some cell proves to be in use, with the first such cell."""
    proofs: dict[str, str] = {}
    for cell in cells:
        if isinstance(cell, str) and len(found := readings(cell)) == 1:
            proofs.setdefault(next(iter(found)), cell)
    return proofs
