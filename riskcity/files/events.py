"""An F-N curve from a user's list of events."""

from typing import Any, Literal

import numpy as np
import pandas as pd

from riskcity.errors import InputError, warn
from riskcity.files.columns import FileColumns, matching, needed_column, only_one
from riskcity.files.dates import WHEN, check_span
from riskcity.files.numerals import is_missing
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import Floats, number
from riskcity.methods.fn_curve import FNCurve

# What each column's name may look like, from the surest sign to the weakest.
DEATHS = [r"^(total_)?(deaths|fatalities|killed|dead)$", r"death|fatalities|fatality|killed|^dead"]
COUNT = (
    r"^((n|no\.?|num|number|count)_(of_)?)?(fatal_)?(events|accidents|disasters|occurrences)$"
    r"|^((event|accident)_)?count$"
)
MAYBE_COUNT = r"freq|^(number|times|f)(_|$)"  # or a serial number, or a rate
EVENT_ID = (
    r"^((event|disaster|dis|incident|accident|flood|storm|glide)_?(id|no\.?|nr|number|code|key)"
    r"|glide|id)$"
)
EVENT_NAME = r"^(event|disaster|storm)(_name)?$"
PLACE = r"district|province|region|municipal|county|country|admin|state|village|commune"


def read_events(
    path: FilePath,
    years: float,
    *,
    fatalities: str | None = None,
    events: str | Literal[False] | None = None,
    skip_gaps: bool = False,
    group_by: str | Literal[False] | None = None,
    **options: Any,
) -> FNCurve:
    """Read a list of fatal events, and give its F-N curve in events a year.

    `years` is the length of the record, quiet years included. The file cannot tell that.

    A row is one event, unless a column counts the events that had its death toll. The columns are
    recognised by name; if that fails, give their headers as `fatalities` and `events`.
    `events=False` makes every row one event. An event without a death toll is an error, or is
    left out with `skip_gaps=True`. Where one disaster has several rows, `group_by` names the column
    that they share, and their deaths are added up; `group_by=False` says that none has. Other
    options are those of `read_table`.

    >>> file = getfixture("tmp_path") / "floods.csv"
    >>> _ = file.write_text("Place;Deaths\\nMill;1\\nFord;4\\nQuay;15\\n")
    >>> curve = read_events(file, years=10)
    >>> curve.frequency(4), curve.expected_deaths
    (0.2, 2.0)
    """
    table = RawTable(path, **options)
    deaths = needed_column(table, fatalities, death_columns(table), "fatalities", usual="deaths")
    shared = table.find(group_by) if group_by else group_by
    count = table.find(events) if events else None
    if events is None and not shared:
        count = _guess_count(table, deaths)
    return events_in(table, years, deaths, count, skip_gaps, shared)


def _guess_count(table: RawTable, deaths: str) -> str | None:
    count = only_one(table, count_columns(table), "events")
    if count is None and (doubtful := matching(set(table.cells) - {deaths}, MAYBE_COUNT)):
        warn(
            f"{table.name}: each row was taken as one event. If {min(doubtful)!r} counts events, "
            f"give events={min(doubtful)!r}. If not, give events=False."
        )
    return count


def death_columns(table: RawTable) -> list[str]:
    return matching(table.cells, *DEATHS)


def count_columns(table: RawTable) -> list[str]:
    """A column called "events" may hold their names, which count nothing."""
    return [name for name in matching(table.cells, COUNT) if not FileColumns(table).is_text(name)]


def events_in(
    table: RawTable,
    years: float,
    deaths: str,
    count: str | None,
    skip_gaps: bool,
    group_by: str | Literal[False] | None = None,
) -> FNCurve:
    """The curve in a table that has been read. Without a `count` column, a row is one event."""
    if deaths == count:
        raise InputError(f"Column {deaths!r} cannot hold both the deaths and the number of events.")
    check_span(table, number(years, "years"))
    table = _without_gaps(table, deaths, skip_gaps)
    tolls = _whole_numbers(table, deaths, "deaths")
    if group_by and (count or group_by == deaths):
        raise InputError(
            "group_by= needs a column of its own, in a table without a count of events."
        )
    if group_by:
        tolls = np.bincount(event_numbers(table, group_by), tolls).astype(float)
    elif group_by is None and not count:
        check_one_row_each(table)
    counts = _whole_numbers(table, count, "events") if count else np.ones(len(tolls))
    return FNCurve.from_counts(tolls, counts, years)


def _without_gaps(table: RawTable, deaths: str, allowed: bool) -> RawTable:
    """Real catalogues leave many death tolls empty, which may mean none or unknown."""
    cells = table.cells[deaths]
    if isinstance(cells, np.ndarray):  # a plain file has no gaps
        return table
    if not (gaps := [i for i, cell in enumerate(cells) if is_missing(cell)]):
        return table
    if len(gaps) == len(cells):
        raise InputError(f"{table.name}, column {deaths!r} is empty. Choose another column.")
    share = f"{len(gaps):,} of the {len(cells):,} rows"
    if not allowed:
        raise InputError(
            f"{table.place(deaths, gaps[0])} has no value. Deaths are missing in {share}. "
            "Fill them in, or give skip_gaps=True."
        )
    warn(
        f"{table.name}: deaths are missing in {share}. These were left out, so the risk is "
        "understated if anybody died in them."
    )
    return table.only(sorted(set(range(len(cells))) - set(gaps)))


def _whole_numbers(table: RawTable, name: str, things: str) -> Floats:
    values = FileColumns(table).numbers(name)
    if (wrong := (values < 0) | (values % 1 != 0)).any():
        row = int(wrong.argmax())
        mend = (
            "If that stands for unknown, fill it or remove the row."
            if values[row] < 0
            else "A record holds whole numbers, not rates. If the mark in it separates thousands, "
            "correct decimal=."
        )
        raise InputError(
            f"{table.place(name, row)}: {values[row]:g} is no count of {things}. {mend}"
        )
    return values


def event_numbers(table: RawTable, name: str) -> Any:
    """Rows with one label get one number. A row without a label is an event of its own."""
    if isinstance(table.cells[name], np.ndarray):
        return pd.factorize(table.cells[name])[0]
    labels = FileColumns(table).labels(name).astype(str).str.strip().str.casefold()
    own = [label if not is_missing(label) else row for row, label in enumerate(labels)]
    return pd.factorize(pd.Series(own, dtype=object))[0]


def check_one_row_each(table: RawTable) -> None:
    """Loss databases give a disaster a row for each district, which hides the large events."""
    suspects = matching(table.cells, EVENT_ID)
    by_place = bool(matching(table.cells, PLACE))
    named = matching(table.cells, EVENT_NAME) + matching(table.cells, r"(^|_)date(_|$)")
    for name in suspects or (named if by_place else []):
        numbers = event_numbers(table, name)
        repeats, events = len(numbers) - (numbers.max() + 1), numbers.max() + 1
        # Unrelated events share a day now and then, and a column of a few words holds their kinds.
        is_kind = not matching([name], WHEN) and events < 0.2 * len(numbers)
        if repeats and (suspects or (repeats > 0.2 * len(numbers) and not is_kind)):
            warn(
                f"{table.name}: {repeats:,} of the rows repeat the {name!r} of an earlier one, but "
                "each was counted as an event. If one disaster has several rows, give "
                f"group_by={name!r}. If not, give group_by=False."
            )
            return
