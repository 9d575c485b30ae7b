"""Executing the worked notebooks again, so that only real changes show in a diff."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from riskcity.course import editions, serving
from riskcity.errors import InputError
from riskcity.views.widgets import keep_stills

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def execute(notebook: Any, folder: Path) -> Any:
    """Run every cell in a fresh kernel whose working folder is `folder`."""
    serving.prefer_this_python()
    return NotebookClient(
        notebook,
        kernel_name="python3",
        resources={"metadata": {"path": str(folder)}},
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        timeout=600,
        extra_arguments=["--log-level=ERROR"],
    ).execute()


def refresh(paths: Sequence[Path]) -> Iterator[tuple[Path, bool]]:
    """Execute and store each notebook, and yield whether its file changed."""
    # The welcome page reports on the answers stored in all notebooks, its own included. So it
    # goes last, and once more if that changed it.
    reports = {path: "rc.progress(" in str(_read(path).cells) for path in paths}
    for path in sorted(paths, key=reports.__getitem__):
        changed = _refresh_one(path)
        if changed and reports[path]:
            _refresh_one(path)
        yield path, changed


def _read(path: Path) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(f"{path} cannot be read as a notebook: {error}") from None
    if "riskcity" in notebook.metadata:
        raise InputError(f"{path} is somebody's own copy of a lesson, so it is left as it is.")
    return notebook


def _refresh_one(path: Path) -> bool:
    notebook = _read(path)
    try:
        execute(notebook, path.parent)
    except CellExecutionError as error:
        raise InputError(f"{path} is unchanged, because a cell failed.\n{error}") from None
    notebook.metadata = nbformat.from_dict(METADATA)
    keep_stills(notebook)
    for cell in notebook.cells:
        cell.metadata = {"tags": cell.metadata.tags} if cell.metadata.get("tags") else {}
    content = editions.as_bytes(notebook)
    if content == path.read_bytes():
        return False
    draft = path.with_name(f".{path.name}.new")
    draft.write_bytes(content)
    draft.replace(path)
    return True
