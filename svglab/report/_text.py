"""Lay the report out: faults in the data, the answer, whether to believe it, and the details."""

import textwrap

from .._errors import InfeasibleError
from .._messages import Place, counted
from . import _advice, _answer, _tables, _verdict
from ._findings import Findings

_WIDTH = 79


def describe(found: Findings, place: Place) -> str:
    """The whole report. With no estimate it is short, and gives what can still be said."""
    faults = _advice.faults(found, place)
    preface = "What follows takes the data as it stands." if faults else ""
    blocks = [
        *(_paragraph(f"CHECK THE DATA FIRST. {fault}") for fault in faults),
        _paragraph(preface, _answer.about_tails(found)),
        _paragraph(_answer.about_losses(found)),
    ]
    if found.fits:
        key = _paragraph(_tables.key_to_methods(found), _size(found))
        blocks.append(_paragraph(*_judgement(found)))
        blocks += [_tables.table_of_laws(found), f"{_tables.table_of_methods(found)}\n{key}"]
        # A method's usual remedy is left out: here the other methods' estimates are the remedy.
        notes = [error.finding.spelled(place) for error in found.failures.values()]
    else:
        blocks.append(_paragraph("" if faults else _verdict.about_comparison(found), _size(found)))
        notes = []
    blocks.append("\n".join(map(_bullet, _advice.doubts(found, place) + notes)))
    return "\n\n".join(filter(None, blocks))


def no_estimate(found: Findings, place: Place, *, with_bound: bool = True) -> InfeasibleError:
    """The error for a series for which no method has an estimate."""
    # The skewed moment methods advise trying "mle", so its own reason is the last word.
    method = "mle" if found.skew else "modified"
    error = found.failures.get(method) or next(iter(found.failures.values()))
    start = "No method has an estimate. " if len(found.failures) > 1 else ""
    message = error.in_full() if with_bound else error.args[0]
    return InfeasibleError(start + message.spelled(place), reason=error.reason)


def _size(found: Findings) -> str:
    size = f"There are {found.sample.n:,} observations"
    if found.fits and found.best.ties:
        size += f", {found.best.ties:,} tied at the centre"
    if found.drop_stale:
        size += f", after dropping {counted(found.dropped, 'zero')}"
    return size + "."


def _judgement(found: Findings) -> list[str]:
    if found.spoilt:
        return ["Compare the laws only once the data is mended.", _verdict.about_student(found)]
    return [
        _verdict.about_fit(found),
        _verdict.about_comparison(found),
        _verdict.about_lead(found),
        _verdict.about_student(found),
        _verdict.about_symmetry(found),
    ]


def _paragraph(*sentences: str, indent: str = "") -> str:
    text = " ".join(filter(None, sentences))
    return textwrap.fill(text, _WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def _bullet(text: str) -> str:
    return _paragraph("-", text, indent="  ")
