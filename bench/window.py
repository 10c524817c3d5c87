"""Times the real window at 1280 × 720, from the events that src/ui/frame-profiler.h logs. It needs a desktop."""

import os
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles
from threading import Event

from common import BUILD, TWIST, add_row, begin_table
from driver import Window, centre, wait_for, xdotool
from exporting import open_figure_dialog, pick_export
from reading import find_device

SIZES = {"rectangle": "width = 1\nheight = 1", "disc": "radius = 0.5", "annulus": "radius = 0.5\ninner-radius = 0.2"}
BODY = "[material]\nname = steel\n[plate]\nthickness = 20 mm\n"
POSTED = BODY + "width = 1\nheight = 1\n[support post]\nx = 0.6\ny = 0.5\n"
HOLES = "".join(f"[hole h{k}]\nx = {0.12 + 0.19 * k:g}\ny = 0.2\nradius = 0.04\n" for k in range(5))
RIBBED = BODY + "width = 1\nheight = 1\n[region rib]\npath = M 0.55 0 h 0.1 v 1 h -0.1 Z\nthickness = 40 mm\n"
SPRUCE = BODY.replace("steel", "spruce") + "width = 1\nheight = 1\n"
# For each: its file, what is dragged, and how far that is right of the centre, over half the plate's height.
BODIES = {
    "An L": (BODY + "shape = outline\npath = M 0 0 H 1 V 0.5 H 0.5 V 1 H 0 Z\n", "vertex", 1.0),
    "`guitar.plate`": (Path("data/examples/guitar.plate").read_text(), "vertex", 490 / 362),
    "A square": (POSTED, "post", 0.2),
    "The same with five holes": (POSTED + HOLES, "post", 0.2),
    "A square with a rib": (RIBBED, "region", 0.2),
    "A square of spruce": (SPRUCE, "grain", 0),
}
SUPPORTED = BODY + "width = 0.6\nheight = 0.4\n[edges]\nall = simply-supported\n"
DEVICES = {
    "Velocity feedback, Modes page": ("[actuator a]\ngain = 2000\n", "modes"),
    "The same, Motion page": ("[actuator a]\ngain = 2000\n", "motion"),
    "LQR, Modes page": ("[actuator a]\nlaw = lqr\n", "modes"),
    "An absorber, Modes page": ("[absorber a]\nmass = 0.5\n", "modes"),
}
PAGES = {"Modes": "alt+2", "Motion": "alt+3"}
DRAGS = 5
SHIFTS = (*range(0, 60, 2), *range(60, -2, -2))  # pixels
WATCH_SECONDS = 4
SPEED = 10**-0.3  # periods a second, at first
LIVE = {
    **{f"Square, h/L = {h:g}": f"width = 0.3\nheight = 0.3\nthickness = {0.3 * h}" for h in (0.3, 0.01, 1e-4)},
    "Disc, h/L = 0.001": "shape = circle\nradius = 0.15\nthickness = 0.3 mm",
    "A CD's ring": "shape = annulus\nradius = 60 mm\ninner-radius = 7.5 mm\nthickness = 1.2 mm",
}


@contextmanager
def launch(*arguments: str) -> Iterator[Window]:
    window = Window(str(BUILD / "src/ui/platelab"), *arguments, env={"PLATELAB_STOPWATCH": "1"})
    try:
        window.sleep(2)
        yield window
    finally:
        window.stop()


def read_events(window: Window, kind: str, since: float) -> list[tuple[float, float]]:
    """The time in seconds and the length in milliseconds of each."""
    lines = (line.split() for line in window.messages().splitlines() if f" {kind} " in line)
    return [(int(at) / 1e6, int(length) / 1e3) for at, _, length in lines if int(at) / 1e6 > since]


def find_longest_iteration(window: Window, since: float) -> float:
    return max((length for _, length in read_events(window, "turn", since)), default=1)


