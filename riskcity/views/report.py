"""The report of an assessment: one HTML page that needs no other file."""

import re
from collections.abc import Iterable
from html import escape
from importlib.metadata import version

import pandas as pd

from riskcity.files.assets import Assets
from riskcity.spatial.results import Results
from riskcity.spatial.summaries import curve_table, scenario_table
from riskcity.views.charts import plot_risk_curve
from riskcity.views.picture import Picture
from riskcity.views.report_map import loss_map
from riskcity.views.style import BLUE, GREY, INK, ORANGE
from riskcity.views.table import heading
from riskcity.views.words import number

CURRENCY = re.compile(r"(?:^|_)(usd|eur|gbp|chf|jpy|cny|inr|aud|cad|nzd|brl|mxn)$")
SCALED = re.compile(r"thousand|million|billion|000|(^|_)(k|m|mn|mln|bn)_")
STYLE = f"""
body {{ font: 16px/1.5 system-ui, sans-serif; color: {INK}; background: white; max-width: 840px;
  margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }}
h2 {{ margin: 2rem 0 .5rem; font-size: 1.2rem; }}
dl {{ display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; }}
dt, footer {{ color: {GREY}; font-size: .9rem; }}
dd {{ margin: 0; font-size: 1.5rem; font-weight: 600; color: {BLUE}; }}
.warnings {{ border-left: 4px solid {ORANGE}; background: #FDF6E6; padding: .1rem 1rem; }}
.warnings h2 {{ margin-top: .8rem; }}
.table {{ overflow-x: auto; }}
table {{ border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }}
th, td {{ padding: .3rem .6rem; text-align: right; border-bottom: 1px solid #E6E9EC; }}
th:first-child, td:first-child {{ text-align: left; }}
footer {{ margin-top: 2rem; }}
"""


def report_page(results: Results, assets: Assets) -> str:
    unit = unit_of(assets.value_column)
    by_curve = curve_table(results, assets).nlargest(20, "aal")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Risk assessment</title>
<style>{STYLE}</style>
<h1>Risk assessment</h1>
{_headlines(results, assets, unit)}
{_warnings(results.warnings)}
<h2>Where the loss falls</h2>
{_map(results, assets, unit)}
<h2>Risk curve</h2>
{_image(plot_risk_curve(results.curve, unit))}
{_table(scenario_table(results))}
<h2>The damage curves with the largest annual loss</h2>
{_table(by_curve[["curve", "assets", "value", "aal"]])}
<h2>Assumptions</h2>
{_list(results.assumptions)}
<footer>Made with riskcity {version("riskcity")}. The CSV files and the GeoPackage beside this page
hold the figures unrounded.</footer>
</html>
"""


def plain_summary(results: Results) -> str:
    """The main figures, for a terminal."""
    rows = [(f"Loss at {years} years", loss) for years, loss in results.losses.sum().items()]
    rows.append(("Average annual loss", results.curve.aal()))
    return "\n".join(f"{label:<22}{number(loss):>18}" for label, loss in rows)


def unit_of(value_column: str) -> str:
    """The unit of the losses, as far as the name of the value column tells it.

    >>> unit_of("value_usd"), unit_of("value_million_usd"), unit_of("people")
    ('USD', 'units of value_million_usd', 'units of people')
    """
    found = CURRENCY.search(value_column)
    plain = found and not SCALED.search(value_column)
    return found[1].upper() if found and plain else f"units of {value_column}"


def _headlines(results: Results, assets: Assets, unit: str) -> str:
    figures = {
        "Average annual loss": results.curve.aal(),
        f"Loss at {results.losses.columns[-1]} years": results.curve.losses[-1],
        "Total value": assets.values.sum(),
        "Assets": len(assets.values),
    }
    pairs = (f"<div><dt>{name}</dt><dd>{number(x)}</dd></div>" for name, x in figures.items())
    return f"<dl>{''.join(pairs)}</dl>\n<p>Values and losses are in {escape(unit)}.</p>"


def _warnings(messages: list[str]) -> str:
    if not messages:
        return "<p>The input gave no warnings.</p>"
    return f'<section class="warnings"><h2>Warnings</h2>\n{_list(messages)}</section>'


def _list(sentences: Iterable[str]) -> str:
    return "<ul>\n" + "".join(f"<li>{escape(text)}</li>\n" for text in sentences) + "</ul>"


def _map(results: Results, assets: Assets, unit: str) -> str:
    """One mistyped coordinate would shrink the city to a dot, so strays are left out."""
    aal = results.asset_aal().to_numpy()
    shown = results.on_map.to_numpy() | (aal > 0)
    if not shown.any():
        return "<p>No asset lies on all of the hazard maps.</p>"
    note = f"<p>Not shown, as they are off a hazard map: {(~shown).sum():,} of the assets.</p>"
    picture = loss_map(assets.locations.only(shown), aal[shown], unit)
    return _image(picture) + ("" if shown.all() else note)


def _image(picture: Picture) -> str:
    return str(picture._repr_mimebundle_()["text/html"])


def _table(table: pd.DataFrame) -> str:
    def cell(value: str | float) -> str:
        return f"<td>{escape(value if isinstance(value, str) else number(value))}</td>"

    head = "".join(f"<th>{escape(heading(name))}</th>" for name in table.columns)
    rows = "".join(f"<tr>{''.join(map(cell, row))}</tr>\n" for row in table.itertuples(index=False))
    return f'<div class="table"><table>\n<tr>{head}</tr>\n{rows}</table></div>'
