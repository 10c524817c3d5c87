"""With default settings the statics under concentrated loads are right, or have a warning.

Deflections are held to 1e-3 and moments to 1e-2, as the reference cases are.
"""

import csv

import influence
import numpy as np
import pytest
from exact import Section
from plates import REFERENCE, cli, mark_release, probes, quantities, settings, static

SIZES, CENTRE, AWAY = [1.0, 0.8], (0.37, 0.43), (0.8, 0.2)
RHO = "sqrt((x - 0.37)^2 + (y - 0.43)^2)"
OVERSHOOT = "the largest shear force is beside a narrow load"
SLOW = pytest.mark.release

with open(REFERENCE / "loads/expected.csv") as file:
    EXPECTED = list(csv.DictReader(file))


def estimate(*arguments):
    """The values and the estimates of their errors, by name."""
    result = cli("static", *arguments, "--estimate")
    header, *rows = csv.reader(result.stdout.splitlines())
    assert header == ["quantity", "value", "unit", "relative_error"]
    return {row[0]: float(row[1]) for row in rows}, {row[0]: float(row[3]) for row in rows}


def solve_quietly(path, *more):
    result = cli("static", path, *more)
    assert result.returncode == 0 and all(OVERSHOOT in line for line in result.stderr.splitlines()), result.stderr
    return quantities(result.stdout)


def forces(points, values, radius="auto"):
    return "".join(f"[load f{k}]\ntype = point\nvalue = {value}\nx = {x}\ny = {y}\nradius = {radius}\n"
                   for k, ((x, y), value) in enumerate(zip(points, values)))


def pressure(profile):
    return f"[load p]\ntype = pressure\nvalue = 1\nprofile = {profile}\n"


def patch(*corners):
    path = "M " + " L ".join(f"{x} {y}" for x, y in corners) + " Z"
    return f"[load p]\ntype = pressure\nvalue = 1\npath = {path}\n", influence.polygon(1, corners, CENTRE)


def line(start, end):
    """It passes through CENTRE."""
    text = f"[load p]\ntype = line\nvalue = 1\npath = M {start[0]} {start[1]} L {end[0]} {end[1]}\n"
    return text, influence.join(influence.segment(1, CENTRE, start), influence.segment(1, CENTRE, end))


def scatter(count):
    points = (np.random.default_rng(count).uniform(0.05, 0.95, (count, 2)) * SIZES).round(4)
    return [tuple(point) for point in points]


def sum_spots(points, values, radius=0.005):
    return influence.join(*(influence.spot(value, point, radius) for point, value in zip(points, values)))


KINDS = {
    "force": (forces([CENTRE], [1]), influence.spot(1, CENTRE, 0.005)),
    "tiny force": (forces([CENTRE], [1], 1e-5), influence.spot(1, CENTRE, 1e-5)),
    "gaussian": (pressure(f"exp(-({RHO} / 0.001)^2)"),
                 influence.round_load(CENTRE, lambda rho: np.exp(-(rho / 0.001)**2), 0, 0.006)),
    "round patch": (pressure(f"{RHO} < 0.01"), influence.round_load(CENTRE, np.ones_like, 0, 0.01)),
    "ring": (pressure(f"abs({RHO} - 0.2) < 0.001"), influence.round_load(CENTRE, np.ones_like, 0.199, 0.201)),
    "tiny patch": patch((0.3699, 0.4299), (0.3701, 0.4299), (0.3701, 0.4302), (0.3699, 0.4302)),
    "oblique strip": patch((0.27, 0.328), (0.57, 0.628), (0.57, 0.632), (0.27, 0.332)),
    "triangle": patch((0.36, 0.42), (0.39, 0.425), (0.37, 0.45)),
    "patch at an edge": patch((0, 0.42), (0.38, 0.42), (0.38, 0.44), (0, 0.44)),
    "oblique line": line((0.17, 0.33), (0.77, 0.63)),
    "short line": line((0.369, 0.429), (0.371, 0.431)),
}


