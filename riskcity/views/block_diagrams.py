"""Drawings of reliability block diagrams."""

from matplotlib.axes import Axes

from riskcity.errors import InputError
from riskcity.methods.block_diagram import BlockDiagram, Group
from riskcity.views import sheet
from riskcity.views.picture import Picture
from riskcity.views.style import styled
from riskcity.views.words import number

MAX_COLUMNS, MAX_ROWS = 8, 20
BOX_WIDTH, BOX_HEIGHT = 1.4, 0.7  # inches


def plot_block_diagram(system: BlockDiagram, years: float = 1) -> Picture:
    """A block diagram. Each block shows its reliability R over `years`.

    >>> import riskcity as rc
    >>> pumps = rc.parallel(rc.Block("Pump 1", 2, 7), rc.Block("Pump 2", 2, 7))
    >>> "Pump 1" in plot_block_diagram(pumps).alt
    True
    """
    if not isinstance(system, BlockDiagram):
        raise InputError(f"plot_block_diagram draws blocks, not a {type(system).__name__}.")
    with styled():
        figure, axes = sheet.new_sheet(0.85 * _extent(system)[1])
        draw_block_diagram(axes, system, years)
        return Picture.of(figure, f"A block diagram: {_in_words(system, years)}.")


def draw_block_diagram(axes: Axes, system: BlockDiagram, years: float = 1) -> None:
    """The same drawing on a panel of your own, such as that of an `Explorer`."""
    columns, rows = _extent(system)
    column, row = min(0.96 / columns, 0.45), 1 / rows
    across, up = sheet.inches(axes)
    size = (min(0.8 * column, BOX_WIDTH / across), min(0.82 * row, BOX_HEIGHT / up))

    def draw(part: BlockDiagram, left: float, right: float, y: float) -> None:
        if not isinstance(part, Group):
            sheet.wire(axes, [(left, y), (right, y)])
            name, note = part.blocks()[0].name, _reliability(part, years)
            sheet.box(axes, ((left + right) / 2, y), size, name, note, sheet.PLAIN)
        elif part.in_series:
            step = (right - left) / _extent(part)[0]
            for inner in part.parts:
                width = step * _extent(inner)[0]
                draw(inner, left, left + width, y)
                left += width
        else:
            top, gap = y + row * _extent(part)[1] / 2, 0.04 * column
            for inner in part.parts:
                height = row * _extent(inner)[1]
                middle, top = top - height / 2, top - height
                draw(inner, left + gap, right - gap, middle)
                for end, fork in ((left, left + gap), (right, right - gap)):
                    sheet.wire(axes, [(end, y), (fork, y), (fork, middle)])

    half = columns * column / 2
    draw(system, 0.5 - half, 0.5 + half, 0.5)
    for side in (-1, 1):
        sheet.wire(axes, [(0.5 + side * half, 0.5), (0.5 + side * (half + 0.02), 0.5)])


def _extent(part: BlockDiagram) -> tuple[int, int]:
    """How many blocks wide and how many high the drawing is."""
    if not isinstance(part, Group):
        return 1, 1
    widths, heights = zip(*map(_extent, part.parts), strict=True)
    columns, rows = (sum(widths), max(heights)) if part.in_series else (max(widths), sum(heights))
    sheet.check_room(columns, MAX_COLUMNS, "blocks in series")
    sheet.check_room(rows, MAX_ROWS, "blocks in parallel")
    return columns, rows


def _reliability(block: BlockDiagram, years: float) -> str:
    return f"R = {number(block.reliability(years), 3)}"


def _in_words(part: BlockDiagram, years: float) -> str:
    if not isinstance(part, Group):
        return f"{part.blocks()[0].name} ({_reliability(part, years)})"
    inner = ", ".join(_in_words(inner, years) for inner in part.parts)
    return f"in {'series' if part.in_series else 'parallel'} [{inner}]"
