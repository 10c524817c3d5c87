"""Tests `platelab-cli static` against published deflections, closed forms and Navier's series."""

import exact
import numpy as np
import pytest
from exact import Section
from plates import BODIES, SHAPES, cli, probes, quantities, settings, static

PRESSURE = "[load p]\ntype = pressure\nvalue = 1e-3\n"


def reactions(rows):
    return [value for name, value in rows.items() if name.endswith("_reaction")]


@pytest.mark.parametrize("edges, published", [("SSSS", 0.00406235), ("CCCC", 0.00126532)])
@pytest.mark.parametrize("h, form", [(1e-3, "force"), (1e-4, "force"), (1e-5, "force"), (1e-3, "velocity")])
def test_a_thin_square_has_its_published_deflection(edges, published, h, form, plate_file, measured):
    """At h/L = 0.001 shear adds 2e-5 to the thin limit."""
    path = plate_file("rectangle", [1.0, 1.0], Section(h), edges, PRESSURE + probes(c=(0.5, 0.5)))
    rows = static(path, *settings(f"mesh.form={form}"))

    measured("published deflection", abs(rows["c_w"] * Section(h).rigidities[0] / 1e-3 / published - 1), 1e-4)
    measured("reactions", abs(sum(reactions(rows)) / 1e-3 + 1), 1e-8)
    assert rows["max_w"] == pytest.approx(rows["c_w"], rel=1e-7)
    assert reactions(rows) == pytest.approx([-0.25e-3] * 4, rel=1e-6)


@pytest.mark.parametrize("h", [0.3, 0.05, 1e-3])
def test_a_clamped_disc_has_its_closed_form(h, plate_file, measured):
    """At the rim M = pR²/8 and q = pR/2, at any thickness. The automatic probe is at the centre."""
    section, p, radius = Section(h), 1e-3, 1.5
    bending, shear = section.rigidities
    rows = static(plate_file("circle", [radius], section, "C", PRESSURE))
    stress = 6 * p * radius**2 / 8 / h**2

    measured("disc", abs(rows["probe_w"] / (p * radius**4 / 64 / bending + p * radius**2 / 4 / shear) - 1), 1e-4)
    measured("reactions", abs(rows["outer_reaction"] / (p * np.pi * radius**2) + 1), 1e-8)
    measured("disc stress", abs(rows["max_stress"] / stress - 1), 1e-4)
    assert rows["max_von_mises"] == pytest.approx(stress * np.sqrt(1 - 0.3 + 0.3**2), rel=1e-4)
    assert rows["probe_mxx"] == pytest.approx(-p * radius**2 * 1.3 / 16, rel=1e-4)
    assert rows["max_qx"] == pytest.approx(p * radius / 2, rel=1e-3)
    assert rows["outer_moment"] == pytest.approx(p * radius**2 / 8 * 2 * np.pi * radius, rel=1e-6)


def test_an_off_centre_point_of_a_disc_has_its_moments_and_shears(plate_file):
    """M_r and M_φ rotated to x and y. The cells there are curved and skew."""
    x, y, p = 0.5, 0.3, 1e-3
    rows = static(plate_file("circle", [1.0], Section(0.05), "C", PRESSURE + probes(a=(x, y))))
    radial, hoop = (p / 16 * (factor * (x * x + y * y) - 1.3) for factor in (3.3, 1.9))
    c, s = np.array([x, y]) / np.hypot(x, y)

    assert [rows[f"a_{name}"] for name in ("mxx", "myy", "mxy", "qx", "qy")] == pytest.approx(
        [radial * c * c + hoop * s * s, radial * s * s + hoop * c * c, (radial - hoop) * c * s, -p * x / 2, -p * y / 2],
        rel=1e-4,
    )


@pytest.mark.parametrize("h, more, tolerance", [
    (0.1, [], 1e-3), (0.01, [], 1e-3), (0.1, ["mesh.form=velocity"], 1e-3),
    (0.1, ["mesh.scheme=lagrange", "mesh.divisions=20"], 0.02),
])
def test_a_point_force_follows_naviers_series(h, more, tolerance, plate_file, measured):
    """The load patch has the radius h / 2. The lagrange grid is not refined under it."""
    at, away = (0.3, 0.4), (0.7, 0.25)
    text = f"[load f]\ntype = point\nvalue = 5\nx = {at[0]}\ny = {at[1]}\n" + probes(a=at, b=away)
    rows = static(plate_file("rectangle", [1.0, 0.7], Section(h), "SSSS", text), *settings(*more))
    under, beside = (
        np.real(exact.navier_response(Section(h), [1, 0.7], exact.disc_load(5, at, h / 2), point, terms=2000))
        for point in (at, away)
    )

    measured(f"point force w {more}", max(abs(rows["a_w"] / under[0] - 1), abs(rows["b_w"] / beside[0] - 1)), tolerance)
    measured(f"point force M {more}", abs(rows["a_mxx"] / under[1] - 1), 10 * tolerance)
    assert rows["b_qx"] == pytest.approx(beside[2], rel=10 * tolerance)


