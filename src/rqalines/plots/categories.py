"""Labels as whole numbers, so that equal labels are the states at a distance of zero."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rqalines.checks import warn
from rqalines.embedding.states import as_states, refuse_plots
from rqalines.kernels.arrays import Floats


def as_codes(series: Sequence[ArrayLike]) -> list[Floats]:
    """The samples of each series in one code shared by all. A missing label becomes NaN."""
    import pandas as pd

    labels = [_as_labels(each) for each in series]
    if len({each.dtype for each in labels}) > 1:
        # Or NumPy would turn numbers into text, and large whole numbers into floats.
        labels = [each.astype(object) for each in labels]
    try:
        codes, _ = pd.factorize(np.concatenate([each.ravel() for each in labels]))
    except TypeError as error:
        raise ValueError(f"labels must be numbers or strings: {error}") from None
    parts = np.split(np.where(codes < 0, np.nan, codes), np.cumsum([a.size for a in labels])[:-1])
    return [as_states(part.reshape(each.shape)) for part, each in zip(parts, labels, strict=True)]


def warn_of_unshared_labels(x: Floats, y: Floats) -> None:
    if not np.isin(x, y).any():
        warn("the two series have no label in common, so nothing recurs; compare their spellings")


def _as_labels(data: ArrayLike) -> NDArray[np.generic]:
    refuse_plots(data)
    if isinstance(data, str | bytes):
        raise ValueError("a text is one label; give list(text) for its letters, or text.split()")
    if isinstance(data, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(data), None, data.data.astype(object))  # type: ignore[call-overload, no-any-return]
    return np.asarray(data, None if isinstance(data, np.ndarray) else object)
