"""Written answers and lab reports: gathered by question to be read, and the marks that they get."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

import pandas as pd

from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.lesson import Lesson
from riskcity.course.checking.word_keys import Open
from riskcity.course.editions.markup import text_html
from riskcity.course.grading.marks import Student, Written
from riskcity.course.labs.report import RUBRIC
from riskcity.course.labs.step import Advice
from riskcity.errors import InputError
from riskcity.files.cells import read_rows
from riskcity.files.numerals import readings
from riskcity.views.report_parts import list_html, page, table_html

COLUMNS = ["question", "student", "answer", "mark", "out_of", "comment", "id"]
REPORT_POINTS = 10  # as in a lab's rubric
LARGEST_REPORT = 3_000_000  # bytes
STYLE = "<style>.answer { white-space: pre-wrap; } iframe { width: 100%; height: 700px; }</style>"


def questions(lessons: Sequence[Lesson]) -> Iterator[Exercise]:
    for lesson in lessons:
        asked = map(lesson.exercises.get, lesson.solutions)
        yield from (found for found in asked if found and isinstance(found.key, Open))


def name_of(question: Exercise) -> str:
    return f"{question.lesson}/{question.id}"


def _report(student: Student, question: Exercise) -> bytes:
    return student.reports.get(question.lesson, b"") if isinstance(question, Advice) else b""


def sheet(students: Sequence[Student], asked: Sequence[Exercise]) -> pd.DataFrame:
    """A row for each written answer, with its mark if it has one, and else room for one."""
    rows = []
    for question in asked:
        name, usual = name_of(question), REPORT_POINTS if isinstance(question, Advice) else 1
        for student in students:
            text = student.texts.get((question.lesson, question.id), "")
            text = text or "(See the report.)" * bool(_report(student, question))
            if text or name in student.written:
                given = student.written.get(name, (None, usual, ""))
                rows.append((name, student.name, text, *given, student.id))
    return pd.DataFrame(rows, columns=COLUMNS)


def unmarked(rows: pd.DataFrame) -> list[str]:
    """A sentence on each answer that gets nothing, because only others' answers were marked."""
    counts = rows.groupby("question")["mark"].transform("count") > 0
    left = rows[counts & rows["mark"].isna()]
    return [f"{x.student}: {x.question} has no mark, and counts as 0." for x in left.itertuples()]


def reading_page(students: Sequence[Student], asked: Sequence[Exercise]) -> str:
    parts = []
    for question in asked:
        answers = "".join(_answer(student, question) for student in students)
        if answers and question.entry and isinstance(question.key, Open):
            heading, _, wording = question.entry.wording(question.id).partition("\n")
            parts.append(
                f"<h2>{escape(question.entry.label)}: {escape(heading)}</h2>"
                f"<p><small>{escape(name_of(question))}</small></p>{text_html(wording)}"
                f"{table_html(RUBRIC) * isinstance(question, Advice)}"
                f"<p>A good answer does this:</p>{list_html(question.key.points)}{answers}"
            )
    body = "\n".join(parts) or "<p>Nobody has handed in a written answer.</p>"
    return page("Written answers", STYLE + body, "Put your marks in written.csv.")


def _answer(student: Student, question: Exercise) -> str:
    text, report = student.texts.get((question.lesson, question.id)), _report(student, question)
    html = f'<p class="answer">{escape(text)}</p>' if text else ""
    if len(report) > LARGEST_REPORT:
        html += "<p>The report is too large to show here.</p>"
    elif report:  # a student's own file, so it may run nothing and fetch nothing
        inner = escape(report.decode(errors="replace"))
        frame = f'<iframe sandbox title="Report" srcdoc="{inner}"></iframe>'
        html += f"<details><summary>Report</summary>{frame}</details>"
    same = [fact for fact in student.facts if f"the answer to {question.id}" in fact]
    return f"<h3>{escape(student.name)}</h3>{html}{list_html(same) * bool(same)}" if html else ""


def read_marks(path: Path, students: Sequence[Student], asked: Sequence[Exercise]) -> None:
    """Give the students the marks and comments in a `sheet` that the instructor has filled in."""
    rows = [row for row in read_rows(path, None, None, None)[0] if row.filled]
    names = [str(cell).lower() for header in rows[:1] for cell in header.cells]
    if missing := [name for name in COLUMNS if name not in [*names, "answer", "id"]]:
        raise InputError(f"{path} has no column {missing[0]!r}. Start from written.csv.")
    by_name = {spelling: s for s in students for spelling in (s.name, f"'{s.name}")}
    by_id = {student.id: student for student in students if student.id}  # a name can be respelt
    scales: dict[str, float] = {}
    for row in rows[1:]:
        cells = {name: row.at(i) for i, name in enumerate(names)}
        place = f"{path}, row {row.line}"
        if cells["mark"] == cells["comment"] == "":
            continue
        question, id = str(cells["question"]), str(cells.get("id", "")).removesuffix(".0")
        student = by_id.get(id) or by_name.get(str(cells["student"]))
        if student is None:
            raise InputError(f"{place}: {cells['student']!r} is not in this class.")
        if question not in map(name_of, asked):
            raise InputError(f"{place}: {question!r} is no written question of these lessons.")
        mark, out_of = _number(cells["mark"], place), _number(cells["out_of"], place)
        if not out_of or not 0 <= (mark or 0) <= out_of:
            raise InputError(f"{place}: the mark must be from 0 to the number under out_of.")
        if scales.setdefault(question, out_of) != out_of or question in student.written:
            raise InputError(f"{place}: give {question} one out_of, and each student one row.")
        student.written[question] = Written(mark, out_of, str(cells["comment"]))


def _number(cell: str | float, place: str) -> float | None:
    if not isinstance(cell, str) or not cell:
        return None if cell == "" else float(cell)
    if len(values := set(readings(cell).values())) != 1:
        raise InputError(f"{place}: {cell!r} is not a mark. Write a number such as 2 or 2.5.")
    return values.pop()
