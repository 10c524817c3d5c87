"""Takes the manual's pictures from the real window."""

import os
from pathlib import Path

import reading
from driver import Window, centre
from plates import BUILD, ROOT


def save(window, name):
    window.point((160, 690))
    window.rest(1)
    window.screenshot().save(ROOT / f"docs/images/{name}.png", optimize=True)


def main():
    settings = Path(os.environ["XDG_CONFIG_HOME"]) / "gtk-4.0/settings.ini"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text("[Settings]\ngtk-font-name = Cantarell 11\ngtk-decoration-layout = :close\n")
    window = Window(BUILD / "src/ui/platelab")
    try:
        window.press("Pause")
        reading.frequencies(window)
        save(window, "modes")

        x, y = centre(window.box("3D view"))
        window.click((x + 30, y - 70))
        window.find("Position x", "text")
        window.find("Play", "push button")
        save(window, "motion")

        window.key("alt+1")
        window.press("Annulus")
        window.choose("Inner", 1)
        window.choose("Outer", 2)
        reading.frequencies(window)
        window.press("Mode 4")
        window.key("alt+1")
        save(window, "draw")
    finally:
        window.stop()


main()
