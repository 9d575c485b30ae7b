"""Lesson 05: the risk matrix (Task 6.6)."""

import pandas as pd

from riskcity.course.exercise import Exercise
from riskcity.course.lesson import Lesson
from riskcity.course.lessons import blocks
from riskcity.course.number_keys import Number
from riskcity.course.verdict import Mistake
from riskcity.course.word_keys import Choice, Open, Option, Ordering
from riskcity.files.bundled import dataset
from riskcity.methods.risk_matrix import KO_KO_LEVELS, apply_matrix
from riskcity.views.explorer import Explorer, menu
from riskcity.views.maps import Legend, draw_base, draw_units, map_figure
from riskcity.views.picture import Picture
from riskcity.views.style import new_figure

UNITS, LEVELS = blocks.classes(), ["low", "moderate", "high"]
COLOURS = ["#F6EBB4", "#F2A93B", "#D1342B", "#67001F"]
CLASSES = ["L", "M", "H", "VH"]
MATRIX = pd.DataFrame(
    [["M", "H", "VH"], ["L", "M", "H"], ["L", "L", "M"], ["none"] * 3],
    index=["high", "moderate", "low", "none"],
    columns=LEVELS,
)
AGS_ORDER = ["VH", "H", "M-H", "M", "L-M", "L", "VL-L", "VL"]
SITES = {
    "Road": ("almost certain", "insignificant"),
    "School": ("unlikely", "catastrophic"),
    "Barn": ("possible", "minor"),
}
SITE_RISKS = {name: apply_matrix(dataset("ags_matrix"), *cell) for name, cell in SITES.items()}
RISK = apply_matrix(MATRIX, UNITS["susceptibility"], UNITS["vulnerability"])
COMPUTED, RESIDENTS = UNITS["deaths_in_1000_years"], UNITS["residents"]

EXERCISES = [
    Exercise(
        "matrix-three-sites",
        Ordering(
            sorted(SITES, key=lambda name: AGS_ORDER.index(SITE_RISKS[name])),
            [
                Mistake(["Road", "Barn", "School"], "That is by likelihood alone. Cross both."),
                Mistake(["School", "Barn", "Road"], "That is by consequence alone. Cross both."),
            ],
        ),
        hints=["Find each site's entry. M-H lies between M and H."],
        because=", ".join(f"{name} is {risk}" for name, risk in SITE_RISKS.items()) + ".",
    ),
    Exercise(
        "matrix-medium-hazard",
        Number(
            1 / KO_KO_LEVELS["medium"],
            "years",
            [
                Mistake(1 / KO_KO_LEVELS["high"], "That is the frequent end of the class."),
                Mistake(1 / KO_KO_LEVELS["low"], "That is the rare end of the low class."),
            ],
        ),
        hints=["The longest return period goes with the lowest probability. T = 1 / p."],
    ),
    Exercise(
        "matrix-cell-width",
        Number(
            10 * 10,
            "times",
            [
                Mistake(10, "That is for the hazard alone. The consequences differ too."),
                Mistake(10 + 10, "Risk is a product, so the two factors multiply."),
            ],
        ),
        hints=["Compare the cell's worst corner with its best. Risk is probability × loss."],
        because="So “the same risk class” says much less than it seems to.",
    ),
    Exercise(
        "matrix-blocks-to-visit",
        Number(
            RISK.isin(CLASSES[1:]).sum(),
            "blocks",
            [
                Mistake(RISK.isin(CLASSES[2:]).sum(), "That is H and VH. Count the M cells too."),
                Mistake(
                    UNITS["susceptibility"].isin(LEVELS[1:]).sum(),
                    "That goes by susceptibility alone. Go by the letter in each cell.",
                ),
            ],
            tolerance=0,
        ),
        hints=["Find the cells marked M, H or VH. Add up the same cells of the table of counts."],
        because=f"That is a far shorter list than all {len(UNITS):,} blocks that have buildings.",
    ),
    Exercise(
        "matrix-wrong-way",
        Number(
            COMPUTED[617] / COMPUTED[447],
            "times",
            [
                Mistake(
                    RESIDENTS[617] / RESIDENTS[447], "That compares residents. Use the deaths."
                ),
                Mistake(COMPUTED[617] - COMPUTED[447], "That is the difference. Divide instead."),
            ],
        ),
        hints=["Divide one block's computed deaths by the other's."],
        because="The geologist would never visit the more dangerous of the two.",
    ),
    Exercise(
        "matrix-keep-it",
        Open(
            "Keep it. The typical computed risk rises with every class, so the map sends the "
            "geologist to mostly the right places, at almost no cost. But the ranges "
            "overlap, so it "
            "cannot rank two blocks, and its letters cannot be added or compared with a price. I "
            "would add the number of residents, and calculate before spending on any one block.",
            [
                "Notices that the medians are in the right order.",
                "Notices that the ranges overlap.",
                "Keeps screening apart from deciding.",
            ],
        ),
        hints=["Look at the medians first, and then at the smallest and largest values."],
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-when-a-matrix",
        Choice(
            Option("To compare a wall with its cost", "That needs a loss in money."),
            Option(
                "To screen many sites with little data", "It is quick, and needs no numbers.", True
            ),
            Option("To add up a town's risk", "Two Ms do not make an H."),
        ),
        question="What is a risk matrix good for?",
    ),
    Exercise(
        "quiz-ko-ko-level",
        Choice(
            Option("High", "High begins at 0.02, which is once in 50 years."),
            Option("Medium", "0.01 lies between 0.002 and 0.02.", True),
            Option("Low", "Low is rarer than once in 500 years."),
        ),
        question="A slope fails once in 100 years. What is its level on Ko Ko's scale?",
    ),
    Exercise(
        "quiz-two-matrices",
        Choice(
            Option("Their matrices differ", "The letters in the cells are a choice.", True),
            Option("One has made an error", "Both may have followed their own rules exactly."),
            Option("The hazard has changed", "They used the same hazard map."),
        ),
        question="From the same two class maps, two offices draw different risk maps. Why?",
    ),
]


