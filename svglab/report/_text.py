"""Lay the report out: faults in the data, the answer, whether to believe it, and the details."""

import textwrap
from collections.abc import Callable, Iterable

from .._errors import InfeasibleError
from .._messages import Message, Place
from . import _advice, _answer, _tables, _verdict
from ._findings import Findings


def _said(statements: Iterable[Callable[..., str]], found: Findings, place: Place) -> list[str]:
    """The statements that apply, spelled for this place."""
    return [Message(text).spelled(place) for about in statements if (text := about(found))]


def cautions(found: Findings, place: Place) -> tuple[list[str], list[str]]:
    """The faults in the data, and the doubts about the fit, if that is to be shown."""
    doubts = [] if found.unsuited else _said(_advice.DOUBTS, found, place)
    return _said(_advice.FAULTS, found, place), doubts


def describe(found: Findings, place: Place) -> str:
    """The whole report. With no estimate it is short, and gives what can still be said."""
    faults, doubts = cautions(found, place)
    if found.unsuited:
        return "\n\n".join(map(_paragraph, faults))
    blocks = [_paragraph(f"CHECK THE DATA FIRST. {fault}") for fault in faults]
    preface = "What follows takes the data as it stands." if faults else ""
    blocks.append(_paragraph(preface, _answer.about_shape(found)))
    blocks.append(_paragraph(_answer.about_reach(found)))
    blocks.append(_paragraph(*_said(_verdict.VERDICTS, found, place)))
    if found.fits:
        key = _paragraph(_tables.key_to_methods(found), _tables.about_mean(found))
        blocks += [_tables.table_of_laws(found), f"{_tables.table_of_methods(found)}\n{key}"]
        # A method's usual remedy is left out: here the other methods' estimates are the remedy.
        doubts += [error.finding.spelled(place) for error in found.failures.values()]
    blocks.append("\n".join(_paragraph("-", doubt, indent="  ") for doubt in doubts))
    return "\n\n".join(filter(None, blocks))


def no_estimate(found: Findings, place: Place, *, with_bound: bool = False) -> InfeasibleError:
    """The error for a series for which no method has an estimate."""
    # The skewed moment methods advise trying "mle", so its own reason is the last word.
    method = "mle" if found.options.skew else "modified"
    error = found.failures.get(method) or next(iter(found.failures.values()))
    start = "No method has an estimate. " if len(found.failures) > 1 else ""
    message = error.in_full() if with_bound else error.args[0]
    return InfeasibleError(start + message.spelled(place), reason=error.reason)


def _paragraph(*sentences: str, indent: str = "") -> str:
    text = " ".join(filter(None, sentences))
    return textwrap.fill(text, width=79, subsequent_indent=indent, break_on_hyphens=False)
