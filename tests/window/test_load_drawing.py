"""Tests drawing line loads and patches, the damping ratio and the stress of the response in the real window."""

import re

import numpy as np
import pytest
import reading
from driver import centre, wait_for
from exact import Section
from exporting import export_from_menu
from plates import quantities

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
RECTANGLE = ("Centre x", "Centre y", "Size in x", "Size in y")


def open_drawing(window):
    """Returns the pixel of a point. The square is 88% of the canvas's height less its margins, and the grid 0.05."""
    window.key("alt+1")
    canvas = window.box("Drawing")
    (x, y), side = centre(canvas), 0.88 * (canvas[3] - 152)
    return lambda a, b: (round(x + (a - 0.5) * side), round(y - 8 - (b - 0.5) * side))


def wait_for_lengths(window, fields, lengths):
    wait_for(lambda: [reading.length(window, field) for field in fields] == pytest.approx(lengths), str(lengths))


def test_a_patch_is_drawn_moved_resized_and_removed(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    at = open_drawing(window)
    window.press("Tool: Load")
    window.press("Patch")
    window.drag(at(0.21, 0.29), at(0.59, 0.51))
    wait_for_lengths(window, RECTANGLE, [0.4, 0.4, 0.4, 0.2])
    window.drag(at(0.3, 0.4), at(0.5, 0.5))
    wait_for_lengths(window, RECTANGLE, [0.6, 0.5, 0.4, 0.2])
    window.drag(at(0.8, 0.6), at(0.7, 0.9))
    wait_for_lengths(window, RECTANGLE, [0.55, 0.65, 0.3, 0.5])
    window.key("Left", "shift+Down")
    wait_for_lengths(window, RECTANGLE, [0.5, 0.625, 0.3, 0.45])

    window.key("Delete")
    wait_for(lambda: not any(window.matches("Remove Pressure “patch”")), "the patch go")
    window.key(*["ctrl+z"] * 4)
    wait_for_lengths(window, RECTANGLE, [0.6, 0.5, 0.4, 0.2])
    window.enter("Size in x", "0")
    window.wait_for_label("above zero")
    assert reading.length(window, "Width") == 1


@pytest.mark.release
def test_drawn_loads_add_up_in_the_statics(launch, plate_file, tmp_path):
    """A triangle of 0.06 m² at 1 kPa, a bent wall of 0.7 m at 100 N/m, and a disc that becomes a force of 10π N.

    All push down, but for the wall.
    """
    window = launch(plate_file(*SQUARE))
    at = open_drawing(window)
    for tool, title, value, points in [
        ("Polygon", "Pressure “patch”", "1 kPa", [(0.1, 0.1), (0.5, 0.1), (0.1, 0.4), (0.1, 0.1)]),
        ("Line Load", "Line load “line”", "100 N/m", [(0.2, 0.8), (0.6, 0.8), (0.6, 0.5), (0.6, 0.5)]),
        ("Round Patch", "Pressure “patch2”", "1 kPa", []),
    ]:
        window.press("Tool: Load")
        window.press(tool)
        for point in points:
            window.click(at(*point))
        if not points:
            window.key("Return")
        window.find(f"Remove {title}")
        window.enter("Value", value)
        if tool == "Line Load":
            window.press("Up")
    window.choose("Acts on", 6)
    window.find("Remove Point force “patch2”")

    window.key("alt+4")
    reading.wait_for_heading(window, "Deflection")
    rows = quantities(export_from_menu(window, "t", "Export Statics", tmp_path / "static.csv").read_text())
    assert rows["total_load"] == pytest.approx(-60 + 70 - 31.4159, rel=1e-5)


def test_a_line_load_is_dragged_by_its_arrows_in_the_3d_view(launch, plate_file):
    text = "[load wall]\ntype = line\nvalue = -1e4\npath = M 0.25 0.3 V 0.7\n[view]\npage = statics\n"
    window = launch(plate_file(*SQUARE, text), moving=True)
    reading.wait_for_heading(window, "Deflection")
    x, y, _, _ = window.box("3D view")

    def find_arrows():
        red, green, blue = np.moveaxis(np.asarray(reading.view(window), int)[..., :3], 2, 0)
        return np.argwhere((red > 150) & (green > 0.7 * red) & (blue < 60)).tolist()

    row, column = wait_for(find_arrows, "the arrows")[-1]
    window.drag((x + 80 + column, y + 60 + row), (x + 160 + column, y + 60 + row))
    wait_for(lambda: reading.length(window, "From x") > 0.35, "the wall move")
    assert reading.length(window, "To y") - reading.length(window, "From y") == pytest.approx(0.4)


def test_the_response_shows_the_stress_of_nafems_13h_and_warns_beyond_the_thickness(launch, plate_file):
    text = "[load p]\ntype = pressure\nvalue = 100\n[view]\npage = response\nfrequency = 2.376\n"
    window = launch(plate_file("rectangle", [10.0, 10.0], Section(0.05), "SSSS", text), moving=True)
    window.wait_for_label("exceeds the thickness")
    window.enter("Damping ratio", "2")
    wait_for(lambda: window.read("Damping ratio") == "2 %", "a percentage")

    wait_for(lambda: re.search(r"stress\s32\.0\d\sMPa", window.find("3D view").description), "the stress")
    assert not window.get_label("exceeds the thickness")
