import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import riskcity as rc
from riskcity.methods.propagation import METHODS

every_method = pytest.mark.parametrize("method", METHODS)
FACTORS = {"a": stats.norm(1, 0.1), "b": stats.norm(1, 0.2), "c": stats.norm(1, 0.333)}


def near(value, method):
    return approx(value, rel=0.03 if method in METHODS[:2] else 2e-4)


@every_method
def test_the_product_of_three_factors(method):
    result = rc.propagate(lambda a, b, c: a * b * c, FACTORS, method)
    assert result.mean == near(1, method)
    assert result.cov == near(0.4011 if method == "fosm" else 0.4085, method)
    whole = result.std**2
    assert list(result.shares.index) == ["c", "b", "a"]
    assert result.shares.tolist() == approx(np.array([0.333, 0.2, 0.1]) ** 2 / whole, abs=0.02)


@every_method
def test_a_correlated_sum_of_skewed_inputs(method):
    inputs = {"a": stats.expon(scale=3), "b": stats.gamma(4, scale=2)}
    result = rc.propagate(lambda a, b: a + b, inputs, method, correlation={("b", "a"): 0.5})
    assert (result.mean, result.std) == near((11, 37**0.5), method)


@every_method
def test_truncation_gives_the_half_normal(method):
    result = rc.propagate(lambda x: x, {"x": stats.norm()}, method, limits={"x": (0, None)})
    assert (result.mean, result.std) == near(((2 / np.pi) ** 0.5, (1 - 2 / np.pi) ** 0.5), method)


def test_point_estimates_are_exact_for_a_cubic_of_a_skewed_input():
    assert rc.propagate(lambda x: x**3, {"x": stats.expon()}, "point-estimate").mean == approx(6)


def test_rosenblueths_weights():
    inputs, rho = dict.fromkeys("abc", stats.norm()), {("a", "b"): 0.3, ("b", "c"): 0.2}
    corner = rc.propagate(
        lambda a, b, c: (a > 0) & (b > 0) & (c < 0), inputs, "point-estimate", correlation=rho
    )
    assert corner.mean == approx((1 + 0.3 - 0.2) / 8)


def test_a_hypercube_has_one_case_in_each_slice_and_follows_its_seed():
    def draw(seed):
        return rc.propagate(lambda x: x, {"x": stats.uniform()}, samples=50, seed=seed).samples

    assert sorted((draw(1) * 50).astype(int)) == list(range(50))
    assert list(draw(1)) == list(draw(1)) != list(draw(2))


@settings(max_examples=20)
@given(st.floats(-9, 9), st.floats(0.1, 9), st.floats(-0.95, 0.95))
def test_both_quick_methods_are_exact_for_a_straight_line(slope, std, rho):
    inputs, linked = {"x": stats.norm(5, std), "y": stats.norm(0, 1)}, {("x", "y"): rho}
    variance = (slope * std) ** 2 + 1 + 2 * rho * slope * std
    for method in METHODS[2:]:
        result = rc.propagate(lambda x, y: slope * x + y, inputs, method, correlation=linked)
        assert (result.mean, result.std**2) == approx((5 * slope, variance), abs=1e-6)


@pytest.mark.parametrize(
    "function",
    [
        lambda x: math.exp(x),
        lambda x: np.exp(x) if x < 99 else 0,
        lambda x: np.exp(x + x - np.mean(x)),
    ],
)
def test_functions_that_cannot_take_arrays(function):
    result = rc.propagate(function, {"x": stats.norm(0, 0.5)}, samples=1000)
    assert result.mean == approx(math.exp(0.125), rel=0.005)


def test_many_results_are_computed_at_once_even_if_they_are_as_many_as_the_samples():
    calls, values = [], np.arange(1.0, 101)

    def loss(share, factor):
        calls.append(share)
        return share * values * factor

    result = rc.propagate(loss, {"share": stats.uniform(), "factor": 2}, samples=100)
    assert result.mean == approx(values, rel=0.01) and len(calls) < 10
    named = rc.propagate(lambda x: x * pd.Series({"A": 1, "B": 2}), {"x": stats.norm()}, "fosm")
    assert named.std.to_dict() == approx({"A": 1, "B": 2})


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "guess"}, "method must be"),
        ({"inputs": {"a": stats.norm()}}, "own arguments"),
        ({"inputs": FACTORS | {"a": (1, 2)}}, "a distribution such as"),
        ({"inputs": FACTORS | {"a": stats.norm(1, -1)}}, "impossible"),
        ({"inputs": FACTORS | {"a": stats.cauchy()}}, "no finite variance"),
        ({"inputs": FACTORS | {"a": stats.norm()}}, "missing or infinite value at a=-"),
        ({"limits": {"a": (50, 60)}}, "leave nothing"),
        ({"limits": {"d": (0, 1)}}, "unlike 'd'"),
        ({"correlation": {("a", "b"): 0.9, ("b", "c"): 0.9}}, "contradict"),
        ({"samples": 10**9}, "samples must be"),
    ],
)
def test_bad_input(options, cause):
    with np.errstate(invalid="ignore"), pytest.raises(rc.InputError, match=cause):
        rc.propagate(lambda a, b, c: np.sqrt(a) + b + c, **{"inputs": FACTORS} | options)


def test_too_many_inputs_for_point_estimates():
    inputs = {f"x{i}": stats.norm() for i in range(40)}
    with pytest.raises(rc.InputError, match=r"2\^40.*latin-hypercube"):
        rc.propagate(lambda **x: sum(x.values()), inputs, "point-estimate")
