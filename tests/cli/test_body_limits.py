"""Slivers, parts that touch or miss the plate, and too many of them: each gets an answer, or a message."""

import cmath
import math

import pytest
from bodies import STEEL, polygon
from plates import cli, elastic_frequencies, mark_release, relative_error, table

SQUARE = polygon([0, 1, 1 + 1j, 1j], 0.01, "S")
FREE_SQUARE = polygon([0, 1, 1 + 1j, 1j], 0.01, "F")
BEAM = f"[plate]\nshape = beam\nlength = 1\nwidth = 0.1\nthickness = 0.01\n{STEEL}"


def outline(path, edges="free"):
    return f"[plate]\nshape = outline\npath = {path}\nthickness = 0.002\n{STEEL}[edges]\nall = {edges}\n"


def hole(x, y, radius, name="h"):
    return f"[hole {name}]\nx = {x}\ny = {y}\nradius = {radius}\n"


def holes(count, radius):
    return "".join(hole(0.05 + 0.09 * (k % 11), 0.05 + 0.09 * (k // 11), radius, f"h{k}") for k in range(count))


def ring(count):
    return polygon([cmath.rect(1, 2 * math.pi * k / count) for k in range(count)], 0.02, "F")


REFUSED = {
    "crossing": (outline("M 0 0 L 1 1 L 1 0 L 0 1 Z"), "itself at x = 500 mm, y = 500 mm"),
    "open": (outline("M 0 0 L 1 0 L 1 1"), "stays open at x = 1 m, y = 1 m"),
    "two loops": (outline("M 0 0 H 1 V 1 Z M 2 0 H 3 V 1 Z"), "second loop at x = 2 m"),
    "cusp": (outline("M 0 0 L 1 0 L 1 1 A 1 1 0 0 0 0 0 Z"), "turns back on itself at x = 0 m, y = 0 m"),
    "cusp in a curve": (outline("M 0 0 L 1 0 C 0 1 1 1 0 0 Z"), "near x = 500 mm, y = 750 mm"),
    "tiny edge": (outline("M 0 0 H 1 V 1e-8 L 1.1 1 Z"), "nearly coincide at x = 1 m"),
    "far away": (outline("M 1e5 0 h 1 v 1 Z"), "too far from x = 0"),
    "huge": (outline("M 0 0 H 2e4 V 2e4 Z"), "10 km"),
    "no such edge": (SQUARE + "5 = clamped\n", "all, 1 … 4"),
    "a rectangle's edge": (SQUARE + "left = clamped\n", "all, 1 … 4"),
    "a number on a rectangle": (SQUARE.replace("shape = outline\npath", "width = 1\nheight = 1\n#") + "1 = free\n",
                                "left, bottom"),
    "touching hole": (SQUARE + hole(0.2, 0.5, 0.2), "[hole h] crosses or touches an edge or another hole at x = 0 m"),
    "all but touching": (SQUARE + hole(0.2000001, 0.5, 0.2) + "[mass m]\nmass = 1\nx = .9\ny = .9\n", "near x = 0 m"),
    "crossing holes": (SQUARE + hole(0.3, 0.5, 0.1) + hole(0.4, 0.5, 0.1, "g"), "[hole g] crosses"),
    "hole in a hole": (SQUARE + hole(0.5, 0.5, 0.3) + hole(0.5, 0.5, 0.1, "g"), "[hole g] is off the plate or in"),
    "hole around": (SQUARE + hole(0.5, 0.5, 3), "[hole h] is off the plate"),
    "tiny hole": (SQUARE + hole(0.5, 0.5, 1e-5), "at least 100 µm across"),
    "hole named as an edge": (SQUARE + hole(0.5, 0.5, 0.1, "2"), "the name of an edge"),
    "hole in a beam": (BEAM + hole(0.5, 0.05, 0.01), "make it a rectangle"),
    "wall under a beam": (BEAM + "[support s]\npath = M 0.5 0 V 1\n", "make it a rectangle"),
    "101 holes": (SQUARE + holes(101, 0.01), "at most 100 holes"),
    "100 holes": (SQUARE + holes(100, 0.01), "less accuracy|draft accuracy"),
    "1001 edges": (ring(1001), "at most 1000 segments"),
    "1000 edges": (ring(1000), "the smallest are near x ="),
    "post off": (SQUARE + "[support s]\nx = 1.3\ny = 0.5\n", "[support s] is off the plate, at x = 1.3 m, y = 500 mm"),
    "mass in a hole": (SQUARE + hole(0.5, 0.5, 0.1) + "[mass m]\nmass = 1\nx = 0.5\ny = 0.5\n", "is in the hole"),
    "tiny post": (SQUARE + "[support s]\nx = 0.3\ny = 0.5\nradius = 1 nm\n", "from 2 µm to 1 m"),
    "no stiffness": (SQUARE + "[support s]\nx = 0.3\ny = 0.5\nstiffness = 0\n", "above zero"),
    "a post's unit": (SQUARE + "[support s]\nedge = 1\nstiffness = 3 N/m\n", "N/m²"),
    "two places": (SQUARE + "[support s]\nedge = 1\nx = 0.3\n", "“x” does not apply"),
    "wall off": (SQUARE + "[support s]\npath = M 2 2 L 3 3\n", "[support s] is off the plate"),
    "wall on a support": (SQUARE + "[support s]\npath = M 0 0 H 0.5\n", "overlaps the support “1” at x = 250 mm"),
    "tangent wall": (SQUARE + "[support s]\npath = M 0 .5 A .5 .5 0 0 1 1 .5\n", "near x = "),
    "past the end": (SQUARE + "[support s]\nedge = 1\nto = 30\n", "which is 1 m long"),
    "no stretch": (SQUARE + "[support s]\nedge = 1\nfrom = 50%\nto = 0.5\n", "no length"),
    "bare degrees": (SQUARE + hole(0.5, 0.5, 0.1) + "[support s]\nedge = h\nto = 90\n", "“90 deg”"),
    "overlap": (SQUARE + "[support s]\nedge = 1\nto = 0.6\n[support t]\nedge = 1\nfrom = 0.4\n", "“s” at x = 500 mm"),
    "lagrange": (SQUARE + "[mesh]\nscheme = lagrange\n", "the paper’s scheme does not apply"),
    "velocity form": (SQUARE + "[mesh]\nform = velocity\n", "use the force form"),
}


@pytest.mark.parametrize("name", mark_release(REFUSED, "all but touching"))
def test_a_refusal_names_the_cause_and_the_place(name, write):
    text, messages = REFUSED[name]
    result = cli("modes", write(text))

    assert result.returncode == 2 and any(message in result.stderr for message in messages.split("|")), result.stderr


@pytest.mark.parametrize("text, message", [
    ("[support s]\npath = M 0 .5 L .5 .52 L 1 .5\n", "meet at x = 500 mm, y = 520 mm in a way that no mesh resolves"),
    ("[support s]\nx = 0.3\ny = 0.002\n", "overlaps another support"),
    ("[support s]\ntype = free\nx = 0.3\ny = 0.5\n", "holds nothing"),
])
def test_what_is_doubtful_is_warned_of(text, message, write):
    result = cli("info", write(SQUARE + text))

    assert result.returncode == 0 and message in result.stderr


AWKWARD = {
    "wedge of 1°": polygon([0, 1, 1 + 0.0175j], 0.001, "F"),
    "spike": polygon([0, 1, 1 + 0.49j, 3 + 0.5j, 1 + 0.51j, 1 + 1j, 1j], 0.005, "F"),
    "crack": polygon([0, 1, 1 + 0.495j, 0.5 + 0.5j, 1 + 0.505j, 1 + 1j, 1j], 0.01, "C"),
    "neck": polygon([0, 0.5 + 0.499j, 1, 1 + 1j, 0.5 + 0.501j, 1j], 0.001, "F"),
    "crescent": outline("M 0 0 A .5 .5 0 0 1 1 0 A .55 .55 0 0 0 0 0"),
    "one curve": outline("M 0 0 C 2 -1 2 1 0 0", "pinned"),
    "hole by an edge": FREE_SQUARE + hole(0.201, 0.5, 0.2),
    "crossing walls": FREE_SQUARE + "[support s]\npath = M 0 .5 H 1 M .5 0 V 1 M 0 0 L 1 1\n",
    "tiny clamped post": SQUARE + "[support s]\ntype = clamped\nx = 0.3\ny = 0.5\nradius = 2 µm\n",
    "20 small holes": SQUARE + holes(20, 0.004),
}


@pytest.mark.release
@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_body_agrees_with_a_finer_mesh(name, write, measured):
    modes = table("modes", write(AWKWARD[name]), "--estimate")

    measured("awkward bodies", modes["relative_error"][modes["frequency_hz"] > 0].max(), 1e-4)


@pytest.mark.release
def test_an_endless_stiffness_or_mass_is_a_post(write):
    found = []
    springs = [f"[support s]\nstiffness = {stiffness}" for stiffness in (1e30, 1e16)]
    for text in ["[support s]", *springs, "[mass m]\nmass = 1e12"]:
        found.append(elastic_frequencies(write(f"{SQUARE}{text}\nx = 0.3\ny = 0.4\n"), 4))

    assert max(relative_error(found[1:3], found[0]), relative_error(found[3][1:], found[0][:3])) < 1e-6