def _numbered(column: pd.Series, names: list[str]) -> pd.Series:
    return column.map({name: i for i, name in enumerate(names, start=1)}).fillna(0)


def two_maps() -> Picture:
    figure, panels = new_figure(2.9, widths=(1, 1))
    legend = Legend("", LEVELS, COLOURS[:3])
    for axes, name in zip(panels, ("susceptibility", "vulnerability"), strict=True):
        draw_base(axes, name.capitalize(), buildings=False)
        draw_units(axes, _numbered(UNITS[name], LEVELS), legend)
        legend.draw(axes, below=True)
    return Picture.of(
        figure,
        "Susceptibility is high on the hills at the town's edge. Vulnerability is high there too, "
        "and along the river.",
    )


def edit() -> Explorer:
    legend = Legend("Risk", ["low", "moderate", "high", "very high"], COLOURS)
    figure, axes = map_figure("Landslide risk, by your matrix")
    legend.draw(axes)
    cells = {f"{row}_{column}": (row, column) for row in LEVELS[::-1] for column in LEVELS}

    def draw(**entries: str) -> str:
        matrix = MATRIX.copy()
        for name, entry in entries.items():
            matrix.loc[cells[name]] = entry
        risk = apply_matrix(matrix, UNITS["susceptibility"], UNITS["vulnerability"])
        draw_units(axes, _numbered(risk, CLASSES), legend)
        more = risk.isin(CLASSES[1:]).sum() - RISK.isin(CLASSES[1:]).sum()
        if not more:
            return "The geologist's list is as long as with the town's own matrix."
        return f"The geologist's list is {abs(more)} blocks {'longer' if more > 0 else 'shorter'}."

    controls = {}
    for name, cell in cells.items():
        label = " × ".join(cell).replace("moderate", "mod.")
        controls[name] = menu(label, dict(zip(CLASSES, CLASSES, strict=True)))
        controls[name].value = MATRIX.loc[cell]
        controls[name].layout.width = "30%"  # three to a row, as in the matrix
        controls[name].style.description_width = "calc(100% - 80px)"
    return Explorer(figure, draw, "The town's blocks take the colours of the matrix.", **controls)


LESSON = Lesson("05_risk_matrix", EXERCISES, QUESTIONS, {"two-maps": two_maps}, {"edit": edit})
