"""The reader's error, and the pieces that its messages share."""

from collections.abc import Callable, Sequence

from svglab._errors import Explained
from svglab._messages import Option, option


class ReadError(Explained, ValueError):
    """A file cannot be read, or can be read in two ways. The message says what settles it."""

    __module__ = "svglab.data"


def as_missing(cells: Sequence[str], already: str | None, verb: str = "") -> Option:
    """Spell the option that makes these cells gaps, besides any that were named already."""
    return option("missing", ";".join([str(already), *cells] if already else cells), verb=verb)


def describe_label(label: object) -> str:
    """Write an index label for a message, leaving the time off a plain date."""
    return str(label).removesuffix(" 00:00:00")


def quote(text: str) -> str:
    """Show a piece of the file briefly, on one line."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listing(names: Sequence[str], show: Callable[[str], str] = repr) -> str:
    """Show the first few names in full, so that each can be typed back."""
    rest = f" and {len(names) - 8} more" if len(names) > 8 else ""
    return ", ".join(map(show, names[:8])) + rest
