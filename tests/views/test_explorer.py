import pytest

from riskcity.views.explorer import Explorer, slider
from riskcity.views.style import new_figure
from riskcity.views.widgets import LIVE, keep_stills


def explorer(value=2, retitle=False):
    figure, axes = new_figure(2)
    axes.set(xlim=(0, 1), ylim=(0, 1), title="Still")

    def draw(n):
        axes.plot([0, 1], [0, 0.1 * n])
        if retitle:
            axes.set_title(f"n is {n}")
        return f"<{1 / n}>"

    return Explorer(figure, draw, "A line", n=slider("n", value, 0, 5, 1))


@pytest.mark.parametrize("retitle", [False, True])
def test_a_moved_picture_equals_one_drawn_afresh(retitle):
    moved = explorer(2, retitle)
    before = bytes(moved.image.value)
    moved.controls["n"].value = 4
    assert before != bytes(moved.image.value) == bytes(explorer(4, retitle).image.value)


def test_the_backdrop_is_drawn_only_once():
    shown, drawings = explorer(), []
    shown.figure.canvas.mpl_connect("draw_event", drawings.append)
    shown.controls["n"].value = 3
    shown.controls["n"].value = 4
    assert drawings == []


def test_an_error_is_shown_and_reset_recovers():
    shown = explorer()
    before = bytes(shown.image.value)
    shown.controls["n"].value = 0
    assert "ZeroDivisionError" in shown.widget.children[-1].value
    assert bytes(shown.image.value) == before
    shown.reset()
    assert (shown.controls["n"].value, shown.error) == (2, None)
    assert shown.widget.children[-1].value == "<p>&lt;0.5&gt;</p>"
    assert bytes(shown.image.value) == before


def test_a_stored_explorer_is_a_described_picture():
    data, metadata = explorer()._repr_mimebundle_()
    foreign = {"data": {LIVE: {}}, "metadata": {}}
    assert LIVE in data
    keep_stills({"cells": [{"outputs": [{"data": data, "metadata": metadata}, foreign]}]})
    assert LIVE not in data
    assert LIVE in foreign["data"]
    assert '<img alt="A line"' in data["text/html"]
