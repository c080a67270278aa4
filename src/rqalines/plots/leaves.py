"""A k-d tree with 64 states in each leaf, which finds those within a bound of any state."""

from typing import NamedTuple

import numpy as np

from rqalines.embedding.states import complete
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.bits import ONE, trailing_zeros
from rqalines.kernels.distances import distances_from, include, lay_out
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import WIDTH, at_most, larger, load, spread, store


class Leaves(NamedTuple):
    """Laid-out states in the tree's order, with the lowest and highest corners of their boxes."""

    states: Floats
    rows: Integers  # of the states
    boxes: tuple[Floats, Floats]  # around each leaf
    branches: tuple[Floats, Floats]  # around each 64 leaves

    @classmethod
    def of(cls, states: Floats) -> "Leaves":
        rows = spatial_order(states)
        ordered = states[rows]

        def corners(size: int) -> tuple[Floats, Floats]:
            firsts = np.arange(0, len(rows), size)
            low, high = (each.reduceat(ordered, firsts) for each in (np.minimum, np.maximum))
            return lay_out(low), lay_out(high)

        return cls(lay_out(ordered), rows, corners(WIDTH), corners(WIDTH**2))


def spatial_order(states: Floats) -> Integers:
    """The complete states, so ordered that each block of a power of two, from 64 on, is a node."""
    order = np.flatnonzero(complete(states))
    unsplit = [order]
    while unsplit:
        node = unsplit.pop()
        if len(node) > WIDTH:
            members, half = states[node].T.copy(), 1 << (len(node) - 1).bit_length() - 1
            node[:] = node[members[np.ptp(members, axis=1).argmax()].argpartition(half)]
            unsplit += node[:half], node[half:]
    return order


@inline
def _reached(
    state: Floats, boxes: tuple[Floats, Floats], first: int, bound: float, norm: int
) -> np.uint64:
    """A bit for each of 64 boxes. Rounding keeps the order, so no state is nearer than its box."""
    gaps = spread(0.0)
    for axis in range(len(state)):
        here = spread(state[axis])
        gap = larger(load(boxes[0][axis], first) - here, here - load(boxes[1][axis], first))
        gaps = include(gaps, larger(spread(0.0), gap), norm)  # the padding stays NaN
    return np.uint64(at_most(gaps, spread(bound)))


@kernel
def collect(
    state: Floats, leaves: Leaves, bound: float, norm: int, work: Floats
) -> tuple[int, int]:
    """Write the distances up to `bound` to `work[0]` and their rows to `work[1]`, using `work[2]`.

    Returns their number, and that of the leaves measured.
    """
    values, rows, spare, found, measured = work[0], work[1], work[2], np.uint64(0), 0
    for first in range(0, (len(leaves.rows) - 1) // WIDTH**2 + 1, WIDTH):
        branches = _reached(state, leaves.branches, first, bound, norm)
        while branches:
            branch = WIDTH * (first + trailing_zeros(branches))
            branches &= branches - ONE
            near = _reached(state, leaves.boxes, branch, bound, norm)
            while near:
                leaf, measured = WIDTH * (branch + trailing_zeros(near)), measured + 1
                near &= near - ONE
                apart = distances_from(state, leaves.states, leaf, norm)
                store(spare, 0, apart)
                within = at_most(apart, spread(bound))
                while within:
                    lane = trailing_zeros(within)
                    within &= within - ONE
                    values[found] = spare[np.uint64(lane)]
                    rows[found] = leaves.rows[np.uint64(leaf + lane)]
                    found += ONE
    return int(np.int64(found)), measured
