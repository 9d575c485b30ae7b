"""A risk curve from a user's table: which column is which, and whether its numbers make sense."""

import re
from collections.abc import Sequence
from math import isclose
from typing import Any

from riskcity.errors import InputError, warn
from riskcity.files.columns import FileColumns, matching, needed_column, not_negative, only_one
from riskcity.files.periods import CHANCE_IN, annual, period_in
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.risk_curve import RiskCurve

# For each kind of column: what its name may look like, from the surest sign to the weakest.
PERIOD = [r"return.?per|recurrence|^(rp|ari|t|tr)(_|$)", r"^(period|interval|years)(_|$)"]
PROBABILITY = [
    r"exceed|^(aep|ep|poes?)(_|\d|$)",
    r"prob|chance|^(p|pt)(_|$)",
    r"freq|(^|_)rate(_|$)",
]
LOSS = [r"loss|^pml", r"damage|consequence", r"cost|death|fatalit|casualt"]
# "100 years", "1 in 100", "1:100" and "RP100" are all a return period of 100.
AROUND_PERIOD = re.compile(r"(?i)^(1\s*(in|:|/)|rp|t)[\s=_]*(?=\d)|(?<=\d)[\s-]*(years?|yrs?|y|a)$")
# How a header, or OpenQuake's first line, gives the time to which a probability refers.
SPAN = re.compile(
    r"(?<![\d.])(\d+)[_-]?(?:years?|yrs?|y)(?![a-z])|^poes?_?(?:in_)?(\d+)$|_in_(\d+)$"
)
STATED_SPAN = re.compile(r"risk_investigation_time=([\d.]+)|\binvestigation_time=([\d.]+)")
EVENTS = (
    r"(^|_)(events?|storms?|(earth)?quakes?|rup(ture)?s?|cyclones?|hurricanes?|typhoons?|faults?"
    r"|disasters?|eruptions?|floods?|landslides?|accidents?)_?(id|name|no|number)?$"
)


def read_risk_curve(
    path: FilePath,
    *,
    return_period: str | None = None,
    probability: str | None = None,
    loss: str | None = None,
    **options: Any,
) -> RiskCurve:
    """Read a table with a row for each scenario: a loss, and how often it is exceeded.

    "How often" is a return period in years, or an annual probability (a fraction, or per cent if
    the cells or the header have a % sign). A probability "in 50 years" is made annual. Losses
    keep the unit of their column. The columns are recognised by name; if that fails, give their
    headers as `return_period` or `probability`, and `loss`. The other options are those of
    `read_table`.

    >>> file = getfixture("tmp_path") / "losses.csv"
    >>> _ = file.write_text("Return period;Loss\\n10;25\\n50;50\\n100;75\\n")
    >>> round(read_risk_curve(file).aal(), 3)
    4.375
    """
    if return_period and probability:
        raise InputError("Give return_period= or probability=, but not both.")
    return risk_curve_in(RawTable(path, **options), return_period, probability, loss)


def risk_curve_in(
    table: RawTable, return_period: str | None, probability: str | None, loss: str | None
) -> RiskCurve:
    """The curve in a table that has been read. A column that is not named is guessed."""
    losses = table.find(loss) if loss else None
    if return_period:
        years = _return_periods(table, table.find(return_period))
    elif probability:
        years = [1 / p for p in _probabilities(table, table.find(probability))]
    else:
        years = _guess_return_periods(table)
    losses = losses or _guess_losses(table)
    amounts = not_negative(table, losses, FileColumns(table).numbers(losses), "loss")
    try:
        return RiskCurve(years, amounts)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None


def _kind(name: str) -> list[str] | None:
    """A name may show two kinds: "loss_exceedance_probability", "loss_at_return_period"."""
    if re.search(r"(loss|damage)\w*_(at|by|for|per|exceeded)(_|$)", name):
        return LOSS
    kinds = (PERIOD, PROBABILITY, LOSS)
    return next((kind for kind in kinds if any(re.search(sign, name) for sign in kind)), None)


def candidates(table: RawTable, kind: list[str]) -> list[str]:
    """The columns whose names look most like a PERIOD, a PROBABILITY or a LOSS."""
    return matching((name for name in table.cells if _kind(name) is kind), *kind)


def may_be_event_frequencies(name: str) -> bool:
    return "exceed" not in name and bool(re.search("freq|rate|event", name))


def _guess_losses(table: RawTable) -> str:
    found, others = candidates(table, LOSS), [name for name in table.cells if _kind(name) is None]
    if not found and len(table.cells) == 2 and len(others) == 1:
        warn(f"{table.name} has no column called loss, so {others[0]!r} was taken as the loss.")
        return others[0]
    return needed_column(table, None, found, "loss", usual="loss")


