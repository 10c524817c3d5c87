"""The modal basis against closed forms and the full mesh, and the damping ratio and Rayleigh's β on both."""

import exact
import numpy as np
import pytest
import scipy.io
from exact import Section
from plates import HISTORY_COLUMNS, cli, mark_release, probes, scaled_error, settings, table

BASES = ["modal", "full"]
SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")


@pytest.mark.parametrize("shape, sizes, h, edges, mode", [
    ("rectangle", [0.3, 0.3], 1e-3, "FFFF", 4),
    ("rectangle", [1.0, 0.7], 0.3, "SFSF", 3),
    ("rectangle", [1.0, 0.7], 1e-4, "CFFF", 2),
    ("annulus", [0.06, 0.0075], 1.2e-3, "FF", 4),
    ("beam", [1.0, 0.1], 1e-3, "CF", 40),
    pytest.param("ellipse", [1.0, 0.6], 1e-3, "s", 30, marks=pytest.mark.release),
])
def test_a_mode_follows_its_cosine_for_five_periods(shape, sizes, h, edges, mode, plate_file, measured):
    path = plate_file(shape, sizes, Section(h), edges, f"[initial]\nmode = {mode}\nwatch = this-mode\n")
    omega = table("modes", path, "--count", mode)["omega_rad_s"][-1]
    run = table("run", path)

    assert omega * run["time_s"][-1] == pytest.approx(10 * np.pi, rel=1e-4)
    measured("cosine", scaled_error(run["probe_w_m"], h / 10 * np.cos(omega * run["time_s"])), 2e-3)


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("mode, integrator", [(1, "verlet"), (4, "midpoint"), (11, "rk4")])
@pytest.mark.parametrize("damping", ["ratio", "rayleigh"])
def test_free_decay_gives_the_damping_ratio(basis, mode, integrator, damping, plate_file, measured):
    """After one damped period the deflection has fallen by the logarithmic decrement 2πζ / √(1 − ζ²)."""
    omega = 2 * np.pi * exact.navier(SQUARE[2], 1, 1, mode)[-1]
    keys = "ratio = 2%" if damping == "ratio" else f"viscous = {0.02 * omega} /s\nrayleigh-beta = {0.02 / omega}"
    text = f"[initial]\nmode = {mode}\nwatch = this-mode\n[damping]\n{keys}\n[time]\nbasis = {basis}\n"
    text += f"integrator = {integrator}\nsamples = 1\nend = {2 * np.pi / omega / np.sqrt(1 - 0.02**2)}\n"
    run = table("run", plate_file(*SQUARE, text))
    decrement = np.log(run["probe_w_m"][0] / run["probe_w_m"][1])

    measured("ratio", abs(decrement / np.hypot(2 * np.pi, decrement) / 0.02 - 1), 0.01)
    measured("balance", abs(run["balance_j"][1]) / run["hamiltonian_j"][0], 1e-3)


SHAKER = "[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.01\nsignal = sin(2000 * t)\n"
PRESSURE = "[load p]\ntype = pressure\nvalue = 1e3\n"
FEATURES = {
    "driven and damped": ("CFSF", SHAKER + "[load g]\ntype = gravity\nvalue = 9.81\n"
                          "[damping]\nrayleigh-beta = 2e-5\nviscous = 30 /s\n"),
    "hinged and driven": ("SFFF", SHAKER + "[damping]\nratio = 5%\n"),
    "driven with a damper": ("CFFF", SHAKER + "[damper d]\nedge = top\ngain = 3e4\n"),
    "held by a damper": ("CFFF", PRESSURE + "[damper d]\nedge = right\ngain = 1e14\n"),
    "turned": ("CFCF", "[load s]\ntype = edge-rotation\nedge = left\nvalue = 0.1\nsignal = sin(2500 * t)\n"),
    "overdamped": ("CFFF", PRESSURE + "[damping]\nrayleigh-beta = 0.01\n"),
    "from formulas": ("CFFF", "[initial]\ndisplacement = 1e-4 * x^2 * (3 - x)\nvelocity = 0.03 * x^2 * y\n"),
}


def write_feature(name, plate_file):
    edges, text = FEATURES[name]
    text += "[time]\nend = 4 ms\nsamples = 40\n" + probes(a=(0.83, 0.41))
    return plate_file("rectangle", [1.0, 0.6], Section(0.05), edges, text)


