"""The keys. Limits and the optimum for economic risk (Lari, §1.3.3)."""

import numpy as np
import pandas as pd

from riskcity.cases import levee
from riskcity.course.checking import Choice, Exercise, Mistake, Number, Numbers, Open, Option
from riskcity.course.checking.working import Quantity, the

YEARS = [5, 10, 25, 50, 100]
LOSSES = pd.Series([12, 51, 115, 162, 209], [f"{t} years" for t in YEARS])

constant = the("constant of the line", the("bearable loss", 300) / the("its return period", 200))
reached = the("frequency", 1 / the("return period", pd.Series(YEARS, LOSSES.index)))
excess = the("ratio at each point", reached / the("limit", constant / the("loss", LOSSES)))

failures = the("years between failures", [10_000, 20_000])
dam_damage = the("expected damage", (the("damage", [80e6, 100e6]) / failures).sum())
dam_deaths = the("expected number of deaths", (the("deaths", [2, 30]) / failures).sum())

level, rise = the("yearly level", levee.YEARLY_LEVEL), the("height B", levee.RISE)
price, damage = the("cost of a metre", levee.PER_METRE), the("damage", levee.DAMAGE)
rate = the("discount rate", 0.043)
period = the("return period", 1 / the("annual probability", price * rise * rate / damage))


def costs(metres: float) -> tuple[Quantity, Quantity]:
    """The mean and the standard deviation of a levee's total cost, in millions of euros."""
    height, at = the(f"height of {metres} m", metres), f"at {metres} m"
    chance = the(f"annual probability {at}", np.exp(-((height - level) / rise)))
    floods = the(f"present value of the floods {at}", chance * damage / rate)
    mean = the(f"total cost {at}", the(f"cost of building {at}", price * height) + floods)
    return mean, the(f"standard deviation {at}", damage * np.sqrt(chance / (2 * rate)))


(low_mean, low_sigma), (high_mean, high_sigma) = costs(1.5), costs(2.5)
poor = the(
    "annual probability",
    the("cost of a metre", 2)
    * the("height B", 0.5)
    * the("discount rate", 0.04)
    / the("damage", 1, Mistake(20, "That is the first village. This one has less to lose.")),
)

