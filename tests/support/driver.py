"""Drives the real window: input goes through xdotool, and its state is read through AT-SPI and screenshots."""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
import time

from accessible import FOCUSABLE, FOCUSED, ROOT, SENSITIVE, Node, find_owners, read_tree
from dbus import DBusException
from PIL import ImageGrab
from Xlib import X
from Xlib.display import Display

# Long enough for the slowest machine. Nothing waits this long unless it fails.
TIMEOUT = float(os.environ.get("PLATELAB_TIMEOUT", 120))
MAX_TAB_STOPS = 80
NO_OPENGL = {"GDK_DEBUG": "gl-disable", "GDK_DISABLE": "gl"}
ACCEPT = "(Open|Save|Speichern)$"  # a file dialog's button


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True).stdout


def wait_for(condition, what, timeout=TIMEOUT):
    """The first true value of `condition()`. The polling backs off, to leave the processor to the program."""
    deadline, pause = time.monotonic() + timeout, 0.05
    while time.monotonic() < deadline:
        try:
            if found := condition():
                return found
        except (DBusException, subprocess.CalledProcessError):
            pass  # A widget or a window went away while it was being read.
        time.sleep(pause)
        pause = min(1.5 * pause, 0.5)
    raise AssertionError(f"never saw {what}")


def park_pointer():
    """Takes the pointer off the plate and the controls, so that no value or tooltip shows.

    When a dialog gets a key, GTK moves a tooltip on show to it, and complains if that puts it off the screen.
    """
    xdotool("mousemove", 0, 0)


def centre(box):
    return box[0] + box[2] // 2, box[1] + box[3] // 2


