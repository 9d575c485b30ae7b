"""The report of an assessment: one HTML page that needs no other file."""

from riskcity.files.assets import Assets
from riskcity.spatial.results import Results
from riskcity.spatial.summaries import curve_table, scenario_table
from riskcity.views.charts import plot_risk_curve
from riskcity.views.report_map import loss_map
from riskcity.views.report_parts import image_html, result_page, table_html, unit_of
from riskcity.views.words import number

FILES = "The CSV files and the GeoPackage of the results hold the figures unrounded."


def report_page(results: Results, assets: Assets) -> str:
    unit = unit_of(assets.value_column)
    figures = {
        "Average annual loss": results.curve.aal(),
        f"Loss at {results.losses.columns[-1]} years": results.curve.losses[-1],
        "Total value": assets.values.sum(),
        "Assets": len(assets.values),
    }
    by_curve = curve_table(results, assets).nlargest(20, "aal")
    parts = [
        "<h2>Where the loss falls</h2>",
        _map(results, assets, unit),
        "<h2>Risk curve</h2>",
        image_html(plot_risk_curve(results.curve, unit)),
        table_html(scenario_table(results)),
        "<h2>The damage curves with the largest annual loss</h2>",
        table_html(by_curve[["curve", "assets", "value", "aal"]]),
    ]
    units = f"Values and losses are in {unit}."
    return result_page(
        "Risk assessment", figures, units, results.warnings, parts, results.assumptions, FILES
    )


def plain_summary(results: Results) -> str:
    """The main figures, for a terminal."""
    rows = [(f"Loss at {years} years", loss) for years, loss in results.losses.sum().items()]
    rows.append(("Average annual loss", results.curve.aal()))
    return "\n".join(f"{label:<22}{number(loss):>18}" for label, loss in rows)


def _map(results: Results, assets: Assets, unit: str) -> str:
    """One mistyped coordinate would shrink the city to a dot, so strays are left out."""
    aal = results.asset_aal().to_numpy()
    shown = results.on_map.to_numpy() | (aal > 0)
    if not shown.any():
        return "<p>No asset lies on all of the hazard maps.</p>"
    note = f"<p>Not shown, as they are off a hazard map: {(~shown).sum():,} of the assets.</p>"
    picture = loss_map(assets.locations.only(shown), aal[shown], unit)
    return image_html(picture) + ("" if shown.all() else note)
