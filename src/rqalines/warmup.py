"""Compile the kernels ahead of time, so that parallel processes do not each do so."""

from collections.abc import Iterable

import numpy as np

from rqalines.analysis import analysed_plots, rqa
from rqalines.counting import diagonal_lines, window_mask
from rqalines.options import TANGENTIALS, collected_warnings
from rqalines.plot import RecurrencePlot
from rqalines.settings import Settings


def compile_kernels(dims: Iterable[int]) -> None:
    """Run every kernel once on a few states of each dimension."""
    series = np.sin(np.arange(100.0))
    with collected_warnings():
        for dim in dims:
            rqa(np.tile(series[:, None], dim), rate=0.2, tangential="diagonal")
        for tangential in TANGENTIALS:
            rqa(series, neighbours=5, tangential=tangential, direction_threshold=1.0)
        _, plot = analysed_plots(series, Settings(0.1, tangential="diagonal", rule="published"))
    RecurrencePlot.from_dense(plot.to_dense()).density(10, 10)
    diagonal_lines(plot)
    window_mask(8)
