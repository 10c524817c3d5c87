"""Tests `platelab-cli modes` against exact and published frequencies. The tolerances are the promised ones."""

import csv

import exact
import numpy as np
import pytest
import ritz
from exact import Section
from oracles import round_outwards
from plates import EXAMPLES, REFERENCE, elastic_frequencies, relative_error, settings, table

ALL_ROWS = list(csv.DictReader((REFERENCE / "exact-frequencies.csv").open()))
ROWS = [row for row in ALL_ROWS if row["shape"] != "beam"]


def name_row(row):
    return "-".join(row[key] for key in ("shape", "a_m", "b_m", "thickness_m", "edges"))


def read_row(row):
    section = Section(*(float(row[key]) for key in ("thickness_m", "young_pa", "poisson", "density", "shear_factor")))
    sizes = [float(row["a_m"])] + ([float(row["b_m"])] if row["shape"] != "circle" else [])
    return (row["shape"], sizes, section, row["edges"]), np.array(row["elastic_frequencies_hz"].split(), float)


def promised_tolerance(sizes, section):
    return 1e-5 if section.h / sizes[0] >= 0.001 else 1e-4


def count_rigid(edges):
    """For the plates with exact solutions: a guided round edge leaves only the translation."""
    return 0 if set(edges) - set("FG") else 1 if "G" in edges else 3


def solve_exactly(shape, sizes, section, edges, low, high):
    if shape == "rectangle":
        return exact.levy(section, *sizes, edges[1::2], *round_outwards(low, high))
    return exact.round_plate(section, sizes, edges, *round_outwards(low, high))


@pytest.mark.parametrize("row", ROWS, ids=name_row)
def test_reference_row_comes_out_for_any_count(row, plate_file, measured):
    plate, frequencies = read_row(row)
    errors = [
        relative_error(elastic_frequencies(plate_file(*plate), count, count_rigid(plate[3])), frequencies[:count])
        for count in (1, 2, 5, 9, len(frequencies))
    ]
    measured("reference rows", max(errors), promised_tolerance(plate[1], plate[2]))


@pytest.mark.parametrize("row", ROWS, ids=name_row)
def test_the_frequency_equations_of_these_tests_give_the_reference_row(row):
    """The reference has ten digits."""
    plate, frequencies = read_row(row)
    roots = solve_exactly(*plate, 0.9 * frequencies[0], 1.001 * frequencies[-1])
    assert relative_error(roots[:len(frequencies)], frequencies) < 1e-8


@pytest.mark.parametrize("plate", [
    ("rectangle", [3e-4, 2e-4], Section(2e-6, 160e9, 0.22, 2330), "SCSF"),
    ("rectangle", [10.0, 6.0], Section(0.3, 30e9, 0.2, 2400), "SFSF"),
    ("rectangle", [1.0, 8.0], Section(0.02, 3.2e9, 0.37, 1190), "SsSG"),
    ("rectangle", [2.0, 0.1], Section(0.004, 70e9, 0.33, 2700), "SFSF"),
    ("rectangle", [0.5, 0.4], Section(1e-4, 100e9, 0.49, 8500), "SsSF"),
    ("rectangle", [0.5, 0.7], Section(0.01, 1e9, -0.6, 900), "SGSF"),
    ("circle", [1.5e-4], Section(1e-5, 160e9, 0.22, 2330), "s"),
    ("circle", [5.0], Section(0.25, 30e9, 0.2, 2400), "G"),
    ("circle", [0.2], Section(1e-4, 70e9, 0.22, 2500), "F"),
    ("annulus", [0.4, 0.01], Section(0.008), "FC"),
    ("annulus", [1.0, 0.85], Section(0.01), "FF"),
    ("annulus", [3.0, 1.0], Section(0.2, 30e9, 0.2, 2400), "Gs"),
    ("annulus", [0.05, 0.02], Section(2e-4, 110e9, 0.34, 4500), "SG"),
], ids=lambda plate: f"{plate[0]}-{plate[1]}-{plate[3]}")
def test_other_sizes_materials_and_proportions(plate, plate_file, measured):
    """The exact roots are sought well below the first mode found, so a missing mode would show."""
    found = elastic_frequencies(plate_file(*plate), 12, count_rigid(plate[3]))
    roots = solve_exactly(*plate, found[0] / 4, 1.01 * found[-1])
    measured("other plates", relative_error(found, roots[:12]), promised_tolerance(plate[1], plate[2]))


