"""Makes clones of the sources, and checks a built or an installed copy of the programs against exact results."""

import math
import shutil
import subprocess

import exact
import reading
from driver import Window
from pictures import fractions_up_and_down
from PIL import Image
from plates import REFERENCE, ROOT, cli, read_table, relative_error, scaled_error
from scipy import io, linalg

# data/examples/washer.plate, from Bessel functions.
WASHER = exact.round_plate(exact.Section(0.0012, 70e9, 0.35, 2700), [0.06, 0.0075], "FC", 100, 2500)[:12]


def run(*words, **options):
    result = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", **options)
    assert result.returncode == 0, result.stdout[-5000:]
    return result.stdout


def make_clone(folder):
    """From the URL of a repository that holds the sources as they are now, committed or not."""
    origin = folder / "origin"
    git = ["git", f"--git-dir={origin}", f"--work-tree={ROOT}", "-c", "user.name=Test", "-c", "user.email=a@b.invalid"]
    run("git", "init", "--bare", origin)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-gpg-sign", "--message=Test")
    run("git", "clone", origin.as_uri(), folder / "clone")
    shutil.rmtree(origin)
    return folder / "clone"


def check_command_line(program, examples, folder):
    def installed(command, name, *options):
        result = cli(command, examples / name, *options, program=program)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    # The tolerances are the promised accuracy of the frequencies, and that of the reference's own trace.
    assert relative_error(read_table(installed("modes", "washer.plate"))["frequency_hz"], WASHER) < 1e-5
    energy = read_table((REFERENCE / "twist.csv").read_text())["converged_hamiltonian_j"]
    assert scaled_error(read_table(installed("run", "twist.plate"))["hamiltonian_j"], energy) < 2e-3

    # These three are in the module. The first mode has one nodal diameter, so one half is up and the other down.
    installed("render", "washer.plate", "--output", folder / "washer.png")
    assert min(fractions_up_and_down(Image.open(folder / "washer.png"), (0, 100, 1400, 900))) > 0.02
    installed("export", "washer.plate", "--modes", 3, "--output", folder / "washer.mat")
    system = io.loadmat(folder / "washer.mat")
    omegas = linalg.eigvals(system["J"].toarray(), system["M"].toarray()).imag
    assert relative_error(sorted(omegas[omegas > 0] / math.tau), WASHER[:3]) < 1e-5
    sweep = installed("sweep", "washer.plate", "--from", "1.2mm", "--to", "2mm", "--points", 2, "--count", 1)
    assert relative_error(read_table(sweep)["mode_1_hz"][0], WASHER[0]) < 1e-5


def check_window(*command, env=None):
    """`command` opens washer.plate."""
    window = Window(*command, env=env)
    try:
        window.key("ctrl+space")
        reading.wait_for_frequencies(window, WASHER)
        reading.wait_for_heading(window, f"{WASHER[0]:.2f}Hz")
    finally:
        window.stop()


def check_prefix(prefix, folder):
    examples = prefix / "share/platelab/examples"
    check_command_line(prefix / "bin/platelab-cli", examples, folder)
    check_window(prefix / "bin/platelab", examples / "washer.plate")
