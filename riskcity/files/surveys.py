"""A damage survey from a user's table."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from riskcity.errors import InputError
from riskcity.files.columns import FileColumns, matching
from riskcity.files.tables import FilePath, RawTable
from riskcity.methods.arguments import Floats
from riskcity.methods.damage_survey import DamageSurvey

INTENSITY = [r"intensity|^i_", r"height|depth|pga|velocity|speed|pressure|energy"]
LOSS = [r"degree|ratio|^dl(_|$)", r"loss|damage|vulnerab"]
NOT_A_DEGREE = r"state|class|grade|level|cost|value|(^|_)(eur|usd)(_|$)"
ESTIMATE = re.compile(r"(^|_)(min(imum)?|max(imum)?|(most_)?(likely|prob(able)?)|low|high)(?=_|$)")


def read_survey(
    path: FilePath,
    *,
    intensity: str | Sequence[str] | None = None,
    loss: str | Sequence[str] | None = None,
    **options: Any,
) -> DamageSurvey:
    """Read a table with a row for each house: the intensity there, and its degree of loss.

    The loss is a share from 0 to 1, or is marked as per cent. Columns that differ only in words
    such as "min" and "max" are several estimates of one thing. The columns are recognised by name;
    if that fails, give one header or a list as `intensity` and `loss`. Other options are those of
    `read_table`.

    >>> file = getfixture("tmp_path") / "survey.csv"
    >>> _ = file.write_text("Depth (m);Loss min (%);Loss max (%)\\n0,5;5;10\\n1,5;30;45\\n")
    >>> read_survey(file).points["loss"].tolist()
    [0.05, 0.1, 0.3, 0.45]
    """
    table = RawTable(path, **options)
    degrees = [name for name in table.cells if not re.search(NOT_A_DEGREE, name)]
    levels = _columns(table, intensity, "intensity", matching(table.cells, *INTENSITY))
    losses = _columns(table, loss, "loss", matching(degrees, *LOSS))
    if shared := set(levels) & set(losses):
        raise InputError(f"Column {min(shared)!r} cannot hold both the intensity and the loss.")
    return DamageSurvey(_values(table, levels, np.inf), _values(table, losses, 1))


def _columns(
    table: RawTable, given: str | Sequence[str] | None, argument: str, found: list[str]
) -> list[str]:
    if given:
        return [table.find(name) for name in ([given] if isinstance(given, str) else given)]
    if len({ESTIMATE.sub("", name).strip("_") for name in found}) != 1:
        raise InputError(
            f"{table.name}: which of {', '.join(found or table.cells)} is the {argument}? "
            f"Name it with {argument}=."
        )
    return found


def _values(table: RawTable, names: list[str], high: float) -> Floats:
    columns, read = FileColumns(table), []
    for name in names:
        values = columns.numbers(name, gaps=len(names) > 1)
        values = values / 100 if high == 1 and columns.in_percent(name) else values
        if (wrong := (values < 0) | (values > high)).any():
            row = int(wrong.argmax())
            mend = "If it is in per cent, put % in the header. Divide money by the house's value."
            mend = mend if values[row] > 0 else "If that stands for unknown, remove the row."
            raise InputError(f"{table.place(name, row)}: {values[row]:g} is out of range. {mend}")
        read.append(values)
    if (empty := np.isnan(read).all(axis=0)).any():
        place = table.place(names[0], int(empty.argmax()))
        raise InputError(f"{place} has no value. Fill it or remove the row.")
    return np.column_stack(read)
