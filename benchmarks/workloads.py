"""The series that are analysed, and the settings for each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.integrate import odeint
from scipy.signal import lfilter

TRANSIENT = 1000


@cache
def roessler_states(samples: int, a: float, b: float, c: float, dt: float) -> np.ndarray:
    def velocity(state: np.ndarray, _: float) -> tuple[float, float, float]:
        x, y, z = state
        return -y - z, x + a * y, b + (x - c) * z

    return odeint(velocity, [0, 0, 0], dt * np.arange(TRANSIENT + samples))[TRANSIENT:]


def roessler(samples: int) -> np.ndarray:
    """The series of Marwan's RP_Speed_Test."""
    return roessler_states(samples, a=0.25, b=0.25, c=4, dt=0.05)[:, 0]


def white_noise(samples: int) -> np.ndarray:
    return np.random.default_rng(2019).standard_normal(samples)


def red_noise(samples: int) -> np.ndarray:
    """AR(1) with coefficient 0.9 and unit variance."""
    return lfilter([np.sqrt(1 - 0.9**2)], [1, -0.9], white_noise(TRANSIENT + samples))[TRANSIENT:]


def whole_numbers(samples: int) -> np.ndarray:
    """The Rössler series on about 16 levels, so that its distances share a few values."""
    return np.round(roessler(samples))


@dataclass(frozen=True)
class Workload:
    name: str
    title: str
    signal: Callable[[int], np.ndarray]
    dim: int = 3
    delay: int = 6
    threshold: float = 1.2
    states: int | None = None  # where it has only one size
    window: int | None = None  # samples, which slide by one

    def series(self, states: int) -> np.ndarray:
        """A series that embeds into `states` states, rounded so that float32 tools get the same."""
        samples = states + (self.dim - 1) * self.delay
        return self.signal(samples).astype(np.float32).astype(np.float64)


ROESSLER = Workload("roessler", "Rössler", roessler)
NOISE = Workload("noise", "White noise", white_noise)
RED_NOISE = Workload("red_noise", "Red noise", red_noise)
SHORT = Workload("short", "Red noise, 200 samples", red_noise, states=188)
WINDOWS = Workload("windows", "Red noise, 1,000 windows of 300", red_noise, states=1287, window=300)
DIMENSION_10 = Workload("dimension_10", "Rössler, dimension 10", roessler, dim=10)
TIED = Workload("tied", "Rössler, rounded", whole_numbers)

WORKLOADS = {each.name: each for each in (ROESSLER, NOISE, RED_NOISE, DIMENSION_10, SHORT, WINDOWS)}
