"""The student's and the presenter's editions, both made from the one worked notebook."""

import re
from base64 import b64encode
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from zlib import crc32

import nbformat

from riskcity.course.catalogue import Page, using
from riskcity.course.editions import signposts
from riskcity.course.editions.running import run
from riskcity.course.solutions import LESSON, exercise_id, without_solution
from riskcity.errors import InputError

CODE_ONLY = "code-only"  # the tag of a cell that makes sense only beside the code
FOLDED = "folded"  # the tag of a text or a result that would give an answer away
LOCAL_FILE = re.compile(  # in a link or an image
    r"""(?P<opening>!?\[[^\]]*\]\(|<img [^>]*?src=["'])(?!\w+:|#|/)(?P<file>[^"')#\s]{1,200})"""
)
REQUEST = re.compile(r"\s*<!-- beside: (.*?) -->")  # for the slides: see exhibits.py
STAMP = "refreshed"  # in a worked notebook's metadata: a checksum of the code that last passed
KERNEL: dict[str, Any] = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def read(path: Path) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4)
        if notebook.nbformat_minor < 5:  # its cells have no ids
            notebook.nbformat_minor = 5
            for i, cell in enumerate(notebook.cells):
                cell.id = f"cell-{i}"
        return notebook
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(f"{path} cannot be read as a notebook: {error}") from None


def stamp_of(notebook: Any) -> str:
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code" and cell.source]
    return f"{crc32(ascii(code).encode()):08x}"


def is_refreshed(notebook: Any) -> bool:
    """Whether the stored outputs are those of the code as it stands."""
    stored = any(cell.get("execution_count") for cell in notebook.cells)
    return stored and bool(notebook.metadata.get(STAMP) == stamp_of(notebook))


def with_images(text: str, folder: Path) -> str:
    """Markdown whose images are inside it, so that they show wherever the page goes."""

    def inside(found: re.Match[str]) -> str:
        path = folder / unquote(found["file"])
        kind = guess_type(path.name)[0] or ""
        if not (kind.startswith("image/") and path.is_file()):
            return found[0]
        return f"{found['opening']}data:{kind};base64,{b64encode(path.read_bytes()).decode()}"

    return LOCAL_FILE.sub(lambda found: found[0] if found[0][0] == "[" else inside(found), text)


def worked(page: Page) -> Any:
    """The worked notebook as it fits into the course today, whenever it was last refreshed."""
    notebook, course = read(page.path), page.course
    stamp = {STAMP: notebook.metadata[STAMP]} if STAMP in notebook.metadata else {}
    notebook.metadata = nbformat.from_dict(KERNEL | stamp)  # an author's kernel may have any name
    signposts.write(notebook, page)
    signposts.unlink(notebook, [other.notebook for other in (*course.entries, *course.pages)])
    return notebook


def without_comments(text: str) -> str:
    """Markdown without the notes that only this package reads."""
    return REQUEST.sub("", signposts.MARK.sub("", text))


def with_outputs(page: Page) -> Any:
    """The worked notebook. It is run first if it is new, changed, or a workbook's copy."""
    notebook = worked(page)
    if any(cell.cell_type == "code" for cell in notebook.cells) and not is_refreshed(notebook):
        with using(page.course):
            run(notebook, page.path)
    return notebook


def student(entry: Page) -> Any:
    """The notebook with blanks for its solutions, and no outputs."""
    notebook = _unexecuted(entry, "student")
    offers = ["hint", "solution"] if entry.course.shows_solutions else ["hint"]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = without_solution(cell.source, offers)
            if not entry.course.is_shipped:  # away from its workbook, it must not get our keys
                named = rf'rc.lesson("\g<name>", course="{entry.course.id}")'
                cell.source = LESSON.sub(named, cell.source)
        else:
            cell.source = without_comments(cell.source)
    return notebook


def presenter(entry: Page) -> Any:
    """The notebook with an answer box for each exercise. Voila hides the code that is left."""
    notebook = _unexecuted(entry, "presenter")
    notebook.metadata.title = entry.label
    notebook.cells = [c for c in notebook.cells if CODE_ONLY not in c.metadata.get("tags", [])]
    for cell in notebook.cells:
        if cell.cell_type == "code" and (id := exercise_id(cell.source)):
            cell.source = f'lesson.answer_box("{id}")'
        elif cell.cell_type == "markdown":
            cell.source = with_images(cell.source, entry.course.folder)
    return notebook


def as_bytes(notebook: Any) -> bytes:
    """The notebook's file, the same on every operating system."""
    return f"{nbformat.writes(notebook)}\n".encode()


def _unexecuted(page: Page, edition: str) -> Any:
    notebook = worked(page)
    notebook.metadata.pop(STAMP, None)
    notebook.metadata.riskcity = {"lesson": page.name, "edition": edition}
    if not page.course.is_shipped:
        notebook.metadata.riskcity.course = page.course.id
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
            continue
        cell.source = signposts.MARK.sub("", cell.source)
        if FOLDED in cell.metadata.get("tags", []):
            summary = "<summary><b>Show the explanation</b></summary>"
            cell.source = f"<details>\n{summary}\n\n{cell.source}\n\n</details>"
    return notebook
