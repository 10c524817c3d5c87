"""A small window from which the files that are named can be dragged, as from a file manager."""

import sys

import gi

gi.require_versions({"Gtk": "4.0", "Gdk": "4.0"})
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

uris = "".join(f"{Gio.File.new_for_path(path).get_uri()}\r\n" for path in sys.argv[1:])
content = Gdk.ContentProvider.new_for_bytes("text/uri-list", GLib.Bytes(uris.encode()))
label = Gtk.Label(label="Files")
label.add_controller(Gtk.DragSource(content=content))
Gtk.Window(title="Files – Plate Lab", decorated=False, default_width=100, default_height=100, child=label).present()
GLib.MainLoop().run()
