"""Lesson 03: F-N curves of real accidents and disasters (Task 6.4)."""

import numpy as np
import pandas as pd

from riskcity.course.exercise import Exercise
from riskcity.course.lesson import Lesson
from riskcity.course.number_keys import Number, Numbers
from riskcity.course.verdict import Mistake
from riskcity.course.word_keys import Choice, Open, Option, Ordering
from riskcity.files.bundled import dataset
from riskcity.methods.fn_curve import FNCurve
from riskcity.views.charts import draw_fn_curves, fn_axes
from riskcity.views.explorer import Explorer, slider, stepper
from riskcity.views.picture import Picture
from riskcity.views.style import BLUE, GREY, INK, ORANGE, PALETTE, RED, SKY, new_figure
from riskcity.views.table import Table, show
from riskcity.views.words import number

COUNTS = dataset("fatal_event_counts")


def record(source: str) -> FNCurve:
    rows = COUNTS.loc[source]
    years = rows["last_year"].max() - rows["first_year"].min() + 1
    return FNCurve.from_counts(rows["fatalities"], rows["events"], years)


ROAD, RAIL, AIR = record("us_road"), record("us_rail"), record("us_aviation")
TRANSPORT = {"Road": ROAD, "Rail": RAIL, "Aviation": AIR}
RAIL_YEARS, AIR_YEARS = 16, 21
TOLLS = pd.Index(
    np.union1d(ROAD.fatalities, RAIL.fatalities).astype(int), name=RAIL.table().index.name
)
OR_MORE = pd.Series(RAIL.frequency(TOLLS), TOLLS)
EXACTLY = OR_MORE - RAIL.frequency(TOLLS + 1)

ONE_YEAR_SHORT = "Count the years again: the first and the last both belong to the record."
NOT_ADDED = "These are for exactly N deaths. Each row should include all the worse accidents too."
WRONG_END = "You added up from the smallest accident, which gives N or fewer. Start at the worst."


def your_curve(frequencies: list[float]) -> Picture:
    figure, axes = new_figure(3.4)
    draw_fn_curves(axes, {"Road": ROAD})
    drawable = [value if 1e-9 < value < 1e9 else np.nan for value in frequencies]
    axes.step(OR_MORE.index, drawable, "o-", where="pre", color=ORANGE)
    axes.legend(axes.lines, ["Road", "Rail: your answer"], loc="upper right")
    return Picture.of(
        figure,
        f"Your rail curve runs from {number(frequencies[0])} to {number(frequencies[-1])} "
        f"accidents a year. The road curve starts at {number(ROAD.frequency(1))}.",
    )


