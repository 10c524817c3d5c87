"""The ways in: scripts/run, and the commands and files that the manual shows."""

import re
import shlex

import pytest
from PIL import Image
from plates import BUILD, ROOT, cli, read_table

MANUAL = "\n".join(path.read_text() for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])


def test_with_no_display_run_says_so_and_writes_both_files():
    for suffix in ("png", "csv"):
        (BUILD / f"twist.{suffix}").unlink(missing_ok=True)
    result = cli(program=ROOT / "scripts/run")

    assert result.returncode == 0 and "There is no display" in result.stdout
    assert Image.open(BUILD / "twist.png").size == (1600, 1000)
    assert read_table((BUILD / "twist.csv").read_text())["hamiltonian_j"][-1] == pytest.approx(170.77, rel=1e-3)


@pytest.mark.parametrize("command", re.findall(r"^\S*platelab-cli ([a-z]+ data/.*)$", MANUAL, re.M))
def test_a_command_in_the_manual_works(command, tmp_path, monkeypatch):
    (tmp_path / "data").symlink_to(ROOT / "data")
    monkeypatch.chdir(tmp_path)
    result = cli(*shlex.split(command))
    assert (result.returncode, result.stderr) == (0, "")


def test_the_plate_files_in_the_manual_run(tmp_path):
    texts = re.findall(r"```ini\n(.*?)```", MANUAL, re.S)
    assert texts
    for text in texts:
        (tmp_path / "manual.plate").write_text(text)
        result = cli("run", tmp_path / "manual.plate")
        assert (result.returncode, result.stderr) == (0, "")