@pytest.mark.parametrize("name", mark_release(list(FEATURES), "turned", "overdamped", "from formulas"))
def test_both_bases_give_the_same_history(name, plate_file, measured):
    """Each aims at 1%."""
    modal, full = (table("run", write_feature(name, plate_file), *settings(f"time.basis={basis}")) for basis in BASES)
    peak = max(full["hamiltonian_j"].max(), full["dissipated_j"].max())

    measured("deflection", scaled_error(modal["a_w_m"], full["a_w_m"]), 0.01)
    measured("energies", max(np.abs(modal[column] - full[column]).max() for column in HISTORY_COLUMNS[1:]) / peak, 0.01)


@pytest.mark.parametrize("more", [["time.basis=modal"], ["time.basis=full"], ["mesh.form=velocity", "mesh.order=4"],
                                  ["mesh.scheme=lagrange", "mesh.divisions=4"],
                                  ["mesh.scheme=lagrange", "mesh.divisions=4", "time.basis=modal"]])
def test_midpoint_balances_under_every_kind_of_damping(more, plate_file, measured):
    options = settings("time.integrator=midpoint", "time.end=1ms", "damping.ratio=3%", "damping.rayleigh-beta=1e-5",
                       "damping.viscous=50/s", *more)
    run = table("run", write_feature("driven with a damper", plate_file), *options)

    measured("balance", np.abs(run["balance_j"]).max() / run["hamiltonian_j"].max(), 1e-9)
    assert (np.diff(run["dissipated_j"]) > 0).all()


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("damping", ["ratio=50%", "rayleigh-beta=1e-3"])
def test_a_plate_that_moves_with_its_support_dissipates_only_as_it_bends(basis, damping, plate_file):
    """Once the support has reached a steady speed and the plate has settled, nothing strains it."""
    text = "[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.01\nsignal = min(t / period, 1)\n"
    text += f"[time]\nend = 80 ms\nsamples = 10\nintegrator = midpoint\nbasis = {basis}\n"
    run = table("run", plate_file("beam", [1.0, 0.1], Section(0.2), "CF", text), *settings(f"damping.{damping}"))

    assert run["hamiltonian_j"][-1] == pytest.approx(160 * 0.01**2 / 2, rel=1e-4)
    assert 0 <= run["dissipated_j"][-1] - run["dissipated_j"][-2] + 1e-12 < 1e-6 * run["hamiltonian_j"][-1]


def test_a_slow_force_on_few_modes_gives_the_static_deflection(plate_file):
    """The modes alone would miss 2% of it under the force."""
    text = "[load f]\ntype = point\nvalue = 1\nx = 0.4\ny = 0.3\nsignal = sin(pi/2 * min(t / (40 * period), 1))^2\n"
    text += "[time]\nbasis = modal\nend = 90\nsamples = 10\n" + probes(a=(0.4, 0.3))
    path = plate_file("rectangle", [1.0, 1.0], Section(1e-4), "SSSS", text)
    m, n = np.meshgrid(*[np.pi * np.arange(1, 300)] * 2)
    series = (4 * np.sin(0.4 * m) ** 2 * np.sin(0.3 * n) ** 2 / (m**2 + n**2) ** 2).sum() / Section(1e-4).rigidities[0]

    assert table("run", path)["a_w_m"][-1] == pytest.approx(series, rel=5e-3)


def test_euler_on_modes_gains_energy_and_reaches_the_end(plate_file):
    text = "[initial]\nmode = 1\n[time]\nintegrator = euler\n"
    energy = table("run", plate_file("rectangle", [1.0, 1.0], Section(1e-3), "SSSS", text))["hamiltonian_j"]
    assert len(energy) == 1001 and (np.diff(energy) > 0).all() and energy[-1] < 1.3 * energy[0]


def test_the_exported_modes_have_their_damping_and_the_whole_mesh_cannot(plate_file, tmp_path):
    path = plate_file(*SQUARE, "[damping]\nratio = 2%\nrayleigh-beta = 1e-5\n")
    omega = 2 * np.pi * exact.navier(SQUARE[2], 1, 1, 4)
    assert cli("export", path, "--modes", 4, "--output", tmp_path / "modes.mat").returncode == 0
    whole = cli("export", path, "--output", tmp_path / "whole.mat")

    rates = scipy.io.loadmat(tmp_path / "modes.mat")["R"].diagonal()[:4]
    np.testing.assert_allclose(rates, 0.04 * omega + 1e-5 * omega**2, rtol=1e-5)
    assert whole.returncode == 2 and "--modes" in whole.stderr
