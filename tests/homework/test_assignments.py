"""Every assignment, run with its real hidden tests but with no kernel."""

import functools
import re

import nbformat
import numpy as np
import pytest

import svglab
from homework.assignments import ASSIGNMENTS
from homework.notebooks import HERE, assignment_notebook, hidden_tests, problems
from homework.rehearsal import rehearse

pytestmark = pytest.mark.slow

SEED = "a seed"
every_assignment = pytest.mark.parametrize("assignment", ASSIGNMENTS)


@functools.cache
def model(assignment, student="ab12"):
    return rehearse(assignment, SEED, student)


def answers(assignment):
    return {name: value for result in model(assignment) for name, value in result.answers.items()}


def earned(assignment, handed_in, student="ab12", seed=SEED):
    return sum(result.earned for result in rehearse(assignment, seed, student, handed_in))


def automatic_marks(assignment):
    return sum(result.marks for result in model(assignment))


@every_assignment
def test_the_model_solution_gets_full_marks(assignment):
    for result in model(assignment):
        assert result.earned == result.marks, result.feedback


@every_assignment
def test_four_significant_figures_are_enough(assignment):
    rounded = np.vectorize(lambda value: float(f"{value:.4g}"))
    typed = {k: v if callable(v) else rounded(v) for k, v in answers(assignment).items()}
    assert earned(assignment, typed) == automatic_marks(assignment)


@every_assignment
def test_stubs_earn_nothing(assignment):
    functions = [name for name, value in answers(assignment).items() if callable(value)]
    assert functions
    for constant in (None, (np.nan, np.nan), (1, 1)):
        stubs = dict.fromkeys(functions, lambda *_, constant=constant: constant)
        assert earned(assignment, stubs) == 0


@every_assignment
def test_a_right_function_earns_nothing_if_it_calls_an_estimator(assignment):
    def with_library(function):
        def wrapped(*arguments):
            svglab.estimate([0, 0, 0, 0, 0, 3], "classic")
            return function(*arguments)

        return wrapped

    functions = {k: with_library(v) for k, v in answers(assignment).items() if callable(v)}
    assert earned(assignment, functions) == 0


@every_assignment
@pytest.mark.parametrize("change", [{"student": "cd34"}, {"seed": "next year"}])
def test_copied_numbers_fail(assignment, change):
    numbers = {k: v for k, v in answers(assignment).items() if not callable(v)}
    # Now and then two students' simulated answers agree to within their Monte Carlo errors.
    assert earned(assignment, numbers, **change) <= 0.2 * automatic_marks(assignment)


@every_assignment
def test_the_notebook_is_well_formed(assignment):
    notebook = assignment_notebook(assignment, SEED)
    nbformat.validate(notebook)
    points = sum(cell.metadata.get("nbgrader", {}).get("points", 0) for cell in notebook.cells)
    assert points == (60 if assignment == "exam" else 30)
    functions = re.findall(r"^def (\w+)", hidden_tests(assignment, SEED), re.MULTILINE)
    assert len(functions) == len(set(functions))
    for problem in problems(assignment):
        shown = "".join(cell.source for cell in problem.cells if cell.kind in ("text", "function"))
        for cell in problem.cells:
            if cell.kind == "written":
                answer, scheme = cell.source.split("Marking scheme:")
                assert answer.strip() and cell.marks >= len(scheme.strip().splitlines())
            if cell.kind == "tests":
                assert all(re.search(rf"(`|def ){name}\b", shown) for name in cell.answers)


def test_every_problem_is_set():
    used = {name for assignment in ASSIGNMENTS.values() for name in assignment.problems}
    assert used == {path.stem for path in HERE.glob("problems/[!_]*.py")}


def test_a_missing_identifier_is_explained():
    with pytest.raises(ValueError, match="Type your identifier"):
        rehearse("week1", SEED, " ")


def test_one_assignment_does_not_give_away_the_seed_of_another():
    def seed_shown(assignment):
        text = nbformat.writes(assignment_notebook(assignment, SEED))
        assert SEED not in text
        return re.search(r"(\w+) \{student\}", text)[1]

    assert len(set(map(seed_shown, ASSIGNMENTS))) == len(ASSIGNMENTS)