EXERCISES = [
    Exercise(
        "money-limit-line",
        Number(
            excess.max(),
            "times",
            [
                Mistake(
                    excess[i], f"That is the {YEARS[i]}-year flood. Another of the five is worse."
                )
                for i in (0, 2, 3, 4)
            ],
        ),
        hints=[
            "First find C: multiply the council's loss by its frequency.",
            "For each flood, divide 1 / return period by the limit, C / loss. Take the largest.",
        ],
        python='The five frequencies are `1 / floods["years"]`.',
        because="The worst point is the 10-year flood. Unlike the village, RiskCity suffers most "
        "from floods that come often.",
    ),
    Exercise(
        "money-one-dam",
        Numbers(
            {
                "Damage": dam_damage / the("limit for damage", 10_000),
                "Deaths": dam_deaths / the("limit for deaths", 0.001),
            },
            "times",
            [
                Mistake(
                    [13_000, 0.0017], "Those are the expected losses. Now divide each by its limit."
                ),
                Mistake([0.8, 1.5], "Each of those is for one failure alone. Add both failures."),
            ],
        ),
        hints=[
            "These are separate ways to fail, so their expected losses add.",
            "Divide each consequence by its years, and add the two rows. Then divide by the limit.",
        ],
        because="It fails both. Either failure alone would meet the limit for damage, but the "
        "limit is for the whole dam.",
    ),
    Exercise(
        "money-total-cost",
        Number(low_mean, "€ million"),
        hints=[
            "Follow the four steps. Mind the sign: h − h0 is 1.5 + 0.24.",
            "Find p. Then add the building, 40 × 1.5, and the floods, p × 209 / 0.043.",
        ],
        python="The probability is `np.exp(-... / 0.34)`.",
        because="About a third of that is floods that still come over.",
    ),
    Exercise(
        "money-best-period",
        Number(period, "years"),
        hints=[
            "Use the formula for the best p. Keep I and D in millions, and write r as 0.043.",
            "Multiply I, B and r, and divide by D. The return period is 1 over the result.",
        ],
        because="That is much rarer than the 100-year flood, for which levees are often built.",
    ),
    Exercise(
        "money-best-height",
        Number(level + the("height above the yearly level", rise * np.log(period)), "m"),
        hints=[
            "Put the return period from exercise 4 into the formula for h.",
            "Multiply its natural logarithm by 0.34. Then add h0, which is negative.",
        ],
        python="The natural logarithm is `np.log(...)`.",
        because="The treasurer's levee is cheaper to build, but dearer in all.",
    ),
    Exercise(
        "money-averse-optimum",
        Numbers(
            {"Treasurer": low_mean + low_sigma, "Shopkeepers": high_mean + high_sigma},
            "€ million",
            [Mistake([float(low_mean), float(high_mean)], "Those are the means. Add σ to each.")],
        ),
        hints=[
            "The mean is the total cost, as in exercise 3. Find p and the mean for both heights.",
            "For each height, σ is 209 × the root of p / (2 × 0.043). Add it to the mean.",
        ],
        python="One standard deviation is `209 * np.sqrt(... / (2 * 0.043))`.",
        because="By the mean alone, the treasurer's levee is the cheaper of the two. A cautious "
        "council prefers the shopkeepers'.",
    ),
    Exercise(
        "money-poor-village",
        Number(
            the("individual risk", poor * the("chance of dying", 0.01)) / the("limit", 1e-4),
            "times",
        ),
        hints=[
            "How often is this village's cheapest levee overtopped? Use I × B × r / D.",
            "Multiply that by the chance of dying, and divide by 0.0001.",
        ],
        because="The richer village is at 0.2 times the limit. The rule gives poor people less "
        "safety, so here the limit for lives must set the height.",
    ),
    Exercise(
        "money-advise-height",
        Open(
            "The mean cost is least at about 1.8 m, with a discount rate of 4.3 %. I advise about "
            "2.2 m, which is best with an aversion of 1: the town has only one levee, and building "
            "too low costs more than building too high. Before building, I would check that no "
            "resident stays above 1 in 10,000 a year. I would also map rarer floods, since ours "
            "stop at 100 years, and ask whether the levee could break before water comes over.",
            [
                "Gives a height, and says how it stands to the cheapest one.",
                "Names the discount rate and the aversion as choices.",
                "Checks the risk to life, and doubts at least one assumption.",
            ],
        ),
        hints=[
            "Begin with exercise 5. Do exercise 6 and the explorer move you up or down?",
            "What does the total cost leave out? How far do the flood maps reach?",
        ],
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-loss-for-ever",
        Number(the("yearly loss", 30_000) / the("discount rate", 0.05), "€"),
        question="An AAL of €30,000 goes on for ever. What is its present value at 5 %?",
    ),
    Exercise(
        "quiz-dearer-metre",
        Choice(
            Option("It is overtopped half as often", "Dearer safety means that less is bought."),
            Option("It is overtopped just as often", "The price I stands in the formula for p."),
            Option("It is overtopped twice as often", "The best p grows in step with I.", True),
        ),
        question="The price of a metre of levee doubles. What happens to the best levee?",
    ),
    Exercise(
        "quiz-two-heights",
        Choice(
            Option("3 m, the higher of the two", "That meets the limit at the least cost.", True),
            Option("2 m, the cheaper of the two", "That leaves an intolerable risk to life."),
            Option("2.5 m, the mean of the two", "A limit is not met by going half way."),
        ),
        question="A levee is cheapest in all at 2 m. The limit for individual risk needs 3 m. "
        "Which height do you advise?",
    ),
]
