"""Reads values from the window: lengths, frequencies, the heading, the time, the 3D view and its devices."""

import re

import numpy as np
from driver import wait_for
from pictures import read_text

LENGTHS = {"m": 1, "mm": 1e-3}


def length(window, field):
    number, unit = window.read(field).split()
    return float(number) * LENGTHS[unit]


def frequencies(window):
    """The frequencies of the strip of modes in Hz, once the accurate solve has replaced the preview."""

    def accurate():
        texts = [re.sub(r"\s", "", text) for text in window.labels() if re.search(r"\d\s[kM]?Hz$", text)]
        return not any("≈" in text for text in texts) and [
            float(text[:-2].replace("k", "e3").replace("M", "e6")) for text in texts
        ]

    return wait_for(accurate, "accurate frequencies")


def wait_for_frequencies(window, exact, rigid=0):
    """Five digits are shown, which adds up to 5e-5 to the promised 1e-5."""

    def agree():
        shown = frequencies(window)
        return not any(shown[:rigid]) and all(abs(a - b) <= 6e-5 * b for a, b in zip(shown[rigid:], exact))

    wait_for(agree, f"the frequencies {exact}")


def heading(window):
    """The large line over the 3D view, from its pixels, with no spaces."""
    x, y, _, _ = window.box("3D view")
    return read_text(window.screenshot(), (x + 8, y + 6, x + 480, y + 40))


def wait_for_heading(window, part):
    wait_for(lambda: part in heading(window), f"“{part}” over the picture")


def wait_for_time(window, accept):
    """The time of the run's picture, in seconds, once `accept` takes it.

    The OCR reads µ as any small letter, and a lone 0 as O.
    """

    def read():
        found = re.search(r"=(\d+(?:\.\d+)?)([a-zµ]?)s", heading(window).replace("=O", "=0"))
        time = found and float(found[1]) * {"": 1, "m": 1e-3}.get(found[2], 1e-6)
        return found and accept(time) and [time]

    return wait_for(read, "the time")[0]


def view(window):
    """The pixels of the 3D view, less its captions and its colour bar."""
    x, y, width, height = window.box("3D view")
    return window.screenshot((x + 80, y + 64, width - 200, height - 100))


def wait_until_still(window):
    def still():
        first = view(window)
        window.sleep(0.5)
        return first.tobytes() == view(window).tobytes() and [first]

    return wait_for(still, "a still picture")[0]


def find_device(window):
    """The screen position of the only absorber or actuator, by its purple or green."""
    x, y, width, height = window.box("3D view")

    def seen():
        red, green, blue = np.moveaxis(np.asarray(window.screenshot((x, y, width - 100, height)), dtype=int), 2, 0)[:3]
        rows, columns = np.nonzero((green > red + 50) & (green > blue + 10) & (red < 50)
                                   | (red > green + 30) & (blue > red + 10))
        return len(rows) > 20 and (x + int(np.median(columns)), y + int(np.median(rows)))

    return wait_for(seen, "the device")
