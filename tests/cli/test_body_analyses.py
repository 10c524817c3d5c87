"""Statics, runs, responses and exports on outlines, holes, posts, springs and masses."""

import csv
import wave

import exact
import meshio
import numpy as np
import pytest
from bodies import DENSITY, STEEL, polygon
from exact import Section
from plates import (REFERENCE, cli, mark_release, probes, quantities, read_table, relative_error, scaled_error,
                    settings, static, table)
from scipy import io, linalg

SLOW = pytest.mark.release
BODIES = REFERENCE / "bodies"
SQUARE = [0, 1, 1 + 1j, 1j]
PRESSURE = "[load p]\ntype = pressure\nvalue = -1000\n"

# One of every part, on a coarse mesh. The post is beside the driven edge.
EVERYTHING = polygon([0, 1, 1.1 + 0.7j, 0.5 + 0.9j, 0.6j], 0.08, "CFFSF") + """
    [hole h]\nx = 0.7\ny = 0.45\nradius = 0.12
    [support post]\ntype = clamped\nx = 0.3\ny = 0.06\nradius = 0.05
    [support spring]\nx = 0.95\ny = 0.2\nstiffness = 1e8\nrotation-stiffness = 1e6
    [support bed]\nedge = 3\nfrom = 20%\nstiffness = 1e9\nrotation-stiffness = 1e6
    [mass m]\nmass = 80\nx = 0.3\ny = 0.45\n[probe c]\nx = 0.3\ny = 0.45
    [load g]\ntype = gravity\nvalue = 30\nsignal = cos(3000*t)
    [load rim]\ntype = edge-shear\nedge = h\nvalue = 2e3\nsignal = sin(5000*t)
    [mesh]\norder = 2\ndivisions = 2
"""
DRIVEN = """
    [load s]\ntype = edge-velocity\nedge = 1\nvalue = 0.02\nsignal = sin(4000*t)^3
    [damper d]\nedge = h\ngain = 30 kN·s/m²\n[damping]\nviscous = 200 /s
    [initial]\nvelocity = 0.02*y\n[time]\nsamples = 20\nend = 1 ms
"""

with open(REFERENCE / "loads/expected.csv") as file:
    EXPECTED = [row for row in csv.DictReader(file) if row["name"] != "tip-force"]


def unstructured(name):
    """A plate of the reference loads. A mass of nothing gives it the unstructured mesh."""
    return [REFERENCE / f"loads/{name}.plate", *settings("mass.none.mass=0", "mass.none.x=0.1", "mass.none.y=0.1",
                                                         "mass.none.radius=0.1")]


def total_reaction(rows):
    return sum(value for name, value in rows.items() if name.endswith("_reaction"))


@pytest.mark.parametrize("name", mark_release(sorted({row["name"] for row in EXPECTED}), "four-forces", "chained",
                                              "patch", "strip"))
def test_the_reference_loads_on_an_unstructured_mesh(name):
    rows = static(*unstructured(name))
    for row in EXPECTED:
        if row["name"] == name:
            assert rows[row["quantity"]] == pytest.approx(float(row["value"]), rel=float(row["tolerance"])), row


@pytest.mark.parametrize("name", mark_release(["chained-pulse", "damping-ratio", "travelling", "hammer"],
                                              "chained-pulse", "travelling", "hammer"))
def test_the_reference_traces_on_an_unstructured_mesh(name, measured):
    trace = read_table((REFERENCE / f"loads/{name}.csv").read_text())["c_w_m"]
    measured("traces of bodies", scaled_error(table("run", *unstructured(name))["c_w_m"], trace), 0.02)


def test_a_supported_triangle_under_pressure(write, measured):
    """Woinowsky-Krieger's p a⁴ / 972 D for the height a, and the moment sum p a² / 27 over kGh."""
    height, (bending, shear) = np.sqrt(0.75), Section(0.05).rigidities
    rows = static(write(polygon([0, 1, 0.5 + 1j * height], 0.05, "S") + PRESSURE + probes(c=(0.5, height / 3))))

    measured("statics of bodies", relative_error(-rows["c_w"], 1000 * height**2 * (height**2 / 972 / bending
                                                                                   + 1 / 27 / shear)), 1e-4)
    assert rows["1_reaction"] == pytest.approx(1000 * height / 6, rel=1e-4)


