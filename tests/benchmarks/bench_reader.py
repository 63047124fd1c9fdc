"""Time the reader, or count how often it asks what a column holds.

python tests/benchmarks/bench_reader.py [ROWS]
python tests/benchmarks/bench_reader.py kinds
"""

import io
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

from svglab.data import ReadError, read_returns


def wobble(rng, n, correlation):
    """Standard normal values, each with this correlation with the one before."""
    noise = np.sqrt(1 - correlation**2) * rng.normal(size=n + 500)
    return lfilter([1], [1, -correlation], noise)[500:]


def season(rng, n, period=365.25):
    return np.sin(2 * np.pi * (np.arange(n) / period + rng.random()))


def walk(rng, n, sd, drift=0.0, storms=0.4):
    """Prices whose returns have heavy tails, and a spread that changes slowly."""
    shocks = rng.standard_t(5, n) * np.sqrt(3 / 5) * np.exp(storms * wobble(rng, n, 0.97))
    return 100 * np.exp(np.cumsum(drift + sd * shocks))


def spoilt(rng, n):
    prices, day = walk(rng, n, 0.02), rng.integers(1, n)
    prices[day : rng.choice([day + 1, n])] *= rng.choice([0.1, 0.5, 10])
    return prices


def penny(rng, n):
    bounce = rng.choice([-0.005, 0.005], n)
    return np.maximum(walk(rng, n, 0.05) / 500 + bounce, 0.01).round(2)


def celsius(rng, n):
    return 20 + 6 * season(rng, n) + 3 * wobble(rng, n, 0.7)


PRICES = {
    "share, 2% a day": lambda rng, n: walk(rng, n, 0.02),
    "coin, 6% a day": lambda rng, n: walk(rng, n, 0.06, storms=0.6),
    "monthly, 10% a month": lambda rng, n: walk(rng, n, 0.1, drift=0.005),
    "yearly, 20% a year": lambda rng, n: walk(rng, n, 0.2, drift=0.06, storms=0),
    "a split or a mistyped price": spoilt,
    "penny share, from 20 ticks": penny,
    "pegged currency": lambda rng, n: 7.46 * np.exp(0.002 * wobble(rng, n, 0.9)),
    "commodity that returns to a mean": lambda rng, n: 50 * np.exp(0.3 * wobble(rng, n, 0.95)),
}
MEASUREMENTS = {
    "daily °C": lambda rng, n: celsius(rng, n).round(1),
    "daily °F": lambda rng, n: (32 + 1.8 * celsius(rng, n)).round(1),
    "daily kelvin": lambda rng, n: (273.15 + celsius(rng, n)).round(1),
    "monthly °C": lambda rng, n: (14 + 8 * season(rng, n, 12) + wobble(rng, n, 0.2)).round(1),
    "wind speed": lambda rng, n: np.exp(1.2 + 0.4 * wobble(rng, n, 0.5)).round(1),
    "heights": lambda rng, n: rng.normal(170, 8, n).round(1),
    "river flow": lambda rng, n: np.exp(3 + 0.6 * season(rng, n) + 0.6 * wobble(rng, n, 0.9)),
    "yield": lambda rng, n: (5 + np.cumsum(rng.normal(0, 0.03, n))).round(2),
}


def taken_for_prices(values):
    text = "\n".join(["X", *(f"{value:.6g}" for value in values)])
    try:
        return read_returns(io.BytesIO(text.encode())).kind == "prices"
    except ReadError:
        return False


def kinds(count=200, sizes=(40, 120, 365, 2000)):
    print(f"Per cent of {count} series, with its Monte Carlo error, for {sizes} rows")
    for title, makers in {"Asked about": PRICES, "Taken for prices": MEASUREMENTS}.items():
        print(title)
        for name, make in makers.items():
            cells = []
            for n in sizes:
                rng = np.random.default_rng([n, *name.encode()])
                share = np.mean([taken_for_prices(make(rng, n)) for _ in range(count)])
                share = 1 - share if makers is PRICES else share
                error = np.sqrt(share * (1 - share) / count)
                cells.append(f"{100 * share:5.1f} ± {100 * error:.1f}")
            print(f"  {name:<34}", *cells, sep="  ", flush=True)


def cpu_seconds(rows):
    rng = np.random.default_rng(0)
    stamps = np.datetime64("2000-01-01T00:00:00") + 60 * np.arange(rows)
    prices = 100 * np.exp(np.cumsum(rng.normal(0, 1e-4, rows)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "prices.csv"
        with path.open("w") as file:
            file.write("Date,Close\n")
            for i in range(0, rows, 100_000):
                part = slice(i, i + 100_000)
                pairs = zip(stamps[part].astype(str).tolist(), prices[part].tolist(), strict=True)
                file.writelines(f"{stamp},{price:.4f}\n" for stamp, price in pairs)
        start = time.process_time()
        assert read_returns(path).rows_used == rows
        return time.process_time() - start


def speed(rows=10_000_000):
    small, large = cpu_seconds(rows // 10), cpu_seconds(rows)
    print(f"{rows // 10:,} rows: {small:.1f} s of CPU time")
    print(f"{rows:,} rows: {large:.1f} s of CPU time")
    print(f"ratio: {large / small:.1f} (10 is linear)")


if __name__ == "__main__":
    if sys.argv[1:] == ["kinds"]:
        kinds()
    else:
        speed(*map(int, sys.argv[1:]))
