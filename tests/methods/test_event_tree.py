"""Event trees share out the initiating frequency, and lose none of it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc

CHANCE = st.floats(0, 1)


@given(CHANCE, CHANCE, st.floats(0, 100))
def test_paths_multiply_and_outcomes_add(p, q, frequency):
    second = rc.Branch("Second?", q, yes="fire", no="safe")
    tree = rc.EventTree("Leak", frequency, rc.Branch("First?", p, yes="fire", no=second))
    assert tree.paths()["probability"].tolist() == approx([p, (1 - p) * q, (1 - p) * (1 - q)])
    assert tree.outcomes()["fire"] == approx(frequency * (p + (1 - p) * q))
    assert tree.outcomes().sum() == approx(frequency)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: rc.Branch("Fire?", 20, "a", "b"), "per cent"),
        (lambda: rc.Branch("Fire?", 0.2, "a", 0.8), "no is not a Branch"),
        (lambda: rc.EventTree("Leak", -1, rc.Branch("Fire?", 0.2, "a", "b")), "frequency"),
        (lambda: rc.EventTree("Leak", 1, "fire"), "begins with a Branch"),
    ],
)
def test_bad_input_names_its_cause(attempt, message):
    with pytest.raises(rc.InputError, match=message):
        attempt()
