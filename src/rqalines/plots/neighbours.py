"""The plot in which every state recurs with a fixed number of its nearest neighbours."""

import numpy as np

from rqalines.embedding.states import missing_states
from rqalines.kernels.arrays import Flags, Floats
from rqalines.kernels.distances import NORM_CODES, distances_to, lay_out
from rqalines.kernels.jit import kernel
from rqalines.kernels.threads import Workers
from rqalines.plots.recurrence_plot import RecurrencePlot, blank_plot, set_columns, whole_band

_BLOCK_CELLS = 2**20


def neighbour_plot(
    states: Floats, others: Floats | None, neighbours: int, norm: str, workers: Workers
) -> RecurrencePlot:
    """Give each column its nearest rows, and in an auto plot its own state besides."""
    columns = states if others is None else others
    missing_rows, missing_columns = missing_states(states), missing_states(columns)
    own = int(others is None)
    available = len(states) - own - (0 if missing_rows is None else int(missing_rows.sum()))
    if neighbours > available:
        raise ValueError(f"neighbours is {neighbours}, but a state has only {available} others")
    plot = blank_plot(
        (len(states), len(columns)),
        False,
        norm=norm,
        kind="auto" if own else "cross",
        missing_rows=missing_rows,
        missing_columns=missing_columns,
    )
    rows, laid_out = lay_out(states), lay_out(columns)
    step = max(1, _BLOCK_CELLS // len(states))

    def nearest(first: int) -> Flags:
        block = laid_out[:, first : min(first + step, len(columns))].T.copy()
        padded = np.empty((len(block), rows.shape[1]))
        _measure_block(block, rows, len(states), NORM_CODES[norm], padded)
        distances = padded[:, : len(states)]
        if own:
            distances[np.arange(len(block)), first + np.arange(len(block))] -= 1
        workers.advance(distances.size / (1 + own))
        return _smallest(distances, neighbours + own)

    firsts = range(0, len(columns), step)
    for first, cells in zip(firsts, workers.map(nearest, firsts), strict=True):
        set_columns(whole_band(plot), cells, first)
    return plot


def _smallest(distances: Floats, count: int) -> Flags:
    """Mark the `count` smallest of each row. Ties go to the lower index, and NaN never counts."""
    last = np.partition(distances, count - 1, axis=1)[:, count - 1 : count]
    nearer, tied = distances < last, distances == last
    places = count - nearer.sum(axis=1, keepdims=True)
    return np.ascontiguousarray(nearer | (tied & (tied.cumsum(axis=1, dtype=np.int32) <= places)))


@kernel
def _measure_block(block: Floats, rows: Floats, count: int, norm: int, out: Floats) -> None:
    for index in range(len(block)):
        distances_to(block[index], rows, count, norm, out[index])
