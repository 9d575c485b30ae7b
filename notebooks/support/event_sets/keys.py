"""The keys. Event sets, simulated years and insurance layers."""

import numpy as np
import pandas as pd

import riskcity as rc
from riskcity.course.checking import Choice, Exercise, Mistake, Number, Numbers, Open, Option
from riskcity.course.checking.working import Quantity, the

FLOODS = [f"flood {letter}" for letter in "ABCDE"]
FREQUENCIES = pd.Series([0.2, 0.03, 0.012, 0.008, 0.004], FLOODS)
LOSSES = pd.Series([4, 23, 47, 64, 113], FLOODS)
TOWNS = {"Upton": [1, 6, 42, 0, 30], "Midford": [2, 14, 5, 9, 48], "Seaby": [1, 3, 0, 55, 35]}
FIVE = pd.DataFrame(TOWNS | {"Region": LOSSES}, FLOODS)
storms = rc.dataset("us_hurricane_damage").groupby("year")["normalised_usd"]
SEASONS = (storms.agg(Occurrence="max", Aggregate="sum") / 1e9).query("Aggregate > 40").round(1)
FIRES = pd.Series([263.3, 56.2, 50.1, 65.7, 57.4, 152.4, 144.7])

frequency, loss = the("frequency", FREQUENCIES), the("region's loss", LOSSES)
payment = the("payment", (loss - the("attachment", 20)).clip(0, 60))
layer_aal = the("layer's AAL", (frequency * payment).sum())
fire_payment = the("payment", (the("loss", FIRES) - the("attachment", 50)).clip(0, 100))
record = the(
    "number of years",
    11,
    Mistake(10, "1980 to 1990 is 11 years, since both ends count."),
    Mistake(7, "That is the mean for a fire. Divide by the years, quiet ones included."),
)
bands = -float(np.trapezoid(LOSSES, FREQUENCIES))
AREA = "That is the area of lesson 12, for scenarios that overlap. Separate events just add."
ONE_FLOOD = "You read flood {}'s row. Sort each column by itself: each has its own order of floods."
shape = the("shape", 0.497)
excess = the("loss above 10 million", the("loss", 100) - the("starting loss", 10))
bracket = the("bracket", 1 + shape * excess / the("scale", 6.975))


def read_off(name: str, losses: pd.Series, frequencies: pd.Series | float, years: int) -> Quantity:
    """From the largest loss down, the first at which the frequencies add up to 1 / years."""
    table = pd.DataFrame({"loss": losses, "f": frequencies}).sort_values("loss", ascending=False)
    ranked, rank = table["loss"].tolist(), int((table["f"].cumsum() * years > 0.999).argmax())
    early = [Mistake(x, f"Your {name} is too rare. Go further down.") for x in ranked[:rank]]
    late = Mistake(ranked[rank + 1], f"Your {name} is too common. You went too far down.")
    return the(name, ranked[rank], *early, late)


