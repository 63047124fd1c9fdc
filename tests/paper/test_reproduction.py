"""The paper's tables at full size."""

from dataclasses import replace

import numpy as np
import pytest

from svglab import asymptotic_cov, paper

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def tables():
    return paper.reproduce()


@pytest.fixture(scope="module")
def entries(tables):
    return paper.compare(tables).entries


def test_every_printed_entry_is_compared(entries):
    assert len(entries) == 2 * 220 + 2 * 60
    assert entries[["printed", "ours", "se", "z"]].notna().all().all()


def test_entries_agree_except_the_corrected_and_the_unstable(entries):
    corrected = entries.query("verdict == 'corrected'")
    assert len(corrected) == 16 + 4 and (corrected["table"] == 2).all()
    assert set(entries.query("a <= 2")["verdict"]) == {"agrees", "corrected"}
    agreeing = entries.drop(corrected.index).query("a <= 2")
    assert (agreeing["z"].abs() <= 4).all()
    assert 0.5 < agreeing["z"].std() < 1.3  # the errors are neither inflated nor understated


def test_table_2_at_the_smallest_shape_is_at_the_cramer_rao_bound(entries):
    rows = entries.query("table == 2 and a == 0.25")
    for row in rows.query("statistic == 'mse'").itertuples():
        index = "ab".index(row.parameter)
        bound = asymptotic_cov(0.25, row.b, "mle")[index, index] / 1000
        assert row.ours == pytest.approx(bound, rel=0.08)
        assert row.printed > 2 * bound
    for row in rows.query("statistic == 'bias'").itertuples():
        expected = 0.001 if row.parameter == "a" else 0
        assert abs(row.ours - expected) < 4 * row.se < abs(row.printed - expected)


@pytest.mark.parametrize(
    ("a", "parameter", "statistic", "right"),
    [
        (0.5, "b", "mse", 1.4e-6),
        (2, "b", "mse", 4.9e-6),
        (0.5, "a", "mse", 1e-3),
        (0.5, "b", "bias", 0),
    ],
)
def test_the_stray_entries_of_table_2(entries, a, parameter, statistic, right):
    (row,) = entries.query(
        "table == 2 and b == 0.01 and a == @a and parameter == @parameter "
        "and statistic == @statistic"
    ).itertuples()
    assert abs(row.ours - right) < 4 * row.se < abs(row.printed - right)


def test_table_3_agrees_only_when_exchanged(tables):
    both = paper.printed().feasibility.merge(tables.feasibility).query("n == 10")
    assert (both["modified"] > both["classic"] + 0.05).all()
    assert (both["printed_as_modified"] < both["printed_as_classic"] - 0.05).all()


def test_what_can_be_concluded_at_a_3(tables, entries):
    """The figures for b and m agree. For a, the paper's are typical of ours only in sign."""
    rows = entries.query("a == 3")
    unstable = rows.query("parameter == 'a' and table != 3")
    assert (rows.drop(unstable.index)["verdict"] == "agrees").all()
    assert (unstable["verdict"] == "unstable").all() and (unstable["ours"] > 0).all()
    ours = tables.estimation.query("a == 3 and b == 1 and parameter == 'a' and known_m")
    spread = ours.set_index("method").eval("q95 - q05")
    assert spread["classic"] > 1.3 * spread["modified"]
    np.testing.assert_allclose(ours["median"], 3, rtol=0.1)


def test_a_wrong_table_is_noticed(tables):
    wrong = replace(tables, estimation=tables.estimation.eval("mse = mse * 1.3"))
    comparison = paper.compare(wrong)
    assert (comparison.entries["verdict"] == "differs").sum() > 100
    assert "none of these" in repr(comparison)
