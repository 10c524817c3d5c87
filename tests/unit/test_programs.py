"""Runs each case of the C test programs, so that one report counts them all."""

import subprocess
from pathlib import Path

import pytest
from plates import BUILD


def list_cases():
    for source in sorted(Path(__file__).parent.glob("test-*.c")):
        program = BUILD / "tests" / source.stem
        paths = [line for line in subprocess.check_output([program, "-l"], text=True).splitlines() if "/" in line]
        assert paths, program
        for path in paths:
            yield pytest.param(program, path.lstrip("# "), id=path.lstrip("# "))


@pytest.mark.parametrize("program, path", list_cases())
def test_in_c(program, path):
    result = subprocess.run([program, "-p", path], capture_output=True, text=True, timeout=600)
    assert result.returncode == 0 and f"ok 1 {path}" in result.stdout, result.stdout + result.stderr
