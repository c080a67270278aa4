"""The triangles of a plot as sequences of bands, read from memory or computed as they are needed.

Everything that counts lines works on bands, and so serves stored and streamed plots alike. Each
triangle is seen as an upper one: the lower triangle is transposed.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from rqalines.embedding import missing_states
from rqalines.kernels.arrays import Flags, Floats
from rqalines.kernels.bits import Band, diagonal_length
from rqalines.kernels.distances import (
    NORM_CODES,
    Coordinates,
    comparison_limit,
    distances,
    lay_out,
    specialise,
    states_from,
)
from rqalines.kernels.jit import kernel
from rqalines.kernels.lanes import WIDTH, below, spread
from rqalines.machine import Workers
from rqalines.plot import RecurrencePlot, diagonal_starts, triangle_band

# A band should stay in the CPU's cache while its lines are counted.
_BAND_CELLS = 2**22
_TILE_DIAGONALS = 64
_LEAST_DIAGONALS = _TILE_DIAGONALS - 1  # With the diagonal before them, they fill a tile.
_CHUNKS_PER_THREAD = 4


@dataclass(frozen=True)
class Triangle:
    """The diagonals from the main one outwards, on one side or, if symmetric, on both."""

    rows: int
    columns: int
    upper: bool
    lower: bool
    missing_rows: Flags | None
    missing_columns: Flags | None
    band: Callable[[int, int], Band]  # the diagonals from one offset to before another

    def steps(self, first: int, stop: int) -> Iterator[tuple[int, int]]:
        """Cut a range of offsets into the ranges of single bands."""
        while first < stop:
            length = min(self.rows, self.columns - first)
            end = min(stop, first + max(_LEAST_DIAGONALS, _BAND_CELLS // max(length, WIDTH)))
            yield first, end
            first = end

    def cells(self, first: int, stop: int) -> int:
        """The number of cells in a range of offsets."""
        return self._cells_from(first) - self._cells_from(stop)

    def chunks(self, workers: Workers) -> list[tuple[int, int]]:
        """Ranges of offsets with about equal numbers of cells, enough to keep `workers` busy."""
        threads = workers.threads_for(self.cells(0, self.columns))
        if threads == 1:
            return [(0, self.columns)]
        before = np.cumsum(np.minimum(self.rows, np.arange(self.columns, 0, -1)))
        shares = np.arange(1, threads * _CHUNKS_PER_THREAD) / (threads * _CHUNKS_PER_THREAD)
        bounds = np.searchsorted(before, shares * before[-1]).tolist()
        return list(pairwise(sorted({0, *bounds, self.columns})))

    def _cells_from(self, offset: int) -> int:
        count = self.columns - offset
        tapering = min(count, self.rows)
        return tapering * (tapering + 1) // 2 + (count - tapering) * self.rows


def part(band: Band, first: int, stop: int) -> Band:
    """The diagonals of `band` with offsets from `first` to before `stop`."""
    starts = band.starts[first - band.first : stop - band.first]
    return Band(band.words, starts, first, band.rows, band.columns)


def stored_triangles(plot: RecurrencePlot) -> list[Triangle]:
    gaps = plot.missing_rows, plot.missing_columns
    upper = partial(part, triangle_band(plot, lower=False))
    triangles = [Triangle(*plot.shape, True, plot.symmetric, *gaps, upper)]
    if not plot.symmetric:
        lower = partial(part, triangle_band(plot, lower=True))
        triangles.append(Triangle(*plot.shape[::-1], False, True, *gaps[::-1], lower))
    return triangles


class Comparison:
    """The test of a set of states against another, or against itself, at one threshold."""

    def __init__(self, states: Floats, others: Floats | None, threshold: float, norm: str) -> None:
        self.symmetric = others is None
        self.shape = len(states), len(states if others is None else others)
        self.missing_rows = missing_states(states)
        self.missing_columns = self.missing_rows if others is None else missing_states(others)
        self._rows = specialise(lay_out(states))
        self._columns = self._rows if others is None else specialise(lay_out(others))
        self._limit, self._norm = comparison_limit(threshold, norm), NORM_CODES[norm]

    def fill(self, band: Band, lower: bool) -> None:
        """Compute the diagonals of `band`, whose words must be clear."""
        rows, columns = (self._columns, self._rows) if lower else (self._rows, self._columns)
        _compare(rows, columns, self._norm, self._limit, band)

    def triangles(self) -> list[Triangle]:
        """The plot's triangles, of which nothing is stored."""
        gaps = self.missing_rows, self.missing_columns
        triangles = [Triangle(*self.shape, True, self.symmetric, *gaps, partial(self._band, False))]
        if not self.symmetric:
            lower = partial(self._band, True)
            triangles.append(Triangle(*self.shape[::-1], False, True, *gaps[::-1], lower))
        return triangles

    def _band(self, lower: bool, first: int, stop: int) -> Band:
        rows, columns = self.shape[::-1] if lower else self.shape
        starts = diagonal_starts(rows, columns, first, stop)
        band = Band(np.zeros(starts[-1], np.uint64), starts[:-1], first, rows, columns)
        self.fill(band, lower)
        return band


def compare_only(states: Floats, threshold: float, norm: str = "euclidean") -> None:
    """The bare distance loop on one thread, against which benchmarks measure everything else."""
    (triangle,) = Comparison(states, None, threshold, norm).triangles()
    for first, stop in triangle.steps(0, triangle.columns):
        triangle.band(first, stop)


@kernel
def _compare(rows: Coordinates, columns: Coordinates, norm: int, limit: float, band: Band) -> None:
    """Fill the band in tiles: 64 row states stay in registers while 64 diagonals pass."""
    limits = spread(limit)
    for tile in range(0, len(band.starts), _TILE_DIAGONALS):
        offset = band.first + tile
        starts = band.starts[tile : tile + _TILE_DIAGONALS]
        for row in range(0, diagonal_length(band, offset), WIDTH):
            states = states_from(rows, row)
            words = band.words[row >> 6 :]
            column = row + offset
            for step in range(min(len(starts), band.columns - column)):
                word = below(distances(states, columns, column + step, norm), limits)
                words[np.uint64(starts[step])] = word
