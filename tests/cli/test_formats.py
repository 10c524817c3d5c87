"""Tests the exported VTU, WAV, GIF, SVG, PDF and PNG files by opening each with an independent reader."""

from xml.etree import ElementTree

import exact
import formats
import meshio
import numpy as np
import pytest
from exact import Section
from pictures import fractions_up_and_down, read_text, redness
from PIL import Image
from plates import EXAMPLES, cli, probes, relative_error, scaled_error, settings

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
THIN = ("rectangle", [0.4, 0.3], Section(0.01), "SSSS")
STRIKE = "[load hit]\ntype = point\nvalue = 1\nx = 0.11\ny = 0.07\n"


@pytest.fixture
def make(tmp_path):
    def run(name, *arguments):
        result = cli(*arguments, "--output", tmp_path / name)
        assert (result.returncode, result.stderr) == (0, "")
        return tmp_path / name

    return run


def darkness(image, box):
    return np.asarray(image.crop(box)).max(axis=2) < 150


def test_the_vtu_has_the_exact_fields_of_a_mode(make, plate_file, measured):
    """With w = sin sin and θ = r grad w. Stresses converge more slowly than frequencies."""
    section, sizes = Section(0.1), [1.0, 0.6]
    grid = meshio.read(make("m.vtu", "export", plate_file("rectangle", sizes, section, "SSSS"), "--modes", 3))
    frequencies = exact.navier(section, *sizes, 3)
    a, b = np.pi / sizes[0], np.pi / sizes[1]
    x, y, _ = (grid.points * [a, b, 1]).T
    ratio, (bending, shear) = section.waves(2 * np.pi * frequencies[0])[0][1], section.rigidities
    w = np.sin(x) * np.sin(y)
    fields = {
        "w": w,
        "theta_x": ratio * a * np.cos(x) * np.sin(y),
        "theta_y": ratio * b * np.sin(x) * np.cos(y),
        "mxx": -bending * ratio * (a**2 + 0.3 * b**2) * w,
        "myy": -bending * ratio * (b**2 + 0.3 * a**2) * w,
        "mxy": bending * ratio * 0.7 * a * b * np.cos(x) * np.cos(y),
        "qx": shear * (1 - ratio) * a * np.cos(x) * np.sin(y),
        "qy": shear * (1 - ratio) * b * np.sin(x) * np.cos(y),
    }

    assert relative_error(grid.field_data["frequency_hz"], frequencies) < 1e-5
    assert scaled_error(grid.point_data["mode_1"][:, 2], w) < 1e-4 and "mode_3" in grid.point_data
    for name, field in fields.items():
        measured("fields", scaled_error(grid.point_data[f"mode_1_{name}"], field), 1e-3)


def test_the_cells_of_a_vtu_cover_the_plate_once(make):
    """By the shoelace rule. A rim of 128 chords loses 0.04% of the area."""
    grid = meshio.read(make("m.vtu", "export", EXAMPLES / "washer.plate", "--modes", 1))
    corners = grid.points[grid.cells_dict["quad"]]
    areas = np.cross(corners, np.roll(corners, -1, axis=1))[..., 2].sum(axis=1) / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(np.pi * (0.06**2 - 0.0075**2), rel=1e-3)


def test_the_sound_has_the_plates_frequencies(make, plate_file, measured):
    samples = formats.wav_samples(make("s.wav", "export", plate_file(*THIN, STRIKE + probes(ear=(0.07, 0.21)))))
    frequencies = exact.navier(THIN[2], *THIN[1], 4)

    assert len(samples) == 3 * 44100 and 0.7 < abs(samples).max() < 0.9 and samples[0] == samples[-1] == 0
    pitch = [formats.pitch(samples, 0.99 * frequency, 1.01 * frequency) for frequency in frequencies]
    measured("pitch", relative_error(pitch, frequencies), 1e-3)


