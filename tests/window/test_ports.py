"""Uses the Ports panel, and places, drags and exports devices in the real window."""

import re

import numpy as np
import pytest
import reading
from closed_loop import Absorber, Actuator, Series
from driver import centre, park_pointer, wait_for
from exact import Section
from exporting import export_from_menu, save
from plates import describe, read_table
from scipy import io
from test_accessibility import list_unnamed
from test_load_drawing import SQUARE, open_drawing, wait_for_lengths

STEEL = Section(0.01, 2.1e11, 0.3, 7850)
SIZES = (0.6, 0.37)
RECTANGLE = describe("rectangle", SIZES, STEEL, "SSSS")


def read_spot(window):
    return reading.length(window, "Position x"), reading.length(window, "Position y")


def wait_for_first_pole(window, devices):
    """Four digits of the frequency are shown, and three of the damping ratio."""
    pole = Series(STEEL, SIZES, devices).poles(1)[0]
    expected = pytest.approx([abs(pole) / (2 * np.pi), -100 * pole.real / abs(pole)], rel=5e-3)

    def read():
        return [float(number) for number in re.findall(r"[\d.]+", window.find("Plot of the poles").description)[:2]]

    wait_for(lambda: read() == expected, "the first pole")


def test_an_actuator_is_dragged_made_unstable_and_exported(launch, write, tmp_path):
    start = Actuator(0.2, 0.15, 0.02, "velocity", 500)
    window = launch(write(RECTANGLE + start.describe("a") + "[probe far]\nx = 0.5\ny = 0.1\n[view]\ntop = yes\n"))
    window.key("z")
    window.wait_for_label("Passive")
    wait_for_first_pole(window, [start])
    x, y = reading.find_device(window)
    window.drag((x, y), (x - 40, y))
    park_pointer()
    window.press("Loads")
    spot = wait_for(lambda: read_spot(window)[0] < 0.18 and read_spot(window), "the actuator move")
    moved = Actuator(*spot, 0.02, "velocity", 500)
    wait_for_first_pole(window, [moved])
    assert list_unnamed(window) == []

    rows = read_table(export_from_menu(window, "p", "Export Poles", tmp_path / "poles.csv").read_text())
    exact = Series(STEEL, SIZES, [moved]).poles(12)
    assert rows["damping_ratio"] == pytest.approx(-exact.real / abs(exact), rel=2e-3)

    window.choose("Sensor", 1)
    window.wait_for_label("Unstable: the vibration")
    window.wait_for_label("loop is unstable")
    window.press("Undo")
    window.wait_for_label("Passive")
    window.press("Undo")
    wait_for_first_pole(window, [start])


def test_the_structure_is_shown_and_an_absorber_is_tuned(launch, write, tmp_path):
    window = launch(write(RECTANGLE))
    window.key("o")
    window.wait_for_label("Simply supported · Left, Bottom, Right, Top")
    plain = reading.wait_until_still(window).tobytes()
    window.point(centre(window.box("Twisting moment Mxy", "push button")))
    wait_for(lambda: reading.view(window).tobytes() != plain, "the colours of the moment")
    park_pointer()
    wait_for(lambda: reading.view(window).tobytes() == plain, "the colours of the deflection")
    assert list_unnamed(window) == []

    window.key("j")
    size = int(window.wait_for_label("states, of which").split()[0])
    entries = re.search(r"J: (.+) entries", window.find("Patterns of the matrices").description)[1]
    window.press("Export MAT…")
    matrix = io.loadmat(save(window, "Export System", tmp_path / "system.mat"))["J"]
    assert (matrix.shape, matrix.nnz) == ((size, size), int(re.sub(r"\D", "", entries)))
    window.press("First 12 Modes")
    window.wait_for_label("24 states")

    window.press("Poles")
    window.wait_for_label("The loop is open")
    window.press("Add Absorber")
    window.wait_for_label("Passive")
    window.press("Loads")
    assert read_spot(window) == pytest.approx(np.divide(SIZES, 2))
    window.enter("Mass", "200 g")
    window.enter("Spot radius", "20 mm")
    bare = Series(STEEL, SIZES, [Actuator(0.3, 0.185, 0.02, "velocity", 0)])
    mass_ratio, frequency = 0.2 * bare.read(0.3, 0.185, 0.02)[0] ** 2, bare.omegas[0] / (2 * np.pi)
    wait_for_first_pole(window, [Absorber(0.3, 0.185, 0.02, 0.2, frequency / (1 + mass_ratio),
                                          np.sqrt(3 * mass_ratio / (8 * (1 + mass_ratio))))])

    window.press("Power")
    reading.wait_for_time(window, lambda time: time > 0)
    window.key("ctrl+space")
    text = wait_for(lambda: window.find("Diagram of the power").description, "the balance").replace("−", "-")
    supplied, lost, rate = (float(re.sub(r"\s", "", number)) for number in re.findall(r"(-?\d[\d.\s]*)\S?W", text))
    assert supplied == 0 and rate == -lost


