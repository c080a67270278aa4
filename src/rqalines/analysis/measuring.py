"""From the counts of a stack of plots to a row of measures for each."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rqalines.analysis.result import SCALARS, RQAResult
from rqalines.analysis.settings import Settings
from rqalines.checks import MAX_STATES, warn
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.jit import kernel
from rqalines.lines.borders import BORDERS
from rqalines.lines.counts import Counts
from rqalines.lines.diagonals import WHOLE
from rqalines.lines.verticals import BLACK, WHITE
from rqalines.measures.k2 import lines_of_length, tail_rate
from rqalines.measures.lengths import line_count, summarise
from rqalines.measures.survival import survival_measures
from rqalines.measures.trend import trend
from rqalines.plots.rate import warn_of_missed_rate

# Five lines in each triangle. An entropy from fewer mostly reflects their number.
_FEW_LINES = 10
_WHOLE_NUMBERS = ("l_max", "v_max", "states", "lines")
ROW = np.dtype([(name, np.int64 if name in _WHOLE_NUMBERS else np.float64) for name in SCALARS])
Rows = NDArray[np.void]


def measure(counts: Counts, thresholds: Floats, settings: Settings) -> Rows:
    """The measures of each plot, with the warnings that they call for."""
    return _measure(counts, thresholds, settings)[0]


def result_of(counts: Counts, threshold: float, settings: Settings) -> RQAResult:
    """The result of a stack of one plot."""
    rows, (diagonal,) = _measure(counts, np.array([threshold]), settings)
    # The constructor of a frozen class would take a tenth of the time of a short series.
    result = object.__new__(RQAResult)
    vars(result).update(
        zip(SCALARS, rows.item(), strict=True),
        diagonal_counts=(
            BORDERS["survival"](counts.lines[0]) if settings.border == "survival" else diagonal
        ),
        vertical_counts=counts.runs[0, BLACK],
        white_counts=counts.runs[0, WHITE],
        settings=settings,
    )
    return result


def _measure(counts: Counts, thresholds: Floats, settings: Settings) -> tuple[Rows, NDArray[Any]]:
    lines, runs, recurrences, cells = counts
    every, survival = np.empty(lines.tallies[0].shape[::2], np.int64), settings.border == "survival"
    plain = survival or settings.border == "conventional"
    seen = every if plain else BORDERS[settings.border](lines)
    rows, work = np.empty(len(runs), ROW), np.empty((2, cells.shape[1]))
    least = min(settings.min_length, MAX_STATES + 1), min(settings.min_vertical, MAX_STATES + 1)
    histograms = lines.tallies[0], every, seen, runs
    _fill(*histograms, recurrences, cells, thresholds, *least, lines.rule.theiler, work, rows)
    found = basis = rows["lines"].tolist()
    if survival:
        by_cut_ends = lines.by_cut_ends
        rows["l_mean"], rows["entr"] = survival_measures(by_cut_ends, settings.min_length)
        basis = line_count(by_cut_ends[:, WHOLE], settings.min_length).tolist()
    for some, few in zip(found, basis, strict=True):
        if some and few < _FEW_LINES:
            warn(
                f"the entropy rests on very few lines ({few}); that is to be expected "
                "of periodic motion with a border correction, and is otherwise unreliable"
            )
    return rows, seen


def warn_of_missed_rates(counts: Counts, rate: float | None) -> None:
    if rate is not None:
        totals = (each.sum(axis=1).tolist() for each in (counts.recurrences, counts.cells))
        for recurrent, cells in zip(*totals, strict=True):
            warn_of_missed_rate(rate, recurrent, cells)


@kernel
def _fill(
    by_cut_ends: Integers,
    every: Integers,
    seen: Integers | Floats,
    runs: Integers,
    recurrences: Integers,
    cells: Integers,
    thresholds: Floats,
    min_length: int,
    min_vertical: int,
    theiler: int,
    work: Floats,
    rows: NDArray[Any],
) -> None:
    """Fill in `rows`, and first the conventional histograms in `every`, which `seen` may be."""
    for plot in range(len(rows)):
        row, recurrent, present = rows[plot], 0, 0
        for distance in range(cells.shape[1]):
            recurrent += recurrences[plot, distance]
            present += cells[plot, distance]
        row.rr, row.threshold = recurrent / present, thresholds[plot]
        for length in range(every.shape[1]):
            every[plot, length] = lines_of_length(by_cut_ends[plot], length)
        row.k2 = tail_rate(by_cut_ends[plot])
        row.det = summarise(every[plot], min_length)[0]
        _, row.l_mean, row.entr, row.lines, row.l_max = summarise(seen[plot], min_length)
        row.div, row.states = 1 / row.l_max if row.l_max else math.nan, runs.shape[2] - 1
        row.lam, row.tt, row.v_entr, _, row.v_max = summarise(runs[plot, BLACK], min_vertical)
        _, row.rt_mean, row.rt_entr, _, _ = summarise(runs[plot, WHITE], 1)
        row.trend = trend(recurrences[plot], cells[plot], theiler, work)
