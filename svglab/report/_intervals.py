"""The report's 95% intervals. Each spans two: the model's, and one read from the sample.

The model's is too narrow if the law is wrong or the returns are dependent. The sample's is too
narrow if the sample is short. Its `cov_type` is "hac" where large moves cluster, else "sandwich".
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._arrays import Array
from ..inference._covariance import critical_value, sample_covariance
from ..inference._fitting import with_sample_covariance
from ..inference._result import Fit

Interval = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Intervals:
    """The intervals for one fit."""

    fit: Fit
    cov_type: str

    @cached_property
    def versions(self) -> list[Fit]:
        """The fit with the model's errors, and with the sample's if it can show them."""
        from_sample = with_sample_covariance(self.fit, self.cov_type)
        return [self.fit, from_sample] if np.isfinite(from_sample.se["a"]) else [self.fit]

    @property
    def vague(self) -> bool:
        """Whether the sample is too short, or too nearly normal, for the usual interval for a."""
        return self.fit.n < 50 or not 1.96 * self.fit.se["a"] < self.fit.a

    def parameters(self, level: float = 0.95) -> dict[str, Interval]:
        return _spanning([version.conf_int(level) for version in self.versions])

    def losses(self, level: float) -> dict[str, Interval]:
        return _spanning([version.risk_conf_int(level) for version in self.versions])


def _spanning(versions: list[dict[str, Interval]]) -> dict[str, Interval]:
    return {
        name: (min(one[name][0] for one in versions), max(one[name][1] for one in versions))
        for name in versions[0]
    }


def error_of_mean(terms: Array, cov_type: str) -> float:
    """The standard error of a mean, and no less than for independent terms."""
    variances = [sample_covariance(terms[:, None], kind)[0, 0] for kind in ("sandwich", cov_type)]
    return float(np.sqrt(max(variances)))


def margin_of_mean(terms: Array, cov_type: str) -> float:
    """Half the width of a 95% interval for a mean."""
    return critical_value(cov_type, terms.size, 0.95) * error_of_mean(terms, cov_type)
