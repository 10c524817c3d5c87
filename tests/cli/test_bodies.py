"""The frequencies of outlines, holes, supports and masses, with default settings."""

import cmath
import csv
import math
import os

import exact
import numpy as np
import pytest
from bodies import DENSITY, STEEL, Similarity, polygon, random_body, random_similarity
from exact import Section
from plates import (REFERENCE, SUPPORTS, cli, elastic_frequencies, mark_release, read_table, relative_error, settings,
                    table)
from scipy import optimize, special

with open(REFERENCE / "bodies/frequencies.csv") as file:
    ROWS = {row["name"]: row for row in csv.DictReader(file)}

SLOW_BODIES = ["isospectral-a", "isospectral-b", "ell-clamped", "triangle-thick", "rhombus", "stadium"]
SEEDS = range(100, 100 + int(os.environ.get("PLATELAB_BODIES", 30)))
ELL = [0, 2, 2 + 1j, 1 + 1j, 1 + 2j, 2j]
SQUARE = [0, 1, 1 + 1j, 1j]


def expected(name):
    return np.array(ROWS[name]["elastic_frequencies_hz"].split(), float)


def posts(points, more=""):
    return "".join(f"[support p{k}]\nx = {z.real}\ny = {z.imag}\n{more}\n" for k, z in enumerate(points))


@pytest.mark.parametrize("name", mark_release(ROWS, *SLOW_BODIES))
def test_a_reference_body(name, measured):
    frequencies = elastic_frequencies(REFERENCE / f"bodies/{name}.plate", 10, int(ROWS[name]["rigid_modes"]))
    measured("reference bodies", relative_error(frequencies, expected(name)), 1e-4)


@pytest.mark.parametrize("name, thickness, edges, rigid, move", [
    ("ell-free", 0.1, "F", 3, Similarity(1e-5, 1, True, 30 - 20j)),
    pytest.param("ell-supported", 0.1, "S", 0, Similarity(1e3, 4, False, -1 - 1j), marks=pytest.mark.release),
    pytest.param("ell-clamped", 0.01, "C", 0, Similarity(1, 0.3, True, 2000), marks=pytest.mark.release),
])
def test_a_reference_body_at_another_size_and_angle(name, thickness, edges, rigid, move, write, measured):
    frequencies = elastic_frequencies(write(polygon(ELL, thickness, edges, move)), 10, rigid)
    measured("moved bodies", relative_error(frequencies * move.scale, expected(name)), 1e-4)


@pytest.mark.parametrize("edges, h", [("S", 0.02), *(
    pytest.param(*case, marks=pytest.mark.release)
    for case in [("F", 0.002), ("FC", 0.05), ("C", 0.2), ("s", 0.01), ("SS", 0.003), ("CF", 0.1), ("GS", 0.02)]
)])
def test_a_round_outline_has_bessels_frequencies(edges, h, write, measured):
    """The outline runs clockwise, in three unequal arcs."""
    ends = [cmath.rect(1, angle) for angle in (0.3, -1, -3.5)]
    path = f"M {ends[0].real} {ends[0].imag}" + "".join(f" A 1 1 0 0 0 {z.real} {z.imag}" for z in ends[1:] + ends[:1])
    text = f"[plate]\nshape = outline\npath = {path}\nthickness = {h}\n{STEEL}[edges]\nall = {SUPPORTS[edges[0]]}\n"
    text += "".join(f"[hole h]\nx = 0\ny = 0\nradius = 0.3\nsupport = {SUPPORTS[edge]}\n" for edge in edges[1:])
    found = elastic_frequencies(write(text), 10, 3 * (edges == "F"))
    roots = exact.round_plate(Section(h, rho=DENSITY), [1, 0.3][:len(edges)], edges, 0.5 * found[0], 1.01 * found[-1])

    measured("round outlines", relative_error(found, roots[:10]), 1e-4)


