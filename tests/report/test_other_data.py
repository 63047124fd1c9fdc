"""The report on the made-up files, and on others of their kinds."""

import json
import re
from pathlib import Path

import made_up_series as made
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from svglab import SVG, VG, analyse, fit, read_series
from svglab.cli import main
from svglab.report._advice import about_skew
from svglab.report._findings import examine

pytestmark = pytest.mark.filterwarnings("error")
FILES = Path(__file__).parents[1] / "made_up"
OF_MONEY = r"(?i)loss|price|drift|VaR\b|shortfall|return|trade|split"
OF_TIME = r"\b(day|period|oldest|recent|runs|follow|before|next|long-run)\b"
X = SVG(1, 1).rvs(600, random_state=1)


@pytest.fixture
def answer(run):
    return lambda *arguments: json.loads(run(*arguments, "--json"))["answer"]


@pytest.fixture
def file_of(tmp_path):
    def write(values, dated=False):
        days = pd.bdate_range("2020-01-01", periods=len(values), name="Date") if dated else None
        pd.Series(values, days, name="y").to_csv(tmp_path / "y.csv", index=dated)
        return tmp_path / "y.csv"

    return write


def test_the_shape_of_changes_does_not_depend_on_the_unit(answer, file_of):
    celsius = answer(FILES / "temperature.csv", "--as", "changes")
    converted = (read_series(FILES / "temperature.csv").to_numpy() * 1.8 + 32).round(2)
    fahrenheit = answer(file_of(converted, dated=True), "--as", "changes")
    assert fahrenheit["a"]["estimate"] == pytest.approx(celsius["a"]["estimate"], rel=1e-3)
    rises = [one["quantiles"]["upper"]["estimate"] for one in (celsius, fahrenheit)]
    assert rises[1] == pytest.approx(1.8 * rises[0], rel=1e-3)


def test_changes_have_falls_and_rises_in_their_own_unit(run):
    said = run(FILES / "yield.csv", "--as", "changes")
    fitted = fit(read_series(FILES / "yield.csv").diff().dropna().round(3), "mle").dist
    assert f"fall of more than {-fitted.ppf(0.01):.3f} " in said
    assert f"rise of more than {fitted.ppf(0.99):.3f} " in said
    assert not re.search(OF_MONEY, said)


def test_a_level_that_is_fitted_as_it_stands_is_pointed_to_its_changes(run):
    said = run(FILES / "yield.csv", "--as", "returns", status=1)
    assert "pass --as changes" in said and "normal distribution fits" not in said


def test_the_command_asks_in_its_own_spelling(capsys):
    assert main(["fit", str(FILES / "temperature.csv")]) == 1
    asked = capsys.readouterr().err
    assert "--as changes" in asked and "kind=" not in asked


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "status"),
    [
        (made.storms(600)(np.random.default_rng(1)) + 50, 0),
        (np.where(np.arange(600) % 5, X, 0), 0),
        (np.r_[X, 500], 0),
        (VG(1, 1, 0.5).rvs(600, random_state=1), 0),
        (np.linspace(1, 2, 100), 1),
    ],
    ids=["storms", "zeros", "a wild value", "skew", "no estimate"],
)
def test_other_data_hears_nothing_of_money_nor_without_dates_of_time(run, file_of, values, status):
    said = run(file_of(values), "--as", "values", status=status)
    assert not re.search(f"{OF_MONEY}|{OF_TIME}", said)
    for kind, column in {"values": values, "changes": np.r_[0, values.cumsum()]}.items():
        said = run(file_of(column, dated=True), "--as", kind, status=status)
        assert not re.search(OF_MONEY, said)


@pytest.mark.parametrize("x", [X, X[:30], stats.t(3).rvs(4000, random_state=1)])
def test_the_upper_quantile_is_the_lower_one_of_the_mirror_image(x):
    upper = analyse(made.reading(x, "values"), "mle").to_dict()["answer"]["quantiles"]["upper"]
    lower = analyse(made.reading(-x, "values"), "mle").to_dict()["answer"]["quantiles"]["lower"]
    assert upper["from"] == lower["from"] and upper["estimate"] > 0
    ends = [upper["estimate"], *upper["conf_int"][::-1]]
    assert ends == pytest.approx(-np.array([lower["estimate"], *lower["conf_int"]]), rel=1e-3)


@pytest.mark.parametrize("kind", ["values", "returns"])
def test_rain_has_one_tail(run, kind):
    said = run(FILES / "rain.csv", "--as", kind)
    assert "this family does not suit the data" in said
    assert not re.search("loss|quantile|--drop", said)
    found = json.loads(run(FILES / "rain.csv", "--as", kind, "--json"))
    assert found["checks"]["unsuited"] and found["answer"]["quantiles"]["lower"]["estimate"] == 0


