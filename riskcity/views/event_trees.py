"""Drawings of event trees."""

from matplotlib.axes import Axes

from riskcity.errors import InputError
from riskcity.methods.event_tree import Branch, EventTree
from riskcity.views import sheet
from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, styled
from riskcity.views.words import number

MAX_PATHS, MAX_QUESTIONS = 32, 6
LEFT, RIGHT = 0.15, 0.8  # the questions lie between the initiating event and the outcomes
LAST_ANSWER = 0.1  # room for "yes 0.125" after the last question


def plot_event_tree(tree: EventTree) -> Picture:
    """An event tree from left to right. The more likely a path is, the thicker its line.

    >>> import riskcity as rc
    >>> leak = rc.EventTree("Leak", 2, rc.Branch("Ignites?", 0.25, yes="fire", no="no fire"))
    >>> "fire" in plot_event_tree(leak).alt
    True
    """
    if not isinstance(tree, EventTree):
        raise InputError(f"plot_event_tree draws an EventTree, not a {type(tree).__name__}.")
    paths, _ = _extent(tree)
    with styled():
        figure, axes = sheet.new_sheet(0.8 * paths)
        draw_event_tree(axes, tree)
        ends = (
            f"{row.Index}: {row.outcome}, {_yearly(row.frequency)}"
            for row in tree.paths().itertuples()
        )
        start = f"An event tree for {tree.name}, {_yearly(tree.frequency)}."
        return Picture.of(figure, f"{start} {'. '.join(ends)}.")


def draw_event_tree(axes: Axes, tree: EventTree) -> None:
    """The same drawing on a panel of your own, such as that of an `Explorer`."""
    paths, questions = _extent(tree)
    row, column = 1 / paths, (RIGHT - LEFT - LAST_ANSWER) / questions
    rows = (1 - (i + 0.5) * row for i in range(paths))

    def draw(step: Branch | str, level: int, probability: float) -> sheet.Point:
        """Draw `step` and all that follows it, and return the place where its line must end."""
        if isinstance(step, str):
            y, note = next(rows), _yearly(tree.frequency * probability)
            size = (0.99 - RIGHT, 0.7 * row)
            sheet.box(axes, ((1 + RIGHT) / 2, y), size, step, note, sheet.PLAIN)
            return RIGHT + 0.005, y
        x, heights = LEFT + (level + 1) * column, []
        for answer, chance, then in step.answers():
            end = draw(then, level + 1, probability * chance)
            heights.append(end[1])
            sheet.wire(axes, [(x, end[1]), end], 1 + 4 * probability * chance, BLUE)
            label = f"{answer} {number(chance, 3)}"
            sheet.write(axes, (x + 0.006, end[1] - 0.07 * row), label, ha="left", va="top")
        y = sum(heights) / 2
        sheet.wire(axes, [(x, height) for height in heights], colour=BLUE)
        question = sheet.fitted(axes, step.question, (column - 0.01, 0.65 * row))
        sheet.write(axes, (x - 0.008, y + 0.07 * row), question, ha="right", va="bottom")
        return x, y

    x, y = draw(tree.branch, 0, 1)
    sheet.wire(axes, [(LEFT, y), (x, y)], 5, BLUE)
    size = (LEFT - 0.004, 0.85 * row)
    sheet.box(axes, (LEFT / 2 + 0.002, y), size, tree.name, _yearly(tree.frequency), sheet.MAIN)


def _extent(tree: EventTree) -> tuple[int, int]:
    """The number of paths, and the most questions on any of them."""
    branches, paths, questions = [tree.branch], 1, 0
    while branches:
        paths, questions = paths + len(branches), questions + 1
        branches = [then for b in branches for then in (b.yes, b.no) if isinstance(then, Branch)]
        sheet.check_room(paths, MAX_PATHS, "paths")
        sheet.check_room(questions, MAX_QUESTIONS, "questions in a row")
    return paths, questions


def _yearly(frequency: float) -> str:
    return f"{sheet.figures(frequency)} a year"
