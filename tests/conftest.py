import os
import subprocess

import pytest
from plates import describe


@pytest.fixture
def plate_file(tmp_path):
    """Writes a plate file from the arguments of `describe`, and any further text."""

    def write(shape, sizes, section, edges, more=""):
        path = tmp_path / "test.plate"
        path.write_text(describe(shape, sizes, section, edges) + more)
        return path

    return write


@pytest.fixture(scope="session")
def german(tmp_path_factory):
    """The environment of a German user, whose locale writes decimal commas."""
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    env = {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}
    assert subprocess.check_output(["locale", "decimal_point"], env={**os.environ, **env}) == b",\n"
    return env


@pytest.fixture
def measured(record_property):
    """Checks an error against its tolerance, and keeps it in the report for docs/validation.md."""

    def check(name, error, tolerance):
        record_property(name, f"{error:.2e}")
        assert error <= tolerance, name

    return check
