"""The quick search for m finds what fitting every candidate in full would."""

import numpy as np
import pytest

from svglab import VG, estimate, fit
from svglab.estimators.likelihood._location import LeaveOneOut

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")


def charge(x, m):
    return np.maximum(((m - x.mean()) / x.std()) ** 2 - 1, 0) / 2


def heights_of_all(x, ranks, skew):
    """Each candidate's criterion: a fit of the others with m known, scored by the law itself."""
    ordered = np.sort(x)
    others = np.array([np.delete(ordered, i) for i in ranks])
    found = estimate(others, "mle", m=ordered[ranks], skew=skew)
    exists = np.isfinite(found.a)
    laws = VG(*(values[exists, None] for values in (found.a, found.b, found.c, found.m)))
    return laws.logpdf(others[exists]).sum(axis=1) - skew * charge(x, found.m[exists])


@pytest.mark.parametrize(("a", "c"), [(0.1, 0), (0.5, 0), (1, 0), (3, 0), (0.3, 1), (0.9, 0.6)])
@pytest.mark.parametrize("seed", [1, 2])
def test_no_candidate_beats_the_one_found(a, c, seed):
    x = VG(a, 1, c).rvs(300, random_state=seed)
    result = fit(x, "mle", skew=c != 0)
    criterion = result.dist.logpdf(x[x != result.m]).sum() - (c != 0) * charge(x, result.m)
    ranks = np.arange(100, 298) if c else np.arange(123, 177)
    assert criterion == pytest.approx(heights_of_all(x, ranks, c != 0).max(), abs=1e-4)


def test_the_charge_keeps_m_from_the_extremes_near_the_normal_law(monkeypatch):
    def extremes_won():
        samples = np.sort(VG(3, 1, 0.1).rvs((20, 400), random_state=2))
        ranks = np.array([1, 150, 200, 250, 398])
        heights = [LeaveOneOut(x, 0, skew=True).fit(ranks, None, np.inf)[1] for x in samples]
        return np.isin(np.argmax(heights, axis=1), [0, 4]).sum()

    charged = extremes_won()
    monkeypatch.setattr(LeaveOneOut, "_charge", lambda self, ranks: 0.0)
    assert charged < extremes_won() / 2
