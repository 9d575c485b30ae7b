import numpy as np
import pandas as pd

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
