"""The keys. Carrying uncertainty through a calculation (Lari, chapter 2 and part III)."""

import numpy as np
import pandas as pd

from riskcity.course.checking import Choice, Exercise, Mistake, Number, Numbers, Open, Option
from riskcity.course.checking.working import cells, the
from riskcity.methods.s_curves import Weibull

MARTELL, COVS = Weibull(1.97, 2.74), np.array([0.1, 0.2, 0.333])

squares = the("squares", the("CoVs", pd.Series(COVS, ["H", "V", "A"])) ** 2)
variance = the("sum of the squares", squares.sum())
LOSS = pd.Series(MARTELL(HEIGHTS := np.arange(0.5, 2, 0.25)), HEIGHTS)
height, spread = (
    the("mean height", 1.25),
    the("standard deviation", 0.25, Mistake(0.5, "Go one standard deviation each way, not two.")),
)
low, high = (
    the("loss at the lower height", cells(LOSS, height - spread)),
    the("loss at the greater height", cells(LOSS, height + spread)),
)
a, b = the("first standard deviation", 3), the("second standard deviation", 4)
shared = the("third term", the("factor 2", 2) * the("correlation", 0.5) * a * b)


def reach(drop: float, angle: float) -> float:
    return round(float(drop / np.tan(np.radians(angle))), 1)


drop_slope = the(
    "slope for the drop",
    (the("reach at 205 m", reach(205, 32)) - the("reach at 195 m", reach(195, 32)))
    / the("step in the drop", 10),
)
angle_slope = the(
    "slope for the angle (with its sign)",
    (the("reach at 33°", reach(200, 33)) - the("reach at 31°", reach(200, 31)))
    / the("step in the angle", 2),
)
drop_move = the("move of the drop", drop_slope * the("standard deviation of the drop", 15))
angle_move = the(
    "move of the angle (with its sign)", angle_slope * the("standard deviation of the angle", 2.5)
)

rho = the("correlation", 0.7, Mistake(0, "Equal weights are for independent inputs."))
alike, unlike = (
    the("weight of like corners", (1 + rho) / 4),
    the("weight of unlike corners", (1 - rho) / 4),
)
deep_long, deep_short = the("loss when deep and long", 19), the("loss when deep and short", 9)
low_long, low_short = the("loss when shallow and long", 5), the("loss when shallow and short", 3)
centre = the("weighted mean", alike * (deep_long + low_short) + unlike * (deep_short + low_long))
scatter = the(
    "variance",
    alike * ((deep_long - centre) ** 2 + (low_short - centre) ** 2)
    + unlike * ((deep_short - centre) ** 2 + (low_long - centre) ** 2),
)

half = the(
    "half of the skewness",
    the("skewness", 2, Mistake(0, "That treats the side as symmetric. Shift the points.")) / 2,
)
root = the("root", np.sqrt(1 + half**2))
up, down = the("distance up", root + half), the("distance down", root - half)
side, side_spread = the("mean side", 1), the("standard deviation", 0.4)
long_side, short_side = (
    the("high point", side + up * side_spread),
    the("low point", side - down * side_spread),
)
high_weight = the("weight of the high point", down / (up + down))
volume = the("mean volume", high_weight * long_side**3 + (1 - high_weight) * short_side**3)

