"""RiskCity's people flee from a flood to the slopes. For lesson 22b, and older notebooks of 22."""

import pandas as pd

from riskcity.cases import plant
from riskcity.spatial.city import HOURS, city
from riskcity.spatial.city_damage import NOT_EVACUATED
from riskcity.views.explorer import Explorer, slider
from riskcity.views.style import ORANGE, colours, new_figure


def city_deaths() -> pd.Series:
    """Lesson 17's deaths a year."""
    deaths = {name: city().curve(name, "deaths").aal() for name in ("flood", "earthquake")}
    accidents = plant.frequencies().items()
    deaths["plant"] = sum(f * city().scenario(name)["deaths"].sum() for name, f in accidents)
    return pd.Series(deaths | {"landslide": city().curve("landslide", "deaths").aal()})


def crowding(years: int = 100) -> tuple[float, float]:
    """The people who are on the slopes anyway, and those who flee from a flood."""
    people: pd.Series = sum(
        city().buildings[f"people_{time}"] * hours / 24 for time, hours in HOURS.items()
    )
    flooded = city().at_buildings("flood_depth", years) > 0
    on_slopes = city().at_buildings("landslide_susceptibility") > 0
    return people[on_slopes].sum(), (1 - NOT_EVACUATED) * people[flooded].sum()


def storm() -> Explorer:
    deaths, (residents, fleeing) = city_deaths(), crowding(50)
    figure, axes = new_figure(2.5)
    axes.barh(deaths.index, deaths, color=colours(deaths.index))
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
