"""The cautions. Each gives a reason for doubt, and something that the user can do about it."""

from dataclasses import replace

import numpy as np

from .._errors import InfeasibleError, TiesWarning
from .._messages import THE_MLE, Message, Place, counted, option
from ..estimators.likelihood._estimator import MLE
from ..inference import _cautions
from ..inference._fitting import fit_sample
from ..inference._result import details_of
from ._evidence import find_disagreement
from ._findings import Findings
from ._losses import returns_beyond
from ._series import large_breaks, recent_sizes
from ._verdict import p_value
from ._words import Words, figure

_DROP_STALE, _SKEW = option("drop_stale", True), option("skew", True)
_AS_PRICES = replace(option("kind", "prices", verb="pass"), python="analyse log_returns(prices)")
_RESOLUTION = replace(option("resolution", verb="pass"), command="pass --resolution STEP")


def faults(found: Findings, place: Place) -> list[str]:
    """Signs that the data itself is wrong. They come before the answer, which they spoil."""
    texts = _about_prices(found)
    texts = texts or _about_stale(found) + _about_coarse(found) + _about_jumps(found)
    return [Message(text).spelled(place) for text in texts]


def doubts(found: Findings, place: Place) -> list[str]:
    """The other cautions. They wait while the data is spoilt, since that may be their cause."""
    if found.spoilt:
        return []
    texts = _about_dropping(found) + _about_wild_value(found) + _about_breaks(found)
    if found.fits:
        texts += _about_ties(found) + _about_skew(found) + _about_methods(found)
    else:
        texts += _about_other_fits(found)
    texts += _about_centre(found) + _about_clustering(found) + _about_length(found)
    return [Message(text).spelled(place) for text in texts]


def _about_prices(found: Findings) -> list[str]:
    if not found.prices:
        return []
    return [
        Message("These values look like prices, and not returns. If they are, ", _AS_PRICES, ".")
    ]


def _about_stale(found: Findings) -> list[str]:
    if not found.left_stale:
        return []
    zeros, start = found.zeros, f"{found.zeros.count:,} of the {found.sample.n:,} returns are zero"
    if zeros.on_weekends:
        which = "all" if zeros.on_weekends == zeros.count else f"{zeros.on_weekends:,}"
        sign = f"and {which} of them fall on weekends, where the last price was repeated"
    else:
        sign = "far more than rounding explains. They look like stale prices, repeated when "
        sign += "nothing was traded"
    harm = "They make the tails look heavier than they are"
    return [Message(f"{start}, {sign}. {harm}: drop them with ", _DROP_STALE, ".")]


def _about_coarse(found: Findings) -> list[str]:
    if not found.coarse:
        return []
    return [
        f"{found.sample.count_equal(0):,} of the {found.sample.n:,} returns are zero: the prices "
        "are rounded too coarsely to show the shape. Use prices with more decimals, or further "
        "apart in time."
    ]


def _about_jumps(found: Findings) -> list[str]:
    jumps, words = found.jumps, Words(found)
    if not jumps.places.size:
        return []

    def listed(places: np.ndarray) -> str:
        more = f" and {places.size - 6:,} more" if places.size > 6 else ""
        return ", ".join(map(words.when, places[:6])) + more

    count = jumps.places.size
    hold, drive = ("holds", "drives") if count == 1 else ("hold", "drive")
    share = "nearly all" if jumps.share > 0.99 else f"{jumps.share:.0%}"
    start = f"{counted(count, 'jump')} {hold} {share} of the variance"
    if jumps.share > 0.25:
        start += f", and {drive} the fit"
    if jumps.mistyped:
        return [
            f"{start}. The price leaps and comes straight back, as a mistyped one does, at "
            f"{listed(jumps.undone)}. Correct those prices, or delete their rows."
        ]
    return [
        f"{start}: {listed(jumps.places)}. Correct any mistyped price, and for a split use "
        "adjusted prices. A jump that is real should stay."
    ]


def _about_dropping(found: Findings) -> list[str]:
    if found.zeros.stale.any() or not _cautions.ties_matter(found.dropped, found.sample.n):
        return []
    text = (
        f"Rounding could explain the {found.dropped:,} zeros that were dropped. If so they are "
        "real, and a is now too high. Unless nothing was traded then, do without "
    )
    return [Message(text, _DROP_STALE, ".")]


def _about_wild_value(found: Findings) -> list[str]:
    sample, words = found.sample, Words(found)
    # A report mentions a milder value than a fit warns of.
    if found.jumps.places.size or not _cautions.about_outlier(sample, 0.1):
        return []
    i, share = _cautions.furthest(sample)
    return [
        f"One return, {words.amount(sample.x[i])} ({words.when(i)}), holds {share:.0%} of the "
        "variance. Correct it if it is a mistake. If it is real, keep it, and plan for a move of "
        "that size whatever the law says."
    ]


