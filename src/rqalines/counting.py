"""Count diagonal lines by length, with or without a correction for the plot's border."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rqalines.bands import Triangle, stored_triangles
from rqalines.kernels.arrays import Flags, Integers
from rqalines.kernels.bits import (
    Band,
    Scratch,
    diagonal_words,
    find_lines,
    scratch_for,
)
from rqalines.kernels.jit import inline, kernel
from rqalines.options import BORDERS, check_choice, check_flag, check_integer
from rqalines.plot import RecurrencePlot, check_plot, whole_band

_WHOLE, _CUT, _WINDOW = range(3)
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
class LineCensus:
    """The lines of a plot, sorted so that each border scheme can be read off."""

    shape: tuple[int, int]
    rule: LineRule

    def __post_init__(self) -> None:
        self._counts = np.zeros((2 + self.rule.window, min(self.shape) + 1), np.int64)
        self._longest_cut = np.zeros(3, np.int64)

    def add_band(self, triangle: Triangle, band: Band, scratch: Scratch) -> None:
        _count_band(band, _side(triangle), self.rule, self._counts, self._longest_cut, scratch)

    def add_lines(self, triangle: Triangle, lines: Integers) -> None:
        """Count lines given as rows of offset, start and stop."""
        _count_listed(lines, _side(triangle), self.rule, self._counts, self._longest_cut)

    def merge(self, other: "LineCensus") -> None:
        self._counts += other._counts
        np.maximum(self._longest_cut, other._longest_cut, out=self._longest_cut)

    def histogram(self, border: str) -> Integers:
        check_border(border, self.shape)
        cut = self._counts[_CUT]
        counts: Integers = self._counts[_WINDOW if border == "window" else _WHOLE].copy()
        if border == "conventional":
            counts += cut
        elif border == "censi":
            counts[-1] += cut.sum()
        elif border == "kelo":
            # The main diagonal does not divide a cross plot into two alike triangles.
            longest = self._longest_cut
            for length in [longest.max()] if self.rule.cross else longest[_UPPER:]:
                counts[length] += 1
        counts[0] = 0
        return counts


def line_histogram(
    plot: RecurrencePlot,
    border: str = "conventional",
    semi: bool = True,
    theiler: int | None = None,
) -> Integers:
    """Count the diagonal lines of each length, in both triangles.

    Parameters
    ----------
    border
        What becomes of the lines that the plot's edge, or a missing state, cuts short.
        "conventional" counts them as they are, "dibo" drops them, "censi" counts them as N long,
        and "kelo" keeps only the longest of each triangle (of a cross plot, the longest of all).
        "window" counts within a diamond in which all diagonals are equally long.
    semi
        Whether a line is cut when one of its ends is, rather than only when both are.
    theiler
        Leave out the diagonals with |i − j| < `theiler`. By default 1, the main diagonal alone,
        and 0 for a cross plot.

    Returns
    -------
    N + 1 counts, whose index is the length. N is the length of the longest diagonal.
    """
    check_plot(plot)
    check_border(border, plot.shape)
    return line_census(plot, semi, theiler, window=border == "window").histogram(border)


def line_census(
    plot: RecurrencePlot, semi: bool = True, theiler: int | None = None, *, window: bool = True
) -> LineCensus:
    """Count once, for every border scheme."""
    cross = plot.kind == "cross"
    theiler = int(not cross) if theiler is None else check_integer("theiler", theiler, 0)
    rule = LineRule(check_flag("semi", semi), min(theiler, max(plot.shape)), window, cross)
    census, scratch = LineCensus(plot.shape, rule), scratch_for(min(plot.shape))
    for triangle in stored_triangles(plot):
        census.add_band(triangle, triangle.band(0, triangle.columns), scratch)
    return census


def check_border(border: str, shape: tuple[int, int]) -> None:
    if check_choice("border", border, BORDERS) == "window" and shape[0] != shape[1]:
        raise ValueError(
            f"the window scheme's diamond is defined for square plots, not {shape[0]}×{shape[1]}"
        )


def band_lines(band: Band) -> Integers:
    """Every line of `band`, as rows of offset, start and stop."""
    scratch = scratch_for(min(band.rows, band.columns))
    lines = np.empty((_list_lines(band, np.empty((0, 3), np.int64), scratch), 3), np.int64)
    _list_lines(band, lines, scratch)
    return lines


def diagonal_lines(plot: RecurrencePlot) -> tuple[Integers, Integers, Integers]:
    """The first row, the first column and the length of every line."""
    lines = band_lines(whole_band(plot))
    if plot.symmetric:
        lines = np.concatenate([lines, lines[lines[:, 0] > 0] * [-1, 1, 1]])
    offset, start, stop = lines.T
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
    cut = (before or after) if semi else (before and after)
    if not cut:
        counts[_WHOLE, np.uint64(stop - start)] += _weight(side, offset)
        return
    counts[_CUT, stop - start] += _weight(side, offset)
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


@kernel
def _list_lines(band: Band, lines: Integers, scratch: Scratch) -> int:
    """Write as many lines as there is room for, and return the number of all."""
    found = 0
    for offset in range(band.first, band.first + len(band.starts)):
        for line in range(find_lines(diagonal_words(band, offset), scratch)):
            if found < len(lines):
                lines[found, 0] = offset
                lines[found, 1] = scratch.positions[2 * line]
                lines[found, 2] = scratch.positions[2 * line + 1]
            found += 1
    return found
