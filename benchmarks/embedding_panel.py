"""Score `choose_embedding` on signals whose right delay and dimension follow from their making.

    python -m benchmarks.embedding_panel

A part is each of its families under each nuisance. The parts share no seed, and each has families
of its own. The method's constants were set on the first three, so only "final" is a fair score. To
judge a change of the method, add a part.

The delay of an oscillation is right from an eighth to a third of its period, and from a tenth if
it has harmonics; that of a map is 1. The dimension is right from the least in which the attractor
does not cross itself, to the first above twice its own dimension, which always suffices (Sauer,
Yorke & Casdagli 1991). Hum or a trend may take one more; noise may not.
"""

import math
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np
from scipy.integrate import odeint
from scipy.signal import lfilter

import rqalines as rl
from rqalines.checks import collected_warnings

Random = np.random.Generator


@dataclass(frozen=True)
class Signal:
    """A series, with the least and the most that its delay and its dimension may be."""

    values: np.ndarray
    delays: tuple[float, float]
    dims: tuple[int, int]

    def admits(self, dim: int, delay: int) -> bool:
        in_time = math.floor(self.delays[0]) <= delay <= math.ceil(self.delays[1])
        return in_time and self.dims[0] <= dim <= self.dims[1]


# A family makes `count` samples, about `period` of them to a cycle. Maps have no use for that.
Family = Callable[[Random, int, float], Signal]


def phase(random: Random, count: int, period: float) -> np.ndarray:
    return 2 * np.pi * (np.arange(count) / period + random.random())


def sine(random: Random, count: int, period: float) -> Signal:
    return Signal(np.sin(phase(random, count, period)), (period / 8, period / 3), (2, 3))


def harmonics(random: Random, count: int, period: float) -> Signal:
    angle = phase(random, count, period)
    second = random.uniform(0.2, 0.5) * np.sin(2 * angle + random.uniform(0, 2 * np.pi))
    return Signal(np.sin(angle) + second, (period / 10, period / 3), (2, 3))


def triangle(random: Random, count: int, period: float) -> Signal:
    return Signal(
        np.arcsin(np.sin(phase(random, count, period))), (period / 10, period / 3), (2, 3)
    )


def torus(random: Random, count: int, period: float) -> Signal:
    short = period / random.choice([(1 + 5**0.5) / 2, 1 + 2**0.5, np.e])
    second = random.uniform(0.4, 0.8) * np.sin(phase(random, count, short))
    return Signal(np.sin(phase(random, count, period)) + second, (short / 8, period / 3), (3, 5))


def modulated(random: Random, count: int, period: float) -> Signal:
    envelope = 1 + 0.5 * np.sin(phase(random, count, period * random.uniform(4, 7)))
    return Signal(envelope * np.sin(phase(random, count, period)), (period / 8, period / 3), (3, 5))


def pulse(random: Random, count: int, period: float) -> Signal:
    """A beat and its echo, at a rate that breathing sways."""
    angle = phase(random, count, period) + 0.3 * np.sin(phase(random, count, 4.3 * period))
    values = np.exp(2 * np.cos(angle)) + 0.4 * np.exp(2 * np.cos(angle - random.uniform(1.6, 2.2)))
    return Signal(values, (period / 10, period / 3), (2, 5))


def resonance(random: Random, count: int, period: float) -> Signal:
    """A damped oscillator driven by noise: two variables, and no attractor."""
    radius = np.exp(-random.uniform(0.2, 0.6) / period)
    poles = [1, -2 * radius * np.cos(2 * np.pi / period), radius**2]
    values = lfilter([1], poles, random.normal(size=2 * count))[count:]
    return Signal(values, (period / 8, period / 3), (2, 5))


def mackey_glass(random: Random, count: int, period: float) -> Signal:
    """With the lag 17, a cycle takes about 50."""
    times = 500 + np.arange(count) * 50 / period
    x = [random.uniform(0.5, 1.3)] * 171
    for _ in range(int(10 * times[-1])):
        x.append(x[-1] + 0.1 * (0.2 * x[-171] / (1 + x[-171] ** 10) - 0.1 * x[-1]))
    return Signal(np.interp(times, np.arange(len(x)) / 10, x), (period / 8, period / 3), (3, 5))


def flow(
    field: Callable[..., tuple[float, ...]],
    start: tuple[float, ...],
    cycle: float,
    seen: int | slice,
    dims: tuple[int, int],
    shortest: float = 1 / 8,
    scatter: float = 0.05,
) -> Family:
    def family(random: Random, count: int, period: float) -> Signal:
        times = cycle * np.r_[np.arange(20), 20 + np.arange(count) / period]
        first = start + random.normal(0, scatter, len(start))
        path = odeint(lambda state, t: field(t, *state.tolist()), first, times, rtol=1e-6)
        return Signal(path[20:, seen], (shortest * period, period / 3), dims)

    return family


