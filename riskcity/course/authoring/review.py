"""Finding the faults of a course before a class does. Its keys are loaded, but no notebook runs."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from riskcity.course import catalogue, course_file, support
from riskcity.course.bank.reading import read_bank
from riskcity.course.catalogue import FILES, Course, Entry, Page
from riskcity.course.checking import Exercise, Function, Open
from riskcity.course.checking.lesson import Lesson, of
from riskcity.course.checking.progress import DONE
from riskcity.course.checking.records import Saved
from riskcity.course.checking.verdict import State
from riskcity.course.editions import exhibits, notebooks, signposts
from riskcity.course.editions.slides import slides
from riskcity.course.solutions import LESSON, SOLUTION, exercise_id, without_solution
from riskcity.errors import InputError


def review(course: Course, refreshing: bool = False) -> list[str]:
    """Raise an `InputError` at the first fault. Gives remarks on what may not be meant."""
    pages = (*course.entries, *course.pages)
    remarks = [remark for page in pages for remark in review_page(page)]
    for entry in () if refreshing else course.entries:
        fresh = notebooks.is_refreshed(notebooks.read(entry.path))
        if not fresh or unproven(entry.path.read_bytes(), course, entry):
            remarks.append(
                f"{entry.notebook} or its keys have changed since `riskcity refresh` last passed, "
                "so a right answer may be marked wrong. Run that before you hand the course out."
            )
    with catalogue.using(course):
        read_bank(course.support)
    unlisted = {path.name for path in course.folder.glob("[0-9]*.ipynb")}
    unlisted -= {page.notebook for page in pages}
    return remarks + [
        f"{name} is not listed in {course_file.NAME}, and is left out. List it or move it away."
        for name in sorted(unlisted)
    ]


def review_page(page: Page) -> list[str]:
    notebook = notebooks.read(page.path)
    if isinstance(page, Entry):
        lesson, seen = of(page), set[str]()
        for exercise in (*lesson.exercises.values(), *lesson.questions.values()):
            _try_key(exercise, page)
        for number, cell in enumerate(notebook.cells, start=1):
            if cell.cell_type == "code" and (fault := _fault(cell.source, page, lesson, seen)):
                raise InputError(f"{page.path}, cell {number}: {fault}")
    remarks = [f"{page.notebook}: {remark}" for remark in _for_students(notebook, page)]
    if any(notebooks.REQUEST.search(cell.source) for cell in notebook.cells):
        remarks += [
            f"{page.notebook} asks for “{words}” beside a slide, but no table, list, formula or "
            "code above has those words."
            for _, words, exhibit in exhibits.requests(slides(page).cells)
            if not exhibit
        ]
    titled = [c for c in notebook.cells[:1] if signposts.has_title(c) and not signposts.kind_of(c)]
    if titled and page.title not in titled[0].source:
        remarks.append(
            f"{page.notebook} has a title of its own, and not the one in {course_file.NAME}. "
            "For that one, with its summary and time, delete yours."
        )
    return remarks + [
        f"In {page.notebook} the {kind} cell was changed by hand. It is kept, but does not "
        f"follow {course_file.NAME}. To have it written again, leave only <!-- {kind} --> in it."
        for kind in signposts.write(notebook, page)
    ]


def unproven(content: bytes, course: Course, page: Page | None) -> list[str]:
    """The solutions in a saved notebook that do not pass, judged as a student's would be."""
    saved, passed = Saved(), set()
    saved.read("notebook.ipynb", content)
    why = dict.fromkeys(page.solutions if isinstance(page, Entry) else (), "It is not checked.")
    for lesson, id, answer in saved.answers:
        entry = page if isinstance(page, Entry) else course.find(lesson)
        if exercise := of(entry).exercises.get(id):
            verdict = exercise.judge(answer)
            passed |= {id} if verdict.state in DONE else set()
            told = f"{verdict.state}. {verdict.reply}".strip()
            why[id] = f"It gives {answer}, the key has {exercise.key}, and the reply is “{told}”"
    return [
        f"the solution of exercise “{id}” is not marked Correct. {why[id]}"
        for id in why
        if id not in passed
    ]


