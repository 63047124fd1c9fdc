"""The rule: following an option that a message suggests gives the right series, or a clear stop."""

import ast
import io
import re
import shlex
import traceback
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import svglab.reader
from svglab import ReadError, read_returns, read_series

DAYS = pd.bdate_range("2023-12-18", periods=40)
RETURNS = np.random.default_rng(3).normal(0, 0.01, 40).round(4)
PRICES = np.round(100 * np.exp(np.cumsum(RETURNS + 0.004)), 2)
ISO = [f"{d:%F}" for d in DAYS]
FINNISH = [f"{d.day} {['joulu', 'tammi', 'helmi'][d.month % 12]}kuuta {d.year}" for d in DAYS]
SWAPPED = [f"{d:%m/%d/%Y}" if d.day <= 12 and d.month == 2 else f"{d:%d/%m/%Y}" for d in DAYS]


def table(dates=ISO, values=PRICES, name="Close", step=1, insert=(), end=""):
    lines = [f"{date},{value}" for date, value in zip(dates, values, strict=False)][::step]
    return "\n".join([f"Date,{name}", *lines[:20], *insert, *lines[20:], end]).encode()


def spoil(values, **changes):
    return [changes.get(f"at{i}", value) for i, value in enumerate(values)]


def changes(prices, without=()):
    return np.diff(np.log(np.delete(prices, list(without))))


def two_sheets():
    book = openpyxl.Workbook()
    for page in (book.active, book.create_sheet("B")):
        for price in PRICES:
            page.append([price if page.title == "B" else 1])
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def cases():
    """Yield a name, a file, its right returns, and what its owner knows when asked to choose."""
    right = changes(PRICES)
    for step in (1, -1):
        for name, dates in {
            "unknown language": FINNISH,
            "no year": [f"{d:%d.%m.}" for d in DAYS],
            "weeks": [f"2024-W{i + 1:02}" for i in range(40)],
            "ctime": [d.ctime() for d in DAYS],
            "decimal years": [f"{1990 + i / 12:.3f}" for i in range(40)],
            "unknown hours": [f"2024-01-{i // 8 + 1:02} kl {i % 8 + 9}" for i in range(40)],
            "narrow column": ["#####"] * 40,
            "mistyped year": spoil(ISO, at35=ISO[35].replace("2024", "2014")),
            "mistyped day": spoil(ISO, at35="2024-02-30"),
            "swapped by a spreadsheet": SWAPPED,
            "years alone": [d.year for d in DAYS],
            "months alone": [f"{d:%Y-%m}" for d in DAYS],
        }.items():
            yield f"{name} {step}", table(dates, step=step), right, {}
        for name, insert in {
            "subtotal": ["Total,2000.5"],
            "yearly row": ["2023,2000.5"],
            "title": ["Page 2"],
            "heading again": ["Date,Close"],
            "holiday": ["2024-01-13,closed", "2024-01-14,shut"],
        }.items():
            yield f"{name} {step}", table(step=step, insert=insert), right, {}
            unknown = table(FINNISH, step=step, insert=insert)
            yield f"{name}, unknown language {step}", unknown, right, {}
        other = table(values=PRICES / 3, step=step).decode()
        for name, end in {"headed": other, "bare": other.partition("\n")[2]}.items():
            yield f"second series, {name} {step}", table(step=step, end=end), right, {}
        pairs = np.column_stack([PRICES, PRICES / 3]).ravel()
        for name, dates in {"read": ISO, "unread": FINNISH}.items():
            yield (
                f"interleaved, {name} {step}",
                table(np.repeat(dates, 2), pairs, step=step),
                [],
                {},
            )
        spoilt = spoil(PRICES, at5="-3.20", at9="0.00")
        yield f"bad prices {step}", table(ISO, spoilt, step=step), changes(PRICES, [5, 9]), {}
        coded = table(ISO, spoil(RETURNS, at1="none yet", at5="-99.99", at9="-999.00"), "r", step)
        yield f"codes {step}", coded, np.delete(RETURNS, [1, 5, 9]), {"missing": "!NA"}
        returns, spread = table(ISO, RETURNS, step=step), table(ISO, PRICES - 108, step=step)
        yield f"returns headed Close {step}", returns, RETURNS, {"kind": "returns"}
        yield f"a spread {step}", spread, np.diff(PRICES), {"kind": "changes"}
        rate = np.abs(np.arange(-30, 10)) / 100  # it comes down to a real zero
        yield f"a rate {step}", table(ISO, rate, "RF", step), np.diff(rate), {"kind": "changes"}

    mixed = np.random.default_rng(0).permutation(40)
    yield (
        "shuffled, one bad date",
        table(np.array(spoil(ISO, at3="x 1"))[mixed], PRICES[mixed]),
        [],
        {},
    )
    yield "semicolons below", table(ISO[:20], end="\n".join(f"{d};1.5" for d in ISO[20:])), [], {}
    yield "undated tables", b"Close\n1.5\n1.6\n1.7\n\nVolume\n500\n600\n", [], {}
    yield "a correction", table(end=f"{ISO[7]},1"), right, {"duplicates": "first"}
    yield "gross", table(ISO, 1 + RETURNS, "X"), changes(1 + RETURNS), {"kind": "prices"}
    swapped = table(["01/02/2024", "02/01/2024", "03/01/2024"])
    yield "day or month", swapped, right[:2], {"dates": "mdy"}
    yield "comma", table(ISO, ['"1,234"', '"1,250"']), changes([1234, 1250]), {"decimal": "."}
    yield (
        "one or two",
        b"1,50\n2,75\n3,25",
        changes([1.5, 2.75, 3.25]),
        {"decimal": ",", "separator": None, "kind": "prices"},
    )
    yield "two columns", table(ISO, [f"1.5,{p}" for p in PRICES], "A,B"), right, {"column": "B"}
    yield "volume", table(name="Volume"), right, {"column": "Volume"}
    tickers = table(np.repeat(ISO, 2), [f"{t},{p}" for p in PRICES for t in "AB"], "Ticker,Close")
    yield "tickers", tickers, right, {}
    yield "sheets", two_sheets(), right, {"sheet": "B"}
    yield "no numbers", table().replace(b",", b":"), right, {"separator": ",", "encoding": "cp1252"}


