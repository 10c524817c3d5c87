import os

import pytest
from driver import Window
from plates import BUILD


@pytest.fixture
def launch():
    """Opens the window. Whatever GTK complains of fails the test.

    Its mode is paused unless it is to be `moving`, since each of AT-SPI's many calls waits for a frame.
    """
    assert os.environ.get("PRIVATE_DESKTOP"), "these tests move the pointer; run them through scripts/test"
    windows = []

    def open_window(*arguments, env=None, moving=False):
        windows.append(Window(BUILD / "src/ui/platelab", *arguments, env={"LC_ALL": "C.UTF-8", **(env or {})}))
        if not moving:
            windows[-1].press("Pause")
            windows[-1].find("Play", "push button")
        return windows[-1]

    yield open_window
    for window in windows:
        window.screenshot((0, 0, 1280, 720)).save(BUILD / "last-window.png")
        window.stop()
        assert "CRITICAL" not in window.messages() and "Gtk-WARNING" not in window.messages(), window.messages()
