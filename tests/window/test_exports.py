"""Tests the window's exports by opening each with an independent reader."""

import io

import exact
import formats
import meshio
import numpy as np
import pytest
import reading
from driver import centre, wait_for
from exact import Section
from exporting import export_figure, export_from_menu, open_figure_dialog, save
from pictures import fractions_up_and_down, read_text
from PIL import Image
from plates import scaled_error

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")


def test_pictures_of_any_size_and_for_the_clipboard(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE))
    reading.frequencies(window)
    window.key("ctrl+shift+c")
    window.wait_for_label("Copied the picture")
    copied = Image.open(io.BytesIO(formats.run("xclip", "-selection", "clipboard", "-o", "-t", "image/png")))
    assert copied.size == (1920, 1080) and "459.11Hz" in read_text(copied, (20, 15, 700, 70))

    open_figure_dialog(window, {"Content": 2, "Background": 2})
    window.tab_to("Pixels")
    window.key("ctrl+a", "9", "x", "9", "Return")
    window.wait_for_label("each from 64 to 8192")
    window.key("ctrl+a", *"3000x1234")
    window.press("Export…")
    wide = Image.open(save(window, "Export Figure", tmp_path / "wide.png"))
    assert wide.size == (3000, 1234) and fractions_up_and_down(wide, (1200, 300, 1800, 600))[0] > 0.3
    assert not np.asarray(wide)[:, :400, 3].any()


@pytest.mark.release
def test_vector_figures_and_fields_for_paraview(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, "[load p]\ntype = pressure\nvalue = 1000\n[view]\npage = modes\n"))
    reading.frequencies(window)

    def export(key, title, name):
        return export_from_menu(window, key, title, tmp_path / name)

    figure = formats.rasterise(export_figure(window, tmp_path / "mode.svg", {"File type": 1}))
    assert "459.11Hz" in read_text(figure, (10, 8, 500, 48))
    assert "Mode12·" in formats.pdf_text(export("h", "Export Sheet", "sheet.pdf"))
    assert "mode_12_mxx" in meshio.read(export("l", "Export Fields", "modes.vtu")).point_data

    window.key("alt+4")
    reading.wait_for_heading(window, "Deflection")
    assert "Reactions" in formats.pdf_text(export_figure(window, tmp_path / "statics.pdf", {"File type": 2}))
    grid = meshio.read(export("l", "Export Fields", "statics.vtu"))
    load = exact.rectangle_load(1000, (0, 0), (1, 1))
    series = np.real([exact.navier_response(SQUARE[2], [1, 1], load, point)[:2] for point in grid.points[::211, :2]])
    assert scaled_error(grid.point_data["w"][::211], series[:, 0]) < 1e-4
    assert scaled_error(grid.point_data["mxx"][::211], series[:, 1]) < 1e-3


@pytest.mark.release
def test_the_animation_of_a_run_has_its_interactive_loads(launch, plate_file, tmp_path):
    """The only load is zero, so the plate lies flat until it is struck."""
    window = launch(plate_file(*SQUARE, "[load p]\ntype = pressure\nvalue = 0\n[view]\npage = modes\n"))
    window.key("alt+3")
    window.find("Speed", "slider").set_value(1)
    reading.wait_for_heading(window, "10.89ms")
    window.key("h")
    reading.wait_for_heading(window, "21.78ms")

    frames = formats.gif_frames(export_figure(window, tmp_path / "run.gif", {"File type": 3}))
    moved = [max(fractions_up_and_down(frame, (370, 110, 570, 260))) > 0.1 for frame in frames]
    assert len(frames) >= 240 and not any(moved[:120]) and any(moved[121:130])


def test_a_long_export_shows_its_progress_and_can_be_cancelled(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, "[time]\nend = 1000 s\n[view]\npage = modes\n"))
    window.key("alt+3")
    reading.wait_for_heading(window, "t=")
    window.key("space")
    open_figure_dialog(window, {"File type": 3})
    window.press("Export…")
    window.answer_file_dialog("Export Figure", tmp_path / "never.gif")
    window.wait_for_label("Exporting “never.gif”")
    window.key_until("ctrl+e", "Another export is under way")
    window.key_until("ctrl+w", "Wait for it or cancel it")

    def is_cancelled():
        """While the bar pulses GTK can drop even a whole click, for the reason in `Window.click`."""
        if any(window.matches("Cancel Export", "push button")):
            window.click(button)
            window.settle(0.5)
        return window.get_label("nothing was written")

    button = centre(window.box("Cancel Export", "push button"))
    wait_for(is_cancelled, "the export cancelled")
    window.key("ctrl+q")
    wait_for(lambda: window.process.poll() == 0, "a clean exit")
    assert not (tmp_path / "never.gif").exists()
