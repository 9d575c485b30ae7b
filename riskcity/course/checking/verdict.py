"""What a check concludes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any


class State(StrEnum):
    NOT_ATTEMPTED = "Not attempted"
    NOT_YET = "Not yet"
    TAKEN = "Taken"  # a step of a lab whose right result was asked for
    CORRECT = "Correct"
    NOT_MARKED = "Noted"  # an open question that was answered


@dataclass(frozen=True)
class Verdict:
    """`reply` is all that is said. `cause` and `question` are parts of it, where it has them."""

    state: State
    reply: str = ""
    cause: str = ""
    question: str = ""  # a smaller question, where no cause was found
    steps: Sequence[Any] = field(default=(), compare=False, repr=False)  # it, and those to follow

    @property
    def diagnosed(self) -> bool:
        """Whether the reply names a cause. "Too large", "close" and "look again" do not."""
        return bool(self.cause)

    def after(self, words: str) -> "Verdict":
        return replace(self, reply=f"{words} {self.reply}".strip())


@dataclass(frozen=True)
class Mistake:
    """What a likely error leads to, and a reply that teaches without giving the answer away."""

    value: Any
    reply: str


def not_yet(reply: str) -> Verdict:
    return Verdict(State.NOT_YET, reply)


def because(cause: str) -> Verdict:
    """Not yet, for a reason that is known."""
    return Verdict(State.NOT_YET, cause, cause)


CORRECT = Verdict(State.CORRECT)
