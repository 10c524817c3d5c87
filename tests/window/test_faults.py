"""Tests crashes, full disks, missing OpenGL and markup in text, in the real window."""

import os

import exact
import numpy as np
import pytest
import reading
from driver import NO_OPENGL, wait_for, xdotool
from exact import Section
from exporting import export_figure, export_history
from fault_injection import inject_write_fault
from pictures import fractions_up_and_down, read_text
from PIL import Image
from plates import ROOT, scaled_error, table

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")

# It would outlast the test's timeout.
LONG_SOLVE = "[mesh]\norder = 6\ndivisions = 42\n[initial]\nmode = 100\n"


def answer(window, heading, button):
    window.wait_for_label(heading)
    window.press(button)
    wait_for(lambda: window.process.poll() is not None or heading not in window.labels(), "the question go")


def test_after_a_crash_the_changes_are_offered_until_they_are_saved(launch, plate_file, tmp_path):
    path, env = plate_file(*SQUARE), {"XDG_STATE_HOME": str(tmp_path / "state")}
    window = launch(path, env=env)
    window.enter("Width", "60 in")
    wait_for(lambda: any("60 in" in kept.read_text() for kept in tmp_path.glob("state/**/*.plate")), "the copy")

    for button in ("Not Now", "Recover", "Recover"):
        window.process.kill()
        window.process.wait()
        window = launch(env=env, moving=True)
        assert "“test.plate”" in window.wait_for_label("before the changes")
        answer(window, "Recover the Plate?", button)

    window.resize((1280, 720))
    window.press("Pause")
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1.524, 1, 12))
    assert window.title.startswith("• test.plate") and "60 in" not in path.read_text()
    window.key_until("ctrl+s", "Saved")
    wait_for(lambda: "width = 60 in" in path.read_text() and not list(tmp_path.glob("state/*/*/*")), "only the file")


def test_discarded_changes_are_not_offered(launch, tmp_path):
    window = launch(env={"XDG_STATE_HOME": str(tmp_path)})
    window.enter("Width", "2")
    wait_for(lambda: list(tmp_path.glob("**/*.plate")), "the copy")
    window.key("ctrl+q")
    answer(window, "Save Changes?", "Discard")

    assert window.process.wait(120) == 0 and not list(tmp_path.glob("**/*.plate"))


def test_a_full_disk_is_reported_and_keeps_the_window_open(launch, plate_file, tmp_path):
    path = plate_file(*SQUARE)
    before = path.read_text()
    window = launch(path, env=inject_write_fault(tmp_path))
    window.enter("Width", "2")
    window.key("ctrl+w")
    answer(window, "Save Changes?", "Save")
    assert "test.plate" in window.wait_for_label("No space left")

    window.resize((1280, 720))
    window.settle(1)
    window.key("ctrl+shift+e")
    window.answer_file_dialog("Export Energy", tmp_path / "run.csv")
    wait_for(lambda: any("run.csv" in text and "No space left" in text for text in window.labels()), "the failure")
    assert window.title.startswith("•") and path.read_text() == before and list(tmp_path.iterdir()) == [path]


def test_a_file_that_was_changed_elsewhere_is_not_replaced_unasked(launch, plate_file):
    path = plate_file(*SQUARE)
    window = launch(path)
    window.enter("Width", "2")
    path.write_text("# Edited elsewhere\n")
    for button, is_kept in (("Cancel", True), ("Replace", False)):
        window.key_until("ctrl+s", "Replace the Changed File?")
        answer(window, "Replace the Changed File?", button)
        assert ("elsewhere" in path.read_text()) == is_kept


def test_the_window_responds_while_a_file_is_slow_to_open(launch, plate_file, tmp_path):
    """A pipe stands for a slow network drive. The file is read again once the changes made meanwhile are discarded."""
    slow = tmp_path / "slow.plate"
    os.mkfifo(slow)
    window = launch(slow, moving=True)
    window.wait_for_label("Still opening")
    window.press("Pause")
    window.enter("Width", "2")
    wait_for(lambda: window.title.startswith("• Untitled"), "the change")

    slow.write_text(plate_file(*SQUARE).read_text())
    plate_file(*SQUARE).rename(slow)
    answer(window, "Save Changes?", "Discard")
    wait_for(lambda: window.title.startswith("slow.plate"), "the plate")
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1, 1, 12))


