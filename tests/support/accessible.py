"""A program's widgets as a screen reader sees them: AT-SPI, over plain D-Bus.

libatspi is left out because its cache goes stale with GTK 4.8, and clearing it can crash.
"""

import functools

import dbus
from dbus.lowlevel import ErrorMessage, MethodCallMessage

# GTK 4.8 reports a toggle button, which is 62, as a push button.
ROLES = {
    11: "combo box", 23: "frame", 29: "label", 31: "list", 33: "menu", 43: "push button", 49: "scroll pane",
    51: "slider", 61: "text", 62: "push button", 99: "group",
}
FOCUSABLE, FOCUSED, SENSITIVE = 11, 12, 24
WINDOW_COORDINATES = 1
TIMEOUT = 60
ROOT = "/org/a11y/atspi/accessible/root"


@functools.cache
def get_bus():
    address = dbus.SessionBus().call_blocking("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", "", ())
    return dbus.bus.BusConnection(address)


def call(owner, path, interface, method, types="", *values):
    return get_bus().call_blocking(owner, path, interface, method, types, values, TIMEOUT)


class Node:
    """An accessible object. Its properties are cached, and `known` gives those that are already read."""

    def __init__(self, owner, path, **known):
        self.owner, self.path = owner, path
        vars(self).update(known)

    def _call(self, interface, *request):
        return call(self.owner, self.path, f"org.a11y.atspi.{interface}", *request)

    def _property(self, method, types, interface, *values):
        request = (method, types, f"org.a11y.atspi.{interface}", *values)
        return call(self.owner, self.path, "org.freedesktop.DBus.Properties", *request)

    @functools.cached_property
    def name(self):
        return str(self._property("Get", "ss", "Accessible", "Name"))

    @functools.cached_property
    def role(self):
        return ROLES.get(self._call("Accessible", "GetRole"))

    @functools.cached_property
    def description(self):
        return str(self._property("Get", "ss", "Accessible", "Description"))

    @functools.cached_property
    def states(self):
        return self._call("Accessible", "GetState")[0]

    @functools.cached_property
    def children(self):
        return [Node(*child) for child in self._call("Accessible", "GetChildren")]

    def has(self, state):
        return bool(self.states >> state & 1)

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def box(self):
        return tuple(map(int, self._call("Component", "GetExtents", "u", WINDOW_COORDINATES)))

    def text(self):
        return str(self._call("Text", "GetText", "ii", 0, self._property("Get", "ss", "Text", "CharacterCount")))

    def activate(self):
        self._call("Action", "DoAction", "i", 0)

    def set_value(self, value):
        self._property("Set", "ssv", "Value", "CurrentValue", dbus.Double(value))


def read_tree(owner):
    """A program's windows with all their widgets, in few round trips: each waits for a frame while the plate moves.

    GTK's cache gives the properties. It has hidden widgets too, so the children are asked for, a level at a time.
    """
    items = {item[0][1]: item for item in call(owner, "/org/a11y/atspi/cache", "org.a11y.atspi.Cache", "GetItems")}

    def make_node(path):
        if path not in items:
            return Node(owner, path)
        *_, count, _, name, role, description, states = items[path]
        known = {"name": str(name), "role": ROLES.get(role), "description": str(description), "states": states[0]}
        return Node(owner, path, **known, **({} if count else {"children": []}))

    def take_children(node, reply):
        if not isinstance(reply, ErrorMessage):  # as from a widget that has just gone
            node.children = [make_node(path) for _, path in reply.get_args_list()[0]]

    def ask_for_children(node):
        message = MethodCallMessage(owner, node.path, "org.a11y.atspi.Accessible", "GetChildren")
        handler = functools.partial(take_children, node)
        return get_bus().send_message_with_reply(message, handler, TIMEOUT, require_main_loop=False)

    level = [root := Node(owner, ROOT)]
    while level:
        for pending in [ask_for_children(node) for node in level if "children" not in vars(node)]:
            pending.block()
        level = [child for node in level for child in vars(node).setdefault("children", [])]
    return root.children


def find_owners(pid):
    """The registry goes on listing a program that was killed, so the bus is asked who is still there."""
    daemon = ("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus")
    present = call(*daemon, "ListNames")
    return [
        program.owner for program in Node("org.a11y.atspi.Registry", ROOT).children
        if program.owner in present and call(*daemon, "GetConnectionUnixProcessID", "s", program.owner) == pid
    ]
