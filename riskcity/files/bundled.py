"""The notebooks and data sets that come with the package."""

from pathlib import Path

import pandas as pd

from riskcity.errors import InputError

PACKAGE = Path(__file__).resolve().parent.parent


def folder(name: str) -> Path:
    """Where "data" or "notebooks" is: inside an installed package, beside it in a checkout."""
    inside = PACKAGE / name
    return inside if inside.is_dir() else PACKAGE.parent / name


def dataset(name: str) -> pd.DataFrame:
    """A fresh copy of one of the lessons' tables. Its first column becomes the row labels.

    Column names end in their unit, and `data/README.md` says where each table comes from.

    >>> int(dataset("floodplain_houses").loc["A", "value_eur"])
    80000
    """
    files = {path.stem: path for path in sorted(folder("data").glob("*.csv"))}
    if name not in files:
        raise InputError(
            f"There is no data set called {name!r}. Choose from {', '.join(files)}, "
            "or open a file of your own with read_table."
        )
    return pd.read_csv(files[name], index_col=0, encoding="utf-8")
