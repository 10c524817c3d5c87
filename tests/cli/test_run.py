"""Tests `platelab-cli run` against the reference traces, closed forms and the laws of energy."""

import functools
import re

import exact
import numpy as np
import pytest
from exact import Section
from plates import EXAMPLES, HISTORY_COLUMNS, REFERENCE, cli, read_table, scaled_error, settings, table

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
FREE = ("rectangle", [1.0, 0.5], Section(0.1), "FFFF")
FREE_MASS = 8000 * 0.5 * 0.1


@functools.cache
def run_example(name):
    return table("run", EXAMPLES / f"{name}.plate")


@pytest.mark.parametrize("name, probe", [("twist", "corner"), ("gravity", "centre")])
def test_an_example_follows_its_converged_trace(name, probe, measured):
    run, reference = run_example(name), read_table((REFERENCE / f"{name}.csv").read_text())

    assert list(run) == HISTORY_COLUMNS + [f"{probe}_w_m"]
    np.testing.assert_allclose(run["time_s"], reference["time_s"], rtol=1e-12)
    measured("H", scaled_error(run["hamiltonian_j"], reference["converged_hamiltonian_j"]), 0.01)
    measured("w", scaled_error(run[f"{probe}_w_m"], reference["converged_w_m"]), 0.01)


def test_the_twist_ends_with_its_known_energy(measured):
    measured("final H", abs(run_example("twist")["hamiltonian_j"][-1] / 170.77 - 1), 1e-3)


@pytest.mark.parametrize("name", ["twist", "gravity"])
def test_an_example_balances(name, measured):
    """The sums are recomputed here from columns of 14 digits."""
    run = run_example(name)
    energy, peak = run["hamiltonian_j"], run["hamiltonian_j"].max()
    balance = energy + run["potential_j"] - run["supplied_j"] + run["dissipated_j"] - energy[0]

    measured("balance", np.abs(balance).max() / peak, 1e-4)
    assert np.abs(balance - run["balance_j"]).max() < 1e-11 * peak
    assert scaled_error(sum(run[column] for column in HISTORY_COLUMNS[2:6]), energy) < 1e-11


def energy_error(path, step, steps):
    """The change in H of the first mode, relative to its initial value."""
    energy = table("run", path, *settings(f"time.step={step}", f"time.end={step * steps}"))["hamiltonian_j"]
    return energy / energy[0] - 1


def test_the_hamiltonian_has_no_trend_and_a_ripple_of_second_order(plate_file, measured):
    """For one oscillator Verlet's ripple is (ω Δt)² / 4, to a fraction (ω Δt)² of itself."""
    path = plate_file(*SQUARE, "[initial]\nmode = 1\n")
    omega = 2 * np.pi * exact.navier(SQUARE[2], 1, 1, 1)[0]
    coarse, fine = energy_error(path, 2e-6, 100_000), energy_error(path, 1e-6, 100_000)
    trend = np.polyfit(np.linspace(0, 1, len(coarse)), coarse, 1)[0]

    measured("trend over ripple", abs(trend) / np.ptp(coarse), 0.02)
    measured("ripple against theory", abs(np.ptp(coarse) / ((omega * 2e-6) ** 2 / 4) - 1), 0.01)
    measured("ripple ratio less 4", abs(np.ptp(coarse) / np.ptp(fine) - 4), 0.04)


def test_a_mode_oscillates_at_its_exact_frequency_for_five_periods(plate_file):
    """A thousand steps a period shift the phase by 5e-5 in that time; the rest is the mesh."""
    run = table("run", plate_file(*SQUARE, "[initial]\nmode = 1\namplitude = 2 mm\n"))
    frequency = exact.navier(SQUARE[2], 1, 1, 1)[0]

    assert len(run["time_s"]) == 1001
    assert run["time_s"][-1] == pytest.approx(5 / frequency, rel=1e-5)
    assert scaled_error(run["probe_w_m"], 0.002 * np.cos(2 * np.pi * frequency * run["time_s"])) < 1e-3


@pytest.mark.parametrize("plate", [
    ("rectangle", [1.0, 0.7], Section(0.05), "SFSF"),
    ("rectangle", [1.0, 0.7], Section(0.01), "SsSF"),
    ("circle", [0.5], Section(0.01), "F"),
    ("annulus", [0.5, 0.1], Section(0.02), "CF"),
], ids=lambda plate: f"{plate[0]}-{plate[3]}")
def test_the_full_basis_keeps_the_frequency_without_its_boundary_layers(plate, plate_file, measured):
    """Leaving the layers out costs up to 3e-3. Three equal samples of cos ωt give 2 cos ωΔt = (a + c) / b."""
    shape, sizes, section, edges = plate
    more = f"[initial]\nmode = {4 if edges == 'F' else 2}\nwatch = this-mode\n[time]\nend = 1 ms\nsamples = 4\n"
    run = table("run", plate_file(*plate, more), *settings("time.basis=full"))
    w, interval = run["probe_w_m"], run["time_s"][1]
    frequency = np.arccos((w[0] + w[2]) / (2 * w[1])) / (2 * np.pi * interval)
    if shape == "rectangle":
        roots = exact.levy(section, *sizes, edges[1::2], 5, 1000)
    else:
        roots = exact.round_plate(section, sizes, edges, 5, 1000)

    measured("run frequency", abs(frequency / roots[1] - 1), 3e-3)


