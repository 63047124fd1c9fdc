"""Compare an answer with its key."""

from dataclasses import replace

import numpy as np

from .._messages import counted
from ._definition import Key
from ._reading import BLANK, RIGHT, WRONG, Unmarkable, describe, results
from ._rules import rules

__all__ = ["BLANK", "RIGHT", "WRONG", "mark"]


def mark(key: Key, answer: object) -> str:
    """Return what to tell the student, which starts with `RIGHT`, `WRONG` or `BLANK`."""
    verdict = _verdict(key, answer)
    if key.probes and verdict.startswith(WRONG):
        return _verdict(replace(key, inputs=[*key.inputs, *key.probes]), answer)
    return verdict


def _verdict(key: Key, answer: object) -> str:
    try:
        calls = results(key, answer, key.forbidden)
    except Unmarkable as reason:
        return str(reason)
    table = rules(key)
    right = next(rule for rule in table if rule.verdict == RIGHT)
    count = right.low.shape[1]
    for numbers in calls:
        if numbers.size != count:
            needs = counted(count, "number")
            return f"{WRONG} The check needs {needs}, but got {numbers.size}. {key.hint}"

    given = np.array(calls)
    for rule in table:
        if rule.holds(given).all():
            return rule.verdict

    # No rule knows this answer. A function's author can still be told where to look.
    lost = (np.isfinite(right.low) & ~np.isfinite(given)).any(axis=1)
    failed = ~right.holds(given).all(axis=1)
    if lost.any():
        where = f" for {describe(answer, key.inputs[int(lost.argmax())])}" if key.inputs else ""
        return f"{WRONG} Your answer holds NaN or infinity{where}. {key.hint}"
    if not failed.all():
        case = describe(answer, key.inputs[int(failed.argmax())])
        return f"{WRONG} Your function is right for some inputs, but not for {case}. {key.hint}"
    return f"{WRONG} {key.hint}"
