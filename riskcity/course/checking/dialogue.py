"""Asking a working's smaller questions one at a time, until the first step that is wrong."""

from collections.abc import Sequence

from riskcity.course.checking import lists
from riskcity.course.checking.answers import Plain, is_blank, label
from riskcity.course.checking.feedback import Note
from riskcity.course.checking.judging import Judge
from riskcity.course.checking.steps import Step
from riskcity.course.checking.verdict import State

TOLERANCE = 0.01  # a step is often read off and rounded


class Dialogue:
    """`last` says how the answer itself comes from the steps."""

    def __init__(self, steps: Sequence[Step] = (), last: str = "") -> None:
        self.steps, self.last = list(steps), last

    def reply(self, answer: Plain) -> Note:
        if not self.steps:
            return Note("No step is open", "Check an answer to the exercise first.")
        step = self.steps[0]
        asked, count = step.working, step.working.value.size
        rows = asked.labels[0] if asked.value.ndim == 1 and asked.labels else range(1, count + 1)
        try:
            values = lists.in_order(answer, [label(row) for row in rows])
        except lists.OtherLabels:
            values = []
        if is_blank(answer) or len(values) != count:
            return Note("This step", step.question)
        prompts = [f"Value {i + 1}" * (count > 1) for i in range(count)]
        verdict = Judge(asked, prompts, [None] * count, [], TOLERANCE).verdict(values)
        if verdict.state is not State.CORRECT:
            found = verdict.reply.removesuffix(verdict.question).strip()
            method = "" if verdict.diagnosed else step.method
            return Note("The slip is in this step", f"{found} {method}".strip())
        del self.steps[0]
        finish = f"Now put the steps together, and check again. {self.last}"
        return Note("That step is right", self.steps[0].question if self.steps else finish)
