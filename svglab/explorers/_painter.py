"""Turn a setting of the sliders into a picture."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..fitting import InfeasibleError
from ..plots import STYLE
from ._definition import Definition, NoPicture

WIDTH = 5.6  # inches: narrow enough that the labels can be read on a phone
DPI = 135


@dataclass(frozen=True)
class Frame:
    """A picture and its readout, or no picture and the reason."""

    picture: Image.Image | None
    text: str


class Painter:
    """Draws the frames of one explorer.

    The layout is solved once, for the default setting, and imposed on every frame. That keeps
    the axes still and halves the time. Reusing one canvas keeps its cache of typeset labels.
    """

    def __init__(self, definition: Definition) -> None:
        self._draw = definition.draw
        with style.context(["default", STYLE]):
            self.figure = Figure(figsize=(WIDTH, definition.height), dpi=DPI, layout="constrained")
            self._canvas = FigureCanvasAgg(self.figure)
            readout = self._draw(self.figure, **definition.defaults)
            self.default_picture = self._picture()
        self.default = Frame(self.default_picture, readout or "")
        self._positions = [ax.get_position(original=True).frozen() for ax in self.figure.axes]

    def paint(self, setting: Mapping[str, Any]) -> Frame:
        """Draw the frame for these values of the sliders."""
        with style.context(["default", STYLE]):
            for ax in self.figure.axes:  # Figure.clear would first reset each, which is slow.
                self.figure.delaxes(ax)
            self.figure.clear()
            self.figure.set_layout_engine("constrained")  # Colour bars are placed according to it.
            try:
                readout = self._draw(self.figure, **setting)
            except (NoPicture, InfeasibleError) as reason:
                return Frame(None, str(reason))
            self.figure.set_layout_engine("none")
            for ax, position in zip(self.figure.axes, self._positions, strict=True):
                ax.set_position(position)
            return Frame(self._picture(), readout or "")

    def _picture(self) -> Image.Image:
        self._canvas.draw()
        size = self._canvas.get_width_height()
        return Image.frombytes("RGBA", size, bytes(self._canvas.buffer_rgba())).convert("RGB")


def png(picture: Image.Image) -> bytes:
    """Encode a picture quickly."""
    buffer = io.BytesIO()
    picture.save(buffer, "png", compress_level=3)
    return buffer.getvalue()
