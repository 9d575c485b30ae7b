"""Judging the stored answers of a class again, and counting them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import pandas as pd

from riskcity.course import catalogue
from riskcity.course.bank.question import Question
from riskcity.course.bank.sitting import recorded_answer
from riskcity.course.checking.answers import leaves
from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.lesson import Lesson
from riskcity.course.checking.number_keys import Number
from riskcity.course.checking.progress import WORST_FIRST
from riskcity.course.checking.records import Saved
from riskcity.course.checking.verdict import State, Verdict
from riskcity.course.checking.word_keys import Open
from riskcity.errors import InputError

EXERCISE, QUIZ, SELF_TEST = "exercise", "quiz", "self-test"
Item = tuple[str, str, str]  # one of those three kinds, a lesson's name, and an id


class Written(NamedTuple):
    """What the instructor gave a written answer."""

    mark: float | None
    out_of: float
    comment: str


@dataclass
class Student:
    """The best verdict on each item that was tried, and what could not be read."""

    name: str
    problems: list[str]
    verdicts: dict[Item, Verdict] = field(default_factory=dict)
    courses: set[str] = field(default_factory=set)
    taken: set[Item] = field(default_factory=set)  # the steps of labs, even if solved later
    texts: dict[tuple[str, str], str] = field(default_factory=dict)  # by lesson and id
    reports: dict[str, bytes] = field(default_factory=dict)
    written: dict[str, Written] = field(default_factory=dict)  # by lesson/id
    # For facts.py:
    facts: list[str] = field(default_factory=list)
    opened: list[str] = field(default_factory=list)
    plain_numbers: list[str] = field(default_factory=list)
    prints: dict[int, str] = field(default_factory=dict)
    is_late: bool = False
    id: str = ""  # on their platform
    remarks: dict[Item, str] = field(default_factory=dict)  # which number was their own

    @property
    def is_unread(self) -> bool:
        return bool(self.problems and not self.verdicts and not self.reports)

    def count(self, state: State | None, kind: str, lesson: str | None = None) -> int:
        """How many items of a kind are in this state. None stands for any."""
        return sum(
            item[0] == kind and lesson in (None, item[1]) and state in (None, verdict.state)
            for item, verdict in self.verdicts.items()
        )

    def note(self, item: Item, verdict: Verdict) -> None:
        known = self.verdicts.get(item, verdict)
        self.taken |= {item} if verdict.state is State.TAKEN else set()
        self.verdicts[item] = max(verdict, known, key=lambda v: WORST_FIRST.index(v.state))


class Marker:
    """Holds the keys of the lessons that count, and of the bank."""

    def __init__(self, lessons: Sequence[Lesson], bank: Mapping[str, Question]) -> None:
        self.lessons, self.bank = {lesson.name: lesson for lesson in lessons}, bank
        self._judged: dict[tuple[str, ...], Verdict] = {}  # many students give the same answer
        self._course = catalogue.current()
        # A key may outlive its exercise, which an instructor has taken out of the notebook.
        self._set = {lesson.name: lesson.solutions for lesson in lessons}
        self._optional = {
            (EXERCISE, lesson.name, id)
            for lesson in lessons
            for id, title in lesson.titles.items()
            if title.endswith("(optional)") and not isinstance(lesson.exercise(id).key, Open)
        }

    def mark(self, name: str, saved: Saved) -> Student:
        strays = [f"{text} Is --course needed?" for text in saved.other_courses(self._course.id)]
        student = Student(name, strays + saved.problems, courses=saved.courses)
        student.reports = saved.reports
        for lesson_name, id, answer in saved.answers:
            if (lesson := self.lessons.get(lesson_name)) and answer is not None:
                if not (exercise := lesson.recorded(id)):
                    student.problems.append(f"{lesson_name} has no exercise “{id[:60]}”.")
                    continue
                kind = QUIZ if id in lesson.questions else EXERCISE
                now_in, id = lesson.counts_as(exercise.id)
                if kind == QUIZ or id in self._set.get(now_in, ()):
                    verdict = self._judge(exercise, answer)
                    if verdict.state is not State.NOT_ATTEMPTED:  # such as boxes that were emptied
                        student.note((kind, now_in, id), verdict)
                        self._note_more(student, exercise, (now_in, id), answer)
        names = {entry.name for entry in self._course.entries}
        for dropped in sorted({r.lesson for r in saved.answers if r.answer is not None} - names):
            student.problems.append(
                f"Answers to {dropped[:60]} do not count: it is not in the course."
            )
        for asked in (asked for sitting in saved.self_tests for asked in sitting["questions"]):
            try:
                self._mark_question(student, asked)
            except InputError as error:
                student.problems.append(f"{error} Is --questions needed? Or --course?")
        if not (saved.answers or saved.self_tests or saved.problems):
            student.problems.append("No answers were found. Were the notebooks run and saved?")
        student.problems = list(dict.fromkeys(student.problems))
        return student

    def _note_more(
        self, student: Student, exercise: Exercise, place: tuple[str, str], answer: Any
    ) -> None:
        student.remarks[EXERCISE, *place] = exercise.remark
        if isinstance(exercise.key, Open) and (text := " ".join(map(str, leaves(answer))).strip()):
            known = student.texts.get(place, "")
            student.texts[place] = known if text in known else f"{known}\n\n{text}".strip()
        elif (
            self._course.own_numbers and exercise.with_numbers("0").numbers and not exercise.numbers
        ):
            student.plain_numbers += [exercise.id] * (exercise.id not in student.plain_numbers)

    def _judge(self, exercise: Exercise, answer: Any) -> Verdict:
        case = (exercise.lesson, exercise.id, exercise.numbers, repr(answer))
        if case not in self._judged:
            self._judged[case] = exercise.judge(answer)
        return self._judged[case]

    def _mark_question(self, student: Student, asked: Any) -> None:
        drawn, answer = recorded_answer(asked, self.bank)
        question, key = drawn.question, drawn.exercise.key
        if question.lesson in self.lessons and not isinstance(key, Open):
            verdict = drawn.exercise.judge(answer)
            if isinstance(key, Number):  # so that one mistake reads the same whatever was drawn
                pairs = zip(key.mistakes, question.mistakes, strict=True)
                general = {filled.reply: written.reply for filled, written in pairs}
                verdict = replace(verdict, cause=general.get(verdict.cause, verdict.cause))
            student.note((SELF_TEST, question.lesson, question.id), verdict)

    def gradebook(self, students: Sequence[Student]) -> pd.DataFrame:
        """A row per student. docs/grading.md explains the columns."""
        given = (pair for student in students for pair in student.written.items())
        marked = {question: found.out_of for question, found in given if found.mark is not None}
        return pd.DataFrame([dict(self._row(s, sum(marked.values()))) for s in students])

    def _row(self, student: Student, written_total: float) -> Iterator[tuple[str, object]]:
        lessons = self.lessons.values()
        keys = (x.exercise(id).key for x in lessons for id in self._set[x.name])
        total = sum(not isinstance(key, Open) for key in keys)
        correct = student.count(State.CORRECT, EXERCISE)
        yield "student", student.name
        yield "correct", correct
        yield "total", total
        yield "percent", round(100 * correct / max(1, total), 1)
        yield "not_yet", student.count(State.NOT_YET, EXERCISE)
        yield "open_answered", student.count(State.NOT_MARKED, EXERCISE)
        yield "quiz_correct", student.count(State.CORRECT, QUIZ)
        yield "quiz_total", sum(len(lesson.questions) for lesson in lessons)
        yield "self_test_correct", student.count(State.CORRECT, SELF_TEST)
        yield "self_test_total", student.count(None, SELF_TEST)
        solved = [item for item, found in student.verdicts.items() if found.state is State.CORRECT]
        by_lesson = Counter(lesson for kind, lesson, _ in solved if kind == EXERCISE)
        for name in self.lessons:
            yield f"lesson_{name.partition('_')[0]}", by_lesson[name]
        yield "steps_taken", len(student.taken)
        written = sum(found.mark or 0 for found in student.written.values())
        yield "written", written
        yield "written_total", written_total
        yield "points", correct - len(self._optional.intersection(solved)) + written
        yield "points_total", total - len(self._optional) + written_total
        yield "late", "yes" * student.is_late
        yield "solutions_opened", len(student.opened)
        yield "facts", " ".join(student.facts[:20])
        yield "problems", " ".join(student.problems[:20])
