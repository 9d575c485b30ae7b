"""The coloured note in which a check, a hint or a solution speaks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from riskcity.course.checking.verdict import State
from riskcity.views.style import BLUE, GREEN, GREY, ORANGE

COLOURS: dict[str, str] = {State.CORRECT: GREEN, State.NOT_YET: ORANGE, State.NOT_ATTEMPTED: GREY}


@dataclass(frozen=True, repr=False)
class Note:
    """A title and a text, then perhaps a list and some code. `Backticks` in the text mark code."""

    title: str
    text: str
    items: Sequence[str] = ()
    code: str = ""

    def __repr__(self) -> str:
        lines = [f"{self.title}. {self.text}", *(f"- {item}" for item in self.items), self.code]
        return "\n".join(lines).strip()

    @property
    def html(self) -> str:
        colour = COLOURS.get(self.title, BLUE)
        red, green, blue = bytes.fromhex(colour[1:])
        items = "".join(f"<li>{marked_up(item)}</li>" for item in self.items)
        code = f'<pre style="background-color:transparent">{escape(self.code)}</pre>'
        return (
            # A see-through tint, so that it suits a light theme and a dark one.
            f'<div class="rc-note" role="status" style="border-left:4px solid {colour};'
            f"background-color:rgba({red},{green},{blue},0.12);padding:8px 12px;margin:4px 0;"
            f'max-width:812px"><b>{escape(self.title)}.</b> {marked_up(self.text)}'
            + (f'<ul style="margin:4px 0">{items}</ul>' if items else "")
            + (code if self.code else "")
            + "</div>"
        )

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": self.html}


def marked_up(text: str) -> str:
    """Text as HTML. Nothing in it becomes markup or mathematics, except `code`."""
    safe = escape(text).replace("$", "<span>$</span>")
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", safe)