EXERCISES = [
    Exercise(
        "rail-deaths",
        Number(
            RAIL.expected_deaths,
            "deaths a year",
            [
                Mistake(
                    RAIL.expected_deaths * RAIL_YEARS, "That is the total. Now make it yearly."
                ),
                Mistake(RAIL.frequency(1), "That counts accidents. Some killed more than one."),
                Mistake(RAIL.expected_deaths * RAIL_YEARS / (RAIL_YEARS - 1), ONE_YEAR_SHORT),
                Mistake(RAIL.expected_deaths * RAIL_YEARS / 3, "3 years is the road record."),
            ],
        ),
        hints=[
            "The 70 accidents with 2 deaths each killed 140 people. Do that for every row.",
            "Add up the rows, and divide by the number of years from 2001 to 2016.",
        ],
        python="`(rail.index * rail).sum()` is the total number of deaths.",
        because=f"{RAIL.expected_deaths * RAIL_YEARS:.0f} people died in {RAIL_YEARS} years.",
    ),
    Exercise(
        "rail-or-more",
        Numbers(
            (OR_MORE * RAIL_YEARS).round(),
            "accidents",
            [
                Mistake(EXACTLY * RAIL_YEARS, NOT_ADDED),
                Mistake(EXACTLY.cumsum() * RAIL_YEARS, WRONG_END),
                Mistake(
                    (OR_MORE - EXACTLY) * RAIL_YEARS,
                    "That is more than N. An accident with exactly N deaths counts too.",
                ),
                Mistake(OR_MORE, "You are a step ahead. Give the counts, before dividing."),
            ],
            tolerance=0,
        ),
        hints=[
            "One accident killed 25 or more. How many killed 11 or more?",
            "Go up the table. Each result is the one below it, plus the accidents in its own row.",
        ],
        python="Do to `rail` what the cell above did to `road` in its first line.",
        because="The count for 1 or more is the number of all fatal accidents.",
    ),
    Exercise(
        "rail-curve",
        Numbers(
            OR_MORE,
            "a year",
            [
                Mistake(OR_MORE * RAIL_YEARS, "These are still counts. F is a number per year."),
                Mistake(OR_MORE * RAIL_YEARS / (RAIL_YEARS - 1), ONE_YEAR_SHORT),
                Mistake(OR_MORE * RAIL_YEARS / 3, "3 years is the road record."),
                Mistake(EXACTLY, NOT_ADDED),
                Mistake(EXACTLY.cumsum(), WRONG_END),
                Mistake(
                    OR_MORE / RAIL.frequency(1),
                    "You divided by the number of accidents. Divide by the number of years.",
                ),
            ],
        ),
        hints=["Divide each count from the last exercise by the length of the rail record."],
        python="Divide the column `rail_or_more` by the years.",
        because="Rail starts far below road, but it falls more slowly.",
        plot=your_curve,
    ),
    Exercise(
        "aviation-large",
        Number(
            AIR.frequency(11),
            "a year",
            [
                Mistake(AIR.frequency(11) - AIR.frequency(12), "That is exactly 11: small f(11)."),
                Mistake(AIR.frequency(12), "That is more than 11. Include those with exactly 11."),
                Mistake(AIR.frequency(9), "The first two rows have fewer than 11 deaths."),
                Mistake(
                    AIR.frequency(11) * AIR_YEARS, "That is the count. F is a number per year."
                ),
                Mistake(AIR.frequency(11) * AIR_YEARS / (AIR_YEARS - 1), ONE_YEAR_SHORT),
            ],
        ),
        hints=["Add up the accidents in the rows from 11 deaths on.", "Divide by the years."],
        python="`air.loc[11:]` is the rows from 11 deaths on.",
        because=f"{AIR.frequency(11) * AIR_YEARS:.0f} such accidents in {AIR_YEARS} years.",
    ),
    Exercise(
        "by-severity",
        Ordering(
            sorted(
                TRANSPORT, key=lambda n: TRANSPORT[n].frequency(1) / TRANSPORT[n].expected_deaths
            ),
            [
                Mistake(
                    sorted(TRANSPORT, key=lambda name: -TRANSPORT[name].frequency(1)),
                    "That is the order by frequency. Severity is how bad one accident is.",
                ),
            ],
        ),
        hints=["Divide the deaths a year by the fatal accidents a year, or compare the slopes."],
        because="Deaths per fatal accident: "
        + ", ".join(f"{n} {c.expected_deaths / c.frequency(1):.2f}" for n, c in TRANSPORT.items())
        + ". The most frequent kind of accident is the least severe.",
    ),
    Exercise(
        "beyond-record",
        Choice(
            Option("They cannot happen", "A bus holds 50 people. Not seen is not impossible."),
            Option(
                "They happen less often than on the railways, where the record has one",
                "The rail record had 16 years to catch its one. Would 3 years have caught it?",
            ),
            Option(
                "They are too rare for three years to measure",
                "The curve ends where the record does, not where the danger does. "
                "To go further you need a longer record, or a model of such accidents.",
                True,
            ),
            Option(
                "They happen once in three years",
                "That is the lowest frequency that this record could show. It did not show it.",
            ),
        ),
        hints=["If such a crash came once in 10 years, would a 3-year record usually hold one?"],
    ),
    Exercise(
        "advise-minister",
        Open(
            "The roads have by far the most fatal accidents and deaths, so I would look there "
            "first. Aviation has the most severe accidents, and matters most for disaster plans. "
            "But the curves do not allow for how much people travel, so they cannot say which trip "
            "is safer. The records differ in length and in what they count, and their right ends "
            "rest on single events. Nor do they show injuries, or what a life saved would cost.",
            [
                "Keeps frequency (road is highest) apart from severity (aviation is highest).",
                "Notices that nothing is divided by trips, kilometres or people.",
                "Questions the records: short, from the past, and with different rules.",
                "Asks what the money would achieve in each place.",
            ],
        ),
        hints=["If everyone gave up trains tomorrow, what would happen to the rail curve?"],
    ),
]

