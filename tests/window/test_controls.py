"""Tests the window's fields, drawing tools, camera and file actions, and how they handle invalid input."""

import exact
import pytest
import reading
from driver import centre, wait_for, xdotool
from exact import Section
from exporting import export_figure, export_history, open_figure_dialog
from pictures import fractions_up_and_down, read_text
from PIL import Image
from plates import EXAMPLES, REFERENCE, read_table, relative_error, scaled_error

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")


def test_typed_sizes_materials_and_edges_reach_the_solver_and_can_be_undone(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    window.enter("Width", "20 in")
    window.enter("Thickness", "0,5 cm")
    window.choose("Material", 1)
    window.choose("Top", 0)
    steel = Section(0.005, 200e9, 0.3, 7850)
    reading.wait_for_frequencies(window, exact.levy(steel, 0.508, 1, "SF", 10, 2000)[:12])

    window.key(*["ctrl+z"] * 4)
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1, 1, 12))
    assert window.read("Width") == "1.0 m" and not window.title.startswith("•")


def test_a_handle_resizes_the_plate(launch, plate_file):
    """A fitted square is 88% of the canvas's height less its margins, and 8 pixels above the middle."""
    window = launch(plate_file(*SQUARE))
    window.key("alt+1")
    canvas = window.box("Drawing")
    (x, y), side = centre(canvas), 0.88 * (canvas[3] - 152)
    window.drag((round(x + side / 2), y - 8), (round(x + side), y + 30))

    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1.5, 1, 12))


def test_a_wrong_entry_is_explained_and_the_plate_stays(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    window.enter("Thickness", "3 kg")
    window.wait_for_label("“kg” is not a unit")
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1, 1, 12))

    window.key("Escape")
    wait_for(lambda: window.read("Thickness") == "0.1 m", "the old thickness")
    assert not any("kg" in text for text in window.labels())


def test_a_refused_choice_is_explained_and_changes_nothing(launch, plate_file):
    window = launch(plate_file(*SQUARE, "[load shaker]\ntype = edge-velocity\nedge = left\nvalue = 0.01\n"))
    window.press("Analysis")
    window.choose("Start from", 3)
    window.wait_for_label("Every edge is held")

    window.press("Body")
    window.choose("Left", 0)
    window.wait_for_label("its edge must be clamped or simply supported")
    assert not window.title.startswith("•")


def test_sizes_that_are_right_only_together_are_taken_together(launch, plate_file):
    """Each of the three is out of proportion to the metre-wide plate."""
    window = launch(plate_file(*SQUARE))
    for field, text in (("Width", "0.3 mm"), ("Height", "0.2 mm"), ("Thickness", "2 um")):
        window.enter(field, text)

    reading.wait_for_frequencies(window, exact.navier(Section(2e-6), 3e-4, 2e-4, 12))


def test_the_draw_page_exports_its_drawing_and_the_frequencies(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE))
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1, 1, 12))
    window.key("alt+1")
    open_figure_dialog(window)
    window.key("Return")
    window.answer_file_dialog("Export Figure", tmp_path / "drawing")
    window.wait_for_label("Exported “drawing.png”")
    assert "Simplysupported" in read_text(Image.open(tmp_path / "drawing.png"), (760, 66, 1160, 108))

    window.click(centre(window.box("Export", "push button")))
    window.find(role="menu")
    window.key("f")
    window.answer_file_dialog("Export Frequencies", tmp_path / "modes.csv")
    window.wait_for_label("Exported “modes.csv”")
    modes = read_table((tmp_path / "modes.csv").read_text())
    assert relative_error(modes["frequency_hz"], exact.navier(SQUARE[2], 1, 1, 12)) < 1e-5


@pytest.mark.release
def test_the_papers_grid_shows_its_unknowns_and_exports_its_figure(launch, tmp_path):
    """Eight fields on 21 × 21 nodes, and then on 11 × 11."""
    window = launch(EXAMPLES / "paper-twist.plate", moving=True)
    window.wait_for_label("Δt")
    picture = Image.open(export_figure(window, tmp_path / "figure.png", {"Content": 4}))
    assert "7.500ms" in read_text(picture, (10, 392, 400, 436))

    window.key("alt+1")
    window.press("Mesh")
    window.wait_for_label("3528 unknowns")
    window.press("Analysis")
    window.press("Solver")
    window.point((150, 400))
    xdotool("click", "--repeat", 15, 5, "sleep", 1)
    window.enter("Order", "1")
    window.wait_for_label("968 unknowns")


def test_a_beam_is_drawn_and_supported_like_a_plate(launch, plate_file):
    """A beam on two supports has the frequencies of a wide strip with ν = 0 and the same G."""
    window = launch(plate_file(*SQUARE))
    window.key("alt+1")
    window.press("Beam")
    x, y = centre(window.box("Drawing"))
    window.drag((x - 250, y - 170), (x + 250, y - 110))
    wait_for(lambda: reading.length(window, "Length") < 1, "a shorter beam")
    strip = Section(0.1, nu=0, k=5 / 6 / 1.3)

    length = reading.length(window, "Length")
    reading.wait_for_frequencies(window, exact.navier(strip, length, 1e9, 1))


def test_closing_during_an_export_keeps_what_it_has(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, "[time]\nend = 1000 s\n"))
    window.key("ctrl+shift+e")
    window.answer_file_dialog("Export Energy", tmp_path / "long.csv")
    window.wait_for_label("Exporting")
    window.key("ctrl+w")

    window.wait_for_label("Exported “long.csv”, up to")
    assert read_table((tmp_path / "long.csv").read_text())["time_s"][0] == 0


