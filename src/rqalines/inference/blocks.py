"""Blocks of time, which the intervals and the change test take to be nearly independent."""

from collections.abc import Sequence

from rqalines.embedding.states import complete
from rqalines.kernels.arrays import Floats

# The most that the means of the blocks may carry of the series' variance. For an autoregressive
# process, a block is then 2.6 times the correlation time.
_SHARE_OF_MEANS = 0.5


def drifts(series: Sequence[Floats], block: int) -> bool:
    """Whether any of these series of states moves more between blocks than within them."""
    for states in (each[complete(each)] for each in series):
        blocks = states[: len(states) // block * block].reshape(-1, block, states.shape[1])
        if blocks.mean(axis=1).var(axis=0).sum() > _SHARE_OF_MEANS * states.var(axis=0).sum():
            return True
    return False
