"""A worked notebook as a page of the book: what a student sees who has solved nothing yet."""

import ast
import re
from collections.abc import Callable, Iterator
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from riskcity.course.catalogue import Entry, Page
from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.feedback import marked_up
from riskcity.course.checking.lesson import of
from riskcity.course.editions import notebooks, signposts
from riskcity.course.editions.book import myst
from riskcity.course.editions.book.quiz import quiz_html
from riskcity.course.editions.handout import LIVE_ONLY
from riskcity.course.editions.markup import output_html, text_html
from riskcity.course.labs.report import rubric
from riskcity.course.solutions import SOLUTION, exercise_id, without_solution
from riskcity.views.widgets import RUN_THIS

ONE_CALL = re.compile(r"(lesson|lab)\.\w+\([^()]*\)|rc\.(self_test|upload_form|progress)\([^()]*\)")
LIVE = """<p class="rc-live">To {}, <a href="index.html#live">get the workbook</a> and run
<code>{}</code>{}.</p>"""


def cells_of(page: Page, notebook: Any, placed: Callable[[str], str]) -> Iterator[Any]:
    """The cells for myst-nb. `placed` points the links and images of some HTML into the book."""
    solved: set[str] = set()
    for number, cell in enumerate(notebook.cells):
        is_folded = notebooks.FOLDED in cell.metadata.get("tags", [])
        if cell.cell_type == "code":
            is_secret = _rests_on_a_solution(cell.source, solved) or is_folded
            yield from _code(cell, page, is_secret, placed)
        elif cell.cell_type == "markdown" and not is_folded and signposts.kind_of(cell) != "links":
            text = notebooks.with_images(
                notebooks.without_comments(cell.source), page.course.folder
            )
            html = placed(text_html(text, cell.get("attachments")))
            yield new_markdown_cell(myst.from_html(html, top=2 if number else 1))


def _rests_on_a_solution(source: str, solved: set[str]) -> bool:
    """Keeps `solved` up to date: the names whose values a student does not have at first."""
    try:
        statements = ast.parse(TransformerManager().transform_cell(source)).body
    except SyntaxError:
        return True
    rests = bool(exercise_id(source) or SOLUTION.search(source))
    for statement in statements:
        used, made = _names(statement)
        rests = rests or bool(used & solved)
        (solved.update if rests else solved.difference_update)(made)
    return rests


def _names(statement: ast.stmt) -> tuple[set[str], set[str]]:
    """The names that it takes from earlier code, and those that it makes or changes."""
    nodes = list(ast.walk(statement))
    used = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    stored = [ast.unparse(n) for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store)]
    made = {re.split(r"\W", target)[0] for target in stored}  # table["loss"] changes the table
    if isinstance(statement, ast.FunctionDef):
        return used - made - {n.arg for n in nodes if isinstance(n, ast.arg)}, {statement.name}
    if isinstance(statement, ast.AugAssign):
        return used | made, made
    return used - set(stored) if isinstance(statement, ast.For | ast.With) else used, made


def _code(cell: Any, page: Page, is_secret: bool, placed: Callable[[str], str]) -> Iterator[Any]:
    source, outputs, after = without_solution(cell.source, offers=()), cell.outputs, ""
    name = page.number if isinstance(page, Entry) else ""
    where = "" if page.course.is_shipped else " in your workbook’s folder"
    live = LIVE.format("{}", f"riskcity present {name}".strip(), where)
    if isinstance(page, Entry) and (id := exercise_id(source)):
        outputs, after = [], _hints(of(page).exercises[id])
    elif isinstance(page, Entry) and "lesson.quiz()" in source:
        outputs, after = [], quiz_html(of(page), live.format("have these answers checked"))
    elif isinstance(page, Entry) and "lab.report()" in source:
        outputs, after = [], live.format("make your report") + rubric(of(page).lab, answers=False)
    elif LIVE_ONLY.search(source):
        outputs, after = [], live.format("use this part, which needs your own answers or files")
    elif is_secret and outputs:
        outputs, after = [], live.format("see this result, which gives an answer away")
    elif RUN_THIS in str(outputs):
        after = live.format("make this picture move")
    kept = [_output(output, placed) for output in outputs if output.get("name") != "stderr"]
    is_bare = ONE_CALL.fullmatch(source.strip())  # a reader learns nothing from such a line
    if kept or not is_bare:
        tags = ["remove-input"] * bool(is_bare) + ["rc-exercise"] * bool(exercise_id(source))
        yield new_code_cell(source, outputs=kept, metadata={"tags": tags})
    yield new_markdown_cell(myst.raw(after))


def _output(output: Any, placed: Callable[[str], str]) -> Any:
    data = output.get("data", {})
    if text := data.get("text/markdown") or data.get("text/latex"):
        data = {"text/html": text_html(text)} | data
    if not {"text/html", "image/png"} & set(data):
        text = output.get("text") or data.get("text/plain", "")
        return new_output("display_data", {"text/plain": text.rstrip()})
    html = placed((data.get("text/html") or output_html(output)).replace(RUN_THIS, ""))
    return new_output("display_data", {"text/html": myst.boxed(html)})


def _hints(exercise: Exercise) -> str:
    """Each hint is folded inside the one before it."""
    hints, html = [*exercise.hints, *filter(None, [exercise.python])], ""
    for number, hint in reversed(list(enumerate(hints, start=1))):
        summary = f"<summary>Hint {number} of {len(hints)}</summary>"
        html = f'<details class="rc-hint">{summary}<p>{marked_up(hint)}</p>{html}</details>'
    return html
