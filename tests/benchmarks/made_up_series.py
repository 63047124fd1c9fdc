"""Seeded series of which the truth is known. Each function returns one that takes a Generator."""

import numpy as np
import pandas as pd
from scipy import signal, special

from svglab import SVG, log_returns
from svglab.reader._reader import Reading


def reading(x, kind, unit="unknown"):
    """What `read_returns` would give for these numbers."""
    return Reading(pd.Series(x), "made up", kind, None, None, len(x), 0, (), unit)


def from_prices(prices):
    return reading(log_returns(prices), "prices", "log")


def independent(distribution, n):
    return lambda rng: distribution.rvs(n, random_state=rng)


def svg(a, n):
    """Independent SVG values with a standard deviation of 0.01."""
    return independent(SVG(a, 1e-4 / a), n)


def autoregression(phi, n):
    """Standard normal values, each with correlation phi with the one before."""

    def draw(rng):
        shocks = rng.standard_normal(n)
        shocks[1:] *= np.sqrt(1 - phi**2)
        return signal.lfilter([1], [1, -phi], shocks)

    return draw


def storms(n, phi=0.98):
    """Values from SVG(1, 1), whose G is the gamma quantile of a slow autoregression."""

    def draw(rng):
        g = -special.log_ndtr(autoregression(phi, n)(rng))
        return np.sqrt(g) * rng.standard_normal(n)

    return draw


def normal_storms(n):
    """Normal values whose sizes cluster: an autoregression with random signs."""
    return lambda rng: autoregression(0.95, n)(rng) * rng.choice([-1, 1], n)


def ticked_prices(a, n, first, last, sd=0.017, tick=0.05):
    """Prices rounded to a tick. Their drift would take them from the first price to the last."""

    def draw(rng):
        while True:
            x = SVG(a, sd**2 / a, np.log(last / first) / n).rvs(n, random_state=rng)
            prices = first * np.exp(np.r_[0, x.cumsum()])
            if prices.min() > 4 * tick:  # a share that falls further is no longer quoted
                return np.round(prices / tick) * tick

    return draw


def ticked(*arguments, **options):
    """The returns of `ticked_prices`."""
    return lambda rng: from_prices(ticked_prices(*arguments, **options)(rng))
