"""Count many short plots in one call, which spares each the set-up of a scan.

A short plot is computed twice, along its diagonals and down its columns. All its lines are then
runs of bits that lie side by side in memory.
"""

import math
from typing import NamedTuple

import numpy as np

from rqalines.kernels.arrays import Flags, Floats, Integers, Words
from rqalines.kernels.bits import NONE, Band, Scratch, scratch_for
from rqalines.kernels.distances import (
    NORM_CODES,
    comparison_limit,
    distances,
    distances_from,
    room_for,
    transpose,
)
from rqalines.kernels.jit import inline, kernel
from rqalines.kernels.lanes import WIDTH, at_most, below, load, spread
from rqalines.lines.counts import Counts
from rqalines.lines.diagonals import LineRule, Side, count_band, count_listed
from rqalines.lines.runs import count_runs
from rqalines.lines.verticals import BLACK, WHITE
from rqalines.plots.bands import count_cells
from rqalines.plots.recurrence_plot import word_starts
from rqalines.tangential.clusters import Sweep, room_for_whole, thin_whole, warn_of_collapse


class _Plots(NamedTuple):
    """The plots, for the diagonal RP to be made of them."""

    words: Words  # of one triangle
    starts: Integers  # of its diagonals
    missing: Flags  # of its rows and columns


def count_short(
    x: Floats,
    y: Floats,
    starts: Integers,
    size: int,
    thresholds: Floats,
    norm: str,
    rule: LineRule,
    thin: bool,
) -> Counts:
    """Count the plots of the `size` states of `x` and `y` from each of `starts` on.

    With `thin`, the diagonal lines are those of the diagonal RP. The diamond is not counted.
    """
    counts, scratch = Counts.blank(len(starts), size, rule), scratch_for(size)
    diagonals = word_starts(size, size, True)
    plots = _Plots(
        np.empty((len(starts), diagonals[-1]), np.uint64),
        diagonals[:-1],
        np.empty((len(starts), 2, size), np.bool_),
    )
    sides = room_for(size, 2 * x.shape[1], np.float64)
    columns = np.empty((2, size * (size // WIDTH + 1)), np.uint64)
    lines, plain = counts.lines.tallies, rule._replace(theiler=size) if thin else rule
    room, out = (sides, columns, scratch), counts[1:]
    _count(x, y, starts, thresholds, NORM_CODES[norm], plain, plots, *room, *lines, *out)
    if thin:
        sizes = np.empty((len(starts), 2), np.int64)
        _count_thinned(plots, rule, *room_for_whole(size), scratch, *lines, sizes)
        for largest, cells in sizes.tolist():
            warn_of_collapse([(largest, cells)], size)
    return counts


@inline
def _band(plots: _Plots, plot: int, first: int) -> Band:
    return Band(plots.words[plot], plots.starts, first, len(plots.starts), len(plots.starts))


@inline
def _side(missing: Flags, lower: bool, cross: bool) -> Side:
    size, gaps = missing.shape[1], False
    for index in range(size):
        gaps |= missing[0, index] | missing[1, index]
    rows, columns = missing[int(lower)][: size * gaps], missing[1 - lower][: size * gaps]
    return Side(size, size, not lower, lower or not cross, rows, columns)


@inline
def _count_present(side: Side, cells: Integers) -> None:
    rows, columns = side.missing_rows, side.missing_columns
    for offset in range(side.rows):
        present = 2 * (side.rows - offset)
        for index in range(len(rows) - offset):
            present -= rows[index] | columns[index + offset]
            present -= rows[index + offset] | columns[index]
        cells[offset] = present if offset else present // 2


@kernel
def _count(
    x: Floats,
    y: Floats,
    starts: Integers,
    thresholds: Floats,
    norm: int,
    rule: LineRule,
    plots: _Plots,
    sides: Floats,
    down: Words,
    scratch: Scratch,
    lines: Integers,
    longest: Integers,
    runs: Integers,
    recurrences: Integers,
    cells: Integers,
) -> None:
    size, dim = len(plots.starts), x.shape[1]
    rows = sides[:dim]
    columns = sides[dim:] if rule.cross else rows
    for plot, start in enumerate(starts):
        transpose(x[start : start + size], rows)
        if rule.cross:
            transpose(y[start : start + size], columns)
        missing, limit = plots.missing[plot], spread(comparison_limit(thresholds[plot], norm))
        for index in range(size):
            missing[0, index], missing[1, index] = (
                math.isnan(rows[0, index]),
                math.isnan(columns[0, index]),
            )
        band = _band(plots, plot, 0)
        for lower in range(1 + rule.cross):
            first, second = (columns, rows) if lower else (rows, columns)
            for row in range(0, size + 1, WIDTH):
                for offset in range(size - max(row - 1, 0)):
                    word = below(distances(first, row, second, row + offset, norm), limit)
                    band.words[np.uint64(band.starts[offset] + (row >> 6))] = word
            side = _side(missing, lower > 0, rule.cross)
            count_cells(band, side.upper, side.lower, recurrences[plot])
            count_band(band, side, rule, lines[plot], longest[plot], scratch)
            _count_present(side, cells[plot])
        for row in range(0, size + 1, WIDTH):
            present = at_most(load(rows[0], row), spread(math.inf))
            for column in range(size):
                black = below(distances_from(columns[:, column], rows, row, norm), limit)
                place = np.uint64(column * (size // WIDTH + 1) + (row >> 6))
                down[BLACK, place] = black
                down[WHITE, place] = NONE if missing[1, column] else present & ~black
        for colour in range(2):
            count_runs(down[colour], 1, runs[plot, colour], scratch)


@kernel
def _count_thinned(
    plots: _Plots,
    rule: LineRule,
    sweep: Sweep,
    kept: Integers,
    scratch: Scratch,
    lines: Integers,
    longest: Integers,
    sizes: Integers,
) -> None:
    for plot in range(len(sizes)):
        band = _band(plots, plot, 0)
        found, sizes[plot, 0], sizes[plot, 1] = thin_whole(band, sweep, kept, scratch)
        side = _side(plots.missing[plot], rule.cross, rule.cross)
        count_listed(kept[:found], side, rule, lines[plot], longest[plot])
