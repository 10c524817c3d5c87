"""Tests the laws that every plate obeys, on random plates from fixed seeds.

Each frequency is promised within 1e-4 where a clamped edge meets a free one, so two of them may differ by twice that.
"""

from dataclasses import replace
from random import Random

import numpy as np
import pytest
from exact import Section
from plates import SHAPES, settings, table

SEEDS = range(10)
TWO_ERRORS = 2e-4

# For each support, those that constrain all that it does and more.
STIFFER = {"F": "sSGC", "s": "SC", "S": "C", "G": "C"}


def random_plate(random, shape=None):
    shape = shape or random.choice(list(SHAPES))
    size = 10 ** random.uniform(-2, 1)
    sizes = [size, size * random.uniform(0.2, 0.7)][:len(SHAPES[shape][0])]
    section = Section(
        size * 10 ** random.uniform(-2, -1.2), 10 ** random.uniform(9, 11.5), random.uniform(-0.3, 0.49),
        random.uniform(500, 20000), random.uniform(0.7, 1),
    )
    return shape, sizes, section, "".join(random.choice("CSsGF") for _ in SHAPES[shape][1])


@pytest.fixture
def frequencies(plate_file):
    return lambda *plate: table("modes", plate_file(*plate), "--count", 8)["frequency_hz"]


@pytest.mark.parametrize("seed", SEEDS)
def test_frequencies_scale_as_the_speed_of_sound_over_the_size(seed, frequencies):
    """The mesh scales too, so only the eigensolver's tolerance is left."""
    random = Random(seed)
    shape, sizes, section, edges = random_plate(random)
    larger, stiffer, denser = (10 ** random.uniform(-2, 2) for _ in range(3))
    scaled = replace(section, h=larger * section.h, young=stiffer * section.young, rho=denser * section.rho)

    assert frequencies(shape, [larger * size for size in sizes], scaled, edges) == pytest.approx(
        frequencies(shape, sizes, section, edges) * np.sqrt(stiffer / denser) / larger, rel=1e-8
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_rectangle_has_the_same_frequencies(seed, frequencies):
    """Across its middle and across its diagonal. The mesh is mirrored too."""
    shape, sizes, section, edges = random_plate(Random(seed), "rectangle")
    left, bottom, right, top = edges
    expected = pytest.approx(frequencies(shape, sizes, section, edges), rel=1e-8)

    assert frequencies(shape, sizes, section, right + bottom + left + top) == expected
    assert frequencies(shape, sizes[::-1], section, bottom + left + top + right) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_more_support_never_lowers_a_frequency(seed, frequencies):
    random = Random(100 + seed)
    shape, sizes, section, edges = random_plate(random)
    k = random.randrange(len(edges))
    softer = random.choice(list(STIFFER))
    before, after = (
        frequencies(shape, sizes, section, edges[:k] + support + edges[k + 1:])
        for support in (softer, random.choice(STIFFER[softer]))
    )

    assert (after >= before * (1 - TWO_ERRORS)).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_energy_balances_under_any_load_and_damping(seed, plate_file):
    """The midpoint rule keeps the balance to round-off, for which 1e-9 is promised."""
    random = Random(200 + seed)
    plate = random_plate(random)
    edge, length = random.choice(SHAPES[plate[0]][1]), plate[1][0]
    attachments = (
        f"[load a]\ntype = pressure\nvalue = {random.uniform(-100, 100)}\nprofile = 1 + x / {length}\n"
        f"signal = sin({random.uniform(1, 20)} * t / period)\n"
        f"[load b]\ntype = {random.choice(['edge-shear', 'edge-moment'])}\nedge = {edge}\nvalue = {length ** 2}\n"
        f"[load c]\ntype = gravity\nvalue = {random.uniform(0, 0.1)}\n"
        f"[damping]\nviscous = {10 ** random.uniform(0, 2)}\n"
        f"[damper d]\nedge = {edge}\ngain = {10 ** random.uniform(0, 4)}\n"
    )
    run = table("run", plate_file(*plate, attachments), *settings("time.integrator=midpoint", "mesh.accuracy=draft"))
    energy, net_work = run["hamiltonian_j"], run["supplied_j"] - run["potential_j"] - run["dissipated_j"]

    assert run["dissipated_j"][-1] > 0 and (np.diff(run["dissipated_j"]) >= 0).all()
    assert abs(energy - net_work).max() < 1e-9 * max(energy.max(), run["dissipated_j"][-1])
