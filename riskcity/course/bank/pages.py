"""The self-test's pages as HTML: the start, a question, and the result."""

from base64 import b64encode
from collections.abc import Collection, Mapping
from html import escape
from random import Random

from riskcity.course.bank.question import Drawn
from riskcity.course.bank.sitting import Sitting
from riskcity.course.catalogue import find
from riskcity.course.checking.answers import Plain, is_blank, leaves
from riskcity.course.checking.feedback import Note, marked_up
from riskcity.course.checking.number_keys import Number
from riskcity.course.checking.verdict import State
from riskcity.course.checking.word_keys import Choice, Open, Ordering
from riskcity.views.report_parts import image_html

COUNTS = (5, 10, 20, 40)
MODES = {"practice": "Practice: a reply after each answer", "exam": "Exam: replies at the end"}


def start_page(lessons: Mapping[str, int], ticked: Collection[str], count: int, mode: str) -> str:
    """`lessons` gives the number of questions on each."""
    boxes = "".join(
        _tick("checkbox", "lesson", name, f"{find(name).label} ({size})", name in ticked)
        for name, size in lessons.items()
    )
    counts = "".join(_tick("radio", "count", str(n), str(n), n == count) for n in COUNTS)
    modes = "".join(_tick("radio", "mode", m, words, m == mode) for m, words in MODES.items())
    return (
        f"<h4>Self-test: {sum(lessons.values())} questions to draw from</h4>"
        f"<fieldset><legend>Mode</legend>{modes}</fieldset>"
        f'<fieldset class="across"><legend>Number of questions</legend>{counts}</fieldset>'
        '<label>Test code <input name="seed" size="10" maxlength="30" autocomplete="off"> '
        "<small>Optional. The same code and settings give everybody the same test.</small></label>"
        + _buttons(start="Start", all="Tick all lessons", none="Tick none")
        + f'<fieldset class="columns"><legend>Lessons</legend>{boxes}</fieldset>'
    )


def earlier_results(sittings: list[Sitting]) -> str:
    rows = "".join(
        f"<li>{len(s.marked) - len(s.missed)} of {len(s.marked)} correct, in {escape(s.mode)} mode "
        f"with the test code {escape(s.seed)}</li>"
        for s in reversed(sittings)
    )
    return f"<p><b>Your latest results</b></p><ul>{rows}</ul>" if rows else ""


def question_page(sitting: Sitting, index: int, checked: bool) -> str:
    drawn, last = sitting.questions[index], index + 1 == len(sitting.questions)
    answer = sitting.answers.get(drawn.question.id)
    if checked:
        below = review(drawn, answer) + _buttons(next="See the result" if last else "Next")
    elif sitting.mode == "practice":
        below = _buttons(check="Check", give_up="I don't know")
    else:
        below = _buttons(next="Hand in" if last else "Next", **({"back": "Back"} if index else {}))
    return (
        f"<h4>Question {index + 1} of {len(sitting.questions)}</h4>"
        f"<fieldset{' disabled' * checked}><legend>{marked_up(drawn.exercise.question)}</legend>"
        f"{_graph(drawn)}{_fields(drawn, answer, sitting.seed)}</fieldset>{below}"
    )


def result_page(sitting: Sitting, file: bytes) -> str:
    """`file` is what the reader can download."""
    retry = {"retry": f"Retry the {len(sitting.missed)} missed"} if sitting.missed else {}
    link = (
        f'<p><a download="riskcity-self-test.html" href="data:text/html;base64,'
        f'{b64encode(file).decode()}">Download this result</a>, to keep or to hand in.</p>'
    )
    return (
        summary(sitting, links=True) + _buttons(**retry, new="New test") + link + answers(sitting)
    )


def summary(sitting: Sitting, links: bool) -> str:
    asked, unmarked = len(sitting.marked), len(sitting.questions) - len(sitting.marked)
    html = f"<h4>Result: {asked - len(sitting.missed)} of {asked} correct</h4>"
    html += f"<p>{sitting.mode.title()} mode, test code {escape(sitting.seed)}."
    html += f" Open questions, which are not marked: {unmarked}.</p>" if unmarked else "</p>"
    rows = ""
    for lesson, missed, count in sitting.to_revisit:
        title = escape(find(lesson).label)
        title = f'<a href="{lesson}.ipynb" target="_blank">{title}</a>' if links else title
        rows += f"<li>{title}: you missed {missed} of {count}</li>"
    return html + (f"<p><b>Lessons to revisit</b></p><ul>{rows}</ul>" if rows else "")


