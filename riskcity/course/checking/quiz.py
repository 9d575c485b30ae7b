"""The quick questions at the end of a lesson."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from IPython.display import DisplayHandle, display

from riskcity.course.checking import records
from riskcity.course.checking.answer_box import AnswerBox
from riskcity.course.checking.answers import Plain, is_blank
from riskcity.course.checking.exercise import Exercise
from riskcity.course.checking.feedback import marked_up
from riskcity.course.checking.word_keys import Choice
from riskcity.views.widgets import live_or_still, panel


class Store:
    """The output that holds a widget's answers. It is apart, so that storing redraws nothing."""

    def __init__(self, metadata: Callable[[], dict[str, Any]]) -> None:
        self._metadata = metadata
        self._output: DisplayHandle | None = None

    def show_below(self, widget: widgets.Widget, still: dict[str, str]) -> None:
        data, metadata = live_or_still(widget, still)
        display(data, raw=True, metadata=metadata)
        self._output = DisplayHandle()
        self._output.display(records.INVISIBLE, raw=True, metadata=self._metadata())

    def update(self) -> None:
        if self._output:
            self._output.update(records.INVISIBLE, raw=True, metadata=self._metadata())


class Quiz:
    """An answer box for each question. Answers are stored in the notebook, like any check's."""

    def __init__(self, lesson: str, questions: Sequence[Exercise]) -> None:
        self.lesson = lesson
        self.answers: dict[str, Plain] = {}
        self.boxes = {q.id: AnswerBox(q, partial(self._record, q.id)) for q in questions}
        self._store = Store(lambda: records.as_metadata(lesson, self.answers))
        # Running the cell again replaces its output, so carry over what was saved in it.
        for record in records.read_folder(Path.cwd()).answers:
            if record.lesson == lesson and record.exercise in self.boxes:
                self.boxes[record.exercise].restore(record.answer)

    def _record(self, question: str, answer: Plain) -> None:
        if not is_blank(answer):
            self.answers[question] = answer
            self._store.update()

    @property
    def widget(self) -> Any:
        parts = []
        for i, box in enumerate(self.boxes.values(), start=1):
            parts += [widgets.HTML(_wording(i, box.exercise)), *box.parts]
        return panel(*parts).add_class("rc-quiz")

    def _ipython_display_(self) -> None:
        html, text = "", ""
        for i, box in enumerate(self.boxes.values(), start=1):
            html += _wording(i, box.exercise) + _still_answer(box.exercise) + "\n"
            text += f"{i}. {box.exercise.question}\n"
        html += "<p><i>Run this cell to answer the questions and have them checked.</i></p>"
        self._store.show_below(self.widget, {"text/plain": text.strip(), "text/html": html})


def _wording(number: int, question: Exercise) -> str:
    return f'<p style="margin-top:12px"><b>{number}.</b> {marked_up(question.question)}</p>'


def _still_answer(question: Exercise) -> str:
    options = question.key.options.values() if isinstance(question.key, Choice) else []
    listed = "".join(f"<li>{marked_up(option.text)}</li>" for option in options)
    listed = f'<ol style="list-style-type:upper-alpha">{listed}</ol>' if listed else ""
    if question.is_withheld:
        return listed
    return f"{listed}<details><summary>Answer</summary>{question.solution_note().html}</details>"
