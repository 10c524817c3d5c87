"""The facts of a body, against the formulas of a textbook. Only round-off is allowed."""

import csv

import numpy as np
import pytest
from plates import cli

MATERIAL = "[material]\nyoung = 200 GPa\npoisson = 0.25\ndensity = 8000\nshear-factor = 0.8\n"
HOLES = "[hole a]\nx = 0.2\ny = 0.2\nradius = 0.1\n[hole b]\npath = M 0.5 0.1 h 0.2 v 0.1 h -0.2 Z\n"


def get_info(folder, text):
    (folder / "a.plate").write_text(f"[plate]\nthickness = 0.01\n{text}\n{MATERIAL}")
    result = cli("info", folder / "a.plate")
    assert (result.returncode, result.stderr) == (0, "")
    header, *rows = csv.reader(result.stdout.splitlines())
    assert header == ["quantity", "value", "unit"]
    return {name: float(value) for name, value, _ in rows}


@pytest.mark.parametrize("text, area, added_mass, size, edges, holes", [
    ("shape = rectangle\nwidth = 2\nheight = 0.5", 1, 0, (2, 0.5), 4, 0),
    ("shape = annulus\nradius = 0.5\ninner-radius = 0.3", 0.16 * np.pi, 0, (1, 1), 2, 1),
    ("shape = beam\nlength = 2\nwidth = 0.1", 0.2, 0, (2, 0.1), 2, 0),
    (f"shape = outline\npath = M 0 0 L 4 0 L 0 3 Z\n{HOLES}[mass m]\nmass = 7 kg\nx = 1\ny = 1\n"
     "[support s]\nedge = 1\nfrom = 20%\nto = 40%", 5.98 - 0.01 * np.pi, 7, (4, 3), 3, 2),
], ids=["rectangle", "annulus", "beam", "outline"])
def test_the_body(tmp_path, text, area, added_mass, size, edges, holes):
    info = get_info(tmp_path, text)
    assert list(info)[:6] == ["area", "mass", "width", "height", "edges", "holes"]
    assert list(info.values())[:6] == pytest.approx([area, 80 * area + added_mass, *size, edges, holes], rel=1e-12)


def test_the_section(tmp_path):
    rigidity, shear = 200e9 * 0.01**3 / (12 * (1 - 0.25**2)), 0.8 * 80e9 * 0.01
    expected = {"d11": rigidity, "d12": 0.25 * rigidity, "d22": rigidity, "d66": 0.375 * rigidity, "d16": 0, "d26": 0,
                "a44": shear, "a45": 0, "a55": shear}
    info = get_info(tmp_path, "shape = circle\nradius = 1")
    assert dict(list(info.items())[6:]) == pytest.approx(expected, rel=1e-12)
