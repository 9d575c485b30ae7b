"""The keys. RiskCity's four hazards together (Task 6.12)."""

import pandas as pd

from riskcity.cases.multi_hazard import AAL, ALL, CURVES
from riskcity.cases.plant_risk import EFFECTS, FREQUENCY
from riskcity.course.checking import Choice, Exercise, Mistake, Number, Numbers, Open, Option
from riskcity.course.checking.working import cells, the
from riskcity.methods.combining import combine
from riskcity.spatial.city import HAZARD_MAPS, city
from riskcity.views.words import money, rounded

MEASURES = ["buildings", "loss_eur", "deaths"]
BUILDINGS = city().buildings
ANNUAL = {hazard: city().annual(hazard)[MEASURES] for hazard in HAZARD_MAPS}
ANNUAL["plant"] = sum(f * city().scenario(name)[MEASURES] for name, f in FREQUENCY.items())
TOTALS = pd.DataFrame({hazard: table.sum() for hazard, table in ANNUAL.items()}).T
SHARES = TOTALS[["loss_eur", "deaths"]].set_axis(["Euros", "Deaths"], axis="columns")
BY_USE = pd.concat(ANNUAL.values()).groupby(BUILDINGS["land_use"]).sum()
RESIDENTS = BUILDINGS.groupby("land_use")["people_night"].sum()


COLUMNS = {"Euros": "loss_eur", "Deaths": "deaths"}
yearly = {
    name: the("yearly losses", cells(TOTALS, column=column)) for name, column in COLUMNS.items()
}
landslides = {
    name: 100
    * the(
        "landslides' share",
        the("landslides' loss", cells(TOTALS, "landslide", column))
        / the("total", yearly[name].sum()),
    )
    for name, column in COLUMNS.items()
}
EACH = {
    **dict(zip(HAZARD_MAPS, map(combine, CURVES), strict=True)),
    "plant": combine(events=zip(FREQUENCY, EFFECTS.loc[FREQUENCY.index, "loss_eur"], strict=True)),
}
REACHED = pd.DataFrame(
    {name: curve.frequency([50e6, 100e6, 200e6, 400e6, 800e6]) for name, curve in EACH.items()},
    [f"€{x} million" for x in (50, 100, 200, 400, 800)],
)
often = the("frequencies", cells(REACHED, "€100 million"))
HOMES = BY_USE.assign(residents=RESIDENTS).loc[
    ["informal housing", "houses", "apartments"], ["loss_eur", "deaths", "residents"]
]
informal, houses = (
    the(
        f"risk in {use}",
        the("deaths", cells(HOMES, use, "deaths"))
        / the("residents", cells(HOMES, use, "residents")),
    )
    for use in HOMES.index[:2]
)

