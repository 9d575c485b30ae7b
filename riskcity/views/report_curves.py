"""The reports of a risk curve, an event set and an F-N curve. None needs a map."""

import warnings

import numpy as np
import pandas as pd

from riskcity.errors import InputWarning
from riskcity.methods.event_losses import EventLosses
from riskcity.methods.fn_curve import FNCurve
from riskcity.methods.risk_curve import RiskCurve
from riskcity.views.charts import plot_exceedance, plot_fn_curves, plot_risk_curve
from riskcity.views.report_parts import image_html, result_page, table_html
from riskcity.views.words import number

MOST_ROWS = 40
MOST_POINTS = 500


def risk_curve_page(
    curve: RiskCurve,
    unit: str,
    rule: str,
    beyond: str,
    start: float | None,
    source: str,
    doubts: list[str],
) -> str:
    """`rule`, `beyond` and `start` are those of `RiskCurve.aal`. `source` is a sentence."""
    first, last = map(number, curve.return_periods[[0, -1]])
    figures = {
        "Average annual loss": curve.aal(rule, beyond, start),
        f"Loss at {last} years": curve.losses[-1],
        "Scenarios": len(curve.losses),
    }
    assumptions = [
        source,
        "Each loss is reached or exceeded once in its return period. The average annual loss is "
        "the area under the risk curve.",
        "Between scenarios, loss is linear in "
        + ("probability." if rule == "linear" else "the logarithm of probability."),
        f"Nothing is counted for events more frequent than the {first}-year one."
        if start is None
        else f"Loss starts from zero at a return period of {number(start)} years.",
        f"Events rarer than the {last}-year one are "
        + ("given its loss." if beyond == "hold" else "left out."),
    ]
    picture = image_html(plot_risk_curve(_thinned(curve), unit))
    parts = [picture, _short_table(curve.table().reset_index())]
    return result_page("Risk curve", figures, f"Losses are in {unit}.", doubts, parts, assumptions)


def event_set_page(events: EventLosses, unit: str, source: str, doubts: list[str]) -> str:
    """The curve is read at round return periods, as far as the set reaches."""
    longest = events.longest_return_period
    usual = np.outer(10.0 ** np.arange(9), [1, 2, 5]).ravel()
    years = np.append(usual[usual < 0.999 * longest], longest)
    losses, headline = events.loss_at(years), min(100, longest)
    figures = {
        "Average annual loss": events.aal(),
        f"Loss at {number(headline)} years": events.loss_at(headline),
        "Events": len(events.losses),
    }
    assumptions = [
        source,
        "The events are separate, and none is missing. The average annual loss is the sum of "
        "frequency × loss.",
        "The curve gives the loss that single events reach or exceed. A year's total can be more.",
        "The curve ends at the rarest event, and its last points rest on very few. Larger losses "
        "can happen, but add nothing to these figures.",
    ]
    curves = {"Single events": RiskCurve(years, losses)} if longest >= 1 else {}
    picture = image_html(plot_exceedance(curves, unit)) if curves else ""
    parts = [picture, table_html(pd.DataFrame({"return_period": years, "loss": losses}))]
    units = f"Losses are in {unit}."
    return result_page("Event losses", figures, units, doubts, parts, assumptions)


def fn_curve_page(curve: FNCurve, years: float, source: str, doubts: list[str]) -> str:
    """`years` is the length of the record, and `source` is a sentence."""
    picture = plot_fn_curves(curve)
    worst = curve.fatalities[curve.frequencies > 0][-1]
    figures = {
        "Expected deaths a year": curve.expected_deaths,
        "Fatal events a year": curve.frequency(1),
        "Deaths in the worst event": worst,
    }
    assumptions = [
        source,
        f"The record is {number(years)} years long, no event is missing from it, and the risk has "
        "stayed the same.",
        f"The curve ends at the worst event on record. Events with more than {number(worst)} "
        "deaths can happen, but add nothing to these figures.",
    ]
    names = ["deaths, N", "events a year with exactly N", "events a year with N or more"]
    parts = [image_html(picture), _short_table(curve.table().reset_index().set_axis(names, axis=1))]
    return result_page("F-N curve", figures, "", doubts, parts, assumptions)


def _spread(count: int, most: int) -> list[int]:
    """At most `most` positions among `count`, with the first and the last."""
    return sorted(set(np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()))


def _short_table(table: pd.DataFrame) -> str:
    rows = _spread(len(table), MOST_ROWS)
    note = f"<p>The table shows {len(rows)} of the {len(table):,} rows.</p>"
    return table_html(table.iloc[rows]) + (note if len(rows) < len(table) else "")


def _thinned(curve: RiskCurve) -> RiskCurve:
    """A simulation may give a million scenarios, and a picture has room for a few hundred."""
    rows = _spread(len(curve.losses), MOST_POINTS)
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # given once already
        return RiskCurve(curve.return_periods[rows], curve.losses[rows])
