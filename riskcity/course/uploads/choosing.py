"""The way in: `rc.upload_form("losses")`."""

from riskcity.course.uploads.event_form import EventForm
from riskcity.course.uploads.form import Form
from riskcity.course.uploads.loss_form import LossForm
from riskcity.methods.arguments import one_of


def upload_form(kind: str) -> Form:
    """A form for a table of "losses", a list of "events", or the files of a "town".

    >>> upload_form("events")
    [Upload form: An event list]
    """
    one_of(kind, "kind", ("losses", "events", "town"))
    if kind == "town":
        from riskcity.course.uploads.town_form import TownForm  # only this one needs maps

        return TownForm()
    return LossForm() if kind == "losses" else EventForm()
