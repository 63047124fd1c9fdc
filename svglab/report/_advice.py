"""The cautions. Each states a finding, guesses at no cause, and says what the user can do."""

from dataclasses import replace

import numpy as np

from .._messages import THE_MLE, Message, counted, option
from ..estimators import estimate
from ..inference._cautions import ties_matter
from ..inference._infeasible import moves_slowly
from ..inference._result import details_of
from ..inference._sample import Sample, once_per_sample
from ._evidence import find_skew
from ._findings import Findings
from ._series import find_jumps, has_one_tail, recent_sizes, weekend_zeros
from ._tails import count_beyond
from ._words import Words, figure, percent

_AS_PRICES = replace(option("kind", "prices", verb="pass"), python="analyse log_returns(prices)")
_AS_CHANGES = replace(option("kind", "changes", verb="pass"), python='read with kind="changes"')
_DROP_STALE = option("drop_stale", True)


def about_level(found: Findings) -> str:
    x, differenced = found.sample.x, found.unit == "log" or found.kind == "changes"
    if differenced or not found.in_time or not moves_slowly(x):
        return ""
    finding = "Each value stays close to the one before, so the values are far from independent. "
    advice = Message("To fit the changes from one value to the next, ", _AS_CHANGES, ".")
    if found.kind == "returns" and x.min() > 0:
        advice = Message(advice, " If they are prices, ", _AS_PRICES, ".")
    return Message(finding, advice)


def about_suiting(found: Findings) -> str:
    if not found.unsuited:
        return ""
    sample, level = found.sample, found.options.level
    low, middle, high = map(Words(found).amount, np.quantile(sample.x, [1 - level, 0.5, level]))
    finding = f"{sample.ties:,} of the {sample.n:,} {found.kind} are equal"
    if has_one_tail(sample):
        finding = "The data has only one tail, and the distributions fitted here have two"
    return (
        f"{finding}, so this family does not suit the data. Its median is {middle}, and "
        f"{percent(2 * level - 1)} of it lies between {low} and {high}."
    )


def about_zeros(found: Findings) -> str:
    if found.stale.any() and not (found.options.drop_stale or has_one_tail(found.sample)):
        zeros, on_weekends = found.sample.count_equal(0), weekend_zeros(found.sample).sum()
        finding = f"{zeros:,} of the {found.sample.n:,} {found.kind} are exactly zero"
        finding += f", and {on_weekends:,} of them fall on weekends. " if on_weekends else ". "
        harm = "So many zeros lower the estimate of a. If they are real, keep them. "
        advice = "If the file repeats its last value when there is no new one, drop them with "
        return Message(finding, harm, advice, _DROP_STALE, ".")
    if not found.stale.any() and ties_matter(found.dropped, found.sample.n):
        finding = f"The {found.dropped:,} zeros that were dropped may be real. If so, a is too high"
        return Message(f"{finding}. To keep them, remove ", _DROP_STALE, ".")
    return ""


def about_jumps(found: Findings) -> str:
    words, sample = Words(found), found.sample
    if not (places := find_jumps(sample, found.unit)).size:
        return ""
    size = np.abs(sample.x - sample.median) / np.ptp(sample.x)
    share = np.sum(size[places] ** 2) / np.sum(size**2)
    listed = ", ".join(f"{words.amount(sample.x[i])} ({words.when(i)})" for i in places[:6])
    more = f" and {places.size - 6:,} more" if places.size > 6 else ""
    mistake = "a typing error or a share split" if found.unit == "log" else "a typing error"
    return (
        f"{min(share, 0.99):.0%} of the variance comes from {counted(places.size, words.noun)}: "
        f"{listed}{more}. Check the source for {mistake}, and keep what is real."
    )


def about_tick(found: Findings) -> str:
    if (steps := found.coarse_steps) is None:
        return ""
    step = Words(found).amount(steps.max(), 2)
    return (
        f"The prices are rounded to a step that is a return of up to {step}, and "
        f"{found.sample.count_equal(0):,} returns are zero. Such coarse rounding biases the "
        "estimates and the AIC. Only the first interval for a above allows for it."
    )


def about_centre(found: Findings) -> str:
    """The quoted fit's own warnings about ties and about a known m, less those dealt with above."""
    if not found.fits or about_zeros(found) or about_tick(found):
        return ""
    reasons = ["spike", "off centre"] + (["grid"] if "mle" not in found.failures else [])
    at_zero = found.kind != "values" and found.sample.count_equal(0) >= found.best.ties
    if found.options.resolution or not (found.sample.grid_step or at_zero):
        reasons.append("ties")  # otherwise rounding has been found to explain them
    return next((w.args[0] for w in details_of(found.best).warnings if w.reason in reasons), "")


@once_per_sample
def _has_skewed_mle(sample: Sample) -> bool:
    return bool(np.isfinite(estimate(sample.x, "mle", m=sample.m, skew=True).a))


def about_skew(found: Findings) -> str:
    side, pvalue = find_skew(found)
    if pvalue < 0.05 and not found.options.skew:
        advice = [": try ", option("skew", True)] if _has_skewed_mle(found.sample) else []
        return Message(f"A symmetric fit cannot show the skew to the {side}", *advice, ".")
    if pvalue < 0.05 and found.fits and (found.best.c > 0) != (side == "left"):
        return (
            f"The centre and the tails lean differently, and the fit makes the {side} tail the "
            "shorter one. For that tail, use the observed figures."
        )
    return ""


def about_methods(found: Findings) -> str:
    if "mle" not in found.estimators:
        return Message("Maximum likelihood is usually more accurate: try ", THE_MLE, ".")
    if not found.fits or found.coarse_steps is not None:
        return ""
    spans = {name: one.of("a", 0.99) for name, one in found.intervals.items()}
    low, high = min(spans, key=lambda k: spans[k][1]), max(spans, key=lambda k: spans[k][0])
    if spans[low][1] >= spans[high][0]:  # their 99% intervals meet
        return ""
    finding = f"The {low} and {high} estimates of a disagree by more than chance allows."
    return f"{finding} When you quote a, name the method."


def about_clustering(found: Findings) -> str:
    if not found.clustered:
        return ""
    rest = "The intervals allow for that, but the figures are long-run averages."
    if found.kind == "values":
        return f"Values far from the centre come in runs. {rest}"
    words, size = Words(found), recent_sizes(found.sample.x)[-1]
    figures = " and ".join(
        f"the {words.name_of(tail)} is about {words.figure_of(tail, tail.scaled_by(size))}"
        for tail in found.tails
    )
    return (
        f"Large moves follow large moves. {rest} Recent moves are {figure(size, 2)} times their "
        f"usual size, so for the {words.period} after the data ends, {figures}."
    )


def about_length(found: Findings) -> str:
    n, fewest, odds = found.sample.n, 4, Words(found).odds
    if count_beyond(n, found.options.level) >= fewest:
        return ""
    lower = [level for level in (0.99, 0.95, 0.9) if count_beyond(n, level) >= fewest]
    or_lower = [", or ", option("level", lower[0], verb="pass")] if lower else []
    text = (
        f"{n:,} {found.kind} say little about what happens once in {odds:,.0f}, so the figures "
        f"rest on the form of the distribution. Use about {5 * odds:,.0f} {found.kind} or more"
    )
    return Message(text, *or_lower, ".")


#: These come before the answer, which they may spoil.
FAULTS = (about_level, about_suiting, about_zeros, about_jumps)
DOUBTS = (about_tick, about_centre, about_skew, about_methods, about_clustering, about_length)