@pytest.mark.parametrize("count, h", [(12, 0.01), *(
    pytest.param(*case, marks=pytest.mark.release) for case in [(8, 0.1), (20, 0.001), (100, 0.01)]
)])
def test_a_supported_polygon_has_the_wave_number_of_its_membrane(count, h, write, measured):
    """That of a regular one of area π is a series in 1 / count. The disc's frequency is 15% lower."""
    disc, zeta = special.jn_zeros(0, 1)[0] ** 2, special.zeta
    square = disc * (1 + 4 * zeta(3) / count**3 + (12 - 2 * disc) * zeta(5) / count**5
                     + (8 + 4 * disc) * zeta(3) ** 2 / count**6 + (36 - 12 * disc - disc**2 / 2) * zeta(7) / count**7)
    radius = math.sqrt(2 * math.pi / count / math.sin(2 * math.pi / count))
    result = cli("modes", write(polygon([cmath.rect(radius, 2 * math.pi * k / count) for k in range(count)], h, "S")))
    side = math.pi * math.sqrt(2 / square)

    assert ("smooth it" in result.stderr) == (count == 100)
    measured("supported polygons", relative_error(read_table(result.stdout)["frequency_hz"][0],
                                                  exact.navier(Section(h, rho=DENSITY), side, side, 1)), 1e-4)


def test_a_slight_kink_in_a_hard_support_changes_little(write):
    """Holding both rotations at the kink would add several percent. The area grows by 0.025%."""
    found = elastic_frequencies(write(polygon([0, 0.5 - 0.0005j, *SQUARE[1:]], 0.02, "S")), 4)
    assert relative_error(found, exact.navier(Section(0.02, rho=DENSITY), 1, 1.00025, 4)) < 2e-4


def test_bezier_curves_along_a_circle_give_the_disc(write):
    """Eight curves are within 5e-6 of it. The first has a control point on its end, and so no speed there."""
    ends = [cmath.rect(1, angle) for angle in (0, *np.linspace(0.01, 2 * math.pi, 9)[:-1])] + [1 + 0j]
    path = "M 1 0"
    for a, b in zip(ends, ends[1:]):
        handle = 4j / 3 * math.tan(cmath.phase(b / a) / 4)
        path += " C" + "".join(f" {z.real} {z.imag}" for z in (a * (1 + handle * (a != 1)), b * (1 - handle), b))
    text = f"[plate]\nshape = outline\npath = {path}\nthickness = 0.05\n{STEEL}[edges]\nall = clamped\n"
    found = elastic_frequencies(write(text), 6)

    assert relative_error(found, exact.round_plate(Section(0.05, rho=DENSITY), [1], "C", 50, 700)[:6]) < 1e-4


@pytest.mark.parametrize("supports, rigid", [
    (posts([0.3 + 0.4j]), 2),
    (posts([0.1 + 0.1j, 0.4 + 0.4j, 0.9 + 0.9j]), 1),
    (posts([0.2 + 0.3j]) + "[support s]\nx = 1\ny = 1\nstiffness = 1e5\n", 1),
    (posts([0.3 + 0.4j], "rotation-stiffness = 1e4"), 0),
    (posts([0.3 + 0.4j], "type = guided"), 1),
    ("[support s]\nedge = 2\nfrom = 10%\nto = 0.7\nstiffness = 1e6\n", 1),
    ("[support s]\npath = M 0.2 0.2 L 0.7 0.6\n", 1),
    ("[support s]\npath = M 0.2 0.2 Q 0.7 0.2 0.7 0.6\nstiffness = 1e6\n", 0),
])
def test_rigid_modes_are_counted_from_supports_and_springs(supports, rigid, write):
    modes = table("modes", write(polygon(SQUARE, 0.05, "F") + supports + "[mesh]\norder = 2\n"), "--count", 4)

    assert modes["kind"] == ["rigid"] * rigid + ["elastic"] * (4 - rigid)
    assert modes["frequency_hz"][rigid] > 0.1


def test_a_plate_on_soft_springs_moves_as_a_rigid_body(write):
    """The springs are 1e-6 as stiff as the plate. One line of them is an edge, and the other a wall along one."""
    h, k, mass = 0.05, 2, 100
    text = polygon(SQUARE, h, "F") + f"[support a]\nedge = 1\nstiffness = {k}\nrotation-stiffness = 0.3\n"
    text += f"[support b]\npath = M -1 1 L 2 1\nstiffness = {k} N/m/m\n[mass m]\nmass = {mass}\nx = 0.5\ny = 0.5\n"
    own = DENSITY * h
    inertia = own * (1 + h * h) / 12
    squares = [2 * k / (own + mass), 2 * k / 12 / inertia, (2 * k / 4 + 0.3) / inertia]

    assert relative_error(elastic_frequencies(write(text), 3), np.sqrt(sorted(squares)) / (2 * np.pi)) < 1e-5


