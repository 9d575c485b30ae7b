"""Whose files are whose: in a folder or a zip, as an instructor or a platform arranged it."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

from riskcity.course.grading import submissions
from riskcity.course.grading.submissions import FAULTS, File, in_archive, is_hidden, is_zip, on_disk
from riskcity.errors import InputError

MOST_STUDENTS = 2000
MOST_IN_ARCHIVE = 100_000  # files
LARGEST_ARCHIVE = 5_000_000_000  # bytes, unpacked, in the files that are small enough to be read
# A folder, or the start of a file's name: Ana Silva_412_assignsubmission_file_
MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(_.*)?", re.DOTALL)
# silvaana_LATE_412_98765_work-1.ipynb, where the second number is the upload's. 2024_11_ is a date.
CANVAS = re.compile(
    r"(?P<name>\D.*?)_(?P<late>(?i:late)_)?(?!20\d\d_\d\d?_)(?P<id>\d+)_"
    r"(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)"
)
Found = Path | File  # a folder on the disk, or one file


@dataclass
class Submission:
    name: str
    platform: str = ""  # "moodle" or "canvas", which then knows the student by `id`
    id: str = ""
    found: list[Found] = field(default_factory=list)
    uploads: list[tuple[str, bool]] = field(default_factory=list)  # each file's name, and if late

    @property
    def facts(self) -> Iterator[str]:
        if late := [name for name, is_late in self.uploads if is_late]:
            yield f"Late: {len(late)} of {len(self.uploads)} uploads ({', '.join(late[:5])})."
        again = Counter(re.sub(r"(-\d+| ?\(\d+\))+(?=\.\w+$)", "", n) for n, _ in self.uploads)
        for name, count in again.items():
            if count > 1:
                yield f"{name} was uploaded {count} times, and the best of each answer counts."


@contextmanager
def opened(place: Path) -> Iterator[tuple[list[Submission], list[str]]]:
    """The class's submissions, and a sentence on each stray file. Nothing is unpacked."""
    with ExitStack() as stack:
        found = _in_zip(place, stack) if place.is_file() else _in_folder(place, stack)
        students, strays = _by_student(found)
        if not students:
            raise InputError(
                f"{place} has no submissions. Give each student a subfolder or a zip, or name the "
                "zip that Moodle or Canvas gave you."
            )
        if len(students) > MOST_STUDENTS:
            raise InputError(f"{place} has more than {MOST_STUDENTS:,} students. Split it.")
        yield students, strays


def _in_folder(folder: Path, stack: ExitStack) -> list[tuple[str, bool, Found]]:
    """For each thing that was found: the name at its top, and whether that is a folder."""
    try:
        paths = [path for path in sorted(folder.iterdir()) if not is_hidden(path.name)]
        paths = [path for path in paths if path.is_dir() or path.is_file()]
        found = [(p.name, p.is_dir(), p if p.is_dir() else on_disk(p, p)) for p in paths]
    except OSError as error:
        raise InputError(f"{folder} cannot be read as a folder: {error.strerror}.") from None
    zips = [path for path in paths if path.is_file() and is_zip(path.name)]
    if len(zips) == 1 and not any(path.is_dir() for path in paths):  # the download, put in a folder
        with suppress(InputError):
            inside = _in_zip(zips[0], stack)
            if any(MOODLE.fullmatch(top) or CANVAS.fullmatch(top) for top, _, _ in inside):
                return inside
    return found


def _in_zip(path: Path, stack: ExitStack) -> list[tuple[str, bool, Found]]:
    try:
        archive = stack.enter_context(ZipFile(path))
    except FAULTS:
        raise InputError(f"{path} is damaged, or is not a zip. Download it again.") from None
    members = archive.infolist()
    size = sum(m.file_size for m in members if m.file_size <= submissions.LARGEST_FILE)
    if len(members) > MOST_IN_ARCHIVE or size > LARGEST_ARCHIVE:
        raise InputError(
            f"{path} holds {len(members):,} files of {size / 1e6:,.0f} MB, and the limits are "
            f"{MOST_IN_ARCHIVE:,} files and {LARGEST_ARCHIVE / 1e6:,.0f} MB. Mark fewer at a time."
        )
    files = [(PurePosixPath(file.name).parts, file) for file in in_archive(archive, "")]
    tops = {parts[0] for parts, _ in files}
    is_wrapped = len(tops) == 1 and not MOODLE.fullmatch(min(tops)) and all(p[1:] for p, _ in files)
    found: list[tuple[str, bool, Found]] = []
    for parts, file in files:
        top, *within = parts[1:] if is_wrapped else parts
        found.append((top, bool(within), file._replace(name="/".join(within) or top)))
    return found


def _by_student(found: list[tuple[str, bool, Found]]) -> tuple[list[Submission], list[str]]:
    students: dict[str, Submission] = {}
    strays = []
    for top, is_folder, thing in found:
        if not (owner := _owner(top, is_folder, thing)):
            if PurePosixPath(top).suffix.lower() in (".ipynb", ".7z", ".rar", ".gz", ".tar"):
                strays.append(f"{top} was not read: a student is a subfolder or a .zip file.")
            continue
        student = students.setdefault(owner.platform + owner.id or owner.name, owner)
        student.found.append(thing)
        if owner.platform == "canvas" and (upload := CANVAS.fullmatch(top)):
            student.uploads.append((upload["file"] or "text", bool(upload["late"])))
        elif owner.platform:
            paths = thing.iterdir() if isinstance(thing, Path) else [PurePosixPath(thing.name)]
            student.uploads += [(path.name.rpartition("_file_")[2], False) for path in paths]
    namesakes = Counter(student.name for student in students.values())
    for student in students.values():
        student.name += f" ({student.id})" if namesakes[student.name] > 1 and student.id else ""
    return sorted(students.values(), key=lambda student: student.name), strays


def _owner(top: str, is_folder: bool, thing: Found) -> Submission | None:
    if named := MOODLE.fullmatch(top):
        return Submission(named["name"], "moodle", named["id"])
    if not is_folder and (named := CANVAS.fullmatch(top)):
        return Submission(named["name"], "canvas", named["id"])
    if is_folder or is_zip(top):
        return Submission(top if is_folder else top[:-4])
    if isinstance(thing, File) and submissions.may_be_answers(thing):  # from the no-code edition
        with (
            suppress(*FAULTS, InputError, LookupError, TypeError, AttributeError),
            thing.open() as file,
        ):
            work = json.loads(file.read(thing.size))
            return Submission(work["name"].strip()[:100] or top[:-5]) if work["riskcity"] else None
        return Submission(top[:-5]) if "answers" in top else None  # damaged, as marking will say
    return None
