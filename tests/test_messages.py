"""Errors and warnings hold their reason and their options as data."""

import io
import pickle

import numpy as np
import pytest

from svglab import SVG, InfeasibleError, ReadError, TiesWarning, fit, read_returns
from svglab._messages import THE_MLE

RNG = np.random.default_rng(1)


@pytest.mark.parametrize(
    ("x", "options", "reason", "advised"),
    [
        (np.linspace(-1, 1, 50), {}, "light tails", []),
        (np.linspace(-1, 1, 50), {"skew": True}, "light tails", []),
        (RNG.beta(1, 6, size=2000), {"skew": True}, "too skewed", ["method"]),
        (RNG.exponential(size=10), {"skew": True, "m": 0}, "one-sided", []),
        (100 + RNG.uniform(size=100).cumsum(), {}, "light tails", ["kind"]),
    ],
)
def test_no_estimate_has_a_reason_and_keeps_it_through_a_pickle(x, options, reason, advised):
    with pytest.raises(InfeasibleError) as caught:
        fit(x, **options)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert error.reason == reason
        assert [option.keyword for option in error.options] == advised


def test_a_warning_has_a_reason_and_its_options():
    with pytest.warns(TiesWarning) as caught:
        fit(np.round(4 * SVG(0.5, 2).rvs(5000, random_state=1)) / 4, resolution=0.25)
    assert ("grid", [THE_MLE]) in [(w.message.reason, w.message.options) for w in caught]


def test_a_users_text_that_looks_like_an_option_stays_as_it_is():
    name = 'pass dates="dmy" (--dates dmy)'
    with pytest.raises(ReadError) as caught:
        read_returns(io.BytesIO(b"Close\n1\n2\n3\n"), name)
    assert [option.keyword for option in caught.value.options] == ["column"]
    assert name in caught.value.args[0].spelled("widget")


@pytest.mark.parametrize("kind", [InfeasibleError, ReadError, TiesWarning])
def test_a_program_can_still_make_one_from_plain_text(kind):
    assert (str(kind("Why.")), kind("Why.").args) == ("Why.", ("Why.",))