def answers(sitting: Sitting) -> str:
    """Every question, with the answer that it got and the reply."""
    parts = ["<h4>Your answers</h4>"]
    for i, drawn in enumerate(sitting.questions, start=1):
        answer = sitting.answers.get(drawn.question.id)
        given = "none" if is_blank(answer) else _in_words(drawn, answer)
        parts.append(
            f"<p><b>{i}.</b> {marked_up(drawn.exercise.question)}</p>{_graph(drawn)}"
            f"<p>Your answer: <i>{marked_up(given)}</i></p>{review(drawn, answer)}"
        )
    return "\n".join(parts)


def review(drawn: Drawn, answer: Plain) -> str:
    """The reply to an answer. There is no second try, so a miss is shown the solution too."""
    exercise, key = drawn.exercise, drawn.exercise.key
    if isinstance(key, Open):
        return exercise.solution_note().html
    verdict = exercise.judge(answer)
    if verdict.state is State.CORRECT:
        return exercise.feedback(answer).html
    reply = verdict.reply.removesuffix(verdict.question).strip()
    solution = exercise.solution_note()
    if isinstance(key, Choice):  # the options are shuffled, so their letters would mean nothing
        wrong = [key.options[letter] for letter in key.letters(answer) if letter not in key.answer]
        reply = " ".join(f"“{option.text}”: {option.reply}" for option in wrong) or reply
        right = (f"“{key.options[x].text}”: {key.options[x].reply}" for x in key.answer)
        solution = Note("Solution", " ".join([*right, exercise.because]))
    return Note(verdict.state, reply).html + solution.html


def _in_words(drawn: Drawn, answer: Plain) -> str:
    key = drawn.exercise.key
    if isinstance(key, Choice):
        return "; ".join(key.options[letter].text for letter in key.letters(answer))
    return "; ".join(str(leaf or "–") for leaf in leaves(answer))


def _fields(drawn: Drawn, answer: Plain, seed: str) -> str:
    key, given = drawn.exercise.key, [str(leaf or "") for leaf in leaves(answer)]
    shuffled = Random(f"{seed}/{drawn.question.id}/order").sample
    if isinstance(key, Choice):
        several = len(key.answer) > 1
        return "<small>Tick all that are right.</small>" * several + "".join(
            _tick("checkbox" if several else "radio", "answer", x, key.options[x].text, x in given)
            for x in shuffled(list(key.options), len(key.options))
        )
    if isinstance(key, Ordering):
        names = ["", *shuffled(key.answer, len(key.answer))]
        return "".join(
            f'<label>Place {i + 1} <select name="answer">'
            + "".join(
                f"<option{' selected' * ([name] == given[i : i + 1])}>{escape(name)}</option>"
                for name in names
            )
            + "</select></label>"
            for i in range(len(key.answer))
        )
    if isinstance(key, Number):
        return (
            f'<label>Answer <input name="answer" value="{escape(given[0])}" maxlength="60" '
            f'autocomplete="off"> {escape(key.unit)}</label>'
        )
    return f'<textarea name="answer" rows="4" aria-label="Answer">{escape(given[0])}</textarea>'


def _graph(drawn: Drawn) -> str:
    return image_html(drawn.graph.picture()) if drawn.graph else ""


def _tick(kind: str, name: str, value: str, words: str, ticked: bool) -> str:
    box = f'<input type="{kind}" name="{name}" value="{escape(value)}"{" checked" * ticked}>'
    return f"<label>{box}<span>{marked_up(words)}</span></label>"


def _buttons(**actions: str) -> str:
    """The first button is the one that Enter presses."""
    buttons = (f'<button value="{action}">{words}</button>' for action, words in actions.items())
    return f'<p class="buttons">{"".join(buttons)}</p>'