def test_the_sound_at_a_probe_on_a_nodal_line_lacks_that_mode(make, plate_file):
    second = exact.navier(THIN[2], *THIN[1], 2)[1]

    def loudness(x):
        hertz, magnitudes = formats.spectrum(formats.wav_samples(
            make("s.wav", "export", plate_file(*THIN, STRIKE + probes(ear=(x, 0.2))))
        ))
        return magnitudes[abs(hertz - second) < 2].max()

    assert loudness(0.2) < 0.02 * loudness(0.1)


def test_the_sound_decays_with_the_damping(make, plate_file):
    """One mode falls as exp(−(α + 0.002 ω) t / 2)."""
    samples = formats.wav_samples(make("s.wav", "export", plate_file(*THIN, "[damping]\nviscous = 9\n"), "--modes", 1))
    omega = 2 * np.pi * exact.navier(THIN[2], *THIN[1], 1)[0]
    early, late = (abs(samples[start:start + 200]).max() for start in (1000, 1000 + 11025))
    assert late / early == pytest.approx(np.exp(-(9 + 0.002 * omega) / 8), rel=0.02)


def test_a_plate_too_high_to_hear_is_lowered_by_whole_octaves(plate_file, tmp_path):
    chip = Section(2e-6)
    result = cli("export", plate_file("rectangle", [3e-4, 2e-4], chip, "SSSS"), "--output", tmp_path / "s.wav")
    octaves = int(result.stderr.split("lowered by ")[1].split()[0])
    pitch = formats.pitch(formats.wav_samples(tmp_path / "s.wav"))
    assert pitch * 2**octaves == pytest.approx(exact.navier(chip, 3e-4, 2e-4, 1)[0], rel=1e-3)


def test_the_gif_of_a_mode_shows_one_cycle(make, plate_file):
    frames = formats.gif_frames(make("m.gif", "render", plate_file(*SQUARE), "--size", "1066x666"))
    middle = [redness(frame, (500, 250, 540, 270)).mean() for frame in frames]

    assert len(frames) == 40 and frames[0].size == (1066, 666)
    assert middle[0] > 50 and middle[20] < -30 and abs(middle[10]) < 8
    assert "459.11Hz" in read_text(frames[17], (10, 6, 400, 40))

    # 255 colours leave each pixel within a few steps of the true one.
    still = Image.open(make("m.png", "render", plate_file(*SQUARE), "--size", "1066x666")).convert("RGB")
    assert abs(np.asarray(still, int) - np.asarray(frames[0], int)).max(axis=2).mean() < 2


def test_the_gif_of_a_run_goes_from_its_start_to_its_end(make):
    frames = formats.gif_frames(make("r.gif", "render", EXAMPLES / "twist.plate", "--run", "--size", "1066x666"))
    assert len(frames) == 61 and max(fractions_up_and_down(frames[0], (300, 120, 800, 400))) < 0.02
    assert min(fractions_up_and_down(frames[15], (300, 80, 900, 430))) > 0.01
    assert "5.000ms" in read_text(frames[30], (10, 6, 400, 40)) and "10.00ms" in read_text(frames[-1], (10, 6, 400, 40))


@pytest.mark.parametrize("suffix", ["svg", "pdf"])
def test_a_nodal_figure_has_its_lines_where_they_belong(suffix, make, plate_file):
    """Mode 4 of the square is a cross. The plate is 524 pixels wide, centred on (298, 346)."""
    figure = formats.rasterise(make(f"n.{suffix}", "render", plate_file(*SQUARE), "--mode", 4))
    dark = darkness(figure, (58, 106, 538, 586))
    assert "1680.7Hz" in read_text(figure, (10, 6, 400, 38))
    assert dark[:, 238:243].any(axis=1).all() and dark[238:243].any(axis=0).all() and not dark[:230, :230].any()


@pytest.mark.parametrize("options, points", [(["--mode", 4], (447, 476)), (["--sheet"], (595, 842))],
                         ids=["mode", "A4"])
def test_an_svg_has_its_size_in_points_and_no_filter(options, points, make, plate_file):
    """Firefox draws nothing for a filter that refers to a part of the file. The colours are plain images."""
    svg = ElementTree.parse(make("a.svg", "render", plate_file(*SQUARE), *options)).getroot()
    tags = {element.tag.split("}")[1] for element in svg.iter()}

    assert (svg.get("width"), svg.get("height")) == tuple(f"{size}pt" for size in points)
    assert "image" in tags and not tags & {"filter", "feImage"}


