import numpy as np
import pandas as pd
import pytest

import riskcity as rc
from riskcity.views.maps import Legend, draw_units, map_figure


def test_a_unit_is_painted_where_it_lies():
    """The layer is painted past matplotlib's images, so its place is checked in the pixels."""
    units = rc.city().layer("units")
    figure, axes = map_figure("", buildings=False)
    draw_units(axes, pd.Series({100: 1, 900: 2}), Legend("", ["a", "b"], ["red", "lime"]))
    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1]
    for unit, channel in ((100, 0), (900, 1)):
        x, y = axes.transData.transform(units.centroid[unit].coords[0]).astype(int)
        assert (pixels[y, x, :3] > 128).tolist() == [i == channel for i in range(3)]


def test_a_click_tells_of_any_kind_of_value():
    buildings = rc.city().buildings
    columns = {
        "price": pd.cut(buildings["value_eur"], [0, 10_000, 10**9]),
        "surveyed": pd.Series(pd.NA, buildings.index, "Int64"),
        "low": buildings["floors"] == 1,
    }
    town = rc.city_map(pd.DataFrame(columns))
    town.pick(*buildings.loc[1, ["x", "y"]])  # one floor, and worth €9,000
    assert "price: (0, 10000] · surveyed: no value · low: 1<" in town.facts.value


def test_values_for_no_known_building_are_refused():
    with pytest.raises(rc.InputError, match="None of the labels"):
        rc.plot_city(pd.Series({999_999: 1.0}).rename_axis("building"), "Loss")


def test_a_table_without_columns_cannot_be_mapped():
    with pytest.raises(rc.InputError, match="A column can be mapped if"):
        rc.city_map(rc.city().buildings[[]])
