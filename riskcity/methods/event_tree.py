"""Event trees: from one initiating event, through yes-or-no questions, to its outcomes."""

from collections.abc import Iterator

import pandas as pd

from riskcity.errors import InputError
from riskcity.methods.arguments import number
from riskcity.methods.fault_tree import checked_name, checked_probability


class Branch:
    """A question, and the probability of yes (0 to 1) given all that came before it.

    `yes` and `no` are each the name of an outcome, or the next `Branch`.

    >>> fire = Branch("Ignites?", 0.25, yes="fire", no="no fire")
    >>> float(EventTree("Leak", 2, fire).outcomes()["fire"])
    0.5
    """

    def __init__(
        self, question: str, probability: float, yes: "Branch | str", no: "Branch | str"
    ) -> None:
        self.question = checked_name(question, "A branch's question")
        self.probability = checked_probability(probability, question)
        for answer, then in (("yes", yes), ("no", no)):
            if not isinstance(then, Branch):
                checked_name(then, f"After {question!r}, {answer} is not a Branch, so it")
        self.yes, self.no = yes, no

    def answers(self) -> list[tuple[str, float, "Branch | str"]]:
        """Each answer, its probability, and what follows it."""
        return [("yes", self.probability, self.yes), ("no", 1 - self.probability, self.no)]

    def __repr__(self) -> str:
        return f"Branch({self.question!r}, {self.probability:g}, yes={self.yes!r}, no={self.no!r})"


class EventTree:
    """An initiating event, its `frequency` in events a year, and the first question after it.

    >>> tree = EventTree("Leak", 0.1, Branch("Ignites?", 0.2, yes="fire", no="no harm"))
    >>> tree.outcomes().round(3).to_dict()
    {'fire': 0.02, 'no harm': 0.08}
    """

    def __init__(self, name: str, frequency: float, branch: Branch) -> None:
        self.name = checked_name(name, "The initiating event's name")
        self.frequency = number(frequency, f"The frequency of {name!r}")
        if not isinstance(branch, Branch):
            raise InputError(f"An event tree begins with a Branch, but {branch!r} was given.")
        self.branch = branch

    def paths(self) -> pd.DataFrame:
        """A row for each path: its outcome, its probability, and its frequency in events a year."""
        rows = _follow(self.branch, (), 1.0)
        table = pd.DataFrame(rows, columns=["path", "outcome", "probability"]).set_index("path")
        return table.assign(frequency=self.frequency * table["probability"])

    def outcomes(self) -> pd.Series:
        """The frequency of each outcome in events a year, added over the paths that lead to it."""
        return self.paths().groupby("outcome", sort=False)["frequency"].sum()

    def __repr__(self) -> str:
        return f"EventTree({self.name!r}, {self.frequency:g}, {self.branch!r})"


def _follow(
    step: Branch | str, path: tuple[str, ...], probability: float
) -> Iterator[tuple[str, str, float]]:
    if isinstance(step, str):
        yield ", ".join(path), step, probability
    else:
        for answer, chance, then in step.answers():
            yield from _follow(then, (*path, f"{step.question} {answer}"), probability * chance)
