"""A program's widgets as a screen reader sees them: AT-SPI, over plain D-Bus.

libatspi is left out because its cache goes stale with GTK 4.8, and clearing it can crash.
"""

import functools
import math
from dataclasses import dataclass

from gi.repository import Gio, GLib

ROLES = {
    11: "combo box", 23: "frame", 29: "label", 31: "list", 33: "menu", 43: "push button", 49: "scroll pane",
    51: "slider", 61: "text", 99: "group",
}
FOCUSABLE, FOCUSED = 11, 12
WINDOW_COORDINATES = 1
TIMEOUT_MS = 60_000


def call(bus, owner, path, interface, method, types=None, *values):
    arguments = GLib.Variant(f"({types})", values) if types else None
    return bus.call_sync(owner, path, interface, method, arguments, None, 0, TIMEOUT_MS, None).unpack()


@functools.cache
def get_bus():
    session = Gio.bus_get_sync(Gio.BusType.SESSION)
    (address,) = call(session, "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress")
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags, None, None)


@dataclass
class Node:
    owner: str
    path: str

    def _call(self, interface, *request):
        return call(get_bus(), self.owner, self.path, f"org.a11y.atspi.{interface}", *request)

    def _property(self, method, types, interface, *values):
        request = (method, types, f"org.a11y.atspi.{interface}", *values)
        return call(get_bus(), self.owner, self.path, "org.freedesktop.DBus.Properties", *request)

    @functools.cached_property
    def name(self):
        return self._property("Get", "ss", "Accessible", "Name")[0]

    @functools.cached_property
    def role(self):
        return ROLES.get(self._call("Accessible", "GetRole")[0])

    @functools.cached_property
    def description(self):
        return self._property("Get", "ss", "Accessible", "Description")[0]

    @functools.cached_property
    def states(self):
        return self._call("Accessible", "GetState")[0][0]

    def has(self, state):
        return bool(self.states >> state & 1)

    def children(self):
        return [Node(*child) for child in self._call("Accessible", "GetChildren")[0]]

    def walk(self, depth=math.inf):
        yield self
        for child in self.children() if depth > 0 else []:
            yield from child.walk(depth - 1)

    def box(self):
        return self._call("Component", "GetExtents", "u", WINDOW_COORDINATES)[0]

    def text(self):
        return self._call("Text", "GetText", "ii", 0, self._property("Get", "ss", "Text", "CharacterCount")[0])[0]

    def activate(self):
        self._call("Action", "DoAction", "i", 0)

    def set_value(self, value):
        self._property("Set", "ssv", "Value", "CurrentValue", GLib.Variant("d", value))


def find_programs(pid):
    """The registry goes on listing a program that was killed, so the bus is asked who is still there."""
    daemon = (get_bus(), "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus")
    (present,) = call(*daemon, "ListNames")
    return [
        program for program in Node("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root").children()
        if program.owner in present and call(*daemon, "GetConnectionUnixProcessID", "s", program.owner) == (pid,)
    ]
