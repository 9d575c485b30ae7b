"""HTML as the MyST text that Sphinx reads. So the book words a lesson as the other editions do."""

import re

from riskcity.course.editions.markup import words_of

HEADING = re.compile(r'<h([1-6]) id="([^"]*)">(.*?)</h\1>\n', re.DOTALL)
BOX = r"(?:blockquote|details|div|li)\b"


def from_html(html: str, top: int = 2) -> str:
    """Headings become Sphinx's own, for its contents and its search. None is above level `top`."""
    parts, start = [], 0
    for found in HEADING.finditer(html):
        before = html[start : found.start()]
        if len(re.findall(f"<{BOX}", before)) == len(re.findall(f"</{BOX}", before)):
            anchor = raw(f'<span id="{found[2]}"></span>')  # the one that Jupyter gives it
            parts += [raw(before), heading(max(top, int(found[1])), words_of(found[3])), anchor]
            start, top = found.end(), 2
    return "".join([*parts, raw(html[start:])])


def heading(level: int, words: str) -> str:
    r"""
    >>> heading(2, "A *star*")
    '## A \\*star\\*\n\n'
    """
    return "#" * level + " " + re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", words) + "\n\n"


def raw(html: str) -> str:
    return fenced("{raw} html", boxed(html)) if html.strip() else ""


def boxed(html: str) -> str:
    """The search drops tags, so without a space after them it would join two cells' words."""
    spaced = re.sub(r"</(t[dh]|d[dt]|li|p|label|legend|summary)>", r"\g<0> ", html)
    return f'<div class="rc-text">{spaced}</div>'


def fenced(kind: str, text: str) -> str:
    fence = "```" + max(re.findall("`+", text), key=len, default="")
    return f"{fence}{kind}\n{text}\n{fence}\n\n"
