"""The estimators of Fischer, Gaunt and Sarantsev, written to be read.

The model is X = m + √(bG)·Z, where G is Gamma(a, 1) and Z is standard normal. Each estimator
returns (a, b), or (nan, nan) if the sample has no estimate. The other functions are their steps.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, optimize, special

__all__ = ["classic", "mle", "modified"]

NO_ESTIMATE = (np.nan, np.nan)
L_NORMAL = 0.5 * np.log(np.pi / 2)  # the limit of L(a) as a grows


def distances(x: ArrayLike, m: float | None) -> np.ndarray:
    """Return |x − m| for each observation. If m is not given, use the sample mean."""
    x = np.asarray(x, dtype=float)
    if x.ndim != 1 or x.size == 0 or not np.isfinite(x).all():
        raise ValueError("x must be one list of numbers. Drop any that is missing or infinite.")
    if m is None:
        m = x.mean()
    return np.abs(x - m)


def classic(x: ArrayLike, m: float | None = None) -> tuple[float, float]:
    """Estimate (a, b) from the variance V = ab and the fourth moment K = 3a(a + 1)b²."""
    distance = distances(x, m)
    V = np.mean(distance**2)
    K = np.mean(distance**4)
    estimate_exists = K > 3 * V**2  # the kurtosis is above that of a normal distribution
    if not estimate_exists:
        return NO_ESTIMATE
    a = 3 * V**2 / (K - 3 * V**2)
    return float(a), float(V / a)


def L(a: float) -> float:
    """Return ln(√V / A) for the shape a, where A = E[|X − m|]. It falls as a grows."""
    gamma_ratio = special.poch(a, 0.5)  # Γ(a + ½) / Γ(a)
    return L_NORMAL + 0.5 * np.log(a) - np.log(gamma_ratio)


def modified(x: ArrayLike, m: float | None = None) -> tuple[float, float]:
    """Estimate (a, b) from the mean absolute deviation A and the variance V."""
    distance = distances(x, m)
    A = np.mean(distance)
    V = np.mean(distance**2)
    estimate_exists = np.sqrt(V) > np.exp(L_NORMAL) * A  # that is, ln(√V / A) > L_NORMAL
    if not estimate_exists:
        return NO_ESTIMATE
    log_ratio = np.log(np.sqrt(V) / A)
    # Solve L(a) = log_ratio. L(a) is less than L_NORMAL + 1/(8a), so this shape is too large.
    too_large = 1 / (log_ratio - L_NORMAL)
    a = optimize.brentq(lambda a: L(a) - log_ratio, 1e-12, too_large)
    return float(a), float(V / a)


def log_density(distance: ArrayLike, a: float, b: float) -> np.ndarray:
    """Return the logarithm of the density, at this distance from m."""
    z = np.sqrt(2 / b) * np.asarray(distance)
    # The Bessel function K(z) is tiny for large z. SciPy's kve gives K(z)·exp(z), which is not.
    log_bessel = np.log(special.kve(a - 0.5, z)) - z
    log_constant = special.gammaln(a) + 0.5 * np.log(np.pi * b / 2)
    return (a - 0.5) * np.log(z / 2) + log_bessel - log_constant


def log_likelihood(distance: np.ndarray, a: float, b: float) -> float:
    """Add up the log-densities. If the Bessel function overflows, rule this (a, b) out."""
    total = np.sum(log_density(distance, a, b))
    return float(total) if np.isfinite(total) else -np.inf


def search(distance: np.ndarray) -> tuple[float, float]:
    """Search for the (a, b) with the largest log-likelihood, from the modified estimate."""
    a, b = modified(distance, m=0)
    if np.isnan(a) or a > 20:  # A nearly normal sample gives no start, or a poor one.
        a, b = 1.0, float(np.mean(distance**2))

    # SciPy finds a minimum, so change the sign. Searching over ln a and ln b keeps both positive.
    def minus_log_likelihood(logs: np.ndarray) -> float:
        return -log_likelihood(distance, a=np.exp(logs[0]), b=np.exp(logs[1]))

    found = optimize.minimize(minus_log_likelihood, np.log([a, b]), method="Nelder-Mead")
    a, b = np.exp(found.x)
    return float(a), float(b)


def mle(x: ArrayLike, m: float = 0.0) -> tuple[float, float]:
    """Estimate (a, b) by maximum likelihood, with the location m known."""
    distance = distances(x, m)
    if np.any(distance == 0):  # The density at m is infinite for a ≤ ½, so there is no maximum.
        return NO_ESTIMATE
    a, b = search(distance)
    # As a grows, the distribution tends to a normal one. A maximum must be better than that limit.
    V = np.mean(distance**2)
    normal_log_likelihood = -distance.size / 2 * (np.log(2 * np.pi * V) + 1)
    estimate_exists = log_likelihood(distance, a, b) > normal_log_likelihood
    return (a, b) if estimate_exists else NO_ESTIMATE


def absolute_moment(r: float, a: float, b: float) -> float:
    """Return E[|X − m|^r] = b^(r/2) · E[G^(r/2)] · E[|Z|^r]."""
    gamma_moment = special.poch(a, r / 2)  # Γ(a + r/2) / Γ(a)
    normal_moment = 2 ** (r / 2) * special.gamma((r + 1) / 2) / np.sqrt(np.pi)
    return b ** (r / 2) * gamma_moment * normal_moment


def moments_covariance(a: float, b: float, powers: tuple[float, float]) -> np.ndarray:
    """Return the asymptotic covariance of √N (â − a, b̂ − b), by the delta method.

    The powers are (2, 4) for the classic method, and (1, 2) for the modified method.
    """
    C = np.empty((2, 2))  # the covariance matrix of the two powers of |X − m|
    derivatives = np.empty((2, 2))  # of the two moments, with respect to a and b
    for i, r in enumerate(powers):
        moment = absolute_moment(r, a, b)
        derivatives[i, 0] = moment * (special.digamma(a + r / 2) - special.digamma(a))
        derivatives[i, 1] = moment * r / (2 * b)
        for j, s in enumerate(powers):
            C[i, j] = absolute_moment(r + s, a, b) - moment * absolute_moment(s, a, b)
    J = np.linalg.inv(derivatives)  # The estimator goes the other way: from moments to (a, b).
    return J @ C @ J.T


def mle_covariance(a: float, b: float) -> np.ndarray:
    """Return the same matrix for the MLE. It is the inverse of the Fisher information."""

    def integrand(x: float) -> np.ndarray:
        # The score is the pair of derivatives of the log-density. Find them from small steps.
        da, db = 1e-4 * a, 1e-4 * b
        score_a = (log_density(x, a + da, b) - log_density(x, a - da, b)) / (2 * da)
        score_b = (log_density(x, a, b + db) - log_density(x, a, b - db)) / (2 * db)
        density = np.exp(log_density(x, a, b))
        return np.outer([score_a, score_b], [score_a, score_b]) * density

    far_out = 50 * np.sqrt((a + 1) * b)  # The density is negligible beyond this distance.
    one_side, _error = integrate.quad_vec(integrand, 0, far_out, epsrel=1e-6)
    information = 2 * one_side  # The density is symmetric about m.
    return np.linalg.inv(information)
