"""Answers as they are stored in a notebook's outputs, and read back from saved notebooks.

Format 1 is this entry in the metadata of a cell's output:

    "riskcity": {"format": 1, "lesson": "01_basic_risk", "answers": {"all-type-1": 15800.0}}

It holds what was handed in and never a mark, so a reader judges each value again.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from riskcity.course.answers import Plain, plain
from riskcity.errors import InputError

FORMAT = 1


class Record(NamedTuple):
    lesson: str
    exercise: str
    answer: Plain


def as_metadata(lesson: str, answers: dict[str, Plain]) -> dict[str, Any]:
    return {"riskcity": {"format": FORMAT, "lesson": lesson, "answers": dict(answers)}}


def read_notebook(path: Path) -> list[Record]:
    """The answers in a saved notebook. No code in it is run."""
    try:
        return list(_records(json.loads(path.read_bytes()), path.name))
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
        raise InputError(f"{path.name} is damaged or cannot be opened.") from None
    except RecursionError:
        raise InputError(f"{path.name} is not a notebook.") from None


def _records(notebook: dict[str, Any], name: str) -> Iterator[Record]:
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if entry := output.get("metadata", {}).get("riskcity"):
                if entry["format"] > FORMAT:
                    raise InputError(f"{name} was saved by a newer riskcity. Upgrade to read it.")
                for exercise, answer in entry["answers"].items():
                    yield Record(str(entry["lesson"]), exercise, plain(answer))


def read_folder(folder: Path) -> tuple[list[Record], list[str]]:
    """The answers in all of a folder's notebooks, and a sentence on each that cannot be read."""
    records, problems = [], []
    for path in sorted(folder.glob("*.ipynb")):
        if path.name.startswith("."):  # the shadow files of macOS and of an unfinished save
            continue
        try:
            records += read_notebook(path)
        except InputError as error:
            problems.append(str(error))
    return records, problems
