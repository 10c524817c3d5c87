"""Static results under any load, from influence functions and no mesh.

A load is three arrays: the x, the y and the force of the points of a quadrature. The signs are the program's, in
which a force towards +w gives negative bending moments beneath it.
"""

import numpy as np

N_IMAGES = 6
N_TERMS = 400


def graded_rule(count=48):
    """Gauss's rule on [0, 1] with its points drawn towards 0, where a logarithm is then harmless."""
    points, weights = np.polynomial.legendre.leggauss(count)
    s = (points + 1) / 2
    return s**4, 2 * s**3 * weights


def join(*loads):
    return tuple(np.concatenate(parts) for parts in zip(*loads))


def round_load(centre, pressure, low, high):
    """The pressure `pressure(ρ)` between two distances from a centre."""
    s, weights = graded_rule()
    rho, angle = np.meshgrid(low + (high - low) * s, (np.arange(32) + 0.5) * np.pi / 16)
    force = pressure(rho) * rho * weights * (high - low) * np.pi / 16
    return (centre[0] + rho * np.cos(angle)).ravel(), (centre[1] + rho * np.sin(angle)).ravel(), force.ravel()


def spot(force, centre, radius):
    return round_load(centre, lambda rho: force / (np.pi * radius**2), 0, radius)


def segment(intensity, start, end):
    """Its points crowd towards `start`."""
    s, weights = graded_rule()
    dx, dy = np.subtract(end, start)
    return start[0] + s * dx, start[1] + s * dy, intensity * np.hypot(dx, dy) * weights


def polygon(pressure, corners, pole):
    """A fan of signed triangles from `pole`, towards which the points crowd, as they do to the foot on each side."""
    s, weights = graded_rule()
    parts = []
    for a, b in zip(np.subtract(corners, pole), np.roll(np.subtract(corners, pole), -1, axis=0)):
        foot = a + (b - a) * np.clip(-a @ (b - a) / ((b - a) @ (b - a)), 0, 1)
        for end, sign in ((b, 1), (a, -1)):
            x, y = (pole[k] + np.outer(s, foot[k] + s * (end[k] - foot[k])).ravel() for k in range(2))
            area = sign * (foot[0] * end[1] - foot[1] * end[0])
            parts.append((x, y, pressure * area * np.outer(s * weights, weights).ravel()))
    return join(*parts)


def supported_rectangle(section, sizes, load, point):
    """w, Mxx, Myy and qx of a rectangle on hard supports.

    Navier's series, summed across a strip in Nádai's closed form and mirrored in the other two edges. Shear adds
    the moment sum over kGh to the thin plate's deflection, and leaves the moments as they are.
    """
    (a, b), (x, y), (bending, shear) = sizes, point, section.rigidities
    near = np.hypot(load[0] - x, load[1] - y) < 1e-13 * a
    xi, eta, force = (part[~near] for part in load)
    w = moment_sum = difference = qx = 0.0
    for k in range(-N_IMAGES, N_IMAGES + 1):
        for sign in (1, -1):
            dy, f = y - sign * eta - 2 * k * b, sign * force
            if np.abs(dy).min() > 50 * a:
                continue
            direct, mirror = (np.sinh(np.pi * dy / 2 / a)**2 + np.sin(np.pi * (x + s * xi) / 2 / a)**2 for s in (-1, 1))
            moment_sum += f @ np.log(mirror / direct) / (4 * np.pi)
            difference += f @ (dy * np.sinh(np.pi * dy / a) * (1 / mirror - 1 / direct)) / (8 * a)
            qx += f @ (np.sin(np.pi * (x + xi) / a) / mirror - np.sin(np.pi * (x - xi) / a) / direct) / (8 * a)
            for m in range(1, int(min(N_TERMS, 1 + 6 * a / (np.abs(dy).min() + 1e-9))) + 1):
                alpha = m * np.pi / a
                decay = (1 + alpha * np.abs(dy)) * np.exp(-alpha * np.abs(dy))
                w += f @ (decay * np.sin(alpha * xi)) * np.sin(alpha * x) / (2 * a * alpha**3 * bending)
    mean, half = (1 + section.nu) * moment_sum / 2, (1 - section.nu) * difference / 2
    return {"w": w + moment_sum / shear, "mxx": half - mean, "myy": -half - mean, "qx": qx}


def clamped_disc_centre(section, radius, load):
    """w and (Mxx + Myy) / 2 at the centre, which depend only on the distances of the forces from it."""
    bending, shear = section.rigidities
    r, force = np.hypot(load[0], load[1]) / radius, load[2]
    w = radius**2 * (1 - r**2 + 2 * r**2 * np.log(r)) / (16 * np.pi * bending) - np.log(r) / (2 * np.pi * shear)
    return force @ w, force @ (2 * np.log(r) + 1 - r**2) * (1 + section.nu) / (8 * np.pi)


def cantilever_tip(section, length, width, load):
    """The deflection of the free end of a Timoshenko beam that is clamped at x = 0."""
    x, force = load[0], load[2]
    bending = section.young * section.h**3 / 12
    return force @ (x**2 * (3 * length - x) / (6 * bending) + x / section.rigidities[1]) / width
