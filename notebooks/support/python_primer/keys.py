"""The keys. Tables and maps in Python. Every table here is invented."""

from typing import Any

import numpy as np
import pandas as pd

from riskcity.course.checking import Choice, Exercise, Mistake, Number, Numbers, Option
from riskcity.course.checking.working import Quantity, cells, quantity, the

BUILDINGS = pd.DataFrame(
    {
        "district": ["Ferry", "Ferry", "Market", "Hill", "Ferry", "Market"],
        "walls": ["timber", "brick", "brick", "timber", "timber", "concrete"],
        "area_m2": [50, 100, 150, 60, 40, 200],
        "people": [5, 3, 6, 4, 7, 8],
        "depth_m": [1.5, 0.5, 1.0, 0.0, 2.0, 0.3],
    },
    index=pd.Index(range(101, 107), name="building"),
)
PRICES = pd.DataFrame(
    {"structure_eur": [400, 600, 900], "contents_eur": [100, 250, 300]},
    index=["timber", "brick", "concrete"],
)
CURVE = pd.Series([0, 0.3, 0.5, 0.6], index=[0, 1, 2, 3])
CONTENTS_CURVE = pd.Series([0.2, 0.6, 0.8], index=[0.5, 1.5, 2.5])
FACTORS = {5: 0.4, 10: 0.6, 25: 1.0, 50: 1.5, 100: 2.0}
DISTRICT, WALLS, AREA, PEOPLE, DEPTH = (BUILDINGS[name] for name in BUILDINGS)
VALUE = AREA * WALLS.map(PRICES["structure_eur"])

SOLID, REACHED = WALLS.isin(["brick", "concrete"]), DEPTH >= 0.5
area = the("floor area", AREA)
contents_price = the("price of the contents", WALLS.map(PRICES["contents_eur"]))
district_area = the("floor area of the district", AREA.groupby(DISTRICT).sum())
district_people = the("number of people in the district", PEOPLE.groupby(DISTRICT).sum())
SHELTERS = DISTRICT.map({"Ferry": 1, "Market": 2, "Hill": 0})
copies = the("number of shelters in each building's district", SHELTERS)
THREE_DEPTHS = pd.Series([0, 0.8, 3.5], index=pd.Index([0, 0.8, 3.5], name="depth_m"))

cell_size = the("cell size", 10)
down = the("distance from the north edge", the("north edge", 604_400) - the("y", 601_862))
across = the("distance from the west edge", the("x", 403_127) - the("west edge", 400_000))

degree = the("length of one degree", 111_000)
east = the("difference in longitude", -93.868 - -93.880)
north = the("difference in latitude", 5.447 - 5.440)


def _whole_cells(distance: Any) -> Any:
    return np.floor(distance / cell_size)


def _losses(*districts: str) -> Quantity:
    """What these districts lose together, in each of the five floods."""
    rows = DISTRICT.isin(districts)
    value, losses = the("value", VALUE[rows]), {}
    for years, factor in FACTORS.items():
        depth = the(f"depth in the {years}-year flood", DEPTH[rows] * factor)
        share = the(f"share lost in the {years}-year flood", cells(CURVE, depth))
        losses[years] = (share * value).sum()
    return quantity(losses, "return_period")


