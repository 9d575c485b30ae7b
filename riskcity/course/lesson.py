"""What a notebook holds in its hand: `lesson = rc.lesson("01_basic_risk")`."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from importlib import import_module
from typing import TypeVar

from riskcity.course import catalogue
from riskcity.course.answer_box import AnswerBox
from riskcity.course.exercise import Exercise
from riskcity.course.quiz import Quiz
from riskcity.errors import InputError
from riskcity.views.explorer import Explorer
from riskcity.views.picture import Picture
from riskcity.views.style import styled

T = TypeVar("T")


class Lesson:
    """The exercises, quiz questions, figures and explorers of one notebook.

    Students keep their notebooks, so every id and name that a notebook asks for stays for good.
    """

    def __init__(
        self,
        name: str,
        exercises: Sequence[Exercise],
        questions: Sequence[Exercise],
        figures: Mapping[str, Callable[[], Picture]],
        explorers: Mapping[str, Callable[[], Explorer]],
    ) -> None:
        self.name, self.figures, self.explorers = name, figures, explorers
        self.exercises = {exercise.id: exercise for exercise in exercises}
        self.questions = {question.id: question for question in questions}
        for exercise in (*exercises, *questions):
            exercise.lesson = name

    def exercise(self, id: str) -> Exercise:
        """An exercise, to answer in code with `.check(answer)`."""
        return self._pick(self.exercises, id, "exercise")

    def answer_box(self, id: str) -> AnswerBox:
        """The same exercise, to answer in a form."""
        return AnswerBox(self.exercise(id))

    def figure(self, name: str) -> Picture:
        with styled():
            return self._pick(self.figures, name, "figure")()

    def explore(self, name: str) -> Explorer:
        with styled():
            return self._pick(self.explorers, name, "explorer")()

    def quiz(self) -> Quiz:
        return Quiz(self.name, list(self.questions.values()))

    def _pick(self, items: Mapping[str, T], name: str, kind: str) -> T:
        if name not in items:
            near = get_close_matches(str(name), items, n=1)
            mend = f"Did you mean {near[0]!r}?" if near else f"It has: {', '.join(items)}."
            raise InputError(f"Lesson {self.name} has no {kind} {name!r}. {mend}")
        return items[name]

    def __repr__(self) -> str:
        return f"<Lesson {self.name}>"


def lesson(name: str | int) -> Lesson:
    """The lesson with this name or number.

    >>> lesson(3)
    <Lesson 03_fn_curves>
    """
    found: Lesson = import_module(f"riskcity.course.lessons.{catalogue.find(name).topic}").LESSON
    return found