EXERCISES = [
    Exercise(
        "doubt-two-kinds",
        Choice(
            Option("In which year the next large flood comes", "No study can tell. It is chance."),
            Option("How high the floor of the hospital lies", "A surveyor could settle it.", True),
            Option("At what hour the next earthquake strikes", "No study can tell the hour."),
            Option("What the shops' stock is worth", "Their books would tell.", True),
        ),
        hints=[
            "For each one, ask: could I find out by paying somebody?",
            "A fact that is already fixed can be measured. The date of a future event cannot.",
        ],
    ),
    Exercise(
        "doubt-product",
        Number(np.sqrt(variance), ""),
        hints=[
            "The risk is a product, so work with the CoVs, as for the school.",
            "Square each CoV, add them, and take the square root.",
        ],
        python="A square is `0.1**2`, and a root is `np.sqrt(...)`.",
        because="That is not much more than the largest of the three alone.",
    ),
    Exercise(
        "doubt-correlated",
        Number(
            np.sqrt(the("variance", a**2 + b**2 + shared)),
            "€ million",
            [
                Mistake(
                    np.sqrt(a**2 + b**2), "That is for independent errors. Add the third term."
                ),
                Mistake(a + b, "That is for a correlation of 1."),
            ],
        ),
        hints=[
            "This is a sum, so work with the standard deviations. The variance has three terms.",
            "Put 3, 4 and 0.5 into the formula. Do not forget the root.",
        ],
        because="Taking them as independent would have understated it.",
    ),
    Exercise(
        "doubt-slopes",
        Number(
            np.sqrt(the("variance", drop_move**2 + angle_move**2)),
            "m",
            [
                Mistake(
                    drop_move - angle_move,
                    "You added the moves. Square them first, and take the root of the sum.",
                )
            ],
            tolerance=0.01,
        ),
        hints=[
            "Find one slope from the two runs that change the drop, and one from those that "
            "change the angle.",
            "The drop's slope is (328.1 − 312.1) / 10. Multiply each slope by that input's "
            "standard deviation.",
            "Square the two moves, add them, and take the root.",
        ],
        because="The drop moves the reach by 24 m, and the angle by 31 m. Study the angle first.",
    ),
    Exercise(
        "doubt-two-points",
        Number(
            (low + high) / 2,
            "",
            [Mistake(MARTELL(1.25), "That is the loss at the mean height, which FOSM would give.")],
            tolerance=0.01,
        ),
        hints=[
            "Which two heights lie one standard deviation from the mean?",
            "Read the table at 1.25 − 0.25 and at 1.25 + 0.25 m. Average the two losses.",
        ],
        because="The curve bends upwards, so a higher flow adds more than a lower one saves.",
    ),
    Exercise(
        "doubt-corners",
        Numbers({"mean": centre, "standard deviation": np.sqrt(scatter)}, "€ million"),
        hints=[
            "Find the four weights first. Which two runs have both inputs on the same side?",
            "Those two weigh (1 + 0.7) / 4 each, and the others (1 − 0.7) / 4. Add up weight × "
            "loss.",
            "For the variance, add up weight × (loss − mean)². Then take the root.",
        ],
        because="Equal weights give a mean of 9. Deep floods tend to last, and that costs most.",
    ),
    Exercise(
        "doubt-skewed",
        Number(
            the("mass of a cubic metre", 2700) * volume,
            "kg",
            [Mistake(2700, "That is the mass of a block with the mean side.")],
            tolerance=0.01,
        ),
        hints=[
            "Follow the four steps. Half of the skewness is 1, so r is the root of 2.",
            "The points are 1 + 2.414 × 0.4 and 1 − 0.414 × 0.4 m. The high one weighs 0.414 / "
            "2.828.",
            "Work out the mass at each point, and add up weight × mass.",
        ],
        because="A block with the mean side has only 2,700 kg. The few large blocks raise the "
        "mean.",
    ),
    Exercise(
        "doubt-fosm-fails",
        Choice(
            Option(
                "It draws too few random samples to find the slope",
                "FOSM draws nothing at random, and the slope that it finds is right.",
            ),
            Option(
                "It looks only at the slope at the mean",
                "There the loss is flat. Use sampling wherever there is a threshold.",
                True,
            ),
            Option(
                "The level does not follow a bell curve here",
                "The level does follow one. FOSM uses only its mean and standard deviation anyway.",
            ),
        ),
        hints=[
            "Follow the dashed line in the explorer.",
            "Work out the move of the water level by hand. What do 3.7 m and 3.8 m each cost?",
        ],
    ),
    Exercise(
        "doubt-share",
        Number(
            100
            * the(
                "amount's share",
                the(
                    "square of the amount's CoV",
                    the("amount's CoV", cells(pd.Series(COVS, ["H", "V", "A"]), "A")) ** 2,
                )
                / variance,
            ),
            "%",
            [Mistake(100 * COVS[2] / np.sqrt(variance), "Square both, to make them variances.")],
            tolerance=0.01,
        ),
        hints=["Divide the amount's squared CoV by the sum of all three squares."],
        because="With these CoVs, the amount is the input to study first.",
        replaced_by="21b_uncertainty_by_sampling/sample-share",
    ),
    Exercise(
        "doubt-advise-treasurer",
        Open(
            "Floods cost about €15 million a year, give or take €6 million. We are 90 % sure that "
            "this average is below €22 million, though one bad year can cost far more. "
            "About three quarters of that doubt comes from the "
            "value of the buildings, so order the valuation. But the ranking rests on the thesis's "
            "CoVs, which are judgements. If the record holds fewer than about nine floods, the "
            "probability is the larger doubt, and the longer record wins. So ask the river "
            "engineer first. And the range is too narrow, since it takes the damage as exact.",
            [
                "Gives a range or a percentile, and not only the mean.",
                "Chooses the study by its share of the variance.",
                "Notices that the CoVs are assumptions, and names one that would turn the advice.",
            ],
        ),
        hints=[
            "Take the range from the table of the three hazards, and the study from the table of "
            "shares.",
            "Move the probability's CoV in the explorer. Where does the other study win?",
        ],
        replaced_by="21b_uncertainty_by_sampling/sample-advise-treasurer",
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-cov",
        Number(
            the("standard deviation", 20) / the("mean", 80),
            "",
            [Mistake(20**2 / 80, "Use the standard deviation, and not the variance.")],
        ),
        question="A loss has a mean of €80 million and a standard deviation of €20 million. What "
        "is its CoV?",
    ),
    Exercise(
        "quiz-many-inputs",
        Choice(
            Option("Rosenblueth's point estimates", "They would need about a billion evaluations."),
            Option("FOSM, from the slopes", "It would not see the threshold."),
            Option(
                "Sampling, by Latin hypercube",
                "Its cost hardly depends on the number of inputs.",
                True,
            ),
        ),
        question="A model has 30 uncertain inputs and a threshold. Which method suits it?",
    ),
    Exercise(
        "quiz-truncation",
        Choice(
            Option("It rises", "Only low values were taken away.", True),
            Option("It stays the same", "The cut is on one side only."),
            Option("It falls", "The values that went were the lowest ones."),
        ),
        question="A normal distribution of depths is cut off at 0. What happens to its mean?",
    ),
]
