"""The exact threshold for a recurrence rate, without holding all distances.

A growing, fair sample of the pairs brackets the wanted rank. Distances below the bracket or on its
ends are only counted, and those inside are kept. For a short series the sample grows until it is
everything, or starts as that; for a long one, it gives way to one pass in which the sieve spares
most pairs. At the end the counts prove whether the rank is inside; if it is not, the search is
repeated with more margin. Chance thus decides the time, and never the result.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rqalines.checks import check_between, check_choice, warn
from rqalines.embedding.states import as_states, missing_states
from rqalines.kernels.arrays import Floats, Integers, Singles
from rqalines.kernels.bits import NONE, ONE, low_bits, popcount, trailing_zeros
from rqalines.kernels.distances import NORM_CODES, distances, distances_from, lay_out, true_distance
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    any_between,
    at_most,
    below,
    load,
    spread,
    store,
)
from rqalines.kernels.sieve import Graded, doubtful_range, graded, may_be_near
from rqalines.kernels.threads import Workers
from rqalines.plots.criterion import NORMS
from rqalines.plots.pairs import Batch, Pairs
from rqalines.plots.recurrence_plot import present_cells

_MARGIN = 4.0  # standard deviations of a rank
_FEW_PAIRS, _MANY_PAIRS = 2**18, 2**24
_SAMPLED_SHARE = 1 / 16  # of many pairs; a smaller one widens the brackets, and so takes memory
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
    states: Floats,
    others: Floats | None,
    rates: Sequence[float],
    norm: str,
    workers: Workers,
    theiler: int = 0,
) -> Floats:
    """As `rate_thresholds`, among `states` or between them and `others`, from checked arguments.

    Only the cells with |i − j| ≥ `theiler` take part.
    """
    search = _Search(states, others, norm, workers, theiler)
    places = [_hazen_place(rate, search.cells) for rate in rates]
    ranks = [(search.rank_of(lower), search.rank_of(upper)) for lower, upper, _ in places]
    margin = _MARGIN
    while (neighbours := search.select(ranks, margin)) is None:
        margin *= 4
    thresholds = []
    for rate, (_, _, weight), values in zip(rates, places, neighbours, strict=True):
        low, high = (true_distance(value, norm) for value in values)
        # NumPy's form of the interpolation, to the last bit.
        step = high - low
        thresholds.append(low + step * weight if weight < 0.5 else high - step * (1 - weight))
        if thresholds[-1] == 0:
            raise ValueError(f"rate {rate:g} is out of reach: {_explain_zeros(states, others)}")
    return np.array(thresholds)


def _explain_zeros(states: Floats, others: Floats | None) -> str:
    """Say how many distances are zero, and why."""
    rows, columns = (
        each[~np.isnan(each).any(axis=1)] for each in (states, states if others is None else others)
    )
    distinct, kinds = np.unique(np.concatenate([rows, columns]), axis=0, return_inverse=True)
    if len(distinct) == 1:
        cause = "there is only one state" if len(kinds) == 2 else "the series is constant"
        return f"{cause}, so all distances are tied at zero"
    repeats = np.bincount(kinds.ravel()[: len(rows)], minlength=len(distinct))
    share = repeats[kinds.ravel()[len(rows) :]].sum() / (len(rows) * len(columns))
    repeated = others is not None or len(distinct) < len(rows)
    cause = "states repeat exactly" if repeated else f"there are only {len(rows)} states"
    return (
        f"{cause}, so {100 * share:.3g}% of the distances are tied at zero; "
        "give a threshold, or a rate above that"
    )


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


class _Search:
    """The search for the distances of several ranks among the pairs, and for the next of each."""

    def __init__(
        self, states: Floats, others: Floats | None, norm: str, workers: Workers, theiler: int
    ) -> None:
        self._states, self._others = states, others
        self._norm, self._workers, self._theiler = norm, workers, theiler
        columns = states if others is None else others
        plot = (len(states), len(columns)), missing_states(states), missing_states(columns)
        self.cells, whole = present_cells(*plot, theiler), present_cells(*plot)
        main = math.isqrt(whole) if others is None else 0
        self._count = (whole - main) // 2 if others is None else whole
        self._size = len(states) * len(columns) // (1 + (others is None))
        self._zeros = 0 if theiler else main

    def rank_of(self, cell_rank: int) -> int:
        """A rank among the plot's cells as one among the pairs; negative on the main diagonal."""
        return (cell_rank - self._zeros) // 2 if self._others is None else cell_rank

    def select(self, ranks: Sequence[tuple[int, int]], margin: float) -> list[list[float]] | None:
        """The distances of each two neighbouring ranks, or None if a bracket has lost its ranks."""
        if self._size <= _FEW_PAIRS and not self._theiler:
            return self._select_among_all(ranks)
        share = 1.0 if self._count < _MANY_PAIRS else _SAMPLED_SHARE
        brackets, seen = self._sample([rank for rank, _ in ranks], share, margin)
        if share < 1:
            inside = _share_inside(brackets, seen)
            brackets = [_Bracket(each.low, each.high) for each in brackets]
            pairs = Pairs(self._states, self._others, shuffled=False)
            self._sift_all(pairs, pairs.everything(self._workers), brackets, inside)
        found = []
        for bracket, wanted in zip(brackets, ranks, strict=True):
            if not all(rank < 0 or bracket.holds(rank) for rank in wanted):
                return None
            ranked = zip(wanted, bracket.values_at(wanted), strict=True)
            found.append([0.0 if rank < 0 else value for rank, value in ranked])
        return found

    def _select_among_all(self, ranks: Sequence[tuple[int, int]]) -> list[list[float]]:
        own = self._others is None
        rows, columns = self._states, self._states if self._others is None else self._others
        values = np.empty(self._size + WIDTH)
        found, norm = [], NORM_CODES[self._norm]
        values = values[
            : _list_all(lay_out(rows), len(rows), lay_out(columns), len(columns), own, norm, values)
        ]
        for lower, upper in ranks:
            if upper >= 0:
                values.partition(upper)
            high = float(values[upper]) if upper >= 0 else 0.0
            found.append(
                [high if lower == upper else float(values[: max(upper, 0)].max(initial=0)), high]
            )
        return found

    def _sample(self, ranks: list[int], share: float, margin: float) -> tuple[list[_Bracket], int]:
        """A bracket for each rank from that share of the pairs, and the number of those."""
        pairs = Pairs(self._states, self._others, shuffled=True)
        brackets, seen = [_Bracket() for _ in ranks], 0
        for batches in pairs.stages(share, self._workers):
            self._sift_all(pairs, batches, brackets, _share_inside(brackets, seen))
            seen += sum(batch.cells for batch in batches)
            if seen == self._count:
                break
            for bracket, rank in zip(brackets, ranks, strict=True):
                rate = max(rank, 0) / self._count
                variance = seen * rate * (1 - rate) * (1 - seen / self._count)
                reach = margin * (math.sqrt(variance) + margin)
                bracket.narrow(int(rate * seen - reach), int(rate * seen + reach))
        return brackets, seen

    def _sift_all(
        self, pairs: Pairs, batches: list[Batch], brackets: list[_Bracket], share_inside: float
    ) -> None:
        bounds = np.array([(bracket.low, bracket.high) for bracket in brackets]).reshape(-1, 2)
        rows, columns = graded(pairs.sides, true_distance(bounds.max(initial=0), self._norm))
        norm, band = NORM_CODES[self._norm], _TheilerBand(*pairs.times, self._theiler)

        def sift(batch: Batch) -> tuple[Integers, list[Floats]]:
            # In their own order, some batches hold several times their share.
            capacity = min(int(8 * share_inside * batch.cells) + 256, batch.cells)
            while True:
                tally = _Tally.blank(bounds, capacity)
                _sift_batch(rows, columns, norm, batch, band, tally)
                sizes = tally.counts[:, _INSIDE]
                if (sizes <= capacity).all():
                    self._workers.advance(batch.cells)
                    kept = zip(tally.kept, sizes, strict=True)
                    return tally.counts, [row[:size].copy() for row, size in kept]
                capacity = int(sizes.max())

        for counts, kept in self._workers.map(sift, batches):
            for bracket, more, values in zip(brackets, counts, kept, strict=True):
                bracket.counts += more
                bracket.inside.append(values)


