"""The short cuts for long tables give what the careful reader gives, or stand aside."""

import warnings

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import riskcity as rc
from riskcity.files import plain, tables

NUMBERS = ["0", "12", "-3", "1.200", "0.1", "89.123456789012345", "1e5", "2.5E-3"]
TEXTS = ["brick", "W1", "Old town", '"Hall, east"', "NA", "nan", "True", "EURO", "inf", "m"]
ODD = ["", "007", "Total", "USD 5", "EUR5", " 1", "1,5", '"1,200"', "5%", "é", "Notes", "a ", "x"]


def outcome(path):
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            table = rc.read_table(path)
        except rc.InputError as error:
            return str(error)
    return table.to_csv(), list(table.dtypes), [str(warning.message) for warning in caught]


@st.composite
def texts(draw):
    kinds = draw(st.lists(st.sampled_from([NUMBERS, NUMBERS[:3], TEXTS]), min_size=2, max_size=3))
    rows = [[draw(st.sampled_from(kind)) for kind in kinds] for _ in range(draw(st.integers(1, 5)))]
    if draw(st.booleans()):
        draw(st.sampled_from(rows))[draw(st.integers(0, 1))] = draw(st.sampled_from(ODD))
    separator, end = draw(st.sampled_from(",,;")), draw(st.sampled_from(["\n", "\r\n"]))
    lines = map(separator.join, [["x", "Value (m)", "kind"][: len(kinds)], *rows])
    return end.join(lines) + draw(st.sampled_from([end, ""]))


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(texts())
def test_the_result_is_that_of_the_careful_reader(saved, text):
    path = saved(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain, "MIN_BYTES", 0)
        quick = outcome(path)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tables, "plain_column", lambda *_: None)
        assert quick == outcome(path)


def test_a_long_plain_table_takes_the_short_cut(saved):
    text = "id,x,kind\n" + "1,2.5,brick\n" * 10_000
    assert plain.read_plain(saved(text))
    assert rc.read_table(saved(text))["x"].sum() == 25_000
    assert plain.read_plain(saved(text + "Total,25000,\n")) is None
