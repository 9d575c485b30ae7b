"""A page for each student. It gives the replies that they had on the screen, and no solutions."""

import re
from collections.abc import Sequence
from html import escape

from riskcity.course.checking.feedback import marked_up
from riskcity.course.checking.lesson import Lesson
from riskcity.course.checking.table_key import CARRIED
from riskcity.course.checking.verdict import State, Verdict
from riskcity.course.grading.classroom import Submission
from riskcity.course.grading.marks import EXERCISE, QUIZ, Student
from riskcity.course.uploads.inbox import safe_name
from riskcity.views.report_parts import headlines_html, list_html, page

UNTRIED = Verdict(State.NOT_ATTEMPTED)


def file_name(submission: Submission) -> str:
    """Moodle gives a file in a zip of feedback to the student whose id is in its name."""
    name = safe_name(re.sub(r"[/\\]", " ", submission.name) + ".html").removesuffix(".html")
    if submission.platform == "moodle":
        return f"{name.replace('_', ' ')}_{submission.id}_assignsubmission_file_feedback.html"
    return f"{name}.html"


def feedback_page(student: Student, lessons: Sequence[Lesson], points: float, total: float) -> str:
    begun = {lesson for _, lesson, _ in student.verdicts}
    begun |= {name.split("/")[0] for name in student.written}
    parts = [headlines_html({"Your points": points, "Out of": total})]
    if student.problems:
        parts.append(f"<h2>What could not be read</h2>{list_html(student.problems[:20])}")
    parts += [_lesson(student, lesson) for lesson in lessons if lesson.name in begun]
    if left := [x.entry.number for x in lessons if x.entry and x.name not in begun]:
        parts.append(f"<p>No answers were found to these lessons: {', '.join(left)}.</p>")
    return page(f"Feedback for {student.name}", "\n".join(parts))


def _lesson(student: Student, lesson: Lesson) -> str:
    rows = ""
    for id, title in lesson.titles.items():
        verdict = student.verdicts.get((EXERCISE, lesson.name, id), UNTRIED)
        state, reply = str(verdict.state), verdict.cause
        if verdict.state is State.NOT_YET:
            reply = reply or "Go back to it, and press Check and then Hint."
            reply = f"{student.remarks.get((EXERCISE, lesson.name, id), '')} {reply}"
        elif verdict.state is State.TAKEN:
            reply = "A step whose result you took earns no mark."
        elif verdict.reply.startswith(CARRIED):
            reply = CARRIED
        if written := student.written.get(f"{lesson.name}/{id}"):
            state = state if written.mark is None else f"{written.mark:g} of {written.out_of:g}"
            reply = written.comment
        rows += f"<li>{escape(title)}: <b>{state}.</b> {marked_up(reply)}</li>"
    if student.count(None, QUIZ, lesson.name):
        right = student.count(State.CORRECT, QUIZ, lesson.name)
        rows += f"<li>Quick quiz: <b>{right} of {len(lesson.questions)}.</b></li>"
    return f"<h2>{escape(lesson.entry.label if lesson.entry else lesson.name)}</h2><ul>{rows}</ul>"
