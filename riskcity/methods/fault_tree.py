"""Fault trees: how small failures combine, through AND and OR gates, into a large one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from riskcity.errors import InputError
from riskcity.methods.arguments import number
from riskcity.methods.decision_diagram import DecisionDiagram, asking_order

MAX_TO_ORDER = 300  # events; for more, the search for a good order takes longer than it saves


def checked_name(name: object, what: str) -> str:
    """`name`, if it is text and is not blank."""
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"{what} must be text in quotes, but {name!r} was given.")
    return name


def checked_probability(value: Any, name: str) -> float:
    """One probability from 0 to 1, which belongs to whatever is called `name`."""
    mend = "If it is in per cent, divide it by 100."
    return number(value, f"The probability of {name!r}", high=1, mend=mend)


class FaultTree:
    """An `Event`, or events joined by `&` (AND), `|` (OR) and `at_least`.

    Events with different names are independent. A name that appears twice is one and the same
    event, and is counted once.

    >>> a, b, c = Event("a", 0.1), Event("b", 0.2), Event("c", 0.3)
    >>> tree = (a & b) | (b & c)
    >>> round(tree.probability(), 4)
    0.074
    >>> [sorted(cut) for cut in tree.cut_sets()]
    [['a', 'b'], ['b', 'c']]
    """

    name: str
    inputs: tuple["FaultTree", ...]

    def __and__(self, other: "FaultTree") -> "Gate":
        inputs = (*_opened(self, "AND"), *_opened(other, "AND"))
        return Gate(len(inputs), inputs)

    def __or__(self, other: "FaultTree") -> "Gate":
        return Gate(1, (*_opened(self, "OR"), *_opened(other, "OR")))

    def __bool__(self) -> bool:
        raise InputError(
            "Python's words `and`, `or` and `not` do not work on events. "
            "Write a & b for AND, and a | b for OR."
        )

    def probability(self) -> float:
        """The exact probability, from 0 to 1, for the period or demand that the events refer to."""
        return float(Logic(self).probability(self.events()))

    def cut_sets(self, max_size: int | None = None) -> list[frozenset[str]]:
        """The minimal cut sets, smallest first: sets of names that are just enough to fail.

        `max_size` leaves out the sets with more events than that.
        """
        logic = Logic(self)
        size = len(logic.names) if max_size is None else int(number(max_size, "max_size", low=1))
        found = logic.diagram.cut_sets(logic.top, size)
        cuts = [frozenset(logic.names[event] for event in cut) for cut in found]
        return sorted(cuts, key=lambda cut: (len(cut), sorted(cut)))

    def events(self) -> dict[str, float]:
        """The probability of each basic event, by name."""
        found: dict[str, float] = {}
        for part in _parts(self):
            if isinstance(part, Event) and found.setdefault(part.name, part.chance) != part.chance:
                raise InputError(
                    f"The event {part.name!r} has two probabilities, {found[part.name]} and "
                    f"{part.chance}. If these are different events, give each its own name."
                )
        return found


class Event(FaultTree):
    """A basic event: a failure that is not split into causes, with a probability from 0 to 1.

    >>> round((Event("pump", 0.1) | Event("valve", 0.2)).probability(), 2)
    0.28
    """

    def __init__(self, name: str, probability: float) -> None:
        self.name, self.inputs = checked_name(name, "An event's name"), ()
        self.chance = checked_probability(probability, name)

    def __repr__(self) -> str:
        return f"Event({self.name!r}, {self.chance:g})"


@dataclass(frozen=True, eq=False, repr=False)
class Gate(FaultTree):
    """An event that happens when `k` or more of its inputs do."""

    k: int
    inputs: tuple[FaultTree, ...]
    name: str = ""

    @property
    def kind(self) -> str:
        """The word on the gate: OR, AND, or such as 2 of 3."""
        return {len(self.inputs): "AND", 1: "OR"}.get(self.k, f"{self.k} of {len(self.inputs)}")

    def named(self, name: str) -> "Gate":
        """The same gate with a name, which a drawing shows.

        >>> (Event("pump", 0.1) | Event("power", 0.2)).named("No cooling")
        <No cooling: OR gate with 2 inputs>
        """
        return replace(self, name=checked_name(name, "A gate's name"))

    def __repr__(self) -> str:
        return f"<{self.name or 'Fault tree'}: {self.kind} gate with {len(self.inputs)} inputs>"


def at_least(k: int, *events: FaultTree) -> Gate:
    """The event that `k` or more of `events` happen. Each is a basic event or a gate.

    >>> round(at_least(2, Event("a", 0.1), Event("b", 0.2), Event("c", 0.3)).probability(), 4)
    0.098
    """
    inputs = tuple(map(_checked, events))
    count = number(k, "k, the first argument of at_least,")
    if count not in range(1, len(inputs) + 1):
        raise InputError(
            f"k must be a whole number from 1 to the number of events ({len(inputs)}), not {k}."
        )
    return Gate(int(count), inputs)


class Logic:
    """A tree as a decision diagram. Made once, it can be tried with any probabilities."""

    def __init__(self, tree: FaultTree) -> None:
        parts = _parts(tree)
        self.names = list(tree.events())[::-1]  # the events nearest to the top come first
        if len(self.names) <= MAX_TO_ORDER:
            under: dict[FaultTree, set[str]] = {}
            for part in parts:
                under[part] = {name for i in part.inputs for name in under[i]} or {part.name}
            self.names = asking_order([under[part] for part in parts if part.inputs], self.names)

        self.diagram = DecisionDiagram()
        place = {name: i for i, name in enumerate(self.names)}
        nodes: dict[FaultTree, int] = {}
        for part in parts:
            if isinstance(part, Gate):
                nodes[part] = self.diagram.at_least(part.k, [nodes[i] for i in part.inputs])
            else:
                nodes[part] = self.diagram.node(place[part.name])
        self.top = nodes[tree]

    def probability(self, events: Mapping[str, Any]) -> Any:
        """The probability of the top event, from that of each basic event."""
        return self.diagram.probability(self.top, [events[name] for name in self.names])


def _parts(tree: FaultTree) -> list[FaultTree]:
    """Every gate and event once, each after its inputs."""
    done: dict[FaultTree, None] = {}
    tasks = [(tree, False)]
    while tasks:
        part, inputs_done = tasks.pop()
        if inputs_done:
            done[part] = None
        elif part not in done:
            tasks.append((part, True))
            tasks += [(i, False) for i in sorted(part.inputs, key=lambda i: bool(i.inputs))]
    return list(done)


def _opened(part: FaultTree, kind: str) -> tuple[FaultTree, ...]:
    """What `part` brings to a gate of this kind, so that a | b | c is one gate and not two."""
    if isinstance(part, Gate) and part.kind == kind and not part.name:
        return part.inputs
    return (_checked(part),)


def _checked(part: object) -> FaultTree:
    if isinstance(part, FaultTree):
        return part
    listed = isinstance(part, list | tuple)
    mend = "Put a star before a list: *events." if listed else 'Make one with Event("pump", 0.1).'
    raise InputError(f"A gate joins events, but was given a {type(part).__name__}. {mend}")
