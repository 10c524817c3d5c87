"""Stress-tests the window with five hundred quick random actions from a fixed seed, and checks its memory."""

from random import Random

import pytest
import reading
from driver import centre, wait_for, xdotool
from exact import Section
from plates import BUILD, table

ROUNDS = 5
ACTIONS = 100  # in each
KEYS = (
    "alt+1 alt+2 alt+3 alt+3 alt+4 alt+5 ctrl+z ctrl+z ctrl+y ctrl+space ctrl+r ctrl+k Page_Down Page_Up "
    "c n s b t x f m w h g e p shift+p comma period ctrl+t alt+Left alt+Right"
).split()
SHAPES = ["Rectangle", "Circle", "Annulus", "Ellipse", "Beam"]


def random_action(random, positions):
    kind = random.choice(["key"] * 5 + ["shape", "type", "slide", "drag"])
    if kind == "key":
        return ["key", random.choice(KEYS)]
    if kind == "drag":
        here, there = ((random.randint(600, 950), random.randint(220, 330)) for _ in range(2))
        return ["mousemove", *here, "mousedown", 1, "sleep", 0.03, "mousemove", there[0], here[1] + 20, "mouseup", 1]

    x, y = positions[random.choice(SHAPES) if kind == "shape" else kind]
    words = ["key", "alt+2", "sleep", 0.1, "mousemove", x, y]
    if kind == "slide":
        moves = [word for _ in range(4) for word in ("mousemove", x + random.randint(0, 60), y, "sleep", 0.02)]
        return [*words, "mousedown", 1, *moves, "mouseup", 1, "key", "alt+2"]
    typed = ["ctrl+a", *random.choice(["20mm", "50mm", "3cm", "1in", "8", "x"]), "Return", "Escape"]
    return [*words, "click", 1, "key", *(typed if kind == "type" else []), "alt+2"]


def measure_heap(window, log):
    """The megabytes in use, with each page's last result replaced by the first plate's."""
    for key, heading in (("alt+3", "t="), ("alt+2", "Mode")):
        window.key(key)
        reading.wait_for_heading(window, heading)
    window.sleep(2)
    return min(map(int, log.read_text().split()[-6:-1])) / 1e6


@pytest.mark.long
@pytest.mark.release
def test_it_neither_fails_nor_grows_and_ends_on_the_last_plate(launch, plate_file, measured, tmp_path):
    """Each round ends by opening the first plate again, so that the memory is that of one state."""
    more = "[load p]\ntype = pressure\nvalue = 1e4\n[view]\npage = modes\n"
    path = plate_file("rectangle", [1.0, 0.8], Section(0.05), "CCCC", more)
    log = tmp_path / "heap.txt"
    env = {"LD_PRELOAD": str(BUILD / "tests/libheap-monitor.so"), "HEAP_LOG": str(log), "G_SLICE": "always-malloc"}
    window, random, sizes, plates = launch(path, env=env), Random(1), [], set()
    first, text = reading.frequencies(window), path.read_text()
    positions = {shape: centre(window.box(shape, "push button")) for shape in SHAPES}
    positions |= {"type": centre(window.box("Thickness", "text")), "slide": centre(window.box("Thickness slider"))}

    for _ in range(ROUNDS):
        for _ in range(ACTIONS):
            xdotool(*random_action(random, positions))
            window.sleep(random.choice([0, 0.02, 0.15]))

        saved = path.stat().st_mtime_ns
        window.key("Escape", "alt+1", "ctrl+s")
        wait_for(lambda: path.stat().st_mtime_ns != saved, "the saved plate")
        plates.add(path.read_text())
        reading.wait_for_frequencies(window, table("modes", path)["frequency_hz"])

        path.write_text(text)
        window.key("ctrl+o")
        window.answer_file_dialog("Open Plate", path)
        window.key("ctrl+space")
        wait_for(lambda: reading.frequencies(window) == first, "the first plate")
        sizes.append(measure_heap(window, log))

    window.key("ctrl+q")
    assert window.process.wait(120) == 0 and not window.messages()
    assert len(plates - {text}) >= ROUNDS - 1

    # The first rounds fill the caches of the fonts, the shaders and the file dialog.
    measured("growth of the memory", max(min(sizes[3:]) / max(sizes[:3]) - 1, 0), 0.05)
