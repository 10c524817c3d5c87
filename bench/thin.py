"""Times five periods of thin plates beside an earlier platelab-cli, the argument, and checks the traces."""

import csv
import math
import sys
from statistics import median

from common import CLI, add_row, begin_table, run

ROUNDS = 3
TOLERANCE = 2e-3
PLATES = {"A free steel square, 300 × 300 × 1 mm": "bench/sheet.plate", "A CD": "bench/cd.plate"}


def find_error(output: str, omega: float) -> float:
    """The widest gap to the mode's cosine, over its amplitude."""
    rows = [(float(row["time_s"]), float(row["probe_w_m"])) for row in csv.DictReader(output.splitlines())]
    return max(abs(w / rows[0][1] - math.cos(omega * time)) for time, w in rows)


def compare(name: str, path: str, earlier: str) -> None:
    omega = float(list(csv.DictReader(run(CLI, "modes", path, "--count", "4").output.splitlines()))[-1]["omega_rad_s"])
    before, now = zip(*((run(earlier, "run", path), run(CLI, "run", path)) for _ in range(ROUNDS)))
    errors = [find_error(side[-1].output, omega) for side in (before, now)]
    if errors[1] > TOLERANCE:
        raise SystemExit(f"{name}: the trace is off by {errors[1]}, past {TOLERANCE}")

    slow, fast = (median(outcome.seconds for outcome in side) for side in (before, now))
    add_row(name, f"{slow:.1f} s, {errors[0]:.0e}", f"{fast:.2f} s, {errors[1]:.0e}", f"{slow / fast:.0f}×",
            f"{now[-1].megabytes:.0f} MB")


if __name__ == "__main__":
    begin_table("Thin plates", "Plate", "Commit e36592b: time, error", "Now: time, error", "Faster by", "Peak memory")
    for each in PLATES.items():
        compare(*each, sys.argv[1])
