"""Tests the matrices of `platelab-cli export` by loading and solving them in SciPy."""

import re
import runpy

import exact
import numpy as np
import pytest
from exact import Section
from plates import EXAMPLES, ROOT, cli, elastic_frequencies, relative_error, scaled_error, settings, table
from scipy import linalg as dense, signal, sparse
from scipy.sparse import linalg

SLOW = 1e-2
WEIGHT = "[load weight]\ntype = gravity\nvalue = 10\n[probe mid]\nx = {}\ny = {}\n"


def names(cell):
    return [str(name[0]) for name in cell.ravel()]


def pencil(system, s):
    """s M − J + R, bordered by the constraints, and scaled by the diagonal of M."""
    scale = sparse.diags(system["M"].diagonal() ** -0.5)
    inner, g = scale @ (s * system["M"] - system["J"] + system["R"]) @ scale, scale @ system["G"]
    return scale, linalg.splu((sparse.bmat([[inner, -g], [g.T, None]]) if g.shape[1] else inner).tocsc())


def find_frequencies(system, count, near):
    """The eigenvalues ±iω nearest a real shift."""
    (scale, factor), n = pencil(system, near), system["M"].shape[0]
    mass, padding = scale @ system["M"] @ scale, np.zeros(system["G"].shape[1])

    def apply(x):
        """1 / (s − λ) − s / (s − λ)², which is zero for the stresses in equilibrium, where λ is."""
        once = factor.solve(np.append(mass @ x, padding))[:n]
        return once - near * factor.solve(np.append(mass @ once, padding))[:n]

    values, vectors = linalg.eigs(linalg.LinearOperator((n, n), apply), 2 * count + 2, v0=np.cos(np.arange(n)))
    power = np.einsum("ij,ij->j", vectors.conj(), scale @ system["J"] @ scale @ vectors)
    omega = power.imag / np.einsum("ij,ij->j", vectors.conj(), mass @ vectors).real
    return np.sort(omega[omega > 0])[:count] / (2 * np.pi)


@pytest.mark.parametrize("plate, mesh", [
    (("rectangle", [1.0, 0.7], Section(0.1), "SCSF"), "accuracy = draft"),
    (("rectangle", [1.0, 0.7], Section(0.1), "SCSF"), "scheme = lagrange\ndivisions = 5"),
    (("rectangle", [1.0, 0.7], Section(0.1), "SCSF"), "form = velocity\naccuracy = draft"),
    (("annulus", [0.5, 0.2], Section(0.1), "SG"), "scheme = lagrange\ndivisions = 3"),
    (("beam", [1.0, 0.05], Section(0.04), "CS"), "accuracy = draft"),
], ids=["spectral", "lagrange", "velocity", "annulus", "beam"])
def test_the_system_is_port_hamiltonian_and_has_the_plates_frequencies(plate, mesh, plate_file, export, measured):
    path = plate_file(*plate, f"[mesh]\n{mesh}\n")
    system, modes = export(path), elastic_frequencies(path, 12)[:4]
    mass = system["M"]
    pivots = linalg.splu(mass, diag_pivot_thresh=0, options={"SymmetricMode": True}).U.diagonal()

    assert all(sparse.issparse(system[name]) for name in "MJRBG")
    assert abs(system["J"] + system["J"].T).max() == 0 == abs(mass - mass.T).max() == system["R"].nnz
    assert pivots.min() > 0
    measured("exported frequencies", relative_error(find_frequencies(system, 4, np.pi * modes[0]), modes), 1e-7)


def solve_quasi_static(system):
    """The steady deflections at the probes and the reactions, from a slow exponential input."""
    scale, factor = pencil(system, SLOW)
    n = scale.shape[0]
    state = factor.solve(np.append(scale @ system["B"].toarray()[:, 0], np.zeros(system["G"].shape[1])))
    return system["C"] @ (scale @ state[:n]) / SLOW, state[n:]


@pytest.mark.parametrize("scheme", ["spectral", "lagrange"])
def test_the_multipliers_are_the_reactions(scheme, plate_file, export):
    """A cantilever's clamp carries its weight, and the moment of that at half its length."""
    more = WEIGHT.format(1, 0) + f"[mesh]\nscheme = {scheme}\naccuracy = draft\n"
    system = export(plate_file("rectangle", [1.0, 0.5], Section(0.1), "CFFF", more))
    _, reactions = solve_quasi_static(system)
    x, _, is_moment = system["supports"]
    about_the_edge = np.flatnonzero(is_moment)[::2]

    assert (names(system["inputs"]), names(system["probes"])) == (["weight"], ["mid"]) and not x.any()
    assert reactions[is_moment == 0].sum() == pytest.approx(4000, rel=1e-6)
    assert abs(reactions[about_the_edge].sum()) == pytest.approx(2000, rel=1e-6)


@pytest.mark.release
def test_a_clamped_disc_deflects_as_in_the_closed_form(plate_file, export):
    section = Section(0.05)
    (deflection,), _ = solve_quasi_static(export(plate_file("circle", [0.5], section, "C", WEIGHT.format(0, 0))))
    bending, shear = section.rigidities

    assert deflection == pytest.approx(-4000 * (0.5**4 / 64 / bending + 0.5**2 / 4 / shear), rel=1e-5)


