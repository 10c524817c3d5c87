"""Takes the manual's screenshots from the real window."""

import os
import re
from contextlib import contextmanager
from pathlib import Path

import reading
from driver import Window, centre, wait_for, xdotool
from exporting import open_figure_dialog
from plates import BUILD, EXAMPLES, LESSONS, ROOT

FOCUS_RING_SECONDS = 3.5


def save(window, name):
    window.point((360, 28))
    window.sleep(FOCUS_RING_SECONDS)
    window.screenshot().save(ROOT / f"docs/images/{name}.png", optimize=True)


@contextmanager
def opened(*arguments):
    window = Window(BUILD / "src/ui/platelab", *arguments)
    try:
        yield window
    finally:
        window.stop()


def take_first_steps():
    with opened() as window:
        window.press("Pause")
        reading.frequencies(window)
        window.sleep(2)
        save(window, "modes")

        window.click(centre(window.box("Draw", "push button")))
        window.press("Annulus")
        window.choose("Inner", 1)
        window.choose("Outer", 2)
        reading.frequencies(window)
        window.press("Mode 4")
        window.key("alt+1")
        save(window, "draw")

        window.key("alt+2", "f")
        wait_for(lambda: any(re.fullmatch(r"\de-\d\d", label) for label in window.labels()), "the errors")
        save(window, "table")

        window.key("f")
        window.sleep(1)
        x, y = centre(window.box("3D view"))
        window.click((x + 150, y))
        window.wait_for_label("Δt")
        window.find("Play", "push button")
        save(window, "motion")


def take_bodies():
    with opened(EXAMPLES / "guitar.plate") as window:
        window.press("Pause")
        reading.frequencies(window)
        window.sleep(2)
        save(window, "outline")
        window.key("alt+1", "v", "v", "v")
        save(window, "drawing")


def take_ports():
    with opened(EXAMPLES / "absorber.plate") as window:
        window.key("alt+2", "ctrl+space", "z")
        window.wait_for_label("Passive")
        window.sleep(2)
        save(window, "poles")


def take_laminate():
    with opened() as window:
        window.press("Pause")
        window.press("Layers…")
        window.choose("Material", 16)
        window.enter("Lay-up", "[0/45/90]s")
        window.choose("Core", 2)
        window.enter("Thickness", "20")
        window.enter("Core thickness", "14")
        window.press("Mode 3")
        x, y, width, _ = window.box("Stack of layers")
        window.click((x + width // 2, y + 22))
        window.click(centre(window.box("Modes", "push button")))
        window.key("x")
        reading.frequencies(window)
        save(window, "laminate")


def take_experiments():
    with opened(EXAMPLES / "integrators.plate") as window:
        window.find("Speed", "slider").set_value(1)
        window.press("Analysis")
        window.key("e")
        for row, name in ((2, "RK4, Δt"), (0, "Verlet, Δt"), (1, "Midpoint, Δt")):
            window.find("Play", "push button")
            window.press("Keep Trace")
            window.choose("Integrator", row)
            window.wait_for_label(name)
        window.find("Play", "push button")
        window.press("Body")
        save(window, "integrators")

    with opened(EXAMPLES / "slab.plate") as window:
        window.key("alt+4")
        window.press("Analysis")
        window.choose("Colour by", 2)
        reading.wait_for_heading(window, "Bending")
        save(window, "statics")

    with opened(EXAMPLES / "resonance.plate") as window:
        window.key("alt+5")
        reading.wait_for_heading(window, "Driven")
        window.press("Pause")
        window.press("Analysis")
        window.enter("Drive at", "550 Hz")
        reading.wait_for_heading(window, "550")
        save(window, "response")


def take_classroom():
    with opened(LESSONS / "01-thick-and-thin.plate") as window:
        window.key("alt+Right")
        window.wait_for_label("Step 2")
        window.press("Pause")
        window.sleep(5)
        save(window, "sweep")

    with opened(LESSONS / "02-shear-angle.plate") as window:
        window.press("Pause")
        reading.frequencies(window)
        window.sleep(2)
        save(window, "section")

    with opened(EXAMPLES / "twist.plate") as window:
        window.find("Play", "push button")
        window.key("b")
        x, y = centre(window.box("3D view"))
        xdotool("mousemove", x + 40, y - 30, "sleep", 0.2, "mousedown", 1, "sleep", 0.1, "mousemove", x + 40, y - 50)
        xdotool("sleep", 0.2, "mousemove", x + 40, y - 130, "sleep", 2.5)
        window.screenshot().save(ROOT / "docs/images/touch.png", optimize=True)
        xdotool("mouseup", 1)


def take_teaching():
    with opened() as window:
        for button in ("Pause", "Mode 2", "All edges: Simply supported", "Compare", "All edges: Clamped"):
            window.press(button)
        reading.frequencies(window)
        window.sleep(2)
        save(window, "compare")
        open_figure_dialog(window, {"Content": 1, "Background": 1})
        save(window, "figure")

    with opened(LESSONS / "07-symplectic.plate") as window:
        window.wait_for_label("Step 1")
        window.key("F5", "Right", "a")
        window.wait_for_label("error 0.1")
        save(window, "lesson")


def main():
    settings = Path(os.environ["XDG_CONFIG_HOME"]) / "gtk-4.0/settings.ini"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text("[Settings]\ngtk-font-name = Cantarell 11\ngtk-decoration-layout = :close\n")
    take_first_steps()
    take_bodies()
    take_ports()
    take_laminate()
    take_experiments()
    take_classroom()
    take_teaching()


main()
