"""Settle what the dates mean, and put the rows in order of time."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd

from svglab._messages import Message, option
from svglab.reader._dates import read_dates, read_times
from svglab.reader._errors import ReadError, describe_label, quote
from svglab.reader._kind import memory
from svglab.reader._words import WEEKDAYS

_IGNORE_DATES = option("dates", "none", verb="pass")


def closest(readings: dict[str, np.ndarray]) -> np.ndarray:
    """Return the reading that explains most cells. The year first, as in 24/01/31, is rare."""
    handicap = {"ymd": 9}  # It must explain ten more cells than the others do.
    misfits = {key: np.isnat(dates).sum() + handicap.get(key, 0) for key, dates in readings.items()}
    return readings[min(misfits, key=misfits.__getitem__)]


def direction(cells: pd.Series) -> int:
    """Return 1 if time runs down the file, -1 if it runs up, and 0 if the cells do not show."""
    dates = closest(read_dates(cells.iloc[:1000], None, []))
    steps = list(np.sign(np.diff(dates[~np.isnat(dates)]).astype(float)))
    if np.isnat(dates).mean() > 0.5:  # in any language, a year or a lone change shows the way
        steps = []
        pieces = [re.findall(r"\d+|[^\W\d]+", cell.lower()) for cell in cells.iloc[:1000]]
        for above, below in pairwise(pieces):
            pairs = zip(above, below, strict=False)
            changes = [(a, b) for a, b in pairs if a != b and a[:3] not in WEEKDAYS]
            for a, b in changes:
                if (a + b).isdecimal() and (len(changes) == 1 or len(a) == len(b) == 4):
                    steps.append(np.sign(float(b) - float(a)))
    return int(np.sign(sum(steps)))


def date_rows(
    days: pd.Series, parts: dict[str, pd.Series], order: str | None, notes: list[str]
) -> pd.DatetimeIndex:
    """Date each row, adding the time of day if that has columns of its own among the `parts`."""
    year_first = parts and "date" not in parts
    stamps = _settle(read_dates(days, "ymd" if year_first else order, notes), days, notes)
    _check_readable(stamps, days, "date")
    if "time" in parts and (stamps == stamps.astype("M8[D]")).all():
        clock = parts["time"].loc[days.index]
        if "minute" in parts and clock.str.len().max() <= 2:
            rest = [parts[part].str.zfill(2) for part in ("minute", "second") if part in parts]
            clock = clock.str.cat(rest, ":")
        stamps = stamps + read_times(clock, notes)
        _check_readable(stamps, clock, "time")
    return pd.DatetimeIndex(stamps, name="Date").as_unit("us")


def _settle(readings: dict[str, np.ndarray], cells: pd.Series, notes: list[str]) -> np.ndarray:
    """Choose between day, month and year first, or ask if the rows' order depends on it."""
    likely = _likely_readings(readings, dotted=bool(re.match(r"\d+\. ?\d+\.", cells.iloc[0])))
    if len(likely) < 2:
        return closest(likely or readings)
    best = min(likely, key=lambda key: _unevenness(likely[key]))
    if any((np.argsort(dates) != np.argsort(likely[best])).any() for dates in likely.values()):
        parts = " or the ".join({"d": "day", "m": "month", "y": "year"}[key[0]] for key in likely)
        fault = f"Dates such as {quote(cells.iloc[0])} may have the {parts} first"
        choose = option("dates", *likely, verb="Pass")
        raise ReadError(f"{fault}, and that changes the order of the rows. ", choose, ".")
    if any((dates != likely[best]).any() for dates in likely.values()):
        note = f"Dates taken as {best}; the rows' order is the same with "
        notes.append(Message(note, option("dates", *likely)))
    return likely[best]


def _check_readable(dates: np.ndarray, cells: pd.Series, what: str) -> None:
    """Name the first cell that could not be read. The cells are indexed by line number."""
    if (bad := cells[np.isnat(dates)]).size:
        # A few odd rows may be totals or notes, and to ignore the dates would let them in.
        unknown_format = bad.size > cells.size / 4 and cells.str.count(r"\d+").nunique() == 1
        way_out = "Correct or delete the line"
        if what == "date" and unknown_format and cells.is_unique and direction(cells):
            way_out = Message(way_out, ", or if the rows are in order ", _IGNORE_DATES)
        fault = f"Line {bad.index[0]}: {quote(bad.iloc[0])} is not a {what} that can be read. "
        raise ReadError(fault, way_out, ".")


