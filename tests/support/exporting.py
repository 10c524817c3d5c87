"""Exports files from the window through its menus and dialogs."""

from accessible import SENSITIVE
from driver import wait_for, xdotool
from plates import read_table


def save(window, title, path):
    window.answer_file_dialog(title, path)
    window.wait_for_label(f"Exported “{path.name}”")
    return path


def export_history(window, path):
    window.key("ctrl+shift+e")
    return read_table(save(window, "Export Energy", path).read_text())


def pick_export(window, key):
    """`key` is the item's mnemonic."""
    window.open_menu("Export")
    window.key(key)


def export_from_menu(window, key, title, path):
    pick_export(window, key)
    return save(window, title, path)


def open_figure_dialog(window, choices=None):
    """`choices` has the row to pick in each list."""
    window.key("ctrl+e")
    xdotool("windowactivate", "--sync", window.find_toplevel("^(Figure|Abbildung)$"))
    window.settle(0.3)
    for field, row in (choices or {}).items():
        window.tab_to(field)
        window.key("space")
        window.find(role="list")
        xdotool("sleep", 0.4, "key", "Home", *["Down"] * row, "Return")
        window.settle(0.5)


def export_figure(window, path, choices=None):
    open_figure_dialog(window, choices)
    wait_for(lambda: window.find("Export…", "push button").has(SENSITIVE), "the figure ready")
    window.press("Export…")
    return save(window, "Export Figure", path)
