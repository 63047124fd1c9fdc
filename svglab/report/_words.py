"""Numbers and dates as this user would write them."""

from dataclasses import dataclass

import numpy as np

from ..reader._errors import describe_label
from ._findings import Findings
from ._tails import Tail


def figure(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with its trailing zeros."""
    if not np.isfinite(value):
        return "infinite"
    if 10 ** (digits - 1) <= abs(value) < 1e7:
        return f"{value:,.0f}"
    if 1e-6 < abs(value) < 1e-4:  # which "g" would write with an exponent
        return f"{value:.{digits - 1 - int(np.floor(np.log10(abs(value))))}f}"
    return f"{value + 0.0:#.{digits}g}".removesuffix(".")


def percent(share: float) -> str:
    return f"{round(100 * share, 10):.10g}%"


@dataclass(frozen=True)
class Words:
    """How to write about one series."""

    found: Findings

    def amount(self, value: float, digits: int = 3) -> str:
        """A number in the data's unit, or in per cent if the data is known to be shares."""
        sample = self.found.sample
        # Values far from zero need more digits to differ.
        digits += int(np.log10(max(abs(sample.median) / sample.x.std(), 1)) + 0.5)
        if self.found.unit == "unknown" or not np.isfinite(value):
            return figure(value, digits)
        return figure(value if self.found.unit == "percent" else 100 * value, digits) + "%"

    def figure_of(self, tail: Tail, loss: float) -> str:
        """A tail's figure: a loss for returns, and otherwise a quantile."""
        return self.amount(loss if self.found.kind == "returns" else tail.sign * loss)

    def name_of(self, tail: Tail, i: int = 0) -> str:
        """What to call a tail's figure number i."""
        if self.found.kind == "returns":
            return ("VaR", "shortfall")[i]
        return f"{percent(1 - tail.level if tail.side == 'lower' else tail.level)} quantile"

    def when(self, i: int) -> str:
        """Where value i of the sample is to be found."""
        label = self.found.label(i)
        return f"{self.noun} number {label:,}" if isinstance(label, int) else describe_label(label)

    @property
    def noun(self) -> str:
        """What one observation is: a return, a change or a value."""
        return self.found.kind.removesuffix("s")

    @property
    def odds(self) -> float:
        """A tail's figure is passed once in this many observations."""
        return float(f"{1 / (1 - self.found.options.level):.4g}")

    @property
    def period(self) -> str:
        """The time that one observation covers, as a noun."""
        horizon = self.found.horizon
        return horizon.period if horizon and horizon.count == 1 else "period"

    @property
    def span(self) -> str:
        """The same, as an adjective."""
        horizon = self.found.horizon
        if horizon is None:
            return "one-period"
        return f"{'one' if horizon.count == 1 else horizon.count}-{horizon.period}"
