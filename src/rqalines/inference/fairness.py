"""Make a series and its surrogates alike in all but what the test is about.

Compared as they are, linear noise lies up to three standard deviations from its surrogates. A
surrogate spreads the jump from the last sample to the first over all its length. IAAFT matches the
spectrum of the values, where the null hypothesis is about that of the Gaussian noise behind them.
And its iterations leave traces, which the series lacks.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.special import ndtri

from rqalines.inference.surrogate_series import KINDS, settle
from rqalines.kernels.arrays import Floats

# At most this share of the series, and this many samples, are cut from each end.
_SPARE_SHARE, _SPARE_SAMPLES = 0.05, 500
_AMPLE_SPARE = 50
_SMALL_PRIMES = 2 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31
# The quantile function is smoothed on this grid of normal scores, by a kernel this wide.
_GRID, _BANDWIDTH = 0.02, 1.0


class Contest(NamedTuple):
    """The samples that take part, the series as it is compared, and the maker of its surrogates."""

    stretch: slice
    compared: Floats
    surrogate: Callable[[Generator], Floats]


def fair_contest(samples: Floats, kind: str) -> Contest:
    stretch = slice(None) if kind == "shuffle" else matching_ends(samples)
    samples = samples[stretch]
    if kind != "iaaft":
        return Contest(stretch, samples, partial(KINDS[kind], samples))
    gaussian, scores, values = map(np.column_stack, zip(*map(_as_gaussian, samples.T), strict=True))

    def settled(start: Floats) -> Floats:
        pairs = zip(settle(start, gaussian, scores).T, scores.T, values.T, strict=True)
        return np.column_stack([np.interp(*each) for each in pairs])

    return Contest(stretch, settled(gaussian), lambda rng: settled(rng.permutation(gaussian)))


def matching_ends(samples: Floats) -> slice:
    """The stretch that is best continued by its own start, in value and in slope."""
    spare = min(int(_SPARE_SHARE * len(samples)), _SPARE_SAMPLES)
    if not spare:
        return slice(None)
    starts, stops = np.arange(spare)[:, None], len(samples) - 2 - np.arange(spare)
    mismatch = sum(
        (channel[starts + ahead] - channel[stops + ahead]) ** 2 / (channel.var() or 1)
        for channel in samples.T
        for ahead in (0, 1)
    )
    if spare > _AMPLE_SPARE:
        # There is choice enough to prefer a length with small prime factors, which is far quicker.
        sizes = range(stops[-1] - spare, len(samples))
        quick = [size for size in sizes if pow(_SMALL_PRIMES, size.bit_length(), size) == 0]
        mismatch = mismatch * np.where(np.isin(stops - starts, quick), 1, 100)
    start, cut = divmod(int(np.argmin(mismatch)), spare)
    return slice(start, int(stops[cut]))


def _as_gaussian(channel: Floats) -> tuple[Floats, Floats, Floats]:
    """The noise behind a channel, its normal scores in order, and the smoothed value at each."""
    values, ties = np.unique(channel, return_counts=True)
    scores = ndtri((ties.cumsum() - ties / 2) / len(channel))
    grid = np.linspace(scores[0], scores[-1], 2 + int((scores[-1] - scores[0]) / _GRID))
    reach = round(3 * _BANDWIDTH / _GRID)
    weights = np.exp(-0.5 * np.linspace(-3, 3, 2 * reach + 1) ** 2)
    # Mirrored so, a rising function keeps rising, and keeps its two ends.
    padded = np.pad(np.interp(grid, scores, values), reach, "reflect", reflect_type="odd")
    stretches = np.lib.stride_tricks.sliding_window_view(padded, len(weights))
    smooth, scores = (stretches * weights).sum(axis=1) / weights.sum(), scores.repeat(ties)
    return np.interp(channel, smooth, grid), scores, np.interp(scores, grid, smooth)
