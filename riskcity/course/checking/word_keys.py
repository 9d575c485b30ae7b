"""Answer keys for a choice, for an ordering, and for an open question."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_uppercase

from riskcity.course.checking.answers import Plain, label, leaves
from riskcity.course.checking.lists import same_word, words_in
from riskcity.course.checking.reading import read
from riskcity.course.checking.verdict import CORRECT, Mistake, State, Verdict, because, not_yet

OPENING = r"(?i)^(?:(?:i think|i choose|(?:my |the )?answers?|options?|choice|is|it's)\b[ :=]*)+"
# "a" may be a word, so a letter that is followed by words is a capital other than A, or has a sign.
LETTER_FIRST = re.compile(
    r"\(?(?P<letter>[A-Za-z](?= ?[.):,(–—-]| because\b)|[B-Hb-h](?= ))"
    r"[ .):,(–—-]+(?P<why>because|since)?"
)
ANOTHER_LETTER = re.compile(r"\b(or|and) \(?[A-Z]\b|[,;] [A-Z][.):]")
ALL = re.compile(r"(?i)all( (three|four|five|\d|of them|of the above|of these))?\.?")
DENIALS = {"no", "not", "never", "cannot", "t", "nothing", "neither"}
SMALL_WORDS = {"a", "an", "the", "it", "is", "are", "its", "they", "of", "to", "that", "be", "will"}
SMALL_WORDS |= {"was", "were", "there", "in", "this", "has", "have"}


def _telling(text: str) -> set[str]:
    words = words_in(text)
    return set(words) - (SMALL_WORDS - {"a"} if words[-1:] == ["a"] else SMALL_WORDS)


@dataclass(frozen=True)
class Option:
    """One option, with the reply for whoever picks it."""

    text: str
    reply: str
    right: bool = False


class Choice:
    """The answer is a letter, or several letters if several options are right.

    Recorded answers hold letters, so the options of a released question keep their order.
    """

    def __init__(self, *options: Option) -> None:
        self.options = dict(zip(ascii_uppercase, options, strict=False))
        self.answer = [letter for letter, option in self.options.items() if option.right]

    def letters(self, answer: Plain) -> list[str]:
        """The letters meant by "b", "A and C", ["a", "c"], "B. The hazard" or an option's words."""
        if isinstance(answer, dict) and set(leaves(answer)) <= {"True", "False"}:
            answer = [name for name, ticked in answer.items() if ticked == "True"]
        found = [self._meant(str(leaf)[:500]) for leaf in leaves(answer) if leaf is not None]
        picked = "".join(found)
        return sorted(picked) if all(found) and len(set(picked)) == len(picked) else []

    def _meant(self, text: str) -> str:
        whole = [x for x, option in self.options.items() if words_in(option.text) == words_in(text)]
        if len(whole) == 1:
            return whole[0]
        text = re.sub(OPENING, "", text.strip())
        bare = re.sub(r"\b(AND|OPTIONS?)\b|[\s,;.()\[\]&+/'\"“”‘’]", "", text.upper())
        if bare and set(bare) <= set(self.options):
            return bare
        if found := LETTER_FIRST.match(text):
            letter, rest = found["letter"].upper(), text[found.end() :]
            if letter in self.options and not ANOTHER_LETTER.search(rest):
                return letter if self._worded(rest) in ("", letter) or found["why"] else ""
        elif letter := self._worded(text):
            return letter
        if len(self.answer) > 1:
            if ALL.fullmatch(text):
                return "".join(self.options)
            for sign in (r"[;\n]|,? and |, (?=[A-Z][.):])", r"[;,\n]|\band\b"):
                parts = [part for part in re.split(sign, text) if part.strip()]
                if len(parts) > 1 and all(letters := [self._meant(part) for part in parts]):
                    return "".join(letters)
        return ""

    def _worded(self, text: str) -> str:
        """The one option that these words are taken from, or whose number they give."""
        mine = _telling(text)
        initials = "".join(word[0] for word in words_in(text) if word not in SMALL_WORDS)
        shared = {
            letter: {a for a in mine if any(same_word(a, b) for b in _telling(option.text))}
            | (mine if len(initials) > 2 and initials.upper() in option.text.split() else set())
            for letter, option in self.options.items()
        }
        letter = max(shared, key=lambda x: len(shared[x]))
        others = [words for x, words in shared.items() if x != letter]
        theirs, share = _telling(self.options[letter].text), len(shared[letter]) / max(1, len(mine))
        # Fewer words in common will do if none of them points at another option.
        clear = all(words < shared[letter] for words in others) and share >= 0.4
        ahead = share >= 0.65 and all(len(shared[letter]) - len(x) >= len(mine) / 4 for x in others)
        # "It changes" has the words of "It does not change", and is not that option.
        agrees = bool(DENIALS & theirs) if DENIALS & mine else not {"not", "cannot"} & theirs
        if (clear or ahead) and agrees and "or" not in mine - theirs:
            return letter
        value = read(text, None).values[:1]
        numeric = {x: o.text for x, o in self.options.items() if o.text[:1].isdigit()}
        same = [x for x, words in numeric.items() if read(words, None).values[:1] == value]
        return same[0] if value and len(same) == 1 else ""

    def judge(self, answer: Plain) -> Verdict:
        picked = self.letters(answer)
        if not picked:
            return not_yet(f'Answer with a letter in quotes, from "A" to "{max(self.options)}".')
        in_words = any(
            len(words_in(str(leaf))) > 3 or len(str(leaf)) > 3 * len(picked) + 4
            for leaf in leaves(answer)
        )
        return self._on_letters(picked).after(f"Read as {' and '.join(picked)}." * in_words)

    def _on_letters(self, picked: list[str]) -> Verdict:
        if len(picked) > 1 and len(self.answer) == 1:
            return not_yet("Only one option is right here. Which?")
        for letter in picked:
            if letter not in self.answer:
                return because(f"{letter}: {self.options[letter].reply}")
        if picked != self.answer:
            return because("What you picked is right, but there is more to pick.")
        return Verdict(State.CORRECT, self.reasons)

    @property
    def reasons(self) -> str:
        prefix = "{}: " * (len(self.answer) > 1)
        return " ".join(prefix.format(x) + self.options[x].reply for x in self.answer)

    def __str__(self) -> str:
        return " and ".join(self.answer)


