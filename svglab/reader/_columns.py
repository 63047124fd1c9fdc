"""Choose the column of values and the columns that date it."""

import re
from collections import Counter
from itertools import product, takewhile

import numpy as np
import pandas as pd

from svglab._messages import option
from svglab.reader._dates import TIME, counted_unit, read_times
from svglab.reader._errors import ReadError, listing, quote
from svglab.reader._numbers import is_number
from svglab.reader._table import Column
from svglab.reader._words import DATE, DATE_PARTS, MONTHS, SERIES, VOLUME, fold, price_rank


def choose_values(columns: list[Column], wanted: str | int | None, notes: list[str]) -> Column:
    """Return the column asked for; else the adjusted close, the close, or the only candidate."""
    dates = [*_date_columns(columns), *_date_parts(columns).values()]
    others = [c for c in columns if c not in dates]
    numeric = [c for c in others if c.holds == "numbers"]
    varied = [c for c in numeric if len(c.cells) < 3 or len(set(filter(is_number, c.cells))) > 1]
    if wanted is not None:
        candidates = _matching(columns, others, str(wanted))
        if not candidates:
            fault, names = f"There is no column {quote(str(wanted))}. ", _offer(varied or numeric)
            raise ReadError(fault, option("column", "NAME", verb="Pass"), f" with one of {names}.")
    else:
        # A price column that does not parse stays in, so that it fails and is not passed over.
        candidates = [c for c in others if c in numeric or (price_rank(c.name) and _has_digits(c))]
        if len(candidates) > 1:
            candidates = [c for c in candidates if not _is_counter(c) or price_rank(c.name)]
        candidates = [c for c in candidates if not VOLUME.search(fold(c.name))]
        candidates = [c for c in candidates if c in varied or price_rank(c.name)] or candidates
        if not candidates:
            fault = f"None of {_offer(columns)} looks like a series to fit. To use one anyway, "
            raise ReadError(fault, option("column", "NAME", verb="pass"), ".")
    rank = max(price_rank(c.name) for c in candidates)
    best = [c for c in candidates if price_rank(c.name) == rank]
    if len(best) > 1:
        fault = f"Several columns could be the series: {_offer(best)}. "
        raise ReadError(fault, "Choose one with ", option("column", "NAME"), ".")
    if wanted is None:
        empty = [c for c in others if price_rank(c.name) > rank]
        notes += [f"The column {quote(c.name)} holds no numbers" for c in empty]
    return best[0]


def choose_dates(columns: list[Column], values: Column) -> dict[str, Column]:
    """Return the 'date' column, or else the 'year', 'month' and so on, and any 'time' column."""
    parts = _date_parts([c for c in columns if c is not values])
    dates = [c for c in _date_columns(columns) if c is not values]
    whole = [c for c in dates if c not in parts.values()]
    if not dates or ("year" in parts and not whole):
        return parts if "year" in parts else {}
    first = min(whole or dates, key=lambda c: not _named_date(c))
    # Tables side by side repeat the heading: each series has the dates on its left.
    twins = [c for c in dates if c.labels[:1] == first.labels[:1] and c.position < values.position]
    return (parts if whole else {}) | {"date": twins[-1] if twins and first.labels else first}


def join_parts(parts: dict[str, pd.Series]) -> pd.Series:
    """Write each row's date as one text, such as 2024-1-31 or 2024-Q1."""
    if "date" in parts:
        return parts["date"]
    if "month" in parts:
        month = parts["month"].map(_month_as_number)
        rest = [month, parts.get("day", month.mask(month != "", "1"))]
    else:
        rest = [parts["quarter"].str.replace(r"^(?=\d)", "Q", regex=True)]
    return parts["year"].str.cat(rest, "-").str.replace(r"\.0\b|-+$", "", regex=True)


def find_tickers(columns: list[Column], one_row_a_date: bool) -> Column | None:
    """Return the column that names each row's series. Its heading or repeated dates show it."""
    dates = next((c.cells for c in _date_columns(columns) if one_row_a_date), [])
    stacked = len(set(dates)) < len(dates) - 2 and not _date_parts(columns)
    for column in columns:
        repeated = [cell for cell, count in Counter(column.cells).items() if count > 1]
        words = column.holds == "text" or all(map(str.isdecimal, repeated))
        pairs = set(zip(dates, column.cells, strict=False))
        tells_apart = stacked and column.holds == "text" and len(pairs) == len(dates)
        if len(repeated) > 1 and words and (tells_apart or SERIES.fullmatch(fold(column.name))):
            return column
    return None


def split_ticker(columns: list[Column], names: Column, wanted: str) -> tuple[str | None, ...]:
    """Tell the column from the ticker in 'Open', 'ABC' or 'Open ABC'."""
    if wanted in names.cells:  # a ticker such as LOW may look like a column
        return None, wanted
    if _matching(columns, columns, wanted):
        return wanted, None
    for space in reversed([match.start() for match in re.finditer(" ", wanted)]):
        if _matching(columns, columns, wanted[:space]):
            return wanted[:space], wanted[space + 1 :]
    return None, wanted


