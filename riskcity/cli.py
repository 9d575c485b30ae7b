"""The `riskcity` command. Each subcommand imports what it needs, so that --help is instant."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from riskcity.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may not fit the terminal's
        sys.stdout.reconfigure(errors="backslashreplace")  # code page
    parser = _parser()
    arguments = parser.parse_args(argv)
    if "run" not in arguments:
        parser.print_help()
        return 0
    try:
        arguments.run(arguments)
    except InputError as error:
        print(f"riskcity: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    # Abbreviated flags would stop working as soon as a similar flag is added.
    parser = argparse.ArgumentParser(
        "riskcity", description="A workbook on disaster risk analysis.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"riskcity {version('riskcity')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    start = command("start", "Open your own copy of the lessons. Your work is never overwritten.")
    start.add_argument("folder", nargs="?", metavar="FOLDER", help="default: ./workbook")
    start.add_argument("--no-launch", action="store_true", help="write the lessons, then stop")
    start.set_defaults(run=_start)

    present = command("present", "Show the lessons without code, for a class or for reading.")
    present.add_argument("lesson", nargs="?", metavar="LESSON", help="a number or a name")
    present.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: this computer only)"
    )
    present.set_defaults(run=_present)

    for server in (start, present):
        server.add_argument("--port", type=int, metavar="N", help="the first port to try")
        server.add_argument("--no-browser", action="store_true", help="only print the address")

    refresh = command("refresh", "For authors: execute the worked notebooks and store the outputs.")
    refresh.add_argument(
        "notebooks", nargs="*", type=Path, metavar="NOTEBOOK", help="default: all in ./notebooks"
    )
    refresh.set_defaults(run=_refresh)
    return parser


def _start(arguments: argparse.Namespace) -> None:
    from riskcity.course import workbook

    folder = Path(arguments.folder).expanduser() if arguments.folder else workbook.default_folder()
    added = workbook.add_missing_lessons(folder)
    print(f"Your workbook is in {folder.resolve()}")
    print(f"Added {', '.join(added)}." if added else "It has every lesson already.", flush=True)
    if not arguments.no_launch:
        workbook.open_lab(folder, arguments.port, browser=not arguments.no_browser)


def _present(arguments: argparse.Namespace) -> None:
    from riskcity.course.presenting import present

    present(arguments.lesson, arguments.port, not arguments.no_browser, arguments.host)


def _refresh(arguments: argparse.Namespace) -> None:
    from riskcity.course.refresh import refresh

    paths = arguments.notebooks or sorted(Path("notebooks").glob("[0-9]*.ipynb"))
    if not paths:
        raise InputError("There are no lessons in ./notebooks. Run this in the project's folder.")
    for path, changed in refresh(paths):
        print(f"{path}: {'updated' if changed else 'unchanged'}", flush=True)
