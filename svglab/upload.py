"""A widget that fits a data file of the reader's own."""

import io
from html import escape
from typing import Any

import ipywidgets as widgets

from ._errors import Explained
from ._messages import Message, box_label
from .plots import picture
from .reader._reader import CHOICES, Options, read_returns
from .report._findings import examine
from .report._text import describe, no_estimate

__all__ = ["uploader"]

_AUTOMATIC = "found automatically"
_REPORT_BOXES = ("level", "resolution", "skew", "drop_stale")
_MAIN_BOXES = ("column", "kind", *_REPORT_BOXES)
_READER_BOXES = Options._fields


def _uploaded(button: widgets.FileUpload) -> tuple[str, bytes]:
    """The name and the content of the file that the button holds."""
    if isinstance(button.value, dict):  # ipywidgets 7, which Colab has, keeps files by name
        name, file = list(button.value.items())[-1]
        return name, file["content"]
    file = button.value[-1]
    return file["name"], bytes(file["content"])


def _box(name: str) -> widgets.Widget:
    """The control for one option. A dropdown whose value is None would show as blank."""
    look = {"description": box_label(name)}
    if name in ("skew", "drop_stale"):
        return widgets.Checkbox(**look)
    if name in CHOICES:
        return widgets.Dropdown(options=[_AUTOMATIC, *CHOICES[name]], **look)
    hint = "0.99" if name == "level" else _AUTOMATIC
    return widgets.Text(placeholder=hint, continuous_update=False, **look)


def _number(name: str, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        example = "0.99" if name == "level" else "0.0001"
        raise ValueError(
            f'The "{box_label(name)}" box takes a number such as {example}, not {text!r}.'
        ) from None


class _Uploader(widgets.VBox):
    def __init__(self, options: dict[str, Any]) -> None:
        self._options, self._clearing = options, False
        self._file = widgets.FileUpload(description="Data file")
        self._boxes = {name: _box(name) for name in _MAIN_BOXES + _READER_BOXES}
        self._blank = {name: box.value for name, box in self._boxes.items()}
        wrap = {"flex_flow": "row wrap"}
        main = widgets.Box([self._boxes[name] for name in _MAIN_BOXES], layout=wrap)
        # Most files need none of these, so they stay hidden until a message names one.
        self._rare = widgets.Box([self._boxes[name] for name in _READER_BOXES], layout=wrap)
        self._text, self._picture = widgets.HTML(), widgets.Image()
        self._rare.layout.display = self._picture.layout.display = "none"
        self._picture.layout.max_width = "640px"
        super().__init__([self._file, main, self._rare, self._text, self._picture])
        self._file.observe(self._take_new_file, "value")
        for box in self._boxes.values():
            box.observe(self._update, "value")

    def _take_new_file(self, change: object) -> None:
        """Clear the boxes that described the last file. The level is no property of a file."""
        self._clearing = True
        for name, box in self._boxes.items():
            if name != "level":
                box.value = self._blank[name]
        self._clearing, self._rare.layout.display = False, "none"
        self._update(change)

    def _chosen(self) -> dict[str, Any]:
        """The options in the boxes that are not blank."""
        chosen = {}
        for name, box in self._boxes.items():
            value = box.value.strip() if isinstance(box, widgets.Text) else box.value
            if value != self._blank[name]:
                chosen[name] = _number(name, value) if name in ("level", "resolution") else value
        return chosen

    def _update(self, _change: object) -> None:
        if self._clearing or not self._file.value:
            return
        file_name, content = _uploaded(self._file)
        parts, self._picture.layout.display = [file_name], "none"
        from_reader: list[str] = []  # its notes and its error, which may name a hidden box
        try:
            options = self._options | self._chosen()
            for_report = {name: options.pop(name) for name in _REPORT_BOXES if name in options}
            reading = read_returns(io.BytesIO(content), **options)
            parts.append(reading._describe("widget"))
            from_reader += reading.notes
            found = examine(reading, **for_report)
            parts.append(describe(found, "widget"))
            if not found.fits:
                raise no_estimate(found, "widget")
        except ValueError as error:
            message = error.args[0] if isinstance(error, Explained) else Message(error)
            parts.append(message.spelled("widget"))
            from_reader.append(message)
        else:
            self._picture.value = picture(found.best, "png", dpi=130)
            self._picture.layout.display = "block"
        text = "\n\n".join(parts)
        if any(named.keyword in _READER_BOXES for named in Message(*from_reader).options):
            self._rare.layout.display = "flex"
        style = "line-height: 1.3; white-space: pre-wrap"
        self._text.value = f'<pre style="{style}">{escape(text)}</pre>'

    def __repr__(self) -> str:
        return "<upload a price file>"


def uploader(**options: Any) -> widgets.VBox:
    """Return a notebook widget that takes a data file, and shows what `svglab fit` would.

    It has a box for each option that a message may name. A new file clears all but the level.

    Parameters
    ----------
    **options
        Options of `read_returns`, for a file that can be read in two ways.
    """
    return _Uploader(options)
