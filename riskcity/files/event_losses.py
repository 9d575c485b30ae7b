"""An event set from a user's table: a row for each event, with its loss."""

import re
from typing import Any, Literal

import numpy as np
import pandas as pd

from riskcity.errors import InputError, warn
from riskcity.files.columns import (
    SAMPLE,
    FileColumns,
    columns_of_numbers,
    matching,
    needed_column,
    not_negative,
    only_one,
    rise_together,
)
from riskcity.files.dates import check_span
from riskcity.files.events import EVENT_ID, check_one_row_each, event_numbers
from riskcity.files.risk_curves import EVENTS, LOSS, PERIOD, PROBABILITY, candidates
from riskcity.files.tables import FilePath, RawTable
from riskcity.files.units import unit_ending
from riskcity.methods.arguments import Floats, number
from riskcity.methods.event_losses import EventLosses

FREQUENCY = (
    r"^((annual|yearly|mean|event|occurrence)_?)*(freq|frequency|frequencies|rate|lambda)"
    r"(_?(of_occurrence|events|per|a|1?/|year|yr|annum|%|cent|pct))*$"
    r"|^(times|events)_(a|per)_year$"
)
MAYBE_FREQUENCY = (
    r"freq|prob(?!lem)|chance|weight|lambda|(^|_)(rate|count|years)(_|$)"
    r"|(times|events|occurrences?)_?(per|/)"
)
OTHER_RATE = r"discount|interest|inflation|exchange|growth|(^|_)tax(_|$)"
# What else an event table holds that may be a small fraction.
OTHER_FRACTION = (
    r"loss|damage|ratio(_|$)|share|fraction|factor|index|insur|premium|deduct|gdp|std|sigma|error"
    r"|intensity|depth|(^|_)(mdr|cov?|cv|sd|pg[avd]|sa|lat|latitude|lon|longitude|x|y)(_|$)"
)
OF_A_CURVE = rf"{PERIOD[0]}|{PROBABILITY[0]}|^(oep|cum)"
NOT_A_YEAR = r"month|week|day|decade|century|(per|in|/)_?(?!1_?y)\d|\d\d[_-]?y"
KIND = r"^loss_?(type|id)$"


def read_event_losses(
    path: FilePath,
    years: float | None = None,
    *,
    loss: str | None = None,
    frequency: str | None = None,
    group_by: str | Literal[False] | None = None,
    **options: Any,
) -> EventLosses:
    """Read a table with a row for each separate event, and its loss.

    Either a column says how many times a year each event comes, or `years` gives the length of the
    record or simulation, quiet years included. The columns are recognised by name; if that fails,
    give their headers as `loss` and `frequency`. Where one event has several rows, `group_by`
    names the column that they share, and their losses are added up; `group_by=False` says that
    none has. Other options are those of `read_table`.

    >>> file = getfixture("tmp_path") / "storms.csv"
    >>> _ = file.write_text("Event;Loss\\nAda;10\\nBen;70\\nCai;20\\n")
    >>> events = read_event_losses(file, years=50)
    >>> events.aal(), events.loss_at(25)
    (2.0, 20.0)
    """
    table = RawTable(path, **options)
    losses = needed_column(table, loss, loss_columns(table), "loss", usual="loss")
    often = table.find(frequency) if frequency else None
    shared = table.find(group_by) if group_by else group_by
    return event_losses_in(table, losses, often, years, shared)[0]


def loss_columns(table: RawTable) -> list[str]:
    """OpenQuake's `loss_type` and `loss_id` hold no losses."""
    others = {name: name for name in table.cells if not re.search(KIND, name)}
    return candidates(table.renamed(others), LOSS)


def event_losses_in(
    table: RawTable,
    loss: str,
    frequency: str | None,
    years: float | None,
    group_by: str | Literal[False] | None,
) -> tuple[EventLosses, str | None]:
    """The events in a table that has been read, and the column that gave their frequencies."""
    often = frequency or only_one(table, matching(table.cells, FREQUENCY), "frequency")
    if loss in (often, group_by):
        raise InputError(f"Column {loss!r} holds the losses, and cannot serve for anything else.")
    if curve := matching([often] if often else set(table.cells) - {loss}, OF_A_CURVE):
        raise InputError(
            f"{table.name}, column {min(curve)!r} says how often a loss is reached or exceeded. "
            "That is a risk curve: use rc.read_risk_curve. If the rows are separate events, "
            "remove that column, and give each its own frequency or all their years of record."
        )
    if often and years is not None:
        raise InputError(
            f"{table.name} has frequencies in {often!r}, and years= was given too. Only one can "
            "hold: leave out years=, or remove that column."
        )
    losses = not_negative(table, loss, FileColumns(table).numbers(loss), "loss")
    if often:
        rates = _frequencies(table, often, losses, is_guess=not frequency)
    else:
        rates = np.full(len(losses), 1 / _span(table, years, loss, losses))
    _check_rows(table, group_by)
    if group_by:
        events = event_numbers(table, group_by)
        first = np.unique(events, return_index=True)[1]
        if often and (differs := rates != rates[first][events]).any():
            raise InputError(
                f"{table.place(often, int(differs.argmax()))}: an earlier row of this event has "
                "another frequency. Give all its rows the same."
            )
        losses, rates = np.bincount(events, losses).astype(float), rates[first]
    return EventLosses(losses, rates), often


