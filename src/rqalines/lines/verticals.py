"""Vertical lines, black and white, from bits that are stored along diagonals.

Walking outwards from the main diagonal, a column changes colour where a diagonal differs from the
one before. So only the changes cost time, and a column needs to remember just its latest one.
Ranges of diagonals can be walked separately: each keeps its first and last change of every column,
and the lines between ranges are counted when the ranges are joined.

A change is stored as four times the row below it, plus two if that row is black. The two lowest
bits then serve to index the counts: by length, by colour, and by one of two tallies. Neighbouring
lines are often equally long, and take turns at the tallies so as not to wait for each other.
"""

from typing import NamedTuple

import numpy as np

from rqalines.kernels.arrays import Flags, Integers, Positions
from rqalines.kernels.bits import (
    ALL,
    NONE,
    ONE,
    TOP,
    Band,
    Scratch,
    diagonal_words,
    find_set_bits,
    is_set,
)
from rqalines.kernels.jit import inline, kernel
from rqalines.plots.bands import Triangle

WHITE, BLACK = range(2)
_TOP, _BOTTOM = range(2)
_NO_CHANGE = -1
_IS_BLACK = 2


class _Gaps(NamedTuple):
    """For each row, the next missing and the next present one."""

    next_missing: Positions
    next_present: Positions


def _gaps_of(missing: Flags) -> _Gaps:
    rows = np.arange(len(missing) + 1, dtype=np.int32)
    nearest = [np.where(np.append(flags, True), rows, rows[-1]) for flags in (missing, ~missing)]
    return _Gaps(*(np.minimum.accumulate(each[::-1])[::-1].copy() for each in nearest))


class VerticalRuns:
    """The vertical lines of a plot, or of a range of its diagonals on one or both sides."""

    def __init__(self, shape: tuple[int, int], missing_rows: Flags | None, longest: int) -> None:
        """No line can be longer than `longest`: the rows of the plot, or the range's diagonals."""
        self._rows = shape[0]
        self._gaps = None if missing_rows is None else _gaps_of(missing_rows)
        self._counts = np.zeros(4 * (min(longest, shape[0]) + 1), np.int64)
        # For the parts above and below the main diagonal: each column's top and bottom change.
        self._above, self._below = np.full((2, 2, shape[1]), _NO_CHANGE, np.int32)

    def add_band(self, triangle: Triangle, band: Band, scratch: Scratch) -> None:
        """Walk on. The band must begin with the last diagonal of the band before."""
        if triangle.upper:
            _walk(band, True, self._above, self._gaps, self._counts, scratch)
        if triangle.lower:
            _walk(band, False, self._below, self._gaps, self._counts, scratch)

    def merge(self, outer: "VerticalRuns") -> None:
        """Add the range of diagonals that comes next on the way outwards."""
        self._counts[: len(outer._counts)] += outer._counts
        _join(outer._above, self._above, self._gaps, self._counts)
        self._above[:] = outer._above
        _join(self._below, outer._below, self._gaps, self._counts)

    def histograms(self, missing_columns: Flags | None) -> Integers:
        """The `WHITE` and `BLACK` lines by length, once all diagonals are in. Call it once."""
        counts, columns = self._counts, self._above.shape[1]
        # The plot's edges are changes too. Outside it is white, so the lines they add are white.
        whole = np.zeros((2, columns), np.int32)
        lower_edge = np.full((2, columns), 4 * self._rows, np.int32)
        if missing_columns is not None:
            lower_edge[:, missing_columns] = _NO_CHANGE
        for changes in (self._above, self._below, lower_edge):
            _join(whole, changes, self._gaps, counts)
        tallies = counts.reshape(-1, 2, 2).T
        tallies[:, :, 0] = 0
        return np.ascontiguousarray(tallies[0] + tallies[1])


@inline
def _count_run(top: int, bottom: int, gaps: _Gaps | None, counts: Integers, tally: int) -> None:
    """Count the line between two changes. A white one is split by missing rows."""
    if gaps is not None:
        row, stop = top >> 2, bottom >> 2
        while not top & _IS_BLACK and gaps.next_missing[row] < stop:
            counts[4 * (gaps.next_missing[row] - row)] += 1
            row = min(gaps.next_present[gaps.next_missing[row]], stop)
        top = 4 * row + (top & _IS_BLACK)
    counts[np.uint32((bottom & ~3) - (top & ~3) + (top & _IS_BLACK) + tally)] += 1


@kernel
def _join(upper: Positions, lower: Positions, gaps: _Gaps | None, counts: Integers) -> None:
    """Extend the changes in `upper` by those in `lower`, and count the lines between them."""
    for column in range(upper.shape[1]):
        if lower[_TOP, column] == _NO_CHANGE:
            continue
        if upper[_TOP, column] == _NO_CHANGE:
            upper[_TOP, column] = lower[_TOP, column]
        else:
            _count_run(upper[_BOTTOM, column], lower[_TOP, column], gaps, counts, 0)
        upper[_BOTTOM, column] = lower[_BOTTOM, column]


@inline
def _find_changes(band: Band, offset: int, upwards: bool, scratch: Scratch) -> int:
    """Find the positions on diagonal `offset` − 1 whose outer neighbour has the other colour."""
    inner = diagonal_words(band, offset - 1)
    outer = diagonal_words(band, min(offset, band.columns - 1))
    present = ALL if offset < band.columns else NONE
    changes = scratch.words[: len(outer)]
    if upwards:
        changes[0] = inner[0] ^ (outer[0] << ONE & present)
        for index in range(len(outer) - 1):
            shifted = outer[index + 1] << ONE | outer[index] >> TOP
            changes[index + 1] = inner[index + 1] ^ shifted
    else:
        for index in range(len(outer)):
            changes[index] = inner[index] ^ (outer[index] & present)
    return find_set_bits(len(changes), scratch)


@kernel
def _walk(
    band: Band,
    upwards: bool,
    changes: Positions,
    gaps: _Gaps | None,
    counts: Integers,
    scratch: Scratch,
) -> None:
    """Walk up the upper triangle, or down the lower one, which the band shows transposed."""
    top, bottom = changes[_TOP], changes[_BOTTOM]
    stop = band.first + len(band.starts)
    # One step beyond the plot's last diagonal ends the line in its corner.
    for offset in range(band.first + 1, stop + int(stop == band.columns)):
        found = _find_changes(band, offset, upwards, scratch)
        inner = diagonal_words(band, offset - 1)
        if upwards:
            for index in range(found):
                row = scratch.positions[index]
                column = np.uint32(row + offset - 1)
                latest = top[column]
                if latest == _NO_CHANGE:
                    top[column] = bottom[column] = 4 * row + _IS_BLACK * int(is_set(inner, row))
                else:
                    top[column] = change = 4 * row + (~latest & _IS_BLACK)
                    _count_run(change, latest, gaps, counts, index & 1)
        else:
            for index in range(found):
                column = np.uint32(scratch.positions[index])
                row, latest = column + offset, bottom[column]
                if latest == _NO_CHANGE:
                    top[column] = bottom[column] = 4 * row + _IS_BLACK * int(
                        not is_set(inner, int(column))
                    )
                else:
                    bottom[column] = change = 4 * row + (~latest & _IS_BLACK)
                    _count_run(latest, change, gaps, counts, index & 1)
