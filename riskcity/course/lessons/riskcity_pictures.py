"""The maps and explorers of RiskCity's natural hazards, for lessons 13 to 15."""

import numpy as np
from matplotlib.collections import PolyCollection

from riskcity.spatial.city import HOURS, SUSCEPTIBILITY, city
from riskcity.spatial.city_damage import FRAGILITY, REPAIR, fragility
from riskcity.views.charts import draw_scenarios, exceedance_axes
from riskcity.views.explorer import Explorer, menu, slider, stepper
from riskcity.views.maps import (
    Legend,
    draw_base,
    draw_districts,
    draw_grid,
    draw_units,
    map_figure,
)
from riskcity.views.picture import Picture
from riskcity.views.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    SKY,
    new_figure,
    plain_ticks,
)
from riskcity.views.words import money

USES = {
    "informal housing": RED,
    "houses": "#F0E4A8",
    "apartments": ORANGE,
    "commercial": "#5E3C99",
    "industrial": PURPLE,
    "school": SKY,
    "hospital": INK,
    "park": GREEN,
}
LAND_USE = Legend("Land use", list(USES), list(USES.values()))
HIGH = "#A50F15"  # the high class of susceptibility, and the red zone that is cut from it
STATE_COLOURS = ["#D9DEE2", "#F3D98B", ORANGE, RED, "#6B1F00"]


def land_use() -> Picture:
    figure, axes = map_figure("RiskCity (invented)", buildings=False)
    numbered = {name: i for i, name in enumerate(USES, start=1)}
    draw_units(axes, city().layer("units")["land_use"].map(numbered), LAND_USE)
    draw_districts(axes)
    LAND_USE.draw(axes)
    return Picture.of(
        figure,
        "A town along a river, with a commercial centre, industry in the east, and informal "
        "housing on the banks and on the hills to the north and south.",
    )


def close_up() -> Picture:
    west, east, south, north = extent = (402_700, 404_010, 602_350, 603_050)
    figure, axes = map_figure("Where the Old Town meets the hill", extent, buildings=False)
    shapes = city().layer("buildings").cx[west:east, south:north]
    outlines = [np.array(shape.exterior.coords) for shape in shapes.geometry]
    colours = shapes["land_use"].map(USES).tolist()
    axes.add_collection(PolyCollection(outlines, facecolors=colours, edgecolors=INK, lw=0.2))
    for street in city().layer("streets").cx[west:east, south:north].geometry:
        axes.plot(*street.xy, color=GREY, linewidth=0.6, zorder=0.6)
    LAND_USE.draw(axes)
    return Picture.of(
        figure, "Large buildings in straight blocks give way to tiny ones in crooked blocks uphill."
    )


def floods() -> Explorer:
    curve, years = city().curve("flood"), city().return_periods("flood")
    totals = {t: city().scenario("flood", t).sum(numeric_only=True) for t in years}
    flooded = {t: (city().at_buildings("flood_depth", t) > 0).sum() for t in years}
    legend = Legend.ranges("Depth (m)", [0, 0.5, 1, 2], "Blues", palest=0.45)
    figure, (ground, chart) = new_figure(3.3, widths=(9, 5))
    draw_base(ground, "The flood")
    legend.draw(ground, below=True)
    exceedance_axes(chart, 1.25 * curve.losses[-1], 0.23, "€")
    draw_scenarios(chart, curve)
    chart.set(title="The city's risk curve", ylabel="Annual probability")

    def draw(return_period: int) -> str:
        total = totals[return_period]
        draw_grid(ground, city().grid("flood_depth", return_period), legend)
        chart.plot(total["loss_eur"], 1 / return_period, "D", color=RED, markersize=9)
        return (
            f"The {return_period}-year flood reaches {flooded[return_period]:,} buildings, "
            f"and costs {money(total['loss_eur'])}."
        )

    return Explorer(
        figure,
        draw,
        "A flood spreads along the river, and its point is marked on the risk curve.",
        return_period=stepper("Return period (years)", 10, years),
    )


def susceptibility() -> Picture:
    edges = [lowest - 0.5 for lowest in SUSCEPTIBILITY.values() if lowest]
    names = ["low", "moderate", "high", "slid in the\n100-year storm"]
    legend = Legend("Susceptibility", names, ["#F6EBB4", ORANGE, HIGH, INK], edges)
    figure, axes = map_figure("Where slides are likely, and where they happened")
    draw_grid(axes, city().grid("landslide_susceptibility"), legend)
    for slide in city().layer("landslides").query("return_period == 100").geometry:
        axes.fill(*slide.exterior.xy, color=INK, linewidth=0)
    draw_districts(axes)
    legend.draw(axes)
    return Picture.of(
        figure, "The hills on both sides of the town are susceptible. Slides crowd the high class."
    )


