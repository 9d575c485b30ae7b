"""A button that saves a file on the reader's computer. The file is made when it is asked for."""

import io
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path

from anywidget import AnyWidget
from traitlets import Unicode

from riskcity.course.uploads.picker import PIECE


class Download(AnyWidget):
    """Saves what `make` gives under `name`. If that raises, `failed` is told why."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    label = Unicode().tag(sync=True)

    def __init__(
        self, label: str, name: str, make: Callable[[], bytes], failed: Callable[[Exception], None]
    ) -> None:
        super().__init__(label=label)
        self.name, self.make, self._failed = name, make, failed
        self.on_msg(lambda _, message, __: self.answer(message["request"]))

    def answer(self, request: str) -> None:
        try:
            content = self.make()
        except Exception as error:
            self.send({"request": request, "last": True})
            self._failed(error)
            return
        for start in range(0, len(content), PIECE):
            self.send({"request": request}, [content[start : start + PIECE]])
        self.send({"request": request, "last": True, "name": self.name})


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()
