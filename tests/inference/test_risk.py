"""Intervals for value at risk and shortfall, against the spread of the figures in simulation."""

import numpy as np
import pytest
from pytest import approx

from svglab import SVG, VG, estimate, fit
from svglab.inference._result import details_of

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")
NAMES = ["value_at_risk", "expected_shortfall"]


@pytest.mark.parametrize("level", [0.6, 0.99])
def test_the_width_is_the_spread_of_the_figures(level):
    law, n = SVG(1.5, 1, 3), 2000
    found = estimate(law.rvs((400, n), random_state=1))
    result = fit(law.rvs(25 * n, random_state=2))  # so five times as precise
    for tail, m in [("lower", found.m), ("upper", -found.m)]:
        intervals = result.risk_conf_int(level, confidence=0.6827, tail=tail)
        for name, (low, high) in intervals.items():
            figures = getattr(SVG(found.a, found.b, m), name)(level)
            assert 5 * (high - low) / 2 == approx(figures.std(), rel=0.12)
            assert (high + low) / 2 == approx(figures.mean(), abs=figures.std())


def test_a_skewed_fit_carries_every_covariance_to_either_tail():
    result = fit(VG(1.5, 1, 0.4, 0.2).rvs(3000, random_state=1), "mle", skew=True)
    theta = np.array([np.log(result.a), np.log(result.b), result.c, result.m])
    # Each column is a tenth of one of four independent errors, whose variances add.
    moves = 0.1 * np.linalg.cholesky(details_of(result).cov).T
    laws = [VG(*np.exp(t[:2]), *t[2:]) for t in [theta, *(theta + moves)]]
    for tail, sign, chance in [("lower", -1, 0.01), ("upper", 1, 0.99)]:
        losses = np.array([sign * law.ppf(chance) for law in laws])
        se = 10 * np.linalg.norm(losses[1:] - losses[0])
        interval = result.risk_conf_int(confidence=0.6827, tail=tail)["value_at_risk"]
        assert interval == approx((losses[0] - se, losses[0] + se), abs=0.05 * se)


def test_hac_covers_under_clustering(clustered):
    truth = [getattr(SVG(1.5, 1), name)() for name in NAMES]
    series = clustered(1.5, 0.9, (120, 2500))
    ends = np.array([list(fit(x, cov_type="hac").risk_conf_int().values()) for x in series])
    assert (np.mean((ends[..., 0] < truth) & (truth < ends[..., 1]), axis=0) > 0.89).all()


def test_a_nearly_normal_sample_still_pins_the_risk_down():
    x = SVG(50, 1 / 50).rvs((20, 250), random_state=1)
    result = fit(x[np.nanargmax(estimate(x).a)])
    low, high = result.risk_conf_int()["value_at_risk"]
    assert result.se["a"] > 3 * result.a
    assert 1.7 < low < result.dist.value_at_risk() < high < 3


@pytest.mark.parametrize(
    ("options", "message"),
    [({"tail": "left"}, "'lower'"), ({"level": 99}, "level"), ({"confidence": 0}, "confidence")],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        fit(SVG(1, 1).rvs(500, random_state=1)).risk_conf_int(**options)
