"""Choose the embedding where it is left open."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rqalines.embedding.delay import first_minimum_delay, mutual_information
from rqalines.embedding.states import as_states

_MAX_DIM = 10
# Fewer samples than this say too little about an embedding.
_MIN_SAMPLES = 50
# The usual mark at which a series has forgotten its past.
_DECORRELATED = 1 / np.e


@dataclass(frozen=True)
class Curve:
    """A statistic, named by `label`, and its `values` `at` each delay or dimension tried."""

    label: str
    at: tuple[int, ...]
    values: tuple[float, ...]


@dataclass(frozen=True)
class EmbeddingChoice:
    """An embedding, and why it was chosen.

    Attributes
    ----------
    dim, delay : int
        The dimension, and the delay in samples.
    reasons : dict
        A few words under "delay" and "dim", for each that was not given.
    clear : bool
        False if the series does not single out what was chosen.
    curves : dict
        Under "delay" and "dim", the `Curve` that each was read from, if there is one.
    """

    dim: int
    delay: int
    reasons: dict[str, str]
    clear: bool
    curves: dict[str, Curve] = field(repr=False)


def choose_embedding(
    series: ArrayLike,
    *,
    dim: int | None = None,
    delay: int | None = None,
    window: int | None = None,
) -> EmbeddingChoice:
    """Choose the delay and the dimension, where they are not given, and say why."""
    samples = as_states(series)
    reasons, curves = {}, {}
    if delay is None:
        delay, reasons["delay"] = _delay(samples, dim, window)
        if reasons["delay"] == "mutual information":
            values = mutual_information(samples, min(3 * delay, len(samples) - 1)).tolist()
            curves["delay"] = Curve("mutual information", tuple(range(len(values))), tuple(values))
    if dim is None:
        dim, reasons["dim"] = _dimension(samples, window, delay)
        if not _too_short(samples):
            from rqalines.embedding.dimension import false_neighbours

            values = false_neighbours(samples, delay, dim + 1)[1:].tolist()
            curves["dim"] = Curve("false neighbours", tuple(range(1, dim + 2)), tuple(values))
    return EmbeddingChoice(dim, delay, reasons, not (reasons and _too_short(samples)), curves)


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