def iterated(step: Callable[[float, float], tuple[float, float]], dims: tuple[int, int]) -> Family:
    def family(random: Random, count: int, period: float) -> Signal:
        states = [(random.uniform(0.1, 0.2), 0.1)]
        for _ in range(count + 99):
            states.append(step(*states[-1]))
        return Signal(np.array(states)[100:, 0], (1, 1), dims)

    return family


def ikeda(x: float, y: float) -> tuple[float, float]:
    z = 1 + 0.9 * complex(x, y) * np.exp(1j * (0.4 - 6 / (1 + x * x + y * y)))
    return z.real, z.imag


def chua(t: float, x: float, y: float, z: float) -> tuple[float, ...]:
    diode = -5 / 7 * x - 3 / 14 * (abs(x + 1) - abs(x - 1))
    return 15.6 * (y - x - diode), x - y + z, -28 * y


def chen(t: float, x: float, y: float, z: float) -> tuple[float, ...]:
    return 35 * (y - x), 28 * y - 7 * x - x * z, x * y - 3 * z


def jerk(t: float, x: float, v: float, a: float) -> tuple[float, ...]:
    return v, a, v * v - x - 2.017 * a


def duffing(t: float, x: float, v: float) -> tuple[float, ...]:
    return v, x - x**3 - 0.25 * v + 0.3 * math.cos(t)


def fitzhugh_nagumo(t: float, v: float, w: float) -> tuple[float, ...]:
    return v - v**3 / 3 - w + 0.5, 0.08 * (v + 0.7 - 0.8 * w)


def selkov(t: float, x: float, y: float) -> tuple[float, ...]:
    turnover = (0.08 + x * x) * y
    return turnover - x, 0.6 - turnover


lorenz = partial(
    flow, lambda t, x, y, z: (10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z), (1, 1, 20), 0.75
)
roessler = partial(
    flow, lambda t, x, y, z: (-y - z, x + 0.2 * y, 0.2 + z * (x - 5.7)), (1, -5, 0), 5.9
)
MAPS = {
    "logistic": iterated(lambda x, y: (3.9 * x * (1 - x), 0), (1, 3)),
    "Hénon": iterated(lambda x, y: (1 - 1.4 * x * x + y, 0.3 * x), (2, 3)),
    "Ikeda": iterated(ikeda, (2, 4)),
    "Lozi": iterated(lambda x, y: (1 - 1.7 * abs(x) + y, 0.5 * x), (2, 3)),
    "Ricker": iterated(lambda x, y: (x * math.exp(3 * (1 - x)), 0), (1, 3)),
    "Holmes": iterated(lambda x, y: (2.77 * x - x**3 - 0.2 * y, x), (2, 3)),
    "sine map": iterated(lambda x, y: (0.97 * math.sin(math.pi * x), 0), (1, 3)),
    "two wells": iterated(lambda x, y: (3.25 * math.sin(x), 0), (1, 3)),
    "Gauss": iterated(lambda x, y: (math.exp(-6.2 * x * x) - 0.5, 0), (1, 3)),
    "cubic": iterated(lambda x, y: (2.8 * x - x**3, 0), (1, 3)),
}
FAMILIES: dict[str, Family] = MAPS | {
    "sine": sine,
    "harmonics": harmonics,
    "torus": torus,
    "modulated": modulated,
    "pulse": pulse,
    "resonance": resonance,
    "Mackey-Glass": mackey_glass,
    "Lorenz x": lorenz(0, (3, 5)),
    "Lorenz z": lorenz(2, (3, 5)),
    "Lorenz xyz": lorenz(slice(3), (1, 2)),
    "Rössler x": roessler(0, (3, 5)),
    "Rössler y": roessler(1, (3, 5)),
    "Chua y": flow(chua, (0.7, 0, 0), 1.6, 1, (3, 5)),
    "van der Pol": flow(lambda t, x, v: (v, 2 * (1 - x * x) * v - x), (2, 0), 7.63, 0, (2, 3), 0.1),
    "Brusselator": flow(
        lambda t, x, y: (1 + x * x * y - 4 * x, 3 * x - x * x * y), (1, 1), 7.16, 1, (2, 3), 0.1
    ),
    "triangle": triangle,
    "Lorenz y": lorenz(1, (3, 5)),
    "Chen": flow(chen, (-10, 0, 37), 0.53, 0, (3, 5)),
    # Its basin is narrow.
    "jerk": flow(jerk, (5.343, 1.959, -0.276), 12.1, 0, (3, 5), scatter=0.001),
    "Duffing": flow(duffing, (1, 0), 4.5, 1, (3, 5)),
    "FitzHugh-Nagumo": flow(fitzhugh_nagumo, (0, 0), 39.5, 1, (2, 3), 0.1),
    "Lotka-Volterra": flow(lambda t, x, y: (x - x * y, x * y - y), (2, 1), 6.6, 0, (2, 3), 0.1),
    "Rucklidge": flow(
        lambda t, x, y, z: (6.7 * y - 2 * x - y * z, x, y * y - z), (1, 0, 4.5), 3.48, 2, (3, 5)
    ),
    "Sel'kov": flow(selkov, (1, 1), 9.62, 1, (2, 3), 0.1),
    "pendulum": flow(lambda t, x, v: (v, -math.sin(x)), (2, 0), 8.35, 0, (2, 3)),
}
ONLY_IN = {
    "development": {"Ikeda", "van der Pol", "Rössler x", "resonance"},
    "held out": {"Lozi", "cubic", "Brusselator", "Rössler y", "Lorenz z", "Chua y", "modulated"},
    "fresh": {
        "Ricker",
        "Holmes",
        "triangle",
        "Lorenz y",
        "Chen",
        "jerk",
        "Duffing",
        "FitzHugh-Nagumo",
        "Lotka-Volterra",
    },
    "final": {"sine map", "two wells", "Gauss", "Rucklidge", "Sel'kov", "pendulum"},
}


