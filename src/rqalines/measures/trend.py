"""TREND: how the recurrence rate changes with the distance from the main diagonal."""

import numpy as np

from rqalines.kernels.arrays import Integers
from rqalines.measures.lengths import slope
from rqalines.plots.bands import Triangle

# The outermost diagonals are too short to give a rate.
_SHARE_USED = 0.9


def trend(recurrences: Integers, upper: Triangle, theiler: int) -> float:
    """The least-squares slope of the rate on the diagonals at each distance, per sample."""
    cells = _cells_at_each_distance(upper)
    distances = np.arange(max(theiler, 1), int(_SHARE_USED * len(recurrences)))
    distances = distances[cells[distances] > 0]
    return slope(distances, recurrences[distances] / cells[distances])


def _cells_at_each_distance(upper: Triangle) -> Integers:
    """How many cells of both triangles have two complete states, at each distance above 0."""
    rows, columns = upper.rows, upper.columns
    distances = np.arange(max(rows, columns))
    if upper.missing_rows is None and upper.missing_columns is None:
        above, below = (columns - distances).clip(0, rows), (rows - distances).clip(0, columns)
        return np.asarray(above + below)
    # A cross-correlation. Its errors are far below 1/2, so rounding makes it exact.
    size = 1 << (2 * len(distances)).bit_length()
    of_rows, of_columns = (
        np.fft.rfft(np.ones(count) if missing is None else ~missing, size)
        for count, missing in ((rows, upper.missing_rows), (columns, upper.missing_columns))
    )
    pairs = np.fft.irfft(of_rows.conj() * of_columns, size)
    return np.asarray(np.rint(pairs[distances] + pairs[-distances]), np.int64)
