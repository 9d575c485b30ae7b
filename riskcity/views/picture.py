"""A finished figure, with the words that stand in for it."""

import io
from base64 import b64encode
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any, Self

from matplotlib.figure import Figure
from PIL import Image

from riskcity.errors import InputError
from riskcity.views.style import WIDTH


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG image and its alt text. It appears when it is the last line of a cell."""

    figure: Figure
    png: bytes
    alt: str

    @classmethod
    def of(cls, figure: Figure, alt: str) -> Self:
        figure.canvas.draw()
        return cls(figure, canvas_png(figure), alt)

    def save(self, path: str | Path) -> None:
        """Write the picture to a new PNG file."""
        try:
            with Path(path).open("xb") as file:
                file.write(self.png)
        except OSError as error:
            raise InputError(f"{path} was not written: {error.strerror}.") from None

    def __repr__(self) -> str:
        return f"[Picture: {self.alt}]"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        # JupyterLab gives a bare PNG no alt text, so browsers get HTML. PDF export needs the PNG.
        data = b64encode(self.png).decode("ascii")
        html = (
            f'<img alt="{escape(self.alt)}" width="{WIDTH * 100:.0f}" '
            f'style="max-width:100%;height:auto" src="data:image/png;base64,{data}">'
        )
        return {"text/plain": repr(self), "text/html": html, "image/png": data}


def canvas_png(figure: Figure, quick: bool = False) -> bytes:
    """What is on the figure's canvas now, without drawing it again. `quick` packs it less."""
    canvas: Any = figure.canvas
    pixels = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    file = io.BytesIO()
    pixels.convert("RGB").save(file, "png", compress_level=1 if quick else 6)
    return file.getvalue()
