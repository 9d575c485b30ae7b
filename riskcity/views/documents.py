"""The frame of an HTML file that stands alone: it loads nothing, and runs nothing."""

from collections.abc import Iterable
from html import escape

import pandas as pd

from riskcity.views.style import BLUE, GREY, INK, ORANGE
from riskcity.views.table import heading
from riskcity.views.words import number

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
:is(th, td):is(:first-child, .text) {{ text-align: left; }}
footer {{ margin-top: 2rem; }}
"""


def document(title: str, body: str) -> str:
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>{STYLE}</style>
<h1>{escape(title)}</h1>
{body}
</html>
"""


def html_list(sentences: Iterable[str]) -> str:
    return "<ul>\n" + "".join(f"<li>{escape(text)}</li>\n" for text in sentences) + "</ul>"


def html_table(table: pd.DataFrame) -> str:
    sides = [
        "" if pd.api.types.is_numeric_dtype(kind) else ' class="text"' for kind in table.dtypes
    ]

    def row(tag: str, values: Iterable[str | float]) -> str:
        texts = (escape(value if isinstance(value, str) else number(value)) for value in values)
        cells = (f"<{tag}{side}>{text}</{tag}>" for side, text in zip(sides, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>\n"

    rows = "".join(row("td", values) for values in table.itertuples(index=False))
    return (
        f'<div class="table"><table>\n{row("th", map(heading, table.columns))}{rows}</table></div>'
    )
