"""The `riskcity` command's arguments. Each subcommand is a function in `commands.py`."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from riskcity.cli import commands
from riskcity.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may not fit the terminal's
        sys.stdout.reconfigure(errors="backslashreplace")  # code page
    parser = _parser()
    options = vars(parser.parse_args(argv))
    run = options.pop("run", parser.print_help)
    try:
        run(**options)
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
    listed = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        added = listed.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(run=getattr(commands, name))
        return added

    start = command("start", "Open your own copy of the lessons. Your work is never overwritten.")
    start.add_argument("folder", nargs="?", metavar="FOLDER", help="default: ./workbook")
    start.add_argument("--no-launch", action="store_true", help="write the lessons, then stop")

    present = command("present", "Show the lessons without code, for a class or for reading.")
    present.add_argument("lesson", nargs="?", metavar="LESSON", help="a number or a name")
    present.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: this computer only)"
    )
    present.add_argument("--slides", action="store_true", help="one screenful at a time")

    handout = command("handout", "Write a lesson as one web page, to print or to send.")
    handout.add_argument("lesson", metavar="LESSON", help="a number or a name")
    handout.add_argument("--answers", action="store_true", help="with solutions and explanations")
    handout.add_argument("--out", type=_path, metavar="F", help="default: the lesson's name")

    book = command("book", "Write the course as a website, without its solutions.")
    book.add_argument(
        "--out", type=_path, required=True, metavar="FOLDER", help="new, empty, or an earlier book"
    )

    for server in (start, present):
        server.add_argument("--port", type=int, metavar="N", help="the first port to try")
        server.add_argument("--no-browser", action="store_true", help="only print the address")

    _assess_options(command("assess", "Compute the losses and the risk curve of your own assets."))

    city = command("city", "Write RiskCity as GeoPackage, GeoTIFF and xlsx.")
    city.add_argument("--out", type=_path, default="city", metavar="FOLDER", help="default: ./city")

    grade = command("grade", "Mark a class's saved work. None of their code is run.")
    add = grade.add_argument
    add(
        "folder",
        type=_path,
        metavar="FOLDER_OR_ZIP",
        help="Moodle's or Canvas's download, or a subfolder or zip per student",
    )
    add("--out", type=_path, default="marks.csv", metavar="F", help="default: marks.csv")
    add("--lessons", nargs="+", default=[], metavar="N", help="such as 1-12 17")
    add("--written", type=_path, metavar="F", help="your marks for written answers")
    add("--roster", type=_path, metavar="F", help="the platform's list of the class")
    add("--assignment", default="", metavar="NAME", help="Canvas's, to scale to")

    for user in (present, grade):
        user.add_argument(
            "--questions", type=_path, metavar="FOLDER", help="your own question bank"
        )

    questions = command("questions", "Check the question bank, copy it, or export it.")
    add = questions.add_argument
    add("folder", nargs="?", type=_path, metavar="FOLDER", help="default: the course's own bank")
    add("--copy", type=_path, metavar="TO", help="copy the files to this folder, for editing")
    add("--out", type=_path, metavar="F", help="export for Moodle, as .xml or .gift")
    add("--seed", default="1", metavar="N", help="another seed exports other numbers")

    new = command("new", "Make a course of your own, to reword, shorten or add to.")
    new.add_argument("folder", type=_path, metavar="FOLDER", help="nothing in it is overwritten")
    new.add_argument("--lessons", nargs="+", default=[], metavar="N", help="such as 1-5,13")

    refresh = command("refresh", "For authors: run the worked notebooks, check and store them.")
    refresh.add_argument(
        "notebooks", nargs="*", type=Path, metavar="NOTEBOOK", help="default: the whole course"
    )

    for user in (start, present, handout, book, grade, questions, refresh):
        user.add_argument("--course", type=_path, metavar="FOLDER", help="a course of your own")
    return parser


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _assess_options(assess: argparse.ArgumentParser) -> None:
    add = assess.add_argument
    add("--assets", required=True, metavar="F", help="a table, or a layer of any shapes")
    add(
        "--hazard",
        required=True,
        nargs="+",
        action="extend",
        metavar="[T=]F",
        help="a map for each return period T, or one file with bands named like rp10. "
        "Tiles go between commas, and a variable or column after a colon",
    )
    add("--curves", required=True, metavar="F", help="a table of damage by intensity")
    add("--value", default="value", metavar="COL", help="the assets' column of values")
    add("--curve", default="curve", metavar="COL", help="the assets' column of curve names")
    add("--floor-height", metavar="COL|X", help="the height of the floors above the ground")
    add("--ground", metavar="COL|F", help="the ground's height, if the maps are water levels")
    add("--quantity", metavar="COL", help="a column, length or area: the value is per unit of it")
    add("--out", type=_path, required=True, metavar="FOLDER", help="where the results go")

    add = assess.add_argument_group("when a message asks for one").add_argument
    add("--voids", choices=("fill", "dry"), help="for holes in a flood map, at buildings")
    add("--crs", help="the coordinate system of the assets, such as EPSG:32616")
    add("--hazard-crs", metavar="CRS", help="the coordinate system of the maps")
    add("--hazard-factor", type=float, metavar="X", help="from the maps' unit to the curves'")
    add("--nodata", type=float, metavar="X", help="a number in the maps that stands for no data")
    add("--layer", metavar="NAME", help="the layer or sheet that holds the assets")
    add("--decimal", metavar="MARK", help="the decimal mark of the tables")
    add("--encoding", metavar="NAME", help="the encoding of the tables, such as cp1250")
