"""An exercise without code: somewhere to answer, and buttons for Check, Hint and the solution."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from riskcity.course.checking.answers import Plain, leaves, plain
from riskcity.course.checking.dialogue import Dialogue
from riskcity.course.checking.exercise import Exercise, Key
from riskcity.course.checking.feedback import Note
from riskcity.course.checking.number_keys import Function, Number, Numbers
from riskcity.course.checking.verdict import State
from riskcity.course.checking.word_keys import Choice, Open, Ordering
from riskcity.views.report_parts import image_html
from riskcity.views.widgets import panel, row, spoken

KEPT = "Your earlier answer was correct, and still counts."


class AnswerBox:
    """The widgets for one exercise. `on_check` hears each answer that is checked.

    `listeners` hear when something was "typed" or "checked", or the solution "opened".
    """

    def __init__(
        self,
        exercise: Exercise,
        on_check: Callable[[Plain], None] | None = None,
        fields: list[Any] | None = None,
    ) -> None:
        self.exercise, self.fields = exercise, fields or _fields(exercise.key)
        self.reply, self.help = spoken(), spoken()
        self.listeners: list[Callable[[str], None]] = []
        self._on_check, self._hints_given = on_check, 0

        actions = {"Check": self.check, "Hint": self.hint, "Show solution": self.toggle_solution}
        if not exercise.hints:
            del actions["Hint"]
        if exercise.is_withheld:
            del actions["Show solution"]
        self.buttons = {name: widgets.Button(description=name) for name in actions}
        self.buttons["Check"].button_style = "primary"
        for name, action in actions.items():
            self.buttons[name].on_click(lambda _, action=action: action())
        for field in self.fields:
            field.observe(lambda _: self._tell("typed"), names="value")
            if isinstance(field, widgets.Text):
                field.on_msg(partial(_on_enter, self.check))
        self._dialogue, self.smaller = Dialogue(), widgets.VBox()
        buttons = row(*self.buttons.values())
        boxes = widgets.VBox(self.fields).add_class("rc-fields")
        self.parts = [boxes, buttons, self.reply, self.smaller, self.help]
        if exercise.remark:
            self.parts.insert(0, widgets.HTML(Note("Your own number", exercise.remark).html))

    @property
    def answer(self) -> Plain:
        key, values = self.exercise.key, [field.value for field in self.fields]
        if isinstance(key, Choice) and len(key.answer) > 1:
            return [letter for letter, ticked in zip(key.options, values, strict=True) if ticked]
        return plain(values if len(values) > 1 else values[0])

    def restore(self, answer: Plain) -> None:
        """Show an answer from an earlier visit, with its reply."""
        key = self.exercise.key
        if isinstance(key, Choice) and len(key.answer) > 1:
            values: list[Any] = [letter in key.letters(answer) for letter in key.options]
        else:
            values = ["" if leaf is None else str(leaf) for leaf in leaves(answer)]
        for field, value in zip(self.fields, values, strict=False):
            if not hasattr(field, "options") or value in dict(field.options).values():
                field.value = value
        self.check()

    def resume(self, typed: list[Any], answer: Plain, checked: bool) -> None:
        """Go on from an earlier visit, which left `typed` in the fields and `answer` on record."""
        for field, value in zip(self.fields, typed, strict=False):
            field.value = value
        self._show_earlier(answer, checked)

    def _show_earlier(self, answer: Plain, checked: bool) -> None:
        if checked:
            self.check()
        is_right = self.exercise.judge(answer).state is State.CORRECT
        if is_right and not (checked and answer == self.answer):
            self.reply.value += Note("Kept", KEPT).html

    def _tell(self, event: str) -> None:
        for listener in self.listeners:
            listener(event)

    def check(self) -> None:
        answer = self.answer
        self.reply.value = self.exercise.feedback(answer, if_blank="Give an answer first.").html
        if picture := self.exercise.picture(answer):
            self.reply.value += image_html(picture)
        self._dialogue = self.exercise.dialogue(answer)
        self.smaller.children = self._step_widgets() if self._dialogue.steps else ()
        if self._on_check:
            self._on_check(answer)
        self._tell("checked")

    def _step_widgets(self) -> tuple[widgets.Widget, widgets.Widget]:
        """A box for the smaller question. Its replies pile up above it, like a conversation."""
        (field,) = text_fields(["This step"])
        button, said = widgets.Button(description="Check the step"), spoken()
        asking = row(field, button)

        def check(*_: object) -> None:
            left = len(self._dialogue.steps)
            said.value += self._dialogue.reply(plain(field.value)).html
            field.value = field.value if len(self._dialogue.steps) == left else ""
            asking.layout.display = None if self._dialogue.steps else "none"

        button.on_click(check)
        field.on_msg(partial(_on_enter, check))
        return said, asking

    def hint(self) -> None:
        self._hints_given += 1
        self._show_help(self.exercise.hint_note(self._hints_given), solution=False)

    def toggle_solution(self) -> None:
        showing = self.buttons["Show solution"].description == "Hide solution"
        self._show_help(None if showing else self.exercise.solution_note(), solution=not showing)
        self._tell("opened")

    def _show_help(self, note: Note | None, solution: bool) -> None:
        self.help.value = note.html if note else ""
        if button := self.buttons.get("Show solution"):
            button.description = "Hide solution" if solution else "Show solution"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return panel(*self.parts).add_class("rc-answer")._repr_mimebundle_()


def _on_enter(action: Callable[[], None], _: object, message: dict[str, Any], __: object) -> None:
    if message.get("event") == "submit":
        action()


def _fields(key: Key) -> list[Any]:
    match key:
        case Number():
            unit = "per year" if key.unit == "a year" else key.unit
            prompt = f"Answer ({unit})" if unit else "Answer"
            return text_fields([prompt], "a number or a calculation")
        case Numbers():
            return text_fields(key.prompts, key.unit)
        case Function():
            return text_fields(list(key.cases))
        case Ordering():
            names = [(name, name) for name in sorted(key.answer)]
            return [
                widgets.Dropdown(options=names, value=None, description=f"Place {i + 1}")
                for i in range(len(names))
            ]
        case Choice():
            options = [(f"{letter}. {o.text}", letter) for letter, o in key.options.items()]
            if len(key.answer) > 1:
                return [widgets.Checkbox(description=text, indent=False) for text, _ in options]
            return [widgets.RadioButtons(options=options, value=None)]
        case Open():
            return [widgets.Textarea(placeholder="Your answer", rows=4, layout={"width": "99%"})]
    return []  # the step of a lab brings its own


def text_fields(labels: list[str], placeholder: str = "") -> list[Any]:
    """Boxes that line up, with room for the longest label."""
    room = f"{0.52 * max(map(len, labels)) + 2:g}em"
    look = {
        "style": {"description_width": room},
        "layout": {"width": f"calc({room} + 230px)", "max_width": "98%"},
    }
    return [widgets.Text(description=label, placeholder=placeholder, **look) for label in labels]
