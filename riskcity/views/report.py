"""The report of an assessment: one HTML page that needs no other file."""

from html import escape

from riskcity.files.assets import Assets
from riskcity.spatial.results import Results
from riskcity.spatial.summaries import curve_table, scenario_table
from riskcity.views.charts import plot_risk_curve
from riskcity.views.report_map import loss_map
from riskcity.views.report_parts import (
    headlines_html,
    image_html,
    list_html,
    page,
    table_html,
    unit_of,
    warnings_html,
)
from riskcity.views.words import number

FILES = "The CSV files and the GeoPackage of the results hold the figures unrounded."


def report_page(results: Results, assets: Assets) -> str:
    unit = unit_of(assets.value_column)
    by_curve = curve_table(results, assets).nlargest(20, "aal")
    body = f"""{_headlines(results, assets, unit)}
{warnings_html(results.warnings)}
<h2>Where the loss falls</h2>
{_map(results, assets, unit)}
<h2>Risk curve</h2>
{image_html(plot_risk_curve(results.curve, unit))}
{table_html(scenario_table(results))}
<h2>The damage curves with the largest annual loss</h2>
{table_html(by_curve[["curve", "assets", "value", "aal"]])}
<h2>Assumptions</h2>
{list_html(results.assumptions)}"""
    return page("Risk assessment", body, FILES)


def plain_summary(results: Results) -> str:
    """The main figures, for a terminal."""
    rows = [(f"Loss at {years} years", loss) for years, loss in results.losses.sum().items()]
    rows.append(("Average annual loss", results.curve.aal()))
    return "\n".join(f"{label:<22}{number(loss):>18}" for label, loss in rows)


def _headlines(results: Results, assets: Assets, unit: str) -> str:
    figures = {
        "Average annual loss": results.curve.aal(),
        f"Loss at {results.losses.columns[-1]} years": results.curve.losses[-1],
        "Total value": assets.values.sum(),
        "Assets": len(assets.values),
    }
    return f"{headlines_html(figures)}\n<p>Values and losses are in {escape(unit)}.</p>"


def _map(results: Results, assets: Assets, unit: str) -> str:
    """One mistyped coordinate would shrink the city to a dot, so strays are left out."""
    aal = results.asset_aal().to_numpy()
    shown = results.on_map.to_numpy() | (aal > 0)
    if not shown.any():
        return "<p>No asset lies on all of the hazard maps.</p>"
    note = f"<p>Not shown, as they are off a hazard map: {(~shown).sum():,} of the assets.</p>"
    picture = loss_map(assets.locations.only(shown), aal[shown], unit)
    return image_html(picture) + ("" if shown.all() else note)
