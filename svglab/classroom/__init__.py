"""Working copies of the chapters, for students and for teachers."""

import os
from pathlib import Path
from typing import NamedTuple

from .._chapters import location
from ._book import Book
from ._folder import State, fill

__all__ = ["write_notebooks"]


class _Outcome(NamedTuple):
    written: list[Path]
    kept: list[Path]


def write_notebooks(directory: str | os.PathLike[str], *, solutions: bool = False) -> _Outcome:
    """Write a notebook for each chapter, which reads properly in Jupyter, VS Code and Colab.

    A file that already exists is never touched. To get a fresh copy, rename or delete it.
    The appendices that the chapters link to go into the subfolder ``appendices``.

    Parameters
    ----------
    directory : path
        Created if need be.
    solutions : bool
        Keep the worked solutions. These notebooks' names end in ``_solutions``.

    Returns
    -------
    written, kept : list of Path
        The chapters' new files, and those that were there already.
    """
    entries = fill(Book(location()), directory, solutions=solutions, update=False)
    outcome = _Outcome([], [])
    for entry in entries:
        if not entry.is_appendix:
            (outcome.written if entry.state is State.WRITTEN else outcome.kept).append(entry.path)
    return outcome
