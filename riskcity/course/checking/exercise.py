"""An exercise: it checks an answer, gives hints one at a time, and shows its solution."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from IPython.display import display

from riskcity.course import catalogue
from riskcity.course.checking import own_numbers, records
from riskcity.course.checking.answers import Plain, is_blank, plain
from riskcity.course.checking.dialogue import Dialogue
from riskcity.course.checking.feedback import Note
from riskcity.course.checking.number_keys import Function, Number, Numbers
from riskcity.course.checking.table_key import TableKey
from riskcity.course.checking.verdict import State, Verdict, not_yet
from riskcity.course.checking.word_keys import Choice, Open, Ordering
from riskcity.course.python_help import silent_trap
from riskcity.course.solutions import EXERCISE
from riskcity.errors import InputError
from riskcity.views.picture import Picture
from riskcity.views.style import styled

Key = Number | Numbers | Function | Choice | Ordering | Open | TableKey


@dataclass(repr=False)
class Exercise:
    """One question with its key.

    hints:      about the idea, from a nudge to nearly the method.
    python:     a last hint, about the code. The presenter edition leaves it out.
    because:    how the answer comes about, shown with the solution and after a right answer.
    question:   the wording, for a quiz question. An exercise is worded in its notebook.
    plot:       draws the values handed in to a `Numbers` key, right or wrong.
    replaced_by:  the id that today's notebook has in its place, or "lesson/id" if it has moved.
                This key stays for older notebooks, and an answer to it counts for that one.
    """

    id: str
    key: Key
    hints: Sequence[str] = ()
    python: str = ""
    because: str = ""
    question: str = ""
    plot: Callable[[list[float]], Picture] | None = None
    replaced_by: str = ""
    lesson: str = field(default="", init=False)
    entry: catalogue.Entry | None = field(default=None, init=False)
    numbers: str = field(default="", init=False)  # the student's code, if the numbers are their own
    remark: str = field(default="", init=False)  # and which those are
    _opened: bool = field(default=False, init=False)
    _hints_given: int = field(default=0, init=False)
    _dialogue: Dialogue = field(default_factory=Dialogue, init=False)

    def __post_init__(self) -> None:
        if not (isinstance(self.id, str) and isinstance(self.key, Key)):
            raise InputError('An exercise is an id and a key: Exercise("my-id", Number(...)).')
        if isinstance(self.hints, str):
            self.hints = [self.hints]

    def with_numbers(self, code: str) -> "Exercise":
        """The exercise as the student with this code gets it."""
        wording = self.entry.wording(self.id) if self.entry and code else ""
        if not (found := own_numbers.varied(self.key, wording, f"{code} {self.id}")):
            return self
        own = copy(self)
        (own.key, own.remark), own.numbers = found, code
        own.because = own.python = ""  # they speak of the lesson's numbers
        return own

    @property
    def is_withheld(self) -> bool:
        return bool(self.entry and not self.entry.course.shows_solutions)

    def check(self, answer: Any = ...) -> None:
        """Say whether `answer` is right and, if not, what probably went wrong. Never raises.

        The answer is stored with the cell's output, so saving the notebook saves your progress.
        """
        value = self._plain(answer)
        note, self._dialogue = self.feedback(value), self.dialogue(value)
        if note.title == State.NOT_YET:
            note = replace(note, text=f"{note.text} {silent_trap()}".strip())
        if self.remark:
            display(Note("Your own number", self.remark))
        display(self._with_prompt(note), metadata=self.stored(value))
        if picture := self.picture(value):
            display(picture)

    def stored(self, answer: Plain) -> dict[str, Any]:
        """The metadata of an output that holds this answer."""
        opened = [self.id] * self._opened
        return records.as_metadata(self.lesson, {self.recorded_id: answer}, opened=opened)

    @property
    def recorded_id(self) -> str:
        return f"{self.id}@{self.numbers}" if self.numbers else self.id

    def step(self, answer: Any = ...) -> None:
        """Answer the smaller question that `check` has asked. It counts for no mark."""
        display(self._with_prompt(self._dialogue.reply(self._plain(answer))))

    def _with_prompt(self, note: Note) -> Note:
        if not self._dialogue.steps:
            return note
        code = "\n".join(self.entry.code if self.entry else [])
        name = next((m["name"] for m in EXERCISE.finditer(code) if m["id"] == self.id), "exercise")
        how = f"Put that in place of the dots in `{name}.step(...)`, and run it in a new cell."
        return replace(note, text=f"{note.text} {how}")

    def dialogue(self, answer: Plain) -> Dialogue:
        """The smaller questions for a wrong answer whose cause is not known."""
        key = self.key.results if isinstance(self.key, Function) else self.key
        if not isinstance(key, Number | Numbers):
            return Dialogue()
        last = "" if key.working.op == "list" else f"The answer is {key.working.formula}."
        return Dialogue(self.judge(answer).steps, last)

    def box(self) -> Any:
        """The same exercise as a form, for those who write no code."""
        from riskcity.course.checking.answer_box import AnswerBox  # which imports this file

        return AnswerBox(self)

    def hint(self) -> None:
        """Show one more hint each time."""
        self._hints_given += 1
        display(self.hint_note(self._hints_given, with_code=True))

    def solution(self) -> None:
        """Show the answer, the reasoning, and code that gets there."""
        if self.is_withheld:
            display(Note("No solution", "Your instructor has kept the solutions back. Try a hint."))
            return
        self._opened = True
        stored = records.as_metadata(self.lesson, {}, opened=[self.id])
        display(self.solution_note(with_code=not self.numbers), metadata=stored)

    def judge(self, answer: Any) -> Verdict:
        """The verdict of `check`, for a program to use. Nothing is shown or stored."""
        value = self._plain(answer)
        if is_blank(value):
            return Verdict(State.NOT_ATTEMPTED)
        try:
            return self.key.judge(value)
        except (ArithmeticError, ValueError):
            return not_yet("This answer cannot be read. Check its size and its form.")

    def _plain(self, answer: Any) -> Plain:
        try:
            if isinstance(self.key, Function) and callable(answer):
                return self.key.try_out(answer)
            return plain(answer)
        except Exception:  # a student may hand in anything at all
            return f"<a {type(answer).__name__}>"

    def feedback(
        self, answer: Plain, if_blank: str = "Put your answer in place of the dots."
    ) -> Note:
        verdict = self.judge(answer)
        if verdict.state is State.NOT_ATTEMPTED:
            return Note(verdict.state, if_blank)
        if isinstance(self.key, Open):
            if self.is_withheld:
                return Note(verdict.state, "Your instructor will read it.")
            return Note(verdict.state, verdict.reply, self.key.points)
        if verdict.state is State.CORRECT:
            result = f"{self.key}." if isinstance(self.key, Number | Function) else ""
            result = f"The answer is {result}" if result and verdict.reply else result
            parts = filter(None, [verdict.reply, result, self.because])
            return Note(verdict.state, " ".join(parts))
        return Note(verdict.state, verdict.reply)

    def picture(self, answer: Plain) -> Picture | None:
        if not (self.plot and isinstance(self.key, Numbers)):
            return None
        values = self.key.values(answer)
        if isinstance(values, Verdict):
            return None
        try:
            with styled():
                return self.plot([meanings[0] for meanings in values])
        except (ArithmeticError, ValueError):  # too wild to draw; the reply is still of use
            return None

    def hint_note(self, count: int, with_code: bool = False) -> Note:
        """The first `count` hints."""
        hints = [*self.hints, self.python] if with_code and self.python else list(self.hints)
        if not hints:
            return Note("Hint", "This question has none.")
        count = min(count, len(hints))
        title = f"Hint {count} of {len(hints)}"
        return Note(title, hints[0]) if count == 1 else Note(title, "", hints[:count])

    def solution_note(self, with_code: bool = False) -> Note:
        if isinstance(self.key, Open):
            return Note("A model answer", f"{self.key} A good answer does this:", self.key.points)
        reasons = self.key.reasons if isinstance(self.key, Choice) else ""
        text = " ".join(filter(None, [f"{self.key}.", reasons, self.because]))
        code = self.entry.solutions.get(self.id, "") if with_code and self.entry else ""
        return Note("Solution", text, code=code)

    def __repr__(self) -> str:
        return f"<Exercise {self.id}: use .check(answer), .hint() or .solution()>"
