"""Reads pictures: their text by OCR, and where they show a deflection."""

import functools
import os

import numpy as np
from PIL import Image


@functools.cache
def get_reader():
    """Tesseract's threads only slow one line down, and it reads their number as it is loaded."""
    os.environ["OMP_THREAD_LIMIT"] = "1"
    import tesserocr
    del os.environ["OMP_THREAD_LIMIT"]
    return tesserocr.PyTessBaseAPI(psm=tesserocr.PSM.SINGLE_LINE)


@functools.lru_cache(16)
def read_pixels(size, pixels):
    get_reader().SetImage(Image.frombytes("L", size, pixels).resize((3 * size[0], 3 * size[1]), Image.LANCZOS))
    return "".join(get_reader().GetUTF8Text().split())


def read_text(image, box):
    """The one line of text in `box`, which is (left, top, right, bottom), with its spaces left out."""
    part = image.crop(box).convert("L")
    return read_pixels(part.size, part.tobytes())


def redness(image, box):
    """Positive where the plate is up, and negative where it is down."""
    pixels = np.asarray(image.convert("RGB").crop(box), int)
    return pixels[..., 0] - pixels[..., 2]


def fractions_up_and_down(image, box):
    red = redness(image, box)
    return (red > 50).mean(), (red < -50).mean()
