"""Which lessons there are. All of it is read from the worked notebooks, so it cannot drift."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from riskcity.course.solutions import exercise_id, solution_code
from riskcity.errors import InputError
from riskcity.files import bundled

OPENING = re.compile(
    r"# \d\d · (?P<title>.+)\n\n\*(?P<summary>[^*]+)\*\n\n"
    r"\*\*Time:\*\* about (?P<minutes>\d+) minutes · \*\*Covers:\*\* (?P<covers>.+)"
)


@dataclass(frozen=True)
class Entry:
    """A worked notebook, what its first cell says of it, and the code that solves each exercise."""

    path: Path
    title: str
    summary: str
    minutes: int
    covers: str
    solutions: dict[str, str]
    has_quiz: bool

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def number(self) -> str:
        return self.name[:2]

    @property
    def topic(self) -> str:
        return self.name[3:]


@cache
def entries() -> list[Entry]:
    """Every lesson, in order."""
    return [_read(path) for path in sorted(bundled.folder("notebooks").glob("[0-9][0-9]_*.ipynb"))]


def reference_pages() -> list[Path]:
    """The glossary and the formula sheet. They have no code, and are the same in every edition."""
    return sorted(bundled.folder("notebooks").glob("[a-z]*.ipynb"))


def find(name: str | int) -> Entry:
    """The lesson meant by 3, "03", "fn_curves", "03_fn_curves" or the path of its notebook."""
    wanted = Path(str(name)).name.lower().removesuffix(".ipynb").replace("-", "_")
    for entry in entries():
        if wanted in (entry.name, entry.topic, entry.number, str(int(entry.number))):
            return entry
    listed = ", ".join(entry.name for entry in entries())
    raise InputError(f"There is no lesson {name!r}. Choose from {listed}.")


def select(names: Sequence[str]) -> list[Entry]:
    """The lessons meant by names, numbers and ranges.

    >>> [entry.number for entry in select(["1-3", "annual_loss"])]
    ['01', '02', '03', '12']
    """
    chosen = set()
    for name in " ".join(names).replace(",", " ").split():
        ends = name.split("-") if re.fullmatch(r"\d+-\d+", name) else [name]
        numbers = [find(end).number for end in ends]
        chosen |= {e.name for e in entries() if min(numbers) <= e.number <= max(numbers)}
    if not chosen:
        raise InputError("Name at least one lesson, such as 3 or 1-12.")
    return [entry for entry in entries() if entry.name in chosen]


def _read(path: Path) -> Entry:
    sources = ["".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"]]
    opening = OPENING.match(sources[0])
    if not opening:
        raise InputError(f"{path.name} does not open as docs/writing-a-lesson.md describes.")
    solutions = {id: solution_code(source) for source in sources if (id := exercise_id(source))}
    summary = " ".join(opening["summary"].split())
    facts = opening["title"], summary, int(opening["minutes"]), opening["covers"]
    return Entry(path, *facts, solutions, has_quiz="lesson.quiz()" in sources)