def _likely_readings(readings: dict[str, np.ndarray], dotted: bool) -> dict[str, np.ndarray]:
    """Keep the readings under which every cell is a date, less those that custom rules out."""
    valid = {key: dates for key, dates in readings.items() if not np.isnat(dates).any()}
    if dotted and "dmy" in valid:
        valid.pop("mdy", None)  # nobody writes the month first with dots
    if "ymd" not in valid or len(readings) == 1:
        return valid
    year_first = valid.pop("ymd")
    if not _is_sorted(year_first):  # 24/01/31 is rare: believe it only of a file then in order
        return valid
    if year_first.size > 5:  # enough rows to rule out a reading that scatters them
        span = np.ptp(year_first)
        valid = {key: x for key, x in valid.items() if _is_sorted(x) or np.ptp(x) < span}
    return valid | {"ymd": year_first}


def _is_sorted(dates: np.ndarray) -> bool:
    days = dates.astype("M8[D]")
    return bool((days[1:] >= days[:-1]).all() or (days[1:] <= days[:-1]).all())


def _unevenness(dates: np.ndarray) -> tuple[bool, int]:
    """Score a reading: regular steps are the most likely, and then short ones."""
    steps = np.diff(np.unique(dates.astype("M8[D]"))).astype(int)
    return bool(steps.size and steps.max() > 10 * np.median(steps)), int(steps.sum())


def put_in_order(
    series: pd.Series, duplicates: str | None, kind: str | None, notes: list[str]
) -> pd.Series:
    """Sort by date, with one value to a date, but for measurements or with `duplicates` 'keep'."""
    repeated = series.index.duplicated("last" if duplicates == "last" else "first")
    if repeated.any() and duplicates is None and kind == "values":
        notes.append(f"Rows that repeat a date, and are kept: {repeated.sum():,}")
    elif repeated.any() and duplicates != "keep":
        if duplicates is None:
            _check_repeats(series, repeated)
        notes.append(f"Rows dropped for repeating a date: {repeated.sum():,}")
        series = series[~repeated]
    if series.index.is_monotonic_increasing:
        return series
    if series.index.is_monotonic_decreasing:
        notes.append("Newest first, so reversed")
        return series.iloc[::-1]
    ordered = series.sort_index(kind="stable")
    if kind not in ("changes", "values"):
        _check_sorting(series, ordered)
    notes.append("Not in order of date, so sorted")
    return ordered


def _check_repeats(series: pd.Series, repeated: np.ndarray) -> None:
    """Refuse a date with different values, and offer only the options that suit the file."""
    clashes = repeated & ~pd.MultiIndex.from_arrays([series.index, series]).duplicated()
    if not clashes.any():
        return
    # A lone repeat, away from its twin, is more likely a mistyped date than a correction.
    dates = series.index.to_numpy()
    lone = repeated[1:-1] & ~repeated[:-2] & ~repeated[2:] & (dates[1:-1] != dates[:-2])
    way_out = f"Or correct the {clashes.sum():,} such rows, giving each its full date and time"
    if clashes.sum() <= max(1, len(series) / 10) and not lone.any():
        way_out = Message("Or ", option("duplicates", "first", "last", "keep", verb="pass"))
    elif dates[0] != dates[-1] and _is_sorted(dates) and memory(series.to_numpy()) > 0.75:
        keep = option("duplicates", "keep", verb="pass")
        way_out = Message(way_out, ", or if they are one series in order ", keep)
    fault = f"Duplicate date: {describe_label(series.index[clashes][0])} has different values. "
    if_several = "Keep one series to a file, or head the column of their names 'Ticker'. "
    raise ReadError(fault, if_several, way_out, ".")


def _check_sorting(series: pd.Series, ordered: pd.Series) -> None:
    """Refuse to sort prices that are nearly in order, if that makes them jump."""
    forward = series.index[1:] > series.index[:-1]
    if (series <= 0).any() or 0.25 < forward.mean() < 0.75:
        return
    before, after = (np.diff(np.log(s.to_numpy())) ** 2 for s in (series, ordered))
    if after.sum() - before.sum() > 25 * before.mean():
        turn = np.flatnonzero(forward != (forward.mean() > 0.5))[0]
        first, second = map(describe_label, series.index[turn : turn + 2])
        fault = f"{first} is followed by {second}, and sorting by date makes the values jump. "
        mend = "Correct any mistyped date or swapped day and month, "
        raise ReadError(fault, mend, "or if the rows are one series in order ", _IGNORE_DATES, ".")