def test_a_patch_of_pressure_has_its_whole_force(plate_file, measured):
    """Its borders cut through the cells."""
    text = PRESSURE + "profile = (x > 0.21) * (x < 0.43) * (y > 0.37) * (y < 0.52)\n" + probes(a=(0.6, 0.3))
    rows = static(plate_file("rectangle", [1.0, 0.7], Section(0.02), "SSSS", text))
    w = exact.navier_response(
        Section(0.02), [1, 0.7], exact.rectangle_load(1e-3, (0.21, 0.37), (0.43, 0.52)), (0.6, 0.3)
    )[0]

    measured("patch", max(abs(rows["total_load"] / (1e-3 * 0.22 * 0.15) - 1), abs(rows["a_w"] / w.real - 1)), 5e-3)


@pytest.mark.parametrize("load, tip, force, moment", [
    ("type = edge-shear\nedge = right\nvalue = 3", lambda d, s: 3 * (8 / 3 / d + 2 / s), -0.3, 0.6),
    ("type = edge-moment\nedge = right\nvalue = 3", lambda d, s: 3 * 2 / d, 0, 0.3),
    ("type = gravity\nvalue = 10", lambda d, s: -8000 * (2 / d + 2 / s), 1600, -1600),
    ("type = edge-shear\nedge = left\nvalue = 3", lambda d, s: 0, -0.3, 0),
])
def test_a_cantilever_beam_has_timoshenkos_deflection(load, tip, force, moment, plate_file):
    """The mesh represents these polynomials exactly. The signal counts as 1."""
    section = Section(0.1)
    text = f"[load l]\n{load}\nsignal = 0\n" + probes(tip=(2, 0.05))
    rows = static(plate_file("beam", [2.0, 0.1], section, "CF", text))

    assert rows["tip_w"] == pytest.approx(tip(section.young * 0.1**3 / 12, section.rigidities[1]), rel=1e-9, abs=1e-30)
    assert [rows["left_reaction"], rows["left_moment"], rows["right_reaction"]] == pytest.approx([force, moment, 0])


def test_each_edge_has_its_own_reaction(plate_file):
    """A span between two supports is statically determinate, and so is the load put straight on one of them."""
    text = "[load f]\ntype = point\nvalue = -100\nx = 0.25\ny = 0.3\n"
    text += "[load e]\ntype = edge-shear\nedge = right\nvalue = -10\n"
    rows = static(plate_file("rectangle", [1.0, 0.5], Section(0.02), "SFsF", text))

    assert reactions(rows) == pytest.approx([75, 0, 30, 0], rel=1e-4)


@pytest.mark.parametrize("body", BODIES)
def test_the_reactions_balance_every_load(body, plate_file, measured):
    shape, sizes, edges, free, point, more = BODIES[body]
    text = f"[load f]\ntype = point\nvalue = 70\nx = {point[0]}\ny = {point[1]}\n"
    for kind in ("edge-moment", "edge-twist"):
        text += f"[load {kind}]\ntype = {kind}\nedge = {free or 'outer'}\nvalue = 20\nprofile = 1 + y\n"
    rows = static(plate_file(shape, sizes, Section(0.03), edges, text), *settings(*more))

    assert [name for name in rows if "reaction" in name] == [f"{edge}_reaction" for edge in SHAPES[shape][1]]
    measured("reactions", abs(sum(reactions(rows)) / 70 + 1), 1e-8)
    assert rows["max_w"] >= abs(rows["probe_w"]) > 0


@pytest.mark.parametrize("shape, sizes, edges", [
    ("rectangle", [1.0, 1.0], "FFFF"), ("rectangle", [1.0, 1.0], "SFFF"), ("circle", [1.0], "G"),
    ("beam", [1.0, 0.1], "SF"),
])
def test_a_plate_with_rigid_modes_is_refused(shape, sizes, edges, plate_file):
    result = cli("static", plate_file(shape, sizes, Section(0.1), edges, PRESSURE))

    assert (result.returncode, result.stdout) == (2, "")
    assert "test.plate:" in result.stderr and "not held" in result.stderr


@pytest.mark.parametrize("edges, text, warning", [
    ("SSSS", "", "nothing loads the plate"),
    ("SSSS", PRESSURE + "[load d]\ntype = edge-velocity\nedge = left\nvalue = 1\n", "driven ones stay still"),
    ("SSSS", PRESSURE.replace("1e-3", "1e12"), "beyond this linear theory"),
    ("CFFF", PRESSURE, "corner"),
])
def test_a_doubtful_result_has_a_warning(edges, text, warning, plate_file):
    result = cli("static", plate_file("rectangle", [1.0, 1.0], Section(0.1), edges, text))

    assert result.returncode == 0 and warning in result.stderr
    assert np.isfinite(list(quantities(result.stdout).values())).all()


@pytest.mark.parametrize("order", [1, 2])
def test_the_papers_scheme_balances_the_thinnest_plate(order, plate_file, measured):
    path = plate_file("rectangle", [1.0, 1.0], Section(1e-5), "CFSF", "[load p]\ntype = pressure\nvalue = 1e-9\n")
    rows = static(path, *settings("mesh.scheme=lagrange", f"mesh.order={order}"))

    measured("reactions, thinnest", abs((rows["left_reaction"] + rows["right_reaction"]) / 1e-9 + 1), 1e-8)


def test_a_probe_may_not_take_the_rows_of_the_largest_values(plate_file):
    result = cli("static", plate_file("rectangle", [1.0, 1.0], Section(0.1), "SSSS", PRESSURE + probes(max=(0.1, 0.2))))
    assert result.returncode == 2 and "rename [probe max]" in result.stderr
