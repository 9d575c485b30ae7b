"""`riskcity book`: gathering the pages, running Sphinx, and putting the site in its folder."""

import json
import re
import subprocess
import sys
from base64 import b64decode
from functools import partial
from hashlib import sha256
from html import escape, unescape
from importlib.util import find_spec
from itertools import groupby
from mimetypes import guess_extension
from pathlib import Path
from urllib.parse import unquote

from nbformat.v4 import new_markdown_cell, new_notebook

from riskcity.course import catalogue
from riskcity.course.catalogue import Course, Page
from riskcity.course.editions import notebooks, signposts
from riskcity.course.editions.book import myst
from riskcity.course.editions.book.pages import cells_of
from riskcity.course.editions.book.reference import reference
from riskcity.course.editions.markup import text_html
from riskcity.course.editions.workbook import files_in
from riskcity.errors import InputError
from riskcity.files.decoding import decode
from riskcity.files.folders import check_free, scratch_folder

RECORD = ".riskcity-book"  # lists the files that we wrote, which alone the next book may replace
OURS = ("index", "search", "genindex", "errata", "package")
LINK = re.compile(r'<a href="(?![\w+]+:|#|//)(?:\./)?([^"#]*)(#[^"]*)?"[^>]*>(.*?)</a>', re.DOTALL)
INSIDE = re.compile(r'(?<=src=")data:(image/[\w+]+);base64,([^"]+)')
REMOTE = re.compile(r"""<(?:img|iframe)\s[^>]*?src=["']((?:https?:)?//[^"']+)[^>]*>""")
LIVE = """<h2 id="live">Doing the exercises</h2>
<p>This book is for reading. It has the exercises and their hints, but not their solutions, nor
the explanations that would give those away. To have your answers checked and make the pictures
move, install the Python package <code>riskcity</code> as its README says{}. Then run
<code>riskcity start</code> to work in Python, or <code>riskcity present</code> for no code.</p>"""
THEME = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],
}
SETTINGS = {
    "extensions": ["myst_nb", "sphinx.ext.githubpages"],
    "nb_execution_mode": "off",
    "smartquotes": False,
    "html_theme": "sphinx_book_theme",
    "html_context": {"default_mode": "light"},
    "html_copy_source": False,
    "html_use_index": False,
    "html_extra_path": ["../extra"],
    "html_static_path": [str(Path(__file__).with_name("static"))],
    "templates_path": [str(Path(__file__).with_name("templates"))],
    "html_css_files": ["book.css"],
    "html_js_files": ["book.js"],
}


def write_book(course: Course, folder: Path) -> Path:
    """Write the book into a new or empty folder, or over an earlier book. Gives its first page."""
    if not (find_spec("myst_nb") and find_spec("sphinx_book_theme")):
        raise InputError(
            "The book needs the extra named book. Run: pip install myst-nb sphinx-book-theme"
        )
    check_free(folder, [])
    try:
        if folder.exists() and any(folder.iterdir()) and not (folder / RECORD).is_file():
            raise InputError(f"{folder} has files, and is not an earlier book. Name a new folder.")
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        with scratch_folder(nearest.absolute()) as scratch:
            write_sources(course, scratch / "source", scratch / "extra")
            sphinx = [sys.executable, "-P", "-m", "sphinx", "-q", "-d", "trees", "source", "site"]
            done = subprocess.run(sphinx, cwd=scratch, capture_output=True, errors="replace")
            if done.returncode:
                raise InputError(f"Sphinx could not make the book:\n{done.stderr[-2000:]}")
            put(scratch / "site", folder)
    except OSError as error:
        raise InputError(f"The book cannot be written in {folder}: {error.strerror}.") from None
    return folder / "index.html"


