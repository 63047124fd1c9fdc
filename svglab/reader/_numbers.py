"""From the text of cells to numbers."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

import numpy as np
import pandas as pd

from svglab._messages import Message, option
from svglab.reader._errors import ReadError, as_missing, quote

_MISSING = ". .. ... - -- --- – — na n/a n.a. nan nd null none #n/a #na #nv <na> k.a."
MISSING = frozenset(["", "#n/a n/a", *_MISSING.split()])

_CURRENCY = (
    r"(?:[A-Z]{0,2}\$|[€£¥￥₹₩₽₺₪円元]|[kK]r\.?|zł|Kč|Ft|Fr\.|Rs\.?|руб\.?|GB[PXp]"
    r"|USD|EUR|JPY|CHF|DKK|SEK|NOK|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|BRL|MXN|ZAR|PLN|CZK|HUF|TRY)"
)
_POWERS = {"": 0, "%": -2, "K": 3, "M": 6, "B": 9}


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    group = rf"[{other}\s'’]"
    whole = rf"\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+"
    if mark == ".":
        whole += r"|[1-9]\d?(?:,\d\d)+,\d{3}"  # Indian grouping
    return re.compile(
        rf"(?P<open>\()?(?P<sign>[-+−–]?)(?:{_CURRENCY}\s?(?P<late_sign>[-+−–]?))?"
        rf"(?=[{mark}]?\d)(?P<whole>{whole})?(?:[{mark}](?P<fraction>\d+))?"
        rf"(?:[eE](?P<power>[-+]?\d{{1,3}}))?\s?(?:(?P<unit>[%KMB])|{_CURRENCY})?(?(open)\))"
    )


_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number under either decimal mark."""
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def is_mistyped(cell: str) -> bool:
    """Tell whether a cell is more like a spoilt number than like a title or a footnote."""
    return bool(
        re.fullmatch(r"\D{0,8}\d+[.,．]+\d\S*( \D{0,6})?|[-+]?(?i:inf|infinity)|#\S+[!?]", cell)
    )


def decimal_mark(cells: pd.Series, others: Iterable[str], separator: str) -> str:
    """Find the decimal mark from a column, or failing that from the rest of the table."""
    if mark := _vote(cells):
        return mark
    marked = next((cell for cell in cells if re.search(r"\d[.,]\d", cell) and is_number(cell)), "")
    if not marked:
        return "."
    if mark := _vote(others):
        return mark
    # All are like 1.234. Trust the separator's custom, unless 998 stands beside 1.002.
    custom = "," if separator == ";" else "."
    if custom in marked and not cells.str.fullmatch(r"\D*\d{3}\D*").any():
        return custom
    fault = f"The mark in {quote(marked)} may separate decimals or thousands. "
    raise ReadError(fault, "Name the decimal mark with ", option("decimal", ".", ","), ".")


def _vote(cells: Iterable[str]) -> str | None:
    """Return the mark favoured by the first cells that only one mark can explain."""
    fits = ([mark for mark in _NUMBER if _NUMBER[mark].fullmatch(cell)] for cell in cells)
    votes = Counter(islice((marks[0] for marks in fits if len(marks) == 1), 200))
    return votes.most_common(1)[0][0] if votes else None


def parse_numbers(cells: pd.Series, decimal: str, missing: str | None) -> tuple[np.ndarray, bool]:
    """Convert cells indexed by line number. Also tell whether they were percentages."""
    if decimal == ".":
        with suppress(ValueError):
            values = cells.to_numpy().astype(float)
            if np.isfinite(values).all():
                return values, False
    pattern = _NUMBER[decimal]
    values = np.fromiter((_convert(pattern.fullmatch(cell)) for cell in cells), float, len(cells))
    if (bad := cells[~np.isfinite(values)]).size:
        line, cell = bad.index[0], bad.iloc[0]
        way_out = "Correct it, or empty the cell"
        if re.fullmatch(r'[^\d\n;"$`]{1,40}', cell):  # a word that is safe to type
            as_gap = as_missing([cell], missing, verb="pass")
            way_out = Message("Correct it, or if it marks a gap ", as_gap)
        elif is_number(cell) and not pattern.fullmatch(cell):
            way_out = f"Correct it: the decimal mark is taken to be '{decimal}'"
        raise ReadError(f"Line {line}: {quote(cell)} is not a number. ", way_out, ".")
    percent = cells.str.contains("%", regex=False).to_numpy(bool)
    if percent.any() and (bad := cells[~percent & (values != 0)]).size:
        fault = f"Line {bad.index[0]}: {quote(bad.iloc[0])} has no % sign, but "
        raise ReadError(fault, quote(cells[percent].iloc[0]), " has. Write them all in one way.")
    return values, bool(percent.any())


def _convert(match: re.Match[str] | None) -> float:
    if match is None:
        return np.nan
    bracket, sign, late_sign, whole, fraction, power, unit = match.groups("")
    sign = "-" if bracket or (sign + late_sign).strip("+") else ""
    digits = whole if whole.isdigit() else "".join(filter(str.isdigit, whole))
    return float(f"{sign}0{digits}.{fraction}e{int(power or 0) + _POWERS[unit]}")
