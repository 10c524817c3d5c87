"""Imports SVG drawings. The test's own chords make an area with arcs good to about 1e-4."""

import gzip

import numpy as np
import pytest
from drawings import Imported
from plates import ROOT, cli
from pytest import approx

PAGE = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
SQUARE = '<rect width="100" height="100"/>'


@pytest.fixture
def write(tmp_path):
    def write_svg(body, page=PAGE, prologue="", encoding="utf-8"):
        spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        (tmp_path / "a.svg").write_text(f"{prologue}<svg {spaces} {page}>\n{body}\n</svg>", encoding)
        return tmp_path / "a.svg"

    return write_svg


def refusal(path):
    result = cli("import", path)
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr


def test_the_example_has_its_area_and_the_right_way_up(tmp_path):
    (tmp_path / "a.svg").write_bytes((ROOT / "data/drawings/bracket.svg").read_bytes())
    plate = Imported(tmp_path / "a.svg")
    outline = 135 * 50 + 50 * 45 + 625 * np.pi + 400 * (1 - np.pi / 4)
    assert plate.area == approx(outline - 58 * 12 - np.pi * (36 + 144 + 3 * 6.25), rel=1e-4)
    assert (plate.outline.kinds, plate.outline.n_corners, plate.notices) == ("LALALAL", 1, "")
    assert (*plate.holes[-1].centre, plate.holes[-1].radius) == (25, 95, 12)


@pytest.mark.parametrize("shape, kinds, area", [
    ('<rect x="5" width="60" height="40" rx="10"/>', "LALALALA", 2400 - 100 * (4 - np.pi)),
    ('<rect width="50%" height="2cm" rx="9" ry="4"/>', "LALALALA", 50 * 20 * 96 / 25.4 - 36 * (4 - np.pi)),
    ('<ellipse rx="30" ry="10" transform="rotate(20 5 5)"/>', "AA", 300 * np.pi),
    ('<circle r="10" transform="skewX(30), scale(2 -1)"/><circle r="0"/>', "AA", 200 * np.pi),
    ('<polygon points="0,0 40,0 0,30"/>', "LLL", 600),
    ('<polyline points="0,0 40,0 0,30"/>', "LLL", 600),
    ('<g stroke="red" fill="none"><polyline points="0,0 40,0 0,30"/><line y2="30"/></g>', "LLL", 600),
    ('<path d="m0,0q30,60 60,0z" transform="matrix(0 1 .5 0 7 7)"/>', "CL", 600),
    ('<path d="M0 0a20 20 0 1040 0z"/>', "AL", 200 * np.pi),
])
def test_a_basic_shape_stays_exact(write, shape, kinds, area):
    plate = Imported(write(shape))
    assert sorted(plate.outline.kinds) == sorted(kinds) and plate.area == approx(area, rel=1e-4)


@pytest.mark.parametrize("page, options, unit, size", [
    ('width="4in" height="2in" viewBox="10 10 200 100"', [], "in", (2, 2)),
    ('width="10cm" viewBox="0 0 200 100"', [], "cm", (5, 5)),
    ('width="144pt" height="144pt" viewBox="0 0 200 100"', [], "mm", (25.4, 25.4)),
    ('width="50mm" height="50mm" viewBox="0 0 200 100" preserveAspectRatio="none"', [], "mm", (25, 50)),
    ('width="4in" height="4in"', [], "mm", (2540 / 96, 2540 / 96)),
    ('width="100%" viewBox="0 0 200 100"', ["--unit", "px"], "mm", (2540 / 96, 2540 / 96)),
    ('viewBox="0 0 200 100"', [], "mm", (100, 100)),
])
def test_the_page_gives_the_scale_and_the_unit(write, page, options, unit, size):
    plate = Imported(write(SQUARE, page), *options)
    assert plate.unit == unit and plate.size == approx(size) and ("assumed" in plate.notices) == ("width" not in page)


def test_holes_in_the_same_path_count_whichever_way_they_run(write):
    """The circle is four Bézier curves, which are within 3e-4 of it."""
    k = 5.5228
    circle = f"M80 30c0 {k} {k - 10} 10-10 10s-10 {k - 10}-10-10 {10 - k}-10 10-10 10 {10 - k} 10 10z"
    plate = Imported(write(f'<path d="M0 0H100V100H0zM10 60h20v20h-20zm40 0v20h20v-20z{circle}"/>'))
    assert [hole.kinds for hole in plate.holes] == ["LLLL", "LLLL", "O"]
    assert (*plate.holes[2].centre, plate.holes[2].radius) == approx((70, 70, 10), rel=3e-4)


