"""A lesson's page in two halves: what can be read at once, and what a kernel brings alive.

The first half is the text with the stored pictures and tables. It has a slot for each answer box,
explorer and form, and the second half is a short notebook that fills the slots.
"""

import re
from dataclasses import dataclass
from html import escape
from typing import Any

import nbformat

from riskcity.course import catalogue
from riskcity.course.catalogue import Entry, Page
from riskcity.course.editions import notebooks
from riskcity.course.editions.exhibits import BESIDE
from riskcity.course.editions.markup import output_html, text_html
from riskcity.course.editions.slides import NEW_SLIDE, slides
from riskcity.course.editions.workbook import files_in

# A cell that is one such call needs nothing from the other cells, so it can wait to be asked for.
ON_REQUEST = re.compile(
    r"(lesson\.(?P<kind>answer_box|explore|quiz)|lab\.(map|files|report)|rc\.(self_test|upload_form))"
    r"""\((["'][^"'\n]*["'])?\)"""
)
RUN_THIS = re.compile(r"<p>(?:(?!<p>).)*?Run this cell.*?</p>", re.DOTALL)
FOLD = '<details class="rc-fold"><summary>{}</summary>{}</details>'


@dataclass(frozen=True)
class Halves:
    html: str
    notebook: Any  # it has no cells if the page needs no kernel


def halves(page: Page, as_slides: bool) -> Halves:
    notebook = slides(page) if as_slides and isinstance(page, Entry) else notebooks.presenter(page)
    worked = notebooks.read(page.path)
    is_fresh = notebooks.is_refreshed(worked)
    stored = {cell.id: cell.get("outputs", []) for cell in worked.cells if is_fresh}
    runs_all = not (is_fresh and _is_as_shipped(page, worked))
    html, code, slots = [], [], {}
    numbers = {cell.id: number for number, cell in enumerate(notebook.cells, start=1)}
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type != "code":
            inner = text_html(cell.source, cell.get("attachments"))
            inner = f'<div class="jp-RenderedHTMLCommon jp-RenderedMarkdown">{inner}</div>'
        elif call := ON_REQUEST.fullmatch(cell.source.strip()):
            slots[cell.id] = call[0]
            inner = _slot(cell.id, call["kind"], stored.get(cell.id, []), page)
        else:
            inner = "".join(map(_shown, stored.get(cell.id, [])))
            if runs_all:
                code.append(cell)
                inner = _with_room(cell.id, inner, "")
        if cell.cell_type == "code" and notebooks.FOLDED in tags:
            inner = FOLD.format("Show the picture (it gives an answer away)", inner)
        beside = " ".join(str(numbers[id]) for id in cell.metadata.get(BESIDE, []))
        opening = f' data-beside="{beside}"' * (NEW_SLIDE in tags)  # a slide's first cell has it
        html.append(f'<div cell-index="{numbers[cell.id]}" class="rc-cell"{opening}>{inner}</div>')
    notebook.cells = [*code, *([_filling(page, slots, runs_all)] if slots else [])]
    return Halves("\n".join(html), notebook)


def _is_as_shipped(page: Page, worked: Any) -> bool:
    """Only then is it sure that the stored outputs are today's, and that no other cell is live."""
    if page.course.is_shipped:
        return True
    twin = next((e for e in catalogue.shipped().entries if e.notebook == page.notebook), None)
    if not (twin and isinstance(page, Entry)):
        return False
    ours, theirs = ([p.read_bytes() for p in files_in(e.support)] for e in (page, twin))
    same_code = notebooks.stamp_of(worked) == notebooks.stamp_of(notebooks.read(twin.path))
    return ours == theirs and same_code


def _shown(output: Any) -> str:
    html = RUN_THIS.sub("", output_html(output))
    return f'<div class="jp-RenderedHTMLCommon jp-OutputArea-output">{html}</div>' if html else ""


def _slot(id: str, kind: str | None, outputs: list[Any], page: Page) -> str:
    """An exercise's stored output is its answer, so its slot stays empty."""
    is_asked = kind in ("answer_box", "quiz")
    still = "" if is_asked else "".join(map(_shown, outputs))
    what = "answer box" if is_asked else "controls"
    still += f'<button class="rc-wait">Loading the {what}…</button>'
    is_light = is_asked and not (isinstance(page, Entry) and (page.support / "report.py").exists())
    return _with_room(id, still, "light" if is_light else "heavy")


def _with_room(id: str, still: str, weight: str) -> str:
    return (
        f'<div class="rc-slot jp-OutputArea" data-slot="{escape(id)}" data-weight="{weight}">'
        f'<div class="rc-still">{still}</div><div class="rc-live"></div></div>'
    )


def _filling(page: Page, slots: dict[str, str], runs_all: bool) -> Any:
    lines = ["from riskcity.course.serving.visit import visit"]
    if not runs_all:
        lines += ["import riskcity as rc", f"lesson = rc.lesson({page.name!r})"]
        lines += ["lab = lesson.lab"] * any(call.startswith("lab.") for call in slots.values())
    calls = ", ".join(f"{id!r}: lambda: {call}" for id, call in slots.items())
    lines.append(f"visit(globals().get('lesson'), {{{calls}}})")
    return nbformat.v4.new_code_cell("\n".join(lines))