def test_an_unstable_step_is_refused_in_a_banner(launch, plate_file):
    window = launch(plate_file(*SQUARE, "[time]\nstep = 1 ms\n[initial]\nmode = 1\n"))
    window.key("alt+3")
    assert "test.plate:" in window.wait_for_label("above the stability limit of")


def test_the_window_responds_during_a_long_solve_and_an_edit_cancels_it(launch, plate_file):
    """With 190,000 unknowns and 300 modes, the first solve would outlast the test's timeout."""
    window = launch(plate_file(*SQUARE, "[mesh]\norder = 6\ndivisions = 42\n[initial]\nmode = 300\n"))
    window.key("ctrl+o")
    window.answer_file_dialog("Open Plate", EXAMPLES / "washer.plate")

    washer = Section(0.0012, 70e9, 0.35, 2700)
    reading.wait_for_frequencies(window, exact.round_plate(washer, [0.06, 0.0075], "FC", 50, 5000))


def test_the_view_rotates_pans_zooms_and_resets(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    reading.frequencies(window)
    x, y = centre(window.box("3D view"))
    pictures = [reading.wait_until_still(window).tobytes()]

    for move in (lambda: window.drag((x, y), (x + 90, y + 30)), lambda: window.drag((x, y), (x - 60, y), button=3),
                 lambda: xdotool("click", 4), lambda: window.key("Left")):
        move()
        window.point((x, 90))
        wait_for(lambda: reading.wait_until_still(window).tobytes() not in pictures, "another view")
        pictures.append(reading.view(window).tobytes())

    window.key("Home")
    wait_for(lambda: reading.view(window).tobytes() == pictures[0], "the first view")


@pytest.mark.release
def test_a_click_strikes_the_plate_and_the_run_pauses_and_restarts(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE))
    reading.frequencies(window)
    window.click(centre(window.box("3D view")))

    # The run is played again, slowly, since a slow machine may only get here when it has ended.
    reading.wait_for_heading(window, "10.89ms")
    window.find("Speed", "slider").set_value(-1.3)
    window.key("space")
    reading.wait_for_time(window, lambda time: 0 < time < 0.01)

    wait_for(lambda: fractions_up_and_down(reading.view(window), None)[1] > 0.01, "a dent")
    window.key("space")
    reading.wait_until_still(window)
    partial = export_history(window, tmp_path / "part.csv")
    assert 1 < len(partial["time_s"]) < 1001 and "up to t" in window.wait_for_label("part.csv")

    window.press("Restart")
    wait_for(lambda: fractions_up_and_down(reading.view(window), None)[1] < 0.002, "a flat plate")
    whole = export_history(window, tmp_path / "whole.csv")
    assert list(whole["probe_w_m"][:len(partial["time_s"])]) == list(partial["probe_w_m"])

    # The strike lasts a sixth of a period, and the run five periods.
    assert whole["hamiltonian_j"][0] == 0 and whole["probe_w_m"][40] < 0
    assert whole["hamiltonian_j"][40:] == pytest.approx(whole["supplied_j"][-1], rel=1e-3)

    window.key("alt+4")
    window.wait_for_label("No force bends the plate")
    assert not window.title.startswith("•") and not window.get_label("strike”")


@pytest.mark.parametrize("row, column", [
    (2, "potential_j"), *(pytest.param(row, "supplied_j", marks=pytest.mark.release) for row in (3, 4)),
], ids=["gravity", "edge-shear", "shake"])
def test_a_load_from_the_list_gives_the_plate_its_energy(row, column, launch, tmp_path):
    window = launch()
    window.key("alt+3")
    window.press("Analysis")
    window.enter("Duration", "10 ms")
    window.choose("Start from", row)
    window.find("Value", "text")
    history = export_history(window, tmp_path / "load.csv")

    assert history["hamiltonian_j"].max() > 0
    assert scaled_error(history["hamiltonian_j"], abs(history[column])) < 1e-3


def test_an_example_exports_its_reference_trace_with_points_in_a_german_locale(launch, german, tmp_path):
    window = launch(env={**german, "LANGUAGE": "C"})
    window.click(centre(window.box("Lessons", "push button")))
    window.find(role="menu")
    window.key("e")
    window.sleep(1)
    window.key("Home", "Down", *["Down"] * sorted(EXAMPLES.iterdir()).index(EXAMPLES / "twist.plate"), "Return")
    window.wait_for_label("Δt")
    reference = read_table((REFERENCE / "twist.csv").read_text())

    assert scaled_error(export_history(window, tmp_path / "twist.csv")["corner_w_m"], reference["converged_w_m"]) < 0.01


def test_a_bad_file_is_refused_with_its_line(launch, tmp_path):
    (tmp_path / "bad.plate").write_text("[plate]\nwidht = 1\n")
    window = launch(tmp_path / "bad.plate")

    assert window.wait_for_label("did you mean “width”").startswith("bad.plate:2: ")
    assert window.title.startswith("Untitled")


def test_closing_asks_about_changes_and_saves_them(launch, plate_file):
    path = plate_file(*SQUARE, "# Keep me\n")
    before = path.read_text()
    window = launch(path)
    window.enter("Height", "75 cm")
    window.key_until("ctrl+w", "Save Changes?")
    window.key("Escape")
    wait_for(lambda: "Save Changes?" not in window.labels(), "the dialog close")
    assert path.read_text() == before

    window.key_until("ctrl+q", "Save Changes?")
    window.key("Return")
    assert window.process.wait(120) == 0
    assert path.read_text().split() == before.replace("height = 1.0", "height = 75 cm").split()