EXERCISES = [
    Exercise(
        "primer-filter",
        Number(
            the("people in the rows that pass both tests", PEOPLE[SOLID & REACHED]).sum(),
            "people",
            [
                Mistake((SOLID & REACHED).sum(), "That counts buildings. Add up their people."),
                Mistake(
                    PEOPLE[SOLID & (DEPTH > 0.5)].sum(),
                    "One building has exactly 0.5 m of water. “Or more” takes it in.",
                ),
                Mistake(PEOPLE[SOLID].sum(), "That tests only the walls. Test the depth too."),
                Mistake(PEOPLE[REACHED].sum(), "That tests only the depth. Test the walls too."),
                Mistake(
                    PEOPLE[SOLID | REACHED].sum(),
                    "Those rows pass one test or the other. A row must pass both.",
                ),
            ],
            tolerance=0,
        ),
        hints=[
            "There are two tests: one of the walls, and one of the depth.",
            "Keep the rows that pass both tests. Then add up the people in those rows.",
        ],
        python='The tests are `buildings["walls"].isin(["brick", "concrete"])` and '
        '`buildings["depth_m"] >= 0.5`. Give each a name, and put & between the names.',
        because="Buildings 102 and 103 pass both tests.",
    ),
    Exercise(
        "primer-look-up",
        Number(
            the("value of each building's contents", area * contents_price).sum(),
            "€",
            [
                Mistake(VALUE.sum(), "That is the structures. Look up the price of the contents."),
                Mistake(
                    float(contents_price.sum()),
                    "That adds up prices for one m². Multiply each by its floor area first.",
                ),
            ],
        ),
        hints=[
            "The price is for one square metre, and it depends on the walls.",
            "Look up each building's price of contents, multiply by its floor area, and add up.",
        ],
        python='The six prices are `buildings["walls"].map(prices["contents_eur"])`.',
    ),
    Exercise(
        "primer-group",
        Numbers(
            district_area / district_people,
            "m²",
            [
                Mistake(
                    (AREA / PEOPLE).groupby(DISTRICT).mean(),
                    "That is the mean of the buildings' own ratios, so a house of 3 people counts "
                    "as much as one of 7. Add up first, and divide afterwards.",
                ),
                Mistake(
                    AREA.groupby(DISTRICT).mean(),
                    "That is the floor area for each building. Divide by the people instead.",
                ),
            ],
        ),
        hints=[
            "You need two totals for each district.",
            "Add up each district's floor area. Divide it by the district's number of people.",
        ],
        python='One total is `buildings.groupby("district")["area_m2"].sum()`. Two such columns '
        "can be divided, and their rows are paired by label.",
        because="Ferry is the most crowded district.",
    ),
    Exercise(
        "primer-bad-join",
        Numbers(
            {"Rows": copies.sum(), "People": (copies * the("people", PEOPLE)).sum()},
            "",
            [
                Mistake(
                    [len(BUILDINGS), PEOPLE.sum()],
                    "That is the table before the join. Which rows are lost, and which doubled?",
                ),
                Mistake(
                    [SHELTERS.clip(lower=1).sum(), (SHELTERS.clip(lower=1) * PEOPLE).sum()],
                    "That keeps building 104. An inner join drops a row that has no partner.",
                ),
                Mistake(
                    [(SHELTERS > 0).sum(), PEOPLE[SHELTERS > 0].sum()],
                    "You dropped the right row. But a building with two partners comes twice.",
                ),
            ],
            tolerance=0,
        ),
        hints=[
            "Take the buildings one by one. How many partners has each in the list of shelters?",
            "A building comes once for each partner: never, once or twice. So do its people.",
        ],
        python='Make the table with `buildings.merge(shelters, on="district")`, and give it a '
        "name. Then take its length, and the sum of its people.",
        because="Only 33 people live here. Hill's are gone and Market's count twice, with no "
        "warning. One row too many is the only sign.",
    ),
    Exercise(
        "primer-interpolate",
        Numbers(
            cells(CONTENTS_CURVE, the("depth", THREE_DEPTHS)),
            "",
            [
                Mistake(
                    [0, 0.32, 0.8],
                    "A dry building should lose nothing, but the rule does not know that. Before "
                    "the first row, it keeps the first row's value.",
                ),
                Mistake([0.2, 0.32, 1], "After its last row, the curve stays level too."),
                Mistake([0, 0.32, 1], "That carries the line on. Beyond its ends, it stays level."),
                Mistake(
                    [0.2, 0.2, 0.8], "0.8 m lies between two rows. Go part of the way between them."
                ),
            ],
        ),
        hints=[
            "Only one of the three depths lies between two rows. The others are beyond the ends.",
            "Beyond an end, take the value of that end. For 0.8 m, find how far it is along the "
            "way from 0.5 m to 1.5 m, and go equally far from 0.2 to 0.6.",
        ],
        python='Fill in `np.interp([0, 0.8, 3.5], contents_curve["depth_m"], ...)`.',
        because="By this curve, a dry building loses a fifth of its contents!",
    ),
    Exercise(
        "primer-row-and-column",
        Numbers(
            {"Row": _whole_cells(down), "Column": _whole_cells(across)},
            "",
            [
                Mistake([312, 253], "The row comes first, and it comes from y."),
                Mistake([254, 313], "Count from 0, and drop the fraction. Do not round it up."),
                Mistake([253, 313], "The row is right. Drop the column's fraction too."),
                Mistake([254, 312], "The column is right. Drop the row's fraction too."),
                Mistake([253.8, 312.7], "Nearly. Cells have whole numbers, so drop the fractions."),
                Mistake([186, 312], "That row is counted from the south. Row 0 is in the north."),
            ],
            tolerance=0,
        ),
        hints=[
            "How many metres is the school south of the north edge, and east of the west edge?",
            "Divide each distance by the cell size, and drop the fraction. The distance to the "
            "south gives the row.",
        ],
        python="The row is `(604_400 - ...) // 10`.",
    ),
    Exercise(
        "primer-degrees-to-metres",
        Numbers(
            {"East": east * degree, "North": north * degree},
            "m",
            [
                Mistake([float(east), float(north)], "Those are degrees. Turn them into metres."),
                Mistake(
                    [float(north * degree), float(east * degree)],
                    "These are the wrong way round. Longitude is x, and runs to the east.",
                ),
            ],
            tolerance=0.02,
        ),
        hints=[
            "Which of longitude and latitude changes as you walk east?",
            "Take building 201's longitude from the station's, and do the same for the latitude. "
            "Here, each 0.001° is about 111 m.",
        ],
        python="To be exact, begin with `gpd.points_from_xy([-93.868], [5.447], crs=4326)`. Convert"
        ' it, and subtract `survey.loc[201, "x"]` from its x. Do the same for y.',
        because="Here, 111 m for each 0.001° is within a few metres of an exact conversion. Far "
        "from the equator it would be far out.",
    ),
    Exercise(
        "primer-five-floods",
        Numbers(
            _losses("Market"),
            "€",
            [
                Mistake(
                    _losses("Ferry", "Market").result,
                    "That is the loss of all the buildings. Keep only those in Market.",
                ),
                Mistake(
                    pd.Series(FACTORS) * _losses("Market").result[25],
                    "You multiplied the loss by the factor. The curve bends, so twice the depth is "
                    "not twice the loss. Read the curve again for each flood.",
                ),
            ],
        ),
        hints=[
            "Market has two buildings. Do one flood first: depth, then share lost, then loss.",
            "For each flood, read the curve at the depths of buildings 103 and 106. Multiply each "
            "share by the building's value, and add the two losses.",
        ],
        python="Loop as for the people in deep water. For one flood, the shares are "
        '`np.interp(depths[5], curve["depth_m"], curve["share"])`. Multiply by the values, keep '
        'the rows where `buildings["district"] == "Market"`, and add up.',
    ),
]

