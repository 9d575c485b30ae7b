"""Block diagrams against the closed forms of reliability theory."""

from math import exp, inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc

RATES, DAYS = st.floats(0.01, 20), st.floats(0.1, 100)


@given(RATES, RATES, DAYS, DAYS)
def test_two_blocks(rate_a, rate_b, days_a, days_b):
    a, b = rc.Block("a", rate_a, days_a), rc.Block("b", rate_b, days_b)
    up_a, up_b = 365 / (365 + rate_a * days_a), 365 / (365 + rate_b * days_b)
    series, parallel = rc.series(a, b), rc.parallel(a, b)
    assert series.reliability(0.1) == approx(exp(-0.1 * (rate_a + rate_b)))
    assert series.mtbf() == approx(1 / (rate_a + rate_b))
    assert series.availability() == approx(up_a * up_b)
    down = (1 - up_a) * (1 - up_b)
    assert parallel.reliability(0.1) == approx(1 - np.expm1(-rate_a / 10) * np.expm1(-rate_b / 10))
    assert parallel.availability() == approx(1 - down)
    # In the long run it stops as often as a repair starts it again.
    assert parallel.mtbf() == approx((1 - down) / (down * (365 / days_a + 365 / days_b)))


def test_a_bridge_counts_its_repeated_blocks_once():
    a, b, c, d, e = (rc.Block(name, 1, 1) for name in "abcde")
    paths = rc.series(a, b), rc.series(c, d), rc.series(a, e, d), rc.series(c, e, b)
    r = np.exp(-np.array([0, 0.5, 2]))
    expected = 2 * r**2 + 2 * r**3 - 5 * r**4 + 2 * r**5
    assert rc.parallel(*paths).reliability([0, 0.5, 2]) == approx(expected)


def test_a_block_that_never_fails():
    assert rc.Block("wall", 0, 5).mtbf() == inf


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: rc.Block("a", -1, 1), "failure_rate of 'a'"),
        (lambda: rc.Block("a", 1, 1).reliability(-1), "years"),
        (lambda: rc.series(0.9, 0.8), "Block"),
        (lambda: rc.parallel(), "one or more"),
        (lambda: rc.parallel(rc.Block("a", 1, 1), rc.Block("a", 1, 1)), "joined to itself"),
        (lambda: rc.series(rc.Block("a", 1, 1), rc.series(rc.Block("a", 2, 1))).mtbf(), "differ"),
    ],
)
def test_bad_input_names_its_cause(attempt, message):
    with pytest.raises(rc.InputError, match=message):
        attempt()