def _offer(columns: list[Column]) -> str:
    """List columns by name, and show the first value of any that has no heading."""
    unnamed = [c for c in columns if c.cells and not any(c.labels)]
    first = {c.name: f" (starts {c.cells[0][:20]})" for c in unnamed}
    return listing([c.name for c in columns], lambda name: repr(name) + first.get(name, ""))


def _date_parts(columns: list[Column]) -> dict[str, Column]:
    """Find the columns that hold one part of a date each."""
    parts: dict[str, Column] = {}
    for column, (part, (names, _)) in product(columns, DATE_PARTS.items()):
        named = re.fullmatch(rf"(.* )?({names})( utc| \w{{1,3}}t)?", fold(column.name))
        if (named or (part == "time" and _is_time(column))) and _fits(column, part):
            parts.setdefault(part, column)
    for i, column in enumerate(columns):  # under any heading, 2024 1 31 is a date
        years = len(set(column.cells)) < len(column.cells) and len(column.cells[0]) == 4
        if years and "month" not in parts and "quarter" not in parts:
            following = zip(("year", "month", "day"), columns[i:], strict=False)
            parts |= takewhile(lambda pair: _fits(pair[1], pair[0]), following)
    usable = ["time", "minute", "second"] if "time" in parts else []
    if "year" in parts and ("month" in parts or "quarter" in parts):
        usable += ["year", "month", "quarter", "day"]
    return {part: column for part, column in parts.items() if part in usable}


def _fits(column: Column, part: str) -> bool:
    cells = pd.Series(column.cells or [""], dtype=object)
    numbers = cells.map(_month_as_number).str.removesuffix(".0")
    if numbers.str.fullmatch(DATE_PARTS[part][1]).mean() < 0.9:
        return False
    return part != "time" or np.isnat(read_times(cells, [])).mean() < 0.1


def _month_as_number(cell: str) -> str:
    return str(MONTHS.get(fold(cell), cell)) if cell[:1].isalpha() else cell


def _matching(columns: list[Column], others: list[Column], wanted: str) -> list[Column]:
    key, words = fold(wanted).replace(" ", ""), set(fold(wanted).split())
    return (
        [c for c in columns if c.name == wanted.strip()]
        or [c for c in columns if key and key == fold(c.name).replace(" ", "")]
        or [c for c in others if key and key in (fold(x).replace(" ", "") for x in c.labels)]
        or [c for c in others if key and words == set(fold(" ".join(c.labels)).split())]
        or [c for c in columns if str(c.position + 1) == wanted]
    )


def _date_columns(columns: list[Column]) -> list[Column]:
    if written := [c for c in columns if c.holds == "dates"]:
        return written
    numeric = [c for c in columns if c.holds == "numbers"]
    return [c for c in columns if numeric not in ([], [c]) and _stands_for_dates(c, numeric)]


def _stands_for_dates(column: Column, numeric: list[Column]) -> bool:
    """Tell whether a column of numbers, or of text that we cannot read, is meant as dates."""
    if column.holds == "text":
        shaped = sum(bool(re.search(r"\d\D+\d{4}|\d{4}\D+\d", cell)) for cell in column.cells)
        hidden = column.cells[0].startswith("###")  # a spreadsheet's column was too narrow
        named = _named_date(column) and (_has_digits(column) or hidden)
        return not _is_time(column) and (named or shaped > len(column.cells) / 2)
    cells = [cell for cell in column.cells if is_number(cell)]
    unit, steps = counted_unit(cells), _steps(column)
    in_order = steps.size > 1 and bool((steps > 0).all() or (steps < 0).all())
    if _is_counter(column) and len(cells[0]) < 4:
        return False
    if any(fold(label) in ("date", "datum", "fecha") for label in column.labels):
        return True
    if unit is None or price_rank(column.name) or VOLUME.search(fold(column.name)):
        return False
    if unit == "calendar" and len(cells[0]) >= 6:
        return True
    if _named_date(column):
        return in_order or fold(column.name) != "data"  # a date in Italian, but not in English
    # Years and day numbers look like prices, but a price does not move one way for long.
    convincing = in_order and (steps.size >= 15 or not any(column.labels))
    return column is numeric[0] and convincing and (unit != "D" or len(cells[0]) == 5)


def _steps(column: Column) -> np.ndarray:
    """Return the steps in a column of whole numbers, and none for any other column."""
    cells = [cell for cell in column.cells[:100] if is_number(cell)]
    return np.diff([float(cell) for cell in cells] if all(map(str.isdecimal, cells)) else [])


def _is_counter(column: Column) -> bool:
    steps = _steps(column)
    return steps.size > 1 and bool((steps == 1).all())


def _is_time(column: Column) -> bool:
    return column.holds == "text" and bool(re.match(TIME, column.cells[0]))


def _named_date(column: Column) -> bool:
    return any(DATE.search(fold(label)) for label in column.labels)


def _has_digits(column: Column) -> bool:
    return sum(bool(re.search(r"\d", cell)) for cell in column.cells) > len(column.cells) / 2
