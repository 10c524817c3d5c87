"""Tests that the window's fields take units as engineers type them, and that saving keeps their words."""

import exact
import reading
from driver import wait_for
from exact import Section

DISC = "[plate]\nshape = disc\ndiameter = 3'\nthickness = 1\"\n[material]\nname = 6061-T6\n[edges]\nouter = hinged\n"


def test_feet_and_inches_reach_the_solver_and_the_file(launch, tmp_path):
    path = tmp_path / "disc.plate"
    path.write_text(DISC)
    window = launch(path)
    assert window.read("Radius") == "1.5'"

    window.enter("Radius", "1 1/4 ft")
    window.enter("Thickness", '3/4"')
    roots = exact.round_plate(Section(0.01905, 68.9e9, 0.33, 2700), [0.381], "S", 20, 3000)
    reading.wait_for_frequencies(window, roots[:12])

    window.key("ctrl+s")
    wait_for(lambda: 'diameter = 2.5 ft\nthickness = 3/4"\n' in path.read_text(), "the saved words")
