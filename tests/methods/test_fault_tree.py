"""Fault trees against published values, closed forms, and a count of every possible state."""

from functools import reduce
from itertools import combinations
from math import prod
from operator import and_, or_

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import binom

import riskcity as rc
from riskcity.methods import decision_diagram

A, B, C = rc.Event("a", 0.1), rc.Event("b", 0.2), rc.Event("c", 0.3)
CHANCES = dict(zip("abcdefg", [0.1, 0.2, 0.3, 0.5, 0.9, 0, 1], strict=True))


def many(count, probability):
    return [rc.Event(f"e{i}", probability) for i in range(count)]


def gates(inputs):
    lists = st.lists(inputs, min_size=2, max_size=4)
    return lists.flatmap(lambda parts: st.tuples(st.integers(1, len(parts)), st.just(parts)))


def build(plan):
    if isinstance(plan, str):
        return rc.Event(plan, CHANCES[plan])
    k, parts = plan[0], [build(part) for part in plan[1]]
    if k in (1, len(parts)):
        return reduce(or_ if k == 1 else and_, parts)
    return rc.at_least(k, *parts)


def happens(plan, state):
    if isinstance(plan, str):
        return plan in state
    return sum(happens(part, state) for part in plan[1]) >= plan[0]


@given(gates(st.recursive(st.sampled_from(list(CHANCES)), gates, max_leaves=10)), st.integers(1, 4))
def test_any_tree_agrees_with_a_count_of_all_states(plan, size):
    states = [frozenset(s) for n in range(8) for s in combinations(CHANCES, n)]
    failed = [state for state in states if happens(plan, state)]
    chance = sum(prod(p if e in s else 1 - p for e, p in CHANCES.items()) for s in failed)
    minimal = [state for state in failed if not any(other < state for other in failed)]
    tree = build(plan)
    assert tree.probability() == approx(chance)
    assert tree.cut_sets() == minimal
    assert tree.cut_sets(max_size=size) == [cut for cut in minimal if len(cut) <= size]


def test_the_values_of_scram():
    assert ((A & B) | (B & C)).probability() == approx(0.074)
    assert rc.at_least(2, A, B, C).probability() == approx(0.098)
    assert ((A & B) | (B & C)).cut_sets() == [{"a", "b"}, {"b", "c"}]


def test_sixty_events():
    events = many(60, 0.4)
    assert rc.at_least(30, *events).probability() == approx(binom.sf(29, 60, 0.4))
    events = many(60, 0.01)
    pairs = reduce(or_, (a & b for a, b in combinations(events, 2)))
    assert pairs.probability() == approx(binom.sf(1, 60, 0.01))
    far_apart = reduce(or_, events[:30]) & reduce(or_, map(and_, events[:30], events[30:]))
    assert far_apart.probability() == approx(1 - (1 - 0.01**2) ** 30)


def test_long_chains_need_no_recursion():
    events = many(3000, 0.001)
    chain = reduce(or_, events)
    assert chain.probability() == approx(1 - 0.999**3000)
    assert (chain & A).probability() == approx(0.1 * (1 - 0.999**3000))
    assert len(chain.cut_sets()) == 3000
    nested = reduce(lambda tree, event: (tree | event).named("gate"), events)
    assert nested.probability() == approx(chain.probability())


def test_tiny_probabilities_keep_their_digits():
    assert reduce(or_, many(3, 1e-20)).probability() == approx(3e-20, rel=1e-9, abs=0)


def test_too_much_work_is_refused_with_advice(monkeypatch):
    half = rc.at_least(30, *many(60, 0.1))
    with pytest.raises(rc.InputError, match="max_size"):
        half.cut_sets()
    assert (half | A).cut_sets(max_size=5) == [{"a"}]
    monkeypatch.setattr(decision_diagram, "MAX_STEPS", 10)
    with pytest.raises(rc.InputError, match="too tangled"):
        half.probability()


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: A and B, "a & b"),
        (lambda: (A & B) or C, "a & b"),
        (lambda: (A | rc.Event("a", 0.5)).probability(), "'a' has two probabilities"),
        (lambda: (A | rc.Event("a", 0.5)).cut_sets(), "'a' has two probabilities"),
        (lambda: rc.Event("pump", 5), "'pump'.*per cent"),
        (lambda: rc.Event("pump", float("nan")), "missing"),
        (lambda: rc.Event(0.1, "pump"), "name must be text"),
        (lambda: A & 0.5, "joins events"),
        (lambda: rc.at_least(2, [A, B]), "star"),
        (lambda: rc.at_least(3, A, B), "from 1 to"),
        (lambda: rc.at_least(1.5, A, B), "whole number"),
        (lambda: rc.at_least(A, B), "first argument"),
    ],
)
def test_bad_input_names_its_cause(attempt, message):
    with pytest.raises(rc.InputError, match=message):
        attempt()
