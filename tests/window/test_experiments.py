"""Tests loads, probes, integrators, statics and the frequency response in the real window."""

import re

import exact
import numpy as np
import pytest
import reading
from driver import centre, wait_for
from exact import Section
from exporting import export_from_menu, export_history
from pictures import fractions_up_and_down
from plates import EXAMPLES, quantities, read_table, scaled_error

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
PRESSURE = "[load p]\ntype = pressure\nvalue = 1e4\n"


def pause_at_start(window):
    """Pauses a run at its start, where the plate is flat."""
    window.key("alt+3")
    window.wait_for_label("Δt")
    window.find("Speed", "slider").set_value(-2)
    window.key("ctrl+r")
    window.press("Pause")
    window.find("Play", "push button")
    window.key("ctrl+r")
    reading.wait_for_time(window, lambda time: time == 0)
    reading.wait_until_still(window)


def find_colour(window, matches):
    """The middle of the pixels in the 3D view whose red, green and blue match."""
    x, y, _, _ = window.box("3D view")
    rows, columns = np.nonzero(matches(*np.moveaxis(np.asarray(reading.view(window), int)[..., :3], 2, 0)))
    return len(rows) and (x + 80 + round(np.median(columns)), y + 64 + round(np.median(rows)))


def is_arrow(red, green, blue):
    return (red > 150) & (green > 0.7 * red) & (blue < 60)


def is_pin(red, green, blue):
    return (red < 25) & (green > 60) & (blue > 1.4 * green)


@pytest.mark.release
def test_a_clicked_sine_pressure_drives_the_plate_as_one_oscillator(launch, plate_file, tmp_path):
    """It pushes down. With the first mode's profile, w = W (sin Ωt − Ω / ω sin ωt), W being the steady amplitude."""
    window = launch(plate_file(*SQUARE))
    pause_at_start(window)
    window.press("Load")
    window.wait_for_label("an edge to load it")
    window.click(centre(window.box("3D view")))
    window.wait_for_label("Load the Face")
    window.press("Sine")
    window.press("Pressure")
    for field, text in (("Value", "10 kPa"), ("Frequency", "0.3 kHz"), ("Profile", "sin(pi*x)*sin(pi*y)")):
        window.enter(field, text)
    run = export_history(window, tmp_path / "sine.csv")

    def load(a, b):
        return -1e4 / 4 * ((a < 4) & (b < 4))

    drive, natural = 2 * np.pi * 300, 2 * np.pi * exact.navier(SQUARE[2], 1, 1, 1)[0]
    steady = exact.navier_response(SQUARE[2], [1, 1], load, (0.5, 0.5), drive, terms=2)[0].real
    oscillation = np.sin(drive * run["time_s"]) - drive / natural * np.sin(natural * run["time_s"])
    assert scaled_error(run["probe_w_m"], steady * oscillation) < 0.01

    window.enter("Frequency", "3 mm")
    window.wait_for_label("“mm” is not a unit")


