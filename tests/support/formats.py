"""Opens exported files with readers that share no code with Plate Lab's writers."""

import io
import subprocess
import wave

import numpy as np
from PIL import Image, ImageSequence


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, check=True).stdout


def pdf_text(path):
    """The text of a PDF, with its spaces left out."""
    return "".join(run("pdftotext", "-layout", path, "-").decode().split())


def pdf_info(path):
    return dict(map(str.strip, line.split(":", 1)) for line in run("pdfinfo", path).decode().splitlines())


def rasterise(path):
    """An SVG or a PDF, at one pixel for each of the figure's own."""
    command = ["rsvg-convert"] if path.suffix == ".svg" else ["pdftoppm", "-png", "-r", 96]
    return Image.open(io.BytesIO(run(*command, path))).convert("RGB")


def gif_frames(path):
    """The frames of a GIF, which must loop for ever."""
    with Image.open(path, formats=["GIF"]) as gif:
        assert gif.info["loop"] == 0
        return [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]


def wav_samples(path):
    with wave.open(str(path)) as sound:
        assert (sound.getnchannels(), sound.getsampwidth(), sound.getframerate()) == (1, 2, 44100)
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2") / 32768


def spectrum(samples):
    """The frequencies in Hz, and the magnitude at each."""
    length = 1 << 21
    return np.fft.rfftfreq(length, 1 / 44100), abs(np.fft.rfft(samples, length))


def pitch(samples, low=0, high=22050):
    """The loudest frequency in a band."""
    hertz, magnitudes = spectrum(samples)
    return hertz[np.where((hertz >= low) & (hertz <= high), magnitudes, 0).argmax()]