EXERCISES = [
    Exercise(
        "events-region-aal",
        Number(
            the("frequency × loss", frequency * loss).sum(),
            "€ million a year",
            [
                Mistake(
                    (FREQUENCIES[::-1].cumsum() * LOSSES).sum(),
                    "You used the frequencies of each loss or more. For the AAL, each event "
                    "counts with its own frequency.",
                ),
                Mistake(LOSSES.mean(), "That is the mean of five losses. Some come far oftener."),
                Mistake(bands, AREA),
                Mistake(bands + 0.004 * 113, f"{AREA} They have no tail either."),
            ],
        ),
        hints=[
            "These are separate events, so no area is needed.",
            "Multiply each flood's frequency by the region's loss. Add the five results.",
        ],
        python='The five results are `five["frequency"] * five["region"]`.',
        because="The smallest flood adds the most, because it comes so often.",
    ),
    Exercise(
        "events-four-losses",
        Numbers(
            {x: read_off(f"loss for {x}", FIVE[x], FREQUENCIES, 100) for x in FIVE},
            "€ million",
            [
                Mistake(
                    [42, 14, 35, 91],
                    "The last is the treasurer's sum. Rank the region's own column instead.",
                ),
                Mistake([42, 48, 55, 113], "The largest loss may be too rare. Go further down."),
                Mistake(
                    [42, 14, 3, 47],
                    "You looked for one event that is frequent enough alone. Add the frequencies "
                    "of all the larger losses to it.",
                ),
                Mistake([0, 9, 55, 64], ONE_FLOOD.format("D")),
                Mistake([42, 5, 0, 47], ONE_FLOOD.format("C")),
                Mistake([30, 48, 35, 113], ONE_FLOOD.format("E")),
            ],
        ),
        hints=[
            "Take one column. Go down from its largest loss, and add the frequencies as you go.",
            "Stop when the sum is 0.01 or more. Midford's largest loss has only 0.004, so go on.",
        ],
        python='For one town: `rc.EventLosses(five["upton"], five["frequency"]).loss_at(100)`.',
        because="The towns add up to €91 million, far more than the region's loss. Their three "
        "losses come from three different floods.",
    ),
    Exercise(
        "events-three-dikes",
        Numbers(
            {"Sum of the towns": 0, "Region": 45},
            "€ million",
            [
                Mistake(
                    [135, 45], "45 is a town's 250-year loss. Does its frequency reach 1 / 100?"
                ),
                Mistake([135, 135], "The dikes never break together, so no event costs 135."),
                Mistake([0, 135], "The dikes never break together. Add frequencies, not losses."),
                Mistake([0, 0], "The region has three events. Add their frequencies."),
                Mistake([54, 45], "A loss does not shrink with T. A dike holds, or it breaks."),
            ],
        ),
        hints=[
            "A town's only event has a frequency of 0.004. What if the sum never reaches 0.01?",
            "The region's set has three events. How often does one or another of them come?",
        ],
        because="Some dike breaks 0.012 times a year, or once in 83 years. The treasurer's fund "
        "would be empty.",
    ),
    Exercise(
        "events-hurricane-years",
        Numbers(
            {x: read_off(f"{x.lower()} loss", SEASONS[x], 1 / 63, 21) for x in SEASONS},
            "USD billion",
            [
                Mistake(
                    [62.0, 62.1],
                    "Both are from 1960. Rank the totals afresh: the years change places.",
                ),
                Mistake([24.6, 73.1], "Both are from 2004. Rank each column by itself."),
                Mistake([88.4, 132.4], "Those were reached once in 63 years. Find rank n / T."),
                Mistake([52.3, 62.1], "That is rank 4. In n / T, n is the years, not the storms."),
            ],
        ),
        hints=[
            "The record has n = 63 years. How many times is the 21-year loss reached in it?",
            "Take the third largest value of each of the two columns.",
        ],
        python='One curve is `rc.EventLosses(seasons["largest"], 1 / 63)`.',
        because="2004 had no giant storm, but its six together made it the third worst year. With "
        "only three years at or above them, both figures are rough.",
    ),
    Exercise(
        "events-layer-premium",
        Number(
            layer_aal * (1 + the("loading", 0.4)),
            "€ million a year",
            [
                Mistake(
                    0.4 * layer_aal, "That is only the loading. The premium holds the AAL as well."
                ),
                Mistake(
                    1.4 * (FREQUENCIES * (LOSSES - 20).clip(0, 40)).sum(),
                    "The cover is the largest payment, so the layer ends at a loss of 20 + 60.",
                ),
                Mistake(
                    1.4 * (FREQUENCIES * (LOSSES - 20).clip(0)).sum(),
                    "The insurer never pays more than the cover. Look at flood E.",
                ),
                Mistake(
                    1.4 * (FREQUENCIES * LOSSES.clip(0, 60))[LOSSES > 20].sum(),
                    "The region bears the first 20 million of every flood, even of a large one.",
                ),
            ],
        ),
        hints=[
            "Find the payment for each flood: its loss less 20, but from 0 to 60.",
            "Multiply each payment by its frequency, and add. Then add 40 % to that.",
        ],
        python='Begin with `rc.EventLosses(five["region"], five["frequency"]).layer(20, 60)`.',
        because="The layer's AAL is about €1 million, and the rest is the price of safety.",
    ),
    Exercise(
        "events-observed-layer",
        Number(
            the("sum of the payments", fire_payment.sum()) / record,
            "million DKK a year",
            [
                Mistake((FIRES - 50).sum() / 11, "No fire is paid more than the cover of 100."),
                Mistake(
                    (FIRES - 50).clip(0, 50).sum() / 11,
                    "The cover is the largest payment, so the layer ends at a loss of 50 + 100.",
                ),
            ],
        ),
        hints=[
            "Each fire is an event that came once in 11 years. What is paid for each?",
            "Take 50 off each loss, and allow at most 100. Add up, and divide by the years.",
        ],
        python='The event set is `rc.EventLosses(large_fires["loss"], 1 / 11)`.',
        because="Insurers call this the burning cost. Three fires make nine tenths of it.",
    ),
    Exercise(
        "events-model-count",
        Number(
            the("number of fires above 10 million", 109) * bracket ** (-1 / shape),
            "fires",
            [
                Mistake(3, "That is how many really happened. What does the formula expect?"),
                Mistake(0.1760, "That is for one year. The question asks for all 11."),
            ],
        ),
        hints=[
            "Follow the example, with 100 in place of 20.",
            "The bracket is 1 + 0.497 × 90 / 6.975. Raise it to −2.012, and multiply by 109.",
        ],
        because="There were three. That is no surprise for model 2, and all but impossible for "
        "model 1.",
    ),
    Exercise(
        "events-advise-fund",
        Open(
            "Buy the high layer, and hold a fund of about €44 million. It is the only choice whose "
            "100-year total fits safely into €50 million. Premium and kept losses come to €7.5 "
            "million a year, which is €0.5 million more than without insurance. The low layer is "
            "too near the limit to tell, costs more, and helps less in a bad year. "
            "I use the region's yearly totals, since the fund pays "
            "for every flood of a year, and the towns' own 100-year losses come from different "
            "floods. I would count past large floods against the model, and check how often they "
            "hit several towns. Even so, the fund falls short once in 100 years.",
            [
                "Chooses an offer, and sizes the fund from the 100-year total that is kept.",
                "Compares premium plus kept AAL with the AAL without insurance.",
                "Says why the towns' 100-year losses may not be added.",
                "Names a test of the model, such as its large losses or its correlation.",
            ],
        ),
        hints=[
            "Which column tells how large the fund must be? Which two add up to the yearly cost?",
            "What did the explorer show about the correlation, and the fires about large losses?",
        ],
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-event-rank",
        Number(the("number of years", 50_000) / the("return period", 200)),
        question="A simulation of 50,000 years has 8,000 events. Counting from the largest, which "
        "rank has the 200-year loss?",
    ),
    Exercise(
        "quiz-fund-adds",
        Choice(
            Option("Their 100-year losses", "Those may come from different events."),
            Option("Their average annual losses", "Averages add, whatever the correlation.", True),
            Option("Their largest losses on record", "Their worst floods may be different."),
        ),
        question="Which figures of ten towns can always be added, to give that of their region?",
    ),
    Exercise(
        "quiz-which-curve",
        Choice(
            Option("The aggregate curve", "The budget must bear the total of the year.", True),
            Option("The occurrence curve", "That leaves out all but the year's largest storm."),
            Option("Either, as they are equal", "They differ if a year can have several storms."),
        ),
        question="An island has several storms in some years. Which curve tells how large its "
        "yearly repair budget must be?",
    ),
]
