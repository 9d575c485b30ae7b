"""nbval does not compare pictures, so what is plotted is tested here."""

import pandas as pd
import pytest
from pytest import approx

import riskcity as rc


def test_a_risk_curve_is_plotted_both_ways():
    left, right = rc.plot_risk_curve(rc.RiskCurve([100, 10], [40, 5])).figure.axes
    assert left.lines[0].get_xydata().tolist() == [[10, 5], [100, 40]]
    assert right.lines[0].get_xydata().tolist() == [[5, 0.1], [40, 0.01]]


def test_an_fn_curve_is_a_staircase_on_log_axes():
    (axes,) = rc.plot_fn_curves(rc.FNCurve.from_events([0, 2, 2, 5], years=10)).figure.axes
    (line,) = axes.lines
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")
    assert line.get_drawstyle() == "steps-pre"  # F(3) is F(5), and not F(2)
    assert list(line.get_xdata()) == [1, 2, 5]
    assert list(line.get_ydata()) == approx([0.3, 0.3, 0.1])


def test_saving_a_picture_overwrites_nothing(tmp_path):
    path = tmp_path / "mine.png"
    path.write_bytes(b"mine")
    with pytest.raises(rc.InputError, match="not written"):
        rc.plot_risk_curve(rc.RiskCurve([10], [5])).save(path)
    assert path.read_bytes() == b"mine"


def test_text_in_a_table_stays_text():
    html = rc.show(pd.DataFrame({"<i>": ["<i>"]}, index=["<i>"]), "<i>")._repr_html_()
    assert "<i>" not in html.lower()
    assert html.count("&lt;i&gt;") >= 4


@pytest.mark.parametrize(
    ("amount", "words"),
    [(0, "€0"), (12.5, "€12.50"), (999_999.7, "€1 million"), (-2.5e9, "−€2.5 billion")],
)
def test_money(amount, words):
    assert rc.money(amount) == words
