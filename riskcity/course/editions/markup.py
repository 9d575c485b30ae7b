"""A notebook's text and stored outputs as HTML that needs no kernel and no script."""

import re
from html import escape, unescape
from typing import Any

from latex2mathml.converter import convert as as_mathml
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

NAME = "<mi>(?:ln|log|exp|sin|cos|tan)</mi>"
FUNCTION = rf"(?:(?<!<msu[bp]>){NAME}|<msu[bp]>{NAME}<mn>\d+</mn></msu[bp]>)"  # or its square
COMMA = "<mrow><mo>&#x0002C;</mo></mrow>"  # from {,}
THIN = '<mspace width="0.167em" />'


def text_html(markdown: str, attachments: Any = None, links: bool = True) -> str:
    """Formulas become MathML, which browsers typeset themselves.

    Without `links`, those to other notebooks become plain text.

    >>> text_html("See [lesson 12](12_annual_loss.ipynb).", links=False)
    '<p>See lesson 12.</p>\\n'
    """
    renderer = _Renderer(escape=False, attachments=attachments)
    renderer.keeps_links = links
    return str(MarkdownWithMath(renderer=renderer).render(markdown))


def output_html(output: Any) -> str:
    data = output.get("data", {})
    if "text/html" not in data:
        if "image/png" in data:  # an author's own matplotlib figure
            return f'<img alt="A figure" src="data:image/png;base64,{data["image/png"]}">'
        text = (output.get("text") or data.get("text/plain", "")).strip()
        return f'<p class="printed">{escape(text)}</p>' if text else ""
    return re.sub(r'<th data-label="(.*?)"><span>.*?</span>', r"<th>\1", data["text/html"])


def words_of(html: str) -> str:
    """The text without its tags."""
    return unescape(re.sub("<.*?>", "", html))


class _Renderer(IPythonRenderer):
    keeps_links = True

    def inline_math(self, body: str) -> str:
        return _formula(body, "inline")

    def block_math(self, body: str) -> str:
        return _formula(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return _formula(rf"\begin{{{name}}}{body}\end{{{name}}}", "block")

    def heading(self, text: str, level: int, **_: Any) -> str:
        anchor = escape(words_of(text).replace(" ", "-"))  # as in Jupyter
        id = f' id="{anchor}"' if self.keeps_links else ""
        return f"<h{level}{id}>{text}</h{level}>\n"

    def link(self, text: str, url: str, title: str | None = None) -> str:
        is_kept = self.keeps_links or url.startswith("http")
        return super().link(text, url, title) if is_kept else text


def _formula(latex: str, display: str) -> str:
    try:
        return _spaced(as_mathml(latex, display=display))
    except Exception:  # it has one for each kind of slip, and a slip must not cost a page
        return f"<code>{escape(latex)}</code>"


def _spaced(mathml: str) -> str:
    """Space it as TeX would: 1,000 without a gap, and "sin θ" and "this − that" with one."""
    mathml = mathml.replace(f"</mn>{COMMA}<mn>", ",")
    mathml = re.sub(rf"<mn>([\d,]+)</mn>{COMMA}<msup><mn>", r"<msup><mn>\1,", mathml)
    mathml = re.sub(rf"({FUNCTION})(?=<m[in]>)", rf"\1{THIN}", mathml)
    mathml = re.sub(rf"(?<=</mi>)(?={FUNCTION}{THIN})", THIN, mathml)
    # A browser takes <mtext> for empty space, and a sign between two of them for the whole row.
    return re.sub(r"<mtext>(.*?)</mtext>", r'<mi mathvariant="normal">\1</mi>', mathml)
