"""Imports DXF drawings. ezdxf writes them, and gives the true curves where no formula does.

The test's own chords make an area with arcs good to about 1e-4.
"""

import ezdxf
import numpy as np
import pytest
from drawings import Imported
from plates import ROOT, cli, table
from pytest import approx

BRACKET = ROOT / "data/drawings/bracket.svg"


def box(width, height, x=0, y=0):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def add_lines(layout, points, **attributes):
    for start, end in zip(points, points[1:] + points[:1]):
        layout.add_line(start, end, dxfattribs=attributes)


def pairs(points):
    return [(z.real, z.imag) for z in points]


def flatten(entity):
    return np.array([complex(point.x, point.y) for point in entity.flattening(1e-4)])


class Drawing:
    def __init__(self, folder):
        self.document = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
        self.space, self.path = self.document.modelspace(), folder / "part.dxf"

    def add_box(self, *size, **attributes):
        self.space.add_lwpolyline(box(*size), close=True, dxfattribs=attributes)

    def save(self, **options):
        self.document.saveas(self.path, **options)
        return self.path

    def load(self, *options):
        return Imported(self.save(), *options)


@pytest.fixture
def drawing(tmp_path):
    return Drawing(tmp_path)


def refusal(path, *options):
    result = cli("import", path, *options, "--output", path.with_name("refused.plate"))
    assert result.returncode == 2 and not path.with_name("refused.plate").exists(), result.stderr
    return result.stderr


def write_groups(path, *groups):
    """Each group is a string of codes and values, for what ezdxf would not write."""
    path.write_text("\n".join(" ".join(groups).split() + ["0", "EOF", ""]))
    return path


def section(name, *groups):
    return f"0 SECTION 2 {name} {' '.join(groups)} 0 ENDSEC"


def test_loose_lines_and_arcs_in_any_order_make_an_exact_plate_at_the_origin(drawing):
    x, y = 4e6, -7e6
    drawing.space.add_line((x + 100, y + 40), (x, y + 40))
    drawing.space.add_arc((x + 100, y + 20), 20, 0, 90)
    drawing.space.add_line((x + 30, y), (x, y))
    drawing.space.add_arc((x + 100, y + 20), 20, 270, 0)
    drawing.space.add_line((x + 30, y), (x + 100, y))
    drawing.space.add_line((x, y), (x, y + 40))
    drawing.space.add_line((x, y + 40), (x, y))
    drawing.space.add_circle((x + 100, y + 20), 5)
    drawing.space.add_text("PART 7").set_placement((x + 10, y + 10))
    drawing.space.add_linear_dim((x, y - 10), (x, y), (x + 100, y)).render()
    drawing.space.add_hatch().paths.add_polyline_path(box(5, 5, x + 2, y + 2))
    plate = drawing.load()

    assert (plate.outline.kinds, plate.outline.n_corners, plate.unit, plate.notices) == ("LALL", 2, "mm", "")
    assert plate.polygon.bounds == approx((0, 0, 120, 40), abs=1e-3)
    assert plate.circles == approx(np.array([[100, 20, 5]]))
    assert plate.listing == "* Part 1 of 1: 120 × 40 mm, 1 hole\n"
    assert dict(plate.file["edges"]) == {"all": "free"} and plate.file["plate"]["title"] == "part"
    area = cli("info", plate.path).stdout.splitlines()[1].split(",")[1]
    assert float(area) == approx(1e-6 * (4000 + 175 * np.pi), rel=1e-9)


@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d"])
def test_bulges_are_arcs(drawing, kind):
    """A half circle added at the right, and a quarter circle's segment cut from the closing side."""
    points = [(0, 0, 0), (60, 0, 1), (60, 40, 0), (0, 40, -np.tan(np.pi / 8))]
    getattr(drawing.space, kind)(points, format="xyb", close=True)
    plate = drawing.load()
    assert plate.outline.kinds == "LALA"
    assert plate.area == approx(2400 + 200 * np.pi - 400 * (np.pi / 2 - 1), rel=1e-4)


