"""Files as engineers type them give the results of the same files in SI units, or say what looks wrong."""

import pytest
from plates import cli, read_table, settings

MESH = "[mesh]\norder = 3\ndivisions = 2\n"
SQUARE = "[plate]\nwidth = 0.5\nheight = 0.5\nthickness = 0.01\n"
RING = "[plate]\nshape = annulus\nradius = 0.15\ninner-radius = 0.0254\nthickness = 0.01\n"
CLAMPED = SQUARE + "[edges]\nleft = clamped\n"
PRESSURE = CLAMPED + "[load p]\ntype = pressure\nvalue = 100\n"
SHORT = "[time]\nend = 0.2 ms\nsamples = 8\n"


@pytest.fixture
def solve(tmp_path):
    def run(command, text, *assignments):
        (tmp_path / "a.plate").write_text(text + MESH)
        return cli(command, tmp_path / "a.plate", *settings(*assignments))

    return run


def material(young, poisson, density):
    return CLAMPED + f"[material]\nyoung = {young}\npoisson = {poisson}\ndensity = {density}\n"


@pytest.mark.parametrize("command, typed, plain", [
    ("modes", "[plate]\nshape = Square\nwidth = 3'6\"  # wide\nthickness = '1/4\"'\n",
     "[plate]\nwidth = 1.0668\nheight = 1.0668\nthickness = 0.00635\n"),
    ("modes", "[plate]\nshape = ring\ndiameter = 0.3\ninner diameter = 2\"\nthickness = 1 cm\n", RING),
    ("modes", CLAMPED + "[material]\nE = 2.1*10^11\nnu = 30%\nrho = 7.85e-9 t/mm3\n", material(2.1e11, 0.3, 7850)),
    ("modes", CLAMPED + "[material]\nname = Al 6061\n", material(68.9e9, 0.33, 2700)),
    ("modes", CLAMPED + "[material]\nname = 7075-T6 aluminum\n", material(71.7e9, 0.33, 2810)),
    ("modes", CLAMPED + "[material]\nname = stainless steel\n", material(193e9, 0.29, 8000)),
    ("modes", CLAMPED + "top = hinged\nright = symmetry\n", CLAMPED + "top = simply-supported\nright = guided\n"),
    ("run", PRESSURE + "profile = (250 mm < x < 1 m) y / height\n" + SHORT,
     PRESSURE + "profile = (x > 0.25) * (x < 1) * 2 * y\n" + SHORT),
    ("run", PRESSURE + "signal = sin(2 pi 5 kHz t)**2\n" + SHORT, PRESSURE + "signal = sin(1e4*pi*t)^2\n" + SHORT),
    ("run", SQUARE + "[initial]\nvelocity = -2 cm/s\n" + SHORT, SQUARE + "[initial]\nvelocity = -0.02\n" + SHORT),
], ids=["feet", "diameter", "symbols", "6061", "7075", "stainless", "edges", "profile", "signal", "velocity"])
def test_it_gives_the_results_of_the_plain_file(command, typed, plain, solve):
    """The two differ by round-off, which the eigensolver's tolerance of 1e-8 may carry into a result."""
    result, expected = solve(command, typed), solve(command, plain)
    column = {"modes": "frequency_hz", "run": "probe_w_m"}[command]

    assert (result.returncode, result.stderr) == (0, expected.stderr)
    assert read_table(result.stdout)[column] == pytest.approx(read_table(expected.stdout)[column], rel=1e-7, abs=1e-14)


@pytest.mark.parametrize("text, assignment, plain", [
    (RING.replace("0.15", "0.2"), "plate.diameter=300mm", RING),
    (RING.replace("radius = 0.15", "diameter = 1"), "plate.radius=0.15", RING),
    (SQUARE.replace("height = 0.5", "shape = square"), "plate.height=0.4", SQUARE.replace("ht = 0.5", "ht = 0.4")),
    (material(1e9, 0.3, 1000), "material.E=2 GPa", material(2e9, 0.3, 1000)),
], ids=["diameter", "radius", "height", "E"])
def test_set_replaces_a_key_under_either_name(text, assignment, plain, solve):
    result = solve("modes", text, assignment)
    assert (result.returncode, result.stdout) == (0, solve("modes", plain).stdout)


@pytest.mark.parametrize("text, reason", [
    (RING + "diameter = 0.3\n", "a.plate:6: “diameter” is already given as “radius”"),
    (SQUARE + "diameter = 0.3\n", "a.plate:5: “diameter” does not apply"),
    (SQUARE + "E = 7e10\n", "a.plate:5: [plate] has no key “E”"),
    (RING.replace("radius = 0.15", "diameter = -3 mm"), "a.plate:3: diameter: it must be above zero, and -3 mm"),
    (SQUARE.replace("ht = 0.5", "ht = 0.4") + "shape = square\n", "a.plate:3: the height of a square"),
    (SQUARE + "[initial]\nvelocity = 2 kg\n", "a.plate:6: velocity: the formula gives a value in kg, where a velocity"),
    (SQUARE + "[initial]\ndisplacement = 2 m/s * x\n", "where a length is needed"),
    (PRESSURE + "profile = 2 kPa * (x < 0.1)\n", "gives a pressure, where a pure number"),
], ids=["both", "shape", "section", "sign", "square", "velocity", "displacement", "profile"])
def test_a_mistake_is_refused_in_the_user_s_words(text, reason, solve):
    result = solve("modes", text)
    assert result.returncode == 2 and reason in result.stderr


@pytest.mark.parametrize("key, slip, meant, hint", [
    ("material.young", "70000", "70000 Pa", "MPa"),
    ("material.young", "200", "200 GPa", "pascals"),
    ("material.young", "30e6", "30e6 psi", "psi"),
    ("material.young", "2.1e8", "2.1e8 kN/m2", "pascals"),
    ("material.young", "2e5 mPa", "2e5 MPa", "read as mega"),
    ("material.density", "2.81", "2.81 kg/m3", "g/cm³"),
    ("material.density", "0.283", "0.283 lb/in3", "lb/in³"),
    ("material.density", "490", "490 pcf", "kg/m³"),
    ("damping.viscous", "0.02", "0.02 /s", "“ratio”"),
    ("damping.ratio", "2", "200%", "2%"),
])
def test_a_bare_number_in_the_wrong_unit_gets_one_warning(key, slip, meant, hint, solve):
    steel = CLAMPED + "[material]\nname = steel\n"
    result = solve("modes", steel, f"{key}={slip}")

    assert result.returncode == 0 and hint in result.stderr and result.stderr.count("\n") == 1
    assert solve("modes", steel, f"{key}={meant}").stderr == ""


def test_sizes_in_bare_millimetres_get_a_warning(solve):
    result = solve("modes", "[plate]\nwidth = 600\nheight = 400\nthickness = 3\n")
    assert result.returncode == 0 and "a.plate:4" in result.stderr and "in metres" in result.stderr


def test_a_density_in_tonnes_per_cubic_millimetre_is_asked_for_its_unit(solve):
    assert "add its unit" in solve("modes", CLAMPED, "material.density=7.85e-9").stderr