def test_watching_a_higher_mode_takes_its_period_and_its_peak(plate_file):
    """The fundamental peaks on a nodal line of mode 4, which has two half-waves each way."""
    path = plate_file(*SQUARE, "[initial]\nmode = 4\namplitude = 1 mm\n")
    frequencies = exact.navier(SQUARE[2], 1, 1, 4)
    plain, watched = table("run", path), table("run", path, *settings("initial.watch=this-mode"))

    assert plain["time_s"][-1] == pytest.approx(5 / frequencies[0], rel=1e-5)
    assert np.abs(plain["probe_w_m"]).max() < 1e-6
    assert watched["time_s"][-1] == pytest.approx(5 / frequencies[3], rel=1e-5)
    assert scaled_error(watched["probe_w_m"], 0.001 * np.cos(2 * np.pi * frequencies[3] * watched["time_s"])) < 1e-3


def test_a_free_plate_under_gravity_is_in_free_fall(plate_file):
    """Verlet is exact for a constant acceleration, so only round-off is allowed."""
    run = table("run", plate_file(*FREE, "[load g]\ntype = gravity\nvalue = 9.81\n[time]\nend = 2 ms\n"))

    assert scaled_error(run["probe_w_m"], -9.81 * run["time_s"] ** 2 / 2) < 1e-9
    assert scaled_error(run["potential_j"], FREE_MASS * 9.81 * run["probe_w_m"]) < 1e-9


@pytest.mark.parametrize("load, force", [
    ("type = pressure\nvalue = 2 kPa\nprofile = 3 * x^2", 1000),
    ("type = point\nvalue = 1 kN\nx = 0.3\ny = 0.2", 1000),
    ("type = point\nvalue = 1 kN\nx = 1\ny = 0\nradius = 0.1", 1000),
    ("type = edge-shear\nedge = left\nvalue = 2 kN/m", 1000),
    ("type = edge-moment\nedge = left\nvalue = 1e3", 0),
    ("type = edge-twist\nedge = top\nvalue = 1e3", 0),
])
def test_a_load_moves_the_centre_of_mass_by_newtons_law(load, force, plate_file):
    """A trace of gravity makes `potential_j` tell the mean deflection."""
    gravity = 1e-9
    more = f"[load push]\n{load}\n[load g]\ntype = gravity\nvalue = {gravity}\n[time]\nend = 1 ms\nsamples = 20\n"
    run = table("run", plate_file(*FREE, more))
    mean = run["potential_j"] / (FREE_MASS * gravity)

    np.testing.assert_allclose(mean, force / FREE_MASS * run["time_s"] ** 2 / 2, rtol=1e-6, atol=1e-14)
    assert run["supplied_j"][-1] > 0


def test_a_slow_pressure_gives_the_static_deflection_of_a_clamped_disc(plate_file):
    """w = pR⁴/64D + pR²/4kGh. Ten periods of a smooth ramp leave an oscillation of 1/400 of it."""
    section = Section(0.1)
    more = "[load p]\ntype = pressure\nvalue = 1e5\nsignal = sin(pi/2 * min(t / (10*period), 1))^2\n"
    path = plate_file("circle", [0.5], section, "C", more + "[probe c]\nx = 0\ny = 0\n[time]\nend = 12 ms\n")
    bending, shear = section.rigidities

    assert table("run", path)["c_w_m"][-1] == pytest.approx(1e5 * (0.5**4 / 64 / bending + 0.5**2 / 4 / shear), 5e-3)


def test_a_step_above_the_limit_is_refused_and_the_limit_named_is_stable():
    twist = EXAMPLES / "twist.plate"
    refusal = cli("run", twist, *settings("time.step=20us"))
    limit = float(re.search(r"stability limit of ([\d.]+) µs", refusal.stderr)[1])
    at_limit = table("run", twist, *settings(f"time.step={limit}us", f"time.end={4000 * limit}us"))

    assert (refusal.returncode, refusal.stdout) == (2, "")
    assert at_limit["hamiltonian_j"][-1] == pytest.approx(170.77, rel=0.01)
    assert cli("run", twist, *settings(f"time.step={1.001 * limit}us")).returncode == 2


def test_a_signal_that_is_not_finite_is_refused_with_its_time():
    result = cli("run", EXAMPLES / "twist.plate", *settings("load.lift.signal=sqrt(0.001 - t)"))

    assert (result.returncode, result.stdout) == (2, "")
    assert "signal" in result.stderr and "1" in result.stderr and "ms" in result.stderr
