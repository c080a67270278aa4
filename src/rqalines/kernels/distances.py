"""Distances between states, 64 pairs at a time.

The Euclidean distance is left squared. Sums run over the coordinates in order, as in
`scipy.spatial.distance.cdist`, so the two agree to the last bit.
"""

import math

import numpy as np
from numpy.typing import NDArray

from rqalines.kernels.arrays import Floats, Scalar, Singles, aligned
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    add_square,
    larger,
    load,
    spread,
    square_root,
    store,
)

EUCLIDEAN, MAXIMUM, MANHATTAN = range(3)
NORM_CODES = {"euclidean": EUCLIDEAN, "maximum": MAXIMUM, "manhattan": MANHATTAN}


def room_for(count: int, dim: int, dtype: type[Scalar]) -> NDArray[Scalar]:
    """A padded row for each coordinate of `count` states."""
    # An odd number of lanes, so that the rows do not compete for the same places in the cache.
    width = (count // WIDTH + 3 | 1) * WIDTH
    return aligned(dim * width, dtype).reshape(dim, width)


def lay_out(states: Floats) -> Floats:
    """The states coordinate by coordinate, padded with NaN, and all NaN where one is missing."""
    coordinates = room_for(len(states), states.shape[1], np.float64)
    transpose(np.require(states, np.float64, ["C", "W"]), coordinates)
    return coordinates


@kernel
def transpose(states: Floats, coordinates: Floats) -> None:
    """Lay the states out in `coordinates`."""
    for index in range(coordinates.shape[1]):
        missing = index >= len(states)
        for axis in range(0 if missing else len(coordinates)):
            missing |= math.isnan(states[index, axis])
        for axis in range(len(coordinates)):
            coordinates[axis, index] = math.nan if missing else states[index, axis]


def true_distance(value: float, norm: str) -> float:
    """The distance for which `distances` gives `value`."""
    return math.sqrt(value) if norm == "euclidean" else value


@inline
def comparison_limit(threshold: float, norm: int) -> float:
    """What `distances` must stay below for the true distance to stay below `threshold`."""
    if norm != EUCLIDEAN:
        return threshold
    # The smallest double whose root reaches the threshold. The square may be off by a bit, and
    # that matters, since a threshold chosen by rate is often one of the distances.
    limit = threshold * threshold
    while math.sqrt(limit) < threshold:
        limit = math.nextafter(limit, math.inf)
    while limit > 0 and math.sqrt(math.nextafter(limit, 0.0)) >= threshold:
        limit = math.nextafter(limit, 0.0)
    return limit


@inline
def include(total: Lanes, difference: Lanes, norm: int) -> Lanes:
    """Add one coordinate's `difference` to a distance."""
    if norm == EUCLIDEAN:
        return add_square(total, difference)  # type: ignore[no-any-return]
    if norm == MAXIMUM:
        return larger(total, absolute(difference))  # type: ignore[no-any-return]
    return total + absolute(difference)


@inline
def distances(
    rows: Floats | Singles, row: int, columns: Floats | Singles, column: int, norm: int
) -> Lanes:
    """Between the 64 pairs of laid-out states from (`row`, `column`) down the diagonal."""
    total: Lanes = spread(rows.dtype.type(0))
    # LLVM cannot count the turns of these loops. It would unroll them, and run out of registers.
    end = row + rows.size
    if norm == EUCLIDEAN:
        while True:
            total = add_square(total, load(rows, row) - load(columns, column))
            row, column = row + rows.shape[1], column + columns.shape[1]
            if row >= end:
                return total
    while True:
        total = include(total, load(rows, row) - load(columns, column), norm)
        row, column = row + rows.shape[1], column + columns.shape[1]
        if row >= end:
            return total


@inline
def distances_from(state: Floats, others: Floats, index: int, norm: int) -> Lanes:
    """From one state to the 64 `others` from `index` on."""
    total: Lanes = spread(0.0)
    if norm == EUCLIDEAN:
        for axis in range(len(others)):
            total = add_square(total, spread(state[axis]) - load(others[axis], index))
    else:
        for axis in range(len(others)):
            total = include(total, spread(state[axis]) - load(others[axis], index), norm)
    return total


@inline
def distances_to(state: Floats, others: Floats, count: int, norm: int, out: Floats) -> None:
    """Write the true distances from one state to `count` others into the padded `out`."""
    for index in range(0, count, WIDTH):
        total = distances_from(state, others, index, norm)
        store(out, index, square_root(total) if norm == EUCLIDEAN else total)
