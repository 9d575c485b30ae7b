"""The cases of lesson 22, their pictures, and a simulation that knows none of its formulas."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from riskcity.course.lessons import plant
from riskcity.methods.fragility import Fragility
from riskcity.methods.interaction import Interaction, Window, interact
from riskcity.spatial.city import HOURS, city
from riskcity.spatial.city_damage import NOT_EVACUATED
from riskcity.views.explorer import Explorer, slider
from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, GREEN, GREY, INK, ORANGE, RED, new_figure, plain_ticks
from riskcity.views.words import money

# The losses, the three months and the eruption rate are Selva's. The rest is invented.
LOSSES = 10e6 * np.array([0, 0.1, 0.2, 0.6, 0.8, 1])
ERUPTIONS = 0.012  # a year
QUAKES = pd.Series({5: 0.08, 6: 0.03, 7: 0.008, 8: 0.0015, 9: 0.0003})  # a year, by intensity
SWARM = pd.Series({5: 1.0, 6: 0.35, 7: 0.07})  # a month, during an eruption
MEDIANS, BETA = np.array([7.0, 8.0, 9.0, 10.0, 11.0]), 0.13
ASH = pd.DataFrame(
    {"share_of_eruptions": [0.1, 0.06, 0.03], "degrees_weaker": [0.5, 1, 2]},
    pd.Index(["3 to 5 kPa", "5 to 10 kPa", "over 10 kPa"], name="ash_load"),
)
MASONRY = Fragility.lognormal(MEDIANS, BETA)
TSUNAMI, NEAR = 1.4e-3, 1.6e-4  # deaths a year for each person on the shore: all, and co-active


def ash_windows(months: float = 3, weakening: float = 1) -> list[Window]:
    return [
        Window(
            ERUPTIONS * share, months * SWARM, Fragility.lognormal(MEDIANS - weakening * lost, BETA)
        )
        for share, lost in ASH.to_numpy()
    ]


def naples(months: float = 3, weakening: float = 1) -> Interaction:
    return interact(QUAKES, MASONRY, LOSSES, ash_windows(months, weakening))


def simulate(windows: Sequence[Window], months: float, years: int, seed: int = 1) -> pd.DataFrame:
    """A long history of the building: each earthquake's time, and whether ash lay on the roof.

    Eruptions bring their swarms, and the other earthquakes fall at any time. Only the clock decides
    which roof an earthquake meets, so windows can overlap and a stray earthquake can land in one.
    """
    chance, length = np.random.default_rng(seed), months / 12
    falls = [np.sort(chance.uniform(0, years, chance.poisson(w.per_year * years))) for w in windows]
    events = []
    for intensity, rate in QUAKES.items():
        for window, starts in zip(windows, falls, strict=True):
            each = window.events.get(intensity, 0)
            begun = starts.repeat(chance.poisson(each, len(starts)))
            events.append((intensity, begun + chance.uniform(0, length, len(begun))))
            rate -= each * window.per_year
        events.append((intensity, chance.uniform(0, years, chance.poisson(rate * years))))
    history = pd.concat([pd.DataFrame({"intensity": x, "time": times}) for x, times in events])
    time, intensity = history["time"].to_numpy(), history["intensity"].to_numpy()
    chances, history["ash"] = MASONRY.exceedance(intensity), False
    for window, starts in zip(windows, falls, strict=True):  # the heaviest ash comes last, and wins
        under = np.searchsorted(starts, time) > np.searchsorted(starts, time - length)
        chances[under] = (window.fragility or MASONRY).exceedance(intensity[under])
        history["ash"] |= under
    history["loss"] = LOSSES[(chance.random((len(history), 1)) < chances).sum(axis=1)]
    return history


def tsunami_risk(people_after_quake: float, people: float = 1) -> Interaction:
    """Selva's two figures, as waves of 2.5 m that kill one in ten (his 4 % for each metre)."""
    drowning = Fragility([lambda depth: np.minimum(0.04 * depth, 1)])
    after_quake = Window(NEAR / 0.1, {2.5: 1}, losses=[0, people_after_quake])
    return interact({2.5: TSUNAMI / 0.1}, drowning, [0, people], [after_quake])


