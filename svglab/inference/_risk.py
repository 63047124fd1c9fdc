"""Intervals for value at risk and expected shortfall, by the delta method."""

import numpy as np

from .._arrays import Array
from ..distribution import SVG, VG

_STEP = 1e-4


def risk_intervals(
    law: SVG | VG, cov: Array, critical: float, level: float, tail: str
) -> dict[str, tuple[float, float]]:
    """Carry `cov`, of (ln a, ln b, c, m), through, and reach `critical` errors each way."""
    if not isinstance(tail, str) or tail not in ("lower", "upper"):
        raise ValueError(
            f"Unknown tail {tail!r}. Use 'lower' if a fall is a loss, or 'upper' if a rise is."
        )
    sign = 1 if tail == "lower" else -1  # the upper tail of X is the lower tail of −X

    # The figures at m = 0: at the estimate, then a step up and a step down in each parameter.
    steps = _STEP * np.array([1, 1, np.sqrt(law.b)])
    moves = np.vstack([np.zeros(3), np.diag(steps), -np.diag(steps)])
    a, b = law.a * np.exp(moves[:, 0]), law.b * np.exp(moves[:, 1])
    laws = VG(a, b, sign * (law.c + moves[:, 2])) if isinstance(law, VG) else SVG(a, b)
    figures = np.column_stack([laws.value_at_risk(level), laws.expected_shortfall(level)])
    slopes = (figures[1:4] - figures[4:]) / (2 * steps[:, None])
    slopes = np.vstack([slopes, [-sign, -sign]])  # m shifts both figures one for one

    se = np.full(2, np.inf)
    if np.isfinite(cov).all():
        se = np.sqrt(np.maximum(np.diag(slopes.T @ cov @ slopes), 0))
    loss = figures[0] - sign * law.m

    # Like a scale, a loss's distance from the mean has a log interval. Close to the mean a
    # logarithm would bend too much, so the distance counts as at least one standard deviation.
    distance = np.maximum(loss + sign * law.mean(), law.std())
    reach = critical * se / distance
    with np.errstate(over="ignore"):
        low, high = loss + distance * np.expm1([-reach, reach])
    names = ("value_at_risk", "expected_shortfall")
    return {name: (float(low[i]), float(high[i])) for i, name in enumerate(names)}
