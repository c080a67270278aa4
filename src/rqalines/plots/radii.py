"""How far each state has to reach for a given number of its nearest neighbours.

The candidates are sorted into the leaves of a k-d tree, 64 in each. A state measures only the
leaves whose boxes lie within a guess at its radius, which comes from the state before it. A guess
that holds too few candidates is widened, so it decides the time and never the result.
"""

import math
from typing import NamedTuple

import numpy as np

from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.bits import ONE, trailing_zeros
from rqalines.kernels.distances import (
    EUCLIDEAN,
    NORM_CODES,
    comparison_limit,
    distances_from,
    include,
    lay_out,
)
from rqalines.kernels.jit import inline, kernel, subroutine
from rqalines.kernels.lanes import WIDTH, at_most, larger, load, spread, store
from rqalines.kernels.threads import Workers

# A row is a neighbour if its distance is below the first, or is below the second and the row
# below the third. Distances are as `kernels.distances` gives them.
NEARER, TIED, TIED_ROWS = range(3)
_BLOCK_CELLS = 2**24
# Squares that differ by more than this factor have different roots.
_SAME_ROOT = 1 + 2.0**-50


class _Leaves(NamedTuple):
    """Laid-out states with their rows, and the corners of a box around each 64 of them."""

    states: Floats
    rows: Integers
    lows: Floats
    highs: Floats


def find_radii(
    states: Floats, others: Floats | None, count: int, norm: str, workers: Workers
) -> Floats:
    """For each column, laid out, the bounds that admit `count` rows, its own state first."""
    rows = _spatial_order(states)
    columns, queries = (rows, states) if others is None else (_spatial_order(others), others)
    ordered, firsts = states[rows], np.arange(0, len(rows), WIDTH)
    boxes = (lay_out(each.reduceat(ordered, firsts)) for each in (np.minimum, np.maximum))
    leaves = _Leaves(lay_out(ordered), rows, *boxes)
    bounds, step = np.zeros((len(queries), 3)), max(WIDTH, _BLOCK_CELLS // len(rows))

    def search(first: int) -> None:
        block, work = columns[first : first + step], np.empty((4, len(rows) + WIDTH))
        _search(queries, block, leaves, count, others is None, NORM_CODES[norm], work, bounds)
        workers.advance(len(block) * len(rows) / 2)

    list(workers.map(search, range(0, len(columns), step)))
    return lay_out(bounds)


def _spatial_order(states: Floats) -> Integers:
    """The complete states, so ordered that each 64 in a row are a leaf of a k-d tree."""
    order = np.flatnonzero(~np.isnan(states).any(axis=1))
    unsplit = [order]
    while unsplit:
        node = unsplit.pop()
        if len(node) > WIDTH:
            members, half = states[node].T.copy(), (len(node) + WIDTH) // (2 * WIDTH) * WIDTH
            node[:] = node[members[np.ptp(members, axis=1).argmax()].argpartition(half)]
            unsplit += node[:half], node[half:]
    return order


@subroutine
def _select(values: Floats, rank: int, work: Floats) -> float:
    """The value of that rank, by a quickselect with no branch on a comparison."""
    count = len(values)
    while True:
        pivot, less, more = values[(2654435761 * count >> 7) % count], 0, 0
        for index in range(count):
            less += values[index] < pivot
            more += values[index] > pivot
        if less <= rank < count - more:
            return float(pivot)
        sign, kept = 1.0 if rank < less else -1.0, np.uint64(0)
        for index in range(count):
            work[kept] = value = values[index]
            kept += np.uint64(sign * value < sign * pivot)
        rank -= 0 if rank < less else count - more
        values, count = work, less if sign > 0 else more


@inline
def _collect(state: Floats, leaves: _Leaves, bound: float, norm: int, work: Floats) -> int:
    """Write the distances up to `bound` and their places in `leaves`, and return their number."""
    values, places, spare, found = work[0], work[1], work[2], np.uint64(0)
    for first in range(0, (len(leaves.rows) + WIDTH - 1) // WIDTH, WIDTH):
        # Rounding keeps the order, so no state is nearer than its box. The padding stays NaN.
        gaps = spread(0.0)
        for axis in range(len(state)):
            here = spread(state[axis])
            gap = larger(
                load(leaves.lows[axis], first) - here, here - load(leaves.highs[axis], first)
            )
            gaps = include(gaps, larger(spread(0.0), gap), norm)
        near = at_most(gaps, spread(bound))
        while near:
            leaf = WIDTH * (first + trailing_zeros(near))
            near &= near - ONE
            measured = distances_from(state, leaves.states, leaf, norm)
            store(spare, 0, measured)
            within = at_most(measured, spread(bound))
            while within:
                lane = trailing_zeros(within)
                within &= within - ONE
                values[found], places[found] = spare[np.uint64(lane)], leaf + lane
                found += ONE
    return int(np.int64(found))


@kernel
def _search(
    queries: Floats,
    columns: Integers,
    leaves: _Leaves,
    count: int,
    own: bool,
    norm: int,
    work: Floats,
    bounds: Floats,
) -> None:
    last, slack = math.inf, 0.25
    for column in columns:
        guess = last * (1 + slack)
        while True:
            values = work[0, : _collect(queries[column], leaves, guess, norm, work)]
            last = _select(values, count - 1, work[2]) if len(values) >= count else math.inf
            if last * _SAME_ROOT <= guess:
                break
            slack = min(1.5 * slack + 0.01, 4.0)
            guess = guess * (1 + slack) if guess > 1e-300 else math.inf
        slack *= 0.95
        radius = math.sqrt(last) if norm == EUCLIDEAN else last
        nearer = comparison_limit(radius, norm)
        reach = comparison_limit(math.nextafter(radius, math.inf), norm)
        room, ties = count, 0
        for index in range(len(values)):
            room -= values[index] < nearer
            if (nearer <= values[index]) & (values[index] < reach):
                row = leaves.rows[int(work[1, index])]
                work[3, ties] = -1 if own and row == column else row
                ties += 1
        bounds[column, NEARER], bounds[column, TIED] = nearer, reach
        bounds[column, TIED_ROWS] = _select(work[3, :ties], room - 1, work[2]) + 1
