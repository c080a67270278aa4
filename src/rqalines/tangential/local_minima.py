"""The local-minima recurrence plot, LMT and LM2P."""

import math
from collections.abc import Sequence

import numpy as np

from rqalines.checks import check_integer
from rqalines.kernels.arrays import Floats, Positions
from rqalines.kernels.bits import Band, Scratch, find_set_bits, scratch_for, set_cell
from rqalines.kernels.distances import NORM_CODES, distances_to, lay_out
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import WIDTH, at_most, below, load, spread
from rqalines.plots.recurrence_plot import RecurrencePlot, blank_like, intersect, whole_band
from rqalines.tangential.inputs import PlotStates, states_of

_UNDECIDED, _KEPT, _SILENCED = range(3)
_STEP_CELLS = 2**24


def local_minima_rp(plot: RecurrencePlot, states: PlotStates, spacing: int = 1) -> RecurrencePlot:
    """Keep the recurrences at which the distance has a local minimum along its column.

    The minima are those of `scipy.signal.find_peaks(-column, distance=spacing)`: a flat one counts
    at its middle, none lies in an end row or beside a missing state, and deeper ones silence those
    fewer than `spacing` rows away. Of two equally deep, the later wins. The result is not
    symmetric.

    Parameters
    ----------
    states
        The states that made the plot; for a cross plot the pair (x, y).
    spacing
        1 gives the local-minima thresholding (LMT), and more its two-parameter form (LM2P).
    """
    return local_minima_rps([plot], states, spacing)[0]


def local_minima_rps(
    plots: Sequence[RecurrencePlot], states: PlotStates, spacing: int
) -> list[RecurrencePlot]:
    """`local_minima_rp` for plots of the same states and norm, finding the minima once."""
    rows, columns = states_of(plots[0], states, "local_minima")
    if any((plot.shape, plot.norm) != (plots[0].shape, plots[0].norm) for plot in plots):
        raise ValueError("the plots must share their states and norm")
    spacing = min(check_integer("spacing", spacing, 1), len(rows))
    # A minimum above every threshold can silence only others that are above them too.
    ceiling = max(math.inf if math.isnan(plot.threshold) else plot.threshold for plot in plots)
    ceiling = math.nextafter(ceiling, math.inf)  # a plot may include its threshold
    minima = blank_like(plots[0], symmetric=False)
    coordinates, norm = lay_out(rows), NORM_CODES[minima.norm]
    complete = lay_out(columns)[:, : len(columns)].T.copy()
    buffers = np.full(coordinates.shape[1], np.nan), np.empty((2, len(rows)), np.int32)
    scratch, band = scratch_for(len(rows)), whole_band(minima)
    step = max(1, _STEP_CELLS // len(rows))
    for first in range(0, len(columns), step):
        block = complete[first : first + step]
        _mark_minima(coordinates, block, first, norm, ceiling, spacing, band, buffers, scratch)
    return [intersect(plot, minima) for plot in plots]


@inline
def _find_minima(column: Floats, count: int, ceiling: float, scratch: Scratch) -> int:
    """Write the rows of the minima below `ceiling` to `scratch.positions`; return their number."""
    falls = scratch.words[: (count + WIDTH - 1) // WIDTH]
    for index in range(len(falls)):
        before, here = load(column, WIDTH * index), load(column, WIDTH * index + 1)
        after = load(column, WIDTH * index + 2)
        falls[index] = below(here, before) & at_most(here, after) & below(here, spread(ceiling))
    found = 0
    for index in range(find_set_bits(len(falls), scratch)):
        first = last = scratch.positions[index] + 1
        while column[last + 1] == column[first]:
            last += 1
        if column[last + 1] > column[first]:
            scratch.positions[found] = (first + last) >> 1
            found += 1
    return found


@inline
def _decide(column: Floats, rows: Positions, spacing: int, work: Positions) -> None:
    """Silence each minimum that has a deeper, kept one nearby, deciding the deeper ones first."""
    fate, stack = work[0], work[1]
    for index in range(len(rows)):
        fate[index] = _UNDECIDED
    for index in range(len(rows)):
        stack[0], depth = index, int(fate[index] == _UNDECIDED)
        while depth:
            this = stack[depth - 1]
            verdict, waiting_for = _KEPT, -1
            for direction in (-1, 1):
                other = this + direction
                while 0 <= other < len(rows) and abs(rows[other] - rows[this]) < spacing:
                    excess = column[rows[other]] - column[rows[this]]
                    if fate[other] == _KEPT:
                        verdict = _SILENCED
                    elif fate[other] == _UNDECIDED and (excess < 0 or excess == 0 < direction):
                        waiting_for = other
                    other += direction
            if verdict == _KEPT and waiting_for >= 0:
                stack[depth] = waiting_for
                depth += 1
            else:
                fate[this] = verdict
                depth -= 1


@kernel
def _mark_minima(
    rows: Floats,
    block: Floats,
    first: int,
    norm: int,
    ceiling: float,
    spacing: int,
    out: Band,
    buffers: tuple[Floats, Positions],
    scratch: Scratch,
) -> None:
    column, work = buffers
    for index in range(len(block)):
        distances_to(block[index], rows, out.rows, norm, column)
        minima = scratch.positions[: _find_minima(column, out.rows, ceiling, scratch)]
        # Minima are always two rows apart.
        crowded = spacing > 2
        if crowded:
            _decide(column, minima, spacing, work)
        for slot in range(len(minima)):
            if not crowded or work[0, slot] == _KEPT:
                set_cell(out, minima[slot], first + index)
