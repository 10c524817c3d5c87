"""Tests that no failure corrupts a file, that titles and names are escaped, and that the locale changes no byte."""

import csv
import signal

import formats
import meshio
import pytest
import scipy.io
from exact import Section
from fault_injection import UNPRIVILEGED, inject_write_fault
from pictures import read_text
from plates import EXAMPLES, PROGRAM, cli, settings

WASHER = EXAMPLES / "washer.plate"
LOADED = "[load p]\ntype = pressure\nvalue = 1000\n[time]\nend = 0.5 ms\nsamples = 10\n[damping]\nviscous = 100\n"
SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")
TITLE = "<b>R&D</b> %s, \"it's\" 5%n"
NAMES = ["<i>a&b</i> %s", 'say "x", y', "=1+1", "@SUM(A1)", "-2.5", "+a;=b, -c"]


@pytest.fixture
def old_file(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/modes.csv").write_text("old")
    return tmp_path / "out/modes.csv"


def test_a_full_disk_leaves_the_old_file_and_nothing_else(old_file):
    result = cli("modes", WASHER, "--output", old_file, env=inject_write_fault(old_file.parent))

    assert result.returncode == 1 and "No space left" in result.stderr and "modes.csv" in result.stderr
    assert old_file.read_text() == "old" and list(old_file.parent.iterdir()) == [old_file]


def test_a_limit_on_the_size_of_files_leaves_the_old_file(old_file):
    result = cli("--fsize=100", PROGRAM, "modes", WASHER, "--output", old_file, program="prlimit")

    assert result.returncode == 1 and "too large" in result.stderr
    assert old_file.read_text() == "old" and list(old_file.parent.iterdir()) == [old_file]


def test_a_mat_file_is_not_truncated_in_the_temporary_folder(old_file):
    output, env = old_file.with_suffix(".mat"), {"TMPDIR": str(old_file.parent)}
    result = cli("--fsize=20000", PROGRAM, "export", WASHER, "--output", output, program="prlimit", env=env)

    assert result.returncode == 1 and "no room" in result.stderr
    assert list(old_file.parent.iterdir()) == [old_file]


@pytest.mark.parametrize("locked", ["folder", "file"])
def test_what_is_read_only_stays_as_it_is(locked, old_file):
    (old_file if locked == "file" else old_file.parent).chmod(0o555)
    result = cli(*UNPRIVILEGED, PROGRAM, "modes", WASHER, "--output", old_file, program="env")

    assert result.returncode == 1 and "Permission denied" in result.stderr
    assert old_file.read_text() == "old"


def test_a_kill_in_mid_write_leaves_the_old_file(old_file):
    result = cli("modes", WASHER, "--output", old_file, env=inject_write_fault(old_file.parent, signal.SIGKILL))
    assert result.returncode == -signal.SIGKILL and old_file.read_text() == "old"


@pytest.mark.parametrize("kind", [signal.SIGINT, signal.SIGTERM], ids=lambda kind: kind.name)
def test_an_interrupt_in_mid_write_waits_for_the_whole_file(kind, old_file):
    env = inject_write_fault(old_file.parent, kind)
    result = cli("--default-signal", PROGRAM, "modes", WASHER, "--output", old_file, env=env, program="env")

    assert result.returncode == -kind and list(old_file.parent.iterdir()) == [old_file]
    assert old_file.read_text() == cli("modes", WASHER).stdout


def test_a_link_is_written_through_but_never_onto_the_plate(old_file, plate_file, tmp_path):
    plate = plate_file(*SQUARE)
    (tmp_path / "link.csv").symlink_to(old_file)
    (tmp_path / "trap.csv").symlink_to(plate)

    assert cli("modes", plate, "--output", tmp_path / "link.csv").returncode == 0
    assert (tmp_path / "link.csv").is_symlink() and old_file.read_text().startswith("mode,")
    assert "overwrite the plate" in cli("modes", plate, "--output", tmp_path / "trap.csv").stderr


@pytest.fixture
def named(plate_file):
    path = plate_file(*SQUARE, LOADED + "".join(f"[probe {name}]\nx = 0.5\ny = 0.5\n" for name in NAMES))
    path.write_text(path.read_text().replace("[plate]", f"[plate]\ntitle = {TITLE}"))
    return path


@pytest.mark.parametrize("command", ["run", "static", "response --from 1 --to 100 --points 3"])
def test_a_name_is_one_cell_and_no_formula(command, named):
    """The second reading is that of a spreadsheet that expects semicolons."""
    lines = cli(*command.split(), named).stdout.splitlines()
    rows = list(csv.reader(lines))
    cells = [row[0] for row in rows] if command == "static" else rows[0]
    pieces = [piece for row in csv.reader(lines, delimiter=";") for piece in row]

    assert len({len(row) for row in rows}) == 1
    assert all(any(cell.replace("'", "").startswith(name + "_") for cell in cells) for name in NAMES)
    assert not [text for text in cells + pieces if text.lstrip(' "')[0] in "=+-@"]


def test_titles_and_names_are_as_typed_in_every_export(named, tmp_path):
    def make(command, name, *options):
        assert cli(command, named, "--output", tmp_path / name, *options).returncode == 0
        return tmp_path / name

    text = formats.pdf_text(make("render", "run.pdf", "--time", "0.5ms"))
    assert "CreationDate" not in formats.pdf_info(tmp_path / "run.pdf")
    assert TITLE.replace(" ", "") in text and NAMES[0].replace(" ", "") in text

    svg = formats.rasterise(make("render", "run.svg", "--time", "0.5ms"))
    assert "<b>R&D</b>%s" in read_text(svg, (10, 6, 400, 38))

    labels = meshio.read(make("export", "modes.vtu", "--modes", 1)).field_data
    assert f"title: {TITLE}" in labels and all(list(labels[f"probe: {name}"]) == [0.5, 0.5] for name in NAMES)
    assert [cell[0] for cell in scipy.io.loadmat(make("export", "system.mat", "--modes", 2))["probes"][0]] == NAMES


@pytest.mark.parametrize("command, ending", [
    ("modes --details --estimate", "csv"), ("run", "csv"), ("static", "csv"), ("response --from 0.5 --to 1kHz", "csv"),
    ("sweep --points 2", "csv"), ("export --modes 2", "mat"), ("export --modes 2", "vtu"), ("export", "wav"),
    ("render --time 0.25ms", "png"), ("render --time 0.25ms", "svg"), ("render --mode 2", "pdf"),
    ("render --size 320x200", "gif"),
])
def test_a_german_locale_changes_no_byte(command, ending, german, plate_file, tmp_path):
    plate = plate_file(*SQUARE, LOADED)
    for name, env in (("c", {"LC_ALL": "C"}), ("de", german)):
        options = [*settings("load.p.profile=1.5 * x"), "--output", tmp_path / f"{name}.{ending}"]
        result = cli(*command.split(), plate, *options, env=env)
        assert result.returncode == 0, result.stderr

    assert (tmp_path / f"c.{ending}").read_bytes() == (tmp_path / f"de.{ending}").read_bytes()
