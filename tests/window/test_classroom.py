"""Tests interactive loads, the views of the plate, presentation mode and sound in the real window."""

import exact
import formats
import numpy as np
import pytest
import reading
from driver import centre, wait_for, xdotool
from exact import Section
from exporting import export_from_menu, export_history
from pictures import fractions_up_and_down, read_text, redness
from plates import LESSONS, cli, read_table, relative_error

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
PERIOD = 1 / exact.navier(SQUARE[2], 1, 1, 1)[0]
FIRST_MODE = "[initial]\nmode = 1\namplitude = 1 mm\n[time]\nintegrator = midpoint\n[view]\npage = modes\n"


def finish_run(window):
    window.key("alt+3")
    window.find("Speed", "slider").set_value(1)
    reading.wait_for_time(window, lambda time: time > 4.99 * PERIOD)
    window.find("Play", "push button")


def from_above(window):
    """The middle 70% of the plate, as the top view has it, with y down."""
    x, y, width, height = window.box("3D view")
    side = int(0.7 * (height - 104) / 1.13)
    return window.screenshot((x + width // 2 - 20 - side // 2, y + height // 2 + 32 - side // 2, side, side))


def dark_points(window):
    picture = np.asarray(from_above(window).convert("L"))
    return np.argwhere(picture < 75) / (len(picture) - 1) - 0.5


def test_interactive_loads_enter_the_run_and_its_energy_balance(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, FIRST_MODE))
    finish_run(window)
    x, y = centre(window.box("3D view"))
    window.click((x + 50, y + 5))
    reading.wait_for_time(window, lambda time: time > 9.99 * PERIOD)

    window.find("Speed", "slider").set_value(0)
    xdotool("mousemove", x - 70, y + 10, "sleep", 0.2, "mousedown", 1)
    xdotool("sleep", 0.1, "mousemove", x - 70, y + 30, "sleep", 0.1, "mousemove", x - 70, y + 70)
    reading.wait_for_time(window, lambda time: time > 14 * PERIOD)
    assert fractions_up_and_down(reading.view(window), None)[1] > 0.01, "pulled down"
    xdotool("mouseup", 1)
    window.sleep(0.5)

    history = export_history(window, tmp_path / "touched.csv")
    periods, energy, supplied = history["time_s"] / PERIOD, history["hamiltonian_j"], history["supplied_j"]
    struck, pulled = (periods > 5.3) & (periods < 9.9), (periods > 13) & (periods < 14)
    assert not supplied[periods < 4.999].any() and np.ptp(supplied[struck]) == 0
    assert abs(supplied[struck][0]) > 0.05 * energy[0] and abs(history["balance_j"]).max() < 1e-9 * energy.max()
    assert history["probe_w_m"][pulled].max() < -3e-4 and history["probe_w_m"][-200:].max() > 2e-4
    assert not window.title.startswith("•")


def test_a_drag_on_a_plot_goes_back_and_the_keys_step(launch, plate_file):
    """The first plot runs from 66 pixels in, to 16 short of 42% of the width. At speed 1 a frame is 1/25 period."""
    window = launch(plate_file(*SQUARE, FIRST_MODE))
    finish_run(window)
    window.find("Speed", "slider").set_value(0)
    x, y, width, _ = window.box("Plots of the deflection and the energy")
    pixels = int(0.42 * width) - 82
    window.drag((x + 66 + pixels - 20, y + 90), (x + 66 + round(0.5 * pixels), y + 90))

    time = reading.wait_for_time(window, lambda time: abs(time / PERIOD - 2.5) < 0.04)
    assert fractions_up_and_down(reading.wait_until_still(window), None)[1] > 0.03, "half a period on, it is down"
    window.key("period", "period", "period")
    window.press("Previous Frame")
    reading.wait_for_time(window, lambda later: abs((later - time) / PERIOD - 2 / 25) < 0.002)


def test_the_bars_show_the_mode_that_has_the_energy(launch, plate_file):
    window = launch(plate_file(*SQUARE, "[initial]\nmode = 4\n"))
    window.key("alt+3")
    reading.wait_for_heading(window, "t=")
    window.key("b")
    x, y, _, _ = window.box("3D view")

    def lengths():
        pixels = np.asarray(window.screenshot((x + 46, y + 88, 76, 221)), int)
        return ((abs(pixels - [0xCC, 0x79, 0xA7]).sum(axis=2) < 9).mean(axis=1)[8::17]).round(1).tolist()

    wait_for(lambda: lengths() == [0, 0, 0, 1] + [0] * 9, "one full bar")
    window.key("b")
    wait_for(lambda: not any(lengths()), "no bars")


def test_superposing_repeated_modes_rotates_the_nodal_line(launch):
    window = launch(LESSONS / "06-double-modes.plate")
    reading.frequencies(window)
    wait_for(lambda: len(line := dark_points(window)) > 100 and abs(line[:, 1]).max() < 0.03, "an upright line")

    window.find("Weight of mode 3", "slider").set_value(1)
    reading.wait_for_heading(window, "Modes2+3")
    line = dark_points(window)
    assert len(line) > 100 and abs(abs(line[:, 0]) - abs(line[:, 1])).max() < 0.04

    window.press("Mode 4")
    reading.wait_for_heading(window, "Mode4")


@pytest.mark.release
def test_the_sand_follows_the_mode_and_the_driving_frequency(launch, plate_file):
    drive = "[load p]\ntype = point\nvalue = 1\nx = 0.25\ny = 0.5\n[damping]\nviscous = 1\n"
    window = launch(plate_file(*SQUARE, drive + "[view]\npage = modes\nmode = 3\ntop = yes\n"))
    reading.frequencies(window)

    def lies_along(axis):
        return len(grains := dark_points(window)) > 700 and (abs(grains[:, axis]) < 0.04).mean() > 0.9

    window.key("s")
    wait_for(lambda: lies_along(0), "sand along y = ½")
    window.key("alt+5")
    reading.wait_for_heading(window, "Driven")
    window.key("Page_Down", "Page_Down", "s")
    wait_for(lambda: lies_along(1), "sand along x = ½")


def test_the_colours_the_contours_and_the_value_under_the_pointer(launch, plate_file):
    """Mxy of mode 1 is cos πx cos πy, with a lobe of each sign in turn in the corners."""
    window = launch(plate_file(*SQUARE))
    reading.frequencies(window)
    window.open_menu("Show")
    window.key("t")
    wait_for(lambda: redness(from_above(window), None).min() > 10, "the lobe from above")

    x, y, width, height = window.box("3D view")
    place = (x + width // 2 - 20 + round((height - 104) / 1.13 / 3), y + height // 2 + 32)
    window.point(place)
    box = (place[0] + 16, place[1] - 48, place[0] + 140, place[1] - 29)
    text = wait_for(lambda: "=0." in (words := read_text(window.screenshot(), box)) and words, "a value")
    assert float(text.split("=")[1][:4]) == pytest.approx(np.sin(np.pi * 5 / 6), abs=0.04)

    window.open_menu("Show")
    window.key("o")
    window.sleep(1)
    window.key("Home", *["Down"] * 4, "Return")

    def corners():
        red = redness(from_above(window), None)
        return np.sign([red[5, 5], red[5, -5], red[-5, 5], red[-5, -5]]).tolist()

    wait_for(lambda: corners() == [-1, 1, 1, -1], "the twisting moment")
    plain = np.asarray(from_above(window), int)
    window.key("c")
    wait_for(lambda: 0.02 < ((plain - np.asarray(from_above(window), int)).min(axis=2) > 20).mean() < 0.15, "contours")


def test_the_section_is_drawn_and_slid_across_the_plate(launch, plate_file):
    """In mode 1 the shear angle is the same fraction of the gradient everywhere."""
    window = launch(plate_file(*SQUARE, "[view]\ntop = yes\n"))
    reading.frequencies(window)
    window.key("x")
    left, top, _, _ = window.box("Section of the plate")
    percent = 100 * (1 - SQUARE[2].waves(2 * np.pi / PERIOD)[0][1])
    wait_for(lambda: f"{percent:.1f}%" in read_text(window.screenshot(), (left, top + 3, left + 520, top + 26)), "γ")

    def line():
        pixels = np.asarray(from_above(window), int)
        return np.argwhere(abs(pixels - [0, 128, 92]).sum(axis=2) < 30) / len(pixels) - 0.5

    x, y, width, height = window.box("3D view")
    x, y = x + width // 2 - 20, y + height // 2 + 32
    assert abs(line()[:, 0]).max() < 0.03
    window.drag((x + 40, y + 60), (x + 40, y - 50))
    wait_for(lambda: np.ptp(line()[:, 0]) > 0.9 and line()[:, 1].min() > 0.2, "an upright cut on the right")
    window.drag((x + 40, y), (x - 40, y + 10))
    wait_for(lambda: np.ptp(line()[:, 0]) > 0.9 and line()[:, 1].max() < -0.2, "the same on the left")


def test_the_table_has_every_property_and_selects_a_mode(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    window.key("f")
    window.wait_for_label("e-08")
    cells = ["".join(text.split()) for text in window.labels()]
    omega, (bending, _) = 2 * np.pi / PERIOD, SQUARE[2].rigidities
    thin = np.pi * np.sqrt(bending / 800)
    assert {
        f"{1 / PERIOD:.2f}Hz", f"{omega:.1f}", f"{omega * np.sqrt(8000 * 2.6 / 200e9):.5f}", f"{thin:.2f}Hz",
        f"{omega * np.sqrt(800 / bending):.3f}", f"+{100 * (thin * PERIOD - 1):.1f}%", "2×1half-waves·double",
    } <= set(cells)

    window.click(centre(window.box("2 × 2 half-waves", "label")))
    reading.wait_for_heading(window, "Mode4")


def test_the_sweep_fills_in_refuses_a_wrong_range_and_is_exported(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE))
    window.key("w")
    window.wait_for_label("21 of 21")
    window.enter("To", "50 m")
    window.wait_for_label("At the end of the sweep, a plate of this size must be")
    window.choose("Vary", 1)
    wait_for(lambda: window.read("To") == "2", "the range of the aspect ratio")

    sweep = read_table(export_from_menu(window, "w", "Export Sweep", tmp_path / "sweep.csv").read_text())
    roots = [exact.navier(SQUARE[2], 1, height, 1)[0] for height in np.linspace(0.5, 2, 21)]
    assert relative_error(sweep["mode_1_hz"], roots) < 1e-5


def test_a_presentation_is_large_and_is_controlled_by_keys(launch, plate_file):
    window = launch(plate_file(*SQUARE))
    window.resize((1100, 640))
    reading.frequencies(window)

    def heading_width():
        x, y, _, _ = window.box("3D view")
        return np.ptp(np.argwhere(np.asarray(window.screenshot((x, y + 12, 600, 26)).convert("L")) < 60)[:, 1])

    window.settle(1)
    plain = heading_width()
    window.key("F5")
    wait_for(lambda: window.box("3D view")[2] > 1260 and heading_width() > 1.25 * plain, "the whole screen")
    window.key("Right", "Right", "Right", "Right", "Left", "space")
    window.find("Pause", "push button")
    window.key("space", "Escape")
    wait_for(lambda: window.geometry(window.id)[2:] == (1100, 640), "the window")
    reading.wait_for_heading(window, "Mode4")


def test_the_dark_style_the_shortcuts_and_a_remembered_view(launch, plate_file):
    path = plate_file(*SQUARE)
    window = launch(path)
    reading.frequencies(window)
    window.key("Page_Down", "t")
    for key, brightness in (("d", 0x1E), ("l", 0xFF), ("r", 0xFF)):
        window.open_menu("Main Menu")
        window.key(key)
        wait_for(lambda: reading.view(window).convert("L").getpixel((5, 200)) == brightness, "the style")
    window.wait_for_label("will open on this view")
    window.key("ctrl+s")
    wait_for(lambda: path.read_text().endswith("[view]\npage = modes\nmode = 2\ntop = yes\n"), "the view in the file")

    window.key("ctrl+question")
    shortcuts = window.find_toplevel("^Keyboard shortcuts$")
    xdotool("windowactivate", "--sync", shortcuts, "key", "ctrl+f", "type", "frame")
    window.wait_for_label("Next or previous frame")


def test_a_strike_is_heard(launch, plate_file, sound_server):
    window = launch(plate_file(*SQUARE), env=sound_server.env)
    window.key("l")
    samples = wait_for(lambda: len(sound := sound_server.read()) > 44100 and [sound], "a second of sound")[0]
    assert formats.pitch(samples) == pytest.approx(1 / PERIOD, rel=1e-3)


def test_a_sound_is_heard_to_its_end(launch, plate_file, sound_server, tmp_path):
    """The plate is large, so that it still rings when the sound fades out. Mixing may change a sample by one step."""
    path = plate_file("rectangle", [2.0, 2.0], Section(0.1), "SSSS")
    assert cli("export", path, "--output", tmp_path / "plate.wav").returncode == 0
    ending = np.trim_zeros(formats.wav_samples(tmp_path / "plate.wav"))[-4410:]
    window = launch(path, env=sound_server.env)
    window.key("l")

    wait_for(lambda: len(sound := sound_server.read()) > 44100 and abs(sound[-4410:] - ending).max() < 4e-5, "the end")


def test_with_no_audio_only_playback_is_lost(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE), env={"PULSE_SERVER": f"unix:{tmp_path}/none"})
    reading.frequencies(window)
    window.key("l")
    window.wait_for_label("no audio output")

    path = export_from_menu(window, "u", "Export Sound", tmp_path / "plate.wav")
    assert formats.pitch(formats.wav_samples(path)) == pytest.approx(1 / PERIOD, rel=1e-3)
