"""Reads pictures: their text by OCR, and where they show a deflection."""

import io
import os
import subprocess

import numpy as np
from PIL import Image


def read_text(image, box):
    """The one line of text in `box`, which is (left, top, right, bottom), with its spaces left out."""
    part, data = image.crop(box).convert("L"), io.BytesIO()
    part.resize((3 * part.width, 3 * part.height), Image.LANCZOS).save(data, "PNG")
    result = subprocess.run(
        ["tesseract", "-", "-", "--psm", "7"], input=data.getvalue(), capture_output=True, check=True,
        env={**os.environ, "OMP_THREAD_LIMIT": "1"},
    )
    return "".join(result.stdout.decode().split())


def redness(image, box):
    """Positive where the plate is up, and negative where it is down."""
    pixels = np.asarray(image.convert("RGB").crop(box), int)
    return pixels[..., 0] - pixels[..., 2]


def share_up_and_down(image, box):
    red = redness(image, box)
    return (red > 50).mean(), (red < -50).mean()
