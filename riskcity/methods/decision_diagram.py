"""A binary decision diagram, which is what keeps a fault tree exact when events repeat.

Each node asks whether one event happens, and leads to one node for no and another for yes. Every
path ends at NEVER or ALWAYS, and asks about an event at most once. So nothing is counted twice.

Events are numbered in the order in which they are asked about, and nodes in the order in which
they are made. A node therefore has a higher number than the two that it leads to.
"""

import sys
from collections.abc import Sequence
from typing import Any

from riskcity.errors import InputError

NEVER, ALWAYS = 0, 1
MAX_STEPS = 2_000_000
MAX_CUT_SETS = 50_000


class DecisionDiagram:
    """A store of nodes, with the ways to combine them and to read them.

    >>> diagram = DecisionDiagram()
    >>> either = diagram.at_least(1, [diagram.node(0), diagram.node(1)])
    >>> diagram.probability(either, [0.5, 0.5])
    0.75
    """

    def __init__(self) -> None:
        self.nodes = [(sys.maxsize, end, end) for end in (NEVER, ALWAYS)]  # event, no, yes
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._choices: dict[tuple[int, int, int], int] = {}

    def node(self, event: int, no: int = NEVER, yes: int = ALWAYS) -> int:
        """The node that asks about `event`. Equal nodes are shared, which keeps the store small."""
        if no == yes:
            return no
        number = self._numbers.setdefault((event, no, yes), len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append((event, no, yes))
        return number

    def at_least(self, k: int, inputs: Sequence[int]) -> int:
        """The node for "k or more of the inputs happen". OR is k = 1, and AND is k = all."""
        reached = [ALWAYS] + [NEVER] * k  # reached[j]: j or more of the inputs seen so far
        last_first = sorted(inputs, key=lambda node: self.nodes[node][0], reverse=True)
        for seen, node in enumerate(last_first, start=1):
            still_to_come = len(inputs) - seen
            for j in range(min(k, seen), max(0, k - still_to_come - 1), -1):
                reached[j] = self._choose(node, no=reached[j], yes=reached[j - 1])
        return reached[k]

    def _choose(self, test: int, no: int, yes: int) -> int:
        """The node that follows `yes` where `test` happens, and `no` where it does not.

        It splits on the earliest event of the three, and solves both halves in the same way. A
        list of tasks takes the place of recursion, which Python stops at a depth of 1,000.
        """
        tasks: list[tuple[tuple[int, int, int], int | None]] = [((test, no, yes), None)]
        results: list[int] = []
        while tasks:
            task, split_on = tasks.pop()
            test, no, yes = task
            if split_on is not None:
                if_yes, if_no = results.pop(), results.pop()
                self._choices[task] = node = self.node(split_on, if_no, if_yes)
                results.append(node)
            elif test == NEVER or no == yes:
                results.append(no)
            elif test == ALWAYS:
                results.append(yes)
            elif no == NEVER and yes == ALWAYS:
                results.append(test)
            elif task in self._choices:
                results.append(self._choices[task])
            elif len(self._choices) > MAX_STEPS:
                raise InputError(
                    "The repeated events of this tree are too tangled for an exact answer. Merge "
                    "events that always appear together, or study the branches one at a time."
                )
            else:
                a, b, c = self.nodes[test], self.nodes[no], self.nodes[yes]
                event = min(a[0], b[0], c[0])
                _, test_0, test_1 = a if a[0] == event else (event, test, test)
                _, no_0, no_1 = b if b[0] == event else (event, no, no)
                _, yes_0, yes_1 = c if c[0] == event else (event, yes, yes)
                tasks += (task, event), ((test_1, no_1, yes_1), None), ((test_0, no_0, yes_0), None)
        return results[0]

    def _below(self, top: int) -> list[int]:
        """The questions that can be reached from `top`, each after those that it leads to."""
        found = {top}
        for node in range(top, ALWAYS, -1):
            if node in found:
                found.update(self.nodes[node][1:])
        return sorted(found - {NEVER, ALWAYS})

    def probability(self, top: int, probabilities: Sequence[Any]) -> Any:
        """The chance that `top` ends at ALWAYS, from a probability (or an array) for each event."""
        chance: dict[int, Any] = {NEVER: 0.0, ALWAYS: 1.0}
        for node in self._below(top):
            event, no, yes = self.nodes[node]
            p = probabilities[event]
            chance[node] = (1 - p) * chance[no] + p * chance[yes]
        return chance[top]

    def cut_sets(self, top: int, max_size: int) -> set[frozenset[int]]:
        """The smallest sets of events, of `max_size` or fewer, that lead from `top` to ALWAYS."""
        nodes = self._below(top)
        room = {top: max_size}  # how many more events a set may take on, from each node down
        last_use: dict[int, int] = {}
        for node in reversed(nodes):
            _, no, yes = self.nodes[node]
            for below, left in ((no, room[node]), (yes, room[node] - 1)):
                room[below] = max(room.get(below, left), left)
                last_use.setdefault(below, node)

        sets: dict[int, set[frozenset[int]]] = {NEVER: set(), ALWAYS: {frozenset()}}
        for node in nodes:
            event, no, yes = self.nodes[node]
            # The event joins only those sets that are not already enough without it.
            joined = {cut | {event} for cut in sets[yes] - sets[no] if len(cut) < room[node]}
            sets[node] = sets[no] | joined
            if len(sets[node]) > MAX_CUT_SETS:
                raise InputError(
                    f"This tree has more than {MAX_CUT_SETS:,} minimal cut sets. Ask for the "
                    "small ones only, as in cut_sets(max_size=2). probability() does not need them."
                )
            for below in (no, yes):
                if last_use[below] == node:
                    del sets[below]
        return sets[top]


def asking_order(groups: Sequence[set[str]], names: Sequence[str]) -> list[str]:
    """An order of `names` that keeps the diagram small. Each group is the events under one gate.

    A diagram must remember every gate that it has begun and not finished. So the next event comes
    from a gate that is nearly finished, and begins as few new gates as it can.
    """
    waiting = [set(group) for group in groups]
    gates_of = {name: [i for i, group in enumerate(groups) if name in group] for name in names}
    begun: set[int] = set()
    order: list[str] = []

    def progress(name: str) -> float:
        return sum((1 if i in begun else -1) / len(waiting[i]) for i in gates_of[name])

    while gates_of:
        unfinished = [waiting[i] for i in begun if waiting[i]]
        fewest = min(map(len, unfinished), default=0)
        urgent = {name for group in unfinished if len(group) == fewest for name in group}
        order.append(max((n for n in gates_of if n in urgent or not urgent), key=progress))
        for i in gates_of.pop(order[-1]):
            waiting[i].remove(order[-1])
            begun.add(i)
    return order
