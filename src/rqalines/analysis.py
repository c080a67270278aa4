"""Recurrence quantification analysis of a series, of two against each other, or of two jointly."""

from typing import Unpack

from numpy.typing import ArrayLike

from rqalines.machine import Workers
from rqalines.plot import RecurrencePlot
from rqalines.problem import Problem, Progress
from rqalines.result import RQAResult
from rqalines.settings import Options, Settings


def rqa(
    series: ArrayLike,
    dim: int = 1,
    delay: int = 1,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> RQAResult:
    """Embed a series, find its recurrences, correct them, and measure the lines.

    The plain plot and the diagonal RP by the cluster rule are streamed, in memory that grows only
    with the series. The other corrections, and `neighbours`, store the plot.

    Parameters
    ----------
    series
        Samples of shape (n,) or (n, channels): a list, an array, a Series or a DataFrame. Missing
        values (NaN) stay in place, and a line that ends at one counts as cut.
    dim, delay
        The embedding; see `embed`.
    threads
        By default, one for each core. The result does not depend on it.
    progress
        Called now and then, from any of the threads, with the share of the work that is done.

    Other Parameters
    ----------------
    threshold, rate, neighbours
        Give exactly one; see `recurrence_plot`.
    norm : {"euclidean", "maximum", "manhattan"}
    zscore : bool, default False
        Give each channel mean 0 and standard deviation 1 first.
    tangential : {"none", "perpendicular", "isodirectional", "true_recurrence", "local_minima", \
"diagonal"}
        The correction for tangential motion.
    border : {"conventional", "dibo", "censi", "kelo", "window"}
        The correction for the border; see `line_histogram`, as for `semi` and `theiler`.
    semi : bool, default True
    theiler : int, default 1
    min_length, min_vertical : int, default 2
        The shortest diagonal and vertical line.
    rule : {"cluster", "published"}
        See `diagonal_rp`.
    angle : float, default 15
        See `perpendicular_rp`.
    horizon, min_gap, spacing : int
        See `isodirectional_rp`, `true_recurrence_rp` and `local_minima_rp`. By default, the first
        minimum of the mutual information.
    direction_threshold : float
        The second threshold of `isodirectional_rp`. By default, half of the first.

    Warns
    -----
    RQAWarning
        If ties make the rate miss, the diagonal RP collapses, or very few lines are left.
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    return Problem.pose("auto", [series], settings).solve(threads, progress)


def cross_rqa(
    x: ArrayLike,
    y: ArrayLike,
    dim: int = 1,
    delay: int = 1,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> RQAResult:
    """As `rqa`, for the cross plot of `x` (rows) and `y` (columns), which may differ in length.

    The main diagonal is an ordinary one here: `theiler` defaults to 0, and what starts from it,
    "true_recurrence" and the "published" rule, is refused. "window" needs equal lengths.
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    return Problem.pose("cross", [x, y], settings).solve(threads, progress)


def joint_rqa(
    x: ArrayLike,
    y: ArrayLike,
    dim: int = 1,
    delay: int = 1,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> RQAResult:
    """As `rqa`, for the times at which two simultaneous series both recur.

    The threshold, rate or neighbours apply to each series by itself. Of the tangential corrections,
    those that need no distances have a meaning: "diagonal" and "true_recurrence". For different
    settings for each series, use `joint_recurrence_plot` and `line_histogram`.
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    return Problem.pose("joint", [x, y], settings).solve(threads, progress)


def analysed_plots(
    series: ArrayLike, settings: Settings, threads: int | None = None
) -> tuple[RecurrencePlot, RecurrencePlot]:
    """The plain and the corrected plot behind the result of `rqa` with these settings."""
    return Problem.pose("auto", [series], settings).plots(Workers(threads))
