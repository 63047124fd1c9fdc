"""Messages that hold their options as data, so that each is spelled for where the user is."""

import re
from dataclasses import dataclass
from typing import Literal

#: "any" is for a message that may be read in Python or at the command line, and has both spellings.
Place = Literal["python", "command", "widget", "any"]

#: The upload widget's box for an option is labelled with its keyword, but for these.
_BOXES = {
    "kind": "It holds",
    "drop_stale": "Drop zeros",
    "skew": "Fit the skew",
    "m": "Known m",
}


def box_label(keyword: str) -> str:
    """The label of the upload widget's box for an option."""
    return _BOXES.get(keyword, keyword.capitalize())


@dataclass(frozen=True)
class Option:
    """Something that a message tells the user to pass, as it is spelled in each place."""

    keyword: str
    python: str
    command: str
    widget: str
    any: str


def option(keyword: str, *values: str | float, verb: str = "") -> Option:
    """Spell an option with the values to choose from. The verb is "pass", "Pass" or nothing."""
    flag = "--as" if keyword == "kind" else "--" + keyword.replace("_", "-")
    widget = f'the "{box_label(keyword)}" box'
    texts = [str(value) for value in values if value is not True]  # True is a bare flag
    if texts:
        typed = (text if re.fullmatch(r"-?\w[\w.-]*", text) else f'"{text}"' for text in texts)
        flag += ("=" if texts[0].startswith("-") else " ") + "|".join(typed)
    if texts and texts != ["NAME"]:
        widget += f" ({' or '.join(texts)})"
    choices = " or ".join(f'"{v}"' if isinstance(v, str) else str(v) for v in values)
    start, widget_start = {"": ("", ""), "pass": ("pass ", "use "), "Pass": ("Pass ", "Use ")}[verb]
    python = f"{start}{keyword}={choices}"
    return Option(keyword, python, start + flag, widget_start + widget, f"{python} ({flag})")


_MLE = 'the method "mle"'
THE_MLE = Option("method", _MLE, "--method mle", _MLE, f"{_MLE} (--method mle)")


class Message(str):
    """Words and options in a row. As a string, it has both spellings of each option."""

    parts: tuple[str | Option, ...]

    def __new__(cls, *given: object) -> "Message":
        parts: list[str | Option] = []
        for part in given:
            if isinstance(part, Message):
                parts += part.parts
            else:
                parts.append(part if isinstance(part, Option) else str(part))
        message = super().__new__(cls, _join(parts, "any"))
        message.parts = tuple(parts)
        return message

    @property
    def options(self) -> list[Option]:
        return [part for part in self.parts if isinstance(part, Option)]

    def spelled(self, place: Place) -> str:
        """The text, with only the spelling of each option that works where the user is."""
        return _join(list(self.parts), place)


def _join(parts: list[str | Option], place: Place) -> str:
    return "".join(getattr(part, place) if isinstance(part, Option) else part for part in parts)


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
