"""Seeded series for the tests of intervals and of significance."""

import numpy as np
from scipy.signal import lfilter


def logistic(seed, size, r=3.9):
    series = [np.random.default_rng(seed).uniform(0.1, 0.9)]
    for _ in range(size + 99):
        series.append(r * series[-1] * (1 - series[-1]))
    return np.array(series[100:])


def autoregressive(seed, size, *weights):
    noise = np.random.default_rng(seed).normal(size=size + 200)
    return lfilter([1], [1, *(-weight for weight in weights)], noise)[200:]
