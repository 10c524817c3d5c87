"""Runs every command of the README and of the installing page, as it is written there, in a fresh clone.

A recipe is the commands that belong together. Each is tried alone, and all in the order of the pages.
"""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import reading
from driver import Window, wait_for, xdotool
from installing import WASHER, check_command_line, check_prefix, make_clone, run
from PIL import Image
from plates import ROOT, cli, read_table, relative_error

pytestmark = [pytest.mark.rebuilds, pytest.mark.long]

PAGES = (ROOT / "README.md").read_text() + (ROOT / "docs/installing.md").read_text()
COMMANDS = [line for block in re.findall(r"```sh\n(.*?)```", PAGES, re.S) for line in block.splitlines()]
MANIFEST = "flatpak/io.github.platelab.PlateLab.json"


class User:
    """Someone with a new home and a new clone, who types the commands that begin with the given words."""

    def __init__(self, folder, german):
        self.folder, self.german, self.clone, self.home = folder, german, make_clone(folder), folder / "a home"
        self.home.mkdir()
        self.env = {key: value for key, value in os.environ.items() if not key.startswith(("PYTEST", "PLATELAB"))}
        self.env |= {"HOME": str(self.home), "LC_ALL": "C.UTF-8", "LANGUAGE": "C"}
        self.typed = []

    def find(self, words):
        (command,) = (command for command in COMMANDS if command.startswith(words))
        self.typed.append(command)
        return command

    def type(self, words, **env):
        return run("sh", "-c", self.find(words), cwd=self.clone, env=self.env | env)

    def check_build(self):
        check_command_line(self.clone / "build/src/cli/platelab-cli", self.clone / "data/examples", self.folder)
        assert "Beispiele" in cli("--help", program=self.clone / "build/src/ui/platelab", env=self.german).stdout


def run_with_no_display(user):
    assert "There is no display" in user.type("scripts/run", DISPLAY="")
    assert Image.open(user.clone / "build/twist.png").size == (1600, 1000)
    energy = read_table((user.clone / "build/twist.csv").read_text())["hamiltonian_j"]
    assert energy[-1] == pytest.approx(170.77, rel=1e-3)


def run_on_a_display(user):
    command = f"exec {user.find('scripts/run')}"
    window = Window("env", "-C", user.clone, "-u", "PLATELAB_BUILD", "sh", "-c", command, env=user.env, timeout=900)
    try:
        window.key("ctrl+space")
        assert len(reading.frequencies(window)) == 12
    finally:
        window.stop()
    user.check_build()


def run_the_tests(user):
    """One of the window's and one of the others, since these very tests are among the rest."""
    output = user.type("scripts/test", PYTEST_ADDOPTS="-k 'credits_the_paper or installed_copy'")
    assert output.endswith("\n2 passed, 0 failed\n")


def build(user):
    user.type("scripts/build")
    assert relative_error(read_table(user.type("build/src/cli/platelab-cli"))["frequency_hz"], WASHER[:6]) < 1e-5
    user.check_build()


def install(user):
    prefix = user.home / ".local"
    for words in ("scripts/install-packages", "meson setup", "meson install"):
        user.type(words)

    away = user.clone.rename(user.folder / "away")
    check_prefix(prefix, user.folder)
    assert "Beispiele" in cli("--help", program=prefix / "bin/platelab", env=user.german).stdout
    assert "*.plate" in (prefix / "share/mime/globs2").read_text()
    assert "application/x-platelab=" in (prefix / "share/applications/mimeinfo.cache").read_text()
    away.rename(user.clone)

    user.type("ninja")
    assert not (prefix / "bin/platelab").exists() and not list(prefix.rglob("*.so"))


def install_the_package(user):
    user.type("scripts/package")
    try:
        user.type("sudo apt")
        check_prefix(Path("/usr"), user.folder)
    finally:
        run("sudo", "dpkg", "--purge", "platelab")


def install_the_flatpak(user):
    """Offline, so a mock replaces Flathub and its runtime, and has the libraries that the manifest would download."""
    manifest = json.loads((user.clone / MANIFEST).read_text())
    (user.clone / MANIFEST).write_text(json.dumps({**manifest, "modules": manifest["modules"][-1:]}))
    user.env["FLATPAK_USER_DIR"] = str(user.folder / "flatpak")
    user.env["DBUS_SYSTEM_BUS_ADDRESS"] = user.env["DBUS_SESSION_BUS_ADDRESS"]  # A minimal system has none of its own.
    refs = (f"{manifest[key]}/{manifest['runtime-version']}" for key in ("sdk", "runtime"))
    run(ROOT / "tests/support/stand-in-flathub", *refs, cwd=user.folder, env=user.env)
    user.type("flatpak-builder")

    with subprocess.Popen(["sh", "-c", f"exec {user.find('flatpak run io')}"], env=user.env) as process:
        window = wait_for(lambda: xdotool("search", "--onlyvisible", "--name", "^Untitled – Plate Lab$"), "the window")
        wait_for(lambda: process.poll() == 0 or xdotool("windowactivate", window.strip(), "key", "ctrl+q"), "the end")
    modes = user.type("flatpak run --command")
    assert relative_error(read_table(modes[modes.index("mode,"):])["frequency_hz"], WASHER) < 1e-5


@pytest.fixture
def user(tmp_path, german):
    yield User(tmp_path, german)
    shutil.rmtree(tmp_path)


@pytest.mark.parametrize("recipe", [
    *(pytest.param(recipe, marks=pytest.mark.release)
      for recipe in (run_with_no_display, run_the_tests, build, install, install_the_flatpak)),
    pytest.param(install_the_package, marks=[pytest.mark.release, pytest.mark.disposable]),
])
def test_a_recipe_works_alone(recipe, user):
    recipe(user)


def test_the_quick_recipes_work_in_order(user):
    for recipe in (run_on_a_display, run_with_no_display, build, install):
        recipe(user)
    assert [command.split()[:2] for command in COMMANDS if command not in user.typed] == [
        ["scripts/test", "#"], ["scripts/package"], ["sudo", "apt"], ["flatpak-builder", "--user"],
        ["flatpak", "run"], ["flatpak", "run"],
    ], "a new command needs a recipe"


@pytest.mark.release
@pytest.mark.disposable
def test_every_command_works_in_order(user):
    for recipe in (run_on_a_display, run_the_tests, build, install, install_the_package, install_the_flatpak):
        recipe(user)
    assert user.typed == COMMANDS