def _guess_return_periods(table: RawTable) -> list[float]:
    period = only_one(table, candidates(table, PERIOD), "return_period")
    chance = only_one(table, candidates(table, PROBABILITY), "probability")
    if period:
        years = _return_periods(table, period)
        if (names := event_names(table, years)) and "id" in names:
            warn(_separate_events(table, names, f"return_period={period!r}"))
        if chance:
            _check_agreement(table, years, chance)
        return years
    if not chance:
        raise InputError(
            f"{table.name} has no column of return periods or probabilities, only "
            f"{', '.join(table.cells)}. Name the right one with return_period= or probability=."
            + " If the rows are separate events, use rc.read_event_losses."
            * bool(event_names(table))
        )
    if may_be_event_frequencies(chance):
        advice = (
            "A risk curve needs how often each loss is reached or exceeded. If these are the "
            "frequencies of separate events, add them up from the largest loss downwards, or "
            "use rc.read_event_losses. "
            f"If they are exceedance frequencies already, say so with probability={chance!r}."
        )
        if any("event" in name for name in table.cells):
            raise InputError(
                f"{table.name}, column {chance!r} looks like a list of events. {advice}"
            )
        warn(f"{table.name}, column {chance!r} was read as exceedance frequencies. {advice}")
        return [1 / p for p in _probabilities(table, chance)]
    years = [1 / p for p in _probabilities(table, chance)]
    if not matching([chance], PROBABILITY[0]) and (names := event_names(table, years)):
        warn(_separate_events(table, names, f"probability={chance!r}"))
    return years


def event_names(table: RawTable, years: Sequence[float] = ()) -> str | None:
    """A column that names separate events. "The 100-year flood" names a point of a curve."""
    for name in matching((name for name in table.cells if _kind(name) is None), EVENTS):
        labels = [str(label) for label in FileColumns(table).labels(name)[:50]]
        stated = [{float(digits) for digits in re.findall(r"\d+", label)} for label in labels]
        if not all(numbers & set(map(round, years)) for numbers in stated):
            return name
    return None


def _separate_events(table: RawTable, names: str, argument: str) -> str:
    return (
        f"{table.name}, column {names!r} names separate events, but the rows were read as a risk "
        "curve: how often each loss is reached or exceeded. If each event has a frequency of its "
        f"own, use rc.read_event_losses. If this is a curve, say so with {argument}."
    )


def _check_agreement(table: RawTable, years: list[float], chance: str) -> None:
    try:
        stated = _probabilities(table, chance)
    except InputError:
        return  # the return periods are in use, so a column that cannot be read does no harm
    for i, (period, p) in enumerate(zip(years, stated, strict=True)):
        if not isclose(p, 1 / period, rel_tol=0.25):  # wide enough for rounding and 1 - exp(-1/T)
            warn(
                f"{table.place(chance, i)}: {p:g} is not 1 / {period:g}. Return periods were used."
            )
            return


def _return_periods(table: RawTable, name: str) -> list[float]:
    table.cells[name] = [
        AROUND_PERIOD.sub("", cell) if isinstance(cell, str) else cell for cell in table.cells[name]
    ]
    if stated := _written_out(table, name):
        return stated
    years = table.numbers(name)
    for i, period in enumerate(years):
        if period < 1:
            raise InputError(
                f"{table.place(name, i)}: a return period must be 1 year or more, not {period:g}. "
                f"If the column holds probabilities, give probability={name!r}."
            )
    return years


def _written_out(table: RawTable, name: str) -> list[float]:
    """The return periods of a column whose every cell reads like "10 % in 50 years"."""
    cells = [str(cell) for cell in table.cells[name]]
    years = [period_in(cell) if CHANCE_IN.fullmatch(cell) else None for cell in cells]
    return [period for period in years if period] if all(years) else []


def years_of(table: RawTable, name: str) -> float:
    """The time to which a column's probabilities refer."""
    if found := SPAN.search(name):
        return float(next(filter(None, found.groups()))) or 1
    stated = sorted(STATED_SPAN.findall(table.preamble), reverse=True)
    return float("".join(stated[0])) or 1 if stated and "annual" not in name else 1


def _probabilities(table: RawTable, name: str) -> list[float]:
    if stated := _written_out(table, name):
        return [1 / period for period in stated]
    chances = table.numbers(name)
    if re.search("%|per_?cent|pct", name) and not table.has_percent_signs(name):
        chances = [p / 100 for p in chances]
    for i, p in enumerate(chances):
        if not 0 < p <= 1:
            raise InputError(
                f"{table.place(name, i)}: a probability must be above 0 and at most 1, not {p:g}."
                + (" If the column is in per cent, add % to its header." if p > 1 else "")
            )
    years = years_of(table, name)
    return chances if years == 1 else [annual(p, years) for p in chances]
