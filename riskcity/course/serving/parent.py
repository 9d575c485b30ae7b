"""A process that loads the libraries and a lesson's keys once, and copies itself for each visitor.

    python -m riskcity.course.serving.parent ipykernel_launcher

It reads one request a line, and answers each with the id of the new process. A copy (a fork) starts
at once, and shares the parent's memory until it changes some. The parent never serves a visitor, so
no copy holds another's work.
"""

import gc
import json
import os
import runpy
import signal
import sys
from collections import Counter
from contextlib import suppress
from importlib import import_module
from typing import Any

LIBRARIES = ["ipykernel.kernelapp", "riskcity.course.serving.visit"]
# What a lesson with these words in its code would import only once a visitor is waiting.
LATE_IMPORTS = {
    "lesson.lab": ["openpyxl", "riskcity.course.labs.step_box", "riskcity.course.labs.city_files"],
    "upload_form(": ["riskcity.course.uploads.choosing", "riskcity.course.uploads.town_form"],
}
CROWD = 3  # visitors to one lesson, from whom on it pays to work its explorers out beforehand
# A kernel that is stopped in mid-step logs an error, and its history would be a file for all.
QUIET = ["--log-level=CRITICAL", "--HistoryManager.enabled=False"]


def prepare(notebook: str, fully: bool) -> None:
    """Fill the caches that the lesson's keys, explorers and steps would fill in each kernel."""
    from ipywidgets import Widget

    from riskcity.course import catalogue
    from riskcity.course.checking.lesson import of

    with suppress(Exception):  # the kernel will meet the same fault, and can show it
        lesson = of(entry := catalogue.find(notebook))
        code = "\n".join(entry.code)
        for sign, modules in LATE_IMPORTS.items():
            for module in modules if fully and sign in code else []:
                import_module(module)
        for name in (name for name in lesson.explorers if fully and f'"{name}"' in code):
            lesson.explore(name)
        for exercise in lesson.exercises.values() if fully else []:
            getattr(exercise.key, "table", None)
        if fully and "lab.map(" in code:
            lesson.lab.map()._repr_mimebundle_()
            lesson.lab.forget()
    Widget.close_all()
    gc.collect()
    gc.freeze()  # the collector would write to every object, and so unshare it


def serve() -> dict[str, Any] | None:
    """Answer requests until the server goes. This returns a request only in a copy."""
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever a lesson prints is no reply
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    os.environ.setdefault("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    for name in LIBRARIES:
        import_module(name)
    visits: Counter[str] = Counter()
    for line in sys.stdin:
        request: dict[str, Any] = json.loads(line)
        notebook = request["notebook"]
        visits[notebook] += 1 if "argv" in request else CROWD
        if visits[notebook] in (1, CROWD):
            prepare(notebook, fully=visits[notebook] == CROWD)
        if "argv" not in request:  # only word of the lesson that a class is expected at
            continue
        if not (child := os.fork()):
            replies.close()
            return request
        print(child, file=replies, flush=True)
    return None


def become_kernel(request: dict[str, Any], launcher: str) -> None:
    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.chdir(request["cwd"])
    os.environ.update(request["env"])
    watch = f"--IPKernelApp.parent_handle={os.getppid()}"  # so that it ends when its parent does
    # ipywidgets looks for a kernel when it is imported, and there was none then.
    again = "--IPKernelApp.exec_lines=__import__('ipywidgets').register_comm_target()"
    sys.argv = [launcher, *request["argv"], watch, again, *QUIET]
    runpy.run_module(launcher, run_name="__main__", alter_sys=True)


if __name__ == "__main__" and (asked := serve()):
    become_kernel(asked, sys.argv[1])
