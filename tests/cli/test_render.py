"""Tests the pictures of `platelab-cli render` by reading them with Pillow and OCR."""

import exact
import numpy as np
import pytest
from exact import Section
from pictures import fractions_up_and_down, read_text, redness
from PIL import Image
from plates import EXAMPLES, cli, table

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")

# Parts of a picture of 1600 × 1000.
HEADING = (15, 10, 600, 58)
PLATE = (200, 100, 1400, 680)


@pytest.fixture
def render(tmp_path):
    def draw(*arguments, env=None):
        result = cli("render", *arguments, "--output", tmp_path / "picture.png", env=env)
        assert result.returncode == 0, result.stderr
        return Image.open(tmp_path / "picture.png", formats=["PNG"]).convert("RGB")

    return draw


def test_the_fundamental_is_one_lobe_under_its_exact_frequency(render, plate_file):
    """459.108 Hz is in the reference."""
    picture = render(plate_file(*SQUARE))
    up, down = fractions_up_and_down(picture, PLATE)

    assert picture.size == (1600, 1000)
    assert "459.11Hz" in read_text(picture, HEADING)
    assert up > 0.05 and down == 0
    assert f"{2 * np.pi * 459.1080191 * np.sqrt(8000 * 2.6 / 200e9):.5f}" in read_text(picture, (15, 88, 400, 116))


def test_mode_4_of_the_square_goes_up_as_much_as_down(render, plate_file):
    """Perspective hides some of each."""
    picture = render(plate_file(*SQUARE), "--mode", 4)
    up, down = fractions_up_and_down(picture, PLATE)

    assert "1680.7Hz" in read_text(picture, HEADING)
    assert up > 0.02 and 0.4 < up / down < 2.5


@pytest.mark.parametrize("arguments", [
    "washer.plate --mode 5 --set view.contours=yes", "shaken.plate --time 20ms", "chladni.plate --set view.sand=yes",
    "slab.plate --set view.top=yes --set view.panel=section",
])
def test_with_no_opengl_the_picture_is_the_same_but_for_its_sampling(arguments, render, tmp_path):
    """The two renderers put their four samples of a pixel in other places. One sample is worth up to 64 levels."""
    name, *options = arguments.split()
    with_it, without = (
        np.asarray(render(EXAMPLES / name, *options, env=env), int)
        for env in ({}, {"__EGL_VENDOR_LIBRARY_FILENAMES": str(tmp_path / "none.json")})
    )
    differences = abs(with_it - without).max(axis=2)

    assert 0 < differences.mean() < 0.5 and (differences > 64).mean() < 0.002


def test_a_rigid_mode_is_named(render):
    assert "rigidmotion" in read_text(render(EXAMPLES / "chladni.plate", "--mode", 2), HEADING)


def test_an_instant_of_a_run_has_the_plate_and_the_traces_so_far(render):
    """Gravity only pulls down. The probe's curve is blue, and the first plot fills the left third."""
    early, late = (render(EXAMPLES / "gravity.plate", "--time", time) for time in ("1ms", "9ms"))
    ends = [np.flatnonzero((redness(image, (100, 755, 450, 930)) < -80).any(axis=0)).max() for image in (early, late)]
    up, down = fractions_up_and_down(early, PLATE)

    assert "1.000ms" in read_text(early, HEADING)
    assert down > 0.05 and up < down / 10
    assert ends[1] / ends[0] == pytest.approx(9, rel=0.15)


