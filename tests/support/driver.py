"""Drives the real window: xdotool is the hand, and AT-SPI and screenshots are the eyes."""

import math
import os
import subprocess
import tempfile
import time

from accessible import FOCUSABLE, FOCUSED, find_programs
from gi.repository import GLib
from PIL import ImageGrab

# Long enough for the slowest machine. Nothing waits this long unless it fails.
PATIENCE = 120
MOST_STOPS = 80
TOAST_DEPTH = 6  # of its label, in the tree of widgets


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True).stdout


def wait_for(look, what):
    """The first true value of `look()`."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        try:
            if found := look():
                return found
        except (GLib.Error, subprocess.CalledProcessError):
            pass  # A widget or a window went away while it was being read.
        time.sleep(0.1)
    raise AssertionError(f"never saw {what}")


def centre(box):
    return box[0] + box[2] // 2, box[1] + box[3] // 2


class Window:
    """One running platelab. Places are screen pixels, and boxes are (x, y, width, height)."""

    def __init__(self, program, *arguments, size=(1280, 720), env=None):
        self.log = tempfile.TemporaryFile("w+")
        self.state = tempfile.TemporaryDirectory()  # so that the next window gets no unsaved or recent plate
        own = {"G_DEBUG": "fatal-warnings", "XDG_STATE_HOME": self.state.name, "XDG_DATA_HOME": self.state.name}
        self.process = subprocess.Popen([program, *arguments], stderr=self.log, env=os.environ | own | (env or {}))
        try:
            self.id = self.find_toplevel("– Plate Lab$")
            if size is not None:
                self.resize(size)
        except AssertionError:
            self.stop()
            raise

    def find_toplevel(self, title):
        search = ("search", "--all", "--onlyvisible", "--pid", self.process.pid, "--name", title)
        return wait_for(lambda: self.check_alive() and xdotool(*search).split(), f"the window {title}")[0]

    def resize(self, size):
        def fits():
            xdotool("windowsize", self.id, *size, "windowmove", self.id, 0, 0, "windowactivate", self.id)
            return self.box(role="frame")[2] >= size[0] - 10 and self.geometry(self.id) == (0, 0, *size)

        wait_for(fits, "the window at its size")

    @staticmethod
    def geometry(window):
        values = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window).split())
        return tuple(int(values[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))

    @property
    def title(self):
        return xdotool("getwindowname", self.id).strip()

    def messages(self):
        self.log.seek(0)
        return self.log.read()

    def check_alive(self):
        assert self.process.poll() is None, f"the program ended:\n{self.messages()}"
        return True

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def matches(self, name=None, role=None, depth=math.inf):
        self.check_alive()
        for program in find_programs(self.process.pid):
            yield from (
                node for node in program.walk(depth)
                if (role is None or role == node.role) and (name is None or name == node.name)
            )

    def find(self, name=None, role=None):
        return wait_for(lambda: next(self.matches(name, role), None), name or role)

    def labels(self):
        return [node.name for node in self.matches(role="label")]

    def look_for_label(self, part):
        """Toasts are read first, since one can come and go in the time that the whole of a busy window takes."""
        nodes = (node for depth in (TOAST_DEPTH, math.inf) for node in self.matches(role="label", depth=depth))
        return next((node.name for node in nodes if part in node.name), None)

    def wait_for_label(self, part):
        return wait_for(lambda: self.look_for_label(part), f"“{part}”")

    def box(self, name=None, role=None):
        def placed():
            x, y, width, height = self.find(name, role).box()
            return width > 0 and (x + 5, y + 5, width, height)  # The frame is 5 pixels wide.

        return wait_for(placed, f"{name} in its place")

    def press(self, name):
        """Activates a button as a screen reader would, which also reaches into popovers and dialogs.

        GTK holds the button down for a quarter of a second before it acts.
        """
        self.find(name, "push button").activate()
        time.sleep(0.3)

    def point(self, place):
        xdotool("mousemove", *place)

    def click(self, place, button=1):
        xdotool("mousemove", *place, "sleep", 0.15, "click", button)

    def drag(self, start, end, button=1):
        xdotool("mousemove", *start, "sleep", 0.1, "mousedown", button)
        for share in (0.25, 0.5, 0.75, 1):
            xdotool("sleep", 0.05, "mousemove", *(round(a + share * (b - a)) for a, b in zip(start, end)))
        xdotool("sleep", 0.1, "mouseup", button)

    def rest(self, seconds):
        time.sleep(seconds)
        self.check_alive()

    def settle(self, seconds):
        """A rest that begins and ends with the program having answered, however busy the machine is."""
        self.find(role="frame")
        self.rest(seconds)
        self.find(role="frame")

    def key(self, *keys):
        xdotool("key", *keys)

    def key_until(self, key, part):
        """A key is lost if it comes while a closed dialog is handing the focus back, so it is pressed again."""

        def is_answered():
            xdotool("windowactivate", self.id, "key", key)
            self.settle(1)
            return self.look_for_label(part)

        wait_for(is_answered, f"“{part}”")

    def focus(self):
        """The name of the widget that gets the keys."""
        return next((node.name for node in self.matches() if node.has(FOCUSED) and node.has(FOCUSABLE)), None)

    def tab_to(self, name, key="Tab"):
        for _ in range(MOST_STOPS):
            if (before := self.focus()) == name:
                return
            self.key(key)
            wait_for(lambda: self.focus() != before, f"the focus leave {before}")
        raise AssertionError(f"{key} does not reach {name}")

    def read(self, field):
        return self.find(field, "text").text()

    def enter(self, field, text):
        self.click(centre(self.box(field, "text")))
        wait_for(lambda: self.key("ctrl+a") or xdotool("type", "--", text) or self.read(field) == text, text)
        self.key("Return")

    def choose(self, field, index):
        """Picks a row of a drop-down."""
        self.click(centre(self.box(field, "combo box")))
        self.find(role="list")
        xdotool("sleep", 0.4, "key", "Home", *["Down"] * index, "Return")

    def answer_file_dialog(self, title, path):
        dialog = self.find_toplevel(title)
        xdotool("windowactivate", "--sync", dialog)
        self.settle(0.6)
        xdotool("key", "ctrl+l" if "Open" in title else "ctrl+a", "sleep", 0.3, "type", path)
        self.settle(0.8)
        self.key("Return")
        wait_for(lambda: self.takes_over_from(dialog), "the dialog close")

    def takes_over_from(self, dialog):
        """When a slow program closes a dialog, the window manager may leave no window with the focus.

        It may also lose track of which has it, so the X server is told, and asked.
        """
        shown = xdotool("search", "--all", "--onlyvisible", "--pid", self.process.pid, "--name", ".").split()
        if dialog in shown:
            return False
        xdotool("windowactivate", self.id, "windowfocus", self.id)
        return xdotool("getwindowfocus").strip() in shown

    def screenshot(self, box=None):
        x, y, width, height = box or self.geometry(self.id)
        return ImageGrab.grab((x, y, x + width, y + height), xdisplay=os.environ["DISPLAY"])
