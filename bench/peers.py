"""Times platelab-cli and FreeFEM alternately on the same problems, and checks the accuracy of both."""

import csv
import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from common import CLI, TWIST, add_row, begin_table, run

ROUNDS = 11
FINAL_ENERGY = 170.77  # joules; see data/reference/README.md


@dataclass
class Problem:
    name: str
    ours: tuple[str, ...]
    column: str
    theirs: tuple[str, ...]
    find_error: Callable[[list[float]], float]
    tolerance: float


def find_error_of_modes(found: list[float]) -> float:
    """Of ωL√(ρ/G), against the exact values for square.plate."""
    with open("data/reference/exact-frequencies.csv", encoding="utf-8") as file:
        row = next(row for row in csv.DictReader(file) if (row["edges"], row["thickness_m"]) == ("SSSS", "0.01"))
    speed = math.sqrt(float(row["young_pa"]) / (2 + 2 * float(row["poisson"])) / float(row["density"]))
    exact = [2 * math.pi * float(hertz) / speed for hertz in row["elastic_frequencies_hz"].split()]
    return max(abs(a / b - 1) for a, b in zip(found, exact, strict=True))


def find_error_of_ell(found: list[float]) -> float:
    """Of the ten elastic frequencies in Hz."""
    with open("data/reference/bodies/frequencies.csv", encoding="utf-8") as file:
        row = next(row for row in csv.DictReader(file) if row["name"] == "ell-free")
    exact = map(float, row["elastic_frequencies_hz"].split())
    return max(abs(a / b - 1) for a, b in zip(filter(None, found), exact, strict=True))


def find_error_of_run(energies: list[float]) -> float:
    return abs(energies[-1] / FINAL_ENERGY - 1)


PROBLEMS = [
    Problem("20 modes of a thin supported square", ("modes", "bench/square.plate", "--count", "20"), "omega_hat",
            ("bench/freefem/modes.edp", "16", "0.01", "20"), find_error_of_modes, 1e-5),
    Problem("10 modes of a free L", ("modes", "data/reference/bodies/ell-free.plate", "--count", "13"), "frequency_hz",
            ("bench/freefem/ell.edp", "0.2", "0.003"), find_error_of_ell, 1e-4),
    Problem("`twist.plate`", ("run", TWIST), "hamiltonian_j",
            ("bench/freefem/verlet.edp", "20", "8000"), find_error_of_run, 1e-3),
    Problem("`paper-twist.plate`", ("run", "data/examples/paper-twist.plate"), "hamiltonian_j",
            ("bench/freefem/verlet.edp", "10", "10000"), find_error_of_run, 1e-2),
]


def compare(problem: Problem) -> None:
    rounds = [(run("FreeFem++-nw", "-v", "0", *problem.theirs), run(CLI, *problem.ours)) for _ in range(ROUNDS)]
    theirs, ours = rounds[-1]
    errors = (
        problem.find_error([float(line.split()[1]) for line in theirs.output.splitlines() if line.strip()]),
        problem.find_error([float(row[problem.column]) for row in csv.DictReader(ours.output.splitlines())]),
    )
    if not all(error <= problem.tolerance for error in errors):
        raise SystemExit(f"{problem.name}: the errors of FreeFEM and Plate Lab are {errors}, past {problem.tolerance}")

    slow, fast = (median(outcome.seconds for outcome in side) for side in zip(*rounds))
    add_row(problem.name, f"{problem.tolerance:.0e}", f"{slow:.2f} s, {errors[0]:.0e}",
            f"{fast:.3f} s, {errors[1]:.0e}", f"{slow / fast:.1f}×")


if __name__ == "__main__":
    begin_table("Beside FreeFEM", "Work", "Tolerance", "FreeFEM: time, error", "Plate Lab: time, error", "Faster by")
    for each in PROBLEMS:
        compare(each)
