"""Recurrence quantification analysis, corrected for border effects and tangential motion.

The names exported here are the public interface; the submodules are internal. Each name is
imported on first use, so that a program pays only for the parts that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rqalines.analysis import cross_rqa as cross_rqa
    from rqalines.analysis import joint_rqa as joint_rqa
    from rqalines.analysis import rqa as rqa
    from rqalines.counting import line_histogram as line_histogram
    from rqalines.delay import first_minimum_delay as first_minimum_delay
    from rqalines.delay import mutual_information as mutual_information
    from rqalines.dimension import embedding_dimension as embedding_dimension
    from rqalines.dimension import false_neighbours as false_neighbours
    from rqalines.drawing import draw_histogram as draw_histogram
    from rqalines.drawing import draw_plot as draw_plot
    from rqalines.embedding import embed as embed
    from rqalines.k2 import correlation_entropy as correlation_entropy
    from rqalines.measures import entropy as entropy
    from rqalines.options import RQAWarning as RQAWarning
    from rqalines.plot import RecurrencePlot as RecurrencePlot
    from rqalines.reading import read_series as read_series
    from rqalines.recurrence import cross_recurrence_plot as cross_recurrence_plot
    from rqalines.recurrence import joint_recurrence_plot as joint_recurrence_plot
    from rqalines.recurrence import recurrence_plot as recurrence_plot
    from rqalines.result import RQAResult as RQAResult
    from rqalines.tables import threshold_sweep as threshold_sweep
    from rqalines.tables import windowed_rqa as windowed_rqa
    from rqalines.tangential.diagonal import diagonal_rp as diagonal_rp
    from rqalines.tangential.isodirectional import isodirectional_rp as isodirectional_rp
    from rqalines.tangential.local_minima import local_minima_rp as local_minima_rp
    from rqalines.tangential.perpendicular import perpendicular_rp as perpendicular_rp
    from rqalines.tangential.true_recurrence import true_recurrence_rp as true_recurrence_rp

__version__ = "0.1.0"

_MODULE_OF = {
    "RQAResult": "result",
    "RQAWarning": "options",
    "RecurrencePlot": "plot",
    "correlation_entropy": "k2",
    "cross_recurrence_plot": "recurrence",
    "cross_rqa": "analysis",
    "diagonal_rp": "tangential.diagonal",
    "draw_histogram": "drawing",
    "draw_plot": "drawing",
    "embed": "embedding",
    "embedding_dimension": "dimension",
    "entropy": "measures",
    "false_neighbours": "dimension",
    "first_minimum_delay": "delay",
    "isodirectional_rp": "tangential.isodirectional",
    "joint_recurrence_plot": "recurrence",
    "joint_rqa": "analysis",
    "line_histogram": "counting",
    "local_minima_rp": "tangential.local_minima",
    "mutual_information": "delay",
    "perpendicular_rp": "tangential.perpendicular",
    "read_series": "reading",
    "recurrence_plot": "recurrence",
    "rqa": "analysis",
    "threshold_sweep": "tables",
    "true_recurrence_rp": "tangential.true_recurrence",
    "windowed_rqa": "tables",
}
__all__ = list(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'rqalines' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"rqalines.{_MODULE_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