def noise(random: Random, x: np.ndarray, period: float, low: float, high: float) -> np.ndarray:
    return x + random.uniform(low, high) * random.normal(size=x.shape)


def hum(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    mains = np.sin(phase(random, len(x), max(period / random.uniform(10, 40), 3.3)))
    return x + random.uniform(0.1, 0.25) * mains[:, None]


def outliers(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    spikes = np.zeros(x.size)
    where = random.choice(x.size, random.integers(1, 8))
    spikes[where] = random.choice([-1, 1], len(where)) * random.uniform(8, 100, len(where))
    return x + spikes.reshape(x.shape)


def quantised(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    return np.round(x / np.ptp(x) * random.uniform(8, 20))


def missing(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    lost = random.random(len(x)) < random.uniform(0.01, 0.1)
    lost[random.integers(len(x)) :][: len(x) // 20] = True
    return np.where(lost[:, None], np.nan, x)


def trend(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    drift = np.linspace(0, 1, len(x)) ** random.uniform(1, 2)
    return x + random.uniform(2, 8) * drift[:, None]


def noise_channel(random: Random, x: np.ndarray, period: float) -> np.ndarray:
    return random.permutation(np.c_[x, random.normal(size=len(x))], axis=1)


# Each acts on a series of standard deviation 1.
NUISANCES: dict[str, list[Callable[[Random, np.ndarray, float], np.ndarray]]] = {
    "clean": [],
    "fine sampling": [],
    "light noise": [partial(noise, low=0.01, high=0.05)],
    "heavy noise": [partial(noise, low=0.1, high=0.2)],
    "hum": [hum],
    "outliers": [outliers],
    "quantised": [quantised],
    "missing": [missing],
    "trend": [trend],
    "noise channel": [noise_channel],
    "several": [partial(noise, low=0.01, high=0.05), outliers, missing],
}


def signal(family: str, nuisance: str, part: str) -> Signal:
    random = np.random.default_rng(zlib.crc32(f"{family}, {nuisance}, {part}".encode()))
    shortest, longest = {"fine sampling": (250, 800), "hum": (100, 400)}.get(nuisance, (20, 120))
    period = shortest * (longest / shortest) ** random.random()
    count = random.integers(1000, 5000) if family in MAPS else period * random.uniform(30, 100)
    made = FAMILIES[family](random, int(count), period)
    values = made.values.reshape(int(count), -1)
    values = (values - values.mean(axis=0)) / values.std(axis=0)
    for spoil in NUISANCES[nuisance]:
        values = spoil(random, values, period)
    dims = made.dims[0], made.dims[1] + (nuisance in ("hum", "trend"))
    return replace(made, values=values, dims=dims)


def cases(part: str) -> list[tuple[str, str]]:
    foreign = set().union(*(names for other, names in ONLY_IN.items() if other != part))
    return list(product([name for name in FAMILIES if name not in foreign], NUISANCES))


def report(part: str) -> None:
    hits = []
    for case in cases(part):
        name, made = ", ".join(case), signal(*case, part)
        with collected_warnings():
            choice = rl.choose_embedding(made.values)
        hits.append(made.admits(choice.dim, choice.delay))
        if not hits[-1]:
            print(
                f"  {name}: delay {choice.delay} ({made.delays[0]:.0f} to {made.delays[1]:.0f}), "
                f"dimension {choice.dim} ({made.dims[0]} to {made.dims[1]})"
            )
    print(f"{part}: {sum(hits)} of {len(hits)} in range ({np.mean(hits):.1%})")


if __name__ == "__main__":
    for name in ONLY_IN:
        report(name)
