"""From a list, a column, a small table or a line of text to one value for each label of a key."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from riskcity.course.checking.answers import Plain, leaves
from riskcity.course.checking.reading import read

Value = float | str | None
# From the surest sign between two values to the least sure. A comma may also be part of a number.
BETWEEN = [r"[;\n\t|]", r"[;\n\t|]|,?\s+(?:and|&)\s+|,\s+", r"[;,\n]|\band\b", r"\s+", r"/"]


class OtherLabels(Exception):
    """The values are labelled, but some of them as other things than were asked for."""


def in_order(answer: Plain, labels: Sequence[str]) -> list[Value]:
    """All of the answer's values, in the order of `labels` if it has labels that tell."""
    labels = tuple(labels)
    filled = [leaf for leaf in leaves(answer) if leaf is not None]
    if len(filled) == 1 and isinstance(filled[0], str) and len(labels) > 1:
        pairs = _split(filled[0], len(labels))
        return _arranged(pairs, labels) or [value for _, value in pairs] or leaves(answer)
    ways = list(_labellings(answer)) if isinstance(answer, dict) else []
    ways = [way for way in ways if {name for name, _ in way} != set(map(str, range(len(way))))]
    for pairs in ways:  # pandas' own numbering, just left out, says nothing
        if found := _arranged(pairs, labels):
            return found
    for names in ([name for name, _ in way] for way in ways[:1] if len(way) == len(labels)):
        if any(_place(name, labels) is not None for name in names):
            raise OtherLabels("; ".join(names))
    return leaves(answer)


def _labellings(answer: dict[str, Plain]) -> Iterator[list[tuple[str, Value]]]:
    """The values by row, by row and column, by column alone, or by a column of labels."""
    yield [(name, leaves(value)[0]) for name, value in answer.items() if len(leaves(value)) == 1]
    rows = {name: row for name, row in answer.items() if isinstance(row, dict)}
    if rows and len(leaves(answer)) > len(answer):
        found = [
            (r, c, leaves(v)[0]) for r, row in rows.items() for c, v in row.items() if leaves(v)
        ]
        yield [(column if len(rows) == 1 else f"{row} {column}", v) for row, column, v in found]
    if rows and all(len(leaves(row)) == 2 for row in rows.values()):
        pairs = (leaves(row) for row in rows.values())
        yield [(f"{name:g}" if isinstance(name, float) else str(name), v) for name, v in pairs]


def _split(text: str, count: int) -> list[tuple[str, Value]]:
    text = re.sub(r"^[\w ]*[=:]\s*(?=[\[({])", "", text[:2000]).strip(" .")
    if text[:1] + text[-1:] in ("[]", "{}") or re.fullmatch(r"\([^()]*\)", text):
        text = text[1:-1]
    ways = [
        [_labelled(part.strip(" ,")) for part in re.split(sign, text) if part.strip(" ,")]
        for sign in BETWEEN
    ]
    readable = [way for way in ways if all(read(value, None).values for _, value in way)]
    return list(next((way for way in readable if len(way) == count), ways[1]))


def _labelled(text: str) -> tuple[str, str]:
    if found := re.fullmatch(r"([^:=→]+)[:=→](.+)", text):
        return found[1], found[2].strip()
    behind = re.search(r"\(([^()]*[^\W\d][^()]*)\)$|\b(?:for|on) (.+)$", text)
    return (behind[1] or behind[2]) if behind else read(text, None).label, text


def _arranged(pairs: Sequence[tuple[str, Value]], labels: tuple[str, ...]) -> list[Value] | None:
    """Values whose labels are known go to their places, and the others fill the gaps in turn."""
    placed = [(_place(name, labels), value) for name, value in pairs]
    known = {place: value for place, value in placed if place is not None}
    others = [value for place, value in placed if place is None]
    if not known or len(known) + len(others) < len(pairs):
        return None
    gaps = [label for i, label in enumerate(labels) if i not in known]
    # Another word may be a synonym, but another letter or number is another row.
    if gaps and (len(gaps) != len(others) or any(len(gap) < 3 or gap[0].isdigit() for gap in gaps)):
        return None
    return [known[i] if i in known else others.pop(0) for i in range(len(labels))]


@lru_cache(4096)
def _place(name: str, labels: tuple[str, ...]) -> int | None:
    """The one label that shares most words with `name`."""
    mine = words_in(name)
    scores = [
        (sum(any(same_word(a, b) for b in mine) for a in theirs), -len(theirs))
        for theirs in map(words_in, labels)
    ]
    best = max(scores)
    return scores.index(best) if best[0] and scores.count(best) == 1 else None


def words_in(text: str) -> list[str]:
    """Its words and numbers, without accents or capitals."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", re.sub(r"(?<=\d),(?=\d{3})", "", bare))


def same_word(a: str, b: str) -> bool:
    """A word is the same if it is cut short ("max"), inflected ("roads") or slightly misspelt."""
    if a == b or min(len(a), len(b)) < 3 or not a.isalpha():
        return a == b
    close = min(len(a), len(b)) > 5 and a[:3] == b[:3] and SequenceMatcher(None, a, b).ratio() > 0.8
    return close or a.startswith(b) or b.startswith(a)