def compare(rows, load, measured, section=Section(0.01), sizes=SIZES, **points):
    for name, point in points.items():
        exact = influence.supported_rectangle(section, sizes, load, point)
        measured("w", abs(rows[f"{name}_w"] / exact["w"] - 1), 1e-3)
        measured("moments", max(abs(rows[f"{name}_{moment}"] / exact[moment] - 1) for moment in ("mxx", "myy")), 1e-2)


@pytest.mark.parametrize("name", sorted({row["name"] for row in EXPECTED}))
def test_a_reference_case_holds(name, measured):
    result = cli("static", REFERENCE / f"loads/{name}.plate")

    assert result.stderr == ""
    for row in (row for row in EXPECTED if row["name"] == name):
        error = abs(quantities(result.stdout)[row["quantity"]] / float(row["value"]) - 1)
        measured(row["quantity"], error, float(row["tolerance"]))


@pytest.mark.parametrize("kind", mark_release(KINDS, "tiny force", "ring", "tiny patch", "short line", "oblique strip"))
def test_a_concentrated_load_follows_naviers_solution(kind, plate_file, measured):
    text, load = KINDS[kind]
    rows = solve_quietly(plate_file("rectangle", SIZES, Section(0.01), "SSSS", text + probes(c=CENTRE, far=AWAY)))

    compare(rows, load, measured, c=CENTRE, far=AWAY)


@pytest.mark.parametrize("h", mark_release([0.2, 1e-4], 1e-4))
def test_a_force_bends_a_thick_or_a_thin_plate(h, plate_file, measured):
    text = forces([CENTRE], [1e-6]) + probes(c=CENTRE)
    rows = solve_quietly(plate_file("rectangle", SIZES, Section(h), "SSSS", text))

    compare(rows, influence.spot(1e-6, CENTRE, h / 2), measured, Section(h), c=CENTRE)


@pytest.mark.parametrize("text, load", [
    (pressure(f"abs({RHO} - 0.056) < 0.001"), influence.round_load(CENTRE, np.ones_like, 0.055, 0.057)),
    patch((0.42, 0.47), (0.39, 0.49), (0.32, 0.39), (0.35, 0.37)),
])
def test_a_small_oblique_load_shears_a_thick_plate(text, load, plate_file, measured):
    rows = solve_quietly(plate_file("rectangle", SIZES, Section(0.2), "SSSS", text + probes(c=CENTRE)))

    compare(rows, load, measured, Section(0.2), c=CENTRE)


def test_a_force_on_a_long_strip_dies_away_as_it_should(plate_file, measured):
    text = forces([(0.2, 7)], [1]) + probes(c=(0.2, 7.5))
    rows = solve_quietly(plate_file("rectangle", [0.5, 20.0], Section(0.01), "SSSS", text))

    compare(rows, influence.spot(1, (0.2, 7), 0.005), measured, sizes=[0.5, 20], c=(0.2, 7.5))


@pytest.mark.parametrize("count", mark_release([5, 20, 200], 20, 200))
def test_the_largest_stress_of_many_forces_is_found_in_any_order(count, plate_file, measured):
    """It is beneath one of them, to within the slope of the others' moments across its spot."""
    points, values = scatter(count), [1 + k % 3 / 10 for k in range(count)]
    load = sum_spots(points, values)
    rows, reverse = (
        solve_quietly(plate_file("rectangle", SIZES, Section(0.01), "SSSS",
                                 forces(points[::step], values[::step]) + probes(c=points[-1])))
        for step in (1, -1)
    )
    central = sorted(points, key=lambda point: np.hypot(point[0] - 0.5, point[1] - 0.4))[:25]
    largest = max(-influence.supported_rectangle(Section(0.01), SIZES, load, point)["myy"] for point in central)

    compare(rows, load, measured, c=points[-1])
    measured("largest moment", abs(rows["max_myy"] / largest - 1), 1e-2)
    assert rows == pytest.approx(reverse, rel=1e-6)


