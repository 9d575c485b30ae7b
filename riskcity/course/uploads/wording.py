"""Messages for a reader who has no code: they name the form's settings, not Python's arguments."""

import re
from pathlib import Path

# Each argument, and the label of the control that stands for it.
LABELS = {
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "separator": "Separator",
    "sheet": "Sheet or layer",
    "layer": "Sheet or layer",
    "header_row": "Header row",
    "crs": "Assets’ coordinate system",
    "hazard_crs": "Maps’ coordinate system",
    "hazard_factor": "Multiply maps by",
    "nodata": "No-data value",
    "skip_gaps": "Skip rows without a death toll",
    "value": "Value",
    "curve": "Curve name",
    "floor_height": "Floor height",
    "ground": "Ground",
    "quantity": "Value is per",
    "voids": "Holes in the maps",
    "group_by": "Rows of one event share",
    "years": "Years of record",
    "frequency": "How often",
}
NAME = rf"(?<![\w'])({'|'.join(LABELS)})="
VALUE = r"""("[^"]*"|'[^']*'|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)"""
# Advice that has a better way in a form. It is replaced before the arguments are.
ADVICE = {
    r" That is an option of read_table.*": "",
    r"use rc\.read_event_losses": "choose “separate events” under “It holds”",
    r"use rc\.read_risk_curve": "change “It holds”",
    r"leave out years=": "empty years=",
    r"give group_by= the": "choose under group_by= the",
    r"(name [^.]*) with frequency=": r"\1 under frequency=",
    r"give floor_height=0": "choose “at the ground” under floor_height=",
    r"give ground=0": "choose “the maps are depths” under ground=",
    r"give quantity=1\b": "choose “whole row” under quantity=",
    r"give group_by=False": "choose “nothing” under group_by=",
    r"([Ll])eave out (?=(value|ground|floor_height)=)": r"\1eave unchosen ",
    r"Choose one after a colon, .*": "Keep only that one, and upload the layer again.",
    r"give probability=.*": "say so under “It holds”.",
    r"add % to its header": "say so under “It holds”",
    r"add % to the header .*": "tick “Damage is in per cent”.",
    r'Use beyond="hold"': "Change “Rarer events”",
    r"give skip_gaps=True": "tick skip_gaps=",
    r"Try another encoding=": "Change encoding=",
    r"Leave out sheet=": "Empty sheet=",
    r"Give the one that you mean": "Choose the one that you mean",
    r"Exchange the two": "Exchange “East” and “North”",
    r", ESRI ASCII \(\.asc\) or ILWIS \(\.mpr\)": " or ESRI ASCII (.asc)",
    r", or, for an ILWIS map, .*": ".",
    # What is left of "give name=value", in the words for a control.
    rf"Give {NAME}{VALUE}": r"Set \1= to \2",
    rf"give {NAME}{VALUE}": r"set \1= to \2",
    rf"(?:(?<=as in )|(?<=for example )){NAME}{VALUE}": r"\2 under \1=",
    rf"{NAME}{VALUE}": r"\1= set to \2",
    rf"Give {NAME}": r"Fill in \1=",
    rf"give {NAME}": r"fill in \1=",
}


def for_the_page(message: str, folder: Path) -> str:
    """The message without arguments, and without the `folder` in which uploads are kept.

    >>> for_the_page("up/a.tif is in cm: give hazard_factor=0.01, or check crs=.", Path("up"))
    'a.tif is in cm: set “Multiply maps by” to 0.01, or check “Assets’ coordinate system”.'
    """
    for spelling in (str(folder), folder.as_posix(), repr(str(folder))[1:-1]):
        message = re.sub(re.escape(spelling) + r"[/\\]+", "", message)
    for advice, better in ADVICE.items():
        message = re.sub(advice, better, message)
    return re.sub(NAME, lambda found: f"“{LABELS[found[1]]}”", message)