def test_a_slow_save_lets_the_editing_go_on_and_holds_the_window_open(launch, plate_file, tmp_path):
    path, gate = plate_file(*SQUARE), tmp_path / "gate"
    gate.touch()
    window = launch(path, env=inject_write_fault(tmp_path) | {"FAULT_GATE": str(gate)})
    window.enter("Width", "2")
    window.key("ctrl+s")
    window.wait_for_label("Still saving")
    window.enter("Width", "3")
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 3, 1, 12))
    window.key("ctrl+w")
    window.settle(0.3)
    assert "Save Changes?" not in window.labels() and "width = 1" in path.read_text()

    gate.unlink()
    answer(window, "Save Changes?", "Discard")
    assert window.process.wait(120) == 0 and "width = 2" in path.read_text()


def test_with_no_opengl_it_says_so_and_the_main_workflow_works(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE), env=NO_OPENGL)
    window.wait_for_label("No OpenGL")
    reading.wait_for_frequencies(window, exact.navier(SQUARE[2], 1, 1, 12))
    wait_for(lambda: fractions_up_and_down(reading.view(window), None)[0] > 0.05, "the lobe")
    picture = Image.open(export_figure(window, tmp_path / "mode.png"))
    assert "459.11Hz" in read_text(picture, (20, 15, 700, 70))
    assert fractions_up_and_down(picture, (300, 120, 1620, 800))[0] > 0.05

    window.key("alt+3")
    run = export_history(window, tmp_path / "run.csv")
    assert scaled_error(run["probe_w_m"], 0.01 * np.cos(2 * np.pi * 459.108 * run["time_s"])) < 0.01
    x, y, width, _ = window.box("Plots of the deflection and the energy")
    window.click((x + 66 + (int(0.42 * width) - 82) // 2, y + 90))
    wait_for(lambda: fractions_up_and_down(reading.view(window), None)[1] > 0.03, "the plate down, half-way through")


@pytest.mark.release
def test_a_second_window_solves_beside_a_long_solve_and_quitting_ends_both(launch, plate_file):
    window = launch(plate_file(*SQUARE, LONG_SOLVE))
    window.wait_for_label("≈")
    window.key("ctrl+n")
    xdotool("windowactivate", "--sync", window.find_toplevel("^Untitled"), "sleep", 1, "key", "ctrl+space")
    fundamental = table("modes", ROOT / "data/first.plate")["frequency_hz"][0]

    wait_for(lambda: f"{fundamental:.3f} Hz" in window.labels(), "the second window's accurate modes")
    assert any("≈" in text for text in window.labels()), "the first is still at work"
    window.key("ctrl+q")
    assert window.process.wait(120) == 0


def test_markup_and_formats_are_shown_as_typed(launch, plate_file):
    text, name = "<b>R&D</b> %s, \"it's\" 5%n _a", "<i>a&b</i> %s, \"x\""
    path = plate_file(*SQUARE, f"[probe {name}]\nx = 0.5\ny = 0.5\n[view]\npage = motion\n")
    path.write_text(path.read_text().replace("[plate]", f"[plate]\ntitle = {text}\nnotes = {text}"))
    window = launch(path.rename(path.with_name("<b>&%s.plate")), moving=True)

    wait_for(lambda: window.labels().count(text) == 2 and f"Probe “{name}”" in window.labels(), "the texts")
    assert window.title.startswith("<b>&%s.plate")
    window.key("ctrl+s")
    window.wait_for_label("Saved “<b>&%s.plate”")


def test_a_burst_of_toasts_comes_and_goes(launch, plate_file):
    """The two variables fill freed memory, so that its use crashes at once."""
    window = launch(plate_file(*SQUARE), env={"G_SLICE": "always-malloc", "MALLOC_PERTURB_": "165"})
    window.key(*["ctrl+s"] * 4)
    window.wait_for_label("Saved")
    wait_for(lambda: not window.get_label("Saved"), "the toast go")