@SLOW
def test_a_probe_under_each_of_twenty_forces_is_right(plate_file, measured):
    points = scatter(20)
    named = {f"p{k}": point for k, point in enumerate(points)}
    text = forces(points, [1] * 20) + probes(**named)
    rows = solve_quietly(plate_file("rectangle", SIZES, Section(0.01), "SSSS", text))

    compare(rows, sum_spots(points, [1] * 20), measured, **named)


@pytest.mark.parametrize("text, load", [
    (forces([(0, 0)], [1]), influence.spot(1, (0, 0), 0.005)),
    (pressure("abs(r - 0.2) < 0.001"), influence.round_load((0, 0), np.ones_like, 0.199, 0.201)),
    pytest.param(forces([(-0.2, 0.199)], [1]), influence.spot(1, (-0.2, 0.199), 0.005), marks=SLOW),
])
@pytest.mark.parametrize("shape, sizes", [("circle", [0.5]), pytest.param("ellipse", [1.0, 1.0], marks=SLOW)])
def test_the_centre_of_a_clamped_disc_has_its_closed_form(shape, sizes, text, load, plate_file, measured):
    rows = solve_quietly(plate_file(shape, sizes, Section(0.01), "C", text + probes(c=(0, 0))))
    w, moment = influence.clamped_disc_centre(Section(0.01), 0.5, load)

    measured("w", abs(rows["c_w"] / w - 1), 1e-3)
    measured("moments", abs((rows["c_mxx"] + rows["c_myy"]) / 2 / moment - 1), 1e-2)


def test_a_ring_on_an_annulus_has_its_shear_force(plate_file):
    """All of its force goes to the inner edge."""
    text = pressure("abs(r - 0.3) < 0.001") + probes(c=(0.2, 0))
    rows = solve_quietly(plate_file("annulus", [0.5, 0.15], Section(0.01), "FC", text))

    assert [rows["c_qx"], rows["max_qx"]] == pytest.approx([0.002 * 0.3 / 0.2, 0.002 * 0.3 / 0.15], rel=1e-3)


@SLOW
@pytest.mark.parametrize("shape, sizes, edges, a, b", [
    ("annulus", [0.5, 0.15], "FC", (0.5, 0), (-0.2, 0.21)),
    ("ellipse", [1.0, 0.4], "S", (0.3, 0.1), (0.25, 0.08)),
    ("rectangle", [1.0, 0.6], "SFSF", (0.4, 0.6), (0.45, 0.002)),
])
def test_forces_on_and_near_edges_obey_reciprocity(shape, sizes, edges, a, b, plate_file, measured):
    """Maxwell's theorem, to within the curvature across spots of 0.5 mm."""
    first, second = (solve_quietly(plate_file(shape, sizes, Section(0.001), edges, forces([at], [1e-3]) + probes(c=to)))
                     for at, to in ((a, b), (b, a)))

    measured("reciprocity", abs(first["c_w"] / second["c_w"] - 1), 1e-4)


def test_a_beam_is_exact_under_many_forces(plate_file, measured):
    xs = np.random.default_rng(1).uniform(0.01, 1.99, 200).round(4)
    text = forces([(x, 0) for x in xs], [1] * 200) + "[load w]\ntype = line\nvalue = 3\npath = M 0.5 0 H 1.3\n"
    rows = solve_quietly(plate_file("beam", [2.0, 0.1], Section(0.02), "CF", text + probes(c=(2, 0))))
    load = influence.join(influence.segment(3, (0.5, 0), (1.3, 0)),
                          *(influence.segment(50, (x - 0.01, 0), (x + 0.01, 0)) for x in xs))

    measured("beam", abs(rows["c_w"] / influence.cantilever_tip(Section(0.02), 2, 0.1, load) - 1), 1e-9)


def test_a_wavy_pressure_is_followed(plate_file, measured):
    """One term of Navier's series."""
    section, (a, b) = Section(0.01), (12 * np.pi, 5 * np.pi)
    text = pressure("sin(12 * pi * x) * sin(5 * pi * y)") + probes(c=(0.375, 0.1))
    rows = solve_quietly(plate_file("rectangle", SIZES, section, "SSSS", text))
    bending, shear = section.rigidities

    measured("w", abs(rows["c_w"] / (1 / bending / (a * a + b * b)**2 + 1 / shear / (a * a + b * b)) - 1), 1e-3)
    measured("moments", abs(rows["c_mxx"] / (-(a * a + 0.3 * b * b) / (a * a + b * b)**2) - 1), 1e-2)