@dataclass(frozen=True)
class Ordering:
    """The answer is a list of names in the right order."""

    answer: Sequence[str]
    mistakes: Sequence[Mistake] = ()

    def judge(self, answer: Plain) -> Verdict:
        given, expected = self._names(answer), list(map(label, self.answer))
        if sorted(given) != sorted(expected):
            return not_yet(f"Put each of these in the list once: {'; '.join(sorted(self.answer))}.")
        if given == expected:
            return CORRECT
        for mistake in self.mistakes:
            if given == list(map(label, mistake.value)):
                return because(mistake.reply)
        if given == expected[::-1]:
            return because("This is the right order, but back to front.")
        places = pairwise(map(expected.index, given))
        first, second = next((self.answer[a], self.answer[b]) for a, b in places if a > b)
        return not_yet(f"Compare {first} with {second} again.")

    def _names(self, answer: Plain) -> list[str]:
        """The names in the order given. A sorted column answers with its labels."""
        names = list(map(label, self.answer))
        if isinstance(answer, dict) and set(answer) == set(names):
            return list(answer)
        given = list(map(label, leaves(answer)))
        if sorted(given) == sorted(names) or any(len(words_in(name)) != 1 for name in names):
            if isinstance(answer, str):
                return list(map(label, re.split("[;>]" if ";" in answer else "[,>]", answer)))
            return given
        text = " ".join(given)[:500]
        words = words_in(text)
        if len(words) == 1 and all(len(name) == 1 for name in names):
            words = list(words[0])
        found = [name for word in words for name in names if same_word(word, words_in(name)[0])]
        lacking = [name for name in names if name not in found]
        if len(lacking) == 1 and len(words) == len(names) and len(lacking[0]) > 1:  # a synonym
            found = [next((n for n in found if same_word(w, n)), lacking[0]) for w in words]
        return found[::-1] if "<" in text and ">" not in text else found

    def __str__(self) -> str:
        return ("; " if "," in "".join(self.answer) else ", ").join(self.answer)


@dataclass(frozen=True)
class Open:
    """A question with no single right answer. It is not marked: the student compares."""

    answer: str
    points: Sequence[str]

    def judge(self, answer: Plain) -> Verdict:
        return Verdict(State.NOT_MARKED, "This question is not marked. Does your answer do this?")

    def __str__(self) -> str:
        return self.answer
