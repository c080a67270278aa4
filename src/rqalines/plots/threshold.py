"""Compare states with a threshold, band by band, for stored and streamed plots alike."""

from functools import partial

import numpy as np

from rqalines.embedding.states import missing_states
from rqalines.kernels.arrays import Floats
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
from rqalines.kernels.sieve import Sieve, coarsen, may_be_near
from rqalines.plots.bands import Triangle
from rqalines.plots.recurrence_plot import diagonal_starts


class Thresholding:
    """The test of a set of states against another, or against itself, at one threshold."""

    def __init__(self, states: Floats, others: Floats | None, threshold: float, norm: str) -> None:
        self.symmetric = others is None
        self.shape = len(states), len(states if others is None else others)
        self.missing_rows = missing_states(states)
        self.missing_columns = self.missing_rows if others is None else missing_states(others)
        sides = [lay_out(each) for each in (states, others) if each is not None]
        self._exact = [specialise(side) for side in sides]
        self._coarse = [coarsen(side, threshold) for side in sides]
        self._limit, self._norm = comparison_limit(threshold, norm), NORM_CODES[norm]

    def fill(self, band: Band, lower: bool) -> None:
        """Compute the diagonals of `band`, whose words must be clear."""
        rows, columns = (-1, 0) if lower else (0, -1)
        sieve = self._coarse[rows], self._coarse[columns]
        _compare(self._exact[rows], self._exact[columns], sieve, self._norm, self._limit, band)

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
    (triangle,) = Thresholding(states, None, threshold, norm).triangles()
    for first, stop in triangle.steps(0, triangle.columns):
        triangle.band(first, stop)


@kernel
def _compare(
    rows: Coordinates,
    columns: Coordinates,
    sieve: Sieve,
    norm: int,
    limit: float,
    band: Band,
) -> None:
    """Fill the band in tiles: 64 row states stay in registers while 64 diagonals pass."""
    limits = spread(limit)
    for tile in range(0, len(band.starts), WIDTH):
        offset = band.first + tile
        starts = band.starts[tile : tile + WIDTH]
        for row in range(0, diagonal_length(band, offset), WIDTH):
            states = states_from(rows, row)
            words = band.words[row >> 6 :]
            column = row + offset
            for step in range(min(len(starts), band.columns - column)):
                if may_be_near(sieve, row, column + step):
                    word = below(distances(states, columns, column + step, norm), limits)
                    words[np.uint64(starts[step])] = word
