"""What every report is built from. A report is one HTML page that needs no other file."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from importlib.metadata import version

import pandas as pd

from riskcity.views.picture import Picture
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
th:first-child, td:first-child, .text {{ text-align: left; }}
footer {{ margin-top: 2rem; }}
"""


def page(title: str, body: str, remark: str = "") -> str:
    """A whole page around `body`, which is HTML. The title and the closing remark are text."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>{STYLE}</style>
<h1>{escape(title)}</h1>
<main>
{body}
</main>
<footer>Made with riskcity {version("riskcity")}. {escape(remark)}</footer>
</html>
"""


def result_page(
    title: str,
    figures: Mapping[str, float],
    units: str,
    doubts: list[str],
    parts: list[str],
    assumptions: Iterable[str],
    remark: str = "",
) -> str:
    """Headline figures, a sentence on their units, warnings, HTML `parts`, and assumptions."""
    opening = headlines_html(figures) + (f"\n<p>{escape(units)}</p>" if units else "")
    body = [opening, warnings_html(doubts), *parts, "<h2>Assumptions</h2>", list_html(assumptions)]
    return page(title, "\n".join(body), remark)


def body_of(report: str) -> str:
    """What `page` was given, to show inside another page."""
    return report.partition("<main>")[2].rpartition("</main>")[0]


def unit_of(value_column: str) -> str:
    """The unit of the losses, as far as the name of the value column tells it.

    >>> unit_of("value_usd"), unit_of("value_million_usd"), unit_of("people")
    ('USD', 'units of value_million_usd', 'units of people')
    """
    found = CURRENCY.search(value_column)
    plain = found and not SCALED.search(value_column)
    return found[1].upper() if found and plain else f"units of {value_column}"


def headlines_html(figures: Mapping[str, float]) -> str:
    pairs = (f"<div><dt>{escape(k)}</dt><dd>{number(x)}</dd></div>" for k, x in figures.items())
    return f"<dl>{''.join(pairs)}</dl>"


def warnings_html(messages: list[str]) -> str:
    if not messages:
        return "<p>The input gave no warnings.</p>"
    return f'<section class="warnings"><h2>Warnings</h2>\n{list_html(messages)}</section>'


def list_html(sentences: Iterable[str]) -> str:
    return "<ul>\n" + "".join(f"<li>{escape(text)}</li>\n" for text in sentences) + "</ul>"


def image_html(picture: Picture) -> str:
    return str(picture._repr_mimebundle_()["text/html"])


def table_html(table: pd.DataFrame) -> str:
    """Numbers line up on the right, and words on the left."""
    sides = ["" if kind.kind in "iuf" else ' class="text"' for kind in table.dtypes]

    def row(tag: str, values: Iterable[str | float]) -> str:
        texts = (escape(value if isinstance(value, str) else number(value)) for value in values)
        cells = (f"<{tag}{side}>{text}</{tag}>" for side, text in zip(sides, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>\n"

    rows = "".join(row("td", values) for values in table.itertuples(index=False))
    head = row("th", map(heading, table.columns))
    return f'<div class="table"><table>\n{head}{rows}</table></div>'