@pytest.mark.parametrize("text, more, words", [
    (forces([CENTRE], [1]), ["mesh.divisions=4"], ["does not resolve [load f0]", "probe “c”", "divisions to auto"]),
    (forces([AWAY], [1]), ["mesh.scheme=lagrange"], ["[load f0]", "largest values", "spectral scheme"]),
    (KINDS["gaussian"][0], ["mesh.divisions=4"], ["does not resolve [load p]"]),
    (KINDS["oblique line"][0], ["mesh.divisions=2"], ["does not resolve [load p]"]),
    (pressure("sin(30 * pi * x)"), ["mesh.divisions=2"], ["varies faster than the mesh"]),
    (KINDS["ring"][0], ["mesh.divisions=4"], [OVERSHOOT]),
    ("[load m]\ntype = edge-moment\nedge = top\nvalue = 1\nprofile = abs(x - 0.4) < 0.1\n", [], ["ends abruptly"]),
    pytest.param(forces([CENTRE], [1], 1e-9), [], ["does not resolve [load f0]", "spread the load"],
                 marks=SLOW),
])
def test_what_the_mesh_misses_has_a_warning(text, more, words, plate_file):
    path = plate_file("rectangle", SIZES, Section(0.01), "SSSS", text + probes(c=CENTRE))
    result = cli("static", path, *settings(*more))

    assert result.returncode == 0 and [word for word in words if word not in result.stderr] == []


def test_the_response_warns_of_a_probe_that_its_mesh_misses(plate_file):
    path = plate_file("rectangle", SIZES, Section(0.01), "SSSS", forces([CENTRE], [1]) + probes(c=CENTRE))
    automatic, own = (cli("response", path, "--from", 1, "--to", 1, "--points", 1, *more).stderr
                      for more in ([], settings("mesh.divisions=4")))

    assert automatic == "" and "does not resolve [load f0]" in own


@pytest.mark.parametrize("kind, more", [
    ("force", []), ("force", ["mesh.divisions=3"]),
    *(pytest.param(kind, more, marks=SLOW) for kind in KINDS for more in ([], ["mesh.scheme=lagrange"])
      if (kind, more) != ("force", [])),
    pytest.param("force", ["mesh.form=velocity"], marks=SLOW),
    pytest.param("force", ["mesh.accuracy=draft"], marks=SLOW),
])
def test_the_estimate_bounds_the_error(kind, more, plate_file):
    text, load = KINDS[kind]
    path = plate_file("rectangle", SIZES, Section(0.01), "SSSS", text + probes(c=CENTRE, far=AWAY))
    values, errors = estimate(path, *settings(*more))

    assert values == static(path, *settings(*more))
    for name, point, names in (("c", CENTRE, ["w", "mxx", "myy"]), ("far", AWAY, ["w", "mxx", "myy", "qx"])):
        exact = influence.supported_rectangle(Section(0.01), SIZES, load, point)
        for quantity in names:
            error = abs(values[f"{name}_{quantity}"] / exact[quantity] - 1)
            assert errors[f"{name}_{quantity}"] / 3 - 1e-3 <= error <= max(3 * errors[f"{name}_{quantity}"], 1e-3)


@SLOW
@pytest.mark.parametrize("name", sorted({row["name"] for row in EXPECTED}))
def test_the_estimate_bounds_the_error_of_a_reference_case(name):
    values, errors = estimate(REFERENCE / f"loads/{name}.plate", *settings("mesh.divisions=2", "mesh.order=3"))

    for row in (row for row in EXPECTED if row["name"] == name):
        assert abs(values[row["quantity"]] / float(row["value"]) - 1) <= max(3 * errors[row["quantity"]], 1e-3)
