"""Risk curves against published figures, and against numerical integration."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

import riskcity as rc
from riskcity.methods.areas import triangles_and_rectangles

SAN_SALVADOR = rc.dataset("san_salvador_losses")["loss_usd"]


@st.composite
def curves(draw):
    years = sorted(draw(st.sets(st.integers(2, 5000), min_size=2, max_size=7)))
    steps = draw(st.lists(st.integers(1, 10**6), min_size=len(years), max_size=len(years)))
    return rc.RiskCurve(years, np.cumsum(steps))


@pytest.mark.parametrize(
    ("years", "losses", "held", "dropped"),
    [
        ([10, 100, 200], [6, 35, 80], 2.5325, 2.1325),  # the course's Question 6.4: flood
        ([10, 100, 200], [50, 100, 500], 10.75, 8.25),  # and earthquake
        ([10, 50, 100], [25, 50, 75], 4.375, 3.625),  # OpenQuake, and DamageScanner
        (SAN_SALVADOR.index, SAN_SALVADOR, 3_318_343, 2_827_150),
    ],
)
def test_reference_values(years, losses, held, dropped):
    curve = rc.RiskCurve(years, losses)
    assert (curve.aal(), curve.aal(beyond="drop")) == approx((held, dropped), rel=1e-6)
    assert triangles_and_rectangles(curve)["area"].sum() == approx(held, rel=1e-6)
    assert rc.simplified_rectangles(curve)["area"].sum() == approx(dropped, rel=1e-6)


def test_log_rule_matches_delft_fiat():
    assert rc.RiskCurve([10, 50, 100], [25, 50, 75]).aal(rule="log") == approx(4.103, abs=5e-4)


def test_start_adds_a_triangle():
    curve = rc.RiskCurve([10, 50, 100], [25, 50, 75])
    assert curve.aal(start=2) == approx(4.375 + (0.5 - 0.1) * 25 / 2)
    assert curve.aal(start=10) == approx(4.375)


def test_loss_between_scenarios():
    curve = rc.RiskCurve([10, 1000], [0, 99])
    assert curve.loss_at(100) == approx(90)
    assert curve.loss_at(100, rule="log") == approx(49.5)


@given(curves(), st.sampled_from(["linear", "log"]))
def test_aal_is_the_integral_of_the_curve(curve, rule):
    p, (first, last) = curve.probabilities, curve.return_periods[[0, -1]]
    area = sum(
        quad(lambda x: curve.loss_at(np.clip(1 / x, first, last), rule), low, high)[0]
        for low, high in zip(p[1:], p[:-1], strict=True)
    )
    assert curve.aal(rule, "drop") == approx(area, rel=1e-6)


@given(curves())
def test_hand_methods_differ_by_the_tail_alone(curve):
    one, two = triangles_and_rectangles(curve), rc.simplified_rectangles(curve)
    tail = curve.losses[-1] / curve.return_periods[-1]
    assert one["area"].sum() - two["area"].sum() == approx(tail)


@given(curves(), st.randoms(use_true_random=False))
def test_order_of_scenarios_is_irrelevant(curve, random):
    pairs = list(zip(curve.return_periods, curve.losses, strict=True))
    random.shuffle(pairs)
    assert rc.RiskCurve(*zip(*pairs, strict=True)).aal() == curve.aal()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rc.RiskCurve([10, 10], [1, 2]), "10 appears more than once"),
        (lambda: rc.RiskCurve([0.1, 0.01], [1, 2]), "1 / p"),
        (lambda: rc.RiskCurve([10, 50], [1]), "same number"),
        (lambda: rc.RiskCurve([10, 50], [1, math.nan]), "position 2"),
        (lambda: rc.RiskCurve([10, 50], [-1, 2]), "losses must be 0 or more"),
        (lambda: rc.RiskCurve([10, 50], ["a", 2]), "losses must be numbers"),
        (lambda: rc.RiskCurve([], []), "at least one"),
        (lambda: rc.RiskCurve([10, 50], [1, 2]).loss_at(51), "does not extrapolate"),
        (lambda: rc.RiskCurve([10, 50], [1, 2]).loss_at(9), "does not extrapolate"),
        (lambda: rc.RiskCurve([10, 50], [1, 2]).aal(rule="cubic"), '"linear" or "log"'),
        (lambda: rc.RiskCurve([10, 50], [1, 2]).aal(start=20), "before the first"),
        (lambda: rc.RiskCurve([10], [1]).aal(beyond="drop"), "One scenario"),
        (lambda: rc.fit_risk_curve(rc.RiskCurve([10, 50], [0, 2]), "power"), "loss of 0"),
        (lambda: rc.fit_risk_curve(rc.RiskCurve([10, 50], [2, 2])), "do not rise"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(rc.InputError, match=cause):
        call()


def test_falling_losses_are_questioned_but_used():
    with pytest.warns(rc.InputWarning, match="falls from 9 at 10 years"):
        assert rc.RiskCurve([10, 100], [9, 1]).aal() == approx(0.09 * 5 + 0.01)


@pytest.mark.parametrize(
    ("shape", "a", "b", "function"),
    [
        ("log", 3, 2, lambda t: 3 + 2 * np.log(t)),
        ("log", -4, 2, lambda t: np.maximum(0, -4 + 2 * np.log(t))),
        ("power", 5, 0.5, lambda t: 5 * t**0.5),
        ("power", 5, 1, lambda t: 5 * t),
    ],
)
def test_a_fit_recovers_its_function_and_its_area(shape, a, b, function):
    years = np.array([10, 50, 200])
    fit = rc.fit_risk_curve(rc.RiskCurve(years, function(years)), shape)
    assert (fit.a, fit.b, fit.loss_at(999)) == approx((a, b, function(999)))
    assert fit.aal(2, 500) == approx(quad(lambda p: function(1 / p), 1 / 500, 1 / 2)[0], rel=1e-6)


def test_tails_of_fitted_functions():
    assert rc.fit_risk_curve(rc.RiskCurve([4, 100], [2, 10]), "power").aal(4) == approx(1)
    assert rc.fit_risk_curve(rc.RiskCurve([2, 4], [4, 16]), "power").aal(2) == math.inf
