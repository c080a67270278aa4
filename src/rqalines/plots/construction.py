"""Recurrence plots of one set of states, of one against another, and of several jointly."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial, reduce

import numpy as np
from numpy.typing import ArrayLike

from rqalines.embedding.states import as_states
from rqalines.kernels.arrays import Floats
from rqalines.kernels.threads import Workers
from rqalines.plots.bands import Triangle, diagonal_sums, stored_triangles
from rqalines.plots.categories import as_codes
from rqalines.plots.criterion import Criterion
from rqalines.plots.neighbours import Neighbourhoods
from rqalines.plots.rate import find_thresholds, warn_of_missed_rate
from rqalines.plots.recurrence_plot import (
    RecurrencePlot,
    blank_plot,
    check_plot,
    intersect,
    present_cells,
)
from rqalines.plots.scale import distance_scale, standard_deviation
from rqalines.plots.threshold import Comparison, Thresholding


def recurrence_plot(
    states: ArrayLike,
    threshold: float | None = None,
    *,
    rate: float | None = None,
    neighbours: int | None = None,
    categorical: bool = False,
    norm: str = "euclidean",
    scale: str | None = None,
    inclusive: bool = False,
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
    categorical
        Instead of those: the values are labels, and states recur when all of theirs are equal.
    norm
        "euclidean", "maximum" or "manhattan".
    scale
        Make `threshold` a share of the "mean" or the "max" of all N² distances, or of the "std" of
        the states: the root of their coordinates' mean variance.
    inclusive
        Compare by ≤ instead of <.
    threads
        By default, one for each core. The result does not depend on it.

    References
    ----------
    Eckmann, Kamphorst & Ruelle (1987), Europhysics Letters 4, 973.

    Examples
    --------
    >>> rl.recurrence_plot([0, 1, 0], 0.5).to_dense().astype(int)
    array([[1, 0, 1],
           [0, 1, 0],
           [1, 0, 1]])
    """
    criterion = Criterion(threshold, rate, neighbours, categorical, norm, scale, inclusive)
    return build_plot(samples_of([states], criterion)[0], None, criterion, Workers(threads))


def cross_recurrence_plot(
    x: ArrayLike,
    y: ArrayLike,
    threshold: float | None = None,
    *,
    rate: float | None = None,
    neighbours: int | None = None,
    categorical: bool = False,
    norm: str = "euclidean",
    scale: str | None = None,
    inclusive: bool = False,
    threads: int | None = None,
) -> RecurrencePlot:
    """Compare the states `x` (rows) with the states `y` (columns), which may differ in number.

    The options are those of `recurrence_plot`. `neighbours` gives each column that many rows.

    References
    ----------
    Zbilut, Giuliani & Webber (1998), Physics Letters A 246, 122.

    Examples
    --------
    >>> rl.cross_recurrence_plot(["a", "b"], ["b", "a", "b"], categorical=True).to_dense() * 1
    array([[0, 1, 0],
           [1, 0, 1]])
    """
    criterion = Criterion(threshold, rate, neighbours, categorical, norm, scale, inclusive)
    rows, columns = samples_of([x, y], criterion)
    check_same_space(rows, columns)
    return build_plot(rows, columns, criterion, Workers(threads))


def joint_recurrence_plot(*plots: RecurrencePlot) -> RecurrencePlot:
    """The cells that recur in every one of two or more plots of simultaneous series.

    References
    ----------
    Romano, Thiel, Kurths & von Bloh (2004), Physics Letters A 330, 214.

    Examples
    --------
    >>> x, y = rl.recurrence_plot([0, 0, 0, 1], 0.5), rl.recurrence_plot([0, 1, 0, 1], 0.5)
    >>> x.count, y.count, rl.joint_recurrence_plot(x, y).count
    (10, 8, 6)
    """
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


def samples_of(series: Sequence[ArrayLike], criterion: Criterion) -> list[Floats]:
    """Each series as numbers, with a row for each sample."""
    return as_codes(series) if criterion.categorical else [as_states(each) for each in series]


def threshold_for(
    states: Floats, others: Floats | None, criterion: Criterion, workers: Workers, theiler: int = 0
) -> float:
    """The ε of the criterion, or NaN. A rate is that of the cells with |i − j| ≥ `theiler`."""
    rate, norm, columns = criterion.rate, criterion.norm, states if others is None else others
    if rate is not None:
        return float(find_thresholds(states, others, [rate], norm, workers, theiler)[0])
    if criterion.threshold is None:
        return math.nan
    if criterion.scale is None:
        return criterion.threshold
    if criterion.scale == "std":
        return criterion.threshold * standard_deviation(states, columns)
    return criterion.threshold * distance_scale(criterion.scale, states, columns, norm, workers)


def comparison_for(
    states: Floats, others: Floats | None, criterion: Criterion, threshold: float, workers: Workers
) -> Comparison:
    """What decides each cell of the plot, at the ε of `threshold_for`."""
    if criterion.neighbours is not None:
        return Neighbourhoods(states, others, criterion.neighbours, criterion.norm, workers)
    return Thresholding(states, others, criterion.limit(threshold), criterion.norm)


def build_plot(
    states: Floats, others: Floats | None, criterion: Criterion, workers: Workers, theiler: int = 0
) -> RecurrencePlot:
    """The stored plot of `states` against `others` or themselves, at the ε of `threshold_for`."""
    # Claim the memory first, so that a plot too large is refused before any long work.
    shape = len(states), len(states if others is None else others)
    blank = blank_plot(shape, symmetric=others is None and criterion.neighbours is None)
    threshold = threshold_for(states, others, criterion, workers, theiler)
    comparison = comparison_for(states, others, criterion, threshold, workers)

    def fill(triangle: Triangle, chunk: tuple[int, int]) -> None:
        for first, stop in triangle.steps(*chunk):
            comparison.fill(triangle.band(first, stop), lower=not triangle.upper)
            workers.advance(triangle.cells(first, stop))

    for triangle in stored_triangles(blank):
        list(workers.map(partial(fill, triangle), triangle.chunks(workers)))
    plot = replace(
        blank,
        threshold=threshold,
        norm=criterion.norm,
        kind="auto" if others is None else "cross",
        missing_rows=comparison.missing_rows,
        missing_columns=comparison.missing_columns,
    )
    if criterion.rate is not None:
        cells = present_cells(plot.shape, plot.missing_rows, plot.missing_columns, theiler)
        warn_of_missed_rate(criterion.rate, _count_outside(plot, theiler), cells)
    return plot


def _count_outside(plot: RecurrencePlot, theiler: int) -> int:
    if theiler == 0:
        return plot.count
    sides = [diagonal_sums(each, each.columns)[theiler:].sum() for each in stored_triangles(plot)]
    return int(sides[0] + sides[-1])
