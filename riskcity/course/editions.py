"""The student's and the presenter's editions, both made from the one worked notebook."""

from typing import Any

import nbformat

from riskcity.course.catalogue import Entry
from riskcity.course.solutions import exercise_id, without_solution

CODE_ONLY = "code-only"  # the tag of a cell that makes sense only beside the code
FOLDED = "folded"  # the tag of a text or a result that would give an answer away


def student(entry: Entry) -> Any:
    """The notebook with blanks for its solutions, and no outputs."""
    notebook = _unexecuted(entry, "student")
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = without_solution(cell.source)
    return notebook


def presenter(entry: Entry) -> Any:
    """The notebook with an answer box for each exercise. Voila hides the code that is left."""
    notebook = _unexecuted(entry, "presenter")
    notebook.metadata.title = f"{entry.number} · {entry.title}"
    notebook.cells = [c for c in notebook.cells if CODE_ONLY not in c.metadata.get("tags", [])]
    for cell in notebook.cells:
        if cell.cell_type == "code" and (id := exercise_id(cell.source)):
            cell.source = f'lesson.answer_box("{id}")'
    return notebook


def as_bytes(notebook: Any) -> bytes:
    """The notebook's file, the same on every operating system."""
    return f"{nbformat.writes(notebook)}\n".encode()


def _unexecuted(entry: Entry, edition: str) -> Any:
    notebook = nbformat.read(entry.path, as_version=4)
    notebook.metadata.riskcity = {"lesson": entry.name, "edition": edition}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
        elif FOLDED in cell.metadata.get("tags", []):
            summary = "<summary><b>Show the explanation</b></summary>"
            cell.source = f"<details>\n{summary}\n\n{cell.source}\n\n</details>"
    return notebook