class Window:
    """One running platelab. Positions are screen pixels, and boxes are (x, y, width, height)."""

    def __init__(self, program, *arguments, size=(1280, 720), env=None, timeout=TIMEOUT):
        self.owners = []
        self.log = tempfile.TemporaryFile("w+")
        self.state = tempfile.TemporaryDirectory()  # so that the next window gets no unsaved or recent plate
        defaults = {"G_DEBUG": "fatal-warnings", "XDG_STATE_HOME": self.state.name, "XDG_DATA_HOME": self.state.name}
        self.process = subprocess.Popen([program, *arguments], stderr=self.log, env=os.environ | defaults | (env or {}))
        try:
            self.id = self.find_toplevel("– Plate Lab$", timeout)
            if size is not None:
                self.resize(size)
        except AssertionError:
            self.stop()
            raise

    def find_toplevel(self, title, timeout=TIMEOUT):
        search = ("search", "--all", "--onlyvisible", "--pid", self.process.pid, "--name", title)
        park_pointer()
        return wait_for(lambda: self.check_alive() and xdotool(*search).split(), f"the window {title}", timeout)[0]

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
        assert self.process.poll() is None, f"the program ended with {self.process.returncode}:\n{self.messages()}"
        return True

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def get_owners(self):
        self.check_alive()
        self.owners = self.owners or find_owners(self.process.pid)
        return self.owners

    def read_windows(self):
        return [window for owner in self.get_owners() for window in read_tree(owner)]

    def matches(self, name=None, role=None):
        return (
            node for window in self.read_windows() for node in window.walk()
            if (role is None or role == node.role) and (name is None or name == node.name)
        )

    def find(self, name=None, role=None):
        return wait_for(lambda: next(self.matches(name, role), None), name or role)

    def labels(self):
        return [node.name for node in self.matches(role="label")]

    def get_label(self, part):
        return next((label for label in self.labels() if part in label), None)

    def wait_for_label(self, part):
        return wait_for(lambda: self.get_label(part), f"“{part}”")

    def box(self, name=None, role=None):
        """The frame is 5 pixels wide, and current versions of GTK count from inside it a second time.

        They also leave out the padding of what holds a widget, so only the middle of a control is sure to be on it.
        """

        def placed():
            x, y, width, height = (node := self.find(name, role)).box()
            left, top, _, _ = Node(node.owner, ROOT).children[0].box()
            return width > 0 and (x - left + 5, y - top + 5, width, height)

        return wait_for(placed, f"{name} in its place")

    def press(self, name):
        """Activates a button as a screen reader would, which also reaches into popovers and dialogs.

        GTK holds the button down for a quarter of a second before it acts, and by its next answer it has done so.
        """
        (button := self.find(name, "push button")).activate()
        time.sleep(0.3)
        with contextlib.suppress(DBusException):  # The button may end the program.
            Node(button.owner, ROOT).children

    def point(self, position):
        xdotool("mousemove", *position)

    def click(self, position, button=1):
        """The program is suspended meanwhile, so that it reads the press and the release together.

        After each layout, as at every frame of a pulsing progress bar, GTK asks the X server for the pointer's state.
        If it has had the press but not yet the release, and finds the button up, it cancels the click.
        """
        xdotool("mousemove", *position, "sleep", 0.15)
        with contextlib.closing(Display()) as display:
            display.grab_server()  # so that the program is not suspended while it has the server grabbed
            display.sync()
            with self.suspended():
                for event in (X.ButtonPress, X.ButtonRelease):
                    display.xtest_fake_input(event, button)
                display.sync()

    @contextlib.contextmanager
    def suspended(self):
        self.check_alive()
        self.process.send_signal(signal.SIGSTOP)
        try:
            os.waitid(os.P_PID, self.process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def drag(self, start, end, button=1):
        xdotool("mousemove", *start, "sleep", 0.1, "mousedown", button)
        for fraction in (0.25, 0.5, 0.75, 1):
            xdotool("sleep", 0.05, "mousemove", *(round(a + fraction * (b - a)) for a, b in zip(start, end)))
        xdotool("sleep", 0.1, "mouseup", button)

    def sleep(self, seconds):
        time.sleep(seconds)
        self.check_alive()

    def settle(self, seconds):
        """A sleep that begins and ends with the program having answered, however busy the machine is."""
        self.ping()
        self.sleep(seconds)
        self.ping()

    def ping(self):
        wait_for(lambda: [Node(owner, ROOT).children for owner in self.get_owners()], "an answer")

    def key(self, *keys):
        xdotool("key", *keys)

    def key_until(self, key, part):
        """A key is lost if it comes while a closed dialog is handing the focus back, so it is pressed again."""

        def is_answered():
            xdotool("windowactivate", self.id, "key", key)
            self.settle(1)
            return self.get_label(part)

        wait_for(is_answered, f"“{part}”")

    def focus(self):
        """The name of the widget that gets the keys."""
        return next((node.name for node in self.matches() if node.has(FOCUSED) and node.has(FOCUSABLE)), None)

    def tab_to(self, name, key="Tab"):
        for _ in range(MAX_TAB_STOPS):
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
        park_pointer()

    def open_menu(self, button):
        """GTK may still cancel a click during a layout, as while a toast slides in, so a lost one is repeated."""

        def opens():
            self.click(centre(self.box(button, "push button")))
            self.ping()
            with contextlib.suppress(AssertionError):
                return wait_for(lambda: any(self.matches(role="menu")), "the menu", timeout=10)

        wait_for(opens, f"the menu {button}")
        self.settle(0.3)

    def choose(self, field, index):
        """Picks a row of a drop-down."""
        self.click(centre(self.box(field, "combo box")))
        self.find(role="list")
        xdotool("sleep", 0.4, "key", "Home", *["Down"] * index, "Return")
        park_pointer()
        self.settle(0.5)  # A key that comes while the list is closing goes to the list.

    def in_dialog(self, role):
        windows = (window for window in self.read_windows() if not window.name.endswith("– Plate Lab"))
        return [node for window in windows for node in window.walk() if node.role == role]

    def answer_file_dialog(self, title, path):
        """GTK completes a name while it is typed, and drops a Return that comes before it has accepted the name."""
        dialog = self.find_toplevel(title)

        def get_entry():
            return next((node for node in self.in_dialog("text") if node.has(FOCUSED)), None)

        def has_entry():
            self.check_alive()
            xdotool("windowactivate", dialog, "windowfocus", dialog)
            return get_entry() or self.key("ctrl+l") or self.settle(0.2)

        def is_typed():
            entry = wait_for(has_entry, "the field for the name")
            xdotool("key", "ctrl+a", "type", "--delay", 2, path)
            text = None
            while text != (text := entry.text()):
                self.settle(0.2)
            return text == str(path)

        def is_accepted():
            return any(node.has(SENSITIVE) and re.search(ACCEPT, node.name) for node in self.in_dialog("push button"))

        wait_for(is_typed, f"the name {path}")
        wait_for(is_accepted, "the name accepted")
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
