"""Vertical lines, black and white, from bits that are stored along diagonals.

Walking outwards from the main diagonal, a column changes colour where a diagonal differs from the
one before. So only the changes cost time, and a column needs to remember just its latest one.
Ranges of diagonals can be walked separately: each keeps its first and last change of every column,
and the lines between ranges are counted when the ranges are joined.

Noise has too many changes for that. A busy band is cut into tiles, in which the short lines of each
length are counted all at once, with ANDs and popcounts. Only the changes at the head or the tail of
a longer line are walked.

A change is stored as four times the row below it, plus two if that row is black. The two lowest
bits then serve to index the counts: by length, by colour, and by one of two tallies. Neighbouring
lines are often equally long, and take turns at the tallies so as not to wait for each other.
"""

from typing import NamedTuple

import numpy as np

from rqalines.kernels.arrays import Flags, Integers, Positions, Words
from rqalines.kernels.bits import (
    ALL,
    NONE,
    ONE,
    TILE,
    TOP,
    Band,
    Scratch,
    diagonal_length,
    diagonal_words,
    find_set_bits,
    is_set,
    popcount,
)
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import STRIP
from rqalines.lines.tiles import count_short_lines, cut_tile, mark_long_lines
from rqalines.plots.bands import Triangle

WHITE, BLACK = range(2)
_TOP, _BOTTOM = range(2)
_NO_CHANGE = -1
_IS_BLACK = 2
_COLUMNS, _DIAGONALS = 64 * STRIP, TILE // STRIP  # of a tile
_LONGEST_SHORT = 64
# A band is busy from this many changes in each word.
_BUSY = 3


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
        walk = _walk_tiles if _is_busy(band) else _walk_diagonals
        # One step beyond the plot's last diagonal ends the line in its corner.
        stop = band.first + len(band.starts)
        last = stop - int(stop < band.columns)
        if triangle.upper:
            walk(band, last, True, self._above, self._gaps, self._counts, scratch)
        if triangle.lower:
            walk(band, last, False, self._below, self._gaps, self._counts, scratch)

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
def _count_run(
    top: int, bottom: int, gaps: _Gaps | None, counts: Integers, tally: int, real: bool
) -> None:
    """Count the line between two changes, if `real`. A white one is split by missing rows."""
    if gaps is not None:
        row, stop = top >> 2, bottom >> 2
        while not top & _IS_BLACK and gaps.next_missing[row] < stop:
            counts[4 * (gaps.next_missing[row] - row)] += real
            row = min(gaps.next_present[gaps.next_missing[row]], stop)
        top = 4 * row + (top & _IS_BLACK)
    counts[np.uint32((bottom & ~3) - (top & ~3) + (top & _IS_BLACK) + tally)] += real


@kernel
def _join(upper: Positions, lower: Positions, gaps: _Gaps | None, counts: Integers) -> None:
    """Extend the changes in `upper` by those in `lower`, and count the lines between them."""
    for column in range(upper.shape[1]):
        if lower[_TOP, column] == _NO_CHANGE:
            continue
        if upper[_TOP, column] == _NO_CHANGE:
            upper[_TOP, column] = lower[_TOP, column]
        else:
            _count_run(upper[_BOTTOM, column], lower[_TOP, column], gaps, counts, 0, True)
        upper[_BOTTOM, column] = lower[_BOTTOM, column]


@kernel
def _is_busy(band: Band) -> bool:
    excess = 0
    for offset in range(band.first + 1, band.first + len(band.starts), 16):
        inner, outer = diagonal_words(band, offset - 1), diagonal_words(band, offset)
        for index in range(len(outer)):
            excess += popcount(inner[index] ^ outer[index]) - _BUSY
    return excess > 0