def test_plots_are_exported_as_vectors_with_their_text(make, plate_file):
    title = "plate.title=<b>R&D</b> 100%s"
    run = make("p.pdf", "render", EXAMPLES / "twist.plate", "--run", "--set", title)
    assert all(word in formats.pdf_text(run) for word in ("<b>R&D</b>100%s", "Energy(J)", "Time(ms)", "Supplied"))
    assert not formats.run("pdfimages", "-list", run).splitlines()[2:], "the plots are drawn, and not pasted"

    sweep = formats.pdf_text(make("s.pdf", "sweep", plate_file(*SQUARE), "--points", 3))
    assert all(word in sweep for word in ("Thickness(mm)", "Thin-platetheory", "Mode6"))
    section = formats.pdf_text(make("c.pdf", "render", plate_file(*SQUARE), "--set", "view.panel=section"))
    ratio = SQUARE[2].waves(2 * np.pi * exact.navier(SQUARE[2], 1, 1, 1)[0])[0][1]
    assert f"reaches{100 * (1 - ratio):.1f}%" in section


@pytest.mark.parametrize("count", [12, 48])
def test_the_sheet_is_one_a4_page_with_every_mode(count, make, plate_file):
    sheet = make("sheet.pdf", "render", plate_file(*SQUARE), "--sheet", "--mode", count)
    info, text = formats.pdf_info(sheet), formats.pdf_text(sheet)
    assert info["Pages"] == "1" and "A4" in info["Page size"] and "…" not in text and f"Mode{count}·" in text
    assert all(f"{hertz:.5g}Hz" in text for hertz in exact.navier(SQUARE[2], 1, 1, 4)) and "2×2half-waves" in text


def test_a_large_picture_has_no_seams_between_its_bands(make, plate_file):
    small, large = (
        Image.open(make(f"{k}.png", "render", plate_file(*SQUARE), "--size", f"{k * 800}x{k * 500}")) for k in (1, 4)
    )
    difference = abs(np.asarray(small, int) - np.asarray(large.resize(small.size, Image.BOX), int))[80:380, 200:600]
    assert difference.mean() < 2 and difference.mean(axis=(1, 2)).max() < 8


def test_sand_collects_on_the_nodal_lines(make, plate_file):
    """From above, mode 4 of the square has two lines through its centre at (513, 299), and is 380 pixels wide."""
    view = settings("view.sand=yes", "view.top=yes")
    picture = Image.open(make("s.png", "render", plate_file(*SQUARE), "--mode", 4, "--size", "1066x666", *view))
    grains = np.asarray(picture.crop((363, 149, 663, 449)), int).sum(axis=2) < 150
    on_lines = grains[140:160].sum() + grains[:140, 140:160].sum() + grains[160:, 140:160].sum()
    assert grains.sum() > 1500 and on_lines > 0.98 * grains.sum()


@pytest.mark.parametrize("command, name, more, message", [
    ("render", "a.gif", ["--static", "w"], "no motion to film"),
    ("render", "a.gif", ["--size", "4000x100"], "at most 2048 pixels"),
    ("render", "a.png", ["--sheet"], "ends in .pdf or .svg"),
    ("render", "a.svg", ["--snapshots"], "ends in .png"),
    ("render", "a.png", ["--static", "velocity"], "has no velocity"),
    ("render", "a.png", ["--set", "view.colour=strain"], "not one of the choices"),
    ("export", "a.mp3", [], ".mat, .vtu, .wav"),
    ("export", "a.wav", ["--set", "load.hit.x=0"], "silent"),
])
def test_what_cannot_be_made_is_refused(command, name, more, message, plate_file, tmp_path):
    result = cli(command, plate_file(*THIN, STRIKE), *more, "--output", tmp_path / name)
    assert result.returncode == 2 and message in result.stderr and not (tmp_path / name).exists()
