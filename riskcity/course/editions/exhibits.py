"""A slide can show an earlier table, formula or picture again, at its side.

The author asks for it with a comment, which readers do not see: `<!-- beside: Three houses -->`.
"""

from collections.abc import Iterator
from typing import Any

from riskcity.course.editions.notebooks import FOLDED, REQUEST

BESIDE = "beside"  # in the metadata of a slide's first cell: the ids of the cells to show again
OPENINGS = ("|", "$$", "- ", "1. ", "![")  # of a table, a formula, two kinds of list, an image


def requests(cells: list[Any]) -> Iterator[tuple[Any, str, Any]]:
    """Each cell that asks, its words, and the nearest exhibit above that has them, or None."""
    for number, cell in enumerate(cells):
        for request in REQUEST.findall(cell.source):
            for words in map(str.strip, request.split(";")):
                found = [c for c in cells[:number] if words in c.source and _is_exhibit(c)]
                yield cell, words, found[-1] if found else None


def show_again(slides: list[list[Any]]) -> None:
    """Note on each slide the exhibits that it asks for, unless it has them already."""
    opener = {cell.id: cells[0] for cells in slides for cell in cells}
    for cell, _, exhibit in requests([cell for cells in slides for cell in cells]):
        if exhibit and opener[exhibit.id] is not opener[cell.id]:
            opener[cell.id].metadata.setdefault(BESIDE, []).append(exhibit.id)


def _is_exhibit(cell: Any) -> bool:
    """Nothing that is folded counts, since it gives an answer away."""
    if FOLDED in cell.metadata.get("tags", []) or cell.source.startswith("lesson.answer_box"):
        return False
    return bool(cell.cell_type == "code" or cell.source.startswith(OPENINGS))
