import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import riskcity as rc
from riskcity.methods.risk_matrix import hazard_level

AGS = rc.dataset("ags_matrix")
LEADERS = pd.DataFrame(
    [[1, 4, 3, 7], [1 / 4, 1, 1 / 3, 3], [1 / 3, 3, 1, 5], [1 / 7, 1 / 3, 1 / 5, 1]],
    index=["experience", "education", "charisma", "age"],
    columns=["experience", "education", "charisma", "age"],
)
sizes = st.lists(st.floats(0.1, 10), min_size=4, max_size=9).map(np.array)


def test_ahp_matches_ahpy_with_columns_in_any_order():
    result = rc.ahp(LEADERS[LEADERS.columns[::-1]])
    assert result.weights.tolist() == approx([0.548, 0.127, 0.270, 0.056], abs=5e-4)
    assert result.consistency_ratio == approx(0.044, abs=5e-4)


@given(sizes)
def test_consistent_judgements_give_back_their_weights(true):
    result = rc.ahp(true[:, None] / true)
    assert result.weights.tolist() == approx(true / true.sum())
    assert (result.consistency_ratio, result.least_consistent) == (0, None)


@given(sizes)
def test_one_spoilt_judgement_is_pointed_at(true):
    matrix = true[:, None] / true
    matrix[2, 0], matrix[0, 2] = 6 * matrix[2, 0], matrix[0, 2] / 6
    assert rc.ahp(matrix).least_consistent == (2, 0)


@given(st.lists(st.integers(-99, 99), min_size=2, unique=True))
def test_benefit_and_cost_mirror_each_other(values):
    benefit = rc.standardise(values)
    assert benefit + rc.standardise(values, "cost") == approx(1)
    assert (benefit[np.argmin(values)], benefit[np.argmax(values)]) == (0, 1)


def test_hazard_levels_begin_where_the_table_says():
    table = rc.dataset("ko_ko_levels")["lowest_probability"]
    assert hazard_level(table) == list(table.index)
    assert hazard_level(0.00019) == "very low"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rc.ahp([[1, 3], [3, 1]]), "not reciprocal"),
        (lambda: rc.ahp([[2, 1], [1, 1]]), "against itself"),
        (lambda: rc.ahp([[1, 2, 3]]), "square"),
        (lambda: rc.ahp(LEADERS.rename({"age": "height"})), "same names"),
        (lambda: rc.weighted_sum(pd.DataFrame({"a": [1]}), {"a": 0.9}), "add up to 0.9"),
        (lambda: rc.weighted_sum(pd.DataFrame({"a": [7]}), {"a": 1}), "Standardise"),
        (lambda: rc.weighted_sum(pd.DataFrame({"a": [1]}), {"b": 1}), "no column"),
        (lambda: rc.standardise([3, 3]), "told apart"),
        (lambda: rc.standardise([1, 3], "goal"), "two goals"),
        (lambda: rc.rank_weights(["a", "a"]), "once"),
        (lambda: rc.apply_matrix(AGS, "often", "major"), "no row 'often'"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(rc.InputError, match=cause):
        call()
