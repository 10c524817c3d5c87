"""Plates of any outline: polygons with holes, supports and masses, at random and in any position."""

import cmath
import math
import random
from dataclasses import dataclass

from plates import SUPPORTS

YOUNG, POISSON, DENSITY = 200e9, 0.3, 7850
STEEL = f"[material]\nyoung = {YOUNG}\npoisson = {POISSON}\ndensity = {DENSITY}\n"


@dataclass
class Similarity:
    """Mirrors, turns, scales and moves the plane, whose points are complex numbers. Frequencies go as 1 / scale."""

    scale: float = 1
    angle: float = 0
    mirrors: bool = False
    shift: complex = 0

    def __call__(self, z):
        return ((z.conjugate() if self.mirrors else z) + self.shift) * cmath.rect(self.scale, self.angle)

    def path(self, points, is_closed=True):
        return "M " + " L ".join(f"{self(z).real!r} {self(z).imag!r}" for z in points) + " Z" * is_closed

    def disc(self, centre, radius):
        return f"x = {self(centre).real!r}\ny = {self(centre).imag!r}\nradius = {self.scale * radius!r}\n"


def polygon(points, thickness, edges, move=Similarity()):
    """The text of a steel plate. `edges` has a letter for each edge, or one for all."""
    names = ["all"] if len(edges) == 1 else range(1, len(points) + 1)
    return (
        f"[plate]\nshape = outline\npath = {move.path(points)}\nthickness = {move.scale * thickness!r} m\n{STEEL}"
        "[edges]\n" + "".join(f"{name} = {SUPPORTS[edge]}\n" for name, edge in zip(names, edges, strict=True))
    )


def clearance(z, points):
    """The distance from a polygon's edges; negative outside."""
    sides = list(zip(points, points[1:] + points[:1]))
    distance = min(abs(a + (b - a) * min(max(((z - a) / (b - a)).real, 0), 1) - z) for a, b in sides)
    return distance if abs(sum(cmath.phase((b - z) / (a - z)) for a, b in sides)) > math.pi else -distance


def star(chance, count, least=0.35):
    """A polygon that each ray from the origin meets once, within the unit circle."""
    return [cmath.rect(chance.uniform(least, 1), 2 * math.pi * (k + chance.uniform(-0.24, 0.24)) / count)
            for k in range(count)]


def random_similarity(seed):
    chance = random.Random(-seed - 1)
    return Similarity(10 ** chance.uniform(-3, 2), chance.uniform(0, 2 * math.pi), True,
                      complex(chance.uniform(-5, 5), chance.uniform(-5, 5)))


def random_body(seed, move=Similarity()):
    """A polygon with up to three holes, and up to three of the supports and masses of every kind."""
    chance = random.Random(seed)
    points = star(chance, chance.randint(3, 10))
    thickness = 10 ** chance.uniform(-2.7, -1.1)
    rigidity = YOUNG * thickness**3 / 12
    text = polygon(points, thickness, chance.choices("FFFSSCsG", k=chance.choice([1, len(points), len(points)])), move)
    taken = []

    def find_room(radius):
        for _ in range(100):
            z = complex(chance.uniform(-1, 1), chance.uniform(-1, 1))
            if clearance(z, points) > radius + 0.01 and all(abs(z - w) > radius + r + 0.01 for w, r in taken):
                taken.append((z, radius))
                return z
        return None

    def springs(length_power):
        """Of a post, with the power 0, or for each metre, with 1."""
        return "".join(
            f"{key} = {rigidity * 10 ** chance.uniform(-1, 4) * move.scale ** (power - length_power)!r}\n"
            for key, power in [("stiffness", 1), ("rotation-stiffness", 3)] if chance.random() < 0.25
        )

    for k in range(chance.randint(0, 3)):
        radius = 10 ** chance.uniform(-2, -0.7)
        if (centre := find_room(radius)) is not None:
            corners = [centre + radius * z for z in star(chance, chance.randint(3, 5), 0.6)]
            text += f"[hole h{k}]\nsupport = {SUPPORTS[chance.choice('FFFFCSs')]}\n"
            text += move.disc(centre, radius) if chance.random() < 0.6 else f"path = {move.path(corners)}\n"

    for kind in chance.sample(["post", "column", "mass", "stretch", "wall"], chance.randint(0, 3)):
        radius = 10 ** chance.uniform(-2.5, -1.3)
        heading = f"[support {kind}]\ntype = {SUPPORTS[chance.choice('SSCs')]}\n"
        if kind == "stretch":
            start = chance.choice([0, chance.uniform(5, 45)])
            text += f"{heading}edge = {chance.randint(1, len(points))}\nfrom = {start}%\n"
            text += f"to = {chance.uniform(55, 95)}%\n{springs(1)}"
        elif kind == "wall":
            ends = [cmath.rect(chance.uniform(0.05, 0.15), chance.uniform(0, 7)), 1.2 * chance.choice(points) + 0.1j]
            if clearance(ends[0], points) > 0.01 and all(abs(ends[0] - z) > r for z, r in taken):
                text += f"{heading}path = {move.path(ends, False)}\n{springs(1)}"
        elif (centre := find_room(radius)) is not None and kind == "mass":
            mass = DENSITY * thickness * 10 ** chance.uniform(-2, 0.5) * move.scale**3
            text += f"[mass weight]\nmass = {mass!r}\n{move.disc(centre, radius)}"
        elif centre is not None:
            text += heading + move.disc(centre, radius) + springs(0)
    return text
