"""Fixtures that launch the window, a high-resolution X server and a sound server."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest
from driver import Window, park_pointer, wait_for
from plates import BUILD

# LeakSanitizer cannot tell the toolkit's last leaks from ours, so the stress test measures the heap instead.
BASE_ENV = {"LC_ALL": "C.UTF-8", "LANGUAGE": "C", "LSAN_OPTIONS": "detect_leaks=0"}

# About ten frames a second, and no threads in Mesa, so that several windows can run beside each other.
LOW_CPU = {"PLATELAB_FRAME_PAUSE": "80", "LP_NUM_THREADS": "0"}


@pytest.fixture(scope="session", autouse=True)
def steady_cursor(desktop):
    """A blinking cursor fades, which redraws every frame."""
    folder = Path(os.environ["XDG_CONFIG_HOME"], "gtk-4.0")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "settings.ini").write_text("[Settings]\ngtk-cursor-blink = false\n")


@pytest.fixture(autouse=True)
def tmp_path():
    """A short path. GTK 4.8's file dialog sometimes warns of its own scroll buttons when a path overflows its bar."""
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


@pytest.fixture
def launch(request):
    """Opens the window. Whatever GTK complains of fails the test.

    Its mode is paused unless it is to be `moving`, since a moving plate takes a whole processor.
    """
    windows = []
    park_pointer()

    def open_window(*arguments, env=None, moving=False, size=(1280, 720)):
        windows.append(Window(BUILD / "src/ui/platelab", *arguments, size=size, env=BASE_ENV | LOW_CPU | (env or {})))
        if not moving:
            windows[-1].key("ctrl+space")
            windows[-1].find("Play", "push button")
        return windows[-1]

    yield open_window
    (BUILD / "windows").mkdir(exist_ok=True)
    for window in windows:
        window.screenshot((0, 0, 1280, 720)).save(BUILD / "windows" / f"{request.node.originalname}.png")
        window.stop()
        assert not re.search("CRITICAL|WARNING|Sanitizer|runtime error", window.messages()), window.messages()


@pytest.fixture
def hidpi_screen(monkeypatch):
    """A second X server, which at scale 2 is a screen of 1024 × 600. Ask for it before `launch`."""
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "2048x1200x24", "-noreset"],
                              stdout=subprocess.PIPE, text=True)
    monkeypatch.setenv("DISPLAY", f":{server.stdout.readline().strip()}")
    manager = subprocess.Popen(["openbox", "--startup", "echo ready"], stdout=subprocess.PIPE)
    manager.stdout.readline()
    yield {"GDK_SCALE": "2"}
    for process in (manager, server):
        process.terminate()
        process.wait()


class SoundServer:
    """A PulseAudio of the test's own, with one silent output, and a recorder on that."""

    def __init__(self, folder):
        self.recording = folder / "recording.raw"
        self.env = {"PULSE_SERVER": f"unix:{folder}/socket"}
        env = {**os.environ, **self.env, "HOME": str(folder), "PULSE_RUNTIME_PATH": str(folder)}
        self.processes = [subprocess.Popen([
            "pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--load=module-null-sink",
            f"--load=module-native-protocol-unix socket={folder}/socket auth-anonymous=1",
        ], env=env)]
        wait_for(lambda: subprocess.run(["pactl", "info"], env=env, capture_output=True, check=True), "the server")
        self.processes.append(subprocess.Popen([
            "parec", "--device=null.monitor", "--format=s16le", "--rate=44100", "--channels=1", "--latency-msec=50",
        ], env=env, stdout=self.recording.open("wb")))

    def read(self):
        data = self.recording.read_bytes()
        return np.trim_zeros(np.frombuffer(data, "<i2", len(data) // 2)) / 32768


@pytest.fixture
def sound_server(tmp_path):
    """A socket needs a short path, which `tmp_path` is."""
    server = SoundServer(tmp_path)
    yield server
    for process in reversed(server.processes):
        process.terminate()
        process.wait()
