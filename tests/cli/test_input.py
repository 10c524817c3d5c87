"""Tests how platelab-cli parses files and arguments as people really write them, and reports their errors."""

import pytest
from plates import EXAMPLES, cli, read_table, settings

CLEAN = """\
[plate]
shape = rectangle
width = 0.5
height = 0.254
thickness = 0.02
[material]
young = 7e10
poisson = 0.3
density = 2700
[edges]
left = clamped
right = simply-supported
[mesh]
order = 3
divisions = 2
"""
HOLE = "annulus\nradius = 0.5\ninner-radius = 0.2\nthickness = 0.02\n[probe p]\nx = 0.1\ny = 0"


@pytest.fixture
def modes_of(tmp_path):
    def solve(text, encoding="utf-8", **options):
        (tmp_path / "a.plate").write_bytes(text.encode(encoding))
        return cli("modes", tmp_path / "a.plate", "--count", 3, **options)

    return solve


@pytest.mark.parametrize("old, new", [
    ("0.5", "500mm"), ("0.5", "0,5 m"), ("0.254", "10 in"), ("0.02", '"2 cm"  # thick'), ("7e10", "70 GPa"),
    ("7e10", "70000 N/mm2"), ("2700", "2.7 g/cm3"), ("2700", "2700 kg/m³ ; aluminium"), ("clamped", "Fixed"),
    ("simply-supported", "simply supported"), ("[edges]", "  [ EDGES ]"), ("\n", "\r\n"),
    ("[plate]", "\ufeffMy plate\n[plate]"), ("[plate]", "A plate with h = 20 mm\n[plate]"), ("0.02", "20mm;thick"),
    ("0.02", "“20 mm”"), ("7e10", "7E10"), ("simply-supported", "PINNED"), ("simply-supported", "simply_supported"),
    ("thickness = ", "\t Thickness\t=  "), ("[material]", "[material]\nname = aluminum\nshear_factor = 5/6"),
])
def test_another_spelling_gives_the_same_table(old, new, modes_of):
    result = modes_of(CLEAN.replace(old, new))
    assert (result.returncode, result.stderr, result.stdout) == (0, "", modes_of(CLEAN).stdout)


def test_a_modulus_in_psi_is_its_pascals(modes_of):
    """A pound-force on a square inch is 6894.757293168 Pa."""
    tables = [read_table(modes_of(CLEAN.replace("7e10", young)).stdout) for young in ("10e6 psi", "68947572931.68")]
    assert tables[0]["frequency_hz"] == pytest.approx(tables[1]["frequency_hz"], rel=1e-11)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-8-sig", "cp1252"])
def test_another_encoding_gives_the_same_table(encoding, modes_of):
    result = modes_of(CLEAN.replace("0.02", "20000 µm"), encoding)
    assert (result.returncode, result.stdout) == (0, modes_of(CLEAN).stdout)


@pytest.mark.parametrize("old, new, line, reason", [
    ("width", "widht", 3, "did you mean “width”"),
    ("[edges]", "[edge]", 10, "did you mean “edges”"),
    ("clamped", "clampd", 11, "did you mean “clamped”"),
    ("left", "outer", 11, "does not apply to “rectangle”"),
    ("right", "left", 12, "already given at"),
    ("0.5", "0.5 GPa", 3, "not a unit for this value"),
    ("0.5", "-1", 3, "above zero"),
    ("0.5", "nan", 3, "not a finite number"),
    ("0.5", "wide", 3, "not a number"),
    ("0.5", "", 3, "missing"),
    ("width = 0.5\n", "", 1, "needs a line “width"),
    ("width = 0.5", "width 0.5", 3, "neither"),
    ("2700", "2,700", 9, "thousands or decimals"),
    ("0.3", "0.6", 8, "out of range"),
    ("0.02", "20", 5, "a bare number is in metres"),
    ("order = 3", "order = 2.5", 14, "whole number"),
    ("shape = rectangle", "format = 2", 2, "newer Plate Lab"),
    ("rectangle\nwidth = 0.5\nheight", "annulus\nradius = 0.2\ninner-radius", 4, "below the radius"),
    ("[mesh]", "[probe p]\nx = 0.6\ny = 0\n[mesh]", 14, "off the plate"),
    ("[mesh]", "[load p]\ntype = pressure\nvalue = 1\nprofile = sin(x\n[mesh]", 16, "formula cannot be read"),
    ("[mesh]", "[load p]\ntype = pressure\nvalue = 1\nsignal = x\n[mesh]", 16, "its variables are t"),
    ("[mesh]", "[probe]\nx = 0\ny = 0\n[mesh]", 13, "needs a name"),
    ("0.3", "-1", 8, "out of range"),
    ("[plate]", "shear factor = 0.9\n[plate]", 1, "in no section"),
    ("rectangle\nwidth = 0.5\nheight = 0.254\nthickness = 0.02", HOLE, 8, "in the hole"),
    ("divisions = 2", "divisions = 400", 15, "unknowns"),
    ("divisions = 2", "scheme = lagrange", 14, "orders 1 and 2"),
    ("order = 3", "form = velocity\nscheme = lagrange", 14, "needs the spectral scheme"),
    ("[mesh]", "[load p]\ntype = edge-velocity\nedge = top\nvalue = 1\n[mesh]", 15, "clamped or simply supported"),
    ("[mesh]", "[load p]\ntype = edge-rotation\nedge = right\nvalue = 1\n[mesh]", 15, "clamped or guided"),
])
def test_an_error_is_reported_with_its_file_line_and_reason(old, new, line, reason, modes_of, tmp_path):
    text = CLEAN.replace(old, new)
    result = modes_of(text.replace("left = clamped\nright = simply-supported", "") if "annulus" in new else text)

    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith(f"{tmp_path}/a.plate:{line}: ")
    assert reason in result.stderr


