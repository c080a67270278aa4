"""The histogram of a stored plot's diagonal lines."""

from rqalines.kernels.arrays import Floats, Integers
from rqalines.lines.borders import BORDERS, check_border
from rqalines.lines.diagonals import count_diagonals
from rqalines.plots.recurrence_plot import RecurrencePlot, check_plot


def line_histogram(
    plot: RecurrencePlot,
    border: str = "conventional",
    semi: bool = True,
    theiler: int | None = None,
) -> Integers | Floats:
    """Count the diagonal lines of each length, in both triangles.

    Parameters
    ----------
    border
        What becomes of the lines that the plot's edge, or a missing state, cuts short.
        "conventional" counts them as they are, "dibo" drops them, "censi" counts them as N long,
        and "kelo" keeps only the longest of each triangle (of a cross plot, the longest of all).
        "window" counts within a diamond in which all diagonals are equally long. "survival"
        takes a cut line as a censored length, and estimates the histogram with no border.
    semi
        Whether a line is cut when one of its ends is, rather than only when both are. "survival"
        tells the two apart by itself.
    theiler
        Leave out the diagonals with |i − j| < `theiler`. By default 1, the main diagonal alone,
        and 0 for a cross plot.

    Returns
    -------
    N + 1 counts, whose index is the length. N is the length of the longest diagonal. The
    counts of "survival" are fractions, and run on past N (to 100·N at most) where lines would.

    References
    ----------
    Kraemer & Marwan (2019), Physics Letters A 383, 125977, and for "survival" Kaplan & Meier
    (1958), Journal of the American Statistical Association 53, 457.

    Examples
    --------
    >>> plot = rl.recurrence_plot([0, 1, 0, 1, 0, 1], threshold=0.5)
    >>> rl.line_histogram(plot).tolist()
    [0, 0, 2, 0, 2, 0, 0]
    >>> rl.line_histogram(plot, border="kelo").tolist()
    [0, 0, 0, 0, 2, 0, 0]
    """
    check_plot(plot)
    check_border(border, plot.shape)
    return BORDERS[border](count_diagonals(plot, semi, theiler, window=border == "window"))
