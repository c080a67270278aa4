"""TREND: how the recurrence rate changes with the distance from the main diagonal."""

from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.jit import inline
from rqalines.measures.lengths import slope

# The outermost diagonals are too short to give a rate.
_SHARE_USED = 0.9


@inline
def trend(recurrences: Integers, cells: Integers, theiler: int, work: Floats) -> float:
    """The least-squares slope of the rate on the diagonals at each distance, per sample."""
    distances, rates, used = work[0], work[1], 0
    for distance in range(max(theiler, 1), int(_SHARE_USED * len(cells))):
        if cells[distance]:
            distances[used], rates[used] = distance, recurrences[distance] / cells[distance]
            used += 1
    return slope(distances[:used], rates[:used])