@pytest.mark.release
@pytest.mark.parametrize("kind", ["Absorber", "Actuator"])
def test_a_device_is_placed_and_then_dragged_and_removed_on_the_drawing(launch, plate_file, kind):
    window = launch(plate_file(*SQUARE))
    window.key("alt+4")
    window.wait_for_label("Click the face")
    window.click(centre(window.box("3D view")))
    window.press(kind)
    spot = read_spot(window)
    assert spot == pytest.approx((0.5, 0.5), abs=0.2)
    at = open_drawing(window)
    window.drag(at(*spot), at(0.6, 0.7))
    wait_for_lengths(window, ["Position x", "Position y"], [0.6, 0.7])
    window.key("Escape", "Return", "Left")
    wait_for_lengths(window, ["Position x", "Position y"], [0.55, 0.7])
    window.find(f"Remove {kind} “{kind.lower()}”")
    window.key("Delete")
    wait_for(lambda: not any(window.matches(f"Remove {kind} “{kind.lower()}”")), "the device go")
    window.key("ctrl+z", "ctrl+z")
    wait_for_lengths(window, ["Position x", "Position y"], [0.6, 0.7])


@pytest.mark.release
def test_the_export_of_the_system_warns_of_its_loads(launch, write, tmp_path):
    loads = (f"[load wave{k}]\ntype = pressure\nvalue = 1\nprofile = cos(x - t)\n" for k in range(1, 6))
    window = launch(write(RECTANGLE + "".join(loads)))
    window.key("j")
    window.wait_for_label("states, of which")
    window.press("Export MAT…")
    save(window, "Export System", tmp_path / "system.mat")
    toast = window.wait_for_label("Exported")
    assert re.findall(r"profile of “wave(\d)” is taken at t = 0", toast) == ["1", "2", "3"]
    assert toast.endswith("And 2 more warnings")


@pytest.mark.release
def test_a_small_screen_has_room_for_the_warnings_the_step_and_the_equations(launch, write):
    """The centre is on a nodal line of the second mode, and 1 GPa would sink it by metres."""
    absorber = "[absorber a]\nx = 0.3\ny = 0.185\nmass = 0.1\nmode = 2\n"
    window = launch(write(RECTANGLE + absorber + "[load p]\ntype = pressure\nvalue = 1e9\n"), size=(1024, 600))
    window.key("z")
    window.wait_for_label("exceeds the thickness")
    window.wait_for_label("Passive")
    wait_for(lambda: any("Δt" in node.name and node.box()[2] > 600 for node in window.matches()), "the step's own row")
    assert window.geometry(window.id)[2:] == (1024, 600)
    window.click(centre(window.box("1 More", "push button")))
    window.wait_for_label("“a” is on a nodal line of mode 2")
    assert list_unnamed(window) == []
    window.key("Escape")
    window.press("Equations")
    x, _, width, _ = window.box("Edges: effort and flow", "label")
    assert x + width < 1024
