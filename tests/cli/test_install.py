"""The ways to install: Meson from a git URL, the tarball and the Debian package, and the Flatpak's manifest."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import exact
import pytest
import reading
from driver import Window
from PIL import Image
from pictures import share_up_and_down
from plates import BUILD, REFERENCE, ROOT, cli, read_table, worst_error, worst_gap
from scipy import io, linalg

# data/examples/washer.plate, from Bessel functions.
WASHER = exact.round_plate(exact.Section(0.0012, 70e9, 0.35, 2700), [0.06, 0.0075], "FC", 100, 2500)[:12]


def run(*words, **options):
    result = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", **options)
    assert result.returncode == 0, result.stdout[-5000:]
    return result.stdout


def check_command_line(prefix, folder):
    examples = prefix / "share/platelab/examples"

    def installed(command, name, *options):
        result = cli(command, examples / name, *options, program=prefix / "bin/platelab-cli")
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    # The tolerances are the promised accuracy of the frequencies, and that of the reference's own trace.
    assert worst_error(read_table(installed("modes", "washer.plate"))["frequency_hz"], WASHER) < 1e-5
    energy = read_table((REFERENCE / "twist.csv").read_text())["converged_hamiltonian_j"]
    assert worst_gap(read_table(installed("run", "twist.plate"))["hamiltonian_j"], energy) < 2e-3

    # These two are in the module. The first mode has one nodal diameter, so one half is up and the other down.
    installed("render", "washer.plate", "--output", folder / "washer.png")
    assert min(share_up_and_down(Image.open(folder / "washer.png"), (0, 100, 1400, 900))) > 0.02
    installed("export", "washer.plate", "--modes", 3, "--output", folder / "washer.mat")
    system = io.loadmat(folder / "washer.mat")
    omegas = linalg.eigvals(system["J"].toarray(), system["M"].toarray()).imag
    assert worst_error(sorted(omegas[omegas > 0] / math.tau), WASHER[:3]) < 1e-5


def check_window(prefix):
    """On a desktop of its own, since tests in other processes share this one."""
    env = {**os.environ, "PRIVATE_DESKTOP": "", "PYTHONPATH": ROOT / "tests/support", "LC_ALL": "C.UTF-8"}
    run(ROOT / "tests/support/desktop", sys.executable, __file__, prefix, env=env)


def watch_window(prefix):
    window = Window(prefix / "bin/platelab", prefix / "share/platelab/examples/washer.plate")
    try:
        window.press("Pause")
        reading.wait_for_frequencies(window, WASHER)
        reading.wait_for_heading(window, f"{WASHER[0]:.2f}Hz")
    finally:
        window.stop()


@pytest.fixture
def clone(tmp_path):
    """From the URL of a repository that holds the sources as they are now, committed or not."""
    origin = tmp_path / "origin"
    git = ["git", f"--git-dir={origin}", f"--work-tree={ROOT}", "-c", "user.name=Test", "-c", "user.email=a@b.invalid"]
    run("git", "init", "--bare", origin)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-gpg-sign", "--message=Test")
    run("git", "clone", origin.as_uri(), tmp_path / "clone")
    shutil.rmtree(origin)
    return tmp_path / "clone"


def test_an_installed_copy_works(tmp_path):
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", tmp_path)
    window = next(tmp_path.rglob("bin/platelab"))

    assert cli("--version", program=window).stdout.startswith("platelab ")
    check_command_line(window.parents[1], tmp_path)


@pytest.mark.rebuilds
def test_a_clone_installs_into_a_prefix_and_can_then_be_deleted(clone, tmp_path, german):
    """Unoptimised, to compile quickly, and with a library folder unlike the package's."""
    prefix = tmp_path / "a prefix"
    run("meson", "setup", "build", "--prefix", prefix, "--libdir=lib64", "-Doptimization=0", "-Ddebug=false", cwd=clone)
    run("meson", "install", "-C", "build", cwd=clone)
    shutil.rmtree(clone)

    check_command_line(prefix, tmp_path)
    check_window(prefix)
    assert "Beispiele" in cli("--help", program=prefix / "bin/platelab", env=german).stdout
    assert "*.plate" in (prefix / "share/mime/globs2").read_text()
    assert "application/x-platelab=" in (prefix / "share/applications/mimeinfo.cache").read_text()


@pytest.mark.rebuilds
def test_the_tarball_builds_a_package_that_works_without_the_sources(clone, tmp_path):
    """The script builds the package from the tarball alone."""
    sources = run("git", "ls-files", cwd=clone).splitlines()
    run(clone / "scripts/package", "out", cwd=tmp_path)
    shutil.rmtree(clone)
    (tarball,), (package,) = tmp_path.glob("out/*.tar.xz"), tmp_path.glob("out/*.deb")

    with tarfile.open(tarball) as archive:
        assert sorted(entry.name.split("/", 1)[1] for entry in archive if not entry.isdir()) == sorted(sources)

    run("lintian", "--fail-on", "error,warning", package)
    needs = run("dpkg-deb", "--field", package, "Depends")
    for name in ("libgtk-4-1", "libarpack2", "libmatio", "libgif", "libpulse0", "librsvg2-common", "libgl1-mesa-dri"):
        assert name in needs
    assert "-dev" not in needs
    assert "Inst platelab" in run("apt-get", "install", "--simulate", "--reinstall", "--no-install-recommends", package)

    run("dpkg-deb", "--extract", package, tmp_path / "root")
    check_command_line(tmp_path / "root/usr", tmp_path)
    check_window(tmp_path / "root/usr")


@pytest.fixture
def manifest():
    return json.loads((ROOT / "flatpak/io.github.platelab.PlateLab.json").read_text())


def test_the_flatpak_asks_only_for_the_display_ipc_the_gpu_and_audio(manifest):
    assert sorted(manifest["finish-args"]) == [
        "--device=dri", "--share=ipc", "--socket=fallback-x11", "--socket=pulseaudio", "--socket=wayland",
    ]


def test_the_flatpak_pins_every_source_but_its_own(manifest):
    *libraries, own = manifest["modules"]
    assert [(source["type"], source["path"]) for source in own["sources"]] == [("dir", "..")]
    for source in (source for module in libraries for source in module["sources"]):
        key, digits = {"git": ("commit", 40), "archive": ("sha256", 64)}[source["type"]]
        assert source["url"].startswith("https://") and re.fullmatch(f"[0-9a-f]{{{digits}}}", source[key])


def test_the_flatpak_has_a_module_for_each_library_that_the_runtime_lacks(manifest):
    in_runtime = {
        "m", "dl", "gio-2.0", "gmodule-no-export-2.0", "gtk4", "libadwaita-1", "pangocairo", "epoxy", "gif",
        "libpulse-simple",
    }
    module_of = {"blas": "openblas", "lapack": "openblas", "arpack": "arpack-ng"}
    recipes = "".join(path.read_text() for path in [ROOT / "meson.build", *ROOT.glob("src/*/meson.build")])
    wanted = set(re.findall(r"\b(?:dependency|find_library)\('([^']+)'", recipes)) - in_runtime

    # SuiteSparse is looked up in a loop.
    needed = {module_of.get(name, name) for name in wanted} | {"suitesparse", "platelab"}
    assert needed <= {module["name"] for module in manifest["modules"]}


if __name__ == "__main__":
    watch_window(Path(sys.argv[1]))
