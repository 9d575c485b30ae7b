"""What each subcommand does. It takes its options by name, and imports only what it needs."""

import gc
import os
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from riskcity.errors import InputError, InputWarning

if TYPE_CHECKING:
    from riskcity.course.catalogue import Course


def start(
    folder: str | None, course: Path | None, no_launch: bool, port: int | None, no_browser: bool
) -> None:
    from riskcity.course import catalogue
    from riskcity.course.editions import workbook
    from riskcity.course.serving.lab import open_lab

    place = Path(folder).expanduser() if folder else workbook.default_folder()
    if catalogue.course_in(place) == place and not course:
        print(f"{place} is a course, so these are its worked notebooks, for editing.", flush=True)
    else:
        named = course or os.environ.get(catalogue.SETTING)
        if not named and workbook.made_from(place):  # a workbook knows its course
            named = catalogue.course_in(place) or catalogue.shipped().folder
        with _course(named) as source, _doubts() as doubts:
            added = workbook.add_missing_lessons(place, source)
        _warn(doubts)
        print(f"Your workbook is in {place.resolve()}")
        print(f"Its course is {'the shipped one' if source.is_shipped else source.id}.")
        print(f"Added {', '.join(added)}." if added else "It has every lesson already.", flush=True)
    if not no_launch:
        open_lab(place, port, browser=not no_browser)


def present(
    course: Path | None, questions: Path | None, no_browser: bool, slides: bool, **options: Any
) -> None:
    from riskcity.course.bank.reading import use_folder
    from riskcity.course.serving import presenting

    with _course(course):
        use_folder(questions)
        presenting.present(browser=not no_browser, as_slides=slides, **options)


def handout(lesson: str, out: Path | None, answers: bool, course: Path | None) -> None:
    from riskcity.course.editions.handout import write_handout

    with _course(course):
        print(f"The handout is {write_handout(lesson, out, answers)}")


def book(out: Path, course: Path | None) -> None:
    from riskcity.course.editions.book.site import write_book

    with _course(course) as source:
        print(f"The book begins at {write_book(source, out)}")


def assess(assets: str, hazard: list[str], curves: str, out: Path, **options: Any) -> None:
    from riskcity import assessment
    from riskcity.files.folders import check_free
    from riskcity.files.hazard_maps import from_words, tiles_named
    from riskcity.views.report import plain_summary

    check_free(out, assessment.FILES)
    options["ground"] = options["ground"] and tiles_named(options["ground"])
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            result = assessment.assess(assets, from_words(hazard), curves, **options)
    except InputError as error:
        raise InputError(_with_flags(str(error), options)) from None
    result.warnings = [_with_flags(message, options) for message in result.warnings]
    _warn(result.warnings)
    result.save(out)
    print(f"{plain_summary(result)}\nThe report is {out / 'report.html'}")


def city(out: Path) -> None:
    from riskcity.course.labs.city_files import write_city

    print(f"{out} now holds {', '.join(write_city(out))}.")


def grade(folder: Path, out: Path, written: Path | None, course: Path | None, **rest: Any) -> None:
    from riskcity.course import catalogue
    from riskcity.course.grading.grade import files_path, grade, report_path

    gc.set_threshold(100_000)  # a class makes millions of small objects, and hardly any cycle
    # Never the course that we happen to stand in: it may be a student's, with their code in it.
    named = course or os.environ.get(catalogue.SETTING) or catalogue.shipped().folder
    with _course(named), _doubts() as doubts:
        marks, problems = grade(folder, out, own_marks=written, **rest)
    _warn([*(re.sub(r"[^.]*encoding=.*", " Save it as CSV UTF-8.", x) for x in doubts), *problems])
    print(f"Students marked: {len(marks)}. The marks are in {out}")
    print(f"The class report is {report_path(out)}")
    print(f"Feedback, written answers and any table to import are in {files_path(out)}")


def questions(
    folder: Path | None, copy: Path | None, out: Path | None, seed: str, course: Path | None
) -> None:
    from riskcity.course.bank import commands, reading

    with _course(course) as source:
        folder = folder or (source.support if course else reading.default_folder())
        bank = reading.read_bank(folder)
        print(commands.describe(bank))
        if copy:
            commands.copy(folder, copy)
            print(f"The copy is in {copy}")
        if out:
            commands.export(bank, out, seed)
            print(f"Exported to {out}")


def new(folder: Path, lessons: list[str]) -> None:
    from riskcity.course.authoring.new import mentions, new_course

    course = new_course(folder, lessons)
    print(f"Your course is in {course.folder}, with {', '.join(e.name for e in course.entries)}.")
    for notebook, numbers in mentions(course).items():
        print(f"The text of {notebook} speaks of lessons that were left out: {', '.join(numbers)}.")
    print("Begin with its course.toml, which says what to do next.")


def refresh(notebooks: list[Path], course: Path | None) -> None:
    from riskcity.course import catalogue
    from riskcity.course.authoring.refresh import refresh

    paths, folder = notebooks, course
    if not folder and len(paths) == 1 and paths[0].is_dir():
        paths, folder = [], paths[0]
    if not (folder or any(path.suffix for path in paths)):
        folder = next((p for p in (Path(), Path("notebooks")) if catalogue.course_in(p) == p), None)
        if not (folder or (paths := paths or sorted(Path("notebooks").glob("[0-9]*.ipynb")))):
            raise InputError("There is no course here or in ./notebooks. Name one with --course.")
    with _course(folder, refreshing=True) as source:
        if folder and catalogue.course_in(folder) != folder:
            raise InputError(f"{folder} is a student's workbook. Refresh the course itself.")
        if folder:
            names = paths or [Path(page.notebook) for page in (*source.entries, *source.pages)]
            paths = [
                folder / (name if (folder / name).is_file() else source.find(str(name)).notebook)
                for name in names
            ]
        for path, changed in refresh(paths):
            print(f"{path}: {'updated' if changed else 'unchanged'}", flush=True)


@contextmanager
def _course(folder: Path | str | None, refreshing: bool = False) -> Iterator["Course"]:
    """Work in the course in `folder`, or else in the current one, once it has no faults."""
    from riskcity.course import catalogue

    with catalogue.using(catalogue.load(Path(folder)) if folder else catalogue.current()) as course:
        # The tests have reviewed the shipped course, and `start` did so with a workbook's copy.
        if not course.is_shipped and course.folder.name != catalogue.IN_WORKBOOK:
            from riskcity.course.authoring.review import review

            _warn(review(course, refreshing))
        yield course


@contextmanager
def _doubts() -> Iterator[list[str]]:
    """A list that holds the block's warnings about the input, once the block has ended."""
    doubts: list[str] = []
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        yield doubts
    doubts += [str(found.message) for found in caught if found.category is InputWarning]


def _warn(remarks: Iterable[str]) -> None:
    for remark in remarks:  # a file's name could hold codes that steer a terminal
        print(f"riskcity: warning: {''.join(filter(str.isprintable, remark))}", file=sys.stderr)


def _with_flags(message: str, options: Iterable[str]) -> str:
    """A message that names the command's options, where it named Python's arguments.

    >>> _with_flags("Give hazard_factor=0.01 or crs=.", ["crs", "hazard_factor"])
    'Give --hazard-factor 0.01 or --crs.'
    """

    def flag(found: re.Match[str]) -> str:
        return "--" + found[1].replace("_", "-") + (" " if found[2] else "")

    return re.sub(rf"(?<= )({'|'.join(options)})=(?=([-\d\"]?))", flag, message)
