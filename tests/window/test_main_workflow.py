"""Tests the main workflow in the real window, by mouse and keys: draw a plate, support it, run it and export."""

import exact
import numpy as np
import pytest
import reading
from driver import centre, wait_for
from exact import Section
from exporting import export_figure
from pictures import fractions_up_and_down, read_text, redness
from PIL import Image
from plates import HISTORY_COLUMNS, read_table, scaled_error, table


def test_it_opens_on_a_plate_that_vibrates(launch):
    window = launch(moving=True, env={"PLATELAB_FRAME_PAUSE": "0"})
    reading.frequencies(window)
    seen = []

    def has_changed_sign():
        seen.append(redness(reading.view(window), None))
        return any(((earlier > 30) & (seen[-1] < -30)).mean() > 0.02 for earlier in seen)

    wait_for(has_changed_sign, "red and blue change places")


def test_draw_an_annulus_clamp_its_hole_play_and_export(launch, tmp_path):
    window = launch()

    window.click(centre(window.box("Draw", "push button")))
    window.click(centre(window.box("Annulus", "push button")))
    window.enter("Thickness", "20 mm")
    x, y = centre(window.box("Drawing"))
    window.drag((x + 60, y), (x + 60, y - 130))
    wait_for(lambda: reading.length(window, "Radius") == 0.4, "a radius on the grid")
    radii = [reading.length(window, field) for field in ("Radius", "Inner radius")]
    assert radii[1] == pytest.approx(0.1)

    aluminium = Section(0.02, 70e9, 0.33, 2700)
    reading.wait_for_frequencies(window, exact.round_plate(aluminium, radii, "FF", 20, 3000)[:9], rigid=3)
    assert {"Rigid 1", "Rigid 2", "Rigid 3", "Mode 4"} <= set(window.labels())

    window.click((x + 60, y + 26))
    window.wait_for_label("Edge: Inner")
    window.key("Down", "Return")
    roots = exact.round_plate(aluminium, radii, "FC", 20, 3000)
    reading.wait_for_frequencies(window, roots[:12])

    window.click(centre(window.box("Modes", "push button")))
    window.click(centre(window.box("Mode 3", "push button")))
    reading.wait_for_heading(window, f"{roots[2]:.2f}Hz")

    window.click(centre(window.box("Motion", "push button")))
    end = 5 / roots[2]
    reading.wait_for_heading(window, f"{1e3 * end:.2f}ms")
    window.find("Play", "push button")

    picture = Image.open(export_figure(window, tmp_path / "ring.png"), formats=["PNG"])
    assert picture.size == (1920, 1080)
    assert f"{1e3 * end:.2f}ms" in read_text(picture, (20, 15, 700, 70))
    assert fractions_up_and_down(picture, (300, 120, 1620, 660))[0] > 0.05, "mode 3 is axisymmetric, and ends up"
    assert (redness(picture, (130, 770, 770, 1005)) < -80).any(axis=0).mean() > 0.95, "the probe's trace"

    window.key("ctrl+shift+e")
    window.answer_file_dialog("Export Energy", tmp_path / "ring.csv")
    window.wait_for_label("Exported “ring.csv”")
    history = read_table((tmp_path / "ring.csv").read_text())
    assert list(history) == HISTORY_COLUMNS + ["probe_w_m"] and len(history["time_s"]) == 1001

    # The run's mesh has no rows for the free edge's layer, so it keeps the 1% of the traces, not 1e-5.
    assert scaled_error(history["probe_w_m"], 0.002 * np.cos(2 * np.pi * roots[2] * history["time_s"])) < 0.01
    assert np.ptp(history["hamiltonian_j"]) < 1e-4 * history["hamiltonian_j"][0]

    # The saved plate gives the command line the same run, but for the round-off of another count of modes.
    window.key("ctrl+s")
    window.answer_file_dialog("Save Plate", tmp_path / "ring.plate")
    wait_for(lambda: window.title.startswith("ring.plate"), "the name in the title")
    assert scaled_error(table("run", tmp_path / "ring.plate")["probe_w_m"], history["probe_w_m"]) < 1e-3
