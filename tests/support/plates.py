"""Writes plate files, runs platelab-cli on them, and reads its tables."""

import csv
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PLATELAB_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "src/cli/platelab-cli"
EXAMPLES = ROOT / "data/examples"
LESSONS = ROOT / "data/lessons"
REFERENCE = ROOT / "data/reference"

SUPPORTS = {"C": "clamped", "S": "simply-supported", "s": "simply-supported-soft", "G": "guided", "F": "free"}
SHAPES = {
    "rectangle": (["width", "height"], ["left", "bottom", "right", "top"]),
    "circle": (["radius"], ["outer"]),
    "annulus": (["radius", "inner-radius"], ["outer", "inner"]),
    "ellipse": (["width", "height"], ["outer"]),
    "beam": (["length", "width"], ["left", "right"]),
}

# Each shape under each scheme that it has: sizes, edges, a free edge, a point, and the settings.
BODIES = {
    f"{shape}-{scheme}": (shape, sizes, edges, free, point, more)
    for shape, sizes, edges, free, point in [
        ("rectangle", [1.0, 0.6], "CFFS", "right", (0.7, 0.2)),
        ("circle", [0.5], "s", None, (0.2, 0.1)),
        ("annulus", [0.5, 0.15], "FC", "outer", (0.3, 0.2)),
        ("ellipse", [1.0, 0.6], "C", None, (0.2, 0.1)),
        ("beam", [1.0, 0.1], "CF", "right", (0.7, 0.05)),
    ]
    for scheme, more in [
        ("spectral", []),
        ("lagrange", ["mesh.scheme=lagrange", "mesh.divisions=4"]),
        ("velocity", ["mesh.form=velocity"]),
    ]
    if scheme != "velocity" or shape == "rectangle"
}
HISTORY_COLUMNS = (
    "time_s hamiltonian_j translation_j rotation_j bending_j shear_j potential_j supplied_j dissipated_j balance_j"
).split()


def mark_release(cases, *slow):
    """A test's cases, of which the slow ones run only in scripts/release-check."""
    assert set(slow) < set(cases)
    return [pytest.param(case, marks=pytest.mark.release) if case in slow else case for case in cases]


def describe(shape, sizes, section, edges):
    """The text of a plate file. `edges` has a letter for each edge."""
    size_keys, edge_keys = SHAPES[shape]
    return "\n".join([
        "[plate]", f"shape = {shape}", *(f"{key} = {size!r}" for key, size in zip(size_keys, sizes)),
        f"thickness = {section.h!r}",
        "[material]", f"young = {section.young!r}", f"poisson = {section.nu!r}", f"density = {section.rho!r}",
        f"shear-factor = {section.k!r}",
        "[edges]", *(f"{key} = {SUPPORTS[edge]}" for key, edge in zip(edge_keys, edges)), "",
    ])


def cli(*arguments, env=None, program=PROGRAM):
    """Runs platelab-cli, or another program, with no display."""
    plain = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    return subprocess.run(
        [program, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=900,
        env={**plain, "LC_ALL": "C.UTF-8", "LANGUAGE": "C", "G_DEBUG": "fatal-warnings", **(env or {})},
    )


def read_table(text):
    """The columns of a CSV table by name, in order. An empty cell is NaN."""
    names, *rows = csv.reader(text.splitlines())
    return {
        name: list(column) if name == "kind" else np.array([cell or "nan" for cell in column], float)
        for name, column in zip(names, zip(*rows, strict=True), strict=True)
    }


def table(*arguments):
    result = cli(*arguments)
    assert result.returncode == 0, result.stderr
    return read_table(result.stdout)


def quantities(text):
    """The rows of a table of statics, by name."""
    header, *rows = csv.reader(text.splitlines())
    assert header == ["quantity", "value", "unit"]
    return {name: float(value) for name, value, _ in rows}


def static(*arguments):
    result = cli("static", *arguments)
    assert result.returncode == 0, result.stderr
    return quantities(result.stdout)


def probes(**points):
    return "".join(f"[probe {name}]\nx = {x}\ny = {y}\n" for name, (x, y) in points.items())


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def elastic_frequencies(path, count, rigid=0):
    modes = table("modes", path, "--count", count + rigid)
    assert modes["kind"] == ["rigid"] * rigid + ["elastic"] * count
    assert not modes["frequency_hz"][:rigid].any()
    return modes["frequency_hz"][rigid:]


def relative_error(values, exact):
    """The largest over all entries."""
    return np.abs(np.asarray(values) / np.asarray(exact) - 1).max()


def scaled_error(values, exact):
    """The largest difference, as a fraction of the exact peak."""
    return np.abs(values - exact).max() / np.abs(exact).max()