def test_the_reduced_model_is_lossless_and_has_the_exact_frequencies(plate_file, export):
    """It is lossless, so on the right of the imaginary axis its impedance has a positive real part."""
    system = export(plate_file("circle", [0.5], Section(0.05), "F", WEIGHT.format(0, 0)), "--modes", 9)
    m, j, b = (system[name].toarray() for name in "MJB")
    roots = np.sort(dense.eigvals(j, m).imag)[-6:] / (2 * np.pi)

    assert (m == np.eye(15)).all() and (j == -j.T).all() and system["G"].shape == (15, 0)
    assert relative_error(roots, exact.round_plate(Section(0.05), [0.5], "F", 100, 3000)[:6]) < 1e-5
    for s in (1, 10 + 3000j, 1 + 1e5j):
        assert (b.T @ np.linalg.solve(s * m - j, b)).real > 0
    assert (b.T @ b)[0, 0] == pytest.approx(100 * 400 * np.pi / 4, rel=1e-6), "g² m, all in the rigid translation"


def test_the_damped_reduced_model_is_passive(plate_file, export):
    """On the imaginary axis J adds nothing to the power that the ports take, so its sign is that of R alone.

    A free disc under its weight is a mass, with the admittance g² m / (s + α). Its rim's damper only adds losses.
    """
    more = WEIGHT.format(0, 0) + "[load f]\ntype = point\nvalue = 100\nx = 0.3\ny = 0.1\n[damping]\nviscous = 30\n"
    path = plate_file("circle", [0.5], Section(0.05), "F", more)
    omegas = np.geomspace(1, 1e5, 400)

    def admittances(*options):
        system = export(path, "--modes", 9, *options)
        m, j, r, b = (system[name].toarray() for name in "MJRB")
        return np.array([b.T @ np.linalg.solve(1j * omega * m - j + r, b) for omega in omegas])

    viscous, damped = admittances(), admittances(*settings("damper.d.edge=outer", "damper.d.gain=1e4"))

    assert relative_error(viscous[:, 0, 0], 100 * 400 * np.pi / 4 / (1j * omegas + 30)) < 1e-6
    for ports in (viscous, damped):
        assert np.linalg.eigvalsh(ports + ports.conj().transpose(0, 2, 1)).min() > 0
    assert damped[-1, 0, 0].real > 2 * viscous[-1, 0, 0].real


@pytest.mark.parametrize("scheme", ["spectral", pytest.param("lagrange", marks=pytest.mark.release)])
def test_the_input_column_of_a_driven_support_gives_the_energy_of_the_run(scheme, export):
    """Forty modes hold nearly all the energy of a plate that is shaken at its first."""
    arguments = (EXAMPLES / "shaken.plate", *settings(f"mesh.scheme={scheme}", "time.end=30ms"),
                 *settings("probe.tip.x=1", "probe.tip.y=0.3"))
    run, omega = table("run", *arguments), table("modes", *arguments, "--count", 1)["omega_rad_s"][0]
    reduced, full = export(*arguments, "--modes", 40), export(*arguments)
    j, b = (reduced[name].toarray() for name in "JB")
    _, _, states = signal.lsim((j, b, b.T, [[0]]), np.sin(omega * run["time_s"]), run["time_s"])

    assert scaled_error((states**2).sum(axis=1) / 2, run["hamiltonian_j"]) < 0.01

    # Moved slowly, the clamp takes the tip along at its own 50 mm/s.
    assert solve_quasi_static(full)[0][0] * SLOW == pytest.approx(0.05, rel=1e-4)


@pytest.mark.parametrize("scheme", ["spectral", "lagrange"])
def test_the_damping_matrix_gives_the_dissipated_power(scheme, plate_file, export):
    """Rising at 1 m/s, a plate of 400 kg loses α m, and gain × length at its edge."""
    more = f"[damping]\nviscous = 3\n[damper d]\nedge = top\ngain = 50\n[mesh]\nscheme = {scheme}\naccuracy = draft\n"
    path = plate_file("rectangle", [1.0, 0.5], Section(0.1), "FFFF", WEIGHT.format(0, 0) + more)

    for system in (export(path), export(path, "--modes", 6)):
        translation = linalg.spsolve(system["M"], system["B"].toarray()[:, 0]) / -10
        assert abs(system["R"] - system["R"].T).max() <= 1e-12 * abs(system["R"]).max()
        assert translation @ system["R"] @ translation == pytest.approx(3 * 400 + 50, rel=1e-8)


def test_the_manuals_regulator_damps_every_mode(tmp_path, monkeypatch):
    page = (ROOT / "docs/control.md").read_text()
    (tmp_path / "data").symlink_to(ROOT / "data")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lqr.py").write_text(re.search(r"```python\n(.*?)```", page, re.S)[1])

    assert cli(*re.search(r"platelab-cli (export .*--modes.*)", page)[1].split()).returncode == 0
    assert runpy.run_path("lqr.py")["poles"].real.max() < -1