def _about_breaks(found: Findings) -> list[str]:
    if not (count := large_breaks(found.sample, found.horizon)):
        return []
    return [
        f"{count:,} returns span a break in trading, such as a night. They are far larger than the "
        "rest, and make the tails heavier. For the risk while the market is open, fit a list of "
        "the returns without them."
    ]


def _about_ties(found: Findings) -> list[str]:
    """The recommended fit's warning about ties, with what it means for a file of prices."""
    best, sample = found.best, found.sample
    if sample.grid_step and sample.resolution is None and best.method == "mle":
        return []  # it has read the step from the grid, and allows for it
    warnings = [w for w in details_of(best).warnings if isinstance(w, TiesWarning)]
    if "mle" in found.failures:
        warnings = [warning for warning in warnings if THE_MLE not in warning.options]
    if not warnings:
        return []
    zeros = int(sample.count_equal(0))
    if best.method == "mle" and sample.resolution is None and zeros >= best.ties > 1:
        text = (
            f"{zeros:,} returns are zero. The fit takes them as rounded to a step of "
            f"{2 * details_of(best).found.radius:.2g}. If the smallest price change, divided by "
            "the price, is far from that, "
        )
        drop = option("drop_stale", True, verb="pass")
        stale = [] if found.drop_stale else [". If nothing was traded at those times, ", drop]
        return [Message(text, _RESOLUTION, *stale, ".")]
    parts = warnings[0].args[0].parts  # The report writes the estimate without its hat.
    return [Message(*(part.replace("â", "a") if isinstance(part, str) else part for part in parts))]


def _about_skew(found: Findings) -> list[str]:
    if found.skew:
        return []
    test, way_out = found.skew_test, Message("Fit the skewed law with ", _SKEW, ".")
    if test is None:  # the skew may be too strong for the test's own estimate to exist
        side = _cautions.plain_skew(found.sample)
        return [Message(f"The returns are plainly skewed to the {side}. ", way_out)] if side else []
    if not test.rejects:
        return []
    understated = "falls" if test.side == "left" else "rises"
    finding = f"The returns are skewed to the {test.side} ({p_value(test.pvalue)})"
    harm = f"so a symmetric law tends to understate large {understated}"
    return [Message(f"{finding}, {harm}. ", way_out)]


def _about_centre(found: Findings) -> list[str]:
    if found.skew or not _cautions.about_centre(found.sample):
        return []
    finding = f"The returns are not centred on m = {found.sample.m:g}. "
    return [Message(finding, "To have the centre estimated, do without ", option("m"), ".")]


def _about_methods(found: Findings) -> list[str]:
    if "mle" not in found.estimators:
        edge = "The rival laws are fitted by maximum likelihood, which gives them an edge. "
        return [Message(edge, "For a fair contest, use ", THE_MLE, ".")]
    if "mle" in found.failures or not (pair := find_disagreement(found.intervals)):
        return []
    cause = "They weigh the centre and the tails differently, and no one shape suits both."
    if found.sample.grid_step or found.best.ties > 0.1 * found.sample.n:
        cause = "The values are rounded, which mle allows for best."
    return [
        f"The {pair[0]} and {pair[1]} estimates of a disagree by more than chance allows. {cause} "
        "Quote mle, and name the method."
    ]


def _about_other_fits(found: Findings) -> list[str]:
    """With no estimate, point to the symmetric fit by maximum likelihood, if that exists."""
    try:
        fit_sample(found.sample, MLE)
    except InfeasibleError:
        return []
    steps = ["do without ", _SKEW] if found.skew else []
    if "mle" not in found.estimators:
        steps += [" and use " if steps else "use ", THE_MLE]
    return [Message("The symmetric law has a maximum likelihood estimate: ", *steps, ".")]


def _about_clustering(found: Findings) -> list[str]:
    if not found.clustered:
        return []
    intervals = "The intervals allow for that, but the losses"
    if not found.fits:
        intervals = "So the intervals are too narrow, and the losses"
    elif found.vague and not found.skew:
        intervals = "So the interval for a is too narrow, and the losses"
    size, period = recent_sizes(found.sample.x)[-1], Words(found).period
    use = f"multiply them by about {figure(size, 2)}, the relative size of recent moves"
    if 0.9 < size < 1.1:
        use = "use them as they are, since recent moves are of the usual size"
    return [
        f"Large moves follow large moves. {intervals} are long-run averages. For the {period} "
        f"after the data ends, {use}."
    ]


def _about_length(found: Findings) -> list[str]:
    n, fewest = found.sample.n, 4
    if found.beyond >= fewest:
        return []
    lower = [level for level in (0.99, 0.95, 0.9) if returns_beyond(n, level) >= fewest]
    or_lower = [", or ", option("level", lower[0], verb="pass")] if lower else []
    text = (
        f"{n:,} returns say little about a {Words(found).level} loss, so it rests on the form of "
        f"the law. Use a longer series, of {5 * Words(found).odds:,.0f} or so"
    )
    return [Message(text, *or_lower, ".")]
