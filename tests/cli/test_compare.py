"""Tests pinned plates, steps, `[edges] all` and loads that belong to the run, on the command line."""

import exact
import numpy as np
import pytest
from exact import Section
from plates import SHAPES, cli, relative_error, settings, static, table

SECTION = Section(0.1)
SQUARE = ("rectangle", [1.0, 1.0], SECTION, "SSSS")
PRESSURE = "[load p]\ntype = pressure\nvalue = 1000\n"


def navier_mode(width, height, m, n):
    """The mode of m × n half-waves is the fundamental of one of its cells."""
    return exact.navier(SECTION, width / m, height / n, 1)[0]


@pytest.mark.parametrize("width, height", [(1.3, 1.0), (1.0, 1.0), (1.0, 2.5)])
def test_modes_are_paired_by_their_half_waves_and_not_by_their_numbers(plate_file, width, height):
    path = plate_file("rectangle", [1.0, 1.4], SECTION, "SSSS", f"[compare plate]\nwidth={width}\nheight={height}\n")
    rows = table("compare", path, "--count", 8)
    waves = sorted(((m, n) for m in range(1, 6) for n in range(1, 6)), key=lambda k: navier_mode(1, 1.4, *k))[:8]
    own, pinned = (np.array([navier_mode(*sizes, *k) for k in waves]) for sizes in ((1, 1.4), (width, height)))

    assert relative_error(rows["frequency_hz"], own) < 1e-5
    assert relative_error(rows["pinned_frequency_hz"], pinned) < 1e-5
    assert rows["change_percent"] == pytest.approx(100 * (own / pinned - 1), abs=1e-2)
    assert len(set(rows["pinned_mode"])) == 8 and rows["mac"].min() > 0.99


@pytest.mark.parametrize("scale", [1e-5, 1e3])
def test_a_scaled_disc_has_every_double_mode_paired(plate_file, scale):
    text = f"[compare plate]\nradius = {0.5 * scale}\nthickness = {0.1 * scale}\n"
    rows = table("compare", plate_file("circle", [0.5], SECTION, "F", text))

    assert np.isnan(rows["change_percent"][:3]).all(), "rigid modes"
    assert relative_error(rows["frequency_hz"][3:] / rows["pinned_frequency_hz"][3:], scale) < 2e-5


def test_any_command_takes_a_step_or_the_pinned_plate_and_set_has_the_last_word(plate_file):
    text = "[compare plate]\nwidth = 2\n[step 1]\n[step 1 plate]\nheight = 3\n[step 1 compare plate]\nwidth = 0.5\n"
    path = plate_file(*SQUARE, text)
    for options, sizes in [
        ([], (1, 1)), (["--pinned"], (2, 1)), (["--step", 1], (1, 3)), (["--step", 1, "--pinned"], (0.5, 3)),
        (["--pinned", *settings("plate.width=1.5")], (1.5, 1)),
        (["--pinned", *settings("compare.plate.width=4")], (4, 1)),
    ]:
        rows = table("modes", path, "--count", 1, *options)
        assert relative_error(rows["frequency_hz"], navier_mode(*sizes, 1, 1)) < 1e-5


@pytest.mark.parametrize("text, options, message", [
    ("", [], "there is no pinned plate"),
    ("[compare]\n", ["--step", 1], "there is no step 1"),
    ("[compare]\n", ["--count", 101], "from 1 to 100"),
    ("[compare plate]\nthickness = -1\n", [], "test.plate:17: thickness: it must be above zero"),
    ("[compare plate]\nshape = circle\n", [], "(in the pinned plate)"),
    ("[compare load x]\nremove = yes\n", [], "no section [load x] to remove"),
    ("[compare view]\npage = draw\n", [], "no [view] of its own"),
    ("[compare plate]\ntitle = Other\n", [], "belongs to the whole file"),
    ("[step 2]\n", [], "there is no [step 1]"),
    ("[step]\n", [], "needs a number from 1"),
    ("[step 51]\n", [], "at most 50 steps"),
])
def test_a_wrong_pair_or_step_is_refused_with_its_cause(plate_file, text, options, message):
    result = cli("compare", plate_file(*SQUARE, text), *options)
    assert result.returncode == 2 and message in result.stderr, result.stderr


@pytest.mark.parametrize("shape, sizes", [("rectangle", [1.0, 0.7]), ("annulus", [0.5, 0.2]), ("beam", [1.0, 0.1])])
def test_all_supports_each_edge_that_is_not_named(plate_file, shape, sizes):
    count = len(SHAPES[shape][1])
    named = cli("modes", plate_file(shape, sizes, SECTION, "F" + "C" * (count - 1)))
    assert cli("modes", plate_file(shape, sizes, SECTION, "F", "all = clamped\n")).stdout == named.stdout != ""


@pytest.mark.release
def test_a_load_of_the_run_is_left_out_of_the_other_analyses_with_a_warning(plate_file):
    path = plate_file(*SQUARE, PRESSURE)
    alone, motion = static(path), table("run", path)["probe_w_m"]
    path = plate_file(*SQUARE, PRESSURE + "[load q]\ntype = pressure\nvalue = 1000\nanalysis = run\n")

    assert static(path) == alone and alone["total_load"] == pytest.approx(1000)
    assert "[load q] has analysis = run" in cli("response", path, "--from", 10, "--to", 20).stderr
    assert table("run", path)["probe_w_m"] == pytest.approx(2 * motion, abs=1e-6 * alone["max_w"]), "there both act"
