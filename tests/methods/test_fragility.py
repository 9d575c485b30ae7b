import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import lognorm

import riskcity as rc


def test_the_hazus_states_printed_by_lari():
    """Unreinforced masonry at a spectral displacement of 1 inch."""
    masonry = rc.Fragility.lognormal([0.32, 0.65, 1.62, 3.78], [1.15, 1.19, 1.20, 1.18])
    expected = [0.1609, 0.1978, 0.2975, 0.2139, 0.1299]
    assert masonry.state_probabilities(1) == approx(expected, abs=1e-4)


def test_an_uncertain_demand_matches_pelicun():
    demand = lognorm(0.6, scale=0.015).ppf((np.arange(20_000) + 0.5) / 20_000)
    states = rc.Fragility.lognormal([0.015, 0.02], 0.5).state_probabilities(demand)
    assert states.mean(axis=0) == approx([0.5, 0.14369, 0.35631], abs=1e-4)


@given(st.lists(st.tuples(st.floats(0.01, 9), st.floats(0.1, 2)), min_size=1), st.floats(0, 50))
def test_states_are_a_distribution_even_where_curves_cross(curves, intensity):
    states = rc.Fragility.lognormal(*zip(*sorted(curves), strict=True)).state_probabilities(
        intensity
    )
    assert states.min() >= 0
    assert states.sum() == approx(1)


def test_no_shaking_does_no_damage():
    assert rc.Fragility.lognormal(0.2, 0.6).state_probabilities([0]).tolist() == [[1, 0]]


@pytest.mark.parametrize(
    ("medians", "betas", "cause"),
    [([2, 1], 0.5, "must rise"), ([1, 2], 0, "more than 0"), ([1, 2, 3], [1, 1], "same number")],
)
def test_bad_input_names_its_cause(medians, betas, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.Fragility.lognormal(medians, betas)