def red_zone() -> Explorer:
    score, scores = city().grid("landslide_susceptibility"), np.arange(100, 0, -1)
    at_buildings = city().at_buildings("landslide_susceptibility")
    each = (
        city().annual("landslide")[["deaths"]].assign(count=1, people=city().buildings.people_night)
    )
    inside = each.groupby(at_buildings).sum().reindex(scores, fill_value=0).cumsum()
    inside["deaths"] *= 100 / each["deaths"].sum()
    legend = Legend("", ["the red zone"], [HIGH])
    figure, (ground, chart) = new_figure(3.3, widths=(9, 5))
    draw_base(ground, "The red zone")
    legend.draw(ground, below=True)
    chart.set(xlabel="Buildings in the zone", ylabel="Expected deaths in the zone (%)")
    plain_ticks(chart.xaxis)
    chart.set(
        xticks=[0, 5000, 10_000],
        xlim=(0, 1.05 * inside["count"].max()),
        ylim=(0, 104),
        title="What it takes in",
    )

    def draw(lowest: int) -> str:
        draw_grid(ground, score.holding((score.values >= lowest).astype("uint8")), legend)
        zone = inside.loc[lowest]
        chart.plot("count", "deaths", data=inside.loc[:lowest], color=BLUE)
        chart.plot(zone["count"], zone["deaths"], "D", color=HIGH, markersize=9, clip_on=False)
        return (
            f"The zone holds {zone['count']:,.0f} buildings, {zone['people']:,.0f} residents "
            f"and {zone['deaths']:.0f} % of the expected deaths."
        )

    return Explorer(
        figure,
        draw,
        "As the red zone spreads down the hills it takes in more of the risk, at a rising cost.",
        lowest=slider("From a score of", 60, 5, 90, 5),
    )


def site_classes() -> Picture:
    legend = Legend("Ground", ["rock", "stiff soil", "soft soil"], ["#C9CED2", "#F3D98B", RED])
    figure, axes = map_figure("Site classes")
    draw_grid(axes, city().grid("site_class"), legend)
    draw_districts(axes)
    legend.draw(axes)
    return Picture.of(
        figure, "Soft soil follows the river, between stiff terraces and rocky hills."
    )


def fragility_curves() -> Explorer:
    figure, (curves, bars) = new_figure(3.4, widths=(3, 2))
    curves.set(xlim=(0, 0.8), ylim=(0, 1.02), title="Fragility curves")
    curves.set(xlabel="Peak ground acceleration (g)", ylabel="Chance of this state or worse")
    bars.set(
        xlim=(0, 1.15), ylim=(-0.6, 4.6), title="Exactly this state", xlabel="Share of buildings"
    )
    bars.set_yticks(range(5), REPAIR.index)
    bars.grid(visible=False, axis="y")
    for state, colour in zip(REPAIR.index[1:], STATE_COLOURS[1:], strict=True):
        curves.plot([], [], color=colour, label=state)
    curves.legend(loc="lower right")
    shaking = np.linspace(0, 0.8, 81)

    def draw(kind: str, pga: float) -> str:
        shares = fragility(kind).state_probabilities(pga)
        lines = fragility(kind).exceedance(shaking).T
        for line, colour in zip(lines, STATE_COLOURS[1:], strict=True):
            curves.plot(shaking, line, color=colour)
        curves.axvline(pga, color=INK, linewidth=1)
        bars.hlines(range(5), 0, shares, colors=STATE_COLOURS, linewidth=24)
        listed = ", ".join(
            f"{s} {100 * p:.0f} %" for s, p in zip(REPAIR.index, shares, strict=True)
        )
        return f"Damage to {kind} buildings at {pga:.2f} g: {listed}."

    kinds = sorted(FRAGILITY.index)
    return Explorer(
        figure,
        draw,
        "Four rising curves, one for each damage state, and the shares that they give.",
        kind=menu("Construction", dict(zip(kinds, kinds, strict=True))),
        pga=slider("Shaking (g)", 0.1, 0, 0.8, 0.02),
    )


def time_of_day() -> Explorer:
    years, columns = city().return_periods("earthquake"), [f"deaths_{time}" for time in HOURS]
    scenarios = {t: city().scenario("earthquake", t) for t in years}
    by_unit = {t: table.groupby("unit")[columns].sum() for t, table in scenarios.items()}
    by_use = {t: table.groupby("land_use")[columns].sum() for t, table in scenarios.items()}
    legend = Legend.ranges("Expected deaths\nper unit", [0.03, 0.1, 0.3, 1], "YlOrRd")
    figure, axes = map_figure("Deaths in one earthquake", buildings=False)
    legend.draw(axes)

    def draw(time: str, return_period: int) -> str:
        draw_units(axes, by_unit[return_period][f"deaths_{time}"], legend)
        draw_districts(axes)
        deaths = by_use[return_period][f"deaths_{time}"]
        ranked = deaths.sort_values(ascending=False).items()
        listed = ", ".join(f"{use} {count:.0f}" for use, count in ranked)
        return f"Deaths in all: {deaths.sum():.0f}. By land use: {listed}."

    return Explorer(
        figure,
        draw,
        "By day the deaths gather in the centre. At night they spread along the river.",
        time=menu("Time", {"day": "day", "night": "night", "commuting time": "commute"}),
        return_period=stepper("Return period (years)", 500, years),
    )
