"""The figures and explorers of lesson 20."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from riskcity.course.lessons.martell import (
    ALL,
    CURVE,
    FRAGILITY,
    IMPACT,
    STATES,
    village_losses,
)
from riskcity.methods.damage_survey import DamageSurvey
from riskcity.views.explorer import Explorer, menu, slider, stepper
from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, GREY, INK, ORANGE, RED, new_figure
from riskcity.views.words import number

HEIGHTS = np.linspace(0, 3.3, 100)
COLOURS = colormaps["viridis_r"](np.linspace(0.1, 0.95, 6))


def _loss_axes(axes: Axes) -> None:
    axes.set(xlim=(-0.05, 3.3), ylim=(-0.03, 1.05))
    axes.set(xlabel="Debris height (m)", ylabel="Degree of loss")


def _draw_points(axes: Axes, survey: DamageSurvey) -> None:
    axes.plot("intensity", "loss", ".", data=survey.points, color=GREY, alpha=0.45, label="")


def points() -> Picture:
    figure, (left, right) = new_figure(3.4, widths=(1, 2))
    house = ALL.points[ALL.points["house"] == 26]
    left.plot(house["intensity"], house["loss"], "o", color=ORANGE)
    left.set(title="House 27", xlim=(1.8, 2.8), ylim=(0.4, 0.7))
    left.set(xlabel="Debris height (m)", ylabel="Degree of loss")
    _draw_points(right, ALL)
    right.plot(house["intensity"], house["loss"], "o", color=ORANGE, markersize=4)
    _loss_axes(right)
    right.set_title("All 53 houses")
    return Picture.of(
        figure, "One house as six points, and all houses. Losses rise and scatter from 1.5 m up."
    )


def bands() -> Explorer:
    figure, axes = new_figure(3.6)
    _loss_axes(axes)

    def draw(survey: DamageSurvey, outside: int, smooth: bool) -> str:
        curve, table = survey.curve(), survey.bands(outside, 100 - outside)
        edges = [lambda x, side=side: np.interp(x, table.index, table[side]) for side in table]
        low, high = survey.band_curves(outside, 100 - outside) if smooth else edges
        _draw_points(axes, survey)
        name = f"{outside} % to {100 - outside} %"
        axes.fill_between(HEIGHTS, low(HEIGHTS), high(HEIGHTS), color=BLUE, alpha=0.2, label=name)
        axes.plot(HEIGHTS, curve(HEIGHTS), color=BLUE, label="Best curve")
        axes.legend(loc="upper left")
        x, y = survey.points["intensity"], survey.points["loss"]
        inside = y.between(low(x) - 1e-9, high(x) + 1e-9).mean()
        return (
            f"{survey.houses} houses: a = {curve.a:.2f} m, b = {curve.b:.2f}. At 1.5 m the band "
            f"runs from {low(1.5):.2f} to {high(1.5):.2f}. It holds {100 * inside:.0f} % "
            "of the points."
        )

    return Explorer(
        figure,
        draw,
        "An S-shaped curve through the points, in a band that is widest between 2 and 3 m.",
        survey=menu("Houses", {"all": ALL, "hit by debris": IMPACT}),
        outside=stepper("Lower percentile", 10, [5, 10, 25]),
        smooth=menu("Edges", {"joined": False, "Weibull curves": True}),
    )


def states() -> Explorer:
    figure, (left, right) = new_figure(3.4, widths=(3, 2))
    for i, chances in enumerate(FRAGILITY.exceedance(HEIGHTS).T):
        left.plot(HEIGHTS, chances, color=COLOURS[i + 1], label=f"above D{i + 1}")
    left.set(title="Fragility curves", xlabel="Debris height (m)", ylabel="Probability")
    left.set(xlim=(0, 3.3), ylim=(0, 1.02))
    left.legend(loc="lower right")
    right.set(title="One house", xlim=(-0.6, 5.6), ylim=(0, 1.1), xlabel="Damage state")
    right.set_xticks(range(6), STATES)

    def draw(height: float) -> str:
        chances = FRAGILITY.state_probabilities(height)
        left.axvline(height, color=INK, linewidth=1)
        right.bar_label(right.bar(range(6), chances, color=COLOURS), fmt="%.2f", fontsize=9)
        return f"At {height:g} m, the likeliest state is {STATES[chances.argmax()]}."

    alt = "Five rising curves. The gaps between them at one height are shown as six bars."
    return Explorer(figure, draw, alt, height=slider("Debris height (m)", 1.0, 0, 3.2, 0.1))


def village() -> Explorer:
    figure, axes = new_figure(3.1)
    axes.set(xlim=(0, 1), ylim=(0, 1.15), yticks=[], ylabel="How often")
    axes.set_xlabel("Share of the village's value that is lost")

    def draw(houses: int, height_std: float) -> str:
        losses = village_losses(houses, height_std)
        counts, edges = np.histogram(losses, np.linspace(0.001, 1.001, 101))
        axes.stairs(counts / counts.max(), edges, fill=True, color=BLUE)
        high = np.percentile(losses, 90)
        axes.axvline(high, color=RED, linestyle="--")
        axes.text(high - 0.01, 1.06, "90 % lie below", color=RED, ha="right")
        return (
            f"The houses lose {100 * losses.mean():.0f} % ± {number(100 * losses.std(), 2)} %. "
            f"One event in ten loses more than {100 * high:.0f} % of their value."
        )

    return Explorer(
        figure,
        draw,
        "A histogram of the loss, which narrows with more houses unless the height is uncertain.",
        houses=stepper("Houses", 10, [1, 3, 10, 30, 100, 1000]),
        height_std=slider("Doubt about the height (± m)", 0, 0, 0.5, 0.1),
    )


def bootstrap() -> Picture:
    curves = ALL.bootstrap(HEIGHTS, samples=60)
    figure, axes = new_figure(3.3)
    _draw_points(axes, ALL)
    axes.plot(HEIGHTS, curves.T, color=ORANGE, linewidth=0.7, alpha=0.5)
    axes.plot(HEIGHTS, CURVE(HEIGHTS), color=BLUE)
    _loss_axes(axes)
    axes.set_title("The best curve (blue), and those of 60 surveys that might have been")
    return Picture.of(figure, "Sixty curves fan out around the best one, most of all above 2 m.")
