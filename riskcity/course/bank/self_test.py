"""The self-test as the reader meets it: which page follows which, and what is stored."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from secrets import randbelow
from typing import Any

from ipywidgets import VBox

from riskcity.course import catalogue
from riskcity.course.bank import pages
from riskcity.course.bank.question import Question
from riskcity.course.bank.reading import read_bank
from riskcity.course.bank.sitting import Sitting, from_record, new_sitting
from riskcity.course.checking import records
from riskcity.course.checking.answers import Plain, is_blank, leaves, plain, reading_of
from riskcity.course.checking.feedback import Note
from riskcity.course.checking.number_keys import Number
from riskcity.course.checking.quiz import Store
from riskcity.course.checking.word_keys import Ordering
from riskcity.errors import InputError
from riskcity.views.form import Fields, Form
from riskcity.views.report_parts import page

LESSON = "18_self_test"
MOST_LISTED = 10  # earlier results


class SelfTest:
    """A form that leads from the settings, through the questions, to the result."""

    def __init__(self, bank: Mapping[str, Question], ticked: Iterable[str]) -> None:
        bank = {id: question for id, question in bank.items() if not question.retired}
        self.bank, self.ticked, self.count, self.mode = bank, set(ticked), 10, "practice"
        self.sitting, self.index = Sitting("", "", []), 0
        # Running the cell again replaces its output, so carry over what was saved in it.
        self.finished = records.read_folder(Path.cwd()).self_tests
        self._store = Store(lambda: records.as_metadata(LESSON, {}, self.finished))
        self._is_open = False  # whether a sitting has begun, and is not finished
        self.listeners: list[Callable[[dict[str, Any]], None]] = []  # told what there is to keep
        self.form = self.widget = Form(self._start_page(), self.act).add_class("rc-self-test")

    def resume(self, finished: list[dict[str, Any]], unfinished: Any) -> None:
        """Go on from an earlier visit. A record that no longer fits the bank is passed over."""
        self.finished = list(finished)
        page = self._start_page()
        with suppress(InputError, LookupError, TypeError):
            sitting, index = from_record(unfinished, self.bank), unfinished["index"]
            is_checked = sitting.mode == "practice" and unfinished["checked"]
            page = pages.question_page(sitting, index, is_checked)
            self.sitting, self.index, self._is_open = sitting, index, True
        self.form.show(page)

    def act(self, button: str, fields: Fields) -> str:
        """The page that follows when `button` is pressed with the form filled in like this."""
        count, page = len(self.finished), self._next_page(button, fields)
        place = {"index": self.index, "checked": "<fieldset disabled>" in page}
        news = {"sitting": self.sitting.as_record() | place if self._is_open else None}
        for listener in self.listeners:
            listener(news | {"finished": self.finished[-1] if self.finished[count:] else None})
        return page

    def _next_page(self, button: str, fields: Fields) -> str:
        if button in ("start", "all", "none"):
            return self._settings(button, fields)
        if button == "new":
            return self._start_page()
        if button == "retry":
            return self._begin(self.sitting.retry())
        return self._answer(button, fields.get("answer"))

    def _start_page(self, remark: str = "") -> str:
        sizes = Counter(sorted(question.lesson for question in self.bank.values()))
        note = Note("Not started", remark).html if remark else ""
        earlier = []
        for record in self.finished[-MOST_LISTED:]:
            with suppress(InputError):
                earlier.append(from_record(record, self.bank))
        page = pages.start_page(sizes, self.ticked, self.count, self.mode)
        return note + page + pages.earlier_results(earlier)

    def _settings(self, button: str, fields: Fields) -> str:
        self.count, self.mode = int(fields["count"][0]), fields["mode"][0]
        self.ticked = set(fields.get("lesson", []))
        if button != "start":
            self.ticked = {q.lesson for q in self.bank.values() if button == "all"}
            return self._start_page()
        chosen = [question for question in self.bank.values() if question.lesson in self.ticked]
        if not chosen:
            return self._start_page("Tick at least one lesson.")
        seed = fields["seed"][0].strip().lower() or str(100_000 + randbelow(900_000))
        return self._begin(new_sitting(chosen, self.count, self.mode, seed))

    def _begin(self, sitting: Sitting) -> str:
        self.sitting, self.index, self._is_open = sitting, 0, True
        return pages.question_page(sitting, 0, checked=False)

    def _answer(self, button: str, values: list[str] | None) -> str:
        sitting = self.sitting
        if button == "check" or sitting.mode == "exam":
            answer = plain(values[0] if values and len(values) == 1 else values)
            sitting.answers[sitting.questions[self.index].question.id] = answer
            if button != "back" and (remark := self._unusable(answer)):
                again = pages.question_page(sitting, self.index, checked=False)
                return again + Note("Not taken", remark).html
        if button == "give_up":
            sitting.answers.pop(sitting.questions[self.index].question.id, None)
        if button in ("check", "give_up"):
            return pages.question_page(sitting, self.index, checked=True)
        if button == "next" and self.index + 1 == len(sitting.questions):
            return self._finish()
        self.index += -1 if button == "back" else 1
        return pages.question_page(sitting, self.index, checked=False)

    def _unusable(self, answer: Plain) -> str:
        """A slip of the fingers should not cost the question."""
        key = self.sitting.questions[self.index].exercise.key
        if is_blank(answer):
            return "Give an answer first." if self.sitting.mode == "practice" else ""
        if isinstance(key, Number) and (problem := reading_of(leaves(answer)[0], key.unit).problem):
            return problem
        if isinstance(key, Ordering) and set(leaves(answer)) != set(key.answer):
            return "Put each item in one place."
        return ""

    def _finish(self) -> str:
        record, self._is_open = self.sitting.as_record(), False
        self.finished.append(record)
        self._store.update()
        body = pages.summary(self.sitting, links=False) + pages.answers(self.sitting)
        file = page("RiskCity self-test", body + records.in_html(LESSON, [record]))
        return pages.result_page(self.sitting, file.encode(errors="replace"))

    def _ipython_display_(self) -> None:
        words = "The self-test draws its questions from the bank, with fresh numbers each time."
        html = f"<p>{words}</p>\n<p><i>Run this cell to start it.</i></p>"
        self._store.show_below(VBox([self.form]), {"text/plain": words, "text/html": html})


def self_test(
    lessons: Iterable[int | str] | None = None, folder: str | PathLike[str] | None = None
) -> SelfTest:
    """A quiz from the question bank. It appears when it is the last line of a cell.

    lessons:  the numbers or names of the lessons that are ticked at first. By default all are.
    folder:   question files of your own, to use in place of the workbook's.

    >>> sorted(self_test([3, "annual_loss"]).ticked)
    ['03_fn_curves', '12_annual_loss']
    """
    bank = read_bank(None if folder is None else Path(folder).expanduser())
    if lessons is None:
        return SelfTest(bank, (question.lesson for question in bank.values()))
    if isinstance(lessons, int | str):
        raise InputError(f"lessons takes a list, such as [{lessons!r}].")
    return SelfTest(bank, (catalogue.find(lesson).name for lesson in lessons))
