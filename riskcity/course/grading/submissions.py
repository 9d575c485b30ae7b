"""Reading one student's files, in folders and in zip files. Nothing is unpacked onto the disk."""

import io
import lzma
import os
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple
from zipfile import BadZipFile, ZipFile, ZipInfo

from riskcity.course.catalogue import IN_WORKBOOK
from riskcity.course.checking.records import Saved, is_page
from riskcity.errors import InputError

MOST_FILES = 5000  # for one student, of any kind
LARGEST_FILE = 50_000_000  # bytes, unpacked
LARGEST_ANSWERS = 5_000_000
LARGEST_SUBMISSION = 500_000_000  # bytes, unpacked, in the files that are read
DEEPEST_ZIP = 2  # a zip in a zip, as when a course platform packs what a student packed
ZIP_FAULTS = (BadZipFile, EOFError, NotImplementedError, RuntimeError, ValueError, OverflowError)
FAULTS = (OSError, zlib.error, lzma.LZMAError, *ZIP_FAULTS)


class File(NamedTuple):
    name: str
    size: int
    open: Callable[[], IO[bytes]]
    is_packed: bool = False


def read_submission(paths: Sequence[Path | File]) -> Saved:
    """Everything that one student handed in. What cannot be read is noted, and passed over."""
    reader = _Reader()
    try:
        for thing in paths:
            if isinstance(thing, Path) and thing.is_file():
                thing = on_disk(thing, thing)
            for file in _in_folder(thing, reader.saved) if isinstance(thing, Path) else [thing]:
                reader.read(file, depth=0)
    except _TooMuch as limit:
        reader.saved.problems.append(f"There is more than {limit} here. The rest was not read.")
    except OSError as error:
        reader.saved.problems.append(f"A file could not be opened: {error.strerror}.")
    return reader.saved


class _TooMuch(Exception):
    """The limit that a submission has passed."""


class _Reader:
    def __init__(self) -> None:
        self.saved, self.files, self.bytes = Saved(), 0, 0

    def read(self, file: File, depth: int) -> None:
        self.files += 1
        if self.files > MOST_FILES:
            raise _TooMuch(f"{MOST_FILES:,} files")
        try:
            if is_zip(file.name):
                self._read_zip(file, depth)
            elif is_page(file.name) or ".ipynb" in file.name.lower() or may_be_answers(file):
                self.saved.read(file.name, self._content(file))
        except InputError as error:
            self.saved.problems.append(f"{file.name} {error}")
        except FAULTS:
            self.saved.problems.append(f"{file.name} is damaged, locked or cannot be opened.")

    def _read_zip(self, file: File, depth: int) -> None:
        if depth == DEEPEST_ZIP:
            raise InputError("is packed inside too many zip files.")
        if file.size > LARGEST_SUBMISSION:
            raise InputError(f"is larger than {LARGEST_SUBMISSION // 10**6} MB.")
        packed = io.BytesIO(self._content(file)) if file.is_packed else file.open()
        with packed, ZipFile(packed) as archive:
            for member in in_archive(archive, f"{file.name}/"):
                self.read(member, depth + 1)

    def _content(self, file: File) -> bytes:
        if file.size > LARGEST_FILE:
            raise InputError(f"is larger than {LARGEST_FILE // 10**6} MB, and was not read.")
        self.bytes += file.size
        if self.bytes > LARGEST_SUBMISSION:
            raise _TooMuch(f"{LARGEST_SUBMISSION // 10**6} MB")
        with file.open() as opened:
            return opened.read(file.size)


def may_be_answers(file: File) -> bool:
    """Whether it could be the file that the no-code edition gives."""
    return ".json" in file.name.lower() and file.size <= LARGEST_ANSWERS


def in_archive(archive: ZipFile, prefix: str) -> Iterator[File]:
    for member in archive.infolist():
        name = re.sub(r"^(\.?/)+", "", member.filename.replace("\\", "/"))
        if name and not name.endswith("/") and not any(map(is_hidden, name.split("/"))):
            yield File(prefix + name, member.file_size, partial(_open, archive, member), True)


def _open(archive: ZipFile, member: ZipInfo) -> IO[bytes]:
    if member.compress_type not in (0, 8):  # the others unpack without a limit on their size
        raise InputError("is packed in an unusual way. Ask for an ordinary zip file.")
    return archive.open(member)


def _in_folder(folder: Path, saved: Saved) -> Iterator[File]:
    def refused(error: OSError) -> None:
        saved.problems.append(f"{Path(error.filename).name} cannot be opened: {error.strerror}.")

    for parent, folders, names in os.walk(folder, onerror=refused):
        here = Path(parent)
        # A virtual environment has thousands of files, and none of them is the student's.
        folders[:] = [f for f in sorted(folders) if not (is_hidden(f) or f == "site-packages")]
        for path in (here / name for name in sorted(names) if not is_hidden(name)):
            if path.is_file() and not path.is_symlink():  # a link may lead to somebody else's work
                yield on_disk(path, folder)
            elif path.suffix == ".ipynb":
                saved.problems.append(f"{path.name} is a link or not a file, and was not read.")


def on_disk(path: Path, top: Path) -> File:
    name = path.name if path == top else path.relative_to(top).as_posix()
    return File(name, path.stat().st_size, lambda: path.open("rb"))


def is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def is_hidden(name: str) -> bool:
    return name in ("__MACOSX", IN_WORKBOOK) or (name.startswith(".") and name not in (".", ".."))


def find_students(folder: Path) -> tuple[dict[str, list[Path]], list[str]]:
    """A released function: each student's subfolder or zip, and a sentence on each stray file."""
    from riskcity.course.grading.classroom import opened  # which imports this file

    with opened(folder) as (students, strays):
        places = [
            [x if isinstance(x, Path) else folder / x.name for x in s.found] for s in students
        ]
    return {student.name: found for student, found in zip(students, places, strict=True)}, strays
