"""The tables that Moodle and Canvas import, and what their own lists of a class add to ours."""

import re
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from riskcity.course.grading.classroom import Submission
from riskcity.errors import InputError
from riskcity.files.cells import read_rows
from riskcity.files.numerals import readings

# Moodle's grading worksheet needs these three, and Canvas's gradebook these five before any marks.
MOODLE = ["Identifier", "Grade", "Last modified (grade)"]
CANVAS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
Roster = dict[str, dict[str, str]]  # each student's row, by their id on the platform


def read_roster(path: Path, submissions: Sequence[Submission]) -> Roster:
    """Moodle's grading worksheet, or Canvas's exported gradebook. It has names and late marks."""
    filled = [row.cells for row in read_rows(path, None, None, None)[0] if row.filled]
    header, *rows = filled or [[]]
    records = [dict(zip(map(str, header), map(str, row), strict=False)) for row in rows]
    platform = "moodle" if set(MOODLE) <= set(header) else "canvas" if "ID" in header else ""
    if not platform:
        raise InputError(
            f"{path} is neither Moodle's grading worksheet, with {', '.join(MOODLE)}, nor Canvas's "
            "gradebook, with Student and ID. Download it with the language set to English."
        )
    key, name = ("Identifier", "Full name") if platform == "moodle" else ("ID", "Student")
    roster = {re.sub(r"\D", "", re.sub(r"\.0$", "", row.get(key, ""))): row for row in records}
    roster[""] = next((row for row in records if "Points Possible" in row.get(name, "")), {})
    listed = [s for s in submissions if s.platform == platform and s.id in roster]
    if not listed:
        raise InputError(f"{path} lists nobody who handed in. Is it of this class and assignment?")
    for student in listed:
        record = roster[student.id]
        full = record.get(name) or student.name
        is_shared = sum(other.get(name) == full for other in records) > 1
        student.name = f"{full} ({student.id})" if is_shared else full
        if re.search(r"(?i)\blate\b", record.get("Status", "")):
            student.uploads = [(file, True) for file, _ in student.uploads]
    return roster


def column(roster: Roster, assignment: str, new: str) -> tuple[str, float | None]:
    """The heading of that assignment in Canvas's gradebook, and its points. Or else a `new` one."""
    if not assignment:
        return new, None
    possible = roster.get("", {})  # the row Points Possible has no id
    known = {re.sub(r" \(\d+\)$", "", h): h for h in possible if re.search(r" \(\d+\)$", h)}
    heading = known.get(assignment, assignment)
    if heading not in known.values():
        raise InputError(
            f"--assignment must name one in the Canvas gradebook that --roster gives. It has: "
            f"{', '.join(known) or 'none'}."
        )
    return heading, min(readings(possible[heading]).values(), default=None)


def tables(
    submissions: Sequence[Submission],
    marks: pd.DataFrame,
    roster: Roster,
    assignment: str,
    worth: float | None,
) -> dict[str, pd.DataFrame]:
    """{a file's name: its table} for each platform that the work came from."""
    total = marks["points_total"].max()
    worth = worth or total
    rows: dict[str, list[dict[str, object]]] = {
        "moodle": [],
        "canvas": [dict.fromkeys(CANVAS, "") | {"Student": "Points Possible", assignment: worth}],
    }
    for student, points in zip(submissions, marks["points"], strict=True):
        known = roster.get(student.id, {})
        if student.platform == "moodle":
            stated = known.get("Maximum Grade", known.get("Maximum grade", ""))
            maximum = min(readings(stated).values(), default=100)
            grade = round(maximum * points / (total or 1), 2)
            row = (f"Participant {student.id}", grade, known.get(MOODLE[2], "").strip("-"))
            rows["moodle"].append(dict(zip(MOODLE, row, strict=True)) | {"Full name": student.name})
        elif student.platform == "canvas":
            grade = points if worth == total else round(worth * points / (total or 1), 2)
            own = {"Student": student.name, "ID": student.id, assignment: grade}
            rows["canvas"].append({name: known.get(name, "") for name in CANVAS} | own)
    used = {student.platform for student in submissions}
    return {f"{name}.csv": pd.DataFrame(found) for name, found in rows.items() if name in used}
