"""Exact frequencies of Mindlin plates, from the frequency equations and no mesh.

Every motion is a sum of three potentials that each obey Helmholtz's equation
(Mindlin, 1951): two that bend the plate, and one that only shears it.
"""

from dataclasses import dataclass

import numpy as np
from oracles import stored
from scipy import optimize, special

# Of (w, θn, θs, Qn, Mn, Mns), the three that vanish at each kind of edge.
CONDITIONS = {"C": (0, 1, 2), "S": (0, 4, 2), "s": (0, 4, 5), "G": (3, 1, 5), "F": (3, 4, 5)}


@dataclass
class Section:
    """A thickness and a material."""

    h: float
    young: float = 200e9
    nu: float = 0.3
    rho: float = 8000
    k: float = 5 / 6

    @property
    def rigidities(self):
        bending = self.young * self.h**3 / (12 * (1 - self.nu**2))
        return bending, self.k * self.young / (2 * (1 + self.nu)) * self.h

    def waves(self, omega):
        """For each potential, its squared wave number and the ratio of θ to grad w."""
        bending, shear = self.rigidities
        a = self.rho * self.h * omega**2 / shear
        b = self.rho * self.h**3 / 12 * omega**2 / bending
        root = np.sqrt((a - b) ** 2 + 4 * a * shear / bending)
        first, second = (a + b + root) / 2, (a + b - root) / 2
        third = 2 * (b - shear / bending) / (1 - self.nu)
        return [(first, 1 - a / first), (second, 1 - a / second), (third, None)]


def navier(section, width, height, count):
    """The lowest bending frequencies of a rectangle on hard supports, in Hz."""
    bending, shear = section.rigidities
    mass, inertia = section.rho * section.h, section.rho * section.h**3 / 12
    m, n = np.meshgrid(np.arange(1, count + 1), np.arange(1, count + 1))
    k2 = np.pi**2 * ((m / width) ** 2 + (n / height) ** 2)
    middle = shear * k2 * inertia + (bending * k2 + shear) * mass
    last = shear * bending * k2**2
    omega2 = 2 * last / (middle + np.sqrt(middle**2 - 4 * mass * inertia * last))
    return np.sort(np.sqrt(omega2).ravel())[:count] / (2 * np.pi)


def _edge_values(section, wave, n, curvature, f, derivative):
    """The six edge quantities of a potential f, with n waves per metre of edge."""
    k2, ratio = wave
    second = (n**2 - k2) * f - curvature * derivative
    mixed = n * (derivative - curvature * f)
    if ratio is None:
        return [0 * f, n * f, -derivative, -n * f, (1 - section.nu) * mixed, -2 * second - k2 * f]
    moment = ratio * ((1 - section.nu) * second - section.nu * k2 * f)
    return [f, ratio * derivative, -ratio * n * f, (1 - ratio) * derivative, moment, -2 * ratio * mixed]


def _determinant(columns):
    matrix = np.moveaxis(np.array(columns), -1, 0)
    matrix /= np.abs(matrix).max(axis=2, keepdims=True)
    matrix /= np.abs(matrix).max(axis=1, keepdims=True)
    return np.linalg.det(matrix)


def _roots(function, low, high):
    """Where `function` of an array of angular frequencies changes sign, in Hz."""
    grid = 2 * np.pi * np.geomspace(low, high, 1500)
    signs = np.sign(function(grid))
    return [
        optimize.brentq(lambda w: function(np.array([w]))[0], grid[i], grid[i + 1], xtol=1e-14 * grid[i])
        / (2 * np.pi)
        for i in np.flatnonzero(signs[:-1] * signs[1:] < 0)
    ]


def _radial(k2, n, r, radii, singular):
    """A Bessel function and its derivative, scaled so that it cannot overflow."""
    k = np.sqrt(np.abs(k2))
    if k2[0] > 0:
        function, sign, scale = (special.yv if singular else special.jv), -1, 1
    elif singular:
        function, sign, scale = special.kve, -1, np.exp(-k * (r - radii[-1]))
    else:
        function, sign, scale = special.ive, 1, np.exp(k * (r - radii[0]))
    f = function(n, k * r)
    return scale * f, scale * (n / r * f + sign * k * function(n + 1, k * r))


