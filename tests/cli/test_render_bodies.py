"""Tests the pictures of outlines, and of plates with holes, local supports and masses."""

import numpy as np
import pytest
from PIL import Image
from plates import cli

U_PLATE = """[plate]
shape = outline
path = M {x} {y} h 3 v 2 h -1 v -1 h -1 v 1 h -1 z
thickness = 0.2
[mesh]
accuracy = draft
[hole round]
x = {hole_x}
y = {hole_y}
radius = 0.25
"""

PARTS = """[edges]
1 = clamped
[hole <b>&bolt]
x = 0.5
y = 1.5
radius = 0.03
support = clamped
[support post]
x = 2.5
y = 0.8
rotation-stiffness = 1e6
[support wall]
path = M 0.2 0.5 Q 1 0.9 1.8 0.5
stiffness = 1e8
[support grip]
edge = 2
to = 50%
type = simply-supported-soft
[mass weight]
mass = 500
x = 0.5
y = 1
[load blow]
type = pressure
value = 1000
"""


def u_plate(x, y):
    return U_PLATE.format(x=x, y=y, hole_x=x + 2.5, hole_y=y + 1.5)


def render(folder, text, *arguments, name="picture.png"):
    (folder / "body.plate").write_text(text)
    result = cli("render", folder / "body.plate", *arguments, "--output", folder / name)
    assert result.returncode == 0, result.stderr
    return folder / name


@pytest.mark.parametrize("x, y", [(0, 0), pytest.param(-700, 900, marks=pytest.mark.release)])
def test_the_top_view_is_centred_and_has_the_area_of_the_body(tmp_path, x, y):
    """Sand in the hole or the notch would add to the area. The outline's stroke adds about 2%."""
    path = render(tmp_path, u_plate(x, y), "--plain", "--size", "900x600", "--set", "view.top=yes",
                  "--set", "view.sand=yes")
    covered = np.asarray(Image.open(path))[..., 3] > 128
    rows, columns = np.nonzero(covered)
    width, height = np.ptp(columns) + 1, np.ptp(rows) + 1

    assert (columns.min() + columns.max()) / 2 == pytest.approx(450, abs=3)
    assert (rows.min() + rows.max()) / 2 == pytest.approx(300, abs=3)
    assert width > 700 and width / height == pytest.approx(1.5, rel=0.01)
    assert covered.sum() / (width * height) == pytest.approx((5 - np.pi / 16) / 6, rel=0.02)


@pytest.mark.release
@pytest.mark.parametrize("name, arguments, start", [
    ("a.png", "--static mxx", b"\x89PNG"), ("a.png", "--frequency 50", b"\x89PNG"),
    ("a.pdf", "--sheet", b"%PDF"), ("a.svg", "--mode 2", b"<?xml"),
    ("a.svg", "--set view.panel=section", b"<?xml"), ("a.pdf", "--static w", b"%PDF"),
])
def test_every_kind_of_figure_shows_the_parts(tmp_path, name, arguments, start):
    """The same body with its mass elsewhere must look different."""
    text = u_plate(0, 0) + PARTS
    first = render(tmp_path, text, *arguments.split(), name=name).read_bytes()
    second = render(tmp_path, text.replace("mass = 500\nx = 0.5", "mass = 900\nx = 0.3"), *arguments.split(), name=name)

    assert first.startswith(start) and first != second.read_bytes()
