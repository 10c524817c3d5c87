"""Every load has its whole force, however narrow it is, on every shape and by every scheme."""

from math import pi, sqrt

import pytest
from exact import Section
from plates import cli, mark_release, probes, quantities, settings, static, table

# All of them hold the square of side 0.2 about (0.3, 0.2). Their own few divisions are quick, and follow no load.
COARSE = ["mesh.divisions=3", "mesh.order=3"]
BODIES = {
    "rectangle": ("rectangle", [1.0, 0.7], "SSSS", COARSE),
    "circle": ("circle", [0.6], "C", COARSE),
    "annulus": ("annulus", [0.6, 0.1], "CC", COARSE),
    "ellipse": ("ellipse", [1.6, 1.0], "C", COARSE),
    "beam": ("beam", [1.0, 0.4], "CF", COARSE),
    "lagrange": ("circle", [0.6], "C", ["mesh.scheme=lagrange", "mesh.divisions=4"]),
    "velocity": ("rectangle", [1.0, 0.7], "SSSS", [*COARSE, "mesh.form=velocity"]),
}
RHO = "sqrt((x - 0.3)^2 + (y - 0.2)^2)"
CIRCLE = "M 0.2 0.2 A 0.1 0.1 0 0 1 0.4 0.2 A 0.1 0.1 0 0 1 0.2 0.2"


def pressure(profile):
    return f"type = pressure\nprofile = {profile}"


# Each load with a value of 1, and its force by elementary geometry.
LOADS = {
    "strip": (pressure("(abs(x - 0.3) < 1e-6) * (0.2 < y < 0.25)"), 1e-7),
    "dot": (pressure("(x - 0.31)^2 + (y - 0.2)^2 < 1e-10"), pi * 1e-10),
    "expanded dot": (pressure("x^2 - 0.62 * x + 0.0961 + y^2 - 0.4 * y + 0.04 < 1e-6"), pi * 1e-6),
    "oblique strip": (pressure("(abs(x + y - 0.5) < 1e-5) * (abs(x - y - 0.1) < 0.05)"), 1e-6),
    "ring": (pressure(f"abs({RHO} - 0.09) < 1e-5"), 2 * pi * 0.09 * 2e-5),
    "gaussian": (pressure("exp(-((x - 0.31)^2 + (y - 0.2)^2) / 1e-9)"), pi * 1e-9),
    "gaussian beside a jump": (pressure("(x > 0.3) * exp(-((x - 0.31)^2 + (y - 0.2)^2) / 1e-9)"), pi * 1e-9),
    "hertz": (pressure(f"{RHO} < 0.09 ? sqrt(1 - ({RHO} / 0.09)^2) : 0"), 2 / 3 * pi * 0.09**2),
    "cone": (pressure(f"max(0, 1 - {RHO} / 0.09)"), pi * 0.09**2 / 3),
    "disc": ("type = pressure\nx = 0.3\ny = 0.2\nradius = 0.1\nprofile = x", 0.3 * pi * 0.01),
    "triangle": ("type = pressure\npath = M 0.2 0.1 L 0.4 0.15 L 0.3 0.3 Z", 0.0175),
    "parabola": ("type = pressure\npath = M 0.2 0.1 L 0.4 0.1 Q 0.3 0.4 0.2 0.1 Z", 2 / 3 * 0.2 * 0.15),
    "line": ("type = line\npath = M 0.2 0.1 L 0.4 0.3\nprofile = x", 0.3 * 0.2 * sqrt(2)),
    "stretches of a circle": (f"type = line\npath = {CIRCLE}\nprofile = abs(x - 0.3) < 1e-5", 4e-5),
    "tiny spot": ("type = point\nx = 0.3\ny = 0.2\nradius = 1e-9", 1),
    "spot with a profile": ("type = point\nx = 0.3\ny = 0.2\nprofile = x > 0.3", 0.5),
}


