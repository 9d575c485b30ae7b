"""The countries of the world, found by name or by code."""

import re
import unicodedata
from difflib import get_close_matches
from functools import cache

import pandas as pd

from riskcity.errors import InputError
from riskcity.files import bundled

OTHER_NAMES = {
    "Burma": "MMR",
    "Cape Verde": "CPV",
    "Côte d'Ivoire": "CIV",
    "Czech Republic": "CZE",
    "DR Congo": "COD",
    "East Timor": "TLS",
    "Great Britain": "GBR",
    "Russian Federation": "RUS",
    "Swaziland": "SWZ",
    "Türkiye": "TUR",
    "UK": "GBR",
    "United States of America": "USA",
}


def world_table(name: str) -> pd.DataFrame:
    path = bundled.folder("data") / "world" / f"{name}.csv"
    # NA is Namibia, and North America.
    return pd.read_csv(path, encoding="utf-8", keep_default_na=False, na_values=[""])


@cache
def countries() -> pd.DataFrame:
    table = world_table("countries").set_index("iso3")
    return table.assign(name=table["name"].str.removeprefix("The "))  # so that menus sort well


def country_code(country: str) -> str:
    """The three-letter ISO code meant by a name or a code, in any letter case.

    >>> country_code("viet nam"), country_code("NA"), country_code("Turkiye")
    ('VNM', 'NAM', 'TUR')
    """
    table = countries()
    pairs = [*OTHER_NAMES.items()]
    for labels in (table.index, table["iso2"], table["name"]):
        pairs += zip(labels, table.index, strict=True)
    codes, wanted = {_bare(label): code for label, code in pairs}, _bare(str(country))
    if wanted in codes:
        return str(codes[wanted])
    near = [name for name in codes if len(wanted) > 3 and wanted in name]
    near += get_close_matches(wanted, [name for name in codes if len(name) > 3], n=2)
    names = dict.fromkeys(table.loc[codes[name], "name"] for name in near[:3])
    mend = f"Did you mean {' or '.join(names)}?" if names else "Try its English name or ISO code."
    raise InputError(f"There is no country {country!r}. {mend}")


def _bare(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name.strip()).casefold().removeprefix("the ")
    return re.sub("[^a-z]", "", plain)
