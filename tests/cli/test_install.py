"""Tests the ways to install: Meson from a git URL, the tarball, the Debian package and the Flatpak's manifest."""

import json
import re
import shutil
import tarfile

import pytest
from installing import check_command_line, check_prefix, make_clone, run
from plates import BUILD, ROOT, cli


def test_an_installed_copy_works(tmp_path):
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", tmp_path)
    window = next(tmp_path.rglob("bin/platelab"))

    assert cli("--version", program=window).stdout.startswith("platelab ")
    check_command_line(window.with_name("platelab-cli"), window.parents[1] / "share/platelab/examples", tmp_path)


@pytest.mark.rebuilds
def test_meson_takes_flexiblas_where_there_is_one(tmp_path):
    """Debian has none, so an empty library stands for it."""
    run("cc", "-shared", "-x", "c", "/dev/null", "-o", tmp_path / "libflexiblas.so")
    (tmp_path / "flexiblas.pc").write_text(f"Name: x\nDescription: x\nVersion: 3\nLibs: -L{tmp_path} -lflexiblas\n")
    run("env", f"PKG_CONFIG_PATH={tmp_path}", "meson", "setup", tmp_path / "build", ROOT)
    link = run("ninja", "-C", tmp_path / "build", "-t", "commands", "-s", "src/cli/platelab-cli")

    assert re.findall(r"\w*(?:blas|lapack)(?:\.so)?(?= )", link) == ["libflexiblas.so"]


@pytest.mark.release
@pytest.mark.rebuilds
def test_a_clone_installs_with_another_library_folder(tmp_path):
    clone, prefix = make_clone(tmp_path), tmp_path / "a prefix"
    run("meson", "setup", "build", "--prefix", prefix, "--libdir=lib64", cwd=clone)
    run("meson", "install", "-C", "build", cwd=clone)
    shutil.rmtree(clone)

    check_prefix(prefix, tmp_path)


@pytest.mark.release
@pytest.mark.rebuilds
def test_the_tarball_builds_a_package_that_works_without_the_sources(tmp_path):
    """The script builds the package from the tarball alone."""
    clone = make_clone(tmp_path)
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
    check_prefix(tmp_path / "root/usr", tmp_path)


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
        "libpulse-simple", "libxml-2.0",
    }
    module_of = {"blas": "openblas", "lapack": "openblas", "flexiblas": "openblas", "arpack": "arpack-ng"}
    recipes = "".join(path.read_text() for path in [ROOT / "meson.build", *ROOT.glob("src/*/meson.build")])
    wanted = set(re.findall(r"\b(?:dependency|find_library)\('([^']+)'", recipes)) - in_runtime

    # SuiteSparse is looked up in a loop.
    needed = {module_of.get(name, name) for name in wanted} | {"suitesparse", "platelab"}
    assert needed <= {module["name"] for module in manifest["modules"]}


def test_the_flatpak_copies_no_build_folder(manifest):
    texts = [path.read_text() for path in [*ROOT.glob("scripts/*"), ROOT / "docs/installing.md"]]
    folders = set(re.findall(r"\bbuild-[a-z0-9]+", " ".join(texts))) - {"build-essential"}
    assert len(folders) > 5 and folders <= set(manifest["modules"][-1]["sources"][0]["skip"])
