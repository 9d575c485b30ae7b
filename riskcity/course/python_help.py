"""Two plain lines under a Python error, for somebody who is new to it. The traceback stays.

Nothing heavy is imported here, because a workbook's kernel loads this before its first cell.
"""

import re
import sys
import traceback
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from html import escape
from typing import Any

Help = tuple[str, str]  # what has happened, and what to do
RUN_ABOVE = "Click on this cell, and choose Run ▸ Run All Above Selected Cell."
COMMA = "A comma splits a number in Python.", "Write `2.5` and `2500`, not `2,5` or `2,500`."
POWER = "In Python `^` is not a power.", "Write two stars: `1.1 ** 10`."
LIST = (
    "A list in square brackets cannot do arithmetic as a column does.",
    "Make it a column first, with `pd.Series([...])`, or use a column of the table.",
)
NOT_CALLED = (
    "A function is used here, and not its result.",
    "Call it with round brackets, as in `.sum()`.",
)
DOTS = (
    "The three dots `...` are still standing in for a value.",
    "Put your calculation in their place.",
)
BRACKET = "A bracket has no partner.", "Count them: each ( needs a ), and each [ needs a ]."
TIMES = (
    "Python finds no sign between two values.",
    "Multiply with a star: `3 * 4` and `2 * (a + b)`.",
)
NUMBER = (
    "Python takes a number without its unit or sign.",
    "Write 25 % as `0.25`, and €80,000 as `80_000`.",
)
TABLE = "A table is not a function.", 'Pick a column with square brackets: `table["name"]`.'
INDENT = (
    "A line begins with spaces that Python does not expect.",
    "Start it at the left edge, unless it is inside a `def` or a `for`.",
)
GAP = (
    "Something is missing between two values.",
    "Look for a missing `*`, comma or closing bracket.",
)
# A pattern in the error's message, a pattern in the cell's code, and the help. The first that fits.
RULES: list[tuple[str, str, Help]] = [
    (r"ellipsis", "", DOTS),
    (r"for \^|xor|\brxor", r"\^", POWER),
    (
        r"leading zeros|'tuple'|positional argument|multiply sequence|unpack",
        r"(?<![\w.])\d+,\d",
        COMMA,
    ),
    (r"'(builtin_function_or_)?method'|'function'", "", NOT_CALLED),
    (r"'list'|multiply sequence|concatenate list", r"\[", LIST),
    (r"never closed|unmatched|does not match opening|incomplete input|unexpected EOF", "", BRACKET),
    (r"unterminated string", "", ("A quote has no partner.", 'Text has one at each end: `"B"`.')),
    (r"invalid character '[“”‘’]", "", ("These quotes are curly.", 'Type them again: `"B"`.')),
    (r"invalid character '[×÷−–]", "", ("That sign is not Python's.", "Use `*`, `/` and `-`.")),
    (r"invalid (syntax|character|decimal)", r"\d ?%|[€$£]|\d(k|m|M)\b|\d \d{3}\b", NUMBER),
    (r"'(numpy\.)?(int|float)\d*' object is not callable", "", TIMES),
    (r"invalid (syntax|decimal)", r"[\d)] ?x ?[\d(]|\d ?\(|\d[a-df-z]", TIMES),
    (r"(DataFrame|Series)' object is not callable", "", TABLE),
    (r"[iI]ndent", "", INDENT),
    (r"Perhaps you forgot a comma", "", GAP),
]


def explain(error: BaseException, cell: str, names: dict[str, Any]) -> Help | None:
    """Help with an error that `cell` raised. `names` are those that the notebook has defined.

    >>> explain(NameError("", name="huoses"), "huoses", {"houses": 1, "lesson": 2})
    ('Python does not know the name `huoses`.', 'Did you mean `houses`?')
    """
    if isinstance(error, NameError) and error.name:
        return _unknown_name(error.name, cell, names)
    if isinstance(error, KeyError) and (table := next(_tables(error), None)) is not None:
        return _unknown_label(error.args[0] if error.args else "", table)
    if "duplicate labels" in str(error):
        return (
            "A row label appears more than once, so pandas cannot tell which rows belong together.",
            "A join doubles a row that has two partners. Keep one row for each label first.",
        )
    if isinstance(error, SyntaxError | TypeError | AttributeError) or "unpack" in str(error):
        code, message = _without_text(cell), f"{type(error).__name__}: {error}"
        for in_message, in_code, found in RULES:
            if re.search(in_message, message) and re.search(in_code, code):
                return found
    if isinstance(error, AttributeError) and error.name:
        known = [*getattr(error.obj, "columns", []), *dir(error.obj)]
        if near := _nearest(error.name, known):
            return f"There is nothing called `{error.name}` here.", f"Did you mean `{near}`?"
    return None


