"""Tests the figures that `platelab-cli render` makes for slides."""

import exact
import formats
import numpy as np
import pytest
from exact import Section
from pictures import fractions_up_and_down, read_text
from PIL import Image
from plates import cli, settings
from scipy import ndimage

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
SMALL = ("--size", "640x360")


@pytest.fixture
def render(plate_file, tmp_path):
    def draw(name, *options, text=""):
        result = cli("render", plate_file(*SQUARE, text), *options, "--output", tmp_path / name)
        assert result.returncode == 0, result.stderr
        return tmp_path / name

    return draw


def test_a_plain_figure_is_one_opaque_plate_on_nothing(render):
    picture = Image.open(render("plain.png", "--plain", *SMALL))
    alpha = np.asarray(picture)[..., 3]

    assert ndimage.label(alpha > 0)[1] == 1, "no text"
    assert alpha[180, 320] == 255 and not (alpha[[0, -1]].any() or alpha[:, [0, -1]].any())
    assert 0.2 < (alpha == 255).mean() < 0.6 and fractions_up_and_down(picture, (280, 100, 360, 160))[0] > 0.9


def test_a_slide_has_both_plates_their_names_and_the_change(render):
    text = "[compare plate]\nthickness = 50 mm\n"
    picture = Image.open(render("pair.png", "--slide", "--background", "dark", text=text))
    thin, thick = (exact.navier(Section(h), 1, 1, 1)[0] for h in (0.05, 0.1))
    words = formats.pdf_text(render("pair.pdf", "--slide", *SMALL, text=text))

    assert picture.size == (1920, 1080) and max(picture.getpixel((5, 500))) < 40
    assert all(fractions_up_and_down(picture, (x, 250, x + 200, 400))[0] > 0.5 for x in (340, 1230))
    assert f"{100 * (thick / thin - 1):.1f}%" in read_text(picture, (20, 15, 700, 70))
    assert all(part in words for part in ("h=50mm", f"{thin:.2f}Hz", f"{thick:.2f}Hz"))


@pytest.mark.parametrize("options", [[], ["--slide", *SMALL], ["--only", "plots"]], ids=["classic", "slide", "plots"])
def test_a_statics_figure_states_its_loads(render, options):
    text = "[load p]\ntype = pressure\nvalue = -5 kPa\n[load f]\ntype = point\nvalue = 2 kN\nx = 0.3\ny = 0.4\n"
    words = formats.pdf_text(render("statics.pdf", "--static", "mxx", *options, text=text))
    assert "Pressure5kPa↓" in words and "2kN↑" in words


def test_a_gif_has_no_bands(render):
    """A band is an error of one sign over many pixels, so it survives a blur. Two levels of 255 cannot be seen."""
    options = ("--plain", "--background", "light", "--size", "320x180")
    frames = formats.gif_frames(render("mode.gif", *options))
    error = np.asarray(frames[0], float) - np.asarray(Image.open(render("mode.png", *options)), float)
    blurred = ndimage.uniform_filter(error, (4, 4, 1))

    assert np.quantile(abs(blurred[40:110, 110:210]), 0.99) < 2
    assert not error[:, :20].any(), "the background is one colour"


def test_a_transparent_gif_leaves_no_trail(render):
    with Image.open(render("mode.gif", "--plain", "--size", "320x180", *settings("edges.all=free"))) as gif:
        covered = [gif.seek(k) or np.asarray(gif.convert("RGBA"))[..., 3] > 0 for k in (0, 20)]
    assert (covered[0] & ~covered[1]).sum() > 100 and not covered[1][:, :10].any()


def test_a_pinned_run_that_blows_up_leaves_the_other_to_be_seen(render):
    text = "[initial]\nmode = 1\n[compare time]\nintegrator = euler\nstep = 1 us\n"
    picture = Image.open(render("runs.png", "--run", "--only", "plate", *SMALL, text=text))
    assert fractions_up_and_down(picture, (410, 130, 470, 170))[0] > 0.9


@pytest.mark.parametrize("options, message", [
    (["--plain", "--only", "plots"], "give either"), (["--background", "drak"], "use one of: light, dark"),
    (["--only", "both"], "not one of the choices"),
])
def test_options_that_do_not_fit_are_refused(plate_file, tmp_path, options, message):
    result = cli("render", plate_file(*SQUARE), *options, "--output", tmp_path / "x.png")
    assert result.returncode == 2 and message in result.stderr and not (tmp_path / "x.png").exists()
