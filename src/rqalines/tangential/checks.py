"""Which correction has a meaning on which kind of plot, and the states that it needs."""

from typing import Any

from rqalines.embedding import as_states
from rqalines.kernels.arrays import Floats
from rqalines.plot import RecurrencePlot, check_plot

# The states of a plot: one set, or for a cross plot those of the rows and of the columns.
States = Any

_NO_SHARED_SPACE = (
    "it needs the distances or directions of one state space, and a joint plot has several; "
    "correct each series' plot, then join them"
)
_NO_MAIN_DIAGONAL = "it starts from the main diagonal, which has no meaning in a cross plot"
_REFUSALS = {
    ("joint", "perpendicular"): _NO_SHARED_SPACE,
    ("joint", "isodirectional"): _NO_SHARED_SPACE,
    ("joint", "local_minima"): _NO_SHARED_SPACE,
    ("cross", "true_recurrence"): _NO_MAIN_DIAGONAL,
    ("cross", "published"): _NO_MAIN_DIAGONAL,
}


def check_meaning(kind: str, correction: str) -> None:
    if reason := _REFUSALS.get((kind, correction)):
        name = "the published rule" if correction == "published" else correction
        raise ValueError(f"{name} cannot be applied to a {kind} plot: {reason}")


def states_of(plot: RecurrencePlot, states: States, correction: str) -> tuple[Floats, Floats]:
    """The states of the rows and of the columns, checked against the plot."""
    check_plot(plot)
    check_meaning(plot.kind, correction)
    if plot.kind != "cross":
        rows = columns = as_states(states)
    elif isinstance(states, tuple) and len(states) == 2:
        rows, columns = map(as_states, states)
    else:
        raise ValueError("for a cross plot, give the states as a pair (x, y)")
    if (len(rows), len(columns)) != plot.shape or rows.shape[1] != columns.shape[1]:
        shapes = rows.shape if rows is columns else f"{rows.shape} and {columns.shape}"
        raise ValueError(f"states of shape {shapes} did not make a plot of shape {plot.shape}")
    return rows, columns