def test_a_rate_that_seldom_changes_gets_no_fitted_figures(run, file_of):
    moves = np.random.default_rng(1).choice([-0.25, 0, 0.25, 0.5], 600, p=[0.02, 0.95, 0.02, 0.01])
    said = run(file_of(np.r_[3, 3 + moves.cumsum()], dated=True), "--as", "changes")
    assert f"{np.sum(moves == 0)} of the 600 changes are equal" in said and "shape" not in said


def test_the_skewed_fit_is_advised_only_if_it_exists():
    bounded = stats.beta(5, 1.5, loc=-0.8).rvs(1000, random_state=1)
    assert not examine(bounded, "mle", skew=True).fits
    assert (
        about_skew(examine(bounded, "mle")) == "A symmetric fit cannot show the skew to the left."
    )


def test_one_tail_is_found_on_either_side_and_away_from_zero():
    waits = stats.expon.rvs(size=200, random_state=1)
    assert all(examine(x, "modified").unsuited for x in (waits, -waits, 10 + waits, 100 - waits))
    assert not examine(X + 100, "modified").unsuited


def test_only_the_distance_from_the_centre_is_scaled_by_recent_moves(run):
    said, x = (
        run(FILES / "off_centre.csv", "--as", "returns"),
        read_series(FILES / "off_centre.csv"),
    )
    at_risk = float(re.search(r"loss of more than (\S+)", said)[1])
    size, tomorrow = map(float, re.search(r"are (\S+) times .* about (\S+)\.", said).groups())
    assert -tomorrow == pytest.approx(x.median() - size * (x.median() + at_risk), abs=5e-4)


def test_a_fixed_tick_on_a_moving_price(answer):
    found = answer(FILES / "drifting_tick.csv")
    assert found["a"]["conf_int"][0] < 1.5 < found["a"]["conf_int"][1]
    assert found["a"]["estimate"] == pytest.approx(1.5, abs=0.1)


def test_a_lead_over_the_laplace_distribution_is_tested_as_a_special_case(run):
    assert "beyond chance: the Laplace has a = 1" in run(FILES / "nested_lead.csv")
    assert json.loads(run(FILES / "nested_lead.csv", "--json"))["checks"]["lead"]["clear"]


@pytest.mark.slow
def test_skew_gets_one_verdict(run):
    plain, skewed = run(FILES / "skew_flip.csv"), run(FILES / "skew_flip.csv", "--skew")
    verdict = re.search(r"The returns are skewed to the right.*?\)", plain)[0]
    assert verdict in skewed and "lean differently" in skewed and "to the left" not in skewed


def test_the_headline_says_when_the_normal_distribution_fits(run, answer):
    said, x = run(FILES / "normal30.csv"), read_series(FILES / "normal30.csv")
    assert "The normal distribution fits" in said and "the shape a is 1.08" not in said
    at_risk = answer(FILES / "normal30.csv")["value_at_risk"]["estimate"]
    assert at_risk == pytest.approx(-stats.norm(*stats.norm.fit(x)).ppf(0.01))


@pytest.mark.slow
def test_no_cause_is_named_that_was_not_tested(run):
    said = run(FILES / "five_decimals.csv")
    assert "disagree" in said and "round" not in said
    said = run(FILES / "trades.csv")
    assert "a return of up to 0.020%" in said and not re.search("stale|traded", said)


@pytest.mark.parametrize(
    "index",
    [
        lambda days: days,
        lambda days: days.tz_localize("UTC"),
        lambda days: days.to_period("D"),
        lambda days: days.date,
        lambda days: days.strftime("%Y-%m-%d"),
        lambda days: days.strftime("%d/%m/%Y"),
        lambda days: days.strftime("%Y%m%d").astype(int),
    ],
    ids=["dates", "zoned", "periods", "objects", "text", "day first", "numbers"],
)
def test_a_dated_series_is_sorted(index):
    x = pd.read_csv(FILES / "newest_first.csv", index_col=0, parse_dates=True)["return"]
    x.index = index(x.index)
    for series in (x, x.sample(frac=1, random_state=1)):
        assert "Recent moves are 2.7 times" in " ".join(analyse(series, "modified").cautions)


def test_a_series_whose_order_cannot_be_known_is_refused():
    days = pd.Series(pd.bdate_range("2020-01-01", periods=X.size)).mask(lambda d: d.index == 5)
    x = pd.Series(X, pd.DatetimeIndex(days))
    assert analyse(x, "modified").n == X.size
    with pytest.raises(ValueError, match="drop any that has no date"):
        analyse(x.sample(frac=1, random_state=1))