@stored
def round_plate(section, radii, edges, low, high):
    """A disc's or an annulus's frequencies in a range below the thickness-shear one."""

    def equation(omega, n):
        return _determinant([
            [
                _edge_values(section, wave, n / r, 1 / r, *_radial(wave[0], n, r, radii, singular))[row]
                for r, edge in zip(radii, edges)
                for row in CONDITIONS[edge]
            ]
            for wave in section.waves(omega)
            for singular in range(len(radii))
        ])

    waves = np.sqrt(section.waves(2 * np.pi * high)[0][0]) * radii[0]
    found = []
    for n in range(int(1.3 * waves) + 3):
        found += _roots(lambda omega: equation(omega, n), low, high) * (2 if n else 1)
    return np.sort(found)


def _across(k2, y, half, odd):
    """cosh(q y) or sinh(q y) / q and its derivative, for q² = −k2 of either sign."""
    q = np.sqrt(-k2 + 0j)
    up, down = np.exp(q * y - q.real * half), np.exp(-q * y - q.real * half)
    even_part, odd_part = ((up + down) / 2).real, ((up - down) / (2 * q)).real
    return (odd_part, even_part) if odd else (even_part, -k2 * odd_part)


@stored
def levy(section, width, height, edges, low, high):
    """Lévy's frequencies of a rectangle on hard supports left and right; `edges` are bottom and top."""

    def equation(omega, n):
        return _determinant([
            [
                _edge_values(section, wave, n, 0, *_across(wave[0] - n**2, y, height / 2, odd))[row]
                for y, edge in zip((-height / 2, height / 2), edges)
                for row in CONDITIONS[edge]
            ]
            for wave in section.waves(omega)
            for odd in (False, True)
        ])

    waves = np.sqrt(section.waves(2 * np.pi * high)[0][0]) * width / np.pi
    found = []
    for m in range(1, int(1.3 * waves) + 2):
        found += _roots(lambda omega: equation(omega, m * np.pi / width), low, high)
    return np.sort(found)


def navier_response(section, sizes, load, point, omega=0.0, viscous=0.0, terms=400):
    """The complex w, Mxx and qx at a point of a rectangle on hard supports, by the double sine series.

    `load(a, b)` is the integral of the pressure times sin ax sin by.
    """
    bending, shear = section.rigidities
    a, b = np.meshgrid(*(np.arange(1, terms + 1) * np.pi / size for size in sizes))
    k2, inertia = a**2 + b**2, section.rho * section.h * (omega**2 - 1j * viscous * omega)
    ratio = shear / (bending * k2 + shear - inertia * section.h**2 / 12)  # of θ to grad w
    shear_stiffness = (bending * k2 - inertia * section.h**2 / 12) * ratio  # kGh (1 − ratio)
    w = 4 / np.prod(sizes) * load(a, b) / (shear_stiffness * k2 - inertia) * np.sin(b * point[1])
    moment = -bending * ratio * (a**2 + section.nu * b**2)
    sine, cosine = np.sin(a * point[0]), np.cos(a * point[0])
    return (w * sine).sum(), (moment * w * sine).sum(), (shear_stiffness * a * w * cosine).sum()


def disc_load(force, point, radius):
    """For `navier_response`: a force spread uniformly over a disc."""

    def load(a, b):
        phase = np.hypot(a, b) * radius
        return force * 2 * special.j1(phase) / phase * np.sin(a * point[0]) * np.sin(b * point[1])

    return load


def rectangle_load(pressure, low, high):
    """For `navier_response`: a uniform pressure on the rectangle between two corners."""
    return lambda a, b: (
        pressure * (np.cos(a * low[0]) - np.cos(a * high[0])) / a * (np.cos(b * low[1]) - np.cos(b * high[1])) / b
    )
