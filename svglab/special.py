"""Bessel functions and gamma ratios that neither overflow nor cancel. Private to the library."""

from functools import cache

import numpy as np
from numpy.polynomial import Polynomial, polynomial
from numpy.typing import ArrayLike
from scipy import special

from ._arrays import Array, floats

__all__: list[str] = []

_LARGE_ORDER = 20  # from here on, ten terms of Debye's expansion are right to 1e-13
_TERMS = 12  # of Stirling's series


@cache
def _stirling(s: float) -> Array:
    """Coefficients of `gamma_excess` in powers of 1/a (DLMF 5.11.8)."""
    bernoulli = special.bernoulli(_TERMS)
    terms = [0.0]
    for k in range(1, _TERMS + 1):
        j = np.arange(k + 1)
        total = np.sum(special.comb(k + 1, j) * bernoulli[j] * s ** (k - j))
        terms.append((-1) ** (k + 1) * total / (k * (k + 1)))
    return np.array(terms)


def gamma_excess(a: ArrayLike, s: float, *, slope: bool = False) -> Array:
    """Return [ln Γ(a + s) − ln Γ(a)] / s − ln a, or with `slope` its derivative in ln a.

    At s = 0 this is the limit ψ(a) − ln a. It shrinks like (s − 1)/(2a) while its terms grow,
    so for large a it comes from a series.
    """
    a = np.asarray(a, dtype=float)
    start = 15 + 15 * abs(s)
    low = np.minimum(a, start)
    if slope:
        rise = (special.psi(low + s) - special.psi(low)) / s if s else special.zeta(2, low)
        direct = low * rise - 1
    else:
        rise = (special.gammaln(low + s) - special.gammaln(low)) / s if s else special.psi(low)
        direct = rise - np.log(low)
    if (a < start).all():
        return np.asarray(direct)
    series = _stirling(s) * -np.arange(_TERMS + 1) if slope else _stirling(s)
    return np.where(a < start, direct, polynomial.polyval(1 / np.maximum(a, start), series))


@cache
def _debye_polynomials() -> list[Polynomial]:
    """The polynomials of Debye's expansion of K (DLMF 10.41.9)."""
    p, terms = Polynomial([0, 1]), [Polynomial([1])]
    for _ in range(10):
        u = terms[-1]
        terms.append(p**2 * (1 - p**2) * u.deriv() / 2 + ((1 - 5 * p**2) * u).integ() / 8)
    return terms


def _large_order(a: Array, log_z: Array, scaled: bool) -> Array:
    """Debye's expansion, written as a drop from the value at z = 0 so that nothing cancels."""
    nu = a - 0.5
    t = np.exp(log_z) / nu
    s = np.hypot(1, t)
    d = t * (t / (1 + s))  # s - 1
    series, at_zero = np.zeros_like(s), np.zeros_like(s)
    for u in reversed(_debye_polynomials()):
        series = polynomial.polyval(1 / s, u.coef) - series / nu
        at_zero = u.coef.sum() - at_zero / nu
    peak = -(gamma_excess(nu, 0.5) + np.log(4 * nu)) / 2
    decay = -(t + d) / (t + s) if scaled else d  # d - t, if scaled
    return peak + nu * (np.log1p(d / 2) - decay) - np.log(s) / 2 + np.log(series / at_zero)


def _small_argument(nu: Array, log_z: Array) -> Array:
    """ln[(z/2)^ν K_ν(z)] from the two leading powers of z, where K itself overflows."""
    order, depth = np.abs(nu), np.log(2) - log_z
    gap = 2 * order * depth + special.gammaln(1 + order) - special.gammaln(1 - order)
    second = np.where(order < 1, np.log(-np.expm1(-gap)), 0)
    value = special.gammaln(order) - np.log(2) + second + np.where(nu < 0, 2 * order * depth, 0)
    return np.where(order < 1e-9, np.log(depth - np.euler_gamma), value)


def _small_order(a: Array, log_z: Array, scaled: bool) -> Array:
    nu, z = a - 0.5, np.exp(log_z)
    bessel = special.kve(nu, z)
    far = z > 1e8  # kve gives up near 1e9
    bessel[far] = np.sqrt(np.pi / 2 / z[far]) * (1 + (nu[far] ** 2 - 0.25) / 2 / z[far])
    value = nu * (log_z - np.log(2)) + np.log(bessel) - (0 if scaled else z)
    near = z < 1e-12
    value[near] = _small_argument(nu[near], log_z[near])
    return value - special.gammaln(a)


def log_bessel_kernel(a: ArrayLike, log_z: ArrayLike, *, scaled: bool = False) -> Array:
    """Return ln[(z/2)^ν K_ν(z) / Γ(a)] with ν = a − ½, for any z ≥ 0, given as ln z.

    With `scaled`, K is multiplied by e^z, which takes out its exponential decay.
    """
    a, log_z = floats(a, log_z)
    value = np.full(a.shape, np.nan)
    large = a > _LARGE_ORDER
    with np.errstate(all="ignore"):
        for part, method in ((large, _large_order), (~large, _small_order)):
            if part.any():
                value[part] = method(a[part], log_z[part], scaled)
    return np.where(log_z > 709, -np.inf, value)
