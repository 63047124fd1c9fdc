import json
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from svglab import SVG, fit
from svglab.cli import main

RETURNS = SVG(1, 1e-4).rvs(600, random_state=1)


@pytest.fixture(autouse=True)
def prices(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    days = pd.bdate_range("2020-01-01", periods=601, name="Date")
    pd.Series(100 * np.exp(np.r_[0, RETURNS].cumsum()), days, name="Close").to_csv("prices.csv")


@pytest.mark.slow
def test_fit_says_what_it_read_and_found(capsys):
    assert main(["fit", "prices.csv", "--plot", "plots/fit.png"]) == 0
    out = capsys.readouterr().out
    for part in (
        "'Close', read as prices",
        "2020-01-01",
        "601 used",
        "600 observations",
        "mle",
        "Student t",
    ):
        assert part in out
    assert Path("plots/fit.png").read_bytes().startswith(b"\x89PNG")


def test_json_holds_the_librarys_numbers(capsys):
    command = "fit prices.csv --json --method modified --method 0.5,1 --m 0"
    assert main(command.split()) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["n"], found["column"]) == (600, "Close")
    assert list(found["fits"]) == ["modified", "moments(0.5, 1)"]
    assert found["fits"]["modified"]["a"] == pytest.approx(fit(RETURNS, m=0).a)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("fit nothing.csv", "nothing.csv"),
        ("fit prices.csv --column Open", "Close"),
        ("fit prices.csv --method best", "Unknown method"),
        ("fit prices.csv --method 2,1", "powers"),
        ("fit prices.csv --resolution -1", "positive"),
        ("fit prices.csv --plot prices.csv", ".png"),
        ("fit flat.txt --as returns", "No method has an estimate"),
        ("reproduce --out tables --reps 99999999999", "limit of 1,000,000"),
        ("reproduce --out tables --seed -1", "seed"),
        ("reproduce --out prices.csv", "is a file"),
        ("notebooks prices.csv", "is a file"),
    ],
)
def test_errors_are_short(capsys, command, cause):
    np.savetxt("flat.txt", np.linspace(-1, 1, 50))
    assert main(command.split()) == 1
    error = capsys.readouterr().err
    assert cause in error and len(error.strip().splitlines()) <= 2
    assert not Path("tables").exists()


@pytest.mark.slow
def test_a_plot_is_not_overwritten_unasked(capsys):
    Path("mine.png").write_text("mine")
    assert main(["fit", "prices.csv", "--plot", "mine.png"]) == 1
    assert Path("mine.png").read_text() == "mine" and "--overwrite" in capsys.readouterr().err
    assert main(["fit", "prices.csv", "--plot", "mine.png", "--overwrite"]) == 0


@pytest.mark.slow
def test_reproduce_writes_the_same_tables_with_any_number_of_workers(capsys):
    for workers in "13":
        assert main(["reproduce", "--out", workers, "--reps", "300", "--workers", workers]) == 0
    assert "equivariance" in capsys.readouterr().out
    for name in ("estimation_tables.csv", "feasibility_table.csv"):
        assert Path("1", name).read_bytes() == Path("3", name).read_bytes()
    table = pd.read_csv("1/estimation_tables.csv")
    assert list(table)[:8] == ["table", "method", "known_m", "a", "b", "parameter", "bias", "mse"]
    assert len(table) == 220 and len(pd.read_csv("1/feasibility_table.csv")) == 15
    assert main(["reproduce", "--out", "1"]) == 1


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_an_interrupt_leaves_no_table(monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE")
    code = (  # a background job inherits an ignored SIGINT, so restore the usual handler
        "import signal, sys; from svglab.cli import main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler); sys.exit(main())"
    )
    command = [sys.executable, "-c", code, "reproduce", "--out", "t", "--reps", "1000000"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        process.stderr.read(10)  # the progress bar has appeared
        process.send_signal(signal.SIGINT)
        error = process.communicate(timeout=120)[1]
    assert process.returncode == 130 and b"Traceback" not in error
    assert not Path("t").exists()
