"""The verdict on some numbers: right, a listed mistake, a derived slip, or a smaller question."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress
from math import isclose, log
from typing import Any

import numpy as np

from riskcity.course.checking.answers import NO_NUMBERS, leaves, reading_of
from riskcity.course.checking.diagnosis import Diagnoser, significant_figures
from riskcity.course.checking.reading import Reading
from riskcity.course.checking.slip import COMMON, STOPPED
from riskcity.course.checking.steps import steps_of
from riskcity.course.checking.verdict import CORRECT, State, Verdict, because, not_yet
from riskcity.course.checking.working import Quantity
from riskcity.views.words import number, rounded

COMMAS = "A comma splits a number in Python. Write `2500` or `2.5`, not `2,500` or `2,5`."
REPEATED = (
    "Your list repeats itself. A whole number times a list makes copies of it, and does not "
    "multiply its values. Use a column of the table, or `pd.Series([...])`."
)
NOTHING = (
    "A sum is 0 when it adds up two columns whose row labels differ: pandas pairs rows by label, "
    "finds no pairs, and says nothing. If you multiplied columns, compare their labels."
)


def agrees(given: float, expected: float, tolerance: float) -> bool:
    """Whether `given` is `expected`, or is it sensibly rounded. A tolerance of 0 is for counts."""
    if isclose(given, expected, rel_tol=max(tolerance, 1e-9), abs_tol=1e-12):
        return True
    if not isclose(given, expected, rel_tol=0.05):  # further than two figures can be off
        return False
    # 0.125 may be rounded to 0.12 or to 0.13, so try from just below and just above.
    two_figures = (rounded(expected * nudge, 2) for nudge in (1 - 1e-9, 1 + 1e-9))
    return tolerance > 0 and any(isclose(given, value) for value in two_figures)


def _all_agree(given: Iterable[float], expected: Iterable[float], tolerance: float) -> bool:
    return all(agrees(x, y, tolerance) for x, y in zip(given, expected, strict=True))


def diagnose(
    given: list[list[float]],
    expected: list[float],
    mistakes: list[tuple[list[float], str]],
    tolerance: float,
) -> Verdict | None:
    """Match the values, each with its possible meanings, to the answer or to a listed mistake."""

    def matches(values: list[float], tolerance: float) -> bool:
        pairs = zip(given, values, strict=True)
        return all(any(agrees(g, value, tolerance) for g in options) for options, value in pairs)

    if matches(expected, tolerance):
        return CORRECT
    for loosely in (0, min(tolerance, 0.01)):  # an exact match explains more than a rounded one
        for values, reply in mistakes:
            if matches(values, loosely):
                return because(reply)
    return None


@dataclass
class Judge:
    """There is a prompt and a unit for each value, and `listed` has the author's own mistakes."""

    working: Quantity
    prompts: Sequence[str]
    units: Sequence[str | None]
    listed: list[tuple[list[float], str]]
    tolerance: float

    @cached_property
    def right(self) -> list[float]:
        return list(map(float, self.working.value.ravel()))

    @cached_property
    def diagnoser(self) -> Diagnoser:
        return Diagnoser(self.working)

    def verdict(self, answers: Sequence[float | str | None]) -> Verdict:
        """On as many values as are needed, in the key's order."""
        readings = list(map(reading_of, answers, self.units))
        for prompt, answer, reading in zip(self.prompts, answers, readings, strict=True):
            if not reading.values:
                found = (because if answer in NO_NUMBERS else not_yet)(reading.problem)
                return found.after(prompt and f"{prompt}.")
        values = self.likeliest(readings)
        verdict = self._on_values(values, in_code=isinstance(answers[0], float))
        english = [reading.values[0] for reading in readings]
        if english != values and verdict.question and not verdict.diagnosed:
            other = self._on_values(english, in_code=False)
            values, verdict = (english, other) if other.diagnosed else (values, verdict)
        if problem := next((r.problem for r in readings if r.problem), ""):
            known = verdict.diagnosed and "factor of" not in verdict.cause
            return verdict.after(problem) if known else because(problem)
        thousandfold = any(isclose(x, 1000 * y) for x, y in zip(english, values, strict=True) if y)
        if verdict == CORRECT and thousandfold and self._is_a_step(english):
            # "243,288" is right with a decimal comma, but in English it is the same in joules.
            both = " or as ".join("; ".join(f"{x:.12g}" for x in way) for way in (english, values))
            return not_yet(
                f"This can be read as {both}. Type the one that you mean, as it is here."
            )
        if read_as := self._read_as(answers, readings, values):  # which has given the number
            reply = verdict.reply.replace(f"{number(values[0])} is too", "That is too")
            return replace(verdict, reply=reply).after(read_as)
        return verdict

    def likeliest(self, readings: Sequence[Reading]) -> list[float]:
        """Of two meanings, the one that is nearer to the right value."""

        def distance(right: float, value: float) -> float:
            return abs(log((abs(value) + 1e-300) / (abs(right) + 1e-300)))

        pairs = zip(readings, self.right, strict=True)
        return [min(reading.values, key=partial(distance, right)) for reading, right in pairs]

    def wrong(self, values: Sequence[float]) -> list[bool]:
        pairs = zip(values, self.right, strict=True)
        return [not agrees(value, right, self.tolerance) for value, right in pairs]

    def other_count(self, answer: Any) -> Verdict | None:
        """Why there are more values or fewer than are needed, if that can be told."""
        flat, needed = leaves(answer), len(self.right)
        if cause := next((NO_NUMBERS[leaf] for leaf in flat if leaf in NO_NUMBERS), ""):
            return because(cause)
        values = [x for leaf in flat for x in reading_of(leaf, None).values[:1]]
        if not values or len(values) != len(flat):
            return None
        if (fit := self.diagnoser.fit(values, [True] * len(values))) and fit.cause:
            return because(fit.cause)
        if len(values) < needed:
            pairs = zip(self.prompts, self.right, strict=True)
            lacking = [p for p, y in pairs if not any(agrees(x, y, self.tolerance) for x in values)]
            only_those = len(lacking) + len(values) == needed
            return because(f"Still missing: {'; '.join(lacking)}.") if only_those else None
        if any(len(values) >= 2 * n and values[n:] == values[:-n] for n in range(2, 7)):
            return because(REPEATED)
        # Python makes (10, 686) of 10,686, and (0, 450000) of 0,3 * 150000.
        halves = sum(x in range(1000) for x in flat) if isinstance(answer, list) else 0
        if halves and len(values) <= 3 * needed + 1:
            return (because if 0 in values or halves == len(values) == 2 else not_yet)(COMMAS)
        return None

    def _on_values(self, values: list[float], in_code: bool) -> Verdict:
        wrong = self.wrong(values)
        if not any(wrong):
            return self._hidden_slip(values) or CORRECT
        options = [[value] for value in values]
        # A number with many figures can tell a derived slip from a listed mistake that is near it.
        figures = max(map(significant_figures, values))
        closely = min(self.tolerance, 5 / 10**figures) if figures > 3 else self.tolerance
        if verdict := diagnose(options, self.right, self.listed, closely):
            return verdict
        listed = diagnose(options, self.right, self.listed, self.tolerance)
        if listed and not self.diagnoser.fit(values, wrong, slack=0):
            return listed
        if _all_agree(sorted(values), sorted(self.right), self.tolerance):
            order = "; ".join(self.prompts)
            return because(f"The values are right, but in the wrong places. The order is {order}.")
        if in_code and values == [0]:
            return because(NOTHING)
        fit = self.diagnoser.fit(values, wrong) if any(compress(values, wrong)) else None
        steps = steps_of(self.working, wrong.index(True))
        question = steps[0].question if steps else "Go through the steps again, or take a hint."
        if fit and (cause := fit.cause):
            places = "; ".join(compress(self.prompts, wrong))
            reply = f"{places}. {cause}" if fit.in_part else cause
            if fit.rank <= STOPPED or sum(map(significant_figures, compress(values, wrong))) > 2:
                return Verdict(State.NOT_YET, reply, cause)
            question = f"If not: {question}"  # so round a number can come about in many ways
            reply = f"Probably this: {reply} {question}"
            return Verdict(State.NOT_YET, reply, cause, question, steps)
        if len(values) > 1 and (verdict := self._on_list(values, wrong)):
            return verdict
        doubt = fit and f"More than one slip gives this. Either: {' Or: '.join(fit.replies[:3])}"
        reply = f"{doubt or self._how_far(values, wrong)} {question}"
        return Verdict(State.NOT_YET, reply, question=question, steps=steps)

    def _on_list(self, values: list[float], wrong: list[bool]) -> Verdict | None:
        shifts = {"previous": (values[1:], self.right[:-1]), "next": (values[:-1], self.right[1:])}
        for side, (mine, right) in shifts.items():
            if len(right) > 1 and _all_agree(mine, right, self.tolerance):
                return because(f"Your values are out by one place: each belongs to the {side} row.")
        closely = min(self.tolerance, 0.002)
        for listed, reply in self.listed:  # a misunderstanding in only some of the values
            if _all_agree(compress(values, wrong), compress(listed, wrong), closely):
                return because(reply).after(f"{self.prompts[wrong.index(True)]}.")
        ratios = [value / right for value, right in zip(values, self.right, strict=True) if right]
        alike = len(set(self.right) - {0}) > 1 and 0 < max(ratios) < 1.002 * min(ratios)
        if alike and abs(ratios[0] - 1) > 0.05:
            shared = [s.name for s in self.working.parts if s.name and s.value.ndim == 0]
            what = shared[0] if len(shared) == 1 else "a number that they all share"
            return because(f"All your values are out by the same factor, so the slip is in {what}.")
        for i in np.flatnonzero(wrong)[: sum(wrong) > 1]:  # several slips: begin with the first
            fit = self.diagnoser.fit(values, list(np.arange(len(wrong)) == i), slack=0)
            if fit and fit.cause and fit.is_common and significant_figures(values[i]) > 3:
                return because(fit.cause).after(f"Begin with “{self.prompts[i]}”.")
        return None

    def _how_far(self, values: list[float], wrong: list[bool]) -> str:
        pairs = zip(values, self.right, strict=True)
        first = self.prompts[wrong.index(True)]
        if len(values) == 1:
            if self.tolerance and isclose(values[0], self.right[0], rel_tol=0.03):
                return "Close. Did you round on the way, or leave out a small part?"
            way = "large" if values[0] > self.right[0] else "small"
            return f"{number(values[0])} is too {way}."
        roughly = all(isclose(x, y, rel_tol=0.05) or x == rounded(y, 1) for x, y in pairs)
        if self.tolerance and roughly:
            return f"Close. If you rounded, keep three figures. Look at “{first}”."
        return f"Right so far: {wrong.count(False)} of {len(wrong)}. Look again at “{first}” first."

    def _hidden_slip(self, values: list[float]) -> Verdict | None:
        """A slip can be smaller than the tolerance. Many figures that all fit it give it away."""
        pairs = zip(values, self.right, strict=True)
        off = [not isclose(x, y, rel_tol=0.003, abs_tol=1e-12) for x, y in pairs]
        if any(significant_figures(x) > 5 for x in compress(values, off)):
            fit = self.diagnoser.fit(values, off, slack=0)
            return because(fit.replies[0]) if fit and fit.is_common else None
        return None

    def _is_a_step(self, values: list[float]) -> bool:
        fit = self.diagnoser.fit(values, self.wrong(values)) if any(self.wrong(values)) else None
        return bool(fit and fit.rank <= COMMON)

    def _read_as(
        self, answers: Sequence[object], readings: Sequence[Reading], values: list[float]
    ) -> str:
        """Nothing is said of a bare number that was taken as it stands."""
        texts = [f"{value:.12g}" for value in values]
        pairs = zip(answers, texts, strict=True)
        if all(not isinstance(answer, str) or answer == text for answer, text in pairs):
            return ""
        doubt = any(len(reading.values) > 1 for reading in readings)
        shown = "; ".join(number(value, 6) for value in values).replace(",", " " if doubt else ",")
        unit = self.units[0] if len(set(self.units)) == 1 else ""
        return f"Read as {shown}{f' ({unit})' if unit else ''}. {readings[0].remark}".strip()
