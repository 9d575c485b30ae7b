"""Pictures of a student's own answer, for more than one lesson."""

from collections.abc import Callable

import pandas as pd

from riskcity.views.charts import exceedance_axes
from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, new_figure
from riskcity.views.words import number


def your_risk_curve(years: pd.Series, unit: str) -> Callable[[list[float]], Picture]:
    """A `plot` for an exercise whose answer is a loss for each of these return periods."""

    def plot(losses: list[float]) -> Picture:
        figure, axes = new_figure(3)
        exceedance_axes(axes, 1.15 * max(1, *losses), 1.2 / years.min(), unit)
        axes.plot(losses, 1 / years, "o-", color=BLUE)
        for t, loss in zip(years, losses, strict=True):
            axes.annotate(f"{t} yr", (loss, 1 / t), xytext=(4, 6), textcoords="offset points")
        axes.set(title="Your risk curve", ylabel="Annual probability")
        listed = "; ".join(map(number, losses))
        return Picture.of(figure, f"Your risk curve, through {listed} ({unit}).")

    return plot
