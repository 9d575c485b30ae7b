"""The bank in Moodle's two import formats. Each question goes out with one draw of its numbers."""

import re
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from riskcity.course.bank.question import Drawn
from riskcity.course.checking.number_keys import Number
from riskcity.course.checking.word_keys import Choice, Open, Ordering
from riskcity.views.words import rounded

Answer = tuple[float, str, str]  # per cent of the mark, the answer, and the reply to it


def as_gift(questions: Iterable[Drawn]) -> str:
    """GIFT has no pictures, so a graph is given in words."""
    blocks = []
    for lesson, group in groupby(questions, lambda drawn: drawn.question.lesson):
        blocks.append(f"$CATEGORY: RiskCity/{lesson}")
        for drawn in group:
            graph = f"<p>{escape(drawn.graph.in_words)}</p>" if drawn.graph else ""
            general = f"\n####{_gift(text)}" if (text := _general_feedback(drawn)) else ""
            wording = f"::{drawn.question.id}::[html]{_gift(_wording(drawn) + graph)}"
            blocks.append(f"{wording}{{{_gift_answers(drawn)}{general}\n}}")
    return "\n\n".join(blocks) + "\n"


def _gift_answers(drawn: Drawn) -> str:
    match key := drawn.exercise.key:
        case Number():
            return "#" + "".join(
                f"\n=%{share:g}%{value}:{_margin(key, value)}" + f"#{_gift(reply)}" * bool(reply)
                for share, value, reply in _numbers(key)
            )
        case Choice():
            return "".join(
                f"\n{'=' if share == 100 else f'~%{share:.7g}%' if share else '~'}"
                f"{_gift(text)}#{_gift(reply)}"
                for share, text, reply in _options(key)
            )
        case Ordering():
            return "".join(f"\n={_gift(escape(x))} -> {i + 1}" for i, x in enumerate(key.answer))
    return ""


def _gift(html: str) -> str:
    """These signs mean something in GIFT. So do % and [ at the start of an answer."""
    return re.sub(r"([~=#{}:\\])", r"\\\1", re.sub(r"^[%\[]", lambda m: f"&#{ord(m[0])};", html))


def as_xml(questions: Iterable[Drawn]) -> str:
    quiz = Element("quiz")
    for lesson, group in groupby(questions, lambda drawn: drawn.question.lesson):
        _text(SubElement(quiz, "question", type="category"), "category", f"RiskCity/{lesson}")
        quiz.extend(map(_xml_question, group))
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, encoding="unicode")}\n'


def _xml_question(drawn: Drawn) -> Element:
    key, graph = drawn.exercise.key, drawn.graph
    kinds = {Number: "numerical", Choice: "multichoice", Ordering: "matching", Open: "essay"}
    question = Element("question", type=kinds[type(key)])
    _text(question, "name", drawn.question.id)
    image = f'<img src="@@PLUGINFILE@@/graph.png" alt="{escape(graph.in_words)}">' if graph else ""
    wording = _text(question, "questiontext", _wording(drawn) + image, format="html")
    if graph:
        file = SubElement(wording, "file", name="graph.png", path="/", encoding="base64")
        file.text = b64encode(graph.picture().png).decode()
    _text(question, "generalfeedback", _general_feedback(drawn), format="html")
    match key:
        case Number():
            for share, value, reply in _numbers(key):
                answer = _text(question, "answer", value, fraction=f"{share:g}")
                _text(answer, "feedback", reply, format="html")
                SubElement(answer, "tolerance").text = _margin(key, value)
        case Choice():
            SubElement(question, "single").text = str(len(key.answer) == 1).lower()
            SubElement(question, "shuffleanswers").text = "true"
            for share, text, reply in _options(key):
                answer = _text(question, "answer", text, fraction=f"{share:.7g}", format="html")
                _text(answer, "feedback", reply, format="html")
        case Ordering():
            SubElement(question, "shuffleanswers").text = "true"
            for place, item in enumerate(key.answer, start=1):
                part = _text(question, "subquestion", escape(item), format="html")
                _text(part, "answer", str(place))
    return question


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _wording(drawn: Drawn) -> str:
    key, text = drawn.exercise.key, drawn.exercise.question
    if isinstance(key, Number) and key.unit:
        text += f" (Give only the number. Its unit is: {re.sub(r'^a year', 'per year', key.unit)}.)"
    if isinstance(key, Choice) and len(key.answer) > 1:
        text += " (Tick all that are right.)"
    if isinstance(key, Ordering):
        text += " (Give each item its place.)"
    return f"<p>{escape(text, quote=False)}</p>"


def _general_feedback(drawn: Drawn) -> str:
    key = drawn.exercise.key
    if isinstance(key, Open):
        return escape(" ".join([key.answer, "A good answer does this:", *key.points]), quote=False)
    return escape(drawn.exercise.because, quote=False)


def _numbers(key: Number) -> list[Answer]:
    wrong = [(0.0, _decimal(m.value), escape(m.reply, quote=False)) for m in key.mistakes]
    return [(100, _decimal(key.answer), ""), *wrong]


def _margin(key: Number, text: str) -> str:
    """How far off an answer may be. As in the workbook, two significant figures are enough."""
    value = float(text)
    rounding = 1.001 * abs(rounded(value, 2) - value) if key.tolerance else 0
    return _decimal(max(abs(value) * key.tolerance, rounding))


def _decimal(value: float) -> str:
    if abs(value) >= 1e-4:
        return f"{value:.10g}"
    return f"{rounded(value, 8):.20f}".rstrip("0").rstrip(".")


def _options(key: Choice) -> list[Answer]:
    """With several right options, wrong ones cost marks. Ticking everything then earns none."""
    right, wrong = len(key.answer), len(key.options) - len(key.answer)
    shares = {True: 100 / right, False: -100 / wrong if right > 1 else 0}
    return [
        (shares[option.right], escape(option.text, quote=False), escape(option.reply, quote=False))
        for option in key.options.values()
    ]
