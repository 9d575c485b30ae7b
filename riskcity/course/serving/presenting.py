"""The presenter edition, served by Voila behind a contents page."""

import json
import os
import tempfile
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import nbformat

from riskcity.course import catalogue
from riskcity.course.editions import notebooks
from riskcity.course.editions.signposts import duration
from riskcity.course.editions.workbook import copy_folder
from riskcity.course.serving import servers

TEMPLATE = Path(__file__).with_name("template")
IDLE_SECONDS = 120  # how long a kernel outlives a tab that went without a word
CROWD = 3  # other visitors, from whom on a page starts its explorers only when they come into view


def present(
    lesson: str | None = None,
    port: int | None = None,
    browser: bool = True,
    host: str = servers.LOOPBACK,
    idle_seconds: int = IDLE_SECONDS,
    as_slides: bool = False,
) -> None:
    """Serve every lesson until stopped, opening at `lesson` or else at the contents."""
    course = catalogue.current()
    first = course.find(lesson).notebook if lesson else None
    port = servers.free_port(host, 8866 if port is None else port)

    from traitlets.config import Config

    scratch_folder = tempfile.TemporaryDirectory(prefix="riskcity-", ignore_cleanup_errors=True)
    with catalogue.using(course), scratch_folder as scratch, _kernels(first) as kernels:
        from voila.app import Voila  # takes a second, which a mistyped name need not wait for

        # Voila runs any notebook below its root, so the root holds the lessons and nothing else.
        root = _write_lessons(course, Path(scratch, "lessons"))
        pages = Pages(course, _install_template(course, Path(scratch, "share")), as_slides)
        settings: dict[str, Any] = {
            "Voila": {
                "root_dir": str(root),
                "ip": host,
                "port": port,
                "port_retries": 0,
                "open_browser": False,
                "log_level": "ERROR",
                "config_file_paths": [],
                "tornado_settings": {"allow_remote_access": host != servers.LOOPBACK},
            },
            "VoilaConfiguration": {
                "template": "riskcity",
                "prelaunch_hook": pages.send_first_half,
                "classic_tree": True,
                "file_allowlist": [f"{catalogue.FILES}/.*"],
                "allow_template_override": "NO",
            },
            # An open tab keeps its kernel, however long the lecture.
            "MappingKernelManager": {
                "cull_idle_timeout": idle_seconds,
                "cull_interval": max(1, idle_seconds // 4),
                "cull_connected": False,
            },
        }
        config = Config(settings | servers.kernel_settings())
        config.merge(Config(kernels))
        servers.announce_when_ready(
            host, port, f"/voila/render/{quote(first)}" if first else "/", browser
        )
        Voila.launch_instance(argv=[], config=config)


@contextmanager
def _kernels(notebook: str | None) -> Iterator[dict[str, Any]]:
    """The settings for starting kernels quickly: as copies of one parent, or else with a spare."""
    from riskcity.course.serving.forked_kernels import CAN_FORK, Parent

    if not CAN_FORK:
        spare = f"{__package__}.spare_kernel.KernelsWithSpare"
        yield {"VoilaConfiguration": {"multi_kernel_manager_class": spare}}
        return
    Parent.current = Parent(notebook)
    try:
        forked = f"{__package__}.forked_kernels.ForkedKernel"
        yield {"MappingKernelManager": {"kernel_manager_class": forked}}
    finally:
        Parent.current.stop()


class Pages:
    """Each page is put together at its first visit, and is then the same for everybody."""

    def __init__(self, course: catalogue.Course, template: Path, as_slides: bool) -> None:
        import jinja2
        from voila.paths import collect_static_paths

        self._pages = {page.notebook: page for page in (*course.entries, *course.pages)}
        self._as_slides, self._arrivals = as_slides, deque([-9.0] * CROWD, CROWD)
        folders = [template, *collect_static_paths(["nbconvert"], "lab")]
        self._jinja = jinja2.Environment(loader=jinja2.FileSystemLoader(folders))
        self._halves = cache(self._make)

    def _make(self, name: str) -> tuple[bytes, str]:
        from riskcity.course.serving.page import halves

        page = self._pages[name]
        made = halves(page, self._as_slides)
        is_cut = self._as_slides and isinstance(page, catalogue.Entry)
        facts = {"page": page, "cells": made.html, "slides": is_cut, "live": made.notebook.cells}
        html = self._jinja.get_template("first_half.html.j2").render(facts)
        live = json.dumps(made.notebook) if made.notebook.cells else ""
        return html.encode(errors="replace"), live

    def send_first_half(self, request: Any, notebook: Any, cwd: str) -> Any:
        """Voila calls this before it starts a kernel, and runs the notebook that it returns."""
        from tornado.web import Finish

        html, live = self._halves(unquote(request.request.path).rpartition("/")[2])
        _ = request.xsrf_token  # sets the cookie without which a closing tab cannot stop its kernel
        request.write(html)
        if not live:
            raise Finish
        request.flush()
        notebook = nbformat.from_dict(json.loads(live))
        in_a_rush = time.monotonic() - self._arrivals[0] < 2
        self._arrivals.append(time.monotonic())
        notebook.metadata.riskcity.crowded = in_a_rush or len(request.kernel_manager) >= CROWD
        return notebook


def _write_lessons(course: catalogue.Course, folder: Path) -> Path:
    """Voila needs a file for each address. `Pages` gives it the cells."""
    folder.mkdir()
    copy_folder(course.folder / catalogue.FILES, folder / catalogue.FILES)
    empty = notebooks.as_bytes(nbformat.v4.new_notebook(metadata=notebooks.KERNEL))
    for page in (*course.entries, *course.pages):
        (folder / page.notebook).write_bytes(empty)
    return folder


def _install_template(course: catalogue.Course, share: Path) -> Path:
    """Put the template where Voila looks, and hand its pages the course's outline."""
    folder = share / "voila" / "templates" / "riskcity"
    copy_folder(TEMPLATE, folder)
    parts = [
        {"title": title, "lessons": [_card(entry) for entry in entries]}
        for title, entries in groupby(course.entries, lambda entry: entry.part)
    ]
    outline = {fact: getattr(course, fact) for fact in ("id", "title", "about", "credit", "words")}
    outline |= {"parts": parts, "pages": [(page.notebook, page.title) for page in course.pages]}
    listing = f"{{% set course = {json.dumps(outline, ensure_ascii=False)} %}}"
    (folder / "course.j2").write_text(listing, encoding="utf-8")
    paths = [str(share), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
    return folder


def _card(entry: catalogue.Entry) -> dict[str, Any]:
    facts = " · ".join(filter(None, [duration(entry.course, entry.minutes), entry.covers]))
    card = {
        fact: getattr(entry, fact) for fact in ("notebook", "name", "number", "title", "summary")
    }
    return card | {"facts": facts[:1].upper() + facts[1:], "exercises": list(entry.solutions)}
