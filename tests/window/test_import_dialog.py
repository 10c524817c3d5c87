"""Imports a drawing in the window."""

import configparser

from driver import centre, wait_for

DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" width="8in" height="4in" viewBox="0 0 8 4">
<rect y="0.5" width="3" height="3"/><rect x="3.5" width="4.5" height="4"/>
<circle cx="1" cy="2.5" r="0.5"/><circle cx="2" cy="1" r="0.1"/></svg>"""


def click_in_dialog(window, name, role, offset=0):
    """A widget's box counts from the corner of its own window."""
    left, top, _, _ = window.geometry(window.find_toplevel("^Import Drawing"))
    x, y = centre(window.box(name, role))
    window.click((left + x + offset, top + y))


def test_a_drawing_is_corrected_and_imported_after_the_question_about_changes(launch, tmp_path):
    (tmp_path / "<b>&.svg").write_text(DRAWING)
    window = launch()
    window.enter("Width", "2 m")
    wait_for(lambda: window.title.startswith("•"), "the change")
    window.key("ctrl+i")
    window.answer_file_dialog("Choose a Drawing", tmp_path / "<b>&.svg")
    window.wait_for_label("4.5 × 4 in")

    click_in_dialog(window, "Preview", None, -150)
    window.wait_for_label("3 × 3 in, 2 holes")
    click_in_dialog(window, "Unit", "combo box")
    window.find(role="list")
    window.settle(0.4)
    window.key("Home", "Down", "Return")
    window.wait_for_label("3 × 3 cm, 2 holes")
    window.settle(0.5)
    click_in_dialog(window, "Smallest hole", "text")
    window.key("ctrl+a", "0", "period", "5", "Return")
    window.wait_for_label("Small holes are left out (1)")
    window.press("Import")
    window.wait_for_label("Save Changes?")
    window.press("Discard")

    wait_for(lambda: window.read("Thickness") == "0.05 cm", "the imported plate")
    window.key("ctrl+s")
    window.answer_file_dialog("Save Plate", tmp_path / "part.plate")
    saved = configparser.ConfigParser()
    wait_for(lambda: saved.read(tmp_path / "part.plate"), "the file")
    assert (saved["plate"]["path"], saved["plate"]["unit"]) == ("M 0 0 L 3 0 L 3 3 L 0 3 Z", "cm")
    assert [dict(saved[name]) for name in saved if "hole" in name] == [{"x": "1 cm", "y": "1 cm", "radius": "0.5 cm"}]