def test_a_probable_mistake_gets_a_warning_and_a_result(modes_of):
    result = modes_of(CLEAN.replace("7e10", "70"))

    assert result.returncode == 0 and result.stdout.count("\n") == 4
    assert "a.plate:7" in result.stderr and "pascals" in result.stderr


@pytest.mark.parametrize("command, assignment, status, reason", [
    ("modes", "plate.thickness=0.1", 0, "thicker than a third"),
    ("run", "load.p.value=1e9", 0, "beyond this linear theory"),
    ("static", "load.p.value=1e9", 0, "beyond this linear theory"),
    ("run", "load.p.profile=sqrt(x - 0.1)", 2, "not a finite number at x ="),
    ("run", "load.p.signal=1 / t", 2, "not a finite number at t ="),
    ("run", "initial.velocity=0 / 0", 2, "not a finite number"),
])
def test_a_problem_found_during_the_solve_is_reported(command, assignment, status, reason, tmp_path):
    (tmp_path / "a.plate").write_text(CLEAN + "[load p]\ntype = pressure\nvalue = 1\n")
    result = cli(command, tmp_path / "a.plate", *settings(assignment))
    assert result.returncode == status and reason in result.stderr


@pytest.mark.parametrize("arguments, reason", [
    ("", "Usage"),
    ("mode WASHER", "did you mean “modes”"),
    ("modes", "name one .plate file"),
    ("modes missing.plate", "missing.plate"),
    ("modes WASHER --count 0", "from 1 to 500"),
    ("modes WASHER --colour", "--colour"),
    ("modes WASHER --set thickness", "SECTION.KEY=VALUE"),
    ("modes WASHER --set plate.thickness=thin", "--set plate.thickness=thin"),
    ("modes WASHER --count 400 --set mesh.order=2 --set mesh.divisions=1", "modes"),
    ("modes WASHER --output WASHER", "overwrite"),
    ("modes WASHER --set mesh.form=velocity", "rectangles only"),
    ("verify WASHER", "takes no file"),
    ("export WASHER --output OUT", ".mat"),
    ("render WASHER", ".png"),
    ("render WASHER --output OUT --size 10x10", "WIDTHxHEIGHT"),
    ("render WASHER --output OUT --mode 1 --time 0", "either"),
    ("render WASHER --output OUT --time 1s", "the run ends at"),
])
def test_a_wrong_command_line_is_refused(arguments, reason, tmp_path):
    washer = tmp_path / "washer.plate"
    washer.write_bytes((EXAMPLES / "washer.plate").read_bytes())
    result = cli(*({"WASHER": washer, "OUT": tmp_path / "out.png"}.get(word, word) for word in arguments.split()))

    assert (result.returncode, result.stdout) == (2, "")
    assert reason in result.stderr
    assert list(tmp_path.iterdir()) == [washer]


def test_set_overrides_the_file(modes_of, tmp_path):
    expected = modes_of(CLEAN.replace("0.02", "0.005")).stdout
    modes_of(CLEAN)
    assert cli("modes", tmp_path / "a.plate", "--count", 3, *settings("plate.thickness=5mm")).stdout == expected


def test_output_gets_the_table_and_a_failure_leaves_it_intact(tmp_path):
    washer, output = EXAMPLES / "washer.plate", tmp_path / "modes.csv"

    assert cli("modes", washer, "--output", output).stdout == ""
    assert cli("modes", washer, "--output", output, *settings("plate.radius=0")).returncode == 2
    assert output.read_text() == cli("modes", washer).stdout


def test_an_output_that_cannot_be_written_is_a_failure_that_names_it(tmp_path):
    result = cli("modes", EXAMPLES / "washer.plate", "--output", tmp_path / "none/modes.csv")
    assert result.returncode == 1 and "none/modes.csv" in result.stderr


@pytest.mark.parametrize("example", sorted(EXAMPLES.iterdir()), ids=lambda path: path.name)
def test_an_example_solves_with_no_warning(example):
    result = cli("modes", example)
    assert (result.returncode, result.stderr, result.stdout.count("\n")) == (0, "", 13)