def test_a_plane_that_faces_down_is_mirrored(drawing):
    down = {"extrusion": (0, 0, -1)}
    drawing.space.add_lwpolyline([(0, 0, 0), (-100, 0, -1), (-100, 60, 0), (0, 60, 0)], "xyb", close=True,
                                 dxfattribs=down)
    drawing.space.add_circle((-20, 10), 3, dxfattribs=down)
    drawing.space.add_arc((-50, 30), 10, 270, 90, dxfattribs=down)
    drawing.space.add_line((50, 20), (50, 40), dxfattribs=down)
    drawing.space.add_ellipse((80, 50), (8, 0), 0.5, 0, np.pi, dxfattribs=down)
    drawing.space.add_line((72, 50), (88, 50))
    plate = drawing.load()

    assert plate.size == approx((130, 60), abs=2e-3)
    assert np.array([hole.ring.bounds for hole in plate.holes]) == approx(
        np.array([(17, 7, 23, 13), (40, 20, 50, 40), (72, 46, 88, 50)]), abs=1e-3)


def test_blocks_nest_with_their_scales_rotations_and_arrays(drawing):
    screw, row = drawing.document.blocks.new("Screw", base_point=(1, 1)), drawing.document.blocks.new("Row")
    screw.add_circle((2, 1), 1)
    row.add_blockref("screw", (0, 0), {"xscale": -2, "yscale": 2}).grid((2, 3), (10, 8))
    drawing.document.blocks.new("Unused").add_circle((50, 50), 4)
    drawing.add_box(100, 100)
    drawing.space.add_blockref("Row", (40, 20), {"rotation": 90})
    drawing.space.add_blockref("Screw", (70, 70), {"xscale": 8, "yscale": 3, "rotation": 30})
    *screws, oval = drawing.load().holes

    assert np.array([(*hole.centre, hole.radius) for hole in screws]) == approx(
        np.array([(x, y, 2) for y in (18, 26, 34) for x in (30, 40)]))
    z = (oval.points - complex(70, 70)) * np.exp(-1j * np.pi / 6) - 8
    assert oval.kinds == "AA" and np.hypot(z.real / 8, z.imag / 3) == approx(1, abs=1e-8)


def test_what_the_drawing_does_not_show_is_left_out(drawing):
    layers = drawing.document.layers
    layers.add("Frozen").freeze()
    layers.add("Größe").off()
    layers.add("Axes", linetype="CENTER")
    drawing.document.blocks.new("Screw").add_circle((0, 0), 2)
    drawing.add_box(100, 50)
    for k, attributes in enumerate([{}, {"layer": "FROZEN"}, {"layer": "Größe"}, {"layer": "Axes"},
                                    {"linetype": "DASHED"}, {"extrusion": (0, 1, 1)}]):
        drawing.space.add_circle((10 + 10 * k, 10), 2, dxfattribs=attributes)
    drawing.space.add_blockref("Screw", (10, 30), {"layer": "Größe"})
    drawing.document.layout().add_lwpolyline(box(400, 300, -50, -50), close=True)
    plate = drawing.load()

    assert plate.size == (100, 50) and plate.circles.tolist() == [[10, 10, 2]]
    assert "Hidden" in plate.notices and "Dashed lines are left out (2)" in plate.notices and "flat" in plate.notices


def test_invisible_entities_meshes_and_the_frame_of_a_smoothed_polyline_are_left_out(tmp_path):
    vertices = "0 VERTEX 10 0 20 0 0 VERTEX 10 40 20 0 0 VERTEX 10 99 20 99 70 16 0 VERTEX 10 0 20 30 0 SEQEND"
    mesh = "0 POLYLINE 70 17 0 VERTEX 10 1 20 1 0 VERTEX 10 4 20 1 0 VERTEX 10 1 20 3 0 SEQEND"
    entities = section("ENTITIES", "0 POLYLINE 70 5", vertices, mesh, "0 CIRCLE 60 1 10 9 20 9 40 2 0 REGION")
    plate = Imported(write_groups(tmp_path / "a.dxf", entities))
    assert plate.area == 600 and "Hidden" in plate.notices and "solids" in plate.notices


