"""Run the library's tests at the lowest versions that pyproject.toml allows.

    python tools/lowest.py [PYTEST OPTIONS OR PATHS]

It needs uv (``python -m pip install uv``) and the network, and installs into _build/lowest.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / "_build" / "lowest"
PYTHON = VENV / ("Scripts" if os.name == "nt" else "bin") / "python"
#: What the library's tests need besides the library.
TEST_TOOLS = ["pytest", "pytest-xdist", "nbval", "nbclient", "hypothesis", "psutil"]
TEST_TOOLS += ["beautifulsoup4", "mpmath", "sympy", "ruff"]
TEST_TOOLS += ["pyparsing<3.3"]  # Later ones warn at old Matplotlib, which fails strict tests.
#: The tests of the book and of its tools, which always run on the pins.
NOT_THE_LIBRARY = ["book", "browser", "claims", "homework", "slides", "benchmarks"]
NOT_THE_LIBRARY += ["test_course.py", "test_packaging.py", "test_selection.py"]
NEED_SPHINX = [
    "tests/classroom/test_myst.py::test_the_site_folds_the_same_forms",
    "tests/classroom/test_write_notebooks.py::test_references_read_as_they_do_when_sphinx",
]


def floors(dependencies: list[str]) -> list[str]:
    """Turn each "name>=version" into "name==version"."""
    for dependency in dependencies:
        if not re.fullmatch(r"[\w-]+>=[\w.]+", dependency):
            sys.exit(f"In pyproject.toml, write {dependency!r} as NAME>=VERSION.")
    return [dependency.replace(">=", "==") for dependency in dependencies]


def uv(*arguments: str | Path) -> None:
    if subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], cwd=ROOT).returncode:
        sys.exit(f"The lowest versions could not be installed: see above.\n\n{__doc__}")


def main(arguments: list[str]) -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lowest = floors(project["dependencies"])
    print("Testing with", ", ".join(lowest), flush=True)
    # The oldest releases have wheels only for the oldest Python.
    uv("venv", "--allow-existing", "--python", project["requires-python"].lstrip(">="), VENV)
    uv("pip", "install", "--exact", "--python", PYTHON, "--editable", ".", *lowest, *TEST_TOOLS)

    ignored = [f"--ignore=tests/{name}" for name in NOT_THE_LIBRARY]
    ignored += [f"--deselect={name}" for name in NEED_SPHINX]
    pytest = [str(PYTHON), "-m", "pytest", "-o", "testpaths=svglab tests", *ignored, *arguments]
    env = {"OMP_NUM_THREADS": "1", **os.environ, "PYTHONUTF8": "1"}
    env["PATH"] = str(PYTHON.parent) + os.pathsep + env.get("PATH", "")
    return subprocess.run(pytest, cwd=ROOT, env=env).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