def test_the_snapshots_show_each_quarter_of_the_run(render):
    """In the reference the near corner is up at 2.5 and 7.5 ms, and down at 5 and 10."""
    picture = render(EXAMPLES / "paper-twist.plate", "--snapshots")

    for k, time in enumerate(["2.500ms", "5.000ms", "7.500ms", "10.00ms"]):
        x, y = 800 * (k % 2), 372 * (k // 2)
        assert time in read_text(picture, (x + 10, y + 8, x + 300, y + 42))
        assert redness(picture, (x + 500, y + 190, x + 600, y + 290)).mean() * (-1) ** k > 10


def test_a_picture_has_the_size_asked_for_and_is_reproducible(render):
    first, second = (render(EXAMPLES / "washer.plate", "--size", "641x480") for _ in range(2))
    assert first.size == (641, 480) and first.tobytes() == second.tobytes()


def test_the_energy_plot_stacks_the_energies_of_a_mode(render, plate_file):
    """Over whole periods, half of the area under H is kinetic, which is yellow, and half is strain, which is blue."""
    red = redness(render(plate_file(*SQUARE, "[initial]\nmode = 1\n"), "--time", "10.89ms"), (570, 755, 1110, 930))
    assert (red > 50).sum() / (red < -50).sum() == pytest.approx(1, rel=0.15)


def test_the_statics_show_the_chosen_field_under_its_peak(render, plate_file):
    """A clamped disc's moment is p R² / 8 at the rim."""
    path = plate_file("circle", [0.5], Section(0.05), "C", "[load p]\ntype = pressure\nvalue = 3200\n")
    picture = render(path, "--static", "mxx")

    assert "100.0N" in read_text(picture, (15, 10, 900, 58))
    assert min(fractions_up_and_down(picture, PLATE)) > 0.005
    assert cli("render", path, "--static", "moment", "--output", "none.png").returncode == 2


def test_the_steady_motion_changes_sign_at_a_resonance(render, plate_file):
    path = plate_file(*SQUARE, "[load p]\ntype = pressure\nvalue = 1e4\n")
    first = exact.navier(SQUARE[2], 1, 1, 1)[0]
    below, at, above = (render(path, "--frequency", ratio * first) for ratio in (0.9, 1, 1.1))

    assert fractions_up_and_down(below, PLATE)[1] < 0.002 and fractions_up_and_down(above, PLATE)[1] > 0.05
    assert "459.11Hz" in read_text(at, HEADING) and "undampedresonance" in read_text(at, (15, 10, 900, 58))


def test_a_signal_at_the_sampling_frequency_still_colours_the_plate(render, plate_file):
    """Seen only at the samples, this signal would pass for a constant, and set far too wide a scale."""
    text = "[load p]\ntype = pressure\nvalue = 1e4\nsignal = cos(2*pi*200*t/period)\n"
    path = plate_file("beam", [1.0, 0.1], Section(0.02), "SS", text)
    period = 1 / table("modes", path)["frequency_hz"][0]

    assert max(fractions_up_and_down(render(path, "--time", period / 2), PLATE)) > 0.005


@pytest.mark.parametrize("value", [1e4, -1e4])
def test_a_slow_load_and_the_plate_are_in_phase_whichever_way_it_pushes(value, render, plate_file):
    """The curve is blue. It starts at 0°, the top of the phase axis, from where it can fall."""
    picture = render(plate_file(*SQUARE, f"[load p]\ntype = pressure\nvalue = {value}\n"), "--frequency", 400)
    rows = np.flatnonzero((redness(picture, (1075, 745, 1095, 945)) < -80).any(axis=1))

    assert (933 - 745 - rows.mean()) / 175 == pytest.approx(1, abs=0.1)


def test_a_clamp_shows_its_moment(render, plate_file):
    """p b L² / 2."""
    path = plate_file("beam", [1.0, 0.1], Section(0.05), "CF", "[load p]\ntype = pressure\nvalue = 4000\n")
    assert "200.0N" in read_text(render(path, "--static", "w"), (440, 792, 740, 824))


@pytest.mark.parametrize("option", [("--time", "5ms"), ("--frequency", 400)])
def test_a_probe_that_does_not_move_says_so(option, render, plate_file):
    """The load is odd about the middle line, where the probe stands; then it is not."""
    for profile, still in (("x - 0.5", True), ("x", False)):
        path = plate_file(*SQUARE, f"[load p]\ntype = pressure\nvalue = 1e4\nprofile = {profile}\n")
        assert ("nodalline" in read_text(render(path, *option), (60, 690, 400, 720))) == still
