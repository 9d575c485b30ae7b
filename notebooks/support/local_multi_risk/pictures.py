"""The lesson's figures and explorers."""

from typing import Any

import numpy as np

from riskcity.methods.spectrum import building_period, elastic_spectrum, spectral_displacement
from riskcity.views.explorer import Explorer, menu, slider
from riskcity.views.style import BLUE, GREY, INK, RED, new_figure
from riskcity.views.words import money, number, one_in

from . import threats


def spectrum() -> Explorer:
    figure, axes = new_figure(3.1)
    periods = np.linspace(0, 2.5, 251)
    axes.plot(periods, elastic_spectrum(periods, 0.2), "--", color=GREY, label="On rock")
    axes.set(xlim=(0, 2.5), ylim=(0, 0.95), title="An earthquake of 0.2 g on rock")
    axes.set(xlabel="The building's period, T (s)", ylabel="Its acceleration (g)")

    def draw(ground: str, material: str, floors: int) -> str:
        period = building_period(3 * floors, material)
        acceleration = elastic_spectrum(period, 0.2, ground)
        axes.plot(periods, elastic_spectrum(periods, 0.2, ground), color=BLUE, label="This ground")
        axes.plot(period, acceleration, "o", color=RED, label="This building")
        axes.legend(loc="upper right")
        lost = threats.shaken(material, floors, ground, 0.2)[1]
        return (
            f"This building has a period of {period:.2f} s. It feels {acceleration:.2f} g, "
            f"sways {spectral_displacement(acceleration, period):.2f} inches, and loses "
            f"{100 * lost:.0f} % of its value."
        )

    grounds = {"A: rock": "A", "B: stiff soil": "B", "C: soft soil": "C", "D: very soft soil": "D"}
    return Explorer(
        figure,
        draw,
        "A spectrum rises to a plateau and then falls. Softer ground lifts and widens it.",
        ground=menu("Ground", grounds),
        material=menu("Material", {name: name for name in ("concrete", "masonry")}),
        floors=slider("Floors", 2, 1, 12, 1),
    )


def ranking() -> Explorer:
    table = threats.ranking()
    figure, axes = new_figure(3.8)
    axes.set_yticks(range(len(table)), table.index)
    axes.set(xscale="log", xlim=(1e-6, 30), ylim=(len(table) - 0.4, -0.6))
    axes.set_xlabel("Compared with the largest, on a logarithmic scale")
    axes.set_xticks(10.0 ** np.arange(-5, 1), [*(f"1/{10**n:,}" for n in range(5, 0, -1)), "1"])
    axes.minorticks_off()
    axes.grid(visible=False, axis="y")

    def draw(measure: str) -> str:
        values = table[measure]
        say: Any = {"individual": one_in, "loss_eur": money}.get(measure, lambda x: number(x, 2))
        shares = (values / values.max()).fillna(0).clip(1e-6)
        axes.barh(range(len(table)), shares, color=np.where(shares == 1, INK, "#A9B2BA"))
        for row, (share, value) in enumerate(zip(shares, values, strict=True)):
            words = "not estimated" if np.isnan(value) else say(value)
            axes.text(share * 1.2, row, words, va="center", fontsize=9)
        return f"The largest: {values.idxmax()}."

    measures = {
        "casualties a year": "casualties",
        "of those, by day": "day",
        "of those, by night": "night",
        "the highest individual risk": "individual",
        "euros a year": "loss_eur",
    }
    alt = "Bars for eleven threats, which span five powers of ten."
    return Explorer(figure, draw, alt, measure=menu("Count", measures))


EXPLORERS = {"spectrum": spectrum, "ranking": ranking}