@pytest.mark.parametrize("name, stiffness", [pytest.param("post", np.inf, marks=SLOW), ("spring", 2e7)])
def test_the_reaction_of_a_post_or_a_spring_is_naviers(name, stiffness, write, measured):
    """The force R on the spot makes its mean deflection −R / k."""
    sizes, h, spot = {"post": ((6, 4.3), 0.2, ((2.3, 1.7), 0.2)),
                      "spring": ((0.6, 0.37), 0.01, ((0.17, 0.11), 0.02))}[name]
    bending, shear = Section(h).rigidities
    a, b = np.meshgrid(*(np.arange(1, 1500) * np.pi / size for size in sizes))
    mean = exact.disc_load(1, *spot)(a, b)
    shape = 4 / np.prod(sizes) * mean * (1 / bending / (a**2 + b**2) ** 2 + 1 / shear / (a**2 + b**2))
    sag = (shape * exact.rectangle_load(1000, (0, 0), sizes)(a, b)).sum()
    rows = static(write((BODIES / f"{name}.plate").read_text() + PRESSURE + probes(c=spot[0])))
    reaction = rows["column_reaction" if name == "post" else "spring_reaction"]

    measured("statics of bodies", relative_error(reaction, sag / ((shape * mean).sum() + 1 / stiffness)), 1e-4)
    assert total_reaction(rows) == pytest.approx(1000 * np.prod(sizes), rel=1e-8)


def test_three_posts_and_one_clamped_post_carry_what_equilibrium_asks(write):
    """One post is on a corner, one on a spring, and the weight of a mass counts."""
    text = polygon(SQUARE, 0.05, "F") + "[mass m]\nmass = 50\nx = 0.8\ny = 0.3\n[load g]\ntype = gravity\nvalue = 10\n"
    text += probes(c=(0.5, 0.5)) + "[mesh]\norder = 3\n[support a]\n"
    load = 10 * DENSITY * 0.05 * np.array([1, 0.5, 0.5]) + 500 * np.array([1, 0.8, 0.3])
    rows = static(write(text + "x = 0\ny = 0\n[support b]\nx = 0.9\ny = 0.2\nstiffness = 1e6\n"
                               "[support c]\nx = 0.3\ny = 1\n"))
    alone = static(write(text + "type = clamped\nx = 0.2\ny = 0.6\n"))

    assert relative_error([rows[f"{name}_reaction"] for name in "abc"],
                          np.linalg.solve([[1, 1, 1], [0, 0.9, 0.3], [0, 0.2, 1]], load)) < 1e-8
    assert relative_error([alone[f"a_{name}"] for name in ("reaction", "moment_x", "moment_y")],
                          load - load[0] * np.array([0, 0.2, 0.6])) < 1e-8


def test_a_wall_between_guided_edges_is_the_middle_support_of_a_beam(write):
    """Two equal spans L: the outer reactions are pL (3 + 4φ) / (8 + 8φ), with φ = 3D / kGhL²."""
    text = polygon([0, 2, 2 + 0.5j, 0.5j], 0.1, "GSGS") + "[support wall]\npath = M 1 -1 V 1\n" + PRESSURE
    bending, shear = Section(0.1).rigidities
    phi = 3 * bending / shear
    rows = static(write(text + probes(c=(0.5, 0.2))))

    assert rows["wall_reaction"] == pytest.approx(1000 * (1 - (3 + 4 * phi) / (8 + 8 * phi)), rel=1e-6)


@pytest.mark.parametrize("order", [3, pytest.param(5, marks=SLOW)])
def test_many_columns_of_a_symmetric_slab_have_symmetric_reactions(order, write):
    """Round-off in the constraints must not do work against their reactions."""
    text = f"[plate]\nwidth = 30\nheight = 24\nthickness = 0.3\n{STEEL}{PRESSURE}{probes(c=(2.5, 2))}"
    text += f"[mesh]\naccuracy = draft\norder = {order}\n"
    text += "".join(f"[support c{i}{j}]\nx = {2.5 + 5 * i}\ny = {2 + 5 * j}\n" for i in range(6) for j in range(5))
    rows = static(write(text))
    forces = np.array([[rows[f"c{i}{j}_reaction"] for j in range(5)] for i in range(6)])

    assert max(relative_error(forces, forces[::-1]), relative_error(forces, forces[:, ::-1])) < 1e-3
    assert abs(rows["c_w"]) < 0.02 * rows["max_w"]


@SLOW
def test_a_re_entrant_corner_is_named_as_singular(write):
    result = cli("static", write((BODIES / "ell-supported.plate").read_text() + PRESSURE + probes(c=(0.5, 0.5))))

    assert "corner" in result.stderr
    assert total_reaction(quantities(result.stdout)) == pytest.approx(3000, rel=1e-7)


@SLOW
@pytest.mark.parametrize("other, tolerance", [
    (("time.integrator=verlet", "time.step=0.25 µs"), 1e-3),
    (("time.integrator=rk4", "time.step=0.25 µs"), 1e-3),
    (("time.basis=modal",), 0.02),
], ids=["verlet", "rk4", "modal"])
def test_the_balance_closes_and_the_integrators_and_the_bases_agree(other, tolerance, write, measured):
    path = write(EVERYTHING + DRIVEN)
    first = table("run", path, *settings("time.integrator=midpoint", "time.step=0.25 µs"))

    measured("midpoint balance", np.abs(first["balance_j"]).max() / first["hamiltonian_j"].max(), 1e-9)
    assert scaled_error(table("run", path, *settings(*other))["c_w_m"], first["c_w_m"]) < tolerance


