"""Measures of a histogram of line lengths. Of a stack of histograms, each is an array.

A measure of no lines is NaN. An entropy of zero means lines of one length: periodic motion.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rqalines.checks import check_integer


def entropy(counts: ArrayLike, min_length: int = 2, normalised: bool = False) -> Any:
    """The Shannon entropy of the line lengths, −Σ p(ℓ)·ln p(ℓ), in nats.

    Parameters
    ----------
    counts
        Lines by length, as from `line_histogram`, along the last axis.
    min_length
        Shorter lines are left out before p is normalised.
    normalised
        Divide by ln(N − `min_length` + 1), the largest value possible.

    Returns
    -------
    The entropy, or NaN if no line is long enough.
    """
    lengths, lines = _long_lines(counts, min_length)
    total = lines.sum(axis=-1, keepdims=True)
    with np.errstate(divide="ignore", invalid="ignore"):
        terms = np.where(lines > 0, lines / total * np.log(total / lines), 0.0)
        # A running sum ignores empty bins, so the other histograms of a stack change no bit.
        value = terms.cumsum(axis=-1)[..., -1] if len(lengths) else total[..., 0] * 0.0
        if normalised:
            value = value / np.log(max(np.shape(counts)[-1] - min_length, 2))
    return _plain(np.where(total[..., 0] > 0, value, np.nan))


def line_count(counts: ArrayLike, min_length: int = 2) -> Any:
    return _plain(_long_lines(counts, min_length)[1].sum(axis=-1))


def mean_length(counts: ArrayLike, min_length: int = 2) -> Any:
    lengths, lines = _long_lines(counts, min_length)
    return _ratio(lines @ lengths, lines.sum(axis=-1))


def max_length(counts: ArrayLike, min_length: int = 2) -> Any:
    """The longest line, or 0 if none is long enough."""
    lengths, lines = _long_lines(counts, min_length)
    return _plain(((lines > 0) * lengths).max(axis=-1, initial=0))


def determinism(counts: ArrayLike, min_length: int = 2) -> Any:
    """The share of the recurrent cells that lie on lines of at least `min_length`."""
    check_integer("min_length", min_length, 1)
    lengths, lines = _long_lines(counts, 1)
    return _ratio(lines @ np.where(lengths >= min_length, lengths, 0), lines @ lengths)


def slope(x: NDArray[Any], y: NDArray[Any]) -> float:
    """The least-squares slope, by plain sums, which BLAS would round differently on each CPU."""
    if len(x) < 2:
        return np.nan
    centred = x - x.mean()
    return float((centred * (y - y.mean())).sum() / (centred * centred).sum())


def as_counts(counts: ArrayLike) -> NDArray[Any]:
    values = np.asarray(counts)
    if values.ndim == 0 or values.dtype.kind not in "iuf":
        raise ValueError("counts must be a histogram of line lengths, as from line_histogram")
    if values.size and not 0 <= values.min() <= values.max() < np.inf:
        raise ValueError("counts must be finite and not negative")
    return values


def _long_lines(counts: ArrayLike, min_length: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """The lengths from `min_length` on that occur at all, and their counts."""
    values = as_counts(counts)
    lengths = np.flatnonzero(values.any(axis=tuple(range(values.ndim - 1))))
    lengths = lengths[lengths >= check_integer("min_length", min_length, 1)]
    lines = values[..., lengths]
    return lengths, lines.astype(np.float64 if lines.dtype.kind == "f" else np.int64, copy=False)


def _ratio(numerator: NDArray[Any], denominator: NDArray[Any]) -> Any:
    with np.errstate(invalid="ignore"):
        return _plain(np.divide(numerator, denominator))


def _plain(value: NDArray[Any]) -> Any:
    return value.item() if value.ndim == 0 else value