def _share_inside(brackets: list[_Bracket], seen: int) -> float:
    return max((int(each.counts[_INSIDE]) for each in brackets), default=0) / seen if seen else 1


class _TheilerBand(NamedTuple):
    """The pairs nearer in time than `width`. They are never counted, and so rank last."""

    row_times: Floats
    column_times: Floats
    width: int


class _Tally(NamedTuple):
    """What a batch adds to each bracket."""

    bounds: Floats
    counts: Integers
    kept: Floats
    spare: Floats
    doubtful: Singles  # the estimates that may belong to each bracket

    @classmethod
    def blank(cls, bounds: Floats, capacity: int) -> "_Tally":
        counts = np.zeros((len(bounds), 4), np.int64)
        kept = np.empty((len(bounds), capacity))
        return cls(bounds, counts, kept, np.empty(WIDTH), np.empty(bounds.shape, np.float32))


@kernel
def _list_all(
    rows: Floats, count: int, columns: Floats, stop: int, own: bool, norm: int, out: Floats
) -> int:
    """Write the distance of every pair, NaN where a state is missing, and return their number."""
    found = 0
    for row in range(count):
        for column in range(row + 1 if own else 0, stop, WIDTH):
            store(out, found, distances_from(rows[:, row], columns, column, norm))
            found += min(WIDTH, stop - column)
    return found


