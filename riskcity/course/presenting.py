"""The presenter edition, served by Voila behind a contents page."""

import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from riskcity.course import catalogue, editions, serving
from riskcity.course.slides import slides

TEMPLATE = Path(__file__).with_name("template")
IDLE_SECONDS = 120  # how long a kernel outlives the tab that it served


def present(
    lesson: str | None = None,
    port: int | None = None,
    browser: bool = True,
    host: str = serving.LOOPBACK,
    idle_seconds: int = IDLE_SECONDS,
    as_slides: bool = False,
) -> None:
    """Serve every lesson until stopped, opening at `lesson` or else at the contents."""
    page = f"/voila/render/{catalogue.find(lesson).path.name}" if lesson else "/"
    port = serving.free_port(host, 8866 if port is None else port)

    from traitlets.config import Config
    from voila.app import Voila  # takes a second, which a mistyped name need not wait for

    with tempfile.TemporaryDirectory(prefix="riskcity-", ignore_cleanup_errors=True) as scratch:
        # Voila runs any notebook below its root, so the root holds the lessons and nothing else.
        root = _write_lessons(Path(scratch, "lessons"), as_slides)
        _install_template(Path(scratch, "share"))
        settings: dict[str, Any] = {
            "Voila": {
                "root_dir": str(root),
                "ip": host,
                "port": port,
                "port_retries": 0,
                "open_browser": False,
                "log_level": "ERROR",
                "config_file_paths": [],
                "tornado_settings": {"allow_remote_access": host != serving.LOOPBACK},
            },
            "VoilaConfiguration": {
                "template": "riskcity",
                "multi_kernel_manager_class": "riskcity.course.spare_kernel.KernelsWithSpare",
                "classic_tree": True,
                "allow_template_override": "NO",
            },
            # An open tab keeps its kernel, however long the lecture.
            "MappingKernelManager": {
                "cull_idle_timeout": idle_seconds,
                "cull_interval": max(1, idle_seconds // 4),
                "cull_connected": False,
            },
        }
        settings |= serving.kernel_settings()
        serving.announce_when_ready(host, port, page, browser)
        Voila.launch_instance(argv=[], config=Config(settings))


def _write_lessons(folder: Path, as_slides: bool) -> Path:
    folder.mkdir()
    edition = slides if as_slides else editions.presenter
    for entry in catalogue.entries():
        (folder / entry.path.name).write_bytes(editions.as_bytes(edition(entry)))
    for page in catalogue.reference_pages():
        shutil.copyfile(page, folder / page.name)
    return folder


def _install_template(share: Path) -> None:
    """Put the template where Voila looks, and hand its contents page the list of lessons."""
    folder = share / "voila" / "templates" / "riskcity"
    folder.mkdir(parents=True)
    for path in TEMPLATE.iterdir():
        shutil.copyfile(path, folder / path.name)
    lessons = [
        {fact: getattr(entry, fact) for fact in ("name", "number", "title", "summary", "covers")}
        | {"minutes": entry.minutes, "exercises": len(entry.solutions)}
        for entry in catalogue.entries()
    ]
    listing = f"{{% set lessons = {json.dumps(lessons)} %}}"
    (folder / "lessons.j2").write_text(listing, encoding="utf-8")
    paths = [str(share), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