def test_an_old_file_from_windows_reads_the_same(tmp_path):
    document = ezdxf.new("R12")
    document.layers.add("Maß").freeze()
    document.modelspace().add_polyline2d(box(30.5, 20), close=True)
    document.modelspace().add_circle((9, 9), 2, dxfattribs={"layer": "Maß"})
    document.saveas(path := tmp_path / "old.dxf")
    assert b"Ma\xdf" in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n").replace(b"30.5", b"30,5"))
    plate = Imported(path)
    assert (plate.size, plate.holes) == ((30.5, 20), []) and "millimetres are assumed" in plate.notices


@pytest.mark.parametrize("declared, options, unit, width", [
    (1, [], "in", 8), (1, ["--unit", "mm"], "mm", 8), (6, [], "m", 8), (10, [], "mm", 8 * 914.4),
    (4, ["--unit", "pt"], "mm", 8 * 25.4 / 72), (4, ["--unit", "50 mm"], "mm", 400), (0, ["--unit", "feet"], "ft", 8),
])
def test_the_unit_is_the_drawing_s_unless_one_is_given(tmp_path, declared, options, unit, width):
    path = write_groups(tmp_path / "a.dxf", section("HEADER", f"9 $INSUNITS 70 {declared}"),
                        section("ENTITIES", "0 CIRCLE 10 0 20 0 40 4 0 CIRCLE 10 0 20 0 40 1"))
    plate = Imported(path, *options)
    assert (plate.unit, plate.notices) == (unit, "") and plate.size == approx((width, width), rel=1e-4)
    assert plate.circles == approx(np.array([[4, 4, 1]]) * width / 8)


@pytest.mark.parametrize("degree, weights", [(2, None), (3, None), (5, None), (3, [1, 2, 0.5, 1, 3, 1, 1, 2, 1])])
def test_a_spline_becomes_a_few_curves_with_no_kink(drawing, degree, weights):
    controls = [(0, 0), (30, -20), (70, 0), (110, -10), (130, 40), (90, 50), (80, 90), (30, 70), (0, 60)]
    spline = drawing.space.add_open_spline(controls, degree)
    spline.weights = weights or []
    drawing.space.add_line(controls[-1], controls[0])
    outline = drawing.load().outline
    assert outline.n_corners == 2 and len(outline.kinds) <= 14
    assert outline.distance_to(flatten(spline)) < 2e-4 * 120


def test_a_spline_keeps_its_corners_and_its_straight_parts(drawing):
    """As Illustrator writes a path: triple knots, and handles of no length."""
    controls = [(0, 0), (0, 0), (80, 0), (80, 0), (80, 0), (100, 50), (50, 50), (20, 50), (0, 30), (0, 0)]
    spline = drawing.space.add_open_spline(controls, knots=[0] * 4 + [1] * 3 + [2] * 3 + [3] * 4)
    outline = drawing.load().outline
    assert outline.kinds.count("L") == 1 and outline.n_corners == 2
    assert outline.distance_to(flatten(spline)) < 2e-4 * 85


def test_a_spline_of_fit_points_is_the_natural_cubic_through_them(drawing):
    from scipy.interpolate import CubicSpline

    points = np.array([0, 40 - 15j, 90 + 10j, 70 + 60j, 10 + 45j])
    for ends, knots in (("natural", points), ("periodic", np.append(points, 0))):
        drawing.space.delete_all_entities()
        drawing.space.add_spline(pairs(points)).closed = ends == "periodic"
        if ends == "natural":
            drawing.space.add_line(*pairs(points[[0, -1]]))
        t = np.append(0, np.cumsum(abs(np.diff(knots))))
        x, y = CubicSpline(t, pairs(knots), bc_type=ends)(np.linspace(0, t[-1], 2000)).T
        outline = drawing.load().outline
        assert outline.distance_to(x + 1j * y) < 2e-4 * 90 and outline.n_corners == (2 if ends == "natural" else 0)


