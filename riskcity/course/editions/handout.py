"""A lesson as one HTML page to print or to send. It needs no kernel, script or other file."""

import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from riskcity.course import catalogue
from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.feedback import marked_up
from riskcity.course.checking.lesson import Lesson, of
from riskcity.course.checking.number_keys import Function, Number, Numbers
from riskcity.course.checking.table_key import TableKey
from riskcity.course.checking.word_keys import Choice, Open, Ordering
from riskcity.course.editions import notebooks, signposts
from riskcity.course.editions.markup import output_html, text_html, words_of
from riskcity.course.editions.notebooks import CODE_ONLY, FOLDED
from riskcity.course.labs.report import rubric
from riskcity.course.labs.step import Step
from riskcity.course.labs.step_box import recipe_html
from riskcity.course.solutions import exercise_id
from riskcity.errors import InputError
from riskcity.files.folders import all_or_nothing
from riskcity.views.report_parts import page

STYLE = """<style>
h2 { font-size: 1.35rem; } h3 { margin-bottom: .3rem; } h2, h3 { break-after: avoid; }
img, table, .rc-note, .answer { break-inside: avoid; }
table { width: auto; margin: .5rem 0 1rem; font-size: .95rem; }
.rc-table { overflow-x: auto; } .rc-table p { margin-bottom: 0; }
math { font-size: 1.1em; } math[display] { margin: .8rem 0; }
blockquote, .printed { margin: 1rem 0; padding: 0 12px; border-left: 4px solid #bbb; }
.printed { font-weight: 600; white-space: pre-wrap; }
.rc-formulas td { text-align: left; overflow-wrap: anywhere; }
.answer p { border-bottom: 1px dotted #66717A; min-height: 1.5rem; margin: .5rem 0; }
ol.options { list-style-type: upper-alpha; }
</style>"""
LIVE_ONLY = re.compile(r"rc\.(self_test|upload_form|progress)\(|lab\.map\([^)]")


def write_handout(name: str, path: Path | None = None, answers: bool = False) -> Path:
    """Write a lesson's handout to a new file, by default in the current folder."""
    entry = catalogue.find(name)
    path = path or Path(f"{entry.name}{'_answers' * answers}.html")
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"A handout is a web page, so --out must end in .html, unlike {path}.")
    with all_or_nothing(path.parent, [path.name]) as draft:
        (draft / path.name).write_text(handout(entry, answers), encoding="utf-8")
    return path


def handout(entry: catalogue.Entry, answers: bool) -> str:
    """The lesson without code, made from the outputs that its worked notebook stores."""
    if entry.course.folder.name == catalogue.IN_WORKBOOK and not entry.course.shows_solutions:
        raise InputError(
            "This workbook has no solutions, which a handout is made from. Ask for one."
        )
    notebook = notebooks.with_outputs(entry)
    cells = [cell for cell in notebook.cells if signposts.kind_of(cell) != "links"]
    title, keys = entry.label, of(entry)
    if signposts.has_title(cells[0]):  # the page sets it at the top, as its author worded it
        first, _, cells[0].source = cells[0].source.partition("\n")
        title = words_of(_html(first, entry)).strip()
    left_out = {CODE_ONLY} if answers else {CODE_ONLY, FOLDED}
    parts = [
        part
        for cell in cells
        if not left_out & set(cell.metadata.get("tags", []))
        for part in _cell(cell, entry, keys, answers)
    ]
    remark = f"To move the sliders and have answers checked: riskcity present {entry.number}"
    remark += "" if entry.course.is_shipped else ", in your workbook's folder"
    return page(title + " (with answers)" * answers, "\n".join([STYLE, *parts]), remark)


def _html(markdown: str, entry: catalogue.Entry) -> str:
    text = notebooks.with_images(notebooks.without_comments(markdown), entry.course.folder)
    return text_html(text, links=False)


def _cell(cell: Any, entry: catalogue.Entry, keys: Lesson, answers: bool) -> Iterator[str]:
    if cell.cell_type == "markdown":
        yield _html(cell.source, entry)
    elif id := exercise_id(cell.source):
        yield on_paper(keys.exercise(id), answers)
    elif "lesson.quiz()" in cell.source:
        for i, question in enumerate(keys.questions.values(), start=1):
            yield f"<p><b>{i}.</b> {marked_up(question.question)}</p>{on_paper(question, answers)}"
    elif "lab.report()" in cell.source:
        yield rubric(keys.lab, answers)
    elif LIVE_ONLY.search(cell.source):
        yield "<p><i>This part works only on a computer.</i></p>"
    else:
        yield from map(_output, cell.outputs)


def _output(output: Any) -> str:
    moves = "On a computer, this picture moves."
    return output_html(output).replace("Run this cell to get the controls.", moves)


def on_paper(exercise: Exercise, answers: bool) -> str:
    """What there is to choose from, and then the solution or lines to write on."""
    offered, blanks = "", ["Answer:"]
    match key := exercise.key:
        case Choice():
            items = "".join(f"<li>{marked_up(o.text)}</li>" for o in key.options.values())
            offered = f'<ol class="options">{items}</ol>'
        case Ordering():
            offered = f"<p>To put in order: {escape('; '.join(sorted(key.answer)))}.</p>"
        case Number() | Numbers():
            unit = f" ({key.unit})" if key.unit else ""
            blanks = [f"{p}{unit}:" for p in getattr(key, "prompts", ["Answer"])]
        case Function():
            blanks = [f"{case}:" for case in key.cases]
        case TableKey() if isinstance(exercise, Step):
            offered = recipe_html(exercise, folded=False)
            if exercise.recipe and exercise.recipe.secret and not answers:
                offered = ""
            blanks = [f"{name}:" for name in key.totals().index]
        case Open():
            blanks = [""] * 4
    if answers:
        return offered + exercise.solution_note().html
    return f'{offered}<div class="answer">{"".join(f"<p>{escape(b)}</p>" for b in blanks)}</div>'