def city_deaths() -> pd.Series:
    """Lesson 17's deaths a year."""
    deaths = {name: city().curve(name, "deaths").aal() for name in ("flood", "earthquake")}
    accidents = plant.frequencies().items()
    deaths["plant"] = sum(f * city().scenario(name)["deaths"].sum() for name, f in accidents)
    return pd.Series(deaths | {"landslide": city().curve("landslide", "deaths").aal()})


def crowding() -> tuple[float, float]:
    """The people who are on the slopes anyway, and those who flee from the 100-year flood."""
    people: pd.Series = sum(
        city().buildings[f"people_{time}"] * hours / 24 for time, hours in HOURS.items()
    )
    flooded = city().at_buildings("flood_depth", 100) > 0
    on_slopes = city().at_buildings("landslide_susceptibility") > 0
    return people[on_slopes].sum(), (1 - NOT_EVACUATED) * people[flooded].sum()


def timeline() -> Picture:
    figure, axes = new_figure(1.9)
    for start in (2.6, 7.1):
        axes.axvspan(start, start + 1.2, 0.05, 0.72, color=ORANGE, alpha=0.3, linewidth=0)
        axes.text(start + 0.6, 1.25, "ash on the roof", ha="center")
    axes.vlines([0.8, 5, 6.1, 9.3], 0, [0.6, 0.4, 0.9, 0.5], BLUE, label="isolated earthquakes")
    axes.vlines([2.8, 3.2, 3.5, 7.5], 0, [0.5, 0.8, 0.4, 0.7], RED, label="co-active ones", ls="--")
    axes.set(xlim=(0, 13), ylim=(0, 1.5), xticks=[], yticks=[], xlabel="Time (not to scale)")
    axes.spines["left"].set_visible(False)
    axes.legend(loc="center right")
    return Picture.of(figure, "A time line of earthquakes. Some fall in two windows with ash.")


def ash() -> Explorer:
    figure, axes = new_figure(3.4)
    axes.set(yscale="log", xlim=(0, 10.3e6), ylim=(1e-7, 0.05), xlabel="Loss (million €)")
    axes.set_ylabel("Events a year with this loss or more")
    plain_ticks(axes.xaxis, 1e6)
    plain_ticks(axes.yaxis)
    looks = {"single": (BLUE, "-"), "multi": (INK, "--"), "co-active": (RED, "-")}

    def draw(months: int, weakening: float) -> str:
        risk = naples(months, weakening)
        for part, (colour, dashes) in (looks | {"virtual": (GREY, ":")}).items():
            frequency = risk.frequency(LOSSES.clip(1), part)
            axes.step(LOSSES, frequency, dashes, color=colour, label=part)
        axes.legend(loc="upper right", ncols=4)
        single, multi = (money(round(x, -2)) for x in risk.aal()[["single", "multi"]])
        return f"Single risk {single} a year, multi-risk {multi}. Bias {100 * risk.bias:+.1f} %."

    return Explorer(
        figure,
        draw,
        "Four stepped risk curves. The multi-risk lies a little above the single risk.",
        months=slider("The ash stays (months)", 3, 1, 12, 1),
        weakening=slider("Its weakening (× the table's)", 1, 0, 1.5, 0.25),
    )


def storm() -> Explorer:
    deaths, (residents, fleeing) = city_deaths(), crowding()
    figure, axes = new_figure(2.5)
    axes.barh(deaths.index, deaths, color=[BLUE, GREEN, RED, ORANGE])
    axes.set(xlim=(0, 3.3), xlabel="Deaths a year")
    axes.invert_yaxis()

    def draw(together: int, uphill: int) -> str:
        extra = deaths["landslide"] * together / 100 * uphill / 100 * fleeing / residents
        axes.barh(3, extra, left=deaths["landslide"], color="white", edgecolor=ORANGE, hatch="///")
        total = deaths["landslide"] + extra
        place = ["first", "second", "third", "last"][(deaths.iloc[:3] > total).sum()]
        return f"Landslides kill {total:.2f} people a year, and rank {place} of the four."

    return Explorer(
        figure,
        draw,
        "Deaths a year from four hazards. Evacuees lengthen the landslides' bar.",
        together=slider("Storms that also flood (%)", 0, 0, 100, 10),
        uphill=slider("Evacuees who go to the slopes (%)", 100, 0, 100, 10),
    )