def test_a_spline_or_a_fine_polygon_that_is_a_circle_becomes_one(drawing):
    corners = [1, 1 + 1j, 1j, -1 + 1j, -1, -1 - 1j, -1j, 1 - 1j, 1]
    drawing.space.add_rational_spline(pairs(50 * np.array(corners)), [1, 0.5**0.5] * 4 + [1], 2,
                                      [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4])
    for centre, sides in ((-20j, 30), (20j, 12)):
        drawing.space.add_lwpolyline(pairs(centre + 8 * np.exp(2j * np.pi * np.arange(sides) / sides)), close=True)
    plate, kept = drawing.load(), drawing.load("--keep-polylines")

    assert plate.outline.kinds == "AA" and abs(plate.outline.points - (50 + 50j)) == approx(50, rel=1e-5)
    assert [hole.kinds for hole in plate.holes] == ["O", "L" * 12] and plate.holes[0].radius == approx(8)
    assert [hole.kinds for hole in kept.holes] == ["L" * 30, "L" * 12]
    assert "smoothed" in plate.notices and kept.notices == ""


def test_a_supported_polygon_that_stands_for_a_disc_has_the_modes_of_the_disc(drawing):
    """The polygon itself would be far stiffer. 1e-4 is the solver's accuracy on an outline."""
    drawing.space.add_lwpolyline(pairs(100 * np.exp(2j * np.pi * np.arange(48) / 48)), close=True)
    plate = drawing.load("--set", "edges.all=simply-supported", "--set", "plate.thickness=10mm")
    disc = plate.path.with_name("disc.plate")
    disc.write_text("[plate]\nshape = circle\nradius = 0.1\nthickness = 0.01\n[material]\nname = aluminium\n"
                    "[edges]\nall = simply-supported\n")
    assert table("modes", plate.path)["frequency_hz"] == approx(table("modes", disc)["frequency_hz"], rel=1e-4)


@pytest.mark.parametrize("n", [60, 400, 20000])
def test_a_fine_polyline_is_smoothed_between_its_corners(drawing, n):
    def curve(count):
        t = np.linspace(0, np.pi, count)
        return (50 + 6 * np.cos(4 * t)) * np.exp(1j * t)

    drawing.space.add_lwpolyline(pairs(curve(n).round(4)), close=True)
    outline = drawing.load().outline
    assert outline.kinds.count("L") == 1 and outline.n_corners == 2 and len(outline.kinds) <= 14
    assert outline.distance_to(curve(2000)) < 2e-4 * 112


def test_the_fillets_of_a_polyline_become_arcs_between_its_straight_sides(drawing):
    quarter = 10 * np.exp(0.5j * np.pi * np.arange(9) / 8)
    points = np.concatenate([centre + 1j**k * quarter for k, centre in enumerate([80 + 6j, 6j, 0, 80])])
    add_lines(drawing.space, pairs(points))
    plate = drawing.load()
    assert (plate.outline.kinds, plate.outline.n_corners) == ("LALALALA", 0)
    assert plate.area == approx(2600 - 100 * (4 - np.pi), rel=1e-5)


def test_the_rounding_of_a_fine_polyline_leaves_no_ripple(drawing):
    """An egg with one decimal, whose vertices are off by up to 0.07."""
    t = 2 * np.pi * np.arange(300) / 300
    egg = (150 + 20 * np.cos(2 * t) + 10 * np.sin(3 * t)) * np.exp(1j * t)
    drawing.space.add_lwpolyline(pairs(egg.round(1)), close=True)
    outline = drawing.load().outline
    assert outline.n_corners == 0 and len(outline.kinds) <= 14 and outline.distance_to(egg) < 2 * 0.07


def test_a_shallow_zigzag_is_not_smoothed(drawing):
    drawing.space.add_lwpolyline([(5 * k, k % 2 / 2) for k in range(21)] + [(100, 40), (0, 40)], close=True)
    plate = drawing.load()
    assert (plate.outline.kinds, plate.notices) == ("L" * 23, "")


