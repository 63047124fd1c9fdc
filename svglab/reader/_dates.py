"""From the text of cells to dates, in each order of day, month and year that the text allows."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np
import pandas as pd

from svglab.reader._words import MONTHS, WEEKDAYS, fold

ORDERS = ("dmy", "mdy", "ymd")
_HALF = r"[\s-]?[AaPp]\.? ?[Mm]\.?"
TIME = rf"\d\d?(?:[:h]\d\d|{_HALF})"  # the start of what can only be a time
_CLOCK = (  # 9:30:00.5, 0930, 09.30, 9h30, 9 AM or 09, and any zone
    r"(?P<hour>\d\d?)(?:(?P<mark>[:.h-]?)(?P<minute>\d\d)"
    rf"(?:(?P=mark)(?P<second>\d\d)(?:[.,:](?P<fraction>\d+))?)?)?h?(?P<half>{_HALF})?"
    r"\s?(?:Z|UTC|[A-Z]{1,3}T|Uhr)?(?:(?P<zone>[-+]\d\d):?(?P<zone_minute>\d\d)?)?(?: \(.*\))?"
)
_NUMERIC_DAY = r"(?:\d+[-/.]\d+[-/.]\d+|\d{8})(?=[T\s_-]+\d)|(?:19|20)\d{6}(?=\d{4})"
_STAMP = rf"(?s)\A(?P<day>{_NUMERIC_DAY}|.*?(?=[T\s,]+{TIME})|.*)(?:[T\s,_-]*{_CLOCK})?\Z"
_YEAR, _MONTH, _DAY = r"(?:1[89]|20)\d\d", r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
# Dates that are written as one number, and what they count.
_COUNTS = {
    "calendar": rf"({_YEAR}({_MONTH}({_DAY}(\d{{4}}|\d{{6}})?)?|[.,]({_MONTH}|1))?"
    rf"|\d\d{_MONTH}{_DAY})(\.0)?",
    "D": rf"(?!{_YEAR}[.,])[1-9]\d{{2,4}}([.,]\d+)?",  # but 1990.25 is a year
    "s": r"\d{9,10}(\.\d+)?",
    "ms": r"\d{12,13}",
    "us": r"\d{15,16}",
    "ns": r"\d{18,19}",
}
# Short dates, and the order of their numbers. It is '' where the text leaves it open.
_SHORT = {
    rf"(\d\d)(\d\d)({_YEAR})": "",
    r"(\d{4})(\d\d)(\d\d)": "ymd",
    r"(\d{4})(?:[-/:Mm]|[.,](?=0[1-9]|1)|(?=\d\d))(\d\d?)": "ym",
    r"(\d\d?)[-/.](\d{4})": "my",
    r"(\d{4})": "y",
}


def is_date(cell: str) -> bool:
    """Tell whether a cell is shaped like a date. A plain number is not."""
    return not re.fullmatch(r"[-+]?[\d,]*\.?[\d,]*", cell) and count_fields(cell) > 0


def count_fields(cell: str) -> int:
    """Return 1 for a year, 2 for a month or a quarter, 3 for a day, and 0 for anything else."""
    return len(_fields(re.findall(_STAMP, cell)[0][0])[0])


def counted_unit(cells: list[str]) -> str | None:
    """Name the kind of date that most of these plain numbers could be, if any."""
    for unit, pattern in _COUNTS.items():
        if sum(bool(re.fullmatch(pattern, cell)) for cell in cells) > 0.8 * len(cells):
            return unit
    return None


def read_dates(cells: pd.Series, order: str | None, notes: list[str]) -> dict[str, np.ndarray]:
    """Return the dates under each possible order. A cell that does not fit becomes NaT."""
    unit = counted_unit(list(cells.iloc[:: len(cells) // 200 + 1]))
    if unit and unit != "calendar" and order is None:
        return {"ymd": _from_counts(cells, unit, notes)}
    if re.fullmatch(r"\d{4}-\d\d-\d\d([ T]\d\d:[\d:.]+)?", first := cells.iloc[0]):
        with suppress(ValueError):  # the common case, at speed
            layout = "%Y-%m-%d" + first[10:11] + "%H:%M:%S"[: len(first[11:])]
            layout += ".%f" if "." in first else ""
            stamps = pd.to_datetime(cells, format=layout, cache=False)
            return {"ymd": stamps.to_numpy("M8[us]")}
    parts = cells.str.extract(_STAMP)
    clock = _time_of_day(parts.fillna({"hour": "0"}), notes)
    return {key: days + clock for key, days in _days(parts["day"], order).items()}


def read_times(cells: pd.Series, notes: list[str]) -> np.ndarray:
    """Return the times of day in a column of their own. A cell that does not fit becomes NaT."""
    if cells.str.fullmatch(r"0(\.\d+)?|").all() and cells.str.len().max() > 5:  # parts of a day
        return (pd.to_numeric(cells).fillna(0) * 86400).round().to_numpy().astype("m8[s]")
    if cells.str.isdecimal().all():  # as a number, 003000 has lost its zeros
        cells = cells.str.zfill(2 * ((cells.str.len().max() + 1) // 2))
    dummy_date = r"(?:\d+[-/.]\d+[-/.]\d{2,4}[ T])?"  # spreadsheets put a time on their day zero
    return _time_of_day(cells.replace("", "0").str.extract(rf"^{dummy_date}{_CLOCK}$"), notes)


def _from_counts(cells: pd.Series, unit: str, notes: list[str]) -> np.ndarray:
    counts = cells.str.replace(",", ".").where(cells.str.fullmatch(_COUNTS[unit])).astype(float)
    notes.append(f"Dates read as {'spreadsheet day numbers' if unit == 'D' else 'Unix times'}")
    if unit == "D":
        counts, unit = ((counts - 25569) * 86400).round(), "s"  # day 25569 is 1970-01-01
    microseconds = (counts * {"s": 1e6, "ms": 1e3, "us": 1, "ns": 1e-3}[unit]).round()
    return microseconds.to_numpy().astype("M8[us]")


def _time_of_day(parts: pd.DataFrame, notes: list[str]) -> np.ndarray:
    """Turn the groups of `_CLOCK` into the time since midnight."""
    hour = parts["hour"].astype(float)
    minute, second = (parts[name].astype(float).fillna(0) for name in ("minute", "second"))
    if parts["half"].notna().any():
        afternoon = parts["half"].str.contains("[Pp]", na=False)
        hour = hour.mask(parts["half"].notna() & (hour <= 12), hour % 12 + 12 * afternoon)
    fraction = ("0." + parts["fraction"].fillna("0")).astype(float)
    seconds = 3600 * hour + 60 * minute + second + fraction
    if seconds.any() and parts["zone"].notna().any():  # midnight with an offset is a local date
        hours, minutes = (parts[name].astype(float).fillna(0) for name in ("zone", "zone_minute"))
        seconds -= 3600 * hours + 60 * np.copysign(minutes, hours)
        notes.append("Times converted to UTC")
    seconds = seconds.where((hour <= 24) & (minute < 60) & (second < 61))
    return np.round(seconds.to_numpy() * 1e6).astype("m8[us]")


def _days(cells: pd.Series, order: str | None) -> dict[str, np.ndarray]:
    """Return the days under the given order, or else under each order that the text allows."""
    codes, texts = pd.factorize(cells)  # many rows may share a day, which is then read once
    if texts.str.fullmatch(rf"{_YEAR}{_MONTH}(\.0)?").mean() < 0.8:  # not months, such as 202401
        texts = texts.str.replace(r"^(\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", regex=True)
    fields = [_fields(text) for text in texts]

    # A year among months, or a month among days, is not a date like the others.
    usual = np.bincount([len(numbers) for numbers, _ in fields]).argmax()
    order_is_open = any(numbers and not own_order for numbers, own_order in fields)
    readings = {}
    for key in [order] if order else ORDERS if order_is_open else ["ymd"]:
        days = [_day(xs, own or key) if xs and len(xs) >= usual else None for xs, own in fields]
        readings[key] = np.array(days, "M8[D]")[codes]
    return readings


@lru_cache(maxsize=4096)
def _fields(text: str) -> tuple[tuple[str, ...], str]:
    """Split a date into its numbers and their order. What is not a date has no numbers."""
    text = re.sub(r"^(\d{4,8})\.0$", r"\1", text)
    text = re.sub(r"^(\d{4})[.,]1$", r"\1-10", text)  # as a number, 2020.10 has lost its zero
    text = re.sub(r"^(Q[1-4])[-/ ]?(\d{4})$", r"\2\1", text)
    if match := re.fullmatch(r"(\d{4})[-: ]?[Qq]([1-4])", text):
        return (match[1], str(3 * int(match[2]) - 2)), "ym"
    for pattern, order in _SHORT.items():
        if match := re.fullmatch(pattern, text):
            return match.groups(), order
    numbers = tuple(re.findall(r"\d+", text))
    words = re.findall(r"[^\W\d]{3,}", fold(text))
    months = [str(MONTHS[word]) for word in words if word in MONTHS]
    stray_words = len(words) > 2 if months else words[1:] or words and words[0][:3] not in WEEKDAYS
    several_cells = len(text) > 45 or re.search(r"[:;%|\t]|\d{3},\d", text)
    if stray_words or several_cells or any(len(number) not in (1, 2, 4) for number in numbers):
        return (), ""
    if months and len(numbers) == 2:
        return (numbers[0], months[-1], numbers[1]), "ymd" if len(numbers[0]) == 4 else "dmy"
    if months and len(numbers) == 1 and re.fullmatch(r"\w+-\d\d|\w+\W+\d{4}|\d{4}\W+\w+", text):
        return (numbers[0], months[0]), "ym"
    if not months and len(numbers) == 3 and re.search(r"\d([-/.]) ?\d+\1 ?\d|[月월]", text):
        return numbers, "ymd" if len(numbers[0]) == 4 else ""
    return (), ""


def _day(numbers: tuple[str, ...], order: str) -> date | None:
    part = {"m": "1", "d": "1"} | dict(zip(order, numbers, strict=True))
    year = int(part["y"])
    if len(part["y"]) == 2:  # the latest such year, up to next year
        latest = date.today().year + 1
        year = latest - (latest - year) % 100
    with suppress(ValueError):
        return date(year, int(part["m"]), int(part["d"])) if 1600 <= year < 2100 else None
    return None
