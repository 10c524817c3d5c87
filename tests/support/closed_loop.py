"""A Mindlin rectangle on hard supports with absorbers and actuators, as a Navier series."""

from dataclasses import dataclass

import numpy as np
from navier_run import _branches, _coefficients
from scipy import linalg


@dataclass
class Actuator:
    """u = −gain × the velocity or the position at `sensor`, or else at its own spot."""

    x: float
    y: float
    radius: float
    law: str
    gain: float
    sensor: tuple = None

    def describe(self, name):
        probe = f"sensor = {name} eye\n[probe {name} eye]\nx = {self.sensor[0]}\ny = {self.sensor[1]}\n" \
            if self.sensor else ""
        return f"[actuator {name}]\nx = {self.x}\ny = {self.y}\nradius = {self.radius}\nlaw = {self.law}\n" \
            f"gain = {self.gain}\n{probe}"

    def stiffness(self, s):
        return self.gain * (s if self.law == "velocity" else 1)


@dataclass
class Absorber:
    x: float
    y: float
    radius: float
    mass: float
    frequency: float
    ratio: float
    sensor = None

    def describe(self, name):
        return f"[absorber {name}]\n" + "".join(f"{key} = {value!r}\n" for key, value in vars(self).items())

    def link(self):
        """Its spring and its dashpot."""
        omega = 2 * np.pi * self.frequency
        return self.mass * omega**2, 2 * self.ratio * self.mass * omega

    def stiffness(self, s):
        spring, dashpot = self.link()
        return 1 / (1 / (spring + s * dashpot) + 1 / (self.mass * s**2))


def describe(devices):
    return "".join(device.describe(f"d{k}") for k, device in enumerate(devices))


class Series:
    """The mass-normalised modes, ascending, each with the damping ratio `ratio`."""

    def __init__(self, section, sizes, devices, ratio=0.0, terms=150):
        self.a, self.b = np.meshgrid(*(np.pi * np.arange(1, terms + 1) / size for size in sizes))
        squares, weights = (np.concatenate([part.ravel() for part in pair])
                            for pair in zip(*_branches(section, self.a**2 + self.b**2)))
        self.order = np.argsort(squares)
        self.omegas = np.sqrt(squares[self.order])
        self.scales = np.sqrt(4 / (sizes[0] * sizes[1]) * weights[self.order])
        self.devices, self.ratio = devices, ratio
        self.spots = np.array([self.read(device.x, device.y, device.radius) for device in devices])
        self.sensors = np.array([self.read(*device.sensor) if device.sensor else spot
                                 for device, spot in zip(devices, self.spots)])

    def read(self, x, y, radius=1e-9):
        """The mean deflection of each mode over a disc."""
        return self.scales * np.tile(_coefficients(("point", 1, x, y, radius), self.a, self.b).ravel(), 2)[self.order]

    def _receptances(self, s):
        return 1 / (self.omegas**2 + 2 * self.ratio * self.omegas * s + s**2)

    def _return_difference(self, s):
        stiffness = np.array([device.stiffness(s) for device in self.devices])
        return np.eye(len(stiffness)) + stiffness[:, None] * (self.sensors * self._receptances(s)) @ self.spots.T

    def respond(self, s, force, output):
        """The output's amplitude under the force exp (s t), where both are from `read`."""
        receptances = self._receptances(s)
        stiffness = np.array([device.stiffness(s) for device in self.devices])
        forces = -np.linalg.solve(self._return_difference(s), stiffness * (self.sensors @ (receptances * force)))
        return output @ (receptances * (force + forces @ self.spots))

    def dynamics(self, count):
        """The matrix of (q, z)' and (q', z')' for `count` modes and the absorbers' masses."""
        absorbers = [device for device in self.devices if isinstance(device, Absorber)]
        size = count + len(absorbers)
        masses = np.array([1] * count + [absorber.mass for absorber in absorbers])
        omegas = np.pad(self.omegas[:count], (0, len(absorbers)))
        matrices, own = {"position": np.diag(omegas**2), "velocity": np.diag(2 * self.ratio * omegas)}, count
        for device, spot, sensor in zip(self.devices, self.spots, self.sensors):
            spot, sensor = (np.pad(column[:count], (0, len(absorbers))) for column in (spot, sensor))
            if isinstance(device, Actuator):
                matrices[device.law] += device.gain * np.outer(spot, sensor)
                continue
            spot[own], own = -1, own + 1
            for matrix, value in zip(matrices.values(), device.link()):
                matrix += value * np.outer(spot, spot)
        lower = [-matrix / masses[:, None] for matrix in matrices.values()]
        return np.block([[np.zeros((size, size)), np.eye(size)], lower])

    def poles(self, count):
        """The lowest that swing: from a few modes, and then by the secant method on the whole series."""
        guesses = linalg.eigvals(self.dynamics(80))
        guesses = sorted(guesses[guesses.imag > 1e-6 * self.omegas[0]], key=abs)[:count]
        return np.array([self._polish(guess) for guess in guesses])

    def _polish(self, guess):
        nearest = self.omegas[np.argmin(abs(self.omegas - abs(guess)))]

        def characteristic(s):
            return np.linalg.det(self._return_difference(s)) * (nearest**2 + 2 * self.ratio * nearest * s + s**2)

        points = [guess * (1 + 1e-7), guess]
        values = [characteristic(point) for point in points]
        while abs(points[-1] / points[-2] - 1) > 1e-12:
            assert len(points) < 50
            points.append(points[-1] - values[-1] * (points[-1] - points[-2]) / (values[-1] - values[-2]))
            values.append(characteristic(points[-1]))
        return points[-1]

    def ring(self, start, output, end, samples, count=200):
        """The output at each sample, from rest at the modal coordinates `start`, with each absorber on its spot."""
        dynamics = self.dynamics(count)
        size = len(dynamics) // 2
        scales = np.repeat([1, self.omegas[count // 2]], size)
        step = linalg.expm(dynamics * scales / scales[:, None] * end / samples)
        masses = [spot @ start for device, spot in zip(self.devices, self.spots) if isinstance(device, Absorber)]
        state, trace = np.concatenate([start[:count], masses, np.zeros(size)]), []
        for _ in range(samples + 1):
            trace.append(output[:count] @ state[:count])
            state = step @ state
        return np.array(trace)
