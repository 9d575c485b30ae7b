"""What all live widgets share: their styling, and a still version for where no kernel runs."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from anywidget import AnyWidget

LIVE = "application/vnd.jupyter.widget-view+json"
HAS_STILL = "riskcity_still"
RUN_THIS = "<p><i>Run this cell to get the controls.</i></p>"  # below a still picture

CSS = """
.rc-panel { max-width: 870px; box-sizing: border-box; padding: 10px 14px; margin: 4px 0;
  border: 1px solid var(--jp-border-color2); border-radius: 8px; }
.rc-panel > *, .rc-row > * { flex-shrink: 0; }
.rc-panel .widget-html-content { font-size: var(--jp-content-font-size1); line-height: 1.5;
  color: var(--jp-content-font-color1); min-width: 0; }
.rc-panel p { margin: 4px 0; }
.rc-row { flex-flow: row wrap; align-items: center; gap: 2px 10px; margin: 3px 0; }
.rc-panel .widget-slider .widget-readout { min-width: 58px; max-width: 70px; text-align: left;
  padding-left: 6px; }
.rc-panel .widget-slider .noUi-handle { background: #0072B2; border-color: #0072B2; }
.rc-panel .widget-dropdown > select { appearance: auto; background-image: none; padding: 0 4px; }
.rc-panel summary { cursor: pointer; color: #0072B2; }
.rc-panel .table :is(td, th), .rc-formulas td { padding: 2px 12px 2px 0; text-align: left;
  vertical-align: top; }
.rc-formulas code { overflow-wrap: anywhere; user-select: all; }
.rc-panel .rc-table table { margin-left: 0; }
.rc-panel .widget-button { width: auto; padding: 0 16px; border-radius: 5px; }
.rc-panel .widget-button.mod-primary { background: #0072B2; color: white; }
.rc-panel .widget-radio, .rc-panel .widget-checkbox { width: auto; max-width: 100%; height: auto; }
.rc-panel .widget-radio-box { margin-bottom: 0; }
.rc-panel .widget-radio-box label, .rc-panel .widget-checkbox label { height: auto;
  white-space: normal; line-height: 1.4; padding: 4px 0; font-size: var(--jp-content-font-size1); }
.rc-panel .widget-radio-box label { display: flex; flex-direction: row-reverse;
  justify-content: flex-end; align-items: center; gap: 8px; }
.rc-panel .widget-radio-box input { flex: none; margin: 0; height: auto; }
@media (max-width: 600px) {
  .rc-panel { padding: 6px; }
  .rc-panel .widget-inline-hbox:not(.widget-html, .widget-checkbox, .widget-radio) {
    flex-wrap: wrap; height: auto; width: 98% !important; }
  .rc-panel .widget-inline-hbox > .widget-label { width: 100% !important; text-align: left;
    white-space: normal; height: auto; line-height: 1.4; }
  .rc-panel .jupyter-button { height: auto; white-space: normal; max-width: 98%; }
}
"""


class _Sheet(AnyWidget):
    """Brings the styles, and a script that makes the controls fit for a screen reader."""

    _css = CSS
    _esm = Path(__file__).with_name("panel.js").read_text(encoding="utf-8")


def panel(*children: widgets.Widget) -> widgets.VBox:
    """Widgets one above another, in a frame."""
    frame = widgets.VBox([sheet := _Sheet(), *children]).add_class("rc-panel")

    def take_texts(_widget: object, texts: list[str], _buffers: object) -> None:
        if len(boxes := list(_text_boxes(frame))) == len(texts):  # panel.js says why
            for box, text in zip(boxes, texts, strict=True):
                box.value = text

    sheet.on_msg(take_texts)
    return frame


def _text_boxes(widget: widgets.Widget) -> Iterator[Any]:
    if isinstance(widget, widgets.Text | widgets.Textarea):
        yield widget
    for child in getattr(widget, "children", ()):
        yield from _text_boxes(child)


def spoken() -> widgets.HTML:
    """A text whose changes a screen reader announces."""
    return widgets.HTML().add_class("rc-reply")


def row(*children: widgets.Widget) -> widgets.HBox:
    """Widgets side by side, wrapping on a narrow screen."""
    return widgets.HBox(children).add_class("rc-row")


def live_or_still(
    widget: widgets.Widget, still: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and metadata of an output that is `widget` if it can be, and `still` if not."""
    return {**still, LIVE: widget._repr_mimebundle_()[LIVE]}, {HAS_STILL: True}


def keep_stills(notebook: dict[str, Any]) -> None:
    """Make a notebook that is about to be stored show the still versions of our widgets.

    A stored widget points at a kernel that will be gone, and would open as an error message.
    """
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get(HAS_STILL):
                output["data"].pop(LIVE, None)