@inline
def _mark_changes(band: Band, offset: int, upwards: bool, changes: Words) -> int:
    """Mark the cells of diagonal `offset` − 1 whose outer neighbour has the other colour, and
    return the number of words."""
    inner = diagonal_words(band, offset - 1)
    outer = diagonal_words(band, min(offset, band.columns - 1))
    present = ALL if offset < band.columns else NONE
    if upwards:
        changes[0] = inner[0] ^ (outer[0] << ONE & present)
        for index in range(len(outer) - 1):
            changes[index + 1] = inner[index + 1] ^ (outer[index + 1] << ONE | outer[index] >> TOP)
    else:
        for index in range(len(outer)):
            changes[index] = inner[index] ^ (outer[index] & present)
    return len(outer)


@kernel
def _walk_diagonals(
    band: Band,
    last: int,
    upwards: bool,
    changes: Positions,
    gaps: _Gaps | None,
    counts: Integers,
    scratch: Scratch,
) -> None:
    """Walk up the upper triangle, or down the lower one, which the band shows transposed."""
    top, bottom = changes[_TOP], changes[_BOTTOM]
    for offset in range(band.first + 1, last + 1):
        found = find_set_bits(_mark_changes(band, offset, upwards, scratch.words), scratch)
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
                    _count_run(change, latest, gaps, counts, index & 1, True)
        else:
            for index in range(found):
                column = np.uint32(scratch.positions[index])
                row, latest = column + offset, bottom[column]
                if latest == _NO_CHANGE:
                    black = not is_set(inner, int(column))
                    top[column] = bottom[column] = 4 * row + _IS_BLACK * int(black)
                else:
                    bottom[column] = change = 4 * row + (~latest & _IS_BLACK)
                    _count_run(latest, change, gaps, counts, index & 1, True)


@kernel
def _walk_tiles(
    band: Band,
    last: int,
    upwards: bool,
    changes: Positions,
    gaps: _Gaps | None,
    counts: Integers,
    scratch: Scratch,
) -> None:
    """As `_walk_diagonals`, with the short lines counted in bulk."""
    inner, outer = changes[_BOTTOM if upwards else _TOP], changes[_TOP if upwards else _BOTTOM]
    events, tails, cells = scratch.words, scratch.words[TILE:], scratch.words[2 * TILE :]
    for first in range(band.first, last, _DIAGONALS):
        length = diagonal_length(band, first)
        width = min(band.columns, first + length + _DIAGONALS) if upwards else length
        for left in range(first * upwards, width, _COLUMNS):
            reach = left + _COLUMNS if upwards else band.columns - left
            steps = min(_DIAGONALS, last - first, reach - first)
            size = STRIP * steps
            # The row below the change from diagonal `first` to the next, in column `left`.
            corner = left - first if upwards else left + first + 1
            cut_tile(band, first, steps, left, upwards, cells, events)
            for colour in (WHITE, BLACK):
                longest = min(_LONGEST_SHORT, steps)
                if gaps is not None and colour == WHITE:
                    rows = len(gaps.next_missing) - 1
                    top = min(max(corner - steps * upwards - 1, 0), rows)
                    longest *= gaps.next_missing[top] >= min(top + _COLUMNS + steps + 1, rows)
                heads, lines = tails if colour else events, counts[_IS_BLACK * colour :: 4]
                count_short_lines(cells, size, longest, heads, lines)
            mark_long_lines(cells, size, events, tails)
            below, direction = (cells, -1) if upwards else (cells[STRIP:], 1)
            for block in range(0, size, 64):
                found = find_set_bits(min(64, size - block), Scratch(events[block:], scratch[1]))
                for index in range(found):
                    cell = 64 * block + scratch.positions[index]
                    across = cell % _COLUMNS
                    row = corner + across + direction * (cell // _COLUMNS)
                    change = 4 * row + _IS_BLACK * is_set(below, cell)
                    column = np.uint64(left + across)
                    latest, outer[column] = int(outer[column]), change
                    if latest == _NO_CHANGE:
                        inner[column] = change
                    else:
                        top, bottom = (change, latest) if upwards else (latest, change)
                        _count_run(top, bottom, gaps, counts, index & 1, is_set(tails, cell))
