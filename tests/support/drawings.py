"""Imports a drawing with platelab-cli, and reads the geometry of the plate file with a parser of its own."""

import configparser
import re

import numpy as np
from plates import cli
from shapely.geometry import LinearRing, LineString, Polygon

SAMPLES = np.linspace(0, 1, 200)


def sample_arc(start, rx, ry, degrees, large, anticlockwise, end):
    """Points and end tangents, as complex numbers. The ellipse is mapped to the unit circle."""
    axis = np.exp(1j * np.radians(degrees))
    chord = (end - start) / axis
    chord = complex(chord.real / rx, chord.imag / ry)
    half = np.arcsin(min(abs(chord) / 2, 1))
    sweep = 2 * (np.pi - half if large else half) * (1 if anticlockwise else -1)
    radius = chord / (np.exp(1j * sweep) - 1)

    def stretch(z):
        return axis * (rx * z.real + 1j * ry * z.imag)

    turned = radius * np.exp(1j * sweep * SAMPLES)
    return start + stretch(turned - radius), stretch(1j * sweep * turned[[0, -1]])


def sample_bezier(p):
    t, s = SAMPLES, 1 - SAMPLES
    return s**3 * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t**3 * p[3], [p[1] - p[0], p[3] - p[2]]


class Loop:
    """`kinds` has the command of each segment, or is O for a hole that is given by its radius."""

    def __init__(self, section):
        if "path" not in section:
            x, y, self.radius = (float(section[key].split()[0]) for key in ("x", "y", "radius"))
            self.centre, self.kinds = (x, y), "O"
            self.points = complex(x, y) + self.radius * np.exp(2j * np.pi * np.arange(2000) / 2000)
            return
        self.kinds, pieces, tangents = "", [], []
        for command, text in re.findall("([MLACZ])([^MLACZ]*)", section["path"]):
            numbers = list(map(float, text.split()))
            if command == "M":
                first = at = complex(*numbers)
                continue
            end = first if command == "Z" else complex(*numbers[-2:])
            if command == "A":
                points, ends = sample_arc(at, *numbers[:5], end)
            elif command == "C":
                points, ends = sample_bezier([at, complex(*numbers[:2]), complex(*numbers[2:4]), end])
            elif end != at:
                points, ends, command = np.array([at, end]), [end - at] * 2, "L"
            else:
                continue
            self.kinds += command
            pieces.append(points[:-1])
            tangents.append(ends)
            at = end
        self.points = np.concatenate(pieces)
        starts, ends = np.array(tangents).T
        self.kinks = abs(np.angle(starts / np.roll(ends, 1)))

    @property
    def ring(self):
        return LinearRing(np.column_stack([self.points.real, self.points.imag]))

    @property
    def n_corners(self):
        """As the solver counts them."""
        return int(np.sum(self.kinks > 1e-4))

    def distance_to(self, points):
        """Hausdorff's, from a ring of complex points that has been moved as the plate has."""
        x, y = np.real(points), np.imag(points)
        other = LinearRing(np.column_stack([x - x.min(), y - y.min()]))
        return LineString(self.ring.coords).hausdorff_distance(LineString(other.coords))


class Imported:
    def __init__(self, drawing, *options):
        self.path = drawing.with_suffix(".plate")
        result = cli("import", drawing, *options, "--output", self.path)
        assert result.returncode == 0, result.stderr
        self.listing, self.notices = result.stdout, result.stderr
        self.file = configparser.ConfigParser(interpolation=None)
        self.file.read(self.path, "utf-8")
        self.unit = self.file["plate"]["unit"]
        self.outline = Loop(self.file["plate"])
        self.holes = [Loop(self.file[name]) for name in self.file if name.startswith("hole ")]
        self.polygon = Polygon(self.outline.ring, [hole.ring for hole in self.holes])
        self.area, self.size = self.polygon.area, self.polygon.bounds[2:]

    @property
    def circles(self):
        return np.array([(*hole.centre, hole.radius) for hole in self.holes])