def test_a_beam_with_a_tip_mass_and_one_over_a_post(write):
    """Euler and Bernoulli's frequency equations hold to (h / L)²; the post makes two spans."""
    beam = f"[plate]\nshape = beam\nlength = 1\nwidth = 0.02\nthickness = 0.001\n{STEEL}[edges]\n"
    scale = math.sqrt(200e9 * 0.001**2 / 12 / DENSITY) / (2 * math.pi)
    root = optimize.brentq(lambda x: 1 + np.cos(x) * np.cosh(x) + x * (np.cos(x) * np.sinh(x) - np.sin(x) * np.cosh(x)),
                           1, 1.8)
    tip = write(beam + f"left = clamped\n[mass m]\nmass = {DENSITY * 2e-5}\nx = 1\n")

    assert relative_error(elastic_frequencies(tip, 1), scale * root**2) < 2e-5
    spans = write(beam + "all = pinned\n[support s]\nx = 0.5\nradius = 0.01 mm\n")
    assert relative_error(elastic_frequencies(spans, 2), scale * 4 * np.array([math.pi, 3.9266023]) ** 2) < 1e-4


@pytest.mark.parametrize("shape, edge, stretch, same", [
    ("width = 1\nheight = 0.6", "left", "to = 25%", "path = M 0 0 V 0.15"),
    *(pytest.param(*case, marks=pytest.mark.release) for case in [
        ("width = 1\nheight = 0.6", "top", "from = 0.1\nto = 400 mm", "path = M 0.1 0.6 H 0.4"),
        ("shape = circle\nradius = 1", "outer", "from = 270 deg\nto = 0", "path = M 0 -1 A 1 1 0 0 1 1 0"),
        ("shape = outline\npath = M 0 0 V 1 H 1 Z", "1", "from = 0.2\nto = 0.5", "path = M 0 0.2 V 0.5"),
    ]),
])
def test_a_stretch_of_an_edge_is_where_a_wall_would_be(shape, edge, stretch, same, write):
    """The mass leaves the plate no symmetry."""
    text = f"[plate]\n{shape}\nthickness = 0.05\n{STEEL}[mass m]\nmass = 99\nx = 0.2\ny = 0.5\n"
    text += "[support s]\ntype = clamped\n"
    found = elastic_frequencies(write(f"{text}edge = {edge}\n{stretch}\n"), 3)

    assert relative_error(found, elastic_frequencies(write(f"{text}{same}\n"), 3)) < 1e-4


@pytest.mark.release
def test_thin_plate_values_and_estimates(measured):
    """The clamped L's thin-plate eigenvalues ω²ρh / D are published. Its own error is known from the reference."""
    modes = table("modes", REFERENCE / "bodies/ell-clamped.plate", "--count", 2, "--details")
    eigenvalues = (2 * np.pi * modes["thin_frequency_hz"]) ** 2 * DENSITY * 0.01 / Section(0.01).rigidities[0]
    rough = table("modes", REFERENCE / "bodies/half-clamped.plate", "--estimate", *settings("mesh.accuracy=draft"))
    errors = np.abs(rough["frequency_hz"][:10] / expected("half-clamped") - 1)

    measured("thin L", relative_error(eigenvalues, [418.9753, 690.9065]), 1e-4)
    assert np.abs(rough["relative_error"][:10] - errors).max() < 0.1 * errors.max()


@pytest.mark.parametrize("name", mark_release(["mass", "spring", "post"], "mass", "post"))
def test_thin_plate_values_keep_the_spots_the_springs_and_the_masses(name):
    """Rayleigh's quotient: shear and rotary inertia lower ω² by their shares of the energy, to first order."""
    modes = table("modes", REFERENCE / f"bodies/{name}.plate", "--count", 3, "--details")
    shares = modes["shear_share"] + modes["rotary_share"]

    assert relative_error(modes["thin_excess_percent"] / 100, shares / 2) < 0.1


@pytest.mark.parametrize("seed", mark_release([31, 19, *SEEDS], 19, *SEEDS))
def test_a_random_body_agrees_with_a_turned_mirrored_and_scaled_copy(seed, write, measured):
    move = random_similarity(seed)
    results = [cli("modes", write(random_body(seed, *how))) for how in ([], [move])]
    warnings = [line for result in results for line in result.stderr.splitlines()]
    assert [result.returncode for result in results] == [0, 0]
    assert [line for line in warnings if "supports meet at" not in line and "overlaps another" not in line] == []
    first, second = (read_table(result.stdout) for result in results)
    elastic = first["frequency_hz"] > 0

    assert first["kind"] == second["kind"]
    measured("random bodies", relative_error(second["frequency_hz"][elastic] * move.scale,
                                             first["frequency_hz"][elastic]), 1e-4)
