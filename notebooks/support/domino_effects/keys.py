"""The keys. One hazard sets off another (van Westen, §6.5 and §6.5.3)."""

from riskcity.cases.evacuation import city_deaths, crowding
from riskcity.course.checking import Choice, Exercise, Mistake, Number, Open, Option
from riskcity.course.checking.working import the

blocks, bursts = the("chance of a dam", 0.5), the("chance of a burst", 0.4)
after_moderate = the(
    "slides after moderate earthquakes",
    the("frequency of moderate earthquakes", 0.02)
    * the("chance of a slide after a moderate one", 0.05),
)
after_strong = the(
    "slides after strong earthquakes",
    the("frequency of strong earthquakes", 0.002)
    * the("chance of a slide after a strong one", 0.6),
)

town = the("value", 50)
shaken = the("loss from shaking", the("share lost to shaking", 0.3) * town)
flooded = the(
    "loss from the flood",
    the("share lost to the flood", 0.8) * the("value that is left", town - shaken),
)

fire = the("chance of a fire", 0.2)
each = the(
    "mean loss in an earthquake",
    (1 - fire) * the("loss without a fire", 2_000_000) + fire * the("loss with a fire", 12_000_000),
)

fewer = the(
    "fall in the chance of a slide",
    the("old chance of a slide", 0.3) - the("new chance of a slide", 0.05),
)
prevented = the(
    "floods prevented a year", the("frequency of earthquakes", 0.01) * fewer * blocks * bursts
)

slides = the("single risk", round(city_deaths()["landslide"], 2))
residents = the("number of residents", round(crowding(50)[0], -2))
fleeing = the("number who flee", round(crowding(50)[1], -2))
virtual = the("virtual risk", the("share of storms with a flood", 0.8) * slides)
co_active = the(
    "co-active risk", virtual * the("factor of crowding", (residents + fleeing) / residents)
)

EXERCISES = [
    Exercise(
        "domino-frequency",
        Number(
            the("slides a year", after_moderate + after_strong) * blocks * bursts, "floods a year"
        ),
        hints=[
            "There are two chains, one for each size of earthquake.",
            "Multiply along each chain, as in 0.02 × 0.05 × 0.5 × 0.4. Then add the two.",
        ],
        because="Nearly half of these floods follow a moderate earthquake, because those are so "
        "frequent.",
    ),
    Exercise(
        "domino-loss",
        Number(
            shaken + flooded,
            "€ million",
            [
                Mistake(
                    55,
                    "That is more than the town is worth. The flood takes only from what is left.",
                )
            ],
        ),
        hints=[
            "What is the town worth when the flood arrives?",
            "Take 30 % of 50. Then add 80 % of the rest.",
        ],
        because="Adding the two shares would have destroyed 110 % of the town.",
    ),
    Exercise(
        "domino-risk",
        Number(
            the("frequency of earthquakes", 0.005) * each,
            "€ a year",
            [
                Mistake(
                    22_000, "The €12 million includes the shaking, so you have counted that twice."
                )
            ],
        ),
        hints=[
            "An earthquake ends in one of two ways. How often does each come?",
            "A fire comes 0.005 × 0.2 times a year, and no fire 0.005 × 0.8 times. Multiply each "
            "by its loss, and add.",
        ],
        because="Shaking alone gives €10,000 a year. The fire doubles the risk.",
    ),
    Exercise(
        "domino-anchors",
        Number(
            prevented
            * the(
                "loss that a flood adds",
                9_600_000,
                Mistake(
                    13_600_000,
                    "The anchors do not stop the shaking. Count only what the flood adds.",
                ),
            ),
            "€ a year",
        ),
        hints=[
            "How many floods a year are there with the anchors, and how many without?",
            "Multiply the difference by the loss that a flood adds, €9.6 million.",
        ],
        because="If the anchors cost more than that a year, they do not pay in money alone.",
    ),
    Exercise(
        "domino-independent",
        Choice(
            Option(
                "Too high, because only some earthquakes cause a slide",
                "The 0.003 allows for that already. How many of those slides follow an earthquake?",
            ),
            Option(
                "Too low, because the earthquake is what causes the slide",
                "He needs the chance of a slide given an earthquake, 0.3. His figure is 100 times"
                " too low.",
                True,
            ),
            Option(
                "Right, because both events must happen in the same year",
                "That product is for events that have nothing to do with each other.",
            ),
        ),
        hints=[
            "When may two probabilities simply be multiplied?",
            "In how many of the earthquakes does the slope fail? In how many does his sum let it "
            "fail?",
        ],
    ),
    Exercise(
        "domino-city",
        Number(the("isolated risk", slides - virtual) + co_active, "deaths a year", tolerance=0.01),
        hints=[
            "Use single − virtual + co-active. The virtual risk is 0.8 × 0.94.",
            "The co-active risk is the virtual risk × (37,100 + 17,600) / 37,100.",
        ],
        because="That is more than the plant's 0.98.",
    ),
    Exercise(
        "domino-advise-mayor",
        Open(
            "Lesson 17 put landslides last in lives, and never asked where evacuees go. If "
            "people flee to the slopes in the very storms that set off slides, landslides pass the "
            "plant and come close to earthquakes. Evacuating still saves far more than "
            "it costs, so "
            "keep it, but name shelters on flat, dry ground. That removes the extra "
            "deaths at little "
            "cost. Check first how often the two really come together, and where people go.",
            [
                "Says which conclusion changes, and which does not.",
                "Changes where people go, and does not give up the evacuation.",
                "Treats as assumptions that 80 % of storms bring a flood, and that all who flee go "
                "to the slopes.",
            ],
        ),
        hints=[
            "Which of the two sliders can a mayor move?",
            "Compare the deaths that fleeing adds on the slopes with those that it prevents in "
            "the flood.",
        ],
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-chain",
        Number(
            the("frequency of storms", 0.1)
            * the("chance of a blockage", 0.2)
            * the("chance of a flood", 0.25),
            "floods a year",
        ),
        question="Storms come 0.1 times a year. One in five blocks a bridge with trees, and one "
        "blockage in four floods the town. How many such floods come a year?",
    ),
    Exercise(
        "quiz-chain-limit",
        Choice(
            Option(
                "At most 0.01 times a year", "Each later link can only make the chain rarer.", True
            ),
            Option(
                "At least 0.01 times a year",
                "That would need more than one fire for each earthquake.",
            ),
            Option("Exactly 0.01 times a year", "Only if every earthquake starts the fire."),
        ),
        question="Only an earthquake can set a certain tank on fire. Earthquakes come 0.01 times "
        "a year. How often does the tank burn?",
    ),
    Exercise(
        "quiz-chain-curve",
        Choice(
            Option(
                "As two events, each with its own loss",
                "Then the curve never shows the large loss of both together.",
            ),
            Option(
                "As one event, with the larger of the losses",
                "The smaller loss has to be paid too.",
            ),
            Option(
                "As one event, with the loss of both", "The town has to bear both at once.", True
            ),
        ),
        question="An earthquake sets off a flood. How do they enter the town's risk curve?",
    ),
]