def read_cpu_seconds(window: Window) -> float:
    fields = Path(f"/proc/{window.process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure_idle_cpu(window: Window) -> float:
    """The processor use, in percent of a core."""
    window.sleep(2)
    before = read_cpu_seconds(window)
    window.sleep(WATCH_SECONDS)
    return 100 * (read_cpu_seconds(window) - before) / WATCH_SECONDS


def read_private_megabytes(window: Window) -> float:
    lines = Path(f"/proc/{window.process.pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("RssAnon")) / 1024


def watch_memory(window: Window, done: Event) -> float:
    peak = 0.0
    while not done.wait(0.005):
        peak = max(peak, read_private_megabytes(window))
    return peak


def measure_pace(window: Window) -> tuple[float, float]:
    """The frames and the periods of the run in a second."""
    start = time.monotonic()
    time.sleep(WATCH_SECONDS)
    (first, begun), *_, (last, reached) = read_events(window, "run", start)
    return len(read_events(window, "frame", start)) / (time.monotonic() - start), (reached - begun) / (last - first)


def report(name: str, value: float, unit: str) -> None:
    add_row(name, f"{value:.0f} {unit}")


def find_grip(window: Window, grip: str, reach: float) -> tuple[int, int]:
    """A fitted plate is 88% of the canvas's height less its margins, and 8 pixels above the middle."""
    if grip == "slider":
        x, y = centre(window.box("Thickness slider"))
        return x, y
    window.key("alt+1")
    window.sleep(1)
    if grip == "grain":
        x, y = centre(window.box("Grain dial"))
        return x, y - 36  # at the top of its rim
    canvas = window.box("Drawing")
    x, y = centre(canvas)
    return round(x + 0.44 * reach * (canvas[3] - 152)), y - 8


def time_drags(name: str, text: str, grip: str, reach: float, folder: str) -> None:
    """Back and forth, with a move every 16 ms."""
    path = Path(folder, "dragged.plate")
    path.write_text(text)
    with launch(str(path)) as window:
        x, y = find_grip(window, grip, reach)
        start, final = time.monotonic(), []
        for _ in range(DRAGS):
            xdotool("mousemove", x, y, "sleep", 0.1, "mousedown", 1)
            xdotool(*(word for shift in SHIFTS for word in ("mousemove", x + shift, y, "sleep", 0.016)))
            xdotool("mouseup", 1)
            window.sleep(1.5)
            final.append(read_events(window, "accurate", start)[-1][1])
        rough, frames = read_events(window, "rough", start), read_events(window, "frame", start)
        first = median(length for _, length in rough)
        shown = median(length + 1e3 * min(end - at for end, _ in frames if end > at) for at, length in rough)
        longest = find_longest_iteration(window, start)
    add_row(f"{name}, {grip}", f"{first:.0f} ms", f"{shown:.0f} ms", f"{median(final):.0f} ms", f"{longest:.0f} ms")


def time_pole_drags(name: str, device: str, page: str, folder: str) -> None:
    """The device is in the middle of a view from above, while the plate moves."""
    path = Path(folder, "controlled.plate")
    path.write_text(f"{SUPPORTED}{device}x = 0.3\ny = 0.2\n[view]\npage = {page}\npanel = poles\ntop = yes\n")
    with launch(str(path)) as window:
        x, y = find_device(window)
        start = time.monotonic()
        for _ in range(DRAGS):
            xdotool("mousemove", x, y, "sleep", 0.1, "mousedown", 1)
            xdotool(*(word for shift in SHIFTS for word in ("mousemove", x + shift, y, "sleep", 0.016)))
            xdotool("mouseup", 1)
            window.sleep(1.5)
        poles, frames = read_events(window, "poles", start), read_events(window, "frame", start)
        shown = [length + 1e3 * min(end - at for end, _ in frames if end > at) for at, length in poles]
    add_row(name, f"{median(length for _, length in poles):.0f} ms", f"{median(shown):.0f} ms",
            f"{quantiles(shown, n=10)[-1]:.0f} ms")


def time_start_and_idle() -> None:
    start = time.monotonic()
    with launch() as window:
        solved = min(at for kind in ("rough", "accurate") for at, _ in read_events(window, kind, start))
        shown, _ = read_events(window, "frame", solved)[0]
        report("From launch to the first picture", 1e3 * (shown - start), "ms")
        report("Private memory, with GTK's and Mesa's", read_private_megabytes(window), "MB")
        xdotool("windowminimize", window.id)
        report("Processor use, hidden", measure_idle_cpu(window), "%")
        xdotool("windowactivate", "--sync", window.id, "sleep", 0.5, "key", "ctrl+space")
        report("Processor use, paused", measure_idle_cpu(window), "%")


def time_animation(page: str, folder: str) -> None:
    path = Path(folder, "long.plate")
    path.write_text(Path(TWIST).read_text().replace("end = 10 ms\nsamples = 200", "end = 40 ms\nsamples = 800"))
    with launch(str(path)) as window:
        window.key(PAGES[page], "ctrl+r")
        window.sleep(0.5)
        start = time.monotonic()
        window.sleep(WATCH_SECONDS)
        rate = len(read_events(window, "frame", start)) / (time.monotonic() - start)
        add_row(f"Frames a second on the {page} page", f"{rate:.0f}")
        report("The longest iteration of the main loop there", find_longest_iteration(window, start), "ms")
        drawings = sorted(length for _, length in read_events(window, "drawing", start))
        report("Plate Lab's own drawing of a frame there, median", median(drawings), "ms")
        report("The same, at the most", drawings[-1], "ms")


def time_live_run(name: str, body: str, folder: str) -> None:
    """A mode is played, then struck and pulled. Its error is estimated in between, which takes the most memory."""
    path = Path(folder, "live.plate")
    path.write_text(f"[plate]\n{body}\n[material]\nname = steel\n")
    with launch(str(path)) as window, ThreadPoolExecutor() as pool:
        done = Event()
        memory = pool.submit(watch_memory, window, done)
        try:
            start = time.monotonic()
            xdotool("key", PAGES["Motion"])
            wait_for(lambda: read_events(window, "run", start), "the run")
            delay = read_events(window, "run", start)[0][0] - start
            paces = [measure_pace(window)]
            window.sleep(8)
            x, y = centre(window.box("3D view"))
            x += 60  # clear of a hole
            xdotool("mousemove", x, y, "click", 1, "mousemove", 0, 0)
            paces.append(measure_pace(window))
            xdotool("mousemove", x, y, "mousedown", 1, "sleep", 0.5, "mousemove", x, y - 40)
            paces.append(measure_pace(window))
            xdotool("mouseup", 1)
        finally:
            done.set()
    frames, speeds = zip(*paces)
    add_row(name, f"{1e3 * delay:.0f} ms", f"{min(frames):.0f}", f"{min(speeds) / SPEED:.0%}",
            f"{memory.result():.0f} MB")


def time_export(name: str, title: str, folder: str) -> None:
    with launch() as window:
        if name.endswith(".gif"):
            open_figure_dialog(window, {"File type": 3})
            window.press("Export…")
        else:
            pick_export(window, "l")
        window.answer_file_dialog(title, Path(folder, name))
        start = time.monotonic()
        wait_for(Path(folder, name).exists, name)
        report(f"The longest iteration while {name} is exported", find_longest_iteration(window, start), "ms")


def main() -> None:
    # Only the tests' desktop sets it; a user leaves the choice to the program.
    os.environ.pop("GSK_RENDERER", None)
    with tempfile.TemporaryDirectory() as folder:
        begin_table("The window", "Quantity", "Measured")
        time_start_and_idle()
        for page in PAGES:
            time_animation(page, folder)
        time_export("mode.gif", "Export Figure", folder)
        time_export("modes.vtu", "Export Fields", folder)
        begin_table("Live runs", "Free plate", "Starts after", "Frames a second", "Of its speed", "Private memory")
        for name, body in LIVE.items():
            time_live_run(name, body, folder)
        begin_table("Dragging", "Plate", "First modes", "On screen", "12 accurate", "Longest iteration")
        for shape, sizes in SIZES.items():
            for grip in ("slider", "handle"):
                time_drags(shape, f"{BODY}shape = {shape}\n{sizes}\n", grip, 1, folder)
        for name, (text, grip, reach) in BODIES.items():
            time_drags(name, text, grip, reach, folder)
        begin_table("Dragging a device", "Device", "Poles solved", "On screen", "Nine in ten within")
        for name, (device, page) in DEVICES.items():
            time_pole_drags(name, device, page, folder)


if __name__ == "__main__":
    main()