QUIZ_RECORD = FNCurve.from_events([1, 2, 3, 3, 8, 40], years=20)
QUESTIONS = [
    Exercise(
        "quiz-three-or-more",
        Number(
            QUIZ_RECORD.frequency(3),
            "a year",
            [
                Mistake(QUIZ_RECORD.frequency(4), "You left out some. F(3) includes exactly 3."),
                Mistake(QUIZ_RECORD.frequency(3) * 20, "That is the count. Make it yearly."),
            ],
        ),
        question="In 20 years, six landslides killed 1, 2, 3, 3, 8 and 40 people. What is F(3)?",
        because="Four events in 20 years killed 3 or more.",
    ),
    Exercise(
        "quiz-rising-curve",
        Choice(
            Option("Large events are the common ones", "Even then, they count at every smaller N."),
            Option("The record is too short", "A short record gives a rough curve, but it falls."),
            Option("There is a mistake", "Every event with 20 or more also has 10 or more.", True),
        ),
        question="In a report, F(20) is higher than F(10). What does that tell you?",
    ),
    Exercise(
        "quiz-flatter-curve",
        Choice(
            Option("The flatter one", "It keeps more of its frequency as N grows.", True),
            Option("The steeper one", "Steep means that large events are rare beside small ones."),
            Option("Neither", "They have as many fatal events, but the events differ in size."),
        ),
        question="Two F-N curves start at the same F(1). Which has more deaths a year?",
    ),
]


def ferry() -> Picture:
    curve, n = FNCurve.from_events([1, 1, 1, 2, 5], years=10), np.arange(1, 6)
    figure, (left, right) = new_figure(2.9, widths=(1, 1))
    left.bar(curve.fatalities, curve.frequencies, width=0.25, color=BLUE)
    columns = right.bar(n, curve.frequency(n), width=1, color=SKY, edgecolor="white")
    right.bar_label(columns, fmt="%.1f", padding=2)
    right.stairs(curve.frequency(n), np.arange(0.5, 6), baseline=None, color=BLUE, linewidth=2)
    for axes, title in ((left, "f-N: exactly N"), (right, "F-N: N or more")):
        axes.set(xlim=(0.5, 5.7), ylim=(0, 0.58), xticks=n, title=title)
        axes.set(xlabel="Deaths in one event, N", ylabel="Events a year")
    return Picture.of(
        figure,
        "On the left, separate bars at 1, 2 and 5 deaths. On the right, an unbroken staircase "
        "that falls from 0.5 to 0.1 events a year.",
    )


def compare() -> Explorer:
    curves = {f"{name}, USA": curve for name, curve in TRANSPORT.items()} | {
        "Floods, Europe": record("europe_floods"),
        "Landslides, world": record("world_landslides"),
        "Earthquakes, world": record("world_earthquakes"),
    }
    figure, axes = new_figure(4)
    draw_fn_curves(axes, curves)

    def draw(n: int) -> Table:
        found = pd.Series({name: curve.frequency(n) for name, curve in curves.items()})
        axes.axvline(n, color=INK, linewidth=1)
        axes.scatter(
            [n] * len(found), found.where(found > 0), 70, PALETTE, edgecolors=INK, zorder=3
        )
        ranked = found.sort_values(ascending=False, kind="stable").rename_axis("record")
        readable = ranked.map(lambda f: number(f, 3) if f else "none on record")
        return show(readable.rename("events_a_year"), f"Events with {n:,} or more deaths")

    return Explorer(
        figure,
        draw,
        "Six F-N curves. The three for transport are steep, and the natural hazards are flat.",
        n=stepper("Deaths, N", 1, [1, 2, 3, 5, 10, 20, 50, 100, 300, 1000, 10_000, 100_000]),
    )


def short_record() -> Explorer:
    truth = record("europe_floods")
    figure, axes = new_figure(3.6)
    tolls = truth.fatalities
    axes.step(tolls, truth.frequency(tolls), where="pre", color=GREY, label="Taken as the truth")
    axes.plot([], [], color=RED, label="A record drawn by chance (invented)")
    fn_axes(axes)
    axes.set(xlim=(0.9, 2500), ylim=(0.0015, 30))
    axes.legend(loc="upper right")

    def draw(years: int, history: int) -> str:
        # RandomState gives the same numbers in every version of NumPy.
        events = np.random.RandomState(history).poisson(truth.frequencies * years)
        seen, n = FNCurve.from_counts(tolls, events, years), tolls[events > 0]
        axes.step(n, seen.frequency(n), "o-", where="pre", color=RED, markevery=[-1])
        return (
            f"The worst flood in this record killed {number(n[-1])}. The record suggests "
            f"{seen.expected_deaths:.0f} deaths a year. "
            f"The truth is {truth.expected_deaths:.0f}."
        )

    return Explorer(
        figure,
        draw,
        "The curve of a short record follows the true curve on the left and strays on the right.",
        years=stepper("Length of record (years)", 5, [3, 5, 10, 20, 50, 100, 500]),
        history=slider("History number", 9, 1, 30, 1),
    )


LESSON = Lesson(
    "03_fn_curves",
    EXERCISES,
    QUESTIONS,
    figures={"ferry": ferry},
    explorers={"compare": compare, "short-record": short_record},
)
