"""Answers as they are stored in a notebook's outputs, and read back from saved files.

Format 2 is this entry in the metadata of a cell's output:

    "riskcity": {"format": 2, "lesson": "01_basic_risk", "answers": {"all-type-1": 15800.0}}

Jupyter sorts the keys of every object that it saves. So labelled values are stored in their order,
as {"pairs": [["b", 4.0], ["a", 1.0]]}. Format 1 differs only in having {"b": 4.0, "a": 1.0}.

The self-test adds "self_tests", a list of what `Sitting.as_record` gives. A downloaded result is
an HTML page that carries the same entry.

"opened" lists the exercises whose solution was shown. An id such as "all-type-1@4711" is that
exercise with the student's own numbers (see own_numbers.py).

The no-code edition keeps one record in the browser, which is also the file to hand in.
Its format 1 is

    {"riskcity": "answers", "format": 1, "course": "riskcity", "name": "…", "code": "4711",
     "lessons": {"01_basic_risk": {"all-type-1": {"answer": "15800", …}}}, "self_tests": […]}

Beside "answer" may stand "numbers" (the code that it was given with), "opened", "draft" (what the
boxes hold, checked or not, as {id: answer}), and what only the page needs: "typed", "checked",
"state" and the time "at". "sitting" is an unfinished self-test.

An entry holds what was handed in and never a mark, so a reader judges each value again.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from riskcity.course.checking.answers import Plain, plain
from riskcity.errors import InputError

FORMAT = 2
BROWSER_FORMAT = 1
# A widget's answers ride on an output of their own, so that storing one does not redraw it.
INVISIBLE = {"text/html": "<div></div>"}
PNG = b"iVBORw0KGgo"  # how every one begins, in base64
IN_HTML = re.compile(rb"""<script[^<>]{0,99}id=["']riskcity-record["'][^<>]{0,99}>([^<]*)""")
FROM_BROWSER = re.compile(rb'"riskcity"\s*:\s*"answers"')
REPORT = re.compile(rb'<meta name="riskcity-report" content="([\w-]{1,100})">')
FEWEST = 3  # answers. With fewer, two notebooks are often the same by chance


class Record(NamedTuple):
    lesson: str
    exercise: str
    answer: Plain


@dataclass
class Saved:
    """What was found in somebody's files, and a sentence on each file that cannot be read."""

    answers: list[Record] = field(default_factory=list)
    self_tests: list[dict[str, Any]] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    courses: set[str] = field(default_factory=set)  # those that the notebooks say they are from

    opened: set[tuple[str, str]] = field(default_factory=set)  # lesson and id of each solution
    worked: list[str] = field(default_factory=list)  # files with the marks of a worked notebook
    prints: dict[int, str] = field(default_factory=dict)  # {a checksum of its work: a file's name}
    reports: dict[str, bytes] = field(default_factory=dict)  # by lab
    code: dict[str, str] = field(default_factory=dict)  # of each lesson's notebooks

    def read(self, name: str, content: bytes) -> None:
        """Add what a notebook or a downloaded file holds. No code in it is run."""
        try:
            if is_page(name):
                self._add(_in_page(content))
                if report := REPORT.search(content[:5000]):
                    self.reports[report[1].decode()] = content
            elif ".ipynb" in name.lower() or ".json" not in name.lower():
                self._add(self._in_notebook(name, content))
            elif FROM_BROWSER.search(content):
                self._add(self._from_browser(name, json.loads(content)))
        except InputError as error:
            self.problems.append(f"{name} {error}")
        except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
            self.problems.append(f"{name} is damaged or cannot be opened.")
        except RecursionError:
            self.problems.append(f"{name} is not a notebook.")

    def other_courses(self, id: str) -> list[str]:
        """A sentence on each course but `id` that the answers were given in."""
        return [
            f"Some notebooks are from the course “{other[:60]}”, but got the keys of “{id}”."
            for other in sorted(self.courses - {id})
        ]

    def _from_browser(self, name: str, work: Any) -> Iterator[dict[str, Any]]:
        if work["format"] > BROWSER_FORMAT:
            raise InputError("was saved by a newer riskcity. Upgrade to read it.")
        self.courses.add(str(work["course"]))
        if work["lessons"]:
            self.prints[hash(json.dumps(work["lessons"], sort_keys=True))] = name
        for lesson, entries in work["lessons"].items():
            answers = {
                f"{id}@{entry.get('numbers', '')}".rstrip("@"): entry.get("answer")
                for id, entry in entries.items()
            }
            opened = [id for id, entry in entries.items() if entry.get("opened")]
            yield {"format": FORMAT, "lesson": lesson, "answers": answers, "opened": opened}
            for entry in entries.values():
                yield {"format": FORMAT, "lesson": lesson, "answers": entry.get("draft", {})}
        yield {"format": FORMAT, "answers": {}, "self_tests": work["self_tests"]}

    def _in_notebook(self, name: str, content: bytes) -> list[dict[str, Any]]:
        notebook = json.loads(_without_pictures(content))
        outputs = (out for cell in notebook["cells"] for out in cell.get("outputs", []))
        entries = [entry for out in outputs if (entry := out.get("metadata", {}).get("riskcity"))]
        if entries and (course := notebook.get("metadata", {}).get("riskcity", {}).get("course")):
            self.courses.add(str(course))
        if b"### BEGIN SOLUTION" in content:  # no student's edition has it
            self.worked.append(name)
        cells = (cell for cell in notebook["cells"] if cell.get("cell_type") == "code")
        code = "\n".join("".join(cell.get("source", "")) for cell in cells)
        for lesson in {str(entry["lesson"]) for entry in entries}:
            self.code[lesson] = self.code.get(lesson, "") + code
        if sum(answer is not None for e in entries for answer in e["answers"].values()) >= FEWEST:
            self.prints[hash((code, repr(entries)))] = name
        return entries

    def _add(self, entries: Iterable[dict[str, Any]]) -> None:
        for entry in entries:
            if entry["format"] > FORMAT:
                raise InputError("was saved by a newer riskcity. Upgrade to read it.")
            for exercise, answer in entry["answers"].items():
                versions = _unsorted(answer) if entry["format"] < 2 else [from_pairs(answer)]
                self.answers += [Record(str(entry["lesson"]), exercise, plain(v)) for v in versions]
            self.opened |= {(str(entry["lesson"]), str(id)) for id in entry.get("opened", [])}
            for sitting in entry.get("self_tests", []):
                if not isinstance(sitting["questions"], list):
                    raise TypeError
                if sitting not in self.self_tests[-100:]:  # the notebook may have been copied
                    self.self_tests.append(sitting)


def _without_pictures(content: bytes) -> bytes:
    """They are nine tenths of a notebook, and finding them is far quicker than parsing them."""
    kept, place = [], 0
    while (start := content.find(PNG, place)) >= 0 and (end := content.find(b'"', start)) >= 0:
        kept.append(content[place:start])
        place = start + len(content[start:end].rstrip(b"\\"))  # the quote may be an escaped one
    return b"".join([*kept, content[place:]])


def as_pairs(answer: Plain) -> Any:
    if isinstance(answer, dict):
        return {"pairs": [[name, as_pairs(value)] for name, value in answer.items()]}
    return list(map(as_pairs, answer)) if isinstance(answer, list) else answer


def from_pairs(stored: Any) -> Any:
    if isinstance(stored, dict):
        return {name: from_pairs(value) for name, value in stored["pairs"]}
    return list(map(from_pairs, stored)) if isinstance(stored, list) else stored


def _unsorted(answer: Any) -> list[Any]:
    """A column of format 1 has lost its order. So it counts in each order that it likely had."""
    if not (isinstance(answer, dict) and len(answer) > 1):
        return [answer]
    if not all(isinstance(value, float | int) for value in answer.values()):
        return [answer]
    by_value = sorted(answer, key=answer.__getitem__)
    by_number = sorted(answer, key=lambda name: (len(name), name))
    others = dict.fromkeys(map(tuple, (by_value, by_value[::-1], by_number)))
    others.pop(tuple(answer), None)  # the stored order comes last
    return [*({name: answer[name] for name in order} for order in others), answer]


def is_page(name: str) -> bool:
    return name.lower().endswith((".html", ".htm"))


def _in_page(content: bytes) -> list[dict[str, Any]]:
    found = IN_HTML.search(content)
    if not found and b"<title>RiskCity self-test" in content[:1000]:
        raise InputError("is a self-test result that has lost its answers.")
    return [json.loads(found[1])] if found else []


def as_metadata(
    lesson: str,
    answers: dict[str, Plain],
    self_tests: Sequence[dict[str, Any]] = (),
    opened: Sequence[str] = (),
) -> dict[str, Any]:
    stored = {id: as_pairs(answer) for id, answer in answers.items()}
    entry = {"format": FORMAT, "lesson": lesson, "answers": stored}
    extras = {"self_tests": list(self_tests), "opened": list(opened)}
    return {"riskcity": entry | {name: items for name, items in extras.items() if items}}


def in_html(lesson: str, self_tests: Sequence[dict[str, Any]]) -> str:
    """The entry as an invisible part of a page."""
    text = json.dumps(as_metadata(lesson, {}, self_tests)["riskcity"]).replace("<", "\\u003c")
    return f'\n<script type="application/json" id="riskcity-record">{text}</script>'


def read_folder(folder: Path, pattern: str = "*.ipynb") -> Saved:
    """What is stored in a folder's notebooks."""
    saved = Saved()
    for path in sorted(folder.glob(pattern)):
        if not path.name.startswith("."):  # the shadow files of macOS and of an unfinished save
            try:
                saved.read(path.name, path.read_bytes())
            except OSError:
                saved.problems.append(f"{path.name} is damaged or cannot be opened.")
    return saved
