"""The motion of a Mindlin rectangle on hard supports under a load, as a Navier series with both flexural branches.

Each term is an oscillator, stepped exactly under a signal that is constant over each short step.
"""

import numpy as np
from scipy import special


def _coefficients(load, a, b):
    """∫ p sin ax sin by, for a force on a disc or a pressure on a rectangle."""
    if load[0] == "point":
        _, force, x, y, radius = load
        ka = np.hypot(a, b) * radius
        return force * np.sin(a * x) * np.sin(b * y) * 2 * special.j1(ka) / ka
    _, pressure, x0, x1, y0, y1 = load
    return pressure * (np.cos(a * x0) - np.cos(a * x1)) / a * (np.cos(b * y0) - np.cos(b * y1)) / b


def _branches(section, k2):
    """For each branch ω², and the square of a mass-normalised mode's deflection for each unit of area."""
    bending, shear = section.rigidities
    mass, inertia = section.rho * section.h, section.rho * section.h**3 / 12
    middle = shear * k2 * inertia + (bending * k2 + shear) * mass
    last = shear * bending * k2**2
    low = 2 * last / (middle + np.sqrt(middle**2 - 4 * mass * inertia * last))
    for omega2 in (low, last / (mass * inertia * low)):
        rotation = shear * np.sqrt(k2) / (bending * k2 + shear - inertia * omega2)
        yield omega2, 1 / (mass + inertia * rotation**2)


def _signal(signal, t, end):
    kind, time = signal
    return {
        "pulse": (t < time) * np.sin(np.pi * t / time) ** 2,
        "box": (t < time) * 1.0,
        "sine": np.sin(2 * np.pi * t / time),
        "square": np.sign(np.sin(2 * np.pi * t / time)),
        "sweep": np.sin(np.pi * t**2 / (time * end)),
    }[kind]


def formula(signal, end):
    """A signal as a plate file has it. Its time is a duration or a period, and a sweep's is its last period."""
    kind, time = signal
    return {
        "pulse": f"(t < {time}) * sin(pi*t/{time})^2",
        "box": f"t < {time}",
        "sine": f"sin(2*pi*t/{time})",
        "square": f"sign(sin(2*pi*t/{time}))",
        "sweep": f"sin(pi*t^2/{time * end})",
    }[kind]


def trace(section, sizes, load, signal, probe, end, samples, ratio=0.0, terms=100):
    """The deflection at the probe and H, at each sample."""
    a, b = np.meshgrid(*(np.pi * np.arange(1, terms + 1) / size for size in sizes))
    norm = 4 / (sizes[0] * sizes[1])
    omega2, weight = (np.concatenate([part.ravel() for part in pair]) for pair in zip(*_branches(section, a**2 + b**2)))
    shape = np.sqrt(norm * weight) * np.tile((np.sin(a * probe[0]) * np.sin(b * probe[1])).ravel(), 2)
    force = np.sqrt(norm * weight) * np.tile(_coefficients(load, a, b).ravel(), 2)
    omega = np.sqrt(omega2)
    pole = omega * (-ratio + 1j * np.sqrt(1 - ratio**2))

    kind, time = signal
    lasts = min(end, time) if kind in ("pulse", "box") else end
    inner = np.arange(0, lasts, time / {"box": 1, "square": 2, "sweep": 40}.get(kind, 400))
    times = np.linspace(0, end, samples + 1)
    knots = np.union1d(times, [*inner, lasts])
    z, rows = np.zeros_like(pole), [(0, 0)]
    for start, stop in zip(knots, knots[1:]):
        z += np.expm1(pole * (stop - start)) * (z + force * _signal(signal, (start + stop) / 2, end) / pole)
        if stop in times:
            q = z.imag / pole.imag
            rate = (pole * z).imag / pole.imag
            rows.append((shape @ q, (rate @ rate + omega2 @ q**2) / 2))
    return np.transpose(rows)


def trace_moving(section, sizes, loads, probe, end, terms=40):
    """The deflection at the probe after each of the equal steps that have one of `loads`, by the lower branch."""
    a, b = np.meshgrid(*(np.pi * np.arange(1, terms + 1) / size for size in sizes))
    omega2, weight = next(_branches(section, a**2 + b**2))
    pole = 1j * np.sqrt(omega2)
    shape = 4 / (sizes[0] * sizes[1]) * weight * np.sin(a * probe[0]) * np.sin(b * probe[1]) / pole.imag
    change, z, deflections = np.expm1(pole * end / len(loads)), np.zeros_like(pole), [0]
    for load in loads:
        z += change * (z + _coefficients(load, a, b) / pole)
        deflections.append((shape * z.imag).sum())
    return np.array(deflections)
