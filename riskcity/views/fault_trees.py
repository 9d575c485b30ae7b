"""Drawings of fault trees."""

from collections import Counter
from statistics import mean

from matplotlib.axes import Axes

from riskcity.errors import InputError
from riskcity.methods.fault_tree import FaultTree, Gate
from riskcity.views import sheet
from riskcity.views.picture import Picture
from riskcity.views.style import INK, styled

MAX_UPRIGHT, MAX_EVENTS, MAX_LEVELS = 7, 80, 6


def plot_fault_tree(tree: FaultTree, solved: bool = True) -> Picture:
    """A fault tree with its probabilities. `solved=False` leaves out those of the gates.

    A repeated event has a thick orange frame. A wide tree lies on its side, top event at the left.

    >>> import riskcity as rc
    >>> "pump" in plot_fault_tree(rc.Event("pump", 0.1) & rc.Event("valve", 0.2)).alt
    True
    """
    if not isinstance(tree, FaultTree):
        raise InputError(f"plot_fault_tree draws joined events, not a {type(tree).__name__}.")
    events, levels = _extent(tree)
    height = 1.1 * levels if len(events) <= MAX_UPRIGHT else 0.75 * len(events)
    with styled():
        figure, axes = sheet.new_sheet(height)
        draw_fault_tree(axes, tree, solved)
        result = f" Its probability is {sheet.figures(tree.probability())}." if solved else ""
        return Picture.of(figure, f"A fault tree. {_in_words(tree)}.{result}")


def draw_fault_tree(axes: Axes, tree: FaultTree, solved: bool = True) -> None:
    """The same drawing on a panel of your own, such as that of an `Explorer`."""
    events, levels = _extent(tree)
    upright, uses = len(events) <= MAX_UPRIGHT, Counter(events)
    slots = iter(range(len(events)))
    # The share of a level that its boxes take. Gates get the rest.
    thick = 0.54 if upright else 0.64
    across, along = 1 / len(events), 1 / (levels - 1 + thick + 0.04)
    size = (min(0.93 * across, 0.2), thick * along) if upright else (thick * along, 0.88 * across)

    def at(slot: float, level: float) -> sheet.Point:
        side, depth = (slot + 0.5) * across, (level + thick / 2 + 0.02) * along
        return (side, 1 - depth) if upright else (depth, 1 - side)

    def draw(part: FaultTree, level: int) -> float:
        if isinstance(part, Gate):
            below = [draw(i, level + 1) for i in part.inputs]
            slot, fork = mean([below[0], below[-1]]), level + 0.5 + 0.11 * upright
            for other in below:
                corners = (slot, level), (slot, fork), (other, fork), (other, level + 1)
                sheet.wire(axes, [at(*corner) for corner in corners])
            badge = {"boxstyle": "round,pad=0.25", "facecolor": INK, "linewidth": 0}
            place = at(slot, level + 0.5 - 0.06 * upright)
            sheet.write(axes, place, part.kind, color="white", fontsize=8, bbox=badge)
            look = sheet.PLAIN if level else sheet.MAIN
        else:
            slot, look = next(slots), sheet.REPEATED if uses[part.name] > 1 else sheet.WHITE
        name = part.name or ("" if level else "Top event")
        note = sheet.figures(part.probability()) if solved or not part.inputs else "?"
        (x, y), (width, height) = at(slot, level), size
        if not upright and not part.inputs:  # nothing lies to its right, so it may grow that way
            spare = min(max(0.3 - width, 0), (levels - 1 - level) * along)
            x, width = x + spare / 2, width + spare
        sheet.box(axes, (x, y), (width, height), name, note, look)
        return slot

    draw(tree, 0)


def _extent(tree: FaultTree) -> tuple[list[str], int]:
    """The name of each basic event, as often as it is drawn, and the number of levels."""
    events: list[str] = []
    row, levels = [tree], 0
    while row:
        events += [part.name for part in row if not part.inputs]
        row, levels = [i for part in row for i in part.inputs], levels + 1
        sheet.check_room(len(events) + len(row), MAX_EVENTS, "basic events")
        sheet.check_room(levels, MAX_LEVELS, "levels")
    return events, levels


def _in_words(part: FaultTree) -> str:
    if not isinstance(part, Gate):
        return f"{part.name} ({sheet.figures(part.probability())})"
    said = [f"[{_in_words(i)}]" if i.inputs else _in_words(i) for i in part.inputs]
    simple = part.kind in ("AND", "OR")
    inputs = f" {part.kind} ".join(said) if simple else f"at least {part.k} of {', '.join(said)}"
    return f"{part.name}: {inputs}" if part.name else inputs
