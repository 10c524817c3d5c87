"""Tests the window's saved settings, recent files, drag and drop, help and About dialog."""

import re
import sys

import numpy as np
import pytest
from driver import Window, centre, wait_for, xdotool
from plates import EXAMPLES, ROOT


def pick_from_main_menu(window, *keys):
    window.key("F10")
    window.find("New Window")
    for key in keys:
        window.settle(0.5)
        window.key(key)


@pytest.mark.release
def test_the_size_the_style_and_the_recent_plates_are_remembered(launch, tmp_path):
    env = {"GSETTINGS_BACKEND": "keyfile", "XDG_CONFIG_HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    paths = [tmp_path / name for name in ("my_washer.plate", "gone.plate")]
    for path in paths:
        path.write_text((EXAMPLES / "washer.plate").read_text())
        window = launch(path, env=env, size=(1100, 640))
        pick_from_main_menu(window, "d")
        window.settle(0.5)
        window.key("ctrl+q")
        assert window.process.wait(timeout=120) == 0
    paths[1].unlink()

    window = launch(env=env, size=None)
    assert window.geometry(window.id)[2:] == (1100, 640)
    wait_for(lambda: np.median(window.screenshot().convert("L")) < 80, "the dark style")
    pick_from_main_menu(window, "c")
    window.find(f"my_washer.plate — {tmp_path.name}")
    assert not any("gone" in node.name for node in window.matches())
    window.settle(0.5)
    window.key("Down", "Return")
    wait_for(lambda: window.title.startswith("my_washer.plate"), "the recent plate")


def test_dropped_plates_open_after_the_question_about_changes(launch):
    window = launch(size=(1100, 640))
    window.enter("Width", "2 m")
    wait_for(lambda: window.title.startswith("•"), "the change")
    source = Window(sys.executable, ROOT / "tests/support/drag_source.py", EXAMPLES / "washer.plate",
                    EXAMPLES / "disc.plate", size=None, env={"G_DEBUG": ""})
    try:
        xdotool("windowmove", source.id, 1150, 100)
        wait_for(lambda: source.geometry(source.id)[0] >= 1100, "the source beside the window")
        x, y = centre(window.box("Width", "text"))
        xdotool("mousemove", 1200, 150, "sleep", 0.3, "mousedown", 1)
        for place in ((1180, 150), (1160, 150), (800, y), (x + 10, y), (x, y)):
            xdotool("mousemove", *place)
            source.settle(0.2)
            window.settle(0.1)
        xdotool("mouseup", 1)
        window.wait_for_label("Save Changes?")
        window.find_toplevel("^disc.plate")
    finally:
        source.stop()
    window.press("Discard")
    wait_for(lambda: window.title.startswith("washer.plate"), "the dropped plate")


def check_the_formulas(window):
    """A screen reader gets each in words, whether it is displayed or within a line."""
    names = [node.name for node in window.find("Page of the manual").walk()]
    equations = [name for name in names if name.startswith("Equation (")]
    assert len(equations) == (ROOT / "docs/model.md").read_text().count("```math")
    assert equations[3].startswith("Equation (4): ρ h w double dot equals div bold q plus f")
    assert "q sub n equals 0" in names


@pytest.mark.release
def test_f1_shows_every_page_of_the_manual_and_follows_a_link(launch):
    titles = {re.match(r"# (.*)", path.read_text())[1] for path in ROOT.glob("docs/*.md")}
    window = launch()
    window.key("F1")
    rows = [row.name for row in window.find("Contents").children]
    assert set(rows) == titles

    def get_page():
        return [node for node in window.find("Page of the manual").walk() if node.role == "label"]

    # The first link is the only thing on the first page that takes the focus before its end.
    xdotool("windowactivate", "--sync", window.find_toplevel("Help$"))
    window.settle(0.5)
    target = re.search(r"[^!]\[[^]]*\]\(([\w-]+\.md)", (ROOT / "docs/first-lesson.md").read_text())[1]
    window.key("Tab", "Return")
    wait_for(lambda: (ROOT / "docs" / target).read_text().startswith(f"# {get_page()[0].name}\n"), target)
    window.key("alt+Left")
    wait_for(lambda: get_page()[0].name == "A first lesson", "the way back")

    window.key("shift+Tab")
    wait_for(lambda: window.focus() in rows, "the contents")
    for index, title in enumerate(rows):
        window.key("Down" if index > 0 else "Home")
        page = wait_for(lambda: (page := get_page())[0].name == title and page, title)
        assert len(page) > 5 and not any(re.search(r"\]\(|\|---|\\\|", label.name) for label in page)
        if title == "The plate model":
            check_the_formulas(window)


def test_about_credits_the_paper(launch):
    window = launch()
    pick_from_main_menu(window, "b")
    window.wait_for_label("Details")
    title = "Port-Hamiltonian formulation and symplectic discretization of plate models"
    details = wait_for(lambda: window.key("alt+d") or window.get_label(title), "the details")
    assert all(name in details for name in ("Brugnoli", "Alazard", "Pommier-Budinger", "Matignon"))
    assert "machine-translated" in details