@pytest.mark.parametrize("lines, notice", [
    ([(0.03, 0, 100, 0), (100, 0.02, 100, 50.04), (99.95, 50, 0, 50), (0, 50, 0, 0.01)], "widest gap is 0.064"),
    ([(-5, 0, 105, 0), (100, -5, 100, 55), (100, 50, -3, 50), (0, 49.97, 0, 0)], "trimmed"),
    ([(0, 0, 60, 0), (40, 1e-5, 100, 0), (100, 0, 100, 50), (100, 50, 0, 50), (0, 50, 0, 0)], "trimmed"),
    ([(0, 0, 100, 0), (100, 0, 100, 50), (100, 50, 0, 50), (0, 50, 0, 0), (0, 0, 100, 50)], "left out (1)"),
], ids=["gaps", "overshoots", "overlap", "diagonal"])
def test_careless_lines_still_make_the_rectangle(drawing, lines, notice):
    for line in lines:
        drawing.space.add_line(line[:2], line[2:])
    plate = drawing.load()
    assert plate.outline.kinds == "LLLL" and plate.area == approx(5000, rel=1e-6) and notice in plate.notices


def test_solid_centre_lines_take_no_holes_away_and_add_none(drawing):
    drawing.add_box(100, 60)
    for x, y in box(60, 30, 20, 15):
        drawing.space.add_circle((x, y), 4)
        drawing.space.add_line((x, -5), (x, 65))
        drawing.space.add_line((-5, y), (105, y))
    plate = drawing.load()
    assert plate.circles.tolist() == [[20, 15, 4], [80, 15, 4], [20, 45, 4], [80, 45, 4]] and plate.size == (100, 60)


def test_an_open_outline_is_refused_with_the_place_of_its_gap(drawing):
    drawing.space.add_lwpolyline([(12, 20), (110, 20), (110, 70), (10, 70), (10, 20)])
    message = refusal(drawing.save())
    assert "no closed outline" in message and "x = 12, y = 20" in message
    drawing.space.add_circle((50, 50), 5)
    assert "x = 12, y = 20" in drawing.load().notices


def test_overlapping_holes_become_one_with_exact_arcs(drawing):
    drawing.add_box(100, 60)
    for x in (45, 55, 55):
        drawing.space.add_circle((x, 30), 10)
    plate = drawing.load()
    (hole,) = plate.holes
    assert set(hole.kinds) == {"A"} and hole.n_corners == 2 and "overlap" in plate.notices
    assert np.minimum(abs(hole.points - (45 + 30j)), abs(hole.points - (55 + 30j))) == approx(10, abs=1e-6)


def test_a_hole_that_touches_the_edge_is_refused_by_its_place(drawing):
    drawing.add_box(100, 60)
    drawing.space.add_circle((30, 10), 10)
    message = refusal(drawing.save())
    assert "hole1" in message and "30 mm" in message


def test_the_parts_are_listed_by_area_and_one_in_a_frame_is_offered(drawing):
    drawing.add_box(300, 200)
    drawing.add_box(100, 60, 20, 20)
    drawing.space.add_circle((50, 50), 10)
    drawing.add_box(90, 80, 400, 0)
    assert drawing.load("--part", "3").listing.splitlines() == [
        "  Part 1 of 4: 300 × 200 mm, 1 hole", "  Part 2 of 4: 90 × 80 mm", "* Part 3 of 4: 100 × 60 mm, 1 hole",
        "  Part 4 of 4: 20 × 20 mm",
    ]
    assert "from 1 to 4" in refusal(drawing.path, "--part", "5")