@pytest.mark.release
def test_an_edge_takes_a_damper_and_a_load_that_can_be_removed(launch, plate_file, tmp_path):
    """The lowest dark pixel in the middle of the view is the foot of the near wall, all of which takes a click."""
    window = launch(plate_file("circle", [0.5], Section(0.15), "F", PRESSURE + "[time]\nend = 1 ms\n"), moving=True)
    pause_at_start(window)
    window.press("Load")
    window.wait_for_label("an edge to load it")
    x, y, width, height = window.box("3D view")
    rim = np.flatnonzero(np.asarray(reading.view(window).convert("L"))[:, width // 2 - 100] < 200).max()

    for kind, field in (("Edge damper", "Gain"), ("Edge moment", "Value")):
        window.click((x + width // 2 - 20, y + 64 + rim - 5))
        window.wait_for_label("Load the Edge: Outer")
        window.press(kind)
        window.find(field, "text")
        if kind == "Edge damper":
            run = export_history(window, tmp_path / "damped.csv")
            window.key("ctrl+z")
            pause_at_start(window)
    window.press("Remove Pressure “p”")
    wait_for(lambda: not any(window.matches("Remove Pressure “p”")), "the load go")
    bent = export_history(window, tmp_path / "bent.csv")

    assert run["dissipated_j"][-1] > 0 and not bent["dissipated_j"].any()
    assert bent["bending_j"].max() > 0.5 * bent["hamiltonian_j"].max() > 0


def test_probes_and_point_forces_are_placed_and_dragged(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, "[load f]\ntype = point\nvalue = -1e4\nx = 0.3\ny = 0.5\n"), moving=True)
    window.key("alt+4")
    reading.wait_for_heading(window, "Deflection")
    x, y = wait_for(lambda: find_colour(window, is_arrow), "the force’s arrow")
    window.drag((x, y), (x + 110, y + 20))
    wait_for(lambda: reading.length(window, "Position x") > 0.5, "the force move")
    force = [reading.length(window, f"Position {axis}") for axis in "xy"]

    window.press("Probe")
    window.wait_for_label("Click to place a probe")
    window.click((x, y + 20))
    window.find("Remove Probe “probe”")
    window.press("Remove Point force “f”")
    window.wait_for_label("No force bends")
    x, y = wait_for(lambda: find_colour(window, is_pin), "the probe’s pin")
    first = reading.length(window, "Position y")
    window.drag((x, y), (x - 30, y - 20))
    wait_for(lambda: reading.length(window, "Position y") > first + 0.1, "the probe move")
    probe = [reading.length(window, f"Position {axis}") for axis in "xy"]

    window.press("Add a Point Force")
    for field, text in (("Value", "10 kN"), ("Position x", f"{force[0]} m"), ("Position y", f"{force[1]} m")):
        window.enter(field, text)
    rows = quantities(export_from_menu(window, "t", "Export Statics", tmp_path / "statics.csv").read_text())
    series = exact.navier_response(SQUARE[2], [1, 1], exact.disc_load(-1e4, force, 0.05), probe)[0].real

    assert rows["probe_w"] == pytest.approx(series, rel=1e-3)


def test_the_statics_ask_for_a_load_and_for_a_support(launch, plate_file):
    """A clamped disc under its weight has the stress 3 ρ g R² / 4h at its rim."""
    window = launch(plate_file("circle", [0.5], Section(0.05), "F"))
    window.key("alt+4")
    window.press("Add Gravity")
    window.wait_for_label("The plate is not held")
    window.press("Body")
    window.choose("Outer", 1)
    window.press("Analysis")
    window.choose("Colour by", 6)

    reading.wait_for_heading(window, f"{0.75 * 8000 * 9.81 * 0.25 / 0.05 / 1e3:.1f}kPa")


def test_the_response_is_dragged_typed_and_exported(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, PRESSURE + "[probe a]\nx = 0.3\ny = 0.4\n"), moving=True)
    window.key("alt+5")
    reading.wait_for_heading(window, "Driven")
    window.press("Pause")
    window.press("Analysis")
    x, y, width, height = window.box("Results")
    window.drag((x + 100, y + height // 2), (x + 290, y + height // 2))
    wait_for(lambda: 500 < float(window.read("Drive at").split()[0]) < 1000, "a frequency above the first")
    wait_for(lambda: fractions_up_and_down(reading.view(window), None)[1] > 0.05, "the plate oppose its load")

    window.key("Prior")
    reading.wait_for_heading(window, "459.11Hz")
    window.enter("Drive at", "1 GPa")
    window.wait_for_label("“GPa” is not a unit")
    window.enter("Drive at", "900 MHz")
    window.wait_for_label("more than 500 modes")
    window.enter("Drive at", "20")
    reading.wait_for_heading(window, "20.000Hz")

    window.press("Loads")
    window.press("Pressure “p”")
    window.press("Rayleigh damping")
    window.enter("Viscous α", "200")
    rows = read_table(export_from_menu(window, "r", "Export Frequency", tmp_path / "bode.csv").read_text())
    series = [
        exact.navier_response(
            SQUARE[2], [1, 1], exact.rectangle_load(1e4, (0, 0), (1, 1)), (0.3, 0.4), omega, 200, 100
        )[0]
        for omega in 2 * np.pi * rows["frequency_hz"]
    ]
    assert scaled_error(rows["a_amplitude_m"] * np.exp(1j * np.radians(rows["a_phase_deg"])), np.array(series)) < 1e-3


def test_a_kept_trace_lies_over_the_next_run(launch):
    """Euler's orange line rises above the energy plot of a run that conserves its energy."""
    window = launch(EXAMPLES / "integrators.plate", moving=True)
    window.find("Speed", "slider").set_value(1)
    window.find("Play", "push button")
    window.press("Keep Trace")
    window.press("Analysis")
    window.choose("Integrator", 1)
    window.wait_for_label("Midpoint, Δt")
    window.find("Play", "push button")
    x, y, width, _ = window.box("Plots of the deflection and the energy")

    def shows_orange():
        pixels = np.asarray(window.screenshot((x + 2 * width // 3, y + 48, width // 4, 50)), int)
        return ((pixels[..., 0] > 190) & (pixels[..., 1] < 125) & (pixels[..., 2] < 60)).any()

    wait_for(shows_orange, "the kept trace")
    window.press("Clear the Kept Traces")
    wait_for(lambda: not shows_orange(), "the plain energy plot")


def test_a_thin_plate_plays_on_its_modes_with_no_banner_and_gets_its_error(launch, plate_file):
    window = launch(plate_file("rectangle", [1.0, 1.0], Section(1e-4), "SSSS", "[initial]\nmode = 1\n"), moving=True)
    window.key("alt+3")
    window.wait_for_label("Verlet, Δt")
    window.find("Speed", "slider").set_value(1)
    error = wait_for(lambda: re.search(r"· 2\d modes · error (\de-\d\d)$", window.get_label("Δt")), "the error")

    assert 1e-6 < float(error[1]) < 2e-3
    assert not any("steps a period" in text or "may be off" in text for text in window.labels())
    window.click(centre(window.box("3D view")))
    wait_for(lambda: "error" not in window.get_label("Verlet, Δt"), "a touched run, which has no estimate")


@pytest.mark.release
def test_a_thin_plate_on_its_whole_mesh_is_offered_midpoint_in_one_click(launch, plate_file, tmp_path):
    section, text = Section(1e-4), "[initial]\nmode = 1\n[time]\nbasis = full\n"
    window = launch(plate_file("rectangle", [1.0, 1.0], section, "SSSS", text))
    window.key("alt+3")
    window.wait_for_label("steps a period")
    window.press("Use Midpoint")
    window.wait_for_label("Midpoint, Δt")
    run = export_history(window, tmp_path / "thin.csv")

    oscillation = 1e-5 * np.cos(2 * np.pi * exact.navier(section, 1, 1, 1)[0] * run["time_s"])
    assert scaled_error(run["probe_w_m"], oscillation) < 0.01
    assert not any("steps a period" in text for text in window.labels())


def test_a_run_that_blows_up_is_explained_and_exported(launch, plate_file, tmp_path):
    window = launch(plate_file(*SQUARE, "[initial]\nmode = 1\n[time]\nintegrator = euler\nstep = 1 us\n"), moving=True)
    window.wait_for_label("The run blew up")
    window.find("Use Midpoint", "push button")
    energy = export_history(window, tmp_path / "euler.csv")["hamiltonian_j"]

    assert energy[-1] > 1000 * energy[0] and "up to t" in window.wait_for_label("euler.csv")


def test_an_early_blow_up_fills_the_energy_plot_of_a_small_window(launch, plate_file):
    """It comes in the first hundredth of the run. The band of bending is light blue."""
    text = "[initial]\nmode = 1\n[time]\nintegrator = euler\nstep = 1 us\nend = 0.1\nsamples = 10000\n"
    window = launch(plate_file(*SQUARE, text), moving=True)
    window.wait_for_label("The run blew up")
    window.resize((1024, 600))

    def band_width():
        pixels = np.asarray(window.screenshot(window.box("Plots of the deflection and the energy")), int)[48:]
        return ((pixels[..., 2] - pixels[..., 0] > 70) & (pixels[..., 1] > 195)).sum(axis=1).max()

    wait_for(lambda: band_width() > 60, "a wide band")


def test_a_pulse_is_warned_of_where_it_would_mislead(launch, plate_file):
    text = PRESSURE + "signal = (t < 1e-9) * sin(pi*t/1e-9)^2\n[mesh]\ndivisions = 3\n"
    window = launch(plate_file(*SQUARE, text), moving=True)
    window.wait_for_label("misses much of the signal of “p”")
    window.key("alt+4")
    window.wait_for_label("acts at its full value")
    window.press("Keep It to Motion")
    window.wait_for_label("No force bends the plate")
    assert not window.get_label("acts at its full value")


@pytest.mark.release
def test_a_typed_velocity_starts_the_plate(launch, plate_file, tmp_path):
    """A free plate of 800 kg that rises at 2 m/s has 1600 J."""
    window = launch(plate_file("rectangle", [1.0, 1.0], Section(0.1), "FFFF", "[time]\nend = 1 ms\n"))
    window.key("alt+3")
    window.press("Analysis")
    window.choose("Start from", 5)
    window.enter("Velocity", "2")
    window.enter("Deflection", "0")
    run = export_history(window, tmp_path / "rise.csv")

    assert run["hamiltonian_j"] == pytest.approx(1600) and run["probe_w_m"][-1] == pytest.approx(0.002)
