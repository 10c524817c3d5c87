"""Tests the programs with each of Debian's BLAS libraries, which only scripts/test-debian13 installs together."""

import subprocess
from pathlib import Path

import pytest
from installing import WASHER, check_window
from plates import BUILD, EXAMPLES, PROGRAM, cli, read_table, relative_error

pytestmark = [pytest.mark.release, pytest.mark.disposable]


@pytest.fixture(params=["openblas-serial", "openblas-pthread", "openblas-openmp", "blas:lapack"])
def env(request):
    """With more threads on offer than the program may take."""
    folders = [str(next(Path("/usr/lib").glob(f"*-linux-*/{name}"))) for name in request.param.split(":")]
    env = {"LD_LIBRARY_PATH": ":".join(folders), "OMP_NUM_THREADS": "4"}
    assert f"{folders[0]}/libblas.so.3" in subprocess.check_output(["ldd", PROGRAM], env=env, text=True)
    return env


def test_the_command_line_solves(env):
    modes = read_table(cli("modes", EXAMPLES / "washer.plate", env=env).stdout)
    assert relative_error(modes["frequency_hz"], WASHER) < 1e-5


@pytest.mark.parametrize("program", ["test-threads", "test-session"])
def test_every_thread_solves(env, program):
    result = cli(program=BUILD / "tests" / program, env=env)
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_window_solves(env):
    check_window(BUILD / "src/ui/platelab", EXAMPLES / "washer.plate", env=env)
