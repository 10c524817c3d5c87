"""Tests that input past each limit of docs/limits.md is refused before the memory for the work is allocated."""

import pytest
from exact import Section
from plates import PROGRAM, cli, settings

pytestmark = pytest.mark.capped

LARGEST = ["mesh.order=6", "mesh.divisions=48"]
OVER_LIMIT = {
    "file": ("modes", [], "#" * 270_000, "256 KiB"),
    "loads": ("modes", [], "".join(f"[load {i}]\ntype = gravity\nvalue = 1\n" for i in range(300)), "256 sections"),
    "formula": ("modes", ["initial.velocity=" + "x+" * 1000 + "x"], "", "2000 characters"),
    "divisions": ("modes", ["mesh.divisions=2000000000"], "", "from 1 to 400"),
    "unknowns": ("modes", ["mesh.order=12", "mesh.divisions=400"], "", "the limit is 250000"),
    "modes": ("modes --count 501", [], "", "from 1 to 500"),
    "modes of a coarse mesh": ("modes --count 100", ["mesh.order=2", "mesh.divisions=1"], "", "this mesh has"),
    "modes of a large mesh": ("modes --count 500", LARGEST, "", "too much memory"),
    "modes of a fine mesh": ("modes --count 500", ["mesh.accuracy=fine", "plate.thickness=1e-4"], "", "memory"),
    "memory": ("modes", ["mesh.form=velocity", "mesh.order=11", "mesh.divisions=26"], "", "MB of memory"),
    "steps": ("run", [*LARGEST, "time.end=1", "time.step=1e-12"], "", "the limit is 2e+09"),
    "automatic steps": ("run", [*LARGEST, "time.end=1e6"], "", "use the midpoint"),
    "samples": ("run", ["time.samples=1e9"], "", "from 1 to 1000000"),
    "history": ("run", [*LARGEST, "time.samples=1e6"], "".join(f"[probe {i}]\nx=0\ny=0\n" for i in range(20)), "2e+07"),
    "frequencies": ("response --from 1 --to 2 --points 100001", [], "", "100000"),
    "band": ("response --from 1 --to 1MHz", [], "", "more than 500 modes"),
    "picture": ("render --size 100000x100000 --output out.png", [], "", "8192"),
    "animation": ("render --size 4000x4000 --output out.gif", [], "", "2048"),
    "sweep": ("sweep --points 1001", [], "", "1000"),
}


@pytest.mark.parametrize("command, assignments, more, reason", OVER_LIMIT.values(), ids=OVER_LIMIT)
def test_past_a_limit_it_refuses_in_little_memory(command, assignments, more, reason, plate_file, monkeypatch):
    """Under a cap of 2 GB. The largest mesh alone takes 240 MB, and a program with its libraries about 30."""
    path = plate_file("rectangle", [1.0, 1.0], Section(0.1), "CFFF", more)
    monkeypatch.chdir(path.parent)
    capped = ["prlimit", f"--as={2 << 30}", PROGRAM, *command.split(), path, *settings(*assignments)]
    result = cli("--format=%M", *capped, program="/usr/bin/time")

    assert (result.returncode, result.stdout) == (2, "") and reason in result.stderr
    assert int(result.stderr.split()[-1]) < 100_000
