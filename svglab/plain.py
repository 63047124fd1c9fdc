"""The estimators of Fischer, Gaunt and Sarantsev, written to be read.

The model is X = m + √(bG)·Z, with G ~ Gamma(a, 1) and Z ~ Normal(0, 1).
Each estimator returns (a, b), or (nan, nan) if there is no estimate.
The other functions are their steps. The lines are short, to fit the book.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, optimize, special

__all__ = ["classic", "mle", "modified"]

NO_ESTIMATE = (np.nan, np.nan)
L_NORMAL = 0.5 * np.log(np.pi / 2)  # the limit of L(a) as a grows


def distances(x: ArrayLike, m: float | None) -> np.ndarray:
    """Return each |x − m|. If m is not given, use the sample mean."""
    x = np.asarray(x, dtype=float)
    if x.ndim != 1 or x.size == 0 or not np.isfinite(x).all():
        raise ValueError("x must be one list of numbers, with no nan or inf.")
    if m is None:
        m = x.mean()
    return np.abs(x - m)


def classic(x: ArrayLike, m: float | None = None) -> tuple[float, float]:
    """Estimate (a, b) by solving V = ab and K = 3a(a + 1)b²."""
    distance = distances(x, m)
    V = np.mean(distance**2)  # the variance
    K = np.mean(distance**4)  # the fourth moment
    estimate_exists = K > 3 * V**2
    if not estimate_exists:
        return NO_ESTIMATE
    a = 3 * V**2 / (K - 3 * V**2)
    return float(a), float(V / a)


def L(a: float) -> float:
    """Return the value of ln(√V / A) when the shape is a."""
    gamma_ratio = special.poch(a, 0.5)  # Γ(a + ½) / Γ(a)
    return L_NORMAL + 0.5 * np.log(a) - np.log(gamma_ratio)


def modified(x: ArrayLike, m: float | None = None) -> tuple[float, float]:
    """Estimate (a, b) by solving L(a) = ln(√V / A) and V = ab."""
    distance = distances(x, m)
    A = np.mean(distance)  # the mean absolute deviation
    V = np.mean(distance**2)  # the variance
    estimate_exists = np.sqrt(V) > np.exp(L_NORMAL) * A
    if not estimate_exists:
        return NO_ESTIMATE
    log_ratio = np.log(np.sqrt(V) / A)
    too_small = 1e-12
    too_large = 1 / (log_ratio - L_NORMAL)  # since L(a) < L_NORMAL + 1/a
    a = optimize.brentq(lambda a: L(a) - log_ratio, too_small, too_large)
    return float(a), float(V / a)


def log_density(distance: ArrayLike, a: float, b: float) -> np.ndarray:
    """Return the logarithm of the density, at this distance from m."""
    u = np.sqrt(2 / b) * np.asarray(distance)
    # kve gives the Bessel function times exp(u), so subtract u afterwards.
    log_bessel = np.log(special.kve(a - 0.5, u)) - u
    log_constant = special.gammaln(a) + 0.5 * np.log(np.pi * b / 2)
    return (a - 0.5) * np.log(u / 2) + log_bessel - log_constant


def log_likelihood(distance: np.ndarray, a: float, b: float) -> float:
    """Add up the log-densities. Give −∞ if the computer cannot find them."""
    total = np.sum(log_density(distance, a, b))
    return float(total) if np.isfinite(total) else -np.inf


def search(distance: np.ndarray) -> tuple[float, float]:
    """Search for the (a, b) with the largest log-likelihood."""
    a, b = modified(distance, m=0)  # a good place to start
    if np.isnan(a) or a > 20:  # unless the sample is nearly normal
        a, b = 1.0, float(np.mean(distance**2))

    def cost(logs: np.ndarray) -> float:
        return -log_likelihood(distance, np.exp(logs[0]), np.exp(logs[1]))

    found = optimize.minimize(cost, np.log([a, b]), method="Nelder-Mead")
    a, b = np.exp(found.x)
    return float(a), float(b)


def mle(x: ArrayLike, m: float = 0.0) -> tuple[float, float]:
    """Estimate (a, b) by maximum likelihood, with the location m known."""
    distance = distances(x, m)
    if np.any(distance == 0):  # The likelihood is then infinite for a ≤ ½.
        return NO_ESTIMATE
    a, b = search(distance)
    V = np.mean(distance**2)
    normal_loglik = -distance.size / 2 * (np.log(2 * np.pi * V) + 1)
    estimate_exists = log_likelihood(distance, a, b) > normal_loglik
    return (a, b) if estimate_exists else NO_ESTIMATE


def moment(r: float, a: float, b: float) -> float:
    """Return E[|X − m|^r], which is b^(r/2) · E[G^(r/2)] · E[|Z|^r]."""
    of_G = special.poch(a, r / 2)  # Γ(a + r/2) / Γ(a)
    of_Z = 2 ** (r / 2) * special.gamma((r + 1) / 2) / np.sqrt(np.pi)
    return b ** (r / 2) * of_G * of_Z


def moments_covariance(a: float, b: float, powers: list[float]) -> np.ndarray:
    """Return the asymptotic covariance matrix of the two estimates.

    The powers are [2, 4] for the classic method, and [1, 2] for the modified.
    """
    C = np.empty((2, 2))  # the covariances of the two powers of |X − m|
    D = np.empty((2, 2))  # the derivatives of the two moments
    for i, r in enumerate(powers):
        mu = moment(r, a, b)
        D[i, 0] = mu * (special.digamma(a + r / 2) - special.digamma(a))
        D[i, 1] = mu * r / (2 * b)
        for j, s in enumerate(powers):
            C[i, j] = moment(r + s, a, b) - mu * moment(s, a, b)
    J = np.linalg.inv(D)
    return J @ C @ J.T


def mle_covariance(a: float, b: float) -> np.ndarray:
    """Return the same matrix for the MLE: the inverse Fisher information."""
    da, db = 1e-4 * a, 1e-4 * b  # small steps, to find the derivatives

    def integrand(x: float) -> np.ndarray:
        change_a = log_density(x, a + da, b) - log_density(x, a - da, b)
        change_b = log_density(x, a, b + db) - log_density(x, a, b - db)
        score = [change_a / (2 * da), change_b / (2 * db)]
        return np.outer(score, score) * np.exp(log_density(x, a, b))

    far_out = 50 * np.sqrt((a + 1) * b)  # Beyond it the density is nearly 0.
    one_side, _error = integrate.quad_vec(integrand, 0, far_out, epsrel=1e-6)
    information = 2 * one_side  # The density is symmetric about m.
    return np.linalg.inv(information)
