"""Tests the stresses of `platelab-cli response`, and its warning of a large deflection."""

import exact
import numpy as np
import pytest
from exact import Section
from plates import cli, probes, table

NAFEMS = ("rectangle", [10.0, 10.0], Section(0.05), "SSSS")
PRESSURE = "[load p]\ntype = pressure\nvalue = 100\n"


def navier_moments(section, sizes, load, point, omega, viscous, terms=1200):
    """The complex Mxx, Myy and Mxy by the double sine series, as in `exact.navier_response`."""
    bending, shear = section.rigidities
    a, b = np.meshgrid(*(np.arange(1, terms + 1) * np.pi / size for size in sizes), sparse=True)
    k2, inertia = a**2 + b**2, section.rho * section.h * (omega**2 - 1j * viscous * omega)
    rotation = bending * k2 - inertia * section.h**2 / 12
    ratio = shear / (rotation + shear)
    potential = bending * ratio * 4 / np.prod(sizes) * load(a, b) / (rotation * ratio * k2 - inertia)
    sines, cosines = (f(a * point[0]) * f(b * point[1]) * potential for f in (np.sin, np.cos))
    nu = section.nu
    return -(sines * (a**2 + nu * b**2)).sum(), -(sines * (b**2 + nu * a**2)).sum(), (1 - nu) * (cosines * a * b).sum()


@pytest.mark.parametrize("damping", ["ratio = 2%", "viscous = 0.299\nrayleigh-beta = 1.339e-3"])
def test_nafems_13h(damping, plate_file, measured):
    """The published stress, 30.03 MPa, does not go with its own deflection. The first mode is all but alone at its
    resonance, and has σ = E h π² w / 2 (1 − ν) L², which is 32.02 MPa for 45.42 mm. Navier's series gives 32.03, and
    the spectral density of test 13R on the same plate is 1025.44, or 32.02².
    """
    section, omega = NAFEMS[2], 2 * np.pi * 2.376
    load = exact.rectangle_load(100, (0, 0), (10, 10))
    stress = 6 / section.h**2 * abs(navier_moments(section, [10, 10], load, (5, 5), omega, 0.04 * omega, 200)[0])
    path = plate_file(*NAFEMS, f"{PRESSURE}[damping]\n{damping}\n" + probes(c=(5, 5)))
    rows = table("response", path, "--from", 2.3, "--to", 2.45, "--points", 301)
    peak = rows["c_amplitude_m"].argmax()
    found = [rows[column][peak] for column in ("frequency_hz", "c_amplitude_m", "c_stress_pa")]
    measured("NAFEMS 13H", np.abs(np.divide(found, [2.377, 45.42e-3, stress]) - 1).max(), 5e-3)


@pytest.mark.parametrize("h, radius", [(0.05, 0.025), (0.01, 0.005)])
def test_the_stresses_under_and_beside_a_force_follow_naviers_series(h, radius, plate_file, measured):
    """The damping is heavy, so that the moments are out of phase and the principal axes turn."""
    section, sizes, points = Section(h), [1.0, 0.7], {"under": (0.3, 0.4), "far": (0.83, 0.21)}
    top = exact.navier(section, *sizes, 6)[-1]
    text = f"[load f]\ntype = point\nvalue = 5\nx = 0.3\ny = 0.4\n[damping]\nviscous = {top}\n" + probes(**points)
    rows = table("response", plate_file("rectangle", sizes, section, "SSSS", text),
                 "--from", top / 8, "--to", top, "--points", 3)
    load, errors = exact.disc_load(5, points["under"], radius), []

    for name, point in points.items():
        for row, frequency in enumerate(rows["frequency_hz"]):
            moments = np.array(navier_moments(section, sizes, load, point, 2 * np.pi * frequency, top))
            xx, yy, xy = (6 / h**2 * np.outer(moments, np.exp(1j * np.linspace(0, np.pi, 2000)))).real
            stress = np.abs(np.linalg.eigvalsh(np.array([[xx, xy], [xy, yy]]).T)).max()
            von_mises = np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2).max()
            found = np.array([rows[f"{name}_{moment}_nm_per_m"][row] for moment in ("mxx", "myy", "mxy")])
            errors += [rows[f"{name}_stress_pa"][row] / stress - 1, rows[f"{name}_von_mises_pa"][row] / von_mises - 1]
            errors += list((found - np.abs(moments)) / np.abs(moments).max())
    measured("response stresses against Navier", np.abs(errors).max(), 5e-3)


@pytest.mark.parametrize("h", [0.02, 2e-4])
def test_a_shaken_cantilever_has_the_root_stress_of_its_inertia(h, plate_file):
    """Far below resonance the load is ρh ω V, and the root moment half of that times L². The base moves 8 h."""
    section, omega, velocity = Section(h), 2 * np.pi * 5 * h, 250 * h**2
    text = f"[load base]\ntype = edge-velocity\nedge = left\nvalue = {velocity}\n" + probes(root=(0, 0), tip=(1, 0))
    arguments = ("response", plate_file("beam", [1.0, 0.1], section, "CF", text), "--from", 5 * h, "--to", 5 * h)
    rows = table(*arguments, "--points", 1)

    assert rows["root_stress_pa"][0] == pytest.approx(3 * section.rho * omega * velocity / h, rel=1e-3)
    assert rows["tip_amplitude_m"][0] > 7 * h and cli(*arguments).stderr == ""
    assert list(rows)[:6] == [
        "frequency_hz", "root_amplitude_m", "root_phase_deg", "tip_amplitude_m", "tip_phase_deg", "root_stress_pa"
    ]


@pytest.mark.parametrize("pressure, warns", [(100, False), (120, True)])
def test_a_deflection_beyond_the_thickness_is_told_wherever_the_probe_is(pressure, warns, plate_file):
    """NAFEMS 13H reaches 0.91 h at 100 Pa."""
    text = PRESSURE.replace("100", str(pressure)) + "[damping]\nratio = 2%\n" + probes(corner=(0.5, 0.5))
    result = cli("response", plate_file(*NAFEMS, text), "--from", 2.277, "--to", 2.477, "--points", 21, "--linear")
    assert result.returncode == 0 and bool(result.stderr) == warns
    assert not warns or ("exceeds the thickness" in result.stderr and "at 2.377 Hz" in result.stderr)


def test_rigid_motion_is_no_deflection(plate_file):
    path = plate_file("rectangle", [1.0, 1.0], Section(0.01), "FFFF", PRESSURE + probes(c=(0.5, 0.5)))
    arguments = ("response", path, "--from", 0.1, "--to", 1, "--points", 2)
    assert table(*arguments)["c_amplitude_m"][0] > 1 and cli(*arguments).stderr == ""


def test_the_stress_under_a_small_patch_follows_naviers_series(plate_file, measured):
    section, sizes, point, omega = Section(0.01), [1.0, 0.7], (0.31, 0.42), 2 * np.pi * 150
    text = PRESSURE + "path = M 0.3 0.4 h 0.02 v 0.04 h -0.02 z\n[damping]\nviscous = 50\n" + probes(a=point)
    path = plate_file("rectangle", sizes, section, "SSSS", text)
    rows = table("response", path, "--from", 150, "--to", 150, "--points", 1)
    moments = navier_moments(section, sizes, exact.rectangle_load(100, (0.3, 0.4), (0.32, 0.44)), point, omega, 50)
    found = [rows[f"a_{moment}_nm_per_m"][0] for moment in ("mxx", "myy")]
    measured("response under a patch", np.abs(found / np.abs(moments[:2]) - 1).max(), 5e-3)
