"""Tests drawing outlines, holes, supports and masses in the real window."""

import exact
import pytest
import reading
from driver import wait_for
from exact import Section
from test_load_drawing import open_drawing, wait_for_lengths

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")


def list_unnamed(window):
    """Of the controls on show. GTK falls back on the name of a widget's type."""
    controls = (node for node in window.matches() if node.role in ("push button", "spin button", "text", "combo box"))
    return [node.role for node in controls if node.name[:3] in ("", "Gtk") and node.box()[2] > 0]


def test_half_a_square_is_clicked_out_and_has_the_odd_modes_of_the_whole(launch, plate_file):
    """A hard support on the diagonal is a line of antisymmetry, so the first mode is the square's (1, 2)."""
    window = launch(plate_file(*SQUARE))
    at = open_drawing(window)
    window.press("Tool: New Outline")
    for point in (0, 0), (1, 0), (0, 1), (0, 0):
        window.click(at(*point))
    window.find("Start from")
    expected = exact.navier(SQUARE[2], 1, 1, 2)
    wait_for(lambda: reading.frequencies(window)[0] == pytest.approx(expected[1], rel=1.5e-4), "the triangle's mode")

    window.key("e", "e", "m")
    wait_for(lambda: reading.frequencies(window)[0] == pytest.approx(expected[0], rel=1.5e-4), "the square's mode")
    window.drag(at(1, 1), at(-0.4, 0.5))
    window.wait_for_label("would cross")
    assert list_unnamed(window) == []
    window.key("ctrl+z")
    wait_for_lengths(window, ("Vertex x", "Vertex y"), [1, 1])
    window.key("ctrl+z", "ctrl+z")
    wait_for(lambda: not window.title.startswith("•"), "the plate as it was opened")


def test_parts_are_placed_dragged_typed_and_removed(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    at = open_drawing(window)
    window.press("Tool: Hole")
    window.drag(at(0.3, 0.3), at(0.4, 0.3))
    wait_for_lengths(window, ("Position x", "Position y", "Radius"), [0.3, 0.3, 0.1])
    window.drag(at(0.3, 0.3), at(0.7, 0.6))
    window.key("Left", "shift+Up")
    wait_for_lengths(window, ("Position x", "Position y", "Radius"), [0.65, 0.6, 0.11])
    window.enter("Radius", "400")
    window.wait_for_label("“hole” crosses or touches an edge")

    window.drag(at(0.15, 0), at(0.35, 0))
    wait_for_lengths(window, ("From", "To"), [0.15, 0.35])
    window.find("Remove Edge support “clamp”")
    assert list_unnamed(window) == []
    window.key("Delete")
    window.press("Tool: Mass")
    window.key("Left", "Down", "Down", "Return")
    wait_for_lengths(window, ("Position x", "Position y"), [0.45, 0.4])
    assert window.read("Mass") == "80 kg"  # a tenth of 0.1 m³ of steel, less the hole, to one digit
