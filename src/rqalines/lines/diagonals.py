"""Count diagonal lines by their length, and by how many of their ends the border cuts."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rqalines.checks import check_flag, check_integer
from rqalines.kernels.arrays import Flags, Integers
from rqalines.kernels.bits import (
    Band,
    Scratch,
    diagonal_words,
    find_lines,
    scratch_for,
)
from rqalines.kernels.jit import inline, kernel
from rqalines.plots.bands import Triangle, stored_triangles
from rqalines.plots.matrices import list_lines
from rqalines.plots.recurrence_plot import RecurrencePlot

# The rows of the counts. The first three go by the number of cut ends.
_WHOLE, _CUT_ONCE, _CUT_TWICE, _WINDOW = range(4)
_MAIN, _UPPER, _LOWER = range(3)


class LineRule(NamedTuple):
    """Which lines are counted, and which count as cut."""

    semi: bool
    theiler: int
    window: bool  # whether to count for the window scheme too
    cross: bool


class _Side(NamedTuple):
    """A `Triangle` as the kernels need it. The flags are empty when no state is missing."""

    rows: int
    columns: int
    upper: bool
    lower: bool
    missing_rows: Flags
    missing_columns: Flags


@dataclass
class LineCounts:
    """The lines of a plot, sorted so that each border scheme can be read off."""

    shape: tuple[int, int]
    rule: LineRule

    def __post_init__(self) -> None:
        self._counts = np.zeros((3 + self.rule.window, min(self.shape) + 1), np.int64)
        self._longest_cut = np.zeros(3, np.int64)

    def add_band(self, triangle: Triangle, band: Band, scratch: Scratch) -> None:
        _count_band(band, _side(triangle), self.rule, self._counts, self._longest_cut, scratch)

    def add_lines(self, triangle: Triangle, lines: Integers) -> None:
        """Count lines given as rows of offset, start and stop."""
        _count_listed(lines, _side(triangle), self.rule, self._counts, self._longest_cut)

    def merge(self, other: "LineCounts") -> None:
        self._counts += other._counts
        np.maximum(self._longest_cut, other._longest_cut, out=self._longest_cut)

    @property
    def by_cut_ends(self) -> Integers:
        """The lines of each length that have no, one and two ends at an edge or a missing state."""
        return self._counts[:_WINDOW]

    @property
    def uncut(self) -> Integers:
        """The lines of each length that do not count as cut. Like the others, a new array."""
        return np.asarray(self._counts[: 2 - self.rule.semi].sum(axis=0))

    @property
    def cut(self) -> Integers:
        return np.asarray(self._counts[2 - self.rule.semi : _WINDOW].sum(axis=0))

    @property
    def in_diamond(self) -> Integers:
        return np.array(self._counts[_WINDOW])

    @property
    def longest_cut(self) -> list[int]:
        """The length of the longest cut line in each triangle that has one."""
        # The main diagonal does not divide a cross plot into two alike triangles.
        lengths = [self._longest_cut.max()] if self.rule.cross else self._longest_cut[_UPPER:]
        return [int(length) for length in lengths if length]


def count_diagonals(
    plot: RecurrencePlot, semi: bool = True, theiler: int | None = None, *, window: bool = True
) -> LineCounts:
    """Count once, for every border scheme."""
    cross = plot.kind == "cross"
    theiler = int(not cross) if theiler is None else check_integer("theiler", theiler, 0)
    rule = LineRule(check_flag("semi", semi), min(theiler, max(plot.shape)), window, cross)
    lines, scratch = LineCounts(plot.shape, rule), scratch_for(min(plot.shape))
    for triangle in stored_triangles(plot):
        lines.add_band(triangle, triangle.band(0, triangle.columns), scratch)
    return lines


def diagonal_lines(plot: RecurrencePlot) -> tuple[Integers, Integers, Integers]:
    """The first row, the first column and the length of every line."""
    offset, start, stop = list_lines(plot).T
    return start - np.minimum(offset, 0), start + np.maximum(offset, 0), stop - start


def window_mask(size: int) -> Flags:
    """The cells inside the window scheme's diamond."""
    mask = np.zeros((size, size), np.bool_)
    for offset in range(1 - size, size):
        positions = np.arange(*_window_span(size, offset))
        mask[positions - min(offset, 0), positions + max(offset, 0)] = True
    return mask


