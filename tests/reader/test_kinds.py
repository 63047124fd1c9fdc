"""Columns that are not prices, and headings that do not say. All the numbers are made up."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from svglab import ReadError, fit, read_returns

MADE_UP = Path(__file__).parents[1] / "made_up"
DAYS = pd.date_range("2021-01-01", periods=400).strftime("%F")
NOISE = np.random.default_rng(5).normal(size=400)
TEMPERATURE = pd.read_csv(MADE_UP / "temperature.csv")["Temperature"].to_numpy()
MEASURED = pytest.mark.parametrize("kind", ["changes", "values"])


def file(values, name="X", dates=DAYS):
    if dates is None:
        return io.BytesIO("\n".join([name, *map(str, values)]).encode())
    lines = (f"{date},{value}" for date, value in zip(dates, values, strict=False))
    return io.BytesIO("\n".join([f"Date,{name}", *lines]).encode())


def refusal(source, **options):
    with pytest.raises(ReadError) as error:
        read_returns(source, **options)
    return error.value


def offered(error):
    return [option.command for option in error.options]


@pytest.mark.parametrize("unit", ["", "e-9", "e12"])
def test_equal_steps_are_equal_numbers(unit):
    cells = [f"{value}{unit}" for value in (11.3, 13.4, 13.4, 5.1, 7.2)]
    steps = [float(f"{step}{unit}") for step in (2.1, 0, -8.3, 2.1)]
    assert list(read_returns(file(cells), kind="changes").returns) == steps


def test_the_shape_of_the_changes_is_the_same_in_any_unit():
    celsius = read_returns(MADE_UP / "temperature.csv", kind="changes").returns
    fahrenheit = read_returns(file(TEMPERATURE * 1.8 + 32), kind="changes").returns
    assert celsius.nunique() == fahrenheit.nunique()
    assert fit(fahrenheit).a == pytest.approx(fit(celsius).a, rel=1e-9)


def test_the_changes_of_a_yield():
    level = pd.read_csv(MADE_UP / "yield.csv", index_col="Date", parse_dates=True)["Yield"]
    reading = read_returns(MADE_UP / "yield.csv", kind="changes")
    assert reading.returns.to_dict() == level.diff().iloc[1:].round(3).to_dict()
    assert (reading.kind, reading.unit, reading.notes) == ("changes", "unknown", ())
    per_cent = read_returns(file(["3.1%", "3.25%"]), kind="changes")
    assert (list(per_cent.returns), per_cent.unit) == ([0.0015], "fraction")


@MEASURED
@pytest.mark.parametrize("dates", [DAYS, DAYS[::-1], None], ids=["dated", "reversed", "undated"])
def test_measurements_are_kept_whole_and_not_called_prices(kind, dates):
    values = [1.5, 40, 0, -999, 2, -3.5, 2]  # jumps, a zero, and what looks like a code
    reading = read_returns(file(values, "Change %", dates), kind=kind)
    in_order = values[::-1] if dates is not None and dates[0] > dates[1] else values
    assert list(reading.returns) == list(np.diff(in_order) if kind == "changes" else in_order)
    assert reading.unit == "unknown"
    assert not re.search("price|return|loss|split", str(reading), re.IGNORECASE)
    assert ("oldest" in str(reading)) == (dates is None and kind == "changes")


@MEASURED
def test_a_flood_that_was_added_late_is_sorted_into_place(kind):
    flow = np.round(20 + np.sin(np.arange(60) / 5), 2)
    flow[30] = 900
    order = [*range(30), *range(31, 60), 30]
    late = file(flow[order], "flow", DAYS[order])
    assert "makes the values jump" in str(refusal(late, kind="prices"))
    expected = np.diff(flow) if kind == "changes" else flow
    np.testing.assert_allclose(read_returns(late, kind=kind).returns, expected, atol=1e-9)


def test_values_may_share_a_date():
    weights = file([3.1, 3.1, 2.9, 3.4], "kg", DAYS[[0, 0, 0, 1]])
    reading = read_returns(weights, kind="values")
    assert list(reading.returns) == [3.1, 3.1, 2.9, 3.4] and "kept: 2" in str(reading)
    assert list(read_returns(weights, kind="values", duplicates="last").returns) == [2.9, 3.4]
    assert "Duplicate date" in str(refusal(weights, kind="changes"))


@pytest.mark.parametrize(
    "values",
    [
        TEMPERATURE,
        TEMPERATURE * 1.8 + 32,
        14 + 8 * np.sin(np.arange(120) * np.pi / 6) + NOISE[:120],
    ],
    ids=["Celsius", "Fahrenheit", "monthly"],
)
def test_temperatures_are_not_taken_for_prices(values):
    error = refusal(file(values.round(2)))
    assert offered(error) == ["--as prices", "--as returns", "--as changes", "--as values"]
    assert "each value minus the one before" in str(error)


WALK = np.exp(NOISE.cumsum())
PRICES = {
    "a coin": 300 * WALK**0.08,
    "yearly": 50 * WALK[:40] ** 0.2 * 1.07 ** np.arange(40),
    "a split": 80 * WALK**0.03 / np.repeat([1, 10], 200),
    "a mistyped price": 80 * WALK**0.03 * np.where(np.arange(400) == 150, 100, 1),
    "a penny share": np.round(0.2 * WALK**0.015 + 0.006 * np.sign(NOISE[::-1]), 2),
    "a pegged currency": 7.46 + 0.001 * lfilter([1], [1, -0.7], NOISE),
}


@pytest.mark.parametrize("name", PRICES)
def test_prices_under_a_ticker_need_no_option_and_the_assumption_is_noted(name):
    reading = read_returns(file(PRICES[name], "ABC"))
    np.testing.assert_allclose(reading.returns, np.diff(np.log(PRICES[name])), atol=1e-12)
    note = reading.notes[0].spelled("command")
    assert note.startswith("Prices were assumed") and note.endswith("--as returns|changes|values")


def test_only_an_assumption_is_noted():
    assert read_returns(file(PRICES["a coin"], "Close")).notes == ()
    assert read_returns(file(PRICES["a coin"]), kind="prices").notes == ()
    assert read_returns(file(NOISE / 100, "Return")).notes == ()
    assert read_returns(file(NOISE / 100, "residual")).notes[0].startswith("Returns were assumed")


@pytest.mark.parametrize("kind", [None, "prices"])
@pytest.mark.parametrize(
    "source",
    [
        MADE_UP / "temperature_frost.csv",
        MADE_UP / "riskfree.csv",
        file(np.round(TEMPERATURE - TEMPERATURE.min() - 0.1, 1), "Close"),
        file(np.arange(40, -2, -1) / 4, "Policy rate"),
        file([0, -1, -2, -1], "Price"),
    ],
    ids=["frost", "bills", "one frost", "a falling rate", "never positive"],
)
def test_real_zeros_and_negative_values_are_never_called_missing(source, kind):
    assert offered(refusal(source, kind=kind)) == ["--as returns", "--as changes", "--as values"]


def test_a_zero_that_stands_apart_may_be_a_gap():
    prices = np.where(np.arange(400) % 100 == 50, 0, PRICES["a coin"])
    assert offered(refusal(file(prices))) == ["pass --missing 0", "--as changes"]
    assert read_returns(file(prices), missing="0").rows_dropped == 4