def _unknown_name(name: str, cell: str, names: dict[str, Any]) -> Help:
    unknown = f"Python does not know the name `{name}`."
    entry = getattr(names.get("lesson"), "entry", None)
    made = re.compile(
        rf"^(?:(?:[\w, ]*, )?{name}(?:, [\w, ]*)? =|def {name}\b|.*import.* {name}$)", re.M
    )
    # What only a solution defines is for the student to write.
    given = (re.sub(r"(?s)### BEGIN.*?### END", "", code) for code in getattr(entry, "code", []))
    if "lesson" not in names or (any(map(made.search, given)) and not made.search(cell)):
        return (
            f"`{name}` is made in a cell that has not been run since this notebook was opened.",
            RUN_ABOVE,
        )
    if len(name) <= 2 and name.isupper():
        return unknown, f'If it is your answer or a label, put it in quotes: `"{name}"`.'
    if name in ("sqrt", "exp", "log", "ln", "sin", "cos", "tan", "radians"):
        function = "log" if name == "ln" else name
        return unknown, f"It is in NumPy: `import numpy as np`, then `np.{function}(...)`."
    if near := _nearest(name, names):
        return unknown, f"Did you mean `{near}`?"
    return unknown, f"Give it a value first, with `{name} = ...`. A column's name goes in quotes."


def _unknown_label(label: Any, table: Any) -> Help:
    rows, columns = list(table.index[:200]), list(getattr(table, "columns", []))
    if label in rows:
        return f"`{label!r}` is a row, and not a column.", f"Pick a row with `.loc[{label!r}]`."
    if label in columns:
        return f"`{label!r}` is a column, and not a row.", "The order is `.loc[row, column]`."
    missing = f"The table has no row or column `{label!r}`."
    if (near := _nearest(label, columns + rows)) is not None:
        return missing, f"Did you mean `{near!r}`?"
    return missing, f"It has: {', '.join(f'`{name!r}`' for name in (columns or rows)[:12])}."


def _tables(error: BaseException) -> Iterator[Any]:
    """The tables and columns that pandas was looking in, the student's own first."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if frame.f_globals.get("__name__", "").startswith("pandas."):
            mine = frame.f_locals.get("self")
            table = getattr(mine, "obj", None) if "Indexer" in type(mine).__name__ else mine
            if type(table).__name__ in ("DataFrame", "GeoDataFrame", "Series"):
                yield table


def _nearest(word: Any, known: Iterable[Any]) -> Any:
    by_text = {str(name).lower(): name for name in known if not str(name).startswith("_")}
    text = str(word).lower()
    if text in by_text:
        return by_text[text]
    begun = [name for name in by_text if len(text) > 2 and name.startswith(f"{text}_")]
    swapped = [name for name in by_text if sorted(name) == sorted(text) and text.isalpha()]
    near = swapped or begun or get_close_matches(text, by_text, 1, 0.7)
    return by_text[near[0]] if near else None


def _without_text(cell: str) -> str:
    return re.sub(r""""[^"\n]*"|'[^'\n]*'|#.*""", '""', cell)


def silent_trap() -> str:
    """What in the running cell gives a wrong number without an error, if anything does."""
    shell = _shell()
    code = _without_text(shell.history_manager.input_hist_raw[-1] if shell else "")
    if found := re.search(r"(?<![\w.])10e([-+]?\d+)", code):
        power = found[1]
        return f"In your cell, `10e{power}` is 10 × 10^{power}. For 10^{power}, write `1e{power}`."
    return " ".join(POWER) if "^" in code else ""


def _shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def install() -> None:
    """Have this notebook's errors explained. Outside a notebook it does nothing."""
    if (shell := _shell()) and _after_cell not in shell.events.callbacks["post_run_cell"]:
        shell.events.register("post_run_cell", _after_cell)


def _after_cell(result: Any) -> None:
    from IPython.display import display

    error = result.error_before_exec or result.error_in_exec
    if error and (lines := explain(error, result.info.raw_cell, _shell().user_ns)):
        what, mend = (re.sub("`([^`]+)`", r"<code>\1</code>", escape(line)) for line in lines)
        look = (
            "border-left:4px solid #0072B2;background-color:rgba(0,114,178,0.12);padding:8px 12px"
        )
        box = f'<div class="rc-note tex2jax_ignore" role="status" style="{look}">'
        html = f"{box}<b>{what}</b><br>{mend}</div>"
        display({"text/plain": "\n".join(lines), "text/html": html}, raw=True)
