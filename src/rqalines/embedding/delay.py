"""Choose a delay from the first minimum of the auto mutual information."""

import numpy as np
from numpy.typing import ArrayLike

from rqalines.checks import check_integer, warn
from rqalines.embedding.states import as_states, missing_states
from rqalines.kernels.arrays import Floats, Integers

# A curve that falls by less than this, in nats, is flat.
_FLAT = 1e-3
_LONGEST_SEARCH = 2000


def mutual_information(series: ArrayLike, max_delay: int, bins: int = 16) -> Floats:
    """The mutual information of x[i] and x[i + delay] for delays 0 to `max_delay`, in nats.

    That is Σ p(a, b) ln[p(a, b) / (p(a) p(b))], over the bins a and b of the two samples. It uses
    the first channel, `bins` bins of equal width, and the pairs with no missing value.

    References
    ----------
    Fraser & Swinney (1986), Phys. Rev. A 33, 1134.

    Examples
    --------
    >>> rl.mutual_information([0, 0, 1, 1] * 100, max_delay=2).round(2).tolist()
    [0.69, 0.0, 0.69]
    """
    symbols = _symbols(series, bins)
    _check_max_delay(max_delay, len(symbols))
    return np.array([_information(symbols, delay, bins) for delay in range(max_delay + 1)])


def first_minimum_delay(series: ArrayLike, max_delay: int | None = None, bins: int = 16) -> int:
    """The delay at the first local minimum of `mutual_information`.

    A flat curve, as of a constant series or a short cycle, gives 1. A curve that is still falling
    at `max_delay` gives that delay, with a warning. By default the search ends at a quarter of
    the series, or at 2,000 samples.

    Any dip counts, so fine sampling, hum or an outlier can make the delay far too short.
    `choose_embedding` withstands these.

    References
    ----------
    Fraser & Swinney (1986), Phys. Rev. A 33, 1134.

    Examples
    --------
    >>> rl.first_minimum_delay([0, 0, 0, 0, 1, 1, 1, 1] * 100)
    2
    """
    symbols = _symbols(series, bins)
    if max_delay is None:
        max_delay = max(1, min(len(symbols) // 4, _LONGEST_SEARCH))
    _check_max_delay(max_delay, len(symbols))
    highest, current = _information(symbols, 0, bins), _information(symbols, 1, bins)
    for delay in range(1, max_delay + 1):
        following = _information(symbols, delay + 1, bins)
        if not following < current:
            return 1 if highest - current < _FLAT else delay
        current = following
    if highest - current < _FLAT:
        return 1
    warn(f"the mutual information has no minimum up to a delay of {max_delay}, which is used")
    return max_delay


def _check_max_delay(max_delay: int, samples: int) -> None:
    if check_integer("max_delay", max_delay, 1) >= samples:
        raise ValueError(f"a delay of {max_delay} needs more than {samples} samples")


def _symbols(series: ArrayLike, bins: int) -> Integers:
    """Each sample's bin. Missing values get an extra one."""
    if check_integer("bins", bins, 2) > 1000:
        raise ValueError(f"bins must be at most 1000; got {bins}")
    first_channel = as_states(series)[:, :1]
    missing_states(first_channel)
    values = first_channel[:, 0] - np.nanmin(first_channel)
    scaled = np.minimum(values / (np.nanmax(values) or 1.0) * bins, bins - 1)
    return np.nan_to_num(scaled, nan=bins).astype(np.int64)


def _information(symbols: Integers, delay: int, bins: int) -> float:
    return information_of(joint_counts(symbols, delay, bins))


def joint_counts(symbols: Integers, delay: int, bins: int) -> Integers:
    """How often each bin follows each after `delay`. The symbol `bins` marks a missing value."""
    pairs = symbols[: len(symbols) - delay] * (bins + 1) + symbols[delay:]
    return np.bincount(pairs, minlength=(bins + 1) ** 2).reshape(bins + 1, -1)[:bins, :bins]


def information_of(joint: Integers | Floats) -> float:
    """The mutual information of a table of counts, in nats. NaN if it is empty."""
    total = joint.sum()
    if total == 0:
        return np.nan
    seen = joint > 0
    expected = np.outer(joint.sum(axis=1), joint.sum(axis=0))[seen] / total
    return float((joint[seen] * np.log(joint[seen] / expected)).sum() / total)
