"""What the three forms share: choose files, confirm the columns, calculate, download."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from html import escape
from itertools import chain
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from riskcity.course.uploads.download import Download
from riskcity.course.uploads.inbox import Inbox
from riskcity.course.uploads.picker import Files, Picker
from riskcity.course.uploads.wording import for_the_page
from riskcity.errors import InputError, InputWarning
from riskcity.views.report_parts import body_of, warnings_html
from riskcity.views.widgets import live_or_still, panel, row

CSS = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


class Form(ABC):
    """A form's frame. A subclass says how its files are `read`, and how to `work_out` a report.

    choices:   what is laid out for the reader to confirm.
    settings:  rows of controls that are needed only when a message asks for one.
    """

    title: str
    template_name: str
    many_files = False

    def __init__(self, choices: Sequence[Any], settings: Sequence[Any]) -> None:
        self.inbox = Inbox()
        self.report = ""  # the whole HTML page, while there is a result
        self._doubts: dict[str, list[str]] = {}  # the warnings of each step
        self._caught: list[warnings.WarningMessage] = []
        self._watched: list[tuple[Any, Any, Any]] = []
        self._busy = self._is_read = self._is_example = False

        self.picker = Picker(self.many_files, self._make_room, self.take, self.fail)
        self.template = Download("Download a template", self.template_name, self.example, self.fail)
        report = Download("Download the report", "report.html", self._report_bytes, self.fail)
        self.downloads = row(report)
        self.listing, self.notes, self.result = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self.more = widgets.Checkbox(description="More settings", indent=False)
        self.settings = widgets.VBox(settings)
        self.choices = widgets.VBox(choices)
        self._actions = row(_button("Calculate", self.calculate, "primary"), self.more)
        start = row(
            self.picker,
            _button("Try the example", self.try_example),
            self.template,
            _button("Start again", self.reset),
        )
        self.widget = panel(
            widgets.HTML(f"<style>{CSS}</style><p><b>{self.title}</b></p>"),
            start,
            self.listing,
            self.choices,
            self._actions,
            self.settings,
            self.notes,
            self.downloads,
            self.result,
        ).add_class("rc-upload")
        self.more.observe(lambda _: self._arrange(), names="value")
        self._arrange()

    @abstractmethod
    def example(self) -> bytes:
        """The template, which is also the example."""

    @abstractmethod
    def read(self) -> None:
        """Read the files in the inbox, show their first rows, and guess their columns."""

    @abstractmethod
    def work_out(self) -> str:
        """The report, from the files and the reader's choices."""

    def admit(self, files: Files) -> Files:
        """What is kept of the files that arrived."""
        return files

    def load_example(self) -> None:
        self.inbox.add(self.admit({self.template_name: self.example()}))

    def watch(self, *controls: Any, reread: bool = False) -> None:
        """Withdraw the result when a control changes, and put the control back on a reset."""
        for control in controls:
            self._watched.append((control, getattr(control, "options", None), control.value))
            control.observe(lambda _: self.changed(reread), names="value")

    def changed(self, reread: bool = False) -> None:
        if self._busy:
            return
        self._withdraw()
        if reread:
            self._read()
        elif self._is_read:
            self._say()

    def take(self, files: Files) -> None:
        """Begin on files that have arrived."""
        self._make_room()
        if self._attempt("checking", lambda: self.inbox.add(self.admit(files))):
            self._read()

    def try_example(self) -> None:
        self.reset()
        self._is_example = True
        if self._attempt("checking", self.load_example):
            self.calculate()

    def calculate(self) -> None:
        self._withdraw()
        if not self._is_read:
            self._read()
        if self._is_read:
            self._attempt("calculating", self._show_result)

    def reset(self) -> None:
        """Forget the files and every choice."""
        self.picker.cancel()
        self._withdraw()
        self._doubts.clear()
        self._is_read = self._is_example = self.more.value = False
        self._attempt("clearing", self._clear)

    def doubts(self) -> list[str]:
        """Every warning so far about the present input, once, in the words of the page."""
        texts = chain(*self._doubts.values(), self._fresh_doubts())
        return list(dict.fromkeys(for_the_page(text, self.inbox.folder) for text in texts))

    def fail(self, error: Exception) -> None:
        """Show an error. In a widget's callback it would otherwise vanish without a trace."""
        text = str(error)
        if not isinstance(error, InputError):
            text = (
                f"Something unexpected went wrong ({type(error).__name__}: {error}). "
                "Compare your input with the template, or start again."
            )
        self._say(for_the_page(text, self.inbox.folder))

    def check_result(self) -> None:
        """A click on a download may cross a change of input on its way here."""
        if not self.report:
            raise InputError("The input has changed. Press “Calculate” first.")

    def _make_room(self) -> None:
        """A new file replaces the last, with its settings. A town's files add up."""
        if self._is_example or not self.many_files:
            self.reset()
        self._withdraw()
        self._say()

    def _read(self) -> None:
        self._is_read = self._attempt("reading", self.read)
        self._arrange()

    def _show_result(self) -> None:
        self.report = self.work_out()
        self.result.value = body_of(self.report)

    def _clear(self) -> None:
        for control, options, value in self._watched:
            if options is not None:
                control.options = options
            control.value = value
        self.inbox.empty()

    def _attempt(self, step: str, work: Callable[[], None]) -> bool:
        """Do some work, put its warnings and any error on the page, and say if it went well."""
        self._doubts.pop(step, None)
        self._busy, self.notes.value = True, f'<p role="status">{step.capitalize()}…</p>'
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                self._caught = caught
                work()
        except Exception as error:
            self.fail(error)
            return False
        else:
            self._say()
            return True
        finally:
            self._doubts[step] = self._fresh_doubts()
            self._busy, self._caught = False, []

    def _fresh_doubts(self) -> list[str]:
        about_input = (InputWarning, RuntimeWarning)  # GDAL's remarks are of the second kind
        return [str(w.message) for w in self._caught if issubclass(w.category, about_input)]

    def _withdraw(self) -> None:
        self.report = self.result.value = ""
        self._doubts.pop("calculating", None)
        self._arrange()

    def _say(self, error: str = "") -> None:
        doubts = self.doubts()
        alert = f'<p class="rc-error" role="alert">{escape(error)}</p>' if error else ""
        # A result lists its warnings itself.
        self.notes.value = alert + (warnings_html(doubts) if doubts and not self.report else "")
        labels = [
            control.description for line in self.settings.children for control in line.children
        ]
        if any(f"“{label}”" in text for label in labels for text in [error, *doubts]):
            self.more.value = True
        self._arrange()

    def _arrange(self) -> None:
        """Show only the parts that the reader can use now."""
        names = ", ".join(path.name for path in self.inbox.paths())
        label = "The example, with invented data" if self._is_example else "Uploaded"
        self.listing.value = f"<p>{label}: {escape(names)}</p>" if names else ""
        show(self.choices, bool(names) and (self._is_read or self.many_files))
        show(self._actions, bool(names))
        show(self.settings, bool(names) and self.more.value)
        show(self.downloads, bool(self.report))

    def _report_bytes(self) -> bytes:
        self.check_result()
        return self.report.encode(errors="replace")

    def __repr__(self) -> str:
        return f"[Upload form: {self.title}]"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        still = f"<p><b>{self.title}.</b> <i>Run this cell to get the upload form.</i></p>"
        return live_or_still(self.widget, {"text/plain": repr(self), "text/html": still})


def show(widget: Any, visible: bool) -> None:
    widget.layout.display = None if visible else "none"


def _button(label: str, action: Callable[[], None], style: str = "") -> Any:
    button = widgets.Button(description=label, button_style=style)
    button.on_click(lambda _: action())
    return button
