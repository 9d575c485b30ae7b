"""The presenter edition cut into slides. The page shows the cells from one mark to the next."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile
from math import ceil
from typing import Any

import nbformat

from riskcity.course.catalogue import Page
from riskcity.course.editions import notebooks
from riskcity.course.editions.exhibits import show_again
from riskcity.course.solutions import exercise_id

NEW_SLIDE = "new-slide"  # the tag of a slide's first cell
# Heights are estimated in lines of text. The page then makes an overfull slide's type smaller.
LINES, LETTERS = 19, 82
LONGEST = 31  # the most that fits in the smallest type
STUB = 4  # so little at a section's end gets no slide of its own
PICTURE, EXPLORER = 11, 19
LIVE = re.compile(r"(lesson|lab|rc)\.(explore|quiz|map|report|self_test|upload_form)\(")


@dataclass
class Piece:
    """A paragraph or a code cell, which is never cut in two."""

    cell: Any
    lines: float
    opens_exercise: bool = False

    @property
    def is_heading(self) -> bool:
        return bool(self.cell.cell_type == "markdown" and self.cell.source.startswith("#"))

    @property
    def is_answer_box(self) -> bool:
        return bool(self.cell.source.startswith("lesson.answer_box"))

    @property
    def leads_in(self) -> bool:
        return self.is_heading or self.cell.source.endswith((":", ","))


def slides(entry: Page) -> Any:
    """The presenter edition, with a tag on the first cell of each slide."""
    notebook = notebooks.presenter(entry)
    notebook.metadata.riskcity.edition = "slides"
    worked = {cell.id: cell for cell in notebooks.read(entry.path).cells}
    pieces = [
        piece for cell in notebook.cells for piece in _pieces(cell, worked.get(cell.id, cell))
    ]
    _mark_exercises(pieces)
    used, done = float("inf"), 0
    for group in _kept_together(pieces):
        lines = sum(piece.lines for piece in group)
        is_stub = _rest_of_section(pieces[done:]) <= STUB and used < LINES
        done += len(group)
        text = group[0].cell.source
        # An exercise may squeeze in beside the table that it needs, and an explanation beside it.
        room = LINES + 5 * (group[0].opens_exercise or is_stub)
        if text.startswith("<details>"):
            used += 1
            continue
        if lines and (text.startswith("## ") or used + lines > room):
            group[0].cell.metadata.tags = [*group[0].cell.metadata.get("tags", []), NEW_SLIDE]
            used = 0
        # What follows an exercise often speaks of its answer.
        used += 2 * LINES if group[-1].is_answer_box else lines
    notebook.cells = [piece.cell for piece in pieces]
    cells = notebook.cells
    starts = [i for i, cell in enumerate(cells) if NEW_SLIDE in cell.metadata.get("tags", [])]
    show_again([cells[a:b] for a, b in pairwise([*starts, len(cells)])])
    return notebook


def _rest_of_section(pieces: list[Piece]) -> float:
    rest = takewhile(lambda piece: not piece.cell.source.startswith("## "), pieces)
    return sum(piece.lines for piece in rest)


def _pieces(cell: Any, worked: Any) -> Iterator[Piece]:
    if cell.cell_type == "code":
        yield Piece(cell, 4 if exercise_id(worked.source) else _output_lines(worked))
    elif cell.source.startswith("<details>") or "```" in cell.source:
        yield Piece(cell, _text_lines(cell.source))
    else:
        for paragraph in re.split(r"\n\n+(?=\S)", cell.source):
            for text in _in_screens(paragraph):
                yield Piece(nbformat.v4.new_markdown_cell(text), _text_lines(text))


def _in_screens(text: str) -> list[str]:
    """A table that is longer than a slide is cut evenly, and each part has the header."""
    lines = text.splitlines()
    if len(lines) <= LINES + 2 or not text.startswith("|"):
        return [text]
    header, rows = lines[:2], lines[2:]
    size = ceil(len(rows) / ceil(len(rows) / LINES))
    return ["\n".join(header + rows[start : start + size]) for start in range(0, len(rows), size)]


def _mark_exercises(pieces: list[Piece]) -> None:
    """An exercise opens at the last small heading above its answer box, in whatever language."""
    heading = None
    for piece in pieces:
        if piece.is_heading:
            heading = piece if piece.cell.source.startswith("###") else None
        elif piece.is_answer_box and heading:
            heading.opens_exercise = True


def _kept_together(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """An exercise stays with its answer box, and a heading or lead-in with what follows it."""
    group: list[Piece] = []
    asking = False
    for piece in pieces:
        group.append(piece)
        asking |= piece.opens_exercise
        asking &= not piece.is_answer_box
        if (piece.lines or len(group) == 1) and not (asking or piece.leads_in):
            yield from _halved(group)
            group = []
    if group:
        yield group


def _halved(group: list[Piece]) -> list[list[Piece]]:
    """An exercise that no slide can hold goes on two. Its box gets the last table, if it can."""
    cuts = [i for i in range(1, len(group) - 1) if not group[i - 1].leads_in]
    if not cuts or sum(piece.lines for piece in group) <= LONGEST:
        return [group]
    tables = [i for i in cuts if group[i].cell.cell_type == "code" and group[i].lines]
    cut = (tables or cuts)[-1]
    return [group[:cut], group[cut:]]


def _text_lines(text: str) -> float:
    if text.startswith(("#", "$$")):
        return 2.5
    visible = re.sub(r"\]\(\S+\)|data:\S+|[*`$]", "", notebooks.without_comments(text))
    rows = re.split(r"\n(?=\n|[-|] |\d\. )", visible)
    return 0.6 + PICTURE * text.count("data:image/") + sum(ceil(len(row) / LETTERS) for row in rows)


def _output_lines(cell: Any) -> float:
    if LIVE.search(cell.source):
        return EXPLORER
    lines = 0.0
    for output in cell.outputs:
        data = output.get("data", {})
        text = output.get("text") or data.get("text/plain", "")
        lines += PICTURE if "image/png" in data else 1.2 * len(text.splitlines()) + 0.5
    return lines
