"""The explorer: controls, a picture that follows them, and a line that says what it shows."""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from traitlets import Unicode

from riskcity.views.picture import Picture, canvas_png
from riskcity.views.style import WIDTH, styled
from riskcity.views.table import Table
from riskcity.views.widgets import RUN_THIS, live_or_still, panel, row, spoken
from riskcity.views.words import number

LABEL = {"description_width": "initial"}


class Explorer:
    """A figure that is redrawn as its controls move.

    `figure` arrives with everything that stands still already on it, axis limits included.
    `draw` is called with each control's value under the control's keyword. It plots what moves,
    and returns a sentence or a table to show below. What it plotted the time before has been
    removed, and what it plots lies on top of the backdrop.

    The backdrop is rendered once and reused, which is what makes a slider quick. If `draw` does
    change it (a limit, a title, an image's data), that is noticed and it is rendered again.

    >>> from riskcity.views.style import new_figure
    >>> figure, axes = new_figure()
    >>> def draw(height):
    ...     axes.axhline(height)
    ...     return f"The line is at {height}."
    >>> explorer = Explorer(figure, draw, "A level line", height=slider("Height", 0.5, 0, 1, 0.1))
    >>> explorer.controls["height"].value = 0.8
    >>> explorer.reading
    'The line is at 0.8.'
    """

    def __init__(
        self, figure: Figure, draw: Callable[..., str | Table], alt: str, /, **controls: Any
    ) -> None:
        self.figure, self.alt, self.controls = figure, alt, controls
        self.reading: str | Table = ""
        self.error: Exception | None = None
        self.image = _DescribedImage(format="png", tooltip=alt)
        self.image.layout = {"width": "100%", "max_width": f"{WIDTH * 100:.0f}px", "margin": "0"}
        self._draw = draw
        self._initial = {name: control.value for name, control in controls.items()}
        self._moving: list[Artist] = []
        self._backdrop: Any = None
        self._text = spoken()

        reset = widgets.Button(description="Reset", tooltip="Put every control back")
        reset.on_click(lambda _: self.reset())
        self.widget = panel(row(*controls.values(), reset), self.image, self._text)
        for axes in figure.axes:
            axes.autoscale_view()
            axes.set_autoscale_on(False)  # on axes that stay put, a change can be seen
        self._update()
        for control in controls.values():
            control.observe(self._update, names="value")

    def reset(self) -> None:
        """Put every control back where it began, and draw once."""
        for name, control in self.controls.items():
            control.unobserve(self._update, names="value")
            control.value = self._initial[name]
            control.observe(self._update, names="value")
        self._update()

    def _update(self, _change: object = None) -> None:
        try:
            with styled():
                self.reading = self._render()
        except Exception as error:  # in a widget's callback it would vanish without a trace
            self.error = error
            self._text.value = (
                '<p role="alert" style="color:var(--jp-error-color1)">These settings could not be '
                f"drawn: {escape(f'{type(error).__name__}: {error}')}. Try others, or Reset.</p>"
            )
            return
        self.error = None
        self.image.value = canvas_png(self.figure, quick=True)
        if isinstance(self.reading, Table):
            self._text.value = self.reading._repr_html_()
        else:
            self._text.value = f"<p>{escape(str(self.reading))}</p>"

    def _render(self) -> str | Table:
        for artist in self._moving:
            artist.remove()
        for axes in self.figure.axes:
            axes.containers.clear()
            axes.set_prop_cycle(None)
        still, view = self._artists(), self._view()
        for artist in still:
            artist.stale = False
        try:
            reading = self._draw(**{name: c.value for name, c in self.controls.items()})
        finally:
            known = set(still)
            self._moving = [artist for artist in self._artists() if artist not in known]
            if view != self._view() or any(artist.stale for artist in still):
                self._backdrop = None

        canvas: Any = self.figure.canvas
        if self._backdrop is None:
            for artist in self._moving:
                artist.set(animated=True, in_layout=False)  # left out of a full drawing
            canvas.draw()
            self.figure.set_layout_engine("none")  # panels must not shift between steps
            self._backdrop = canvas.copy_from_bbox(self.figure.bbox)
        canvas.restore_region(self._backdrop)
        for artist in sorted(self._moving, key=Artist.get_zorder):
            self.figure.draw_artist(artist)
        return reading

    def _artists(self) -> list[Artist]:
        inside = [artist for axes in self.figure.axes for artist in axes.get_children()]
        return [*inside, *self.figure.texts, *self.figure.legends]

    def _view(self) -> list[object]:
        facts = ("xlim", "ylim", "xscale", "yscale", "xlabel", "ylabel")
        return [getattr(axes, f"get_{fact}")() for axes in self.figure.axes for fact in facts]

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        if self.error:
            raise self.error
        still = Picture(self.figure, canvas_png(self.figure), self.alt)._repr_mimebundle_()
        still["text/plain"] += f"\n{self.reading}"
        still["text/html"] += f"\n{self._text.value}\n{RUN_THIS}"
        return live_or_still(self.widget, still)


class _DescribedImage(widgets.Image):  # type: ignore[misc]
    """An image takes its tooltip, which screen readers speak, only beside an empty description."""

    description = Unicode("").tag(sync=True)


def slider(label: str, value: float, low: float, high: float, step: float) -> widgets.Widget:
    """A slider with even steps. It gives whole numbers if `step` is one."""
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    decimals = len(f"{step:g}".partition(".")[2])
    return kind(
        value=value,
        min=low,
        max=high,
        step=step,
        description=label,
        readout_format=f",.{decimals}f",
        style=LABEL,
        layout=_slider_layout(label),
    )


def stepper(label: str, value: float, stops: Sequence[float] | dict[str, float]) -> widgets.Widget:
    """A slider that stops at the given numbers, such as 1, 2, 5, 10, or at {words: number}."""
    options = list(stops.items()) if isinstance(stops, dict) else [(number(s), s) for s in stops]
    return widgets.SelectionSlider(
        options=options, value=value, description=label, style=LABEL, layout=_slider_layout(label)
    )


def _slider_layout(label: str) -> dict[str, str]:
    """Room for the label, so that the track is equally long in every slider."""
    return {"width": f"calc({len(label) * 0.5:g}em + 225px)", "max_width": "98%"}


def menu(label: str, options: dict[str, Any]) -> widgets.Widget:
    """A drop-down list of {words shown: value}, set to the first."""
    if any(value is None for value in options.values()):
        raise ValueError("No value of a menu can be None, which ipywidgets shows as a blank.")
    return widgets.Dropdown(
        options=list(options.items()), description=label, style=LABEL, layout={"width": "auto"}
    )
