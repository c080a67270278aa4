"""The correlation entropy K₂, from how fast long diagonal lines become rare."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rqalines.checks import check_between, check_integer
from rqalines.kernels.arrays import Floats
from rqalines.measures.lengths import as_counts, slope


def correlation_sums(counts: ArrayLike) -> Floats:
    """For each ℓ, the cells that begin ℓ recurrences in a row, divided by (N − ℓ + 1)².

    That number of cells is Σ (l − ℓ + 1)·P(l) over l ≥ ℓ. Index 0 is NaN.
    """
    lines = as_counts(counts).astype(np.float64)
    beginnings = lines[..., ::-1].cumsum(axis=-1).cumsum(axis=-1)[..., ::-1]
    sums: Floats = beginnings / np.arange(lines.shape[-1], 0, -1) ** 2
    sums[..., :1] = np.nan
    return sums


def correlation_entropy(counts: ArrayLike, fit: tuple[int, int], dt: float = 1.0) -> float:
    """Estimate K₂, a lower bound on the Kolmogorov–Sinai entropy, in nats per unit of time.

    The share of cells that begin ℓ recurrences in a row falls as exp(−K₂·dt·ℓ). The estimate is
    the least-squares slope of its logarithm.

    Parameters
    ----------
    counts
        Conventional counts of a plain plot, as from `line_histogram(plot)`.
    fit
        The first and last length ℓ of the fit. Choose a range where the decay is exponential:
        beyond the first few lengths, and before lines run out.
    dt
        The sampling time.

    Returns
    -------
    K₂, or NaN if no line reaches the end of the range.
    """
    sums = correlation_sums(counts)
    if sums.ndim != 1:
        raise ValueError(f"counts must be a single histogram; got shape {sums.shape}")
    if np.shape(fit) != (2,):
        raise ValueError(f"fit must be a first and a last length; got {fit!r}")
    first = check_integer("the first length of fit", fit[0], 1)
    last = check_integer("the last length of fit", fit[1], first + 1)
    dt = check_between("dt", dt, 0)
    if last >= len(sums):
        raise ValueError(f"fit ends at length {last}, but the plot has {len(sums) - 1} states")
    if sums[last] == 0:
        return math.nan
    lengths = np.arange(first, last + 1)
    return -slope(lengths, np.log(sums[lengths])) / dt
