"""Pictures with sliders, which work in a notebook and on the static site alike."""

from . import _definition
from ._live import Explorer

__all__ = ["explorer", "names"]


def explorer(name: str) -> Explorer:
    """Return the explorer of this name, which shows itself when it ends a notebook cell.

    Parameters
    ----------
    name : str
        One of `names()`.

    Examples
    --------
    >>> explorer("density")
    <explorer 'density'>
    """
    return Explorer(_definition.find(name))


def names() -> list[str]:
    """Return the names of all the explorers, in alphabetical order.

    Examples
    --------
    >>> "density" in names()
    True
    """
    return _definition.names()
