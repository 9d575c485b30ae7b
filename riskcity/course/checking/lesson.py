"""What a notebook holds in its hand: `lesson = rc.lesson("01_basic_risk")`."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property, lru_cache
from types import ModuleType
from typing import Any, TypeVar

from riskcity.course import catalogue, python_help, support
from riskcity.course.checking import own_numbers
from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.quiz import Quiz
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
        entry: catalogue.Entry | None = None,
    ) -> None:
        self.name, self.figures, self.explorers, self.entry = name, figures, explorers, entry
        self.exercises = {exercise.id: exercise for exercise in exercises}
        self._own: dict[tuple[str, str], Exercise] = {}
        self.questions = {question.id: question for question in questions}
        for exercise in (*exercises, *questions):
            exercise.lesson, exercise.entry = name, entry

    def exercise(self, id: str) -> Exercise:
        """An exercise, to answer in code with `.check(answer)`."""
        code = own_numbers.code_of(self.entry.course) if self.entry else ""
        return self._as_given(self._pick(self.exercises, id, "exercise"), code)

    def recorded(self, id: str) -> Exercise | None:
        """The exercise or quiz question that a record means. After @ is the student's code."""
        id, _, code = id.partition("@")
        found = self.exercises.get(id) or self.questions.get(id)
        return found and self._as_given(found, code[:12])

    def _as_given(self, exercise: Exercise, code: str) -> Exercise:
        if code and (exercise.id, code) not in self._own:
            self._own[exercise.id, code] = exercise.with_numbers(code)
        return self._own[exercise.id, code] if code else exercise

    @cached_property
    def solutions(self) -> dict[str, str]:
        """The code that solves each exercise that the notebook has."""
        return self.entry.solutions if self.entry else dict.fromkeys(self.exercises, "")

    @cached_property
    def titles(self) -> dict[str, str]:
        """The heading of each of those."""
        found = {id: self.entry.wording(id) if self.entry else "" for id in self.solutions}
        return {id: text.partition("\n")[0] or id for id, text in found.items()}

    def counts_as(self, id: str) -> tuple[str, str]:
        """The lesson and exercise whose mark an answer earns: its own, unless it was replaced."""
        old = self.exercises.get(id)
        if not (old and old.replaced_by) or (self.entry and id in self.entry.solutions):
            return self.name, id
        lesson, _, new = old.replaced_by.rpartition("/")
        return lesson or self.name, new

    def answer_box(self, id: str) -> Any:
        """The same exercise, to answer in a form."""
        return self.exercise(id).box()

    @property
    def lab(self) -> Any:
        """What a lab has besides its steps: `.map()`, `.files()` and `.report()`."""
        if (lab := getattr(self.case("keys"), "lab", None)) is None:
            raise InputError(f"Lesson {self.name} is not a lab: its keys.py has no `lab`.")
        return lab

    def figure(self, name: str) -> Picture:
        with styled():
            return self._pick(self.figures, name, "figure")()

    def explore(self, name: str) -> Explorer:
        with styled():
            return self._pick(self.explorers, name, "explorer")()

    def case(self, name: str) -> ModuleType:
        """The lesson's own calculations: the file `name`.py in its support folder."""
        if not (self.entry and (found := support.module(self.entry, name))):
            raise InputError(f"Lesson {self.name} has no {name}.py in its support folder.")
        return found

    def quiz(self) -> Quiz:
        return Quiz(self.name, list(self.questions.values()))

    def _pick(self, items: Mapping[str, T], name: str, kind: str) -> T:
        if name not in items:
            near = get_close_matches(str(name), items, n=1)
            known = ", ".join(items) or "none"
            mend = f"Did you mean {near[0]!r}?" if near else f"It has: {known}."
            raise InputError(f"Lesson {self.name} has no {kind} {name!r}. {mend}")
        return items[name]

    def __repr__(self) -> str:
        return f"<Lesson {self.name}>"


def lesson(name: str | int, course: str | None = None) -> Lesson:
    """The lesson with this name or number, in the course or workbook that the notebook lies in.

    course:  the id of the course that the notebook was handed out with. Any other is refused.

    >>> lesson(3)
    <Lesson 03_fn_curves>
    """
    python_help.install()
    found = catalogue.current()
    if course not in (None, found.id):
        raise InputError(
            f"This notebook belongs to the course “{course}”, whose keys are not here. Put it back "
            f"in the workbook that you were given, beside the folder {catalogue.IN_WORKBOOK}."
        )
    return of(found.find(name))


def of(entry: catalogue.Entry, pictures: bool = True) -> Lesson:
    """The lesson that is made of what the entry's support folder holds. Marks need no pictures."""
    keys = support.module(entry, "keys")
    return _lesson(entry, keys, support.module(entry, "pictures") if pictures else None)


@lru_cache(256)
def _lesson(entry: catalogue.Entry, keys: ModuleType | None, pictures: ModuleType | None) -> Lesson:
    path, seen = entry.support / "keys.py", set()
    lists = {name: getattr(keys, name, []) for name in ("EXERCISES", "QUESTIONS")}
    for name, items in lists.items():
        if not (isinstance(items, list | tuple) and all(isinstance(x, Exercise) for x in items)):
            place = f"{path}, line {support.line_of(path, rf'^{name}')}"
            raise InputError(
                f"{place}: {name} must be a list, with nothing but Exercise(...) in it."
            )
        for exercise in items:
            if exercise.id in seen:
                raise InputError(
                    f"{path}, line {support.line_of(path, support.quoted(exercise.id))}: Another "
                    f"exercise has the id “{exercise.id}”. Give each its own."
                )
            seen.add(exercise.id)
    shown = getattr(pictures, "FIGURES", {}), getattr(pictures, "EXPLORERS", {})
    return Lesson(entry.name, lists["EXERCISES"], lists["QUESTIONS"], *shown, entry)