@pytest.mark.parametrize("plate", [
    ("rectangle", [1.0, 1.0], Section(0.01), "SSSS"),
    ("rectangle", [1.0, 0.6], Section(0.02), "SFSC"),
    ("circle", [0.5], Section(0.02), "F"),
    ("annulus", [0.5, 0.15], Section(0.005), "CF"),
], ids=lambda plate: f"{plate[0]}-{plate[3]}")
@pytest.mark.release
def test_a_hundred_modes(plate, plate_file, measured):
    found = elastic_frequencies(plate_file(*plate), 100, count_rigid(plate[3]))
    roots = solve_exactly(*plate, found[0] / 2, 1.01 * found[-1])
    measured("100 modes", relative_error(found, roots[:100]), 1e-3)


def test_the_ritz_solve_of_these_tests_gives_an_exact_case():
    """It must be ten times better than the 1e-4 that it checks."""
    found = ritz.rectangle(Section(0.05), 1, 0.7, "SCSF", 12)
    assert relative_error(
        found, exact.levy(Section(0.05), 1, 0.7, "CF", *round_outwards(20, 1.01 * found[-1]))[:12]
    ) < 1e-5


@pytest.mark.parametrize("sizes, h, nu, edges", [
    ([1.0, 1.0], 0.1, 0.35, "CFFF"),
    ([1.0, 0.7], 0.01, 0.3, "CFFF"),
    ([1.0, 1.0], 0.002, 0.3, "CFCF"),
    ([1.0, 0.4], 0.04, 0.45, "CCFF"),
    ([1.0, 1.5], 0.3, 0.3, "CsFG"),
])
def test_corners_where_a_clamped_edge_meets_a_free_one(sizes, h, nu, edges, plate_file, measured):
    section = Section(h, nu=nu)
    found = elastic_frequencies(plate_file("rectangle", sizes, section, edges), 12)
    measured("corners", relative_error(found, ritz.rectangle(section, *sizes, edges, 12)), 1e-4)


@pytest.mark.parametrize("plate, column, published", [
    (("rectangle", [10.0, 10.0], Section(1.0, k=np.pi**2 / 12), "SSSS"), "frequency_hz",
     [45.897, 109.44, 109.44, 167.89, 204.51, 204.51, 256.50, 256.50]),
    (("annulus", [1.0, 0.3], Section(0.2), "SF"), "lambda", [4.5328, 11.205, 11.205, 20.740, 20.740, 30.530]),
    (("rectangle", [1.0, 1.0], Section(1e-4), "CCCC"), "lambda", [35.985, 73.394, 73.394, 108.22]),
    (("rectangle", [1.0, 1.0], Section(1e-4), "CFFF"), "lambda", [3.4710, 8.506, 21.284]),
], ids=["NAFEMS-21", "Dozio-2015", "thin-clamped", "thin-cantilever"])
def test_published_values(plate, column, published, plate_file, measured):
    """They are printed to four or five digits."""
    modes = table("modes", plate_file(*plate), "--count", len(published))
    measured("published", relative_error(modes[column], published), 1e-4)


@pytest.mark.parametrize("h", [0.2, 0.01, 1e-4])
@pytest.mark.parametrize("shape, sizes, edges, rigid", [
    ("rectangle", [1.0, 0.6], "FFFF", 3),
    ("circle", [1.0], "F", 3),
    ("annulus", [1.0, 0.3], "FF", 3),
    ("rectangle", [1.0, 0.6], "SFFF", 1),
    ("rectangle", [1.0, 0.6], "FFFs", 1),
    ("rectangle", [1.0, 0.6], "GFFF", 2),
    ("rectangle", [1.0, 0.6], "SFGF", 0),
    ("rectangle", [1.0, 0.6], "ssFF", 0),
    ("annulus", [1.0, 0.3], "Fs", 0),
])
def test_the_supports_decide_the_rigid_modes(shape, sizes, edges, rigid, h, plate_file):
    """A missed rigid mode would come as an elastic one near zero; no true one has λ below 1."""
    modes = table("modes", plate_file(shape, sizes, Section(h), edges), "--count", 4)
    assert modes["kind"] == ["rigid"] * rigid + ["elastic"] * (4 - rigid)
    assert not modes["frequency_hz"][:rigid].any()
    assert modes["lambda"][rigid] > 1


