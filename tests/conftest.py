"""Fixtures that all the tests share: a private desktop, plate files, exports, a German locale and recorded errors."""

import os
import subprocess

import pytest
from plates import ROOT, cli, describe
from scipy import io


def pytest_collection_modifyitems(items):
    """The long tests go first, so that the workers end together."""
    items.sort(key=lambda item: item.get_closest_marker("long") is None)


@pytest.fixture(scope="session", autouse=True)
def desktop():
    """Each worker has its own X server, pointer, bus and XDG folders, which last until its input is closed."""
    command = [ROOT / "tests/support/desktop", "sh", "-c", "env -0; printf '\\0'; cat"]
    env = {**os.environ, "PRIVATE_DESKTOP": "", "SCREEN": "1280x720"}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env) as process:
        listing = b""
        while not listing.endswith(b"\0\0"):
            assert (part := process.stdout.read1()), "the desktop did not start"
            listing += part
        os.environ.clear()
        os.environb.update(entry.split(b"=", 1) for entry in listing[:-2].split(b"\0"))
        yield
        process.communicate()


@pytest.fixture
def plate_file(tmp_path):
    """Writes a plate file from the arguments of `describe`, and any further text."""

    def write(shape, sizes, section, edges, more=""):
        path = tmp_path / "test.plate"
        path.write_text(describe(shape, sizes, section, edges) + more)
        return path

    return write


@pytest.fixture
def write(tmp_path):
    """Writes a plate file from its text."""

    def save(text):
        (tmp_path / "body.plate").write_text(text)
        return tmp_path / "body.plate"

    return save


@pytest.fixture
def export(tmp_path):
    """Exports a MAT-file with these arguments, and loads it."""

    def load(*arguments):
        result = cli("export", *arguments, "--output", tmp_path / "system.mat")
        assert result.returncode == 0, result.stderr
        return io.loadmat(tmp_path / "system.mat")

    return load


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