def write_sources(course: Course, source: Path, extra: Path) -> None:
    """What Sphinx reads goes in `source`, and the files that it only copies in `extra`."""

    def write(name: str, text: str) -> None:
        (source / name).write_text(text, encoding="utf-8")

    source.mkdir()
    (extra / "_images").mkdir(parents=True)
    placed = partial(_placed, course, extra)
    for page in (*course.entries, *course.pages):
        cells = list(cells_of(page, notebooks.with_outputs(page), placed))
        notebook = new_notebook(cells=cells, metadata=notebooks.KERNEL)
        (source / f"{_name(page)}.ipynb").write_bytes(notebooks.as_bytes(notebook))
    back = list(map(_name, course.pages))
    if (errata := course.folder / catalogue.ERRATA).is_file():
        text = re.sub(r"\A# .*", "", decode(errata.read_bytes(), str(errata)))
        html = placed(text_html(notebooks.with_images(text, course.folder)))
        write("errata.md", myst.heading(1, "Errata") + myst.from_html(html))
        back.append("errata")
    write("package.md", reference())

    contents = new_notebook(cells=[new_markdown_cell("<!-- contents -->")])
    signposts.write(contents, Page(course, "index.ipynb", course.title))
    html = f"<p>{escape(course.about)}</p>"
    html += placed(text_html(signposts.MARK.sub("", contents.cells[1].source)))
    html += LIVE.format("" if course.is_shipped else ", and get the workbook from your instructor")
    front = myst.heading(1, course.title) + myst.from_html(f"{html}<p>{escape(course.credit)}</p>")
    parts = [(k, list(map(_name, v))) for k, v in groupby(course.entries, lambda e: e.part)]
    for title, names in [*parts, (course.words["look_up"], [*back, "package"])]:
        caption = f":caption: {json.dumps(title, ensure_ascii=False)}\n" * bool(title)
        front += myst.fenced("{toctree}", f":hidden:\n{caption}\n" + "\n".join(names))
    write("index.md", front)
    theme = THEME | {"logo": {"text": escape(course.title)}}  # which it would take for HTML
    settings = SETTINGS | {"html_title": course.title, "html_theme_options": theme}
    write("conf.py", "".join(f"{name} = {value!r}\n" for name, value in settings.items()))


def _name(page: Page) -> str:
    return page.name + "_" * (page.name.lower() in OURS)


def _placed(course: Course, extra: Path, html: str) -> str:
    """The HTML with its links led into the book, and the files that it needs put in `extra`."""

    def link(found: re.Match[str]) -> str:
        target = unquote(unescape(found[1]))
        for page in (page for page in (*course.entries, *course.pages) if page.notebook == target):
            return f'<a href="{_name(page)}.html{found[2] or ""}">{found[3]}</a>'
        if course.folder / target not in files_in(course.folder / catalogue.FILES):
            return found[3]  # students do not have it either
        (extra / target).parent.mkdir(parents=True, exist_ok=True)
        (extra / target).write_bytes((course.folder / target).read_bytes())
        return found[0]

    def image(found: re.Match[str]) -> str:
        name = f"_images/{sha256(found[2].encode()).hexdigest()[:16]}{guess_extension(found[1])}"
        (extra / name).write_bytes(b64decode(unquote(found[2])))
        return name

    return REMOTE.sub(r'<a href="\1">\1</a>', INSIDE.sub(image, LINK.sub(link, html)))


def put(site: Path, folder: Path) -> None:
    """What somebody has added to an earlier book, such as .git or CNAME, stays."""
    record = folder / RECORD
    new, present = (
        {path.relative_to(top).as_posix() for path in top.rglob("*") if path.is_file()}
        for top in (site, folder)
    )
    listed = record.read_text("utf-8", "replace") if RECORD in present else ""
    old = present & set(listed.splitlines())
    check_free(folder, sorted(new - old))
    folder.mkdir(parents=True, exist_ok=True)
    record.write_text("\n".join(sorted(new | old)), encoding="utf-8")  # in case we are stopped
    for name in old - new:
        (folder / name).unlink()
    for name in new:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).replace(folder / name)
    record.write_text("\n".join(sorted(new)), encoding="utf-8")
