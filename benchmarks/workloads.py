"""The series that are analysed, and the settings for each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.integrate import odeint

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

    def series(self, states: int) -> np.ndarray:
        """A series that embeds into `states` states, rounded so that float32 tools get the same."""
        samples = states + (self.dim - 1) * self.delay
        return self.signal(samples).astype(np.float32).astype(np.float64)


ROESSLER = Workload("roessler", "Rössler, dimension 3", roessler)
NOISE = Workload("noise", "White noise, dimension 3", white_noise)
DIMENSION_10 = Workload("dimension_10", "Rössler, dimension 10", roessler, dim=10)
TIED = Workload("tied", "Rössler, rounded", whole_numbers)

WORKLOADS = {workload.name: workload for workload in (ROESSLER, NOISE, DIMENSION_10)}
