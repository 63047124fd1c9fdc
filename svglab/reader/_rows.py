"""Decide which rows count. Each has a label (its date, or else its first cell) and a value."""

import re

import numpy as np
import pandas as pd

from svglab._messages import option
from svglab.reader._dates import count_fields, is_date, read_dates
from svglab.reader._errors import ReadError, listing, quote
from svglab.reader._numbers import is_mistyped, is_number
from svglab.reader._order import closest

_LONGEST_FOOTER = 50
_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|summe|gesamt|average|mean|median|min|max|count|std)\W*", re.IGNORECASE
)


def trim(rows: pd.DataFrame, dated: bool, notes: list[str]) -> pd.DataFrame:
    """Remove blank rows and the footer."""
    rows = rows[(rows["label"] != "") | (~rows["gap"] if dated else rows["value"] != "")]
    end, unlabelled = len(rows), 0
    while end > max(0, len(rows) - _LONGEST_FOOTER):
        label, value = rows["label"].iloc[end - 1], rows["value"].iloc[end - 1]
        numeric = is_number(value) or is_mistyped(value)
        if dated:
            if numeric and not label:  # One may be a total. More have lost their dates.
                unlabelled += 1
            is_data = is_date(label) or unlabelled > 1 or (numeric and re.search(r"\d|###", label))
            is_data = is_data or re.match(r"\d{4}-?\d\d-?\d\d|\d{5}", label)
        else:
            is_data = (numeric or rows["gap"].iloc[end - 1]) and not _SUMMARY.fullmatch(label)
            is_data = is_data and (numeric or value or is_number(label))
        if is_data:
            break
        end -= 1
    if end < len(rows):
        text = quote(rows["label"].iloc[end] or rows["value"].iloc[end])
        notes.append(f"Footer ignored from line {rows.index[end]} ({text})")
    return rows.iloc[:end]


def first_table(rows: pd.DataFrame, name: str, dated: bool, notes: list[str]) -> pd.DataFrame:
    """Leave out a second table: one with coarser dates, another heading, or the same dates again.

    After any other heading the first table may be going on, so that is an error.
    """
    labels, values, gaps = (rows[key].to_numpy() for key in ("label", "value", "gap"))
    after_blank = np.diff(rows.index, prepend=rows.index[:1]) > 1
    worded = ~gaps & (values >= "A")  # a quick test of the first character
    overlaps = None
    for at in map(int, np.flatnonzero((gaps | worded | after_blank)[1:]) + 1):
        label, value = labels[at], values[at]
        title = not (is_number(label) or is_date(label) or is_number(value) or is_mistyped(value))
        heading = title and worded[at] and not re.search(r"\d", label)
        if dated and (title or after_blank[at]):
            coarser = 0 < max(map(count_fields, labels[at : at + 5])) < count_fields(labels[0])
            renamed = heading and (after_blank[at] or gaps[at - 1]) and value not in name
            overlaps = _overlap(rows["label"], at) if title and overlaps is None else overlaps
            if coarser or renamed or overlaps:
                text = quote(label or value)
                notes.append(f"A second table, from line {rows.index[at]} ({text}), is left out")
                return trim(rows.iloc[:at], dated, notes)
        if heading and (dated or after_blank[at] or value in name or label != value):
            fault = f"Line {rows.index[at]} ({quote(value)}) may be the heading of a second table. "
            raise ReadError(fault, "Keep one table to a file, or if it goes on delete the line.")
    return rows


def _overlap(labels: pd.Series, at: int) -> bool:
    """Tell whether the rows from this one on mostly cover a time that the rows above cover."""
    dates = closest(read_dates(labels, None, []))
    above, below = (part[~np.isnat(part)] for part in (dates[:at], dates[at:]))
    if not above.size:
        return False
    # The day of the last row above may go on below, at later times.
    inside = (below >= above.min()) & (below <= above.max()) & (below != above[-1])
    return bool(inside.sum() > min(above.size, below.size) / 2)


def select_ticker(
    rows: pd.DataFrame, tickers: pd.Series, wanted: str | None, column: str
) -> pd.DataFrame:
    """Keep the rows of one series, in a table that holds several one under another."""
    own = tickers.loc[rows.index].str.replace("\xa0", " ")  # a space that cannot be typed
    names = [name for name in own.unique() if name]
    chosen = [name for name in names if name.casefold() == (wanted or "").strip().casefold()]
    if not chosen:
        fault = f"The rows belong to several series: {listing(names)}. "
        example = option("column", f"{column} {names[0]}")
        raise ReadError(fault, "Choose one with ", example, ", or delete the column of names.")
    return rows[own.isin(chosen)]


def check_widths(rows: pd.DataFrame, widths: range) -> None:
    """Refuse a row whose cells may have slipped into the wrong columns."""
    width = rows["width"]
    short = width < widths.start
    if short.any():  # a day without values may be short, unless they have run into its label
        lengths = rows["label"].str.len()
        run_in = (lengths > lengths[~short].max() + 1) & rows["label"].str.contains(r"^\d.*\d$")
        short &= ~rows["gap"] | run_in
    if (bad := width[short | (width >= widths.stop)]).size:
        fault = f"Line {bad.index[0]} has {bad.iloc[0]} cells, and the table {widths.stop - 1}. "
        raise ReadError(fault, "Its values may be in the wrong columns: correct or delete it.")
