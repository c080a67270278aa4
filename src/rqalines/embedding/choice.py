"""Choose the embedding where it is left open."""

import numpy as np
from numpy.typing import NDArray

from rqalines.embedding.delay import first_minimum_delay

_MAX_DIM = 10
# Fewer samples than this say too little about an embedding.
_MIN_SAMPLES = 50
# The usual mark at which a series has forgotten its past.
_DECORRELATED = 1 / np.e


def choose(
    samples: NDArray[np.float64], dim: int | None, delay: int | None, window: int | None
) -> tuple[int, int, dict[str, str]]:
    """Return the dimension, the delay, and how each was chosen if it was left open."""
    chosen = {}
    if delay is None:
        delay, chosen["delay"] = _delay(samples, dim, window)
    if dim is None:
        dim, chosen["dim"] = _dimension(samples, window, delay)
    return dim, delay, chosen


def _delay(samples: NDArray[np.float64], dim: int | None, window: int | None) -> tuple[int, str]:
    if dim == 1:
        return 1, "unused in one dimension"
    if _too_short(samples):
        return 1, "too few samples to choose"
    # Of a map, the mutual information falls steadily, and its first minimum is a chance dip.
    if _next_sample_correlation(samples[:, 0]) < _DECORRELATED:
        return 1, "autocorrelation"
    longest = None if window is None else max(_span(samples, window) // 4, 2)
    return first_minimum_delay(samples, longest), "mutual information"


def _dimension(samples: NDArray[np.float64], window: int | None, delay: int) -> tuple[int, str]:
    if _too_short(samples):
        return 1, "too few samples to choose"
    # SciPy is slow to import, and needed for this alone.
    from rqalines.embedding.dimension import embedding_dimension

    # One state may span at most half of what is analysed, or hardly any states would be left.
    largest = min(1 + _span(samples, window) // (2 * delay), _MAX_DIM)
    try:
        return embedding_dimension(samples, delay, largest), "false nearest neighbours"
    except ValueError as error:
        raise ValueError(f"{error}; give dim (--dim), or another delay") from error


def _next_sample_correlation(values: NDArray[np.float64]) -> float:
    """NaN for a constant series, or one with no two samples in a row."""
    with np.errstate(invalid="ignore", divide="ignore"):
        centred = values - np.nanmean(values)
        centred /= np.nanmax(np.abs(centred))
        products = centred[1:] * centred[:-1]
        mean_product = np.nansum(products) / np.isfinite(products).sum()
        return float(mean_product * np.isfinite(centred).sum() / np.nansum(centred**2))


def _span(samples: NDArray[np.float64], window: int | None) -> int:
    return min(window or len(samples), len(samples))


def _too_short(samples: NDArray[np.float64]) -> bool:
    return int((~np.isnan(samples).any(axis=1)).sum()) < _MIN_SAMPLES
