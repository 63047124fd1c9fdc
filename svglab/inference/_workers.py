"""Seed the pieces of a long job, run them here or on an executor, and keep the results in order."""

import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future
from contextlib import closing
from typing import Any, TypeVar

import numpy as np
from tqdm import tqdm

T = TypeVar("T")
Seed = int | np.random.Generator | np.random.SeedSequence | None
Progress = bool | Callable[[int], object] | None

PIECE = 2**17  # observations drawn at a time. A seed's samples depend on it: never change it.
MOST_RESAMPLES = 10**5


def entropy_of(seed: Seed) -> Any:
    """Turn any kind of seed into numbers from which every piece derives its own stream."""
    try:
        return np.random.default_rng(seed).integers(2**32, size=4).tolist()
    except (TypeError, ValueError):
        raise ValueError(
            f"seed must be a whole number from 0 up, or a NumPy Generator, not {seed!r}."
        ) from None


def run(
    work: Callable[..., T],
    pieces: Iterable[tuple[Any, ...]],
    executor: Executor | None,
    in_flight: int = 256,
) -> Generator[T, None, None]:
    """Yield work(*piece) for each piece. Closing the iterator cancels what has not started.

    At most `in_flight` pieces are handed out at a time: enough for a cluster, and bounded.
    """
    if executor is None:
        yield from (work(*piece) for piece in pieces)
        return
    if not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}.")
    waiting: deque[Future[T]] = deque()
    try:
        for piece in pieces:
            waiting.append(executor.submit(work, *piece))
            if len(waiting) >= in_flight:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()


def resample(
    work: Callable[..., Any],
    pieces: Iterable[tuple[Any, ...]],
    reps: int,
    executor: Executor | None,
    progress: Progress,
) -> list[Any]:
    """Run pieces that each return an array with a column for each resample, and show progress."""
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False or a function, not {progress!r}.")
    watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
    # With no `disable` argument, tqdm obeys the environment variable TQDM_DISABLE.
    options: dict[str, Any] = {"disable": progress is not True}
    if progress is None and watched:
        options = {"delay": 2}
    results = []
    with (
        tqdm(total=reps, desc="Resampling", unit=" samples", leave=False, **options) as bar,
        closing(run(work, pieces, executor, in_flight=64)) as finished,  # a piece holds its data
    ):
        for result in finished:
            results.append(result)
            (progress if callable(progress) else bar.update)(result.shape[-1])
    return results