def solve(plate_file, body, text, command="static"):
    shape, sizes, edges, more = BODIES[body]
    return cli(command, plate_file(shape, sizes, Section(0.01), edges, text + probes(c=(0.3, 0.2))), *settings(*more))


@pytest.mark.parametrize("body", mark_release(BODIES, "ellipse", "annulus", "velocity"))
@pytest.mark.parametrize("name", LOADS)
def test_a_load_has_its_whole_force(name, body, plate_file, measured):
    text, force = LOADS[name]
    result = solve(plate_file, body, f"[load p]\nvalue = 1\n{text}\n")

    assert "more detail" not in result.stderr and "nothing" not in result.stderr
    measured("total load", abs(quantities(result.stdout)["total_load"] / force - 1), 1e-6)


@pytest.mark.parametrize("body, text, force", [
    ("rectangle", "type = pressure\nx = 0\ny = 0\nradius = 0.1", pi * 0.01 / 4),
    ("rectangle", "type = line\npath = M -1 0.3 L 0.4 0.3", 0.4),
    ("rectangle", "type = line\npath = M 0 0 L 1 0 L 1 0.7", 1.7),
    ("rectangle", "type = edge-shear\nedge = top\nprofile = abs(x - 0.4) < 1e-7", 2e-7),
    ("rectangle", pressure("1 / sqrt(x)"), 1.4),
    ("rectangle", pressure("x + 0.1 * exp(-((y - 0.3) / 1e-4)^2)"), 0.35 + 1e-5 * sqrt(pi)),
    ("circle", pressure("sqrt(0.36 - r^2)"), 2 / 3 * pi * 0.6**3),
    ("circle", pressure("1 / r"), 2 * pi * 0.6),
    ("lagrange", pressure("r > 0.5999"), pi * (0.36 - 0.5999**2)),
    ("lagrange", "type = edge-shear\nedge = outer\nprofile = abs(phi - 1) < 1e-5", 0.6 * 2e-5),
    ("annulus", "type = line\npath = M -1 0.06 L 1 0.06", 2 * sqrt(0.36 - 0.0036) - 2 * 0.08),
    ("annulus", pressure("abs(phi) < 1e-4"), 0.35e-4),
    ("beam", "type = line", 1),
    ("beam", "type = gravity\nprofile = abs(x - 0.7) < 1e-6", -8000 * 0.01 * 0.4 * 2e-6),
])
def test_a_load_at_an_edge_has_the_force_of_its_part_on_the_plate(body, text, force, plate_file, measured):
    result = solve(plate_file, body, f"[load p]\nvalue = 1\n{text}\n")

    assert "more detail" not in result.stderr
    measured("total load", abs(quantities(result.stdout)["total_load"] / force - 1), 1e-6)


@pytest.mark.parametrize("more", [COARSE, ["mesh.scheme=lagrange"]])
@pytest.mark.parametrize("point, radius", [((1, 0.6), 0.05), ((1, 0.3), 0.05), ((0.98, 0.59), 0.05), ((0.9, 0.5), 2)])
def test_a_spot_that_an_edge_cuts_keeps_its_resultant(point, radius, more, plate_file):
    """The moment on a cantilever's clamp is the force times its distance from there."""
    text = f"[load f]\ntype = point\nvalue = 10\nx = {point[0]}\ny = {point[1]}\nradius = {radius}\n" + probes(c=point)

    for edges, edge, arm in (("CFFF", "left", point[0]), ("FCFF", "bottom", point[1])):
        rows = static(plate_file("rectangle", [1.0, 0.6], Section(0.1), edges, text), *settings(*more))
        assert [rows["total_load"], rows[f"{edge}_moment"]] == pytest.approx([10, 10 * arm], rel=1e-6)