@SLOW
def test_a_post_stays_still_while_the_edge_beside_it_moves(write):
    """The mean over the spot is taken by a product rule, which the kinks between cells limit."""
    nodes, weights = np.polynomial.legendre.leggauss(4)
    points = {f"r{i}a{j}": 0.3 + 0.06j + 0.05 * np.sqrt((1 + x) / 2) * np.exp(2j * np.pi * j / 12)
              for i, x in enumerate(nodes) for j in range(12)}
    text = EVERYTHING + DRIVEN + probes(edge=(0.3, 0), **{name: (z.real, z.imag) for name, z in points.items()})
    run = table("run", write(text))
    mean = sum(weights[int(name[1])] / 24 * run[f"{name}_w_m"] for name in points)

    assert np.abs(mean).max() < 0.01 * np.abs(run["edge_w_m"]).max()


@pytest.mark.release
def test_the_balance_closes_on_a_coarse_mesh(write, measured):
    path = write(EVERYTHING + DRIVEN)
    run = table("run", path, *settings("time.integrator=midpoint", "time.step=4 µs", "mesh.order=2"))

    measured("midpoint balance", np.abs(run["balance_j"]).max() / run["hamiltonian_j"].max(), 1e-9)


def test_the_response_with_a_mass_is_naviers(write, measured):
    """The mass adds the force ω² m w̄ to a force on its own spot, whose mean deflection is w̄."""
    section, sizes, spot, omega = Section(0.01, rho=DENSITY), (0.6, 0.37), ((0.17, 0.11), 0.02), 2 * np.pi * 500
    load = exact.disc_load(1, *spot)
    mean = exact.navier_response(section, sizes, lambda a, b: load(a, b) ** 2 / np.sin(a * 0.17) / np.sin(b * 0.11),
                                 spot[0], omega)[0]
    far = exact.navier_response(section, sizes, load, (0.45, 0.25), omega)[0] / (1 - 3 * omega**2 * mean)
    text = (BODIES / "mass.plate").read_text()
    text += "[load f]\ntype = point\nvalue = 1\nx = 0.17\ny = 0.11\nradius = 0.02\n"
    rows = table("response", write(text + probes(c=(0.45, 0.25))), "--from", 400, "--to", 500, "--points", 2)

    measured("response of bodies", relative_error(rows["c_amplitude_m"][-1], abs(far)), 1e-3)


def test_the_response_on_posts_and_springs_starts_at_the_statics(write):
    path = write(EVERYTHING)
    rows = table("response", path, "--from", 0, "--to", 900, "--points", 2)

    assert rows["c_amplitude_m"][0] == pytest.approx(abs(static(path)["c_w"]), rel=1e-6)


@SLOW
def test_the_exports_have_the_frequencies(write, tmp_path):
    """The constraints of the post are columns of G, and the mass and the springs are in M and J."""
    path = write(EVERYTHING)
    frequencies = table("modes", path, "--count", 4)["frequency_hz"]
    for name, more in [("a.mat", []), ("a.vtu", ["--modes", 4]), ("a.wav", [])]:
        result = cli("export", path, *more, "--output", tmp_path / name)
        assert result.returncode == 0, result.stderr
    system = io.loadmat(tmp_path / "a.mat")
    n = int(system["velocities"].item())
    free = linalg.null_space(system["G"][:n].toarray().T)
    gradient = system["J"][n:, :n] @ free
    squares = linalg.eigh(gradient.T @ gradient, free.T @ (system["M"][:n, :n] @ free), subset_by_index=[0, 3])[0]

    assert len(system["supports"].T) == system["G"].shape[1]
    assert relative_error(np.sqrt(squares) / (2 * np.pi), frequencies) < 1e-7
    assert np.hypot(*(meshio.read(tmp_path / "a.vtu").points[:, :2] - [0.7, 0.45]).T).min() == pytest.approx(0.12)
    with wave.open(str(tmp_path / "a.wav")) as sound:
        assert np.frombuffer(sound.readframes(sound.getnframes()), "<i2").any()


@SLOW
def test_a_thickness_sweep_keeps_the_mass():
    """Its last point is the reference body."""
    rows = table("sweep", BODIES / "mass.plate", "--from", "5mm", "--to", "10mm", "--points", 2)
    columns = list(rows.values())
    thin = columns[1 + len(columns) // 2]

    assert columns[1][-1] == pytest.approx(208.53448, rel=1e-4)
    assert ((thin > columns[1]) & (thin < 1.003 * columns[1])).all()
