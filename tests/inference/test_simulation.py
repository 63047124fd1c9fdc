import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

from svglab import SVG, AbsoluteMoments, estimate, feasibility, simulate

SETTING = {"n": 1000, "reps": 500, "methods": ["mle", "adaptive"], "known_m": True, "seed": 7}


def same(one, other):
    return all(
        np.array_equal(getattr(found, k), getattr(other.estimates[name], k))
        for name, found in one.estimates.items()
        for k in "abm"
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "pool", [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(2, get_context("spawn"))]
)
def test_a_seed_gives_identical_results_on_any_executor(pool):
    with pool() as executor:
        assert same(simulate(1, 2, **SETTING), simulate(1, 2, **SETTING, executor=executor))


def test_on_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed", reason="Dask is no dependency")
    with distributed.Client(n_workers=2, host="127.0.0.1", dashboard_address=None) as client:
        study = simulate(1, 2, **SETTING, executor=client.get_executor())
    assert same(study, simulate(1, 2, **SETTING))


def test_samples_depend_on_the_seed_and_not_on_the_methods():
    alone = simulate(1, 2, **SETTING | {"methods": "adaptive"})
    assert same(alone, simulate(1, 2, **SETTING))
    assert not same(alone, simulate(1, 2, **SETTING | {"seed": 8}))
    assert np.unique(alone.estimates["adaptive"].a).size == 500


def test_it_agrees_with_drawing_at_the_true_scale():
    direct = estimate(SVG(1, 9).rvs((2000, 400), random_state=1))
    summary = simulate(1, 9, n=400, reps=2000, methods="modified", seed=1).summary()
    for row in summary.itertuples():
        errors = getattr(direct, row.parameter) - row.truth
        assert abs(np.mean(errors) - row.bias) < 5 * row.bias_se
        assert abs(np.mean(errors**2) - row.mse) < 5 * row.mse_se


@pytest.mark.slow
def test_monte_carlo_errors_are_the_spread_between_studies():
    rows = [
        simulate(0.5, 1, n=30, reps=400, methods="modified", seed=seed).summary()
        for seed in range(150)
    ]
    columns = [(1, name) for name in ("bias", "mse", "median", "q05", "q95", "feasible")]
    for index, name in [*columns, (2, "bias"), (2, "mse")]:
        values = np.array([row.loc[index, [name, f"{name}_se"]] for row in rows], dtype=float)
        assert values[:, 0].std() == pytest.approx(np.sqrt(np.mean(values[:, 1] ** 2)), rel=0.25)


def test_infeasible_replications_are_counted():
    study = simulate(3, 1, n=10, reps=1000, methods=[AbsoluteMoments(0.5, 1)], seed=1)
    row = study.summary().iloc[0]
    assert row["infeasible"] == np.isnan(study.estimates["moments(0.5, 1)"].a).sum() > 100
    assert row["feasible"] == pytest.approx(1 - row["infeasible"] / 1000)
    never = simulate(1, 1, n=4, reps=50, methods="classic", seed=1).summary().iloc[0]
    assert never["infeasible"] == 50 and np.isnan(never["bias"])


def test_feasibility_against_a_direct_count():
    x = SVG(1, 1).rvs((50_000, 10), random_state=1)
    direct = np.mean(np.mean(x**4, axis=1) > 3 * np.mean(x**2, axis=1) ** 2)
    found = feasibility(1, 10, "classic", reps=50_000, known_m=True, seed=2)
    assert abs(found.probability - direct) < 5 * found.se < 0.012


def test_memory_does_not_grow_with_the_draws():
    def peak(reps):
        tracemalloc.start()
        simulate(1, 1, n=1000, reps=reps, methods="modified", seed=1)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(10_000) < 1.2 * peak(1000)


def test_an_interrupt_cancels_the_pieces_in_waiting():
    futures = []

    class Pool(ThreadPoolExecutor):
        def submit(self, *args):
            futures.append(super().submit(*args))
            return futures[-1]

    def interrupt(_):
        raise KeyboardInterrupt

    with Pool(1) as pool, pytest.raises(KeyboardInterrupt):
        simulate(
            1, 1, n=1000, reps=10**6, methods="mle", known_m=True, executor=pool, progress=interrupt
        )
    assert len(futures) < 300
    assert sum(future.cancelled() for future in futures) > len(futures) / 2


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"reps": 10**12}, "limit of 10,000,000"),
        ({"n": 10**9}, "limit of 10,000,000"),
        ({"n": 10**6, "reps": 10**6}, "limit of 100,000,000,000"),
        ({"n": 2}, "at least 4"),
        ({"reps": 2.5}, "whole number"),
        ({"methods": []}, "empty"),
        ({"methods": ["nope"]}, "Unknown method"),
        ({"seed": -1}, "seed"),
        ({"executor": 4}, "Executor"),
    ],
)
def test_absurd_requests_are_refused(change, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        simulate(1, 1, **SETTING | change)