# The same, for a mistake in the options: the options given, and what the owner knows.
MISTAKES = [
    (table(), {"column": "Shut"}, {"column": "Close"}),
    (table(name="Close,Open"), {"column": "Open"}, {"column": "Close"}),
    (table(), {"dates": "iso"}, {}),
    (table(), {"sheet": "A"}, {"sheet": None}),
    (table(), {"encoding": "klingon"}, {}),
    (table(), {"encoding": "utf-32"}, {"encoding": "utf-8"}),
]


def suggestions(message, knows):
    """Yield the options in a message, as a shell would pass its flags."""
    for flag, typed in re.findall(r"\(--(\w+)[ =](.*?)\)", message):
        keyword = "kind" if flag == "as" else flag
        values = [shlex.split(value)[0] for value in typed.split("|")]
        known = knows.get(keyword, "")
        if keyword == "kind":  # the owner knows what the file holds, and picks only that
            values = [value for value in values if value == (known or "prices")]
        elif known == "!NA":
            values = [value for value in values if "NA" not in value]
        elif keyword in knows:
            assert known in [*values, None] or values[0] in ("NAME", "MARK") or len(values) == 1
            values = [known]
        yield from ({keyword: value} for value in values)


def follow(content, options, knows, stops, tried=()):
    """Yield the returns at the end of every path of advice, and record each stop on the way."""
    try:
        yield read_returns(io.BytesIO(content), **options).returns
    except ReadError as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        stops.append((Path(frame.filename).name, frame.name, str(error)))
        for advice in suggestions(str(error), knows):
            if (new := options | advice) not in [options, *tried]:
                yield from follow(content, new, knows, stops, [options, *tried])


CASES = {name: (content, {}, knows, right) for name, content, right, knows in cases()}
CASES |= {str(given): (text, given, knows, changes(PRICES)) for text, given, knows in MISTAKES}
OUTCOMES = {}


def outcome(name):
    if name not in OUTCOMES:
        stops = []
        OUTCOMES[name] = list(follow(*CASES[name][:3], stops)), stops
    return OUTCOMES[name]


@pytest.mark.parametrize("name", CASES)
def test_advice_leads_to_the_right_series_or_to_a_stop(name):
    results, stops = outcome(name)
    for returns in results:
        np.testing.assert_allclose(returns, CASES[name][3], atol=1e-12, err_msg=str(stops))
    assert results or stops


def test_every_function_that_suggests_an_option_has_a_case():
    advisers = {
        (path.name, function.name)
        for path in Path(svglab.reader.__file__).parent.glob("*.py")
        for function in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(function, ast.FunctionDef)
        and re.search(r"raise ReadError", source := ast.unparse(function))
        and re.search(r"\b(option|as_missing)\(", source)
    }
    followed = {stop[:2] for name in CASES for stop in outcome(name)[1] if "(--" in stop[2]}
    assert len(advisers) > 10 and advisers <= followed


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    "name",
    ["unknown language", "weeks", "ctime", "mistyped year", "bad prices", "codes"]
    + ["returns headed Close", "a spread", "a rate"],
)
def test_advice_does_lead_somewhere(name, step):
    results, stops = outcome(f"{name} {step}")
    assert results and stops


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("spelling", ["%F", "%d/%m/%Y", "%b %d %y", "%Y%m%d", "%y%m%d", "%s"])
def test_ignoring_the_dates_does_not_reverse_time(spelling, step):
    dates = [d.value // 10**9 if spelling == "%s" else d.strftime(spelling) for d in DAYS]
    series = read_series(io.BytesIO(table(dates, step=step)), dates="none")
    assert series.to_dict() == dict(enumerate(PRICES))