EXERCISES = [
    Exercise(
        "multi-total-aal",
        Numbers(
            {name: losses.sum() for name, losses in yearly.items()},
            "a year",
            [Mistake(SHARES.loc[["flood", "earthquake"]].sum(), "Add the small hazards too.")],
            tolerance=0.01,
        ),
        hints=[
            "Averages a year can simply be added.",
            "Add up the four rows of the table, once in the column of euros and once in that "
            "of deaths.",
        ],
        python='The first of the two is `totals["loss_eur"].sum()`.',
        because=f"That is about {money(round(AAL / RESIDENTS.sum(), -1))} for each resident.",
    ),
    Exercise(
        "multi-landslide-share",
        Numbers(landslides, "%", tolerance=0.01),
        hints=[
            "You found the whole in exercise 1. The landslides' row is the part.",
            "In each column, divide the landslides' figure by the column's total.",
        ],
        because="Counted in money alone, this hazard would be ignored.",
    ),
    Exercise(
        "multi-return-period",
        Number(
            1 / the("frequency of all hazards together", often.sum()),
            "years",
            [
                Mistake(
                    sum(1 / combine(curve).frequency(100e6) for curve in CURVES[::2]),
                    "You added return periods. More hazards make a loss more frequent, not rarer.",
                ),
                Mistake(
                    1 / REACHED[1:].sum().sum(),
                    "A row already includes the larger losses. Use one row.",
                ),
            ],
        ),
        hints=[
            "Any of the four hazards can bring such a loss. How often does each of them do so?",
            "Add up the row for €100 million. A return period is 1 over a frequency.",
        ],
    ),
    Exercise(
        "multi-why-not-add",
        Choice(
            Option(
                "The combined curve leaves out the smaller hazards",
                "It has all four. The small ones just never reach such a loss.",
            ),
            Option(
                "The sum assumes that the hazards all strike together",
                "If they are independent, a 100-year flood and a 100-year earthquake share a year "
                "only once in 10,000 years.",
                True,
            ),
            Option(
                "The sum includes indirect losses as well as direct ones",
                "Both are made from the same losses.",
            ),
        ),
        hints=[
            "Think of the village. What has to happen for it to lose 20 houses?",
            "Both figures come from the same losses. Ask what kind of year would really cost "
            "the sum, and how often that year comes.",
        ],
    ),
    Exercise(
        "multi-relative-risk",
        Number(informal / houses, "times"),
        hints=[
            "The two groups differ in size, so their deaths cannot be compared as they stand.",
            "Divide deaths by residents in both rows. Then divide one result by the other.",
        ],
        because="Those with the least choice of where to live bear most of the risk to life.",
    ),
    Exercise(
        "multi-choose-tool",
        Choice(
            Option("RADIUS", "It gives only a rough answer, but needs only rough data.", True),
            Option("Hazus", "Its inventory alone would take far longer than a month."),
            Option("CAPRA", "A probabilistic study needs the data that this town lacks."),
        ),
        hints=[
            "Look at what each one needs.",
            "She has rough data, little time and one scenario. Strike out each tool that "
            "needs more.",
        ],
    ),
    Exercise(
        "multi-advise-mayor",
        Open(
            "Floods lead in buildings, money and lives, so begin there. Earthquakes come second, "
            "and bring by far the largest bills. Landslides and the plant cost little, but "
            "together kill more people than earthquakes do. Most deaths are in informal "
            "housing, so safe land and stronger houses work against three hazards at once. The "
            f"100-year loss is about {money(rounded(ALL.loss_at(100), 1))}. Rarer losses "
            "are several "
            "times larger, and need insurance or national help. Before spending, compare what each "
            "measure would cost with what it would save.",
            [
                "Ranks the hazards by more than one measure.",
                "Takes the reserve from the combined curve, with its return period.",
                "Says who bears the risk.",
                "Notices that the largest risk need not be the cheapest to reduce.",
            ],
        ),
        hints=[
            "Use the table of totals, the combined curve and your last ratio.",
            "Rank the hazards by money, and again by lives. Say who bears the risk. Then "
            "choose a return period for the fund, and read its loss from the combined curve.",
        ],
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-combined-period",
        Number(
            1
            / the(
                "frequency of both together",
                the("frequencies", 1 / the("return periods", [20, 30])).sum(),
            ),
            "years",
            [Mistake((20 + 30) / 2, "Add the frequencies. Do not average the years.")],
        ),
        question="Floods cost a town €1 million or more once in 20 years, and storms once in 30. "
        "What is the return period of such a loss?",
        because="1/20 + 1/30 is 1/12.",
    ),
    Exercise(
        "quiz-what-adds",
        Choice(
            Option("Their 100-year losses", "That would have them all strike together."),
            Option("Their average return periods", "Frequencies add. Return periods do not."),
            Option("Their average annual losses", "Averages always add, linked or not.", True),
        ),
        question="Which figures of several hazards can simply be added?",
    ),
    Exercise(
        "quiz-dominant-map",
        Choice(
            Option("Its earthquake risk is high", "It may be tiny, with the others tinier still."),
            Option("Its other risks are smaller", "The map ranks hazards within a block.", True),
            Option("It has no flood risk", "It may have some. The map shows only the largest."),
        ),
        question="Earthquakes are the dominant hazard of a block. What do you know for certain?",
    ),
]