def _frequencies(table: RawTable, name: str, losses: Floats, is_guess: bool) -> Floats:
    where = f"{table.name}, column {name!r}"
    if re.search(f"{NOT_A_YEAR}|{PERIOD[1]}", name):
        raise InputError(f"{where} does not seem to hold events a year. Convert it, and rename it.")
    rates = not_negative(table, name, FileColumns(table).numbers(name), "frequency")
    if FileColumns(table).in_percent(name):
        rates = rates / 100
    if rates.min() <= 1 < rates.max():
        warn(
            f"{where} has an event that comes {rates.max():g} times a year. If the column is in "
            "per cent, end its header with %."
        )
    unnamed = is_guess and len(rates) > 2 and not matching(table.cells, EVENT_ID, EVENTS)
    if unnamed and (np.diff(rates[losses.argsort()]) < 0).all():
        warn(
            f"{where} falls as the loss rises, as on a risk curve. If it is one, use "
            f"rc.read_risk_curve. If these are separate events, give frequency={name!r}."
        )
    return rates


def _span(table: RawTable, years: float | None, loss: str, losses: Floats) -> float:
    if years is None:
        raise InputError(
            f"{table.name} does not say how often its events come. Give years=, the length of the "
            "record or simulation with its quiet years, or name a column of events a year with "
            "frequency=. Dates cannot tell that length."
            + " Nor can investigation_time: look for effective_time in OpenQuake's aggcurves file."
            * ("investigation_time" in table.preamble)
        )
    if (span := number(years, "years")) == 0:
        raise InputError("years= must be above 0.")
    if doubtful := _like_frequencies(table, loss, losses):
        warn(
            f"{table.name}: each row was counted once in {span:g} years, and {doubtful[0]!r} was "
            "not used. If it holds events a year, name it with frequency= and leave out years=."
        )
    _check_years(table, span)
    return span


def _like_frequencies(table: RawTable, loss: str, losses: Floats) -> list[str]:
    """The columns that may hold events a year, by their names or else by their numbers.

    Frequencies are mostly small, and unlike intensities they do not rise with the loss.
    """
    others = [name for name in table.names if name != loss and not re.search(OTHER_RATE, name)]
    if named := matching(others, MAYBE_FREQUENCY):
        return named
    unknown = [n for n in others if not (re.search(OTHER_FRACTION, n) or unit_ending(n))]
    sample = FileColumns(table.only(range(min(len(table.lines), SAMPLE))))
    found = []
    for name, values in columns_of_numbers(sample, unknown):
        typical = np.median(values) / (100 if sample.in_percent(name) else 1)
        is_small = values.min() >= 0 and 0 < typical <= 0.25
        if is_small and not rise_together(values, losses, fewest=2):
            found.append(name)
    return found


def _check_years(table: RawTable, span: float) -> None:
    if span == 1 and "investigation_time" in table.preamble:
        warn(f"{table.name}: years= must be OpenQuake's effective_time, which is seldom 1 year.")
    year = pd.to_numeric(pd.Series(table.cells.get("year", [0]), dtype=object), errors="coerce")
    if not (year.min() < 1000 and year.max() > 99):  # a simulation numbers its years from 1
        check_span(table, span)
        if 1500 < year.min() < year.max() < 2100 and span > 10 * (year.max() - year.min() + 10):
            warn(
                f"{table.name}, column 'year' runs only from {year.min():g} to {year.max():g}, but "
                f"years= is {span:g}. Too many years understate the risk: check years=."
            )
    elif year.max() - year.min() > span:
        warn(
            f"{table.name}, column 'year' runs to {year.max():g}, which is longer than a record of "
            f"{span:g} years. Too few years overstate the risk: correct years=."
        )


def _check_rows(table: RawTable, group_by: str | Literal[False] | None) -> None:
    """An event that is split over rows keeps its AAL, but looks like several small events."""
    for name in matching(table.cells, KIND):
        if len(kinds := FileColumns(table).labels(name).unique()) > 1:
            mixed = f"{table.name} has several kinds of loss: {', '.join(map(str, kinds[:6]))}."
            if not group_by:
                raise InputError(
                    f"{mixed} Keep the rows of one. Or, if all have one unit and none is a total, "
                    "add them up: give group_by= the column that names the event."
                )
            warn(f"{mixed} They were added up, so all must have one unit, and none be a total.")
    if group_by is not None:
        return
    for name in matching(table.cells, EVENT_ID, r"^(event|eid)$"):
        events = event_numbers(table, name)
        if (repeats := events != np.arange(len(events))).any():
            raise InputError(
                f"{table.place(name, int(repeats.argmax()))} repeats an earlier event. To add up "
                f"the rows of each event, remove any totals and give group_by={name!r}. If each "
                "row is an event of its own, give group_by=False."
            )
        return
    check_one_row_each(table)
