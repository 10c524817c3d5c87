"""Exports files from the window through its menus and dialogs."""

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
