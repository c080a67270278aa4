"""The exact threshold for a recurrence rate, in one pass and without holding all distances.

The states are shuffled and paired along cyclic diagonals, so that the pairs seen so far are always
a fair sample of all. That sample brackets the wanted rank. Distances below the bracket or on its
ends are only counted, those inside are kept, and the bracket narrows as the sample grows. At the
end the counts prove whether the rank is inside; if it is not, the pass is repeated with more
margin. Chance thus decides the time, and never the result.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rqalines.embedding import as_states, missing_states
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.bits import ONE, low_bits, popcount, trailing_zeros
from rqalines.kernels.distances import (
    NORM_CODES,
    Coordinates,
    distances,
    lay_out,
    specialise,
    states_from,
)
from rqalines.kernels.jit import kernel
from rqalines.kernels.lanes import WIDTH, at_most, below, spread, store
from rqalines.machine import Workers
from rqalines.options import NORMS, check_between, check_choice, warn

_FIRST_SAMPLE = 2**14
_GROWTH = 4
_MARGIN = 5.0  # standard deviations of a rank
_BATCH_CELLS = 2**24
_RATE_TOLERANCE = 0.02  # relative
_BELOW, _AT_LOW, _INSIDE, _AT_HIGH = range(4)


def rate_thresholds(
    states: ArrayLike, rates: Sequence[float], norm: str = "euclidean", threads: int | None = None
) -> Floats:
    """The threshold for each rate: that quantile of all N² distances, by the `hazen` method."""
    norm = check_choice("norm", norm, NORMS)
    rates = [check_between("rate", rate, 0, 1) for rate in rates]
    return find_thresholds(as_states(states), None, rates, norm, Workers(threads))


def find_thresholds(
    states: Floats, others: Floats | None, rates: Sequence[float], norm: str, workers: Workers
) -> Floats:
    """As `rate_thresholds`, among `states` or between them and `others`, from checked arguments."""
    pairs = _Pairs(states, others, norm)
    places = [_hazen_place(rate, pairs.cells) for rate in rates]
    ranks = [(pairs.rank_of(lower), pairs.rank_of(upper)) for lower, upper, _ in places]
    margin = _MARGIN
    while (neighbours := _select(pairs, ranks, margin, workers)) is None:
        margin *= 4
    thresholds = []
    for rate, (_, _, weight), values in zip(rates, places, neighbours, strict=True):
        low, high = map(math.sqrt, values) if norm == "euclidean" else values
        # NumPy's form of the interpolation, to the last bit.
        step = high - low
        thresholds.append(low + step * weight if weight < 0.5 else high - step * (1 - weight))
        if thresholds[-1] == 0:
            raise ValueError(
                f"rate {rate:g} is out of reach: a larger share of the distances is tied at zero "
                "(repeated states, and each state with itself); give a threshold or a higher rate"
            )
    return np.array(thresholds)


def warn_of_missed_rate(rate: float, recurrent: int, cells: int) -> None:
    # A few cells either way are the grain of a small plot, and no sign of ties.
    if abs(recurrent - rate * cells) > _RATE_TOLERANCE * rate * cells + 3:
        warn(
            f"the rate reached is {recurrent / cells:.4g}, not {rate:g}, "
            "because many distances are tied at the threshold"
        )


def _hazen_place(rate: float, count: int) -> tuple[int, int, float]:
    """The two ranks between which the quantile lies, and the weight of the upper one."""
    place = count * rate + 0.5 - 1
    lower = math.floor(place)
    return min(max(lower, 0), count - 1), min(lower + 1, count - 1), place - lower


class _Batch(NamedTuple):
    """Row i is paired with column i + offset, cyclically, for the first `length` rows."""

    offsets: Integers
    length: int


class _Pairs:
    """Every pair of complete states, once, in batches that are fair samples."""

    def __init__(self, states: Floats, others: Floats | None, norm: str) -> None:
        random = np.random.default_rng(0)
        rows = _shuffled(states, random)
        size = len(rows)
        if others is None:
            columns, self._own = rows, size
            self._whole = _Batch(np.arange(1, (size + 1) // 2), size)
            # Half-way round, the second half of the diagonal repeats the first.
            self._rest = [] if size % 2 else [_Batch(np.array([size // 2]), size // 2)]
        else:
            columns, self._own = _shuffled(others, random), 0
            self._whole, self._rest = _Batch(random.permutation(len(columns)), size), []
        self.cells = size * len(columns)
        self.count = (self.cells - size) // 2 if others is None else self.cells
        self.norm = NORM_CODES[norm]
        self.rows = specialise(lay_out(rows))
        reach = size + (size // 2 if others is None else len(columns))
        self.columns = specialise(lay_out(columns[np.arange(reach) % len(columns)]))

    def rank_of(self, cell_rank: int) -> int:
        """A rank among the plot's cells as one among the pairs; negative on the main diagonal."""
        return (cell_rank - self._own) // 2 if self._own else cell_rank

    def stages(self, workers: Workers) -> Iterator[list[_Batch]]:
        offsets, length = self._whole
        first, stop = 0, max(1, _FIRST_SAMPLE // length)
        while first < len(offsets):
            stage = offsets[first:stop]
            size = min(
                max(WIDTH, _BATCH_CELLS // length),
                -(-len(stage) // workers.threads_for(len(stage) * length)),
            )
            yield [_Batch(stage[at : at + size], length) for at in range(0, len(stage), size)]
            first, stop = stop, stop * _GROWTH
        yield self._rest


def _shuffled(states: Floats, random: np.random.Generator) -> Floats:
    missing = missing_states(states)
    complete = states if missing is None else states[~missing]
    return complete[random.permutation(len(complete))]


@dataclass
class _Bracket:
    """The distances seen so far: counted up to `low` and at `high`, and kept in between."""

    low: float = 0.0
    high: float = math.inf
    counts: Integers = field(default_factory=lambda: np.zeros(4, np.int64))
    inside: list[Floats] = field(default_factory=list)

    def values_at(self, ranks: Sequence[int]) -> list[float]:
        """The distances of these ranks, or the nearer end for a rank outside the bracket."""
        values = np.concatenate([np.empty(0), *self.inside])
        self.inside = [values]
        places = [rank - int(self.counts[_BELOW] + self.counts[_AT_LOW]) for rank in ranks]
        found = []
        for place in places:
            if 0 <= place < len(values):
                values.partition(place)
                found.append(float(values[place]))
            else:
                found.append(self.low if place < 0 else self.high)
        return found

    def holds(self, rank: int) -> bool:
        return bool(self.counts[_BELOW] <= rank < self.counts.sum())

    def narrow(self, lowest: int, highest: int) -> None:
        low, high = self.values_at([lowest, highest])
        (values,) = self.inside

        def count_below(bound: float, compare: np.ufunc) -> int:
            ends = self.counts[[_AT_LOW, _AT_HIGH]] @ compare([self.low, self.high], bound)
            return int(self.counts[_BELOW] + ends + np.count_nonzero(compare(values, bound)))

        under, to_low = count_below(low, np.less), count_below(low, np.less_equal)
        self.inside = [values[(low < values) & (values < high)]]
        at_high = count_below(high, np.less_equal) - to_low - len(self.inside[0])
        self.counts = np.array([under, to_low - under, len(self.inside[0]), at_high])
        self.low, self.high = low, high


def _select(
    pairs: _Pairs, ranks: Sequence[tuple[int, int]], margin: float, workers: Workers
) -> list[list[float]] | None:
    """The distances of each two neighbouring ranks, or None if a bracket has lost its ranks."""
    brackets = [_Bracket() for _ in ranks]
    seen = 0
    for batches in pairs.stages(workers):
        if seen and batches:
            for bracket, (rank, _) in zip(brackets, ranks, strict=True):
                share = max(rank, 0) / pairs.count
                variance = seen * share * (1 - share) * (1 - seen / pairs.count)
                reach = margin * (math.sqrt(variance) + margin)
                bracket.narrow(int(share * seen - reach), int(share * seen + reach))
        bounds = np.array([(bracket.low, bracket.high) for bracket in brackets]).reshape(-1, 2)
        inside = max((each.counts[_INSIDE] for each in brackets), default=0) / seen if seen else 1
        for counts, kept in workers.map(partial(_sift, pairs, bounds, inside, workers), batches):
            for bracket, more, values in zip(brackets, counts, kept, strict=True):
                bracket.counts += more
                bracket.inside.append(values)
        seen += sum(len(offsets) * length for offsets, length in batches)
    found = []
    for bracket, wanted in zip(brackets, ranks, strict=True):
        if not all(rank < 0 or bracket.holds(rank) for rank in wanted):
            return None
        ranked = zip(wanted, bracket.values_at(wanted), strict=True)
        found.append([0.0 if rank < 0 else value for rank, value in ranked])
    return found


def _sift(
    pairs: _Pairs, bounds: Floats, share_inside: float, workers: Workers, batch: _Batch
) -> tuple[Integers, list[Floats]]:
    cells = len(batch.offsets) * batch.length
    room = int(1.25 * share_inside * cells) + 256
    while True:
        counts, kept = np.zeros((len(bounds), 4), np.int64), np.empty((len(bounds), room))
        spare = np.empty(WIDTH)
        _sift_batch(pairs.rows, pairs.columns, pairs.norm, batch, bounds, counts, kept, spare)
        needed = counts[:, _INSIDE]
        if (needed <= room).all():
            workers.advance(cells)
            return counts, [row[:size].copy() for row, size in zip(kept, needed, strict=True)]
        room = int(needed.max())


@kernel
def _sift_batch(
    rows: Coordinates,
    columns: Coordinates,
    norm: int,
    batch: _Batch,
    bounds: Floats,
    counts: Integers,
    kept: Floats,
    spare: Floats,
) -> None:
    """Sort distances into each bracket's four classes, and keep those inside while room lasts."""
    for tile in range(0, len(batch.offsets), WIDTH):
        for row in range(0, batch.length, WIDTH):
            states = states_from(rows, row)
            valid = low_bits(batch.length - row)
            for offset in batch.offsets[tile : tile + WIDTH]:
                values = distances(states, columns, row + offset, norm)
                for bracket in range(len(bounds)):
                    low, high = spread(bounds[bracket, 0]), spread(bounds[bracket, 1])
                    under = below(values, low) & valid
                    counts[bracket, _BELOW] += popcount(under)
                    within = at_most(values, high) & valid & ~under
                    if not within:
                        continue
                    at_low = within & at_most(values, low)
                    inside = within & ~at_low & below(values, high)
                    counts[bracket, _AT_LOW] += popcount(at_low)
                    counts[bracket, _AT_HIGH] += popcount(within & ~at_low & ~inside)
                    store(spare, 0, values)
                    filled = counts[bracket, _INSIDE]
                    counts[bracket, _INSIDE] += popcount(inside)
                    while inside and filled < kept.shape[1]:
                        kept[bracket, filled] = spare[trailing_zeros(inside)]
                        filled += 1
                        inside &= inside - ONE
