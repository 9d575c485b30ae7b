"""Running a notebook from top to bottom."""

import os
from pathlib import Path
from typing import Any

from riskcity.errors import InputError


def prefer_this_python() -> None:
    """Have "Python 3" mean the Python that riskcity is installed in, not one from years ago."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")


def execute(notebook: Any, folder: Path) -> Any:
    """Run every cell in a fresh kernel whose working folder is `folder`."""
    from nbclient import NotebookClient  # takes a second, which the servers need not wait for

    prefer_this_python()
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


def run(notebook: Any, path: Path) -> None:
    """Fill in the outputs of the notebook that was read from `path`, or say which cell failed."""
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []
    try:
        execute(notebook, path.parent)
    except CellExecutionError as error:
        number, cell = [
            (number, cell)
            for number, cell in enumerate(notebook.cells, start=1)
            if any(output.output_type == "error" for output in cell.get("outputs", []))
        ][-1]
        start = cell.source.strip().splitlines()[0][:60]
        raise InputError(
            f"{path}, cell {number}, which begins “{start}”: {error.ename}: {error.evalue}"
        ) from None
    except (CellTimeoutError, DeadKernelError):
        raise InputError(f"{path}: a cell ran for ten minutes, or stopped its kernel.") from None
