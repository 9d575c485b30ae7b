"""Reading course.toml. Each fault is reported with its line. docs/own-course.md has the format."""

import re
import tomllib
import warnings
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from riskcity.errors import InputError, InputWarning
from riskcity.files.decoding import decode

NAME = "course.toml"
FORMAT = 1
LESSON_FILE = re.compile(r"(?P<number>[0-9]+)(?P<letter>[a-z]?)_(?P<topic>[\w-]+)\.ipynb")
WORDS = {
    "time": "Time",
    "minutes": "about {} minutes",
    "covers": "Covers",
    "lesson": "Lesson",
    "question": "The question that it answers",
    "next": "Next",
    "start_again": "Back to the start",
    "look_up": "Look up",
    "all_lessons": "all lessons",
}
# The settings of each kind of table. One that is given by its type alone cannot be left out.
SETTINGS: dict[str, dict[str, Any]] = {
    "": {"format": int, "id": str, "title": str, "about": "", "credit": ""}
    | {"solutions": True, "own_numbers": False}
    | {"words": {}, "page": [], "part": list},
    "words": WORDS,
    "page": {"notebook": str, "title": str},
    "part": {"title": "", "lesson": []},
    "part.lesson": {"notebook": str, "title": str, "summary": "", "question": ""}
    | {"minutes": 0, "covers": ""},
}
KINDS = {str: "text in quotes", int: "a whole number", dict: "a [{}] table", list: "[[{}]] tables"}
KINDS[bool] = "true or false, without quotes"


def read(path: Path, content: bytes, files: Collection[str]) -> dict[str, Any]:
    """Every setting, checked and with its default. `files` are the names in the course's folder."""
    try:
        with warnings.catch_warnings(action="error", category=InputWarning):  # a guessed encoding
            text = decode(content, str(path)).replace("\r\n", "\n")
    except (InputWarning, InputError):
        raise InputError(f"{path} is not in UTF-8. Save it again with that encoding.") from None
    try:
        settings = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        fault, _, place = str(error).rpartition(" (at ")
        line = int(found[0]) if (found := re.search(r"\d+", place)) else len(text.splitlines())
        raise InputError(
            f'{path}, line {line}: {fault}. A line is a setting, such as title = "Floods" with '
            "straight quotes, or a heading, such as [[part.lesson]], that starts a new entry."
        ) from None
    reader = _Reader(path, text.split("\n"), files)
    if isinstance(format := settings.get("format"), int) and format > FORMAT:
        raise reader.fault("", 0, "format", "This course is for a newer riskcity. Upgrade it.")
    course = reader.table(settings, "")
    if not re.fullmatch(r"[\w-]+", course["id"]):
        raise reader.fault("", 0, "id", "An id has only letters, digits and hyphens.")
    if "{}" not in course["words"]["minutes"]:
        raise reader.fault("words", 0, "minutes", "Write {} where the number of minutes goes.")
    if not any(part["lesson"] for part in course["part"]):
        raise reader.fault("part", 0, "", "The course has no [[part.lesson]].")
    return course


class _Reader:
    def __init__(self, path: Path, lines: list[str], files: Collection[str]) -> None:
        self.path, self.lines, self.files = path, lines, files
        self.counts = dict.fromkeys(SETTINGS, 0)
        self.taken: dict[str, str] = {}

    def table(self, given: dict[str, Any], kind: str) -> dict[str, Any]:
        index, known, table = self.counts[kind], SETTINGS[kind], {}
        self.counts[kind] += 1
        for key in (key for key in given if key not in known):
            near = get_close_matches(key, known, n=1)
            mend = f"Did you mean {near[0]}?" if near else f"Choose from {', '.join(known)}."
            if key in ("lesson", "notebook"):
                mend = "Each lesson starts with the line [[part.lesson]], below a [[part]]."
            raise self.fault(kind, index, key, f"There is no setting {key} here. {mend}")
        for key, default in known.items():
            value, inner = given.get(key, default), f"{kind}.{key}".strip(".")
            wanted: Any = default if isinstance(default, type) else type(default)
            if isinstance(value, type):
                raise self.fault(kind, index, "", f"The setting {key} is missing.")
            mixed = isinstance(value, list) and not all(isinstance(v, dict) for v in value)
            if type(value) is not wanted or mixed or (wanted is int and value < 0):
                message = f"{key} must be {KINDS[wanted].format(inner)}."
                message += " Is a line [[part]] missing above?" * (inner == "part")
                raise self.fault(kind, index, key, message)
            if key == "notebook" and (message := self._wrong_with(value, kind)):
                raise self.fault(kind, index, key, message)
            if wanted is list:
                value = [self.table(item, inner) for item in value]
            elif wanted is dict:
                value = self.table(value, inner)
            table[key] = " ".join(value.split()) if wanted is str else value
        return table

    def _wrong_with(self, notebook: str, kind: str) -> str:
        claims = [f"name {notebook}"]
        if found := LESSON_FILE.fullmatch(notebook):
            claims = [f"id {int(found['number']):02}{found['letter']}", f"topic {found['topic']}"]
        elif kind != "page" or not re.fullmatch(r"[\w-]+\.ipynb", notebook):
            return "A lesson's notebook is named by its id and topic, like 13b_flood_lab.ipynb."
        for claim in claims:
            if claim in self.taken:
                return f"{self.taken[claim]} has the {claim} already. Give each its own."
            self.taken[claim] = notebook
        if notebook not in self.files:
            near = get_close_matches(notebook, self.files, n=1, cutoff=0.8)
            mend = f"Did you mean {near[0]}?" if near else "Add it, or take this entry out."
            return f"There is no {notebook} in the course's folder. {mend}"
        return ""

    def fault(self, kind: str, index: int, key: str, message: str) -> InputError:
        """An error at `key` in a table, or else at its heading. tomllib itself keeps no lines."""
        heads = [i for i, line in enumerate(self.lines) if _heading(line) == kind]
        start = heads[index] if index < len(heads) else 0
        inside, line = True, start
        for i, text in enumerate(self.lines[start:], start):
            heading = _heading(text)
            inside &= heading in (None, kind)
            setting = inside and text.partition("=")[0].strip() == key
            if key and (setting or f"{heading}.".startswith(f"{kind}.{key}.".lstrip("."))):
                line = i
                break
        return InputError(f"{self.path}, line {line + 1}: {message}")


def _heading(line: str) -> str | None:
    found = re.match(r"\s*\[+\s*([\w.]+)\s*\]", line)
    return found[1] if found else None
