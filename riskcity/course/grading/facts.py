"""Facts about a hand-in, for the instructor. Each has innocent causes, and costs no mark."""

import re
from collections import defaultdict
from collections.abc import Sequence

from riskcity.course.checking.lesson import Lesson
from riskcity.course.checking.records import Saved
from riskcity.course.grading.marks import Student

SHORTEST_CODE = 60  # letters. Anybody might write a shorter solution just as we did
FEWEST_WORDS = 8


def of_one(student: Student, saved: Saved, lessons: Sequence[Lesson]) -> None:
    if saved.worked:
        student.facts.append(f"Has the markings of a worked notebook: {_some(saved.worked)}.")
    else:
        copied = [
            id
            for lesson in lessons
            if lesson.name in saved.code
            for id, code in lesson.solutions.items()
            if len(code) >= SHORTEST_CODE and code in saved.code[lesson.name]
        ]
        if copied:
            student.facts.append(f"Has our solution's code, letter for letter: {_some(copied)}.")
    names = {lesson.name for lesson in lessons}
    student.opened = sorted(id[:60] for lesson, id in saved.opened if lesson in names)
    if student.opened:
        student.facts.append(f"Opened the solution of {_some(student.opened)}.")
    if student.plain_numbers:
        student.facts.append(f"Did not use numbers of their own: {_some(student.plain_numbers)}.")
    student.prints = dict(saved.prints)


def of_class(students: Sequence[Student]) -> None:
    """Tell each student's row with whom it shares a file, or the words of a written answer."""
    owners: dict[object, list[Student]] = defaultdict(list)
    marks = {student.name: _marks(student) for student in students}
    for student in students:
        for mark in marks[student.name]:
            owners[mark].append(student)
    for student in students:
        shared: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for mark, what in marks[student.name].items():
            if others := tuple(other.name for other in owners[mark] if other is not student):
                shared[others].append(what)
        for others, things in shared.items():
            student.facts.append(f"The same as {_some(others)}: {_some(things)}.")


def _marks(student: Student) -> dict[object, str]:
    marks: dict[object, str] = dict(student.prints.items())
    for (_, id), text in student.texts.items():
        if len(words := re.findall(r"\w+", text.casefold())) >= FEWEST_WORDS:
            marks[id, *words] = f"the answer to {id}"
    return marks


def _some(names: Sequence[str], most: int = 4) -> str:
    return ", ".join(names[:most]) + f" and {len(names) - most} more" * (len(names) > most)