def test_copies_and_groups_are_placed(write):
    plate = Imported(write(f"""{SQUARE}
        <defs><circle id="c" cx="1" r="1"/></defs>
        <symbol id="s" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol>
        <g transform="translate(10 90)"><g transform="scale(2)"><use href="#c" x="4"/></g></g>
        <use xlink:href="#c" transform="rotate(90 0 0)" x="69" y="-50"/>
        <use href="#s" x="70" y="40" width="10" height="20"/>
        <svg x="10" y="10" width="20" height="20" viewBox="0 0 4 4"><use href="#c" y="2"/></svg>"""))
    assert plate.circles == approx(np.array([[20, 10, 2], [50, 30, 1], [75, 50, 5], [15, 80, 5]]))


def test_what_is_not_drawn_is_left_out(write):
    hidden = ['display="none"', 'style="visibility: hidden"', 'class="a gone"', 'id="b"', 'opacity="0"', 'fill="none"',
              'stroke="red" fill="none" stroke-dasharray="2 1"']
    circles = "".join(f'<circle cx="{10 * k + 20}" cy="50" r="2" {how}/>' for k, how in enumerate(hidden))
    plate = Imported(write(f"""<style>/* }} */ .gone, #b {{ display: none }} .cut {{ stroke: #000 }}</style>
        <rect width="100%" height="100%" fill="#FFF"/><rect x="10" y="10" width="80" height="80"/>{circles}
        <g style="display:none"><circle cx="20" cy="20" r="2"/></g><clipPath><circle cx="30" cy="20" r="2"/></clipPath>
        <text x="20" y="80">A</text><circle class="cut" fill="none" cx="50" cy="20" r="3"/>"""))
    assert plate.size == (80, 80) and plate.circles.tolist() == [[40, 70, 3]]
    assert "left out (8)" in plate.notices and "Dashed" in plate.notices


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1"])
def test_illustrator_s_entities_and_any_encoding_are_read(write, encoding):
    prologue = (f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>'
                '<!DOCTYPE svg [<!ENTITY st0 "display:none">]>')
    body = f'<title>Größe</title>{SQUARE}<circle style="&st0;" cx="9" cy="9" r="2"/>'
    assert Imported(write(body, prologue=prologue, encoding=encoding)).area == 1e4


def test_no_other_file_is_read(write, tmp_path):
    """Each of them, if it were, would add a hole or move the one that there is."""
    (tmp_path / "other.svg").write_text('<circle xmlns="http://www.w3.org/2000/svg" id="c" cx="50" cy="50" r="9"/>')
    (tmp_path / "other.dtd").write_text('<!ATTLIST circle transform CDATA "scale(2)">')
    prologue = f'<!DOCTYPE svg SYSTEM "{tmp_path}/other.dtd" [<!ENTITY other SYSTEM "{tmp_path}/other.svg">]>'
    body = f'{SQUARE}&other;<use href="{tmp_path}/other.svg#c"/><circle cx="9" cy="9" r="2"/>'
    plate = Imported(write(body, prologue=prologue))
    assert plate.circles.tolist() == [[9, 91, 2]] and "other files" in plate.notices


DOUBLING = "".join(f'<g id="g{k}"><use href="#g{k + 1}"/><use href="#g{k + 1}"/></g>' for k in range(25))


@pytest.mark.parametrize("body, reason", [
    ('<path d="M 0 0 L 5"/>', "damaged at line 2"), ('\n<rect width="wide"/>', "damaged at line 3"),
    ('<g transform="spin(3)"/>', "damaged at line 2"), ("<g>", "damaged at line 3"),
    ("<text>Only text</text>", "no closed outline"), ('<circle r="1e200"/>', "too large"),
    ('<g id="a"><use href="#a"/></g>', "contains itself"), ("<g>" * 5000 + "</g>" * 5000, "deep"),
    (DOUBLING, "200000 objects"), ("<g/>" * 200001, "200000 objects"),
    (f'<path d="M0 0{"h1v1" * 25001}"/>', "50000 segments"),
    (f'<path d="M0 0{"h1v1" * 600}H0z"/>', "1000 segments"),
], ids=lambda text: text[:20])
def test_a_bad_drawing_is_refused_with_the_reason(write, body, reason):
    assert reason in refusal(write(body))


def test_entities_within_entities_and_compressed_files_are_refused(write):
    entities = "".join(f'<!ENTITY e{k} "{f"&e{k + 1};" * 10}">' for k in range(12)) + '<!ENTITY e12 "x">'
    path = write('<rect id="&e0;"/>', prologue=f"<!DOCTYPE svg [{entities}]>")
    assert "damaged" in refusal(path)
    path.write_bytes(gzip.compress(write(SQUARE).read_bytes()))
    assert "compressed" in refusal(path)