@inline
def _sift(values: Lanes, valid: np.uint64, bracket: int, tally: _Tally) -> None:
    """Sort distances into a bracket's four classes, and keep as many inside as fit."""
    counts, kept = tally.counts[bracket], tally.kept[bracket]
    low, high = spread(tally.bounds[bracket, 0]), spread(tally.bounds[bracket, 1])
    under = below(values, low) & valid
    counts[_BELOW] += popcount(under)
    within = at_most(values, high) & valid & ~under
    at_low = within & at_most(values, low)
    inside = within & ~at_low & below(values, high)
    counts[_AT_LOW] += popcount(at_low)
    counts[_AT_HIGH] += popcount(within & ~at_low & ~inside)
    filled = counts[_INSIDE]
    counts[_INSIDE] += popcount(inside)
    while inside and filled < len(kept):
        kept[filled] = tally.spare[trailing_zeros(inside)]
        filled += 1
        inside &= inside - ONE


@kernel
def _sift_batch(
    rows: Graded, columns: Graded, norm: int, batch: Batch, band: _TheilerBand, tally: _Tally
) -> None:
    """Tally the batch's distances. Those that are clear of every bracket are only estimated."""
    doubtful = tally.doubtful
    for bracket in range(len(doubtful)):
        for end in range(2):
            bound = tally.bounds[bracket, end]
            doubtful[bracket, end] = doubtful_range(rows, columns, bound, norm)[end]
    for tile in range(0, len(batch.offsets), WIDTH):
        offsets = batch.offsets[tile : tile + WIDTH]
        for row in range(0, batch.length, WIDTH):
            passed = NONE
            for step in range(len(offsets) - 1, -1, -1):
                near = may_be_near(rows.coarse, row, columns.coarse, row + offsets[step])
                passed = passed << ONE | np.uint64(near)
            while passed:
                column = row + offsets[trailing_zeros(passed)]
                passed &= passed - ONE
                valid, measured = low_bits(batch.length - row), False
                if band.width:
                    apart = load(band.row_times, row) - load(band.column_times, column)
                    valid &= ~below(absolute(apart), spread(float(band.width)))
                estimate = distances(rows.rough, row, columns.rough, column, norm)
                for bracket in range(len(doubtful)):
                    low, high = doubtful[bracket, 0], doubtful[bracket, 1]
                    if not any_between(estimate, low, high):
                        under = below(estimate, spread(low)) & valid
                        tally.counts[bracket, _BELOW] += popcount(under)
                        continue
                    if not measured:
                        exact = distances(rows.exact, row, columns.exact, column, norm)
                        store(tally.spare, 0, exact)
                        measured = True
                    _sift(load(tally.spare, 0), valid, bracket, tally)
