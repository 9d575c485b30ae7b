"""From a number as somebody types it to its value in the unit that was asked for.

The text may hold a calculation. That is parsed by `formulas`, and never run as a program.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from riskcity.course.checking import units
from riskcity.course.checking.formulas import TYPED_FUNCTIONS, calculate
from riskcity.errors import InputError
from riskcity.files.numerals import readings
from riskcity.views.words import SUPERSCRIPT

LONGEST, DEEPEST = 300, 20  # characters, and brackets inside brackets
PLAIN_DIGITS = {raised: plain for plain, raised in SUPERSCRIPT.items()}
SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
SPELT = {
    word: i for i, word in enumerate(f"{SMALL} fifteen sixteen seventeen eighteen nineteen".split())
}
TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
SPELT |= {word: 20 + 10 * i for i, word in enumerate(TENS.split())}
SPELLING = rf"\b(?:(?P<tens>{TENS.replace(' ', '|')})[ -](?=\w))?(?P<word>{'|'.join(SPELT)})\b"
SCALE = "|".join(units.SCALES)
CALLED = "|".join([*TYPED_FUNCTIONS, "log", "pi"])
REWRITES = [
    (r"[−–—]|\b(?:minus|negative)\b", "-"),
    (r"(?<=\d) ?×$", " times"),
    (r"[×·∙]|(?<=[\d)%])\s*(?:x|times)\s*(?=\(*[-\d.])", "*"),
    (r"÷|⁄|\bdivided by\b", "/"),
    (r"\*\*", "^"),
    (r"\bplus\b", "+"),
    (r"√\s*([\d.]+)", r"sqrt(\1)"),
    (r"√", "sqrt"),
    (r"\b(?:np|numpy|math)\.log\b", "ln"),
    (r"\b(?:np|numpy|math)\.|(?<=\d)_(?=\d)|['’](?!\d{3})|[`“”]", ""),
    (r"\bper ?cent\b|\bpct\b", "%"),
    (r"% of\b(?=\W*\d)", "% *"),
    (r"(?<![\d.,])(\d+) ([a-z]+) every (?=\d)", r"\1 \2 in "),
    (r"\b(?:once|1 time|(?:1 )?every)(?: (?:in|every|per))*(?= (?:about |roughly )?\d)", "1 in"),
    (rf"\b(in|of) an? (?=(?:{SCALE})\b)", r"\1 1 "),
    (r"^(?:about )?an? (?=(?:hundred|thousand|million)\b)", "1 "),
    (r"^(?:a |1 )?half\b", "0.5"),
    (r"^(?:a|1) quarter\b", "0.25"),
    (r"^twice\b", "2"),
    (r"(?<![\d.])(\d+)(?: \w+)?[ -](?:in|out of)[ -](?:every |about |roughly )?(?=\d)", r"\1 in "),
    (r"(?<=\d)(?:[ -]?fold\b|-(?=[a-z]+\b(?!\()))", " "),
]
TOKEN = re.compile(
    r"(?P<number>(?:\d+(?:[.,'’]\d+| \d{3}(?!\d))*\.?|\.\d+)(?:e[-+]?\d+)?)"
    r"|(?P<word>[^\W\d]\w*)|(?P<sign>\S)"
)
HEDGED = re.compile(
    r"\b(?:not|between|(?:more|less|fewer|greater) than|(?<!just )(?:und|ov)er)\b|[<>]"
)
SECOND = re.compile(r"^[\s,;&]*(?:and |to )?-?\.?\d|\b(?:or|maybe|perhaps)\b[^\d]{0,12}\d")
OF_SEVERAL = ("min", "max", "sum", "average", "product", "power", "round", "npv", "pv")
FILLERS = """a about annually approx approximately around at away because each for from i if in is
loss of on or p pa per roughly rounded so the to total when which with yearly"""


@dataclass(frozen=True)
class Reading:
    """The values that a text can mean, or why it has none.

    There are two if the text does not show its decimal mark, and the English one comes first.
    """

    values: tuple[float, ...] = ()
    problem: str = ""
    remark: str = ""
    label: str = ""  # the words in front, as in "PVI 45"


class _Unreadable(Exception):
    pass


@lru_cache(4096)
def read(text: str, unit: str | None = "") -> Reading:
    """`unit` is the one that was asked for, or None if any will do.

    >>> [read(text, "€").values for text in ("€1.2m", "about 165k", "=0.1*0.5*20 000", "1,200")]
    [(1200000.0,), (165000.0,), (1000.0,), (1200.0, 1.2)]
    >>> read("0.42 km", "m").values, read("once in 20 years", "a year").values
    ((420.0,), (0.05,))
    """
    try:
        return _read(text, unit)
    except _Unreadable as cause:
        shown = text if len(text) <= 60 else text[:60] + "…"
        usual = f"A number is needed, such as 2500 or 0.025, and “{shown}” is not one."
        return Reading(problem=f"{usual} {cause}".strip())


def _read(typed: str, unit: str | None) -> Reading:
    if len(typed) > LONGEST:
        raise _Unreadable(f"An answer may have {LONGEST} characters.")
    asked = units.unit_of(unit or "")
    currency, text = units.currency_in(_tidied(typed, asked))
    label, text = _after_label(text)
    start = re.search(rf"[-+(. ]*(?:\b(?:{CALLED})\s*\(|\be\^|(?<![^\W\d])\d)", text)
    unknown = re.search(r"\b([a-z]{3,})\(", text[: start.end()] if start else "")
    if unknown and unknown[1] not in (*TYPED_FUNCTIONS, "log"):
        raise _Unreadable(f"The function {unknown[1].upper()} is not known here. Give its result.")
    if not start or HEDGED.search(text[: start.end()]):
        raise _Unreadable
    label, text = label or text[: start.start()].strip(), text[start.start() :]
    if asked.kind == "time":  # "1 in 50 years" is then the return period itself
        text = re.sub(r"^\s*1 ?(?:in |:)", "", text)
    tokens, tail = _calculation(re.sub(r"^[. ]+(?!\d)", "", text), spreadsheet="=" in typed[:1])
    if SECOND.search(tail):
        raise _Unreadable("Give one number.")

    given = units.unit_of(re.sub(r"^\s*in\s+(?=[a-z]*s\b)", "", tail))
    if currency or ("in" in tokens and given.kind == "time"):
        per = given.size if "in" in tokens and given.kind == "time" else given.per
        given = replace(given, kind=currency, size=1, per=per)
    scaled = given.scale != 1 or any(token in units.SCALES for token in tokens)
    values = [value * given.scale for value in _values(tokens)]
    if tokens[1:] == ["in", "100"] and asked.among == 1 and "out of" in typed:  # a score, perhaps
        values.append(100 * values[0])
    if "%" in tokens or "in" in tokens:
        values = [value * asked.among for value in values]
    elif scaled or (currency and min(map(abs, values)) >= asked.scale / 10):
        values = [value / asked.scale for value in values]

    # An author may have left the unit of money or of years to the question's wording.
    unstated = unit == "" and (currency or (given.kind, given.size) == ("time", 1))
    change = 1 if unit is None or unstated else units.factor(given, asked)
    word = re.match(r"\s*([^\W\d]{2,})", tail)
    strange = word and word[1] not in (*FILLERS.split(), *units.WORDS, *units.SCALES, "times")
    if change is None:
        wanted = f"The answer is in “{unit}”" if unit else "This answer has no unit"
        return Reading(tuple(values), f"Check the unit of “{typed[:60]}”. {wanted}.", label=label)
    remark = f"The word “{word[1]}” was passed over." if word and strange else ""
    remark = "No unit was asked for, so yours was passed over." if unstated else remark
    return Reading(tuple(float(f"{value * change:.12g}") for value in values), "", remark, label)


def _tidied(text: str, asked: units.Unit) -> str:
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: "^" + power[0].translate(PLAIN_DIGITS), text)
    text = unicodedata.normalize("NFKC", text)
    # A small m is a metre, unless it is money that is spoken of.
    money = asked.kind in units.CURRENCIES or units.currency_in(text.lower())[0]
    text = re.sub(r"(?i)(?<![a-z])([km])(?=eur|usd)", r"\1 ", text)
    million = r"[Mm]" if money else r"M" if asked.kind != "length" else r"(?!)"
    text = re.sub(rf"(?<=[\d€$])\s*{million}\b(?![/^])|(?<=\d){million}(?=/)", " million", text)
    text = " ".join(text.lower().split())
    text = re.sub(r"\(([^()\d]+)\)", r" \1 ", text)  # words need no brackets
    text = re.sub(SPELLING, lambda m: str(SPELT[m["word"]] + SPELT.get(m["tens"], 0)), text)
    for old, new in REWRITES:
        text = re.sub(old, new, text)
    return text


def _after_label(text: str) -> tuple[str, str]:
    """ "bcr = 0.68" is 0.68, and so is "the 500-year ratio is 0.68". "100:1" is a ratio."""
    parts = re.split("[,;] ", text)
    if all("=" in part for part in parts) and " or " not in text:
        text = parts[-1]  # steps, and then the result
    for found in reversed(list(re.finditer(r"=|≈|→|->|:|\b(?:is|are|be)\b", text))):
        before, after = text[: found.start()], text[found.end() :]
        after_number = re.search(r"\d ?$", before) and not re.search(r"[a-z]\d+ ?$", before)
        if found[0] == ":" and after_number:
            continue
        remark = re.search(r"\d.*(?:[,;] |\s\((?!.*\))|\b(?:so|which|that|because)\b)", before)
        if re.search(r"\d", after) and not remark:
            if re.search(r"[<>!]$|\bor\b.*\d|\d.*\bor\b", before):
                raise _Unreadable("Give one number.")
            return before.strip(), after
    return "", text


def _calculation(text: str, spreadsheet: bool) -> tuple[list[str], str]:
    """The tokens of the calculation that `text` begins with, and the words that follow it."""
    tokens: list[str] = []
    lists: list[bool] = []  # for each open bracket, whether its commas separate values
    place, after_value = 0, False
    while found := TOKEN.search(text, place):
        token, rest = found[0], text[found.end() :]
        if found["number"] and any(lists[-1:]) and ";" not in text and "," in token:
            token = token.partition(",")[0]
        if token == "log" and rest.lstrip().startswith("("):
            if not spreadsheet:
                raise _Unreadable("Write ln for the natural logarithm, or log10.")
            tokens.append("log10")
        elif found["number"] or token in (*TYPED_FUNCTIONS, "(", "e", "pi"):
            apart = found["number"] and text[found.start() - 1] != ")"
            if after_value and (apart or token == "e" or _is_remark(text, found.start())):
                break
            if token == "(":
                lists.append(any(last in OF_SEVERAL for last in tokens[-1:]))
            tokens += ["*"] * after_value + [token]
            after_value = bool(found["number"]) or token in ("e", "pi")
        elif after_value and (token == "%" or token.removesuffix("s") in units.SCALES):
            tokens.append(token.removesuffix("s"))
        elif token == ")" and lists:
            tokens.append(token)
            lists.pop()
            after_value = True
        elif (token in "+-*/^:" or (token in ",;" and lists) or token in ("in", "to")) and re.match(
            rf"\s*(?:[-+(]|\.?\d|(?:{CALLED})\b)", rest
        ):
            whole = len(tokens) == 1 and tokens[0].isdigit()
            if (token == "in" and not whole) or (
                token == "to" and not re.match(r" ?1\b(?![.,]\d)", rest)
            ):
                break
            tokens.append({"to": ":", ";": ","}.get(token, token))
            after_value = False
        elif not (found["word"] and after_value and _is_in_passing(token, rest)):
            break
        place = found.start() + len(token)
        if len(lists) > DEEPEST:
            raise _Unreadable(f"A calculation may have {DEEPEST} brackets inside each other.")
    tail = text[place:]
    if (word := tail.strip()).isalpha() and word in text[:place].split():  # it has cancelled out
        tail = ""
    if lists or re.match(r"\s*(?:[)^*+!]|-\s*$|/\s*(?:$|[^a-z\s]))", tail):
        raise _Unreadable("The calculation is unfinished, or a bracket is missing.")
    return tokens, tail


def _is_remark(text: str, place: int) -> bool:
    """ "0.65 (65 %)" ends in a remark, but "15 (1 + 0.65)" is a product."""
    is_sum = re.match(r"\([\d., ]+[-+][\d., ]+\)", text[place:])
    return text[place - 1 : place + 1] == " (" and not is_sum


def _is_in_passing(word: str, rest: str) -> bool:
    """The words of "600 people * 2 hours / 10 hours". No unit that would need converting."""
    harmless = units.WORDS.get(word, ("",))[0] not in ("length", "energy", "mass")
    return harmless and bool(re.match(r"\s*[*/+]\s*[\d(]", rest))


def _values(tokens: list[str]) -> list[float]:
    """The calculation's value under each decimal mark that suits all of its numbers."""
    numbers = {t: readings(t.rstrip(".")) for t in tokens if re.match(r"\.?\d", t)}
    if not all(numbers.values()):
        raise _Unreadable
    marks = [mark for mark in ".," if all(mark in found for found in numbers.values())]
    values = []
    for mark in marks or ".":
        formula = ""
        for token in tokens:
            if found := numbers.get(token):
                formula += f" {float(found.get(mark, next(iter(found.values()))))!r}"
            elif token == "%" or token in units.SCALES:
                formula = _scaled(formula, units.SCALES.get(token, 0.01))
            else:
                formula += " " + {"in": ") / (", ":": ") / ("}.get(token, token)
        try:
            values.append(calculate(f"({formula})".replace("pi ( )", "pi"), {}, typed=True))
        except InputError:
            raise _Unreadable(
                "It has no value: look for a division by 0, or a huge power."
            ) from None
    return list(dict.fromkeys(values))


def _scaled(formula: str, scale: float) -> str:
    """A scale belongs to the number before it, so "1 / 2 million" is a small number."""
    before, _, last = formula.rpartition(" ")
    return f"{before} {float(last) * scale!r}" if last[:1].isdigit() else f"{formula} * {scale}"