def test_small_holes_can_be_left_out(drawing):
    drawing.add_box(200, 200)
    for k in range(120):
        drawing.space.add_circle((10 + 15 * (k % 12), 10 + 15 * (k // 12)), 3 if k < 5 else 2)
    drawing.space.add_circle((190, 190), 0.005)
    assert "at most 100 holes" in refusal(drawing.save())
    for size in ("6", "0.2in"):
        plate = Imported(drawing.path, "--min-hole", size)
        assert plate.circles[:, 2].tolist() == [3] * 5 and "Small holes are left out (116)" in plate.notices


def test_overrides_apply_to_the_result_which_may_go_to_standard_output():
    result = cli("import", BRACKET, "--set", "plate.thickness=3 mm", "--set", "hole.hole1.support=clamped")
    assert result.returncode == 0 and result.stdout.startswith("[plate]") and "Part 1 of 1" in result.stderr
    assert "thickness = 3 mm" in result.stdout and "support = clamped" in result.stdout


@pytest.mark.parametrize("options, reason", [
    (["--unit", "kg"], "not a unit of length"), (["--unit", "3"], "not a unit of length"),
    (["--min-hole=-1"], "negative"), (["--set", "plate.thickness=soft"], "thickness"), (["--pinned"], "--pinned"),
])
def test_a_bad_option_is_refused(tmp_path, options, reason):
    (tmp_path / "a.svg").write_bytes(BRACKET.read_bytes())
    assert reason in refusal(tmp_path / "a.svg", *options)


def test_the_drawing_is_never_overwritten(drawing):
    drawing.add_box(10, 10)
    before = drawing.save().read_bytes()
    assert cli("import", drawing.path, "--output", drawing.path).returncode == 2 and drawing.path.read_bytes() == before


def test_a_damaged_or_foreign_file_is_refused_by_name(drawing):
    drawing.add_box(123.25, 10)
    text = drawing.save().read_text()
    place = text.index("123.25")
    line = text[:place].count("\n") + 1
    for content, reason in [
        (text.replace("123.25", "12e.25"), f"damaged at line {line}"), (text.replace("123.25", "nan"), "damaged"),
        (text[:place + 3], "cut short"), (text.replace("123.25", "1e300"), "too large"), ("", "neither"),
        ("[plate]\nshape = disc\n", "neither"), ("AC1027\0\0", "DWG"),
    ]:
        drawing.path.write_text(content)
        assert reason in refusal(drawing.path)
    assert "binary DXF" in refusal(drawing.save(fmt="bin"))


def test_the_counts_in_a_file_are_not_trusted(tmp_path):
    triangle = "0 LWPOLYLINE 90 2000000000 70 1 20 9 42 9 10 0 20 0 10 40 20 0 10 0 20 30"
    splines = "0 SPLINE 71 3 72 -5 73 999999999 74 7 20 1 41 2 0 SPLINE 71 900 10 0 20 0 10 1 20 1"
    path = write_groups(tmp_path / "a.dxf", "999 dxflib 999 " + "x" * 5000, section("ENTITIES", triangle, splines))
    assert Imported(path).area == 600


def nest(depth, copies, innermost="0 CIRCLE 10 0 20 0 40 1"):
    blocks = [f"0 BLOCK 2 B{k} {f'0 INSERT 2 B{k + 1} ' * copies} 0 ENDBLK" for k in range(depth)]
    return section("BLOCKS", *blocks, f"0 BLOCK 2 B{depth} {innermost} 0 ENDBLK"), section("ENTITIES", "0 INSERT 2 B0")


@pytest.mark.parametrize("groups, reason", [
    (nest(1, 1, "0 INSERT 2 B0"), "contains itself"), (nest(64, 1), "64 deep"), (nest(40, 2), "50000 segments"),
    (nest(40, 2, ""), "200000 objects"), (nest(1, 1, "0 INSERT 2 B2 0 ENDBLK 0 BLOCK 2 B2 0 INSERT 2 B3 70 30000 "
                                                     "71 30000 0 ENDBLK 0 BLOCK 2 B3"), "200000 objects"),
    ([section("ENTITIES", "0 LWPOLYLINE", "10 0 20 0 " * 50001)], "50000 segments"),
    ([section("ENTITIES", *(f"0 CIRCLE 10 {3 * k} 40 1" for k in range(5001)))], "5000 closed shapes"),
    ([section("ENTITIES", *(f"0 LINE 10 {k} 11 {999 - k * k % 997} 21 999" for k in range(999)))], "crossings"),
], ids=["cycle", "deep", "doubling", "empty", "array", "vertices", "loops", "crossings"])
def test_a_drawing_beyond_the_limits_is_refused(tmp_path, groups, reason):
    assert reason in refusal(write_groups(tmp_path / "a.dxf", *groups))


def test_blocks_may_nest_to_the_limit_and_a_file_may_not_exceed_its_own(tmp_path):
    assert Imported(write_groups(tmp_path / "a.dxf", *nest(63, 1))).area == approx(np.pi, rel=1e-4)
    with open(tmp_path / "a.dxf", "r+b") as file:
        file.truncate(32 * 2**20 + 1)
    assert "32 MiB" in refusal(tmp_path / "a.dxf")
