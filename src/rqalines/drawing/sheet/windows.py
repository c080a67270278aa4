"""A measure from window to window."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from rqalines.analysis.comparison import Comparison
from rqalines.analysis.request import ANALYSES
from rqalines.analysis.summary import corrected_measures
from rqalines.drawing.sheet.style import COLOURS, legend_above
from rqalines.drawing.sheet.time_axis import positions

WINDOW_MEASURES = {"det": "DET", "l_mean": "L (samples)", "entr": "ENTR (nats)"}


def window_centres(comparison: Comparison) -> NDArray[Any]:
    table = comparison.measures["corrected"]
    middles = (table["start"] + table["stop"] - 1).to_numpy(int) // 2
    return np.asarray(positions(comparison.series.index)[middles])


def draw_windows(ax: Axes, comparison: Comparison, measure: str) -> None:
    centres, keys, labels = window_centres(comparison), [], []
    touched = measure in corrected_measures(comparison.request)
    for name in ANALYSES if touched else ANALYSES[:1]:
        table = comparison.measures[name]
        keys += ax.plot(centres, table[measure], ".-", ms=3, lw=1, color=COLOURS[name])
        undefined = int(table[measure].isna().sum())
        label = name if touched else "plain plot"
        labels.append(label + f" (undefined in {undefined} of {len(table)})" * bool(undefined))
    legend_above(ax, keys, labels)
    ax.set_ylabel(WINDOW_MEASURES[measure])
    if measure == next(iter(WINDOW_MEASURES)):
        ax.set_title(f"windows of {comparison.request.window:,} samples", fontsize=8)
    ax.margins(x=0)
