from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc

FLOOD = rc.RiskCurve([10, 100, 200], [6, 35, 80])  # the course's Question 6.4
QUAKE = rc.RiskCurve([10, 100, 200], [50, 100, 500])

curves = st.lists(st.integers(0, 6), min_size=3, max_size=3).map(
    lambda steps: rc.RiskCurve([5, 50, 500], np.cumsum(steps))
)
events = st.lists(st.tuples(st.floats(1e-4, 0.1), st.integers(0, 20)), max_size=3)


def test_the_courses_two_hazards():
    both = rc.combine(FLOOD, QUAKE)
    assert both.aal() == approx(13.2825)
    assert both.frequency([0, 35, 100, 500, 501]) == approx([0.2, 0.11, 0.01, 0.005, 0])
    assert both.loss_at(100) == approx(100)  # and not 35 + 100


def test_a_loss_that_rests_on_a_held_tail_is_flagged():
    with pytest.warns(rc.InputWarning, match="ends at 20 years"):
        assert rc.combine(QUAKE, rc.RiskCurve([10, 20], [1, 2])).loss_at(200) == approx(500)


def test_it_matches_a_simulated_history():
    """Each hazard draws its own worst event of each year, and we count the large ones."""
    chances = np.random.default_rng(1).random((2, 1_000_000))
    losses = [
        np.interp(p, curve.probabilities[::-1], curve.losses[::-1], right=0)
        for p, curve in zip(chances, (FLOOD, QUAKE), strict=True)
    ]
    for level in (20, 60, 90, 300):
        counted = (np.array(losses) >= level).sum() / 1_000_000
        assert rc.combine(FLOOD, QUAKE).frequency(level) == approx(counted, rel=0.04)


@given(st.lists(curves, min_size=1, max_size=3), events)
def test_the_area_under_it_is_the_sum_of_the_averages(parts, accidents):
    whole = rc.combine(*parts, events=accidents)
    corners = [0, *whole.losses]
    area = sum((high - low) * whole.frequency((low + high) / 2) for low, high in pairwise(corners))
    assert area == approx(whole.aal())


def test_a_loss_shared_by_two_scenarios_has_the_higher_frequency():
    assert rc.combine(rc.RiskCurve([10, 20, 50, 100], [1, 5, 5, 9])).frequency(5) == approx(1 / 20)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rc.combine(), "nothing to combine"),
        (lambda: rc.combine([FLOOD, QUAKE]), "not a RiskCurve"),
        (lambda: rc.combine(events=[0.1, 5]), "pairs"),
        (lambda: rc.combine(FLOOD, QUAKE).loss_at(201), "does not extrapolate"),
        (
            lambda: rc.combine(FLOOD, rc.RiskCurve([10, 20], [1, 2])).loss_at(2),
            "does not extrapolate",
        ),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(rc.InputError, match=cause):
        call()
