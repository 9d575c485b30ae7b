"""Answer keys for one number, for a table of numbers, and for a function.

A key's answer is a plain value, or better its working, from which the likely slips are derived.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from riskcity.course.checking import lists
from riskcity.course.checking.answers import LONGEST, Plain, label, leaves, plain, reading_of
from riskcity.course.checking.judging import COMMAS, Judge
from riskcity.course.checking.verdict import Mistake, State, Verdict, because, not_yet
from riskcity.course.checking.working import Quantity, quantity, the
from riskcity.errors import InputError
from riskcity.views.table import heading
from riskcity.views.words import money, number

TOLERANCE = 0.005  # lets three significant figures pass, and a little rounding on the way


def in_words(value: float, unit: str) -> str:
    """A value with its unit. A unit that begins with € or USD makes it money."""
    currency, _, rest = unit.partition(" ")
    if currency in ("€", "USD"):
        return f"{money(value, currency)} {rest}".strip()
    return f"{number(value)} {unit}".strip()


def unreadable(value: float | str | None) -> str:
    """Why `value` is no number."""
    return reading_of(value, None).problem


def _check_arguments(unit: object, mistakes: Sequence[object]) -> None:
    if not isinstance(unit, str):
        raise InputError(f"The unit must be text, not {unit}. {COMMAS}")
    if not all(isinstance(mistake, Mistake) for mistake in mistakes):
        raise InputError('Write each mistake as Mistake(value, "reply").')


class Number:
    """The answer is one number. `mistakes` are misunderstandings, which no working foresees."""

    def __init__(
        self,
        answer: Any,
        unit: str = "",
        mistakes: Sequence[Mistake] = (),
        tolerance: float = TOLERANCE,
    ) -> None:
        self.working, self.unit, self.tolerance = quantity(answer), unit, tolerance
        self.answer = float(self.working)
        _check_arguments(unit, mistakes)
        self.mistakes = [Mistake(float(m.value), m.reply) for m in mistakes]

    @cached_property
    def _judge(self) -> Judge:
        listed = [([m.value], m.reply) for m in self.mistakes]
        return Judge(self.working, [""], [self.unit], listed, self.tolerance)

    def judge(self, answer: Plain) -> Verdict:
        values = leaves(answer)
        if len(values) == 1:
            return self._judge.verdict(values)
        count = len(values) if len(values) < LONGEST else "a whole column"
        found = self._judge.other_count(answer) or not_yet("Add them up, or pick one?")
        return found.after(f"One number is needed, and this is {count}.")

    def __str__(self) -> str:
        return in_words(self.answer, self.unit)


class Numbers:
    """The answer is a column or a table. Labelled values may come in any order.

    `also` is a second right answer, such as the exact one where the key works from rounded values.
    """

    def __init__(
        self,
        answer: Any,
        unit: str = "",
        mistakes: Sequence[Mistake] = (),
        tolerance: float = TOLERANCE,
        also: Any = None,
    ) -> None:
        self.working, self.unit, self.tolerance = quantity(answer), unit, tolerance
        _check_arguments(unit, mistakes)
        self.answer: pd.Series | pd.DataFrame = self.working.result
        self.mistakes = [Mistake(self._alike(m.value), m.reply) for m in mistakes]
        self._also = None if also is None else Numbers(self._alike(also), unit, (), tolerance)

    def _alike(self, values: Any) -> Any:
        """A mistake's values with the answer's labels. Those that have the same go by them."""
        made = quantity(values)
        if [set(axis) for axis in made.labels] == [set(axis) for axis in self.working.labels] != []:
            return made.result.reindex_like(self.answer)
        return self.answer * 0 + made.value

    @cached_property
    def cells(self) -> pd.Series:
        """The right values in one column, under the labels that answers are matched by."""
        column = _one_column(self.answer)
        return column.set_axis([label(key) for key in column.index])

    @cached_property
    def prompts(self) -> list[str]:
        """What to call each value in a sentence or beside a box."""
        rows = _one_column(self.answer).index
        names = [row if isinstance(row, str) else label(row) for row in rows]
        return [f"{heading(str(rows.name))}: {name}" for name in names] if rows.name else names

    @cached_property
    def _judge(self) -> Judge:
        listed = [(list(np.ravel(m.value)), m.reply) for m in self.mistakes]
        # A prompt may have a unit of its own: "Euros", or "Vaccine, per 100,000".
        own = [
            p.partition(", ")[2] if ", per " in p else "€" * (p == "Euros") for p in self.prompts
        ]
        units = [f"{mine} {self.unit}".strip() for mine in own]
        return Judge(self.working, self.prompts, units, listed, self.tolerance)

    def _in_order(self, answer: Plain) -> list[lists.Value] | Verdict:
        labels = list(self.cells.index)
        try:
            flat = lists.in_order(answer, labels)
        except lists.OtherLabels as theirs:
            return not_yet(
                f"A value is needed for each of: {'; '.join(labels)}. Yours are for: {theirs}. "
                "Is it the right table, and are they the right rows?"
            )
        if len(flat) == len(labels):
            return flat
        found = self._judge.other_count(flat) or not_yet("")
        needed = f"{len(labels)} values are needed, one for each of: {'; '.join(self.prompts)}."
        return found.after(f"{needed} Your answer has {len(flat)}.")

    def values(self, answer: Plain) -> list[list[float]] | Verdict:
        """The meanings of each value, in the key's order, or why they cannot be had."""
        flat = self._in_order(answer)
        if isinstance(flat, Verdict):
            return flat
        readings = list(map(reading_of, flat, self._judge.units))
        if any(reading.problem for reading in readings):
            return self._judge.verdict(flat)
        return [[value] for value in self._judge.likeliest(readings)]

    def judge(self, answer: Plain) -> Verdict:
        if self._also and (verdict := self._also.judge(answer)).state is State.CORRECT:
            return verdict
        flat = self._in_order(answer)
        return flat if isinstance(flat, Verdict) else self._judge.verdict(flat)

    def __str__(self) -> str:
        pairs = zip(self.prompts, self.cells, strict=True)
        return "; ".join(f"{prompt} → {in_words(value, self.unit)}" for prompt, value in pairs)


