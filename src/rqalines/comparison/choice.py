"""Choose the parameters that a request leaves open."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rqalines.comparison.request import DEFAULT_RATE, Request
from rqalines.delay import first_minimum_delay
from rqalines.embedding import standardise

_MAX_DIM = 10
# Fewer samples than this say too little about an embedding.
_MIN_SAMPLES = 50


def choose(samples: NDArray[np.float64], request: Request) -> tuple[Request, dict[str, str]]:
    """Return the request with nothing left open, and how each open parameter was chosen."""
    chosen = {}
    if not request.has_neighbourhood:
        request, chosen["rate"] = replace(request, rate=DEFAULT_RATE), "default"
    if request.step is None:
        request = replace(request, step=request.window)
    if request.zscore:
        samples = standardise(samples)
    if request.delay is None:
        delay, chosen["delay"] = _delay(samples, request)
        request = replace(request, delay=delay)
    if request.dim is None:
        dim, chosen["dim"] = _dimension(samples, request)
        request = replace(request, dim=dim)
    return request, chosen


def _delay(samples: NDArray[np.float64], request: Request) -> tuple[int, str]:
    if request.dim == 1:
        return 1, "unused in one dimension"
    if _too_short(samples):
        return 1, "too few samples to choose"
    longest = None if request.window is None else max(_span(samples, request) // 4, 2)
    return first_minimum_delay(samples, longest), "mutual information"


def _dimension(samples: NDArray[np.float64], request: Request) -> tuple[int, str]:
    if _too_short(samples):
        return 1, "too few samples to choose"
    # SciPy is slow to import, and needed for this alone.
    from rqalines.dimension import embedding_dimension

    delay = request.delay or 1
    # One state may span at most half of what is analysed, or hardly any states would be left.
    largest = min(1 + _span(samples, request) // (2 * delay), _MAX_DIM)
    return embedding_dimension(samples, delay, largest), "false nearest neighbours"


def _span(samples: NDArray[np.float64], request: Request) -> int:
    return min(request.window or len(samples), len(samples))


def _too_short(samples: NDArray[np.float64]) -> bool:
    return int((~np.isnan(samples).any(axis=1)).sum()) < _MIN_SAMPLES