def test_only_rigid_modes_may_be_asked_for():
    assert table("modes", EXAMPLES / "chladni.plate", "--count", 2)["kind"] == ["rigid", "rigid"]


def test_the_columns_follow_their_definitions():
    """They are written to 14 digits."""
    modes = table("modes", EXAMPLES / "washer.plate")
    section, radius = Section(0.0012, 70e9, 0.35, 2700), 0.06
    omega = 2 * np.pi * modes["frequency_hz"]

    assert list(modes)[:5] == ["mode", "frequency_hz", "omega_rad_s", "omega_hat", "lambda"]
    assert list(modes["mode"]) == list(range(1, 13))
    assert relative_error(modes["omega_rad_s"], omega) < 1e-12
    assert relative_error(modes["omega_hat"], omega * radius * np.sqrt(2700 * 2 * 1.35 / 70e9)) < 1e-12
    assert relative_error(modes["lambda"], omega * radius**2 * np.sqrt(2700 * 0.0012 / section.rigidities[0])) < 1e-12


def test_the_error_falls_tenfold_with_each_two_orders(plate_file):
    path, roots = plate_file("rectangle", [1.0, 1.0], Section(0.01), "SSSS"), exact.navier(Section(0.01), 1, 1, 6)
    errors = [
        relative_error(table("modes", path, "--count", 6, *settings("mesh.divisions=2", f"mesh.order={order}"))[
            "frequency_hz"], roots)
        for order in (3, 5, 7)
    ]
    assert errors[0] > 10 * errors[1] > 100 * errors[2]


@pytest.mark.parametrize("row", [row for row in ALL_ROWS if row["shape"] == "beam"], ids=name_row)
def test_a_beam_has_timoshenkos_frequencies(row, plate_file, measured):
    plate, frequencies = read_row(row)
    errors = [
        relative_error(elastic_frequencies(plate_file(*plate), count, 2 * (plate[3] == "FF")), frequencies[:count])
        for count in (1, 4, len(frequencies))
    ]
    measured("beams", max(errors), 1e-6)


@pytest.mark.parametrize("edges, rigid", [("SF", 1), ("Fs", 1), ("GF", 1), ("GG", 1), ("GS", 0), ("ss", 0)])
def test_the_ends_decide_a_beams_rigid_modes(edges, rigid, plate_file):
    """A slender beam's modes are near Euler and Bernoulli's, whose βL are given for these ends."""
    first = {"SF": 3.9266, "Fs": 3.9266, "GF": 2.3650, "GG": np.pi, "GS": np.pi / 2, "ss": np.pi}[edges]
    modes = table("modes", plate_file("beam", [1.0, 0.02], Section(0.001), edges), "--count", rigid + 1)

    assert modes["kind"] == ["rigid"] * rigid + ["elastic"]
    assert modes["lambda"][-1] == pytest.approx(first**2, rel=1e-4)


@pytest.mark.parametrize("row", [row for row in ROWS if row["shape"] == "circle"], ids=name_row)
def test_an_ellipse_with_equal_axes_is_the_disc(row, plate_file, measured):
    (_, (radius,), section, edges), frequencies = read_row(row)
    path = plate_file("ellipse", [2 * radius] * 2, section, edges)
    found = elastic_frequencies(path, len(frequencies), count_rigid(edges))

    measured("round ellipses", relative_error(found, frequencies), 1e-5)


@pytest.mark.parametrize("sizes", [[1.0, 0.5], [0.2, 1.0]])
def test_a_thin_clamped_ellipse_has_kirchhoffs_frequencies(sizes, plate_file, measured):
    section = Section(1e-4 * min(sizes))
    found = elastic_frequencies(plate_file("ellipse", sizes, section, "C"), 8)

    measured("thin ellipses", relative_error(found, ritz.thin_clamped_ellipse(section, *sizes, 8)), 1e-4)


@pytest.mark.parametrize("edge, b, h", [(edge, 0.4, 0.02) for edge in "SsGF"] + [("F", 0.1, 0.002)])
def test_an_ellipse_has_the_same_frequencies_rotated_and_on_a_finer_mesh(edge, b, h, plate_file):
    flat = elastic_frequencies(plate_file("ellipse", [1.0, b], Section(h), edge), 8, count_rigid(edge))
    path = plate_file("ellipse", [b, 1.0], Section(h), edge, "[mesh]\naccuracy = fine\n")

    assert relative_error(flat, elastic_frequencies(path, 8, count_rigid(edge))) < 1e-5
