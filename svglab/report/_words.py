"""Numbers and dates as this user would write them."""

from dataclasses import dataclass

import numpy as np

from ..reader._errors import describe_label
from ._findings import Findings

SHORT_NAMES = {"value_at_risk": "VaR", "expected_shortfall": "shortfall"}


def figure(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with its trailing zeros."""
    if not np.isfinite(value):
        return "infinite"
    if 10 ** (digits - 1) <= abs(value) < 1e7:
        return f"{value:,.0f}"
    if 1e-6 < abs(value) < 1e-4:  # which "g" would write with an exponent
        return f"{value:.{digits - 1 - int(np.floor(np.log10(abs(value))))}f}"
    return f"{value + 0.0:#.{digits}g}".removesuffix(".")


@dataclass(frozen=True)
class Words:
    """How to write about one series."""

    found: Findings

    def amount(self, value: float, digits: int = 3) -> str:
        """A return or a loss, in per cent if the unit is known."""
        sample = self.found.sample
        # Values far from zero need more digits to differ.
        digits += int(np.log10(max(abs(sample.median) / sample.x.std(), 1)) + 0.5)
        if self.found.unit == "unknown" or not np.isfinite(value):
            return figure(value, digits)
        return figure(value if self.found.unit == "percent" else 100 * value, digits) + "%"

    def when(self, i: int) -> str:
        """Where value i of the sample is to be found."""
        label = self.found.label(i)
        return f"return number {label:,}" if isinstance(label, int) else describe_label(label)

    @property
    def level(self) -> str:
        return f"{100 * self.found.level:.10g}%"

    @property
    def odds(self) -> float:
        """The value at risk is passed once in this many periods."""
        return float(f"{1 / (1 - self.found.level):.4g}")

    @property
    def law(self) -> str:
        return "skewed (VG) law" if self.found.skew else "SVG law"

    @property
    def period(self) -> str:
        """The time that one return covers, as a noun."""
        horizon = self.found.horizon
        return horizon.period if horizon and horizon.count == 1 else "period"

    @property
    def span(self) -> str:
        """The same, as an adjective."""
        horizon = self.found.horizon
        if horizon is None:
            return "one-period"
        return f"{'one' if horizon.count == 1 else horizon.count}-{horizon.period}"
