"""A question as its file gives it, and the same question once its numbers are drawn."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations
from random import Random
from unicodedata import normalize

from riskcity.course.bank.graphs import LOG, Graph
from riskcity.course.checking.exercise import Exercise, Key
from riskcity.course.checking.formulas import calculate, working
from riskcity.course.checking.judging import agrees
from riskcity.course.checking.number_keys import TOLERANCE, Number
from riskcity.course.checking.verdict import Mistake
from riskcity.course.checking.word_keys import Choice, Open, Option, Ordering
from riskcity.course.checking.working import Quantity, quantity, the
from riskcity.errors import InputError
from riskcity.views.words import number

Numbers = Mapping[str, float]
DRAWS = 200  # tries to find numbers that keep the answer and the mistakes apart


@dataclass
class Question:
    """One question of the bank. Its texts may hold {formulas}: see docs/writing-a-lesson.md."""

    id: str
    lesson: str
    ask: str = ""
    because: str = ""
    retired: str = ""  # why it is no longer asked. Stored answers to it are still marked
    draws: dict[str, list[float]] = field(default_factory=dict)
    lets: dict[str, str] = field(default_factory=dict)
    needs: list[str] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    answer: str = ""
    unit: str = ""
    tolerance: float = TOLERANCE
    order: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    model: str = ""
    points: list[str] = field(default_factory=list)
    x_axis: str = ""
    y_axis: str = ""
    lines: dict[str, list[tuple[str, str]]] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        if self.lines:
            return "reading a graph"
        if self.options:
            several = sum(option.right for option in self.options) > 1
            return "multiple choice" if several else "single choice"
        return "numeric" if self.answer else "ordering" if self.order else "open"

    def draw(self, seed: int | str) -> "Drawn":
        """The question with fresh numbers. The same seed gives the same ones."""
        chance = Random(f"{seed}/{self.id}")
        for _ in range(DRAWS if self.draws else 1):
            numbers = {name: chance.choice(values) for name, values in self.draws.items()}
            if all(calculate(need, self._with_lets(numbers)) for need in self.needs):
                drawn = self.with_numbers(numbers)
                if not (fault := _confusion(drawn.exercise.key)):
                    return drawn
            else:
                fault = "Its “need:” lines are hardly ever met."
        raise InputError(fault)

    def with_numbers(self, drawn: Numbers, working: bool = True) -> "Drawn":
        """The question as it reads with these numbers. Without its `working` it is quicker."""
        numbers = self._with_lets(drawn)
        because = _filled(self.because, numbers) or _worked(self.answer, numbers)
        key, ask = self._key(numbers, working), _filled(self.ask, numbers)
        exercise = Exercise(self.id, key, because=because, question=ask)
        exercise.lesson = self.lesson
        return Drawn(self, dict(drawn), exercise, self._graph(numbers) if self.lines else None)

    def _with_lets(self, drawn: Numbers) -> Numbers:
        numbers = dict(drawn)
        for name, formula in self.lets.items():
            numbers[name] = calculate(formula, numbers)
        return numbers

    def _key(self, numbers: Numbers, working: bool) -> Key:
        def filled(text: str) -> str:
            return _filled(text, numbers)

        if self.options:
            return Choice(*(Option(filled(o.text), filled(o.reply), o.right) for o in self.options))
        if self.answer:
            wrong = [Mistake(calculate(m.value, numbers), filled(m.reply)) for m in self.mistakes]
            answer = calculate(self.answer, numbers)  # which explains a formula's faults
            return Number(
                self._working(numbers) if working else answer, self.unit, wrong, self.tolerance
            )
        if self.order:
            wrong = [Mistake(items(m.value), filled(m.reply)) for m in self.mistakes]
            return Ordering(self.order, wrong)
        return Open(filled(self.model), list(map(filled, self.points)))

    def _working(self, numbers: Numbers) -> Quantity:
        steps = {name: quantity(numbers[name]) for name in self.draws}
        for name, formula in self.lets.items():  # a symbol would mean nothing to a student
            step = working(formula, steps)
            steps[name] = the(name.replace("_", " "), step) if len(name) > 3 else step
        return working(self.answer, steps)

    def _graph(self, numbers: Numbers) -> Graph:
        lines = {
            name: [(calculate(x, numbers), calculate(y, numbers)) for x, y in points]
            for name, points in self.lines.items()
        }
        for i, axis in enumerate((self.x_axis, self.y_axis)):
            if axis.endswith(LOG) and min(p[i] for line in lines.values() for p in line) <= 0:
                raise InputError("A logarithmic axis can only show values above 0.")
        return Graph(self.x_axis, self.y_axis, lines)


@dataclass(frozen=True)
class Drawn:
    """A question with its numbers in place, ready to be asked and judged."""

    question: Question
    numbers: dict[str, float]
    exercise: Exercise
    graph: Graph | None


def items(text: str) -> list[str]:
    """The items of an ordering, which semicolons separate."""
    return [item.strip() for item in text.split(";") if item.strip()]


def _filled(text: str, numbers: Numbers) -> str:
    return re.sub(r"\{([^{}]*)\}", lambda found: number(calculate(found[1], numbers)), text)


def _worked(formula: str, numbers: Numbers) -> str:
    """An answer's formula with its numbers put in, if it has more than one step.

    >>> _worked("a * b / T", {"a": 0.3, "b": 0.1, "T": 20})
    'The calculation is 0.3 × 0.1 / 20.'
    """
    if not re.search(r"[-+*/^(]", formula):
        return ""
    formula = normalize("NFKC", formula)  # names are stored in this form
    text = re.sub(r"\w+", lambda w: number(numbers[w[0]]) if w[0] in numbers else w[0], formula)
    return f"The calculation is {text.replace('**', '^').replace('*', '×')}."


def _confusion(key: Key) -> str:
    """Why a right answer could not be told from a wrong one, or two mistakes from each other."""
    if isinstance(key, Choice) and len({o.text for o in key.options.values()}) < len(key.options):
        return "Two of its options read the same."
    if isinstance(key, Number):
        for a, b in combinations([key.answer, *(mistake.value for mistake in key.mistakes)], 2):
            # Rounding to two figures moves a value by up to 5 %, and that is allowed too.
            if agrees(a, b, key.tolerance and key.tolerance + 0.1):
                return f"Two of its answer and mistakes are too close: {number(a)}, {number(b)}."
    return ""
