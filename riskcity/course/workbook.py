"""The student's own folder of lessons, and JupyterLab opened on it."""

import os
import secrets
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from riskcity.course import catalogue, serving
from riskcity.errors import InputError

NEWS_POPUP = "@jupyterlab/apputils-extension:announcements"


def default_folder() -> Path:
    """./workbook, unless we stand in a workbook: nobody wants a second one inside it."""
    welcome = Path(catalogue.entries()[0].path.name)
    if welcome.is_file() and b'"edition": "student"' in welcome.read_bytes():
        return Path()
    return Path("workbook")


def add_missing_lessons(folder: Path) -> list[str]:
    """Write each lesson that `folder` lacks, and return their names. No other file is touched."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for the workbook.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        files = {entry.path: partial(_student_edition, entry) for entry in catalogue.entries()}
        pages = {path: path.read_bytes for path in catalogue.reference_pages()}
        return [
            p.stem for p, content in (files | pages).items() if _create(folder / p.name, content)
        ]
    except OSError as error:
        raise InputError(
            f"The workbook cannot be written in {folder}: {error.strerror}. Name another folder."
        ) from None


def _student_edition(entry: catalogue.Entry) -> bytes:
    from riskcity.course import editions  # takes a second, which every login to a hub would pay

    return editions.as_bytes(editions.student(entry))


def _create(path: Path, make: Callable[[], bytes]) -> bool:
    if os.path.lexists(path):
        return False
    content = make()
    file = path.open("xb")  # refuses to overwrite, even a file that appeared just now
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # half a lesson would be taken for the student's work, and never replaced
        raise
    return True


def lab_settings(folder: Path) -> dict[str, Any]:
    """How JupyterLab shows the workbook in `folder`, whoever starts it: we, a hub or Binder."""
    from jupyter_core.paths import jupyter_runtime_dir

    welcome = f"/lab/tree/{catalogue.entries()[0].path.name}"
    return {
        "ServerApp": {"root_dir": str(folder.resolve()), "default_url": welcome},
        "ContentsManager": {"pre_save_hook": f"{__name__}._before_saving"},
        "LabApp": {
            "default_url": welcome,
            # Nothing that would reach for a network which the laptop may not have.
            "extension_manager": "readonly",
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        },
    } | serving.kernel_settings(Path(jupyter_runtime_dir()))


def open_lab(folder: Path, port: int | None = None, browser: bool = True) -> None:
    """Run JupyterLab on `folder` until it is stopped, starting at the welcome notebook."""
    from jupyterlab.labapp import LabApp  # takes a second, which --no-launch need not wait for

    port = serving.free_port(serving.LOOPBACK, 8888 if port is None else port)
    token = secrets.token_hex(24)
    settings = lab_settings(folder)
    settings["ServerApp"] |= {
        "ip": serving.LOOPBACK,
        "port": port,
        "port_retries": 0,
        "open_browser": False,
        "allow_root": True,  # containers and lab machines often have no other user
        "answer_yes": True,  # one Ctrl+C is enough
        "log_level": "ERROR",
    }
    settings["LabApp"] |= {"open_browser": False, "log_level": "ERROR"}
    settings["IdentityProvider"] = {"token": token}
    page = settings["LabApp"]["default_url"]
    serving.announce_when_ready(serving.LOOPBACK, port, f"{page}?token={token}", browser)
    # As arguments, the settings win over any Jupyter configuration that the user has lying about.
    flags = [f"--{part}.{k}={v}" for part, values in settings.items() for k, v in values.items()]
    with warnings.catch_warnings(record=True):  # Jupyter's remarks to its own extensions
        server = LabApp.initialize_server(argv=flags)
    server.web_app.settings["page_config_hook"] = _without_news
    server.start()


def _without_news(_handler: object, page: dict[str, Any]) -> dict[str, Any]:
    return page | {"disabledExtensions": [*page.get("disabledExtensions", []), NEWS_POPUP]}


def _before_saving(model: dict[str, Any], **_: Any) -> None:
    from riskcity.views.widgets import keep_stills

    if model.get("type") == "notebook" and model.get("content"):
        keep_stills(model["content"])
