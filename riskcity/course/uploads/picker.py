"""A button that brings files from the browser, a piece at a time.

A Jupyter server drops the connection, without a word, on a message above 10 MB. ipywidgets'
FileUpload sends a whole file as one message. Here the browser first offers only names and sizes,
so that a file of any size is refused at once, and then sends the pieces that are asked for.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from anywidget import AnyWidget
from traitlets import Bool, Unicode

from riskcity.course.uploads.inbox import check_sizes
from riskcity.errors import InputError

PIECE = 2_000_000  # bytes

Files = dict[str, bytes]


@dataclass
class Transfer:
    """An upload under way: the files that are still to come, and what has arrived."""

    id: str
    waiting: list[tuple[str, int]]
    arrived: Files = field(default_factory=dict)
    part: bytearray = field(default_factory=bytearray)

    def request(self) -> dict[str, Any]:
        stop = min(len(self.part) + PIECE, self.waiting[0][1])
        return {"kind": "send", "file": len(self.arrived), "start": len(self.part), "stop": stop}

    def add(self, pieces: list[Any]) -> None:
        name, size = self.waiting[0]
        if [len(piece) for piece in pieces] != [min(PIECE, size - len(self.part))]:
            raise InputError(f"{name} could not be read to its end. Close it and choose it again.")
        self.part += pieces[0]
        if len(self.part) == size:
            self.arrived[name], self.part = bytes(self.part), bytearray()
            del self.waiting[0]


class Picker(AnyWidget):
    """Calls `began` when files are chosen, and then `arrived` with them or `failed` with why."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    label = Unicode().tag(sync=True)
    multiple = Bool().tag(sync=True)

    def __init__(
        self,
        multiple: bool,
        began: Callable[[], None],
        arrived: Callable[[Files], None],
        failed: Callable[[Exception], None],
    ) -> None:
        super().__init__(label="Choose files" if multiple else "Choose a file", multiple=multiple)
        self._began, self._arrived, self._failed = began, arrived, failed
        self._transfer: Transfer | None = None
        self.on_msg(lambda _, message, pieces: self.hear(message, pieces))

    def hear(self, message: dict[str, Any], pieces: list[Any]) -> None:
        """Answer one message from the browser."""
        end = {"upload": message["upload"], "kind": "end"}
        try:
            transfer = self._advance(message, pieces)
        except Exception as error:
            self._transfer = None
            self.send(end)
            self._failed(error)
            return
        if transfer is None:  # a late piece of an upload that was given up
            self.send(end)
        elif transfer.waiting:
            self.send({"upload": transfer.id, **transfer.request()})
        else:
            self._transfer = None
            self.send(end)
            self._arrived(transfer.arrived)

    def cancel(self) -> None:
        self._transfer = None

    def _advance(self, message: dict[str, Any], pieces: list[Any]) -> Transfer | None:
        if message["kind"] == "offer":
            self._began()
            offered = [(str(file["name"]), int(file["size"])) for file in message["files"]]
            check_sizes(offered)
            self._transfer = Transfer(message["upload"], offered)
        elif self._transfer and self._transfer.id == message["upload"]:
            self._transfer.add(pieces)
        else:
            return None
        return self._transfer