@pytest.mark.parametrize("more", [["mesh.accuracy=draft"], ["mesh.divisions=5"]])
def test_a_short_stretch_of_a_driven_edge_moves_the_plate(more, plate_file, measured):
    """Far along a supported strip only the first sine of the edge's motion is left: 2 d sin πx for a stretch d."""
    def get_amplitude(profile):
        text = f"[load d]\ntype = edge-velocity\nedge = bottom\nvalue = 1e-6\nprofile = {profile}\n"
        path = plate_file("rectangle", [1.0, 3.0], Section(0.1), "SSSS", text + probes(c=(0.5, 2)))
        return table("response", path, "--from", 1, "--to", 1, "--points", 1, *settings(*more))["c_amplitude_m"][0]

    measured("driven stretch", abs(get_amplitude("abs(x - 0.5) < 0.001") / get_amplitude("0.004 * sin(pi * x)") - 1),
             1e-3)


def test_a_driven_stretch_that_the_cells_miss_has_a_warning(plate_file):
    text = "[load d]\ntype = edge-velocity\nedge = bottom\nvalue = 1e-6\nprofile = abs(x - 0.5) < 0.001\n"
    path = plate_file("rectangle", [1.0, 1.0], Section(0.1), "SSSS", text + probes(c=(0.5, 0.8)))
    result = cli("response", path, "--from", 1, "--to", 1, "--points", 1, *settings("mesh.scheme=lagrange"))

    assert "the short stretch that [load d] drives" in result.stderr


@pytest.mark.parametrize("command", [["static"], ["response", "--from", "1", "--to", "2", "--points", "2"],
                                     ["run", "--set", "time.end=1e-5", "--set", "time.samples=2"]])
@pytest.mark.parametrize("text, vanishes", [
    (f"value = 1\n{pressure('x > 300')}", True),
    (f"value = 1\n{pressure('exp(-((x - 1.5) / 0.05)^2)')}", True),
    ("value = 1\ntype = edge-shear\nedge = right\nprofile = sin(pi * x)", True),
    ("value = 1\ntype = point\nx = 0.5\ny = 0.3\nprofile = x < 0.2", True),
    (f"value = 1\n{pressure('x - 0.5')}", False),
    (f"value = 0\n{pressure('x > 300')}", False),
])
def test_a_load_that_comes_to_nothing_has_a_warning(text, vanishes, command, plate_file):
    path = plate_file("rectangle", [1.0, 0.7], Section(0.1), "CFFF", f"[load p]\n{text}\n" + probes(c=(0.3, 0.2)))
    result = cli(command[0], path, *command[1:], *settings(*COARSE))

    assert result.returncode == 0 and ("[load p] comes to nothing" in result.stderr) == vanishes


def test_statics_take_a_profile_at_the_start(plate_file):
    result = solve(plate_file, "rectangle", f"[load p]\nvalue = 1\n{pressure('x < 0.25 + 10 * t')}\n")

    assert "is taken at t = 0" in result.stderr
    assert quantities(result.stdout)["total_load"] == pytest.approx(0.25 * 0.7, rel=1e-6)


def test_a_profile_has_the_period_of_the_first_mode(plate_file):
    path = plate_file("rectangle", [1.0, 1.0], Section(0.1), "SSSS",
                      f"[load p]\nvalue = 1\n{pressure('period')}\n" + probes(c=(0.3, 0.2)))

    assert static(path)["total_load"] * table("modes", path)["frequency_hz"][0] == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("profile", ["1 / (x - 0.3)^2", "1 / x", "sqrt(0.5 - x)"])
def test_a_profile_with_no_integral_is_refused(profile, plate_file):
    result = solve(plate_file, "rectangle", f"[load p]\nvalue = 1\n{pressure(profile)}\n")

    assert result.returncode == 2 and "not a finite number" in result.stderr


@pytest.mark.release
def test_a_profile_beyond_the_bound_on_the_work_has_a_warning(plate_file):
    result = solve(plate_file, "rectangle", f"[load p]\nvalue = 1\n{pressure('sin(1e5 * x * y) > 0')}\n")

    assert result.returncode == 0 and "more detail than can be integrated" in result.stderr