def _one_column(table: pd.Series | pd.DataFrame) -> pd.Series:
    return table.stack() if isinstance(table, pd.DataFrame) else table


class Function:
    """The answer is a function. It is tried on `cases`, and its results are what is recorded.

    `cases` maps a description to the arguments. A mistake's value is a mistaken function. With
    `names` for its arguments, a function that is plain arithmetic is its own working.
    """

    def __init__(
        self,
        answer: Callable[..., Any],
        cases: dict[str, tuple[float, ...]],
        mistakes: Sequence[Mistake] = (),
        names: Sequence[str] = (),
    ) -> None:
        self.answer, self.cases, self.mistakes = answer, cases, mistakes
        wrong = [Mistake(pd.Series(self._results(m.value)), m.reply) for m in mistakes]
        columns = (column for _, column in pd.DataFrame(cases).iterrows())
        arguments = [
            the(name, column.rename(None)) for name, column in zip(names, columns, strict=False)
        ]
        self.results = Numbers(answer(*arguments) if names else self._results(answer), "", wrong)

    def _results(self, function: Callable[..., Any]) -> dict[str, Any]:
        results = {case: function(*arguments) for case, arguments in self.cases.items()}
        return {k: float(v) if isinstance(v, Quantity) else v for k, v in results.items()}

    def try_out(self, function: Callable[..., Any]) -> Plain:
        try:
            results = self._results(function)
        except Exception as error:
            return plain(f"Your function stopped with {type(error).__name__}: {error}"[:300])
        if all(result is None for result in results.values()):
            return "Your function gives nothing back. Does its last line begin with `return`?"
        return plain(results)

    def judge(self, answer: Plain) -> Verdict:
        if isinstance(answer, str) and answer.startswith("Your function"):
            return because(answer)
        if isinstance(answer, float):
            return because("Hand in the function itself: its name, with no brackets after it.")
        return self.results.judge(answer)

    def __str__(self) -> str:
        return str(self.results)
