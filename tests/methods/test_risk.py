import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import binom

import riskcity as rc


def test_all_four_factors_count():
    assert rc.specific_risk(0.02, 0.8, 250_000, spatial_probability=0.04) == approx(160)


def test_columns_are_matched_by_label():
    risk = rc.specific_risk(0.1, pd.Series({"a": 1, "b": 0.5}), pd.Series({"b": 20, "a": 70}))
    assert risk.to_dict() == approx({"a": 7, "b": 1})


@given(st.floats(0.0001, 1), st.integers(1, 500))
def test_chance_within_is_binomial(p, years):
    assert rc.chance_within(p, years) == approx(binom.sf(0, years, p))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((10, 0.5, 100), "probability must be from 0 to 1"),
        ((0.1, 50, 100), "per cent"),
        ((0.1, [0.5, 1], [1, 2, 3]), "differ in length"),
        ((0.1, pd.Series({"a": 1, "b": 1}), pd.Series({"a": 1, "c": 1})), "row labels"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.specific_risk(*arguments)