def _for_students(notebook: Any, page: Page) -> Iterator[str]:
    """What works for its author, and will not in a workbook."""
    folder, blanks, made = page.course.folder, set[str](), set[str]()
    beside = {path.name for path in folder.iterdir() if path.is_file() and path.suffix != ".ipynb"}
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            names = {unquote(found["file"]) for found in notebooks.LOCAL_FILE.finditer(cell.source)}
            for name in sorted(name for name in names if not name.endswith(".ipynb")):
                in_files = name.removeprefix("./").startswith(f"{FILES}/")
                if not (in_files and (folder / name).is_file()):
                    yield f"Students will not have {name}. It must be in {FILES}/, and be named so."
        elif cell.cell_type == "code":
            quoted = set(re.findall(r"""["'](?:\./)?([^"'\n]+)["']""", cell.source))
            for name in sorted(beside & quoted):
                yield f"Students will not have {name}. Move it into {FILES}/, and open it there."
            given = SOLUTION.sub("", cell.source)
            made |= _names(given, ast.Store)
            if exercise_id(cell.source):
                blanks |= _names(cell.source, ast.Store)
                continue
            for name in sorted(_names(given, ast.Load) & blanks - made):
                yield f"A later cell uses `{name}`, which a student may not have worked out yet."


def _names(code: str, use: type) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(code)))
    except SyntaxError:  # IPython's own commands, or a function whose body was the solution
        return set()
    names = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, use)}
    return names | {node.arg for node in nodes if isinstance(node, ast.arg) and use is ast.Store}


def _try_key(exercise: Exercise, entry: Entry) -> None:
    """A key must be able to take its own answer, to refuse another, and to be shown."""
    key, path = exercise.key, entry.support / "keys.py"
    try:
        exercise.solution_note()
        if not isinstance(key, Open):
            right = key.results if isinstance(key, Function) else key
            if exercise.judge(right.answer).state is not State.CORRECT:
                raise InputError("It does not accept its own answer, or has no right option.")
            exercise.judge(-1.2345e-67)
    except Exception as error:
        place = support.described(error, path, support.line_of(path, support.quoted(exercise.id)))
        raise InputError(f"{place} (in the key of “{exercise.id}”)") from None


def _fault(source: str, entry: Entry, lesson: Lesson, seen: set[str]) -> str:
    """What is wrong with one code cell, if anything."""
    named = LESSON.search(source)
    if named and f"lesson = {named[0]}" in source and not _is(entry, named["name"]):
        return f'{named[0]} asks for another lesson. Write rc.lesson("{entry.name}").'
    blocks = len(SOLUTION.findall(source))
    if blocks != source.upper().count("BEGIN SOLUTION"):
        return "A solution lies between the two lines ### BEGIN SOLUTION and ### END SOLUTION."
    if not (id := exercise_id(source)):
        return ""
    if not (entry.support / "keys.py").is_file():
        return f"The exercise “{id}” needs the file {entry.support / 'keys.py'}, for its key."
    if id not in lesson.exercises:
        return f"EXERCISES in {entry.support / 'keys.py'} has no key with the id “{id}”."
    if id in seen or source.count("lesson.exercise(") > 1:
        return f"The exercise “{id}” needs a cell of its own, and an id that no other cell has."
    seen.add(id)
    if not blocks:
        return (
            f"Students would get the solution of “{id}”. Put it between the two lines "
            "### BEGIN SOLUTION and ### END SOLUTION."
        )
    try:
        without_solution(source)
    except SyntaxError as error:
        return f"Line {error.lineno} of the solution is not Python: {error.msg}."
    return ""


def _is(entry: Entry, name: str) -> bool:
    with suppress(InputError):
        return entry.course.find(name) is entry
    return False
