"""Recurrence plots of one set of states, of one against another, and of several jointly."""

import math
from dataclasses import replace
from functools import partial, reduce

import numpy as np
from numpy.typing import ArrayLike

from rqalines.embedding.states import as_states
from rqalines.kernels.arrays import Floats
from rqalines.kernels.threads import Workers
from rqalines.plots.bands import Triangle, stored_triangles
from rqalines.plots.criterion import Criterion
from rqalines.plots.neighbours import neighbour_plot
from rqalines.plots.rate import find_thresholds, warn_of_missed_rate
from rqalines.plots.recurrence_plot import (
    RecurrencePlot,
    blank_plot,
    check_plot,
    intersect,
    present_cells,
)
from rqalines.plots.threshold import Thresholding


def recurrence_plot(
    states: ArrayLike,
    threshold: float | None = None,
    *,
    rate: float | None = None,
    neighbours: int | None = None,
    norm: str = "euclidean",
    threads: int | None = None,
) -> RecurrencePlot:
    """Mark each pair of states whose distance is strictly below a threshold ε.

    A state with a missing value recurs with nothing, not even itself.

    Parameters
    ----------
    states
        Of shape (N,) or (N, coordinates), as from `embed`.
    threshold, rate, neighbours
        Give one. `threshold` is ε itself. `rate` makes ε that quantile of all N² distances, by
        NumPy's `hazen` method. `neighbours` gives each column its own state and that many nearest
        others, with ties going to the lower index; that plot is not symmetric.
    norm
        "euclidean", "maximum" or "manhattan".
    threads
        By default, one for each core. The result does not depend on it.
    """
    criterion = Criterion(threshold, rate, neighbours, norm)
    return build_plot(as_states(states), None, criterion, Workers(threads))


def cross_recurrence_plot(
    x: ArrayLike,
    y: ArrayLike,
    threshold: float | None = None,
    *,
    rate: float | None = None,
    neighbours: int | None = None,
    norm: str = "euclidean",
    threads: int | None = None,
) -> RecurrencePlot:
    """Compare the states `x` (rows) with the states `y` (columns), which may differ in number.

    The options are those of `recurrence_plot`. `neighbours` gives each column that many rows.
    """
    criterion = Criterion(threshold, rate, neighbours, norm)
    rows, columns = as_states(x), as_states(y)
    check_same_space(rows, columns)
    return build_plot(rows, columns, criterion, Workers(threads))


def joint_recurrence_plot(*plots: RecurrencePlot) -> RecurrencePlot:
    """The cells that recur in every one of two or more plots of simultaneous series."""
    if len(plots) < 2:
        raise ValueError("a joint plot needs at least two plots")
    for plot in plots:
        check_plot(plot)
        if plot.kind == "cross":
            raise ValueError("a joint plot joins each series' own plot, not cross plots")
    check_simultaneous([plot.shape[0] for plot in plots])
    gaps = [plot.missing_rows for plot in plots if plot.missing_rows is not None]
    missing = np.logical_or.reduce(gaps) if gaps else None
    if missing is not None and missing.all():
        raise ValueError("every state has a missing value in one series or another")
    return replace(
        reduce(intersect, plots),
        threshold=math.nan,
        kind="joint",
        missing_rows=missing,
        missing_columns=missing,
    )


def check_simultaneous(sizes: list[int]) -> None:
    if len(set(sizes)) > 1:
        raise ValueError(
            "a joint plot needs series with equally many states; "
            f"got {' and '.join(map(str, sizes))}"
        )


def check_same_space(rows: Floats, columns: Floats) -> None:
    if rows.shape[1] != columns.shape[1]:
        raise ValueError(
            "a cross plot needs states with equally many coordinates; "
            f"got {rows.shape[1]} and {columns.shape[1]}"
        )


def threshold_for(
    states: Floats, others: Floats | None, criterion: Criterion, workers: Workers
) -> float:
    if criterion.rate is not None:
        return float(find_thresholds(states, others, [criterion.rate], criterion.norm, workers)[0])
    return math.nan if criterion.threshold is None else criterion.threshold


def build_plot(
    states: Floats, others: Floats | None, criterion: Criterion, workers: Workers
) -> RecurrencePlot:
    """The stored plot of `states` against `others`, or against themselves."""
    if criterion.neighbours is not None:
        return neighbour_plot(states, others, criterion.neighbours, criterion.norm, workers)
    # Claim the memory first, so that a plot too large is refused before any long work.
    blank = blank_plot((len(states), len(states if others is None else others)), others is None)
    threshold = threshold_for(states, others, criterion, workers)
    thresholding = Thresholding(states, others, threshold, criterion.norm)

    def fill(triangle: Triangle, chunk: tuple[int, int]) -> None:
        for first, stop in triangle.steps(*chunk):
            thresholding.fill(triangle.band(first, stop), lower=not triangle.upper)
            workers.advance(triangle.cells(first, stop))

    for triangle in stored_triangles(blank):
        list(workers.map(partial(fill, triangle), triangle.chunks(workers)))
    plot = replace(
        blank,
        threshold=threshold,
        norm=criterion.norm,
        kind="auto" if others is None else "cross",
        missing_rows=thresholding.missing_rows,
        missing_columns=thresholding.missing_columns,
    )
    if criterion.rate is not None:
        cells = present_cells(plot.shape, plot.missing_rows, plot.missing_columns)
        warn_of_missed_rate(criterion.rate, plot.count, cells)
    return plot
