"""The moments that the skewed estimators match, and the inverse maps."""

import mpmath as mp
import numpy as np
import pytest

from svglab import VG
from svglab.distribution._standard_skewed import quadrature
from svglab.estimators import _skewed_ratios as ratios

pytestmark = pytest.mark.filterwarnings("error")


def test_modified_ratios_against_the_density_in_mpmath():
    a, b, c = 2, 2, 1
    s, mean, sigma = mp.sqrt(2 * b + c**2), -a * c, mp.sqrt(a * (b + c**2))

    def average(f):
        def integrand(x):
            bessel = (abs(x) / s) ** (a - 0.5) * mp.besselk(a - 0.5, s * abs(x) / b)
            return f((x - mean) / sigma) * mp.exp(-c * x / b) * bessel

        return mp.quad(integrand, [-60, -12, mean, 0, 4, 25], method="gauss-legendre", maxdegree=5)

    exact = [float(average(f) / average(lambda z: 1)) for f in (abs, lambda z: z * abs(z))]
    assert ratios.modified_ratios(a, ratios.lean_of(b, c)) == pytest.approx(exact, rel=1e-9)


@pytest.mark.parametrize("a", [0.01, 0.5, 3, 300])
@pytest.mark.parametrize("lean", [0, 1e-3, -0.4, 0.9, 0.9999])
def test_every_ratio_against_quadrature_over_x(a, lean):
    b, c = ratios.b_and_c(a, lean)
    assert (a * (b + c**2), ratios.lean_of(b, c)) == pytest.approx((1, lean))
    y, p = quadrature(a, c / np.sqrt(b), kink=-a * c / np.sqrt(b))
    y = y * np.sqrt(b)
    z = y + a * c
    found = [*ratios.classic_ratios(a, lean), *ratios.modified_ratios(a, lean)]
    found += [ratios.ratio_about_m(power, a, b, c) for power in (1, 4)]
    expected = [p @ values for values in (z**4, z**3, abs(z), z * abs(z), abs(y), y**4)]
    assert found == pytest.approx(expected, rel=1e-9, abs=1e-10)
    assert found[1] == pytest.approx(VG(a, b, c).stats("s"))


@pytest.mark.parametrize(
    ("forward", "inverse"),
    [
        (ratios.classic_ratios, ratios.match_classic),
        (ratios.modified_ratios, ratios.match_modified),
    ],
)
def test_matching_recovers_the_law(forward, inverse):
    rng = np.random.default_rng(1)
    a, lean = np.exp(rng.uniform(-7, 12, 2000)), np.tanh(3 * rng.normal(size=2000))
    found_a, found_lean = inverse(*forward(a, lean))
    np.testing.assert_allclose(found_a, a, rtol=1e-6)
    np.testing.assert_allclose(found_lean, lean, atol=1e-6)


@pytest.mark.parametrize("power", [1, 4])
def test_matching_about_m_recovers_the_law(power):
    rng = np.random.default_rng(1)
    a = np.exp(rng.uniform(-6, 2, 500))
    b, c = ratios.b_and_c(a, rng.uniform(-0.99, 0.99, 500))
    found = ratios.match_about_m(power, a * c, ratios.ratio_about_m(power, a, b, c))
    np.testing.assert_allclose(found, [a, b, c], rtol=1e-6)


@pytest.mark.parametrize("a", [0.05, 1, 40])
def test_the_gamma_law_is_the_edge_of_what_can_be_matched(a):
    for forward, inverse in (
        (ratios.classic_ratios, ratios.match_classic),
        (ratios.modified_ratios, ratios.match_modified),
    ):
        even, odd = forward(a, 1)
        found = inverse(np.full(2, even), odd * np.array([1 - 1e-6, 1 + 1e-6]))[0]
        np.testing.assert_allclose(found, [a, np.nan], rtol=1e-4)
