"""Every pair of complete states, once, along cyclic diagonals, which are all equally long."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rqalines.embedding.states import missing_states
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.distances import lay_out
from rqalines.kernels.lanes import WIDTH
from rqalines.kernels.threads import Workers

_FIRST_SAMPLE = 2**14
_GROWTH = 4
_BATCH_CELLS = 2**24


class Batch(NamedTuple):
    """Row i is paired with column i + offset, cyclically, for the first `length` rows."""

    offsets: Integers
    length: int

    @property
    def cells(self) -> int:
        return len(self.offsets) * self.length


def complete_states(states: Floats) -> tuple[Floats, Floats]:
    """The states with no missing value, and their times."""
    missing, times = missing_states(states), np.arange(float(len(states)))
    return (states, times) if missing is None else (states[~missing], times[~missing])


class Pairs:
    """The pairs among `states`, or between them and `others`. None has a missing value.

    If `shuffled`, the pairs up to any point are a fair sample of all. In their own order, they
    are quicker to measure, since the sieve holds back long stretches of a smooth series.
    """

    def __init__(self, states: Floats, others: Floats | None, shuffled: bool) -> None:
        random = np.random.default_rng(0)

        def order(count: int) -> Integers:
            return random.permutation(count) if shuffled else np.arange(count)

        states, times = complete_states(states)
        size = len(states)
        rows = order(size)
        if others is None:
            others, other_times, columns, reach = states, times, rows, size + size // 2
            self._whole = Batch(np.arange(1, (size + 1) // 2), size)
            # Half-way round, the second half of the diagonal repeats the first.
            self._rest = [] if size % 2 else [Batch(np.array([size // 2]), size // 2)]
        else:
            others, other_times = complete_states(others)
            columns, reach = order(len(others)), size + len(others)
            self._whole, self._rest = Batch(order(len(others)), size), []
        columns = np.resize(columns, reach)
        self.sides = [lay_out(states[rows]), lay_out(others[columns])]
        self.times = lay_out(times[rows, None])[0], lay_out(other_times[columns, None])[0]

    def everything(self, workers: Workers) -> list[Batch]:
        return self._batches(self._whole.offsets, workers) + self._rest

    def stages(self, share: float, workers: Workers) -> Iterator[list[Batch]]:
        """That share of the pairs, in stages that grow."""
        offsets, length = self._whole
        offsets = offsets[: math.ceil(share * len(offsets))]
        first, stop = 0, max(1, _FIRST_SAMPLE // length)
        while stop < len(offsets):
            yield self._batches(offsets[first:stop], workers)
            first, stop = stop, stop * _GROWTH
        yield self._batches(offsets[first:], workers) + (self._rest if share == 1 else [])

    def _batches(self, offsets: Integers, workers: Workers) -> list[Batch]:
        length = self._whole.length
        for_each_thread = -(-len(offsets) // workers.threads_for(len(offsets) * length))
        size = max(1, min(max(WIDTH, _BATCH_CELLS // length), for_each_thread))
        return [Batch(offsets[at : at + size], length) for at in range(0, len(offsets), size)]