QUESTIONS = [
    Exercise(
        "quiz-primer-more-rows",
        Choice(
            Option("Some keys have no partner", "That loses rows or leaves gaps. It adds none."),
            Option("The tables are sorted differently", "A join goes by key, in any order."),
            Option("A key is repeated in the list", "Each partner gives a row of its own.", True),
        ),
        question="You join a list of districts to 500 buildings, and get 540 rows. Why?",
    ),
    Exercise(
        "quiz-primer-nodata",
        Choice(
            Option("Some cells hold nodata", "A marker such as −9999 was taken for a depth.", True),
            Option("Most of the land is dry", "Dry cells hold 0, and cannot take a mean below 0."),
            Option("The CRS is in degrees", "The CRS says where cells are, not what they hold."),
        ),
        question="The mean of a raster of flood depths comes out as −480 m. What is the cause?",
    ),
    Exercise(
        "quiz-primer-one-crs",
        Choice(
            Option("Swap their x and y", "They would still be degrees, on a map in metres."),
            Option("Convert them to its CRS", "Then both mean the same by x and y.", True),
            Option("Relabel them with its CRS", "A new label leaves the numbers in degrees."),
        ),
        question="Your points are in degrees, and a flood map is in metres. What must you do to "
        "the points before you sample the map?",
    ),
]