def _side(triangle: Triangle) -> _Side:
    rows, columns = triangle.missing_rows, triangle.missing_columns
    gaps = rows is not None or columns is not None
    return _Side(
        triangle.rows,
        triangle.columns,
        triangle.upper,
        triangle.lower,
        np.zeros(triangle.rows * gaps, np.bool_) if rows is None else rows,
        np.zeros(triangle.columns * gaps, np.bool_) if columns is None else columns,
    )


@kernel
def _window_span(size: int, offset: int) -> tuple[int, int]:
    """The positions along a diagonal that lie inside the diamond."""
    quarter = size // 4
    if not 2 - 2 * quarter <= offset <= 2 * quarter - 1:
        return 0, 0
    start = quarter - abs(offset) // 2
    return start, start + size // 2


@inline
def _is_edge(side: _Side, offset: int, position: int) -> bool:
    """Whether this cell lies outside the plot or belongs to a missing state."""
    if position < 0 or position >= min(side.rows, side.columns - offset):
        return True
    if len(side.missing_rows) == 0:
        return False
    return bool(side.missing_rows[position] or side.missing_columns[position + offset])


@inline
def _weight(side: _Side, offset: int) -> int:
    """How many of the plot's diagonals this one stands for."""
    return int(side.upper) + int(side.lower and offset > 0)


@inline
def _count_line(
    side: _Side, semi: bool, offset: int, start: int, stop: int, counts: Integers, longest: Integers
) -> None:
    before, after = _is_edge(side, offset, start - 1), _is_edge(side, offset, stop)
    cut_ends = int(before) + int(after)
    counts[np.uint64(cut_ends), np.uint64(stop - start)] += _weight(side, offset)
    if cut_ends + int(semi) < _CUT_TWICE:
        return
    if offset == 0:
        longest[_MAIN] = max(longest[_MAIN], stop - start)
    else:
        longest[_UPPER] = max(longest[_UPPER], (stop - start) * side.upper)
        longest[_LOWER] = max(longest[_LOWER], (stop - start) * side.lower)


@inline
def _window_of(side: _Side, offset: int) -> tuple[int, int, int]:
    """The diamond's span on this diagonal, and the number of triangles in which it has one."""
    low, high = _window_span(side.rows, offset)
    mirrored = side.lower and offset > 0 and _window_span(side.rows, -offset)[1] > 0
    return low, high, int(side.upper and high > 0) + int(mirrored)


@inline
def _count_in_window(window: tuple[int, int, int], start: int, stop: int, counts: Integers) -> None:
    low, high, weight = window
    inside = min(stop, high) - max(start, low)
    if inside > 0:
        counts[_WINDOW, inside] += weight


@kernel
def _count_band(
    band: Band, side: _Side, rule: LineRule, counts: Integers, longest: Integers, scratch: Scratch
) -> None:
    edges, whole = scratch.positions, counts[_WHOLE]
    for offset in range(max(band.first, rule.theiler), band.first + len(band.starts)):
        lines = find_lines(diagonal_words(band, offset), scratch)
        # Without missing states, only a diagonal's first and last line can be cut.
        stride = 1 if len(side.missing_rows) else max(lines - 1, 1)
        for line in range(0, lines, stride):
            start, stop = edges[2 * line], edges[2 * line + 1]
            _count_line(side, rule.semi, offset, start, stop, counts, longest)
        weight = _weight(side, offset)
        for line in range(1, stride):
            whole[np.uint32(edges[2 * line + 1] - edges[2 * line])] += weight
        window = _window_of(side, offset)
        if rule.window and window[2]:
            for line in range(lines):
                _count_in_window(window, edges[2 * line], edges[2 * line + 1], counts)


@kernel
def _count_listed(
    lines: Integers, side: _Side, rule: LineRule, counts: Integers, longest: Integers
) -> None:
    for line in range(len(lines)):
        offset, start, stop = lines[line, 0], lines[line, 1], lines[line, 2]
        if offset >= rule.theiler:
            _count_line(side, rule.semi, offset, start, stop, counts, longest)
            if rule.window:
                _count_in_window(_window_of(side, offset), start, stop, counts)
