"""The same analysis in each tool, at that tool's best settings.

Each function does its imports and its one-off set-up, and returns the call that is timed. The
peers' environment has no rqalines and ours has no peer, hence the imports inside the functions.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

Analysis = Callable[[np.ndarray], dict[str, float]]

MEASURES = ("rr", "det", "l_mean", "l_max", "entr", "lam", "tt")
MIN_LENGTH = 2


def prepared(tool: str, window: int | None, **settings: Any) -> Analysis:
    """The call to time. With a `window`, it analyses each, and returns the last one's measures."""
    if tool == "rqalines":
        return rqalines(window=window, **settings)
    analyse = TOOLS[tool](**settings)
    if window is None:
        return analyse
    return lambda series: [*map(analyse, sliding_window_view(series, window).copy())][-1]


def rqalines(dim: int, delay: int, window: int | None, **options: Any) -> Analysis:
    import rqalines as rl

    def analyse(series: np.ndarray) -> dict[str, float]:
        if window is None:
            row = vars(rl.rqa(series, dim, delay, **options))
        else:
            row = rl.windowed_rqa(series, window, 1, dim, delay, **options).iloc[-1]
        return {name: row[name] for name in (*MEASURES, "threshold", "lines")} | {
            "size": row["states"]
        }

    return analyse


def accrqa(dim: int, delay: int, threads: int, threshold: float) -> Analysis:
    import accrqa

    settings = (delay, dim, MIN_LENGTH, threshold, accrqa.accrqaDistance("euclidean"))
    # The default platform returns zeros where there is no GPU.
    options = {"comp_platform": accrqa.accrqaCompPlatform("cpu"), "tidy_data": False}

    def analyse(series: np.ndarray) -> dict[str, float]:
        diagonal = accrqa.DET(series, *settings, calculate_ENTR=True, **options)
        vertical = accrqa.LAM(series, *settings, calculate_ENTR=False, **options)
        det, l_mean, l_max, entr, rr = diagonal.ravel()
        lam, tt = vertical.ravel()[:2]
        return dict(zip(MEASURES, (rr, det, l_mean, l_max, entr, lam, tt), strict=True))

    return analyse


def pyrqa(dim: int, delay: int, threads: int, threshold: float) -> Analysis:
    import pyopencl
    from pyrqa.computation import RQAComputation
    from pyrqa.neighbourhood import FixedRadius
    from pyrqa.opencl import OpenCL
    from pyrqa.settings import Settings
    from pyrqa.time_series import TimeSeries
    from pyrqa.variants.rqa.radius.column_overlap_no_materialisation import (
        ColumnOverlapNoMaterialisation,
    )

    # By name, since the first platform may be a GPU's.
    platforms = [platform.name for platform in pyopencl.get_platforms()]
    opencl = OpenCL(platform_id=platforms.index("Portable Computing Language"))
    units = opencl.devices[0].max_compute_units
    if units != threads:
        raise RuntimeError(f"PoCL runs {units} threads, but {threads} were asked for")

    def analyse(series: np.ndarray) -> dict[str, float]:
        states = TimeSeries(series, embedding_dimension=dim, time_delay=delay)
        result = RQAComputation.create(
            Settings(states, neighbourhood=FixedRadius(threshold)),
            opencl=opencl,
            variants=(ColumnOverlapNoMaterialisation,),
            variants_kwargs={"optimisations_enabled": True},
        ).run()
        return {
            "rr": result.recurrence_rate,
            "det": result.determinism,
            "l_mean": result.average_diagonal_line,
            "l_max": result.longest_diagonal_line,
            "entr": result.entropy_diagonal_lines,
            "lam": result.laminarity,
            "tt": result.trapping_time,
        }

    return analyse


def pyunicorn(dim: int, delay: int, threads: int, threshold: float) -> Analysis:
    from pyunicorn.timeseries import RecurrencePlot

    def analyse(series: np.ndarray) -> dict[str, float]:
        plot = RecurrencePlot(
            series, dim=dim, tau=delay, metric="euclidean", threshold=threshold, silence_level=2
        )
        return pyunicorn_measures(plot)

    return analyse


def pyunicorn_measures(
    plot: Any, min_length: int = MIN_LENGTH, min_vertical: int = MIN_LENGTH
) -> dict[str, float]:
    """The seven measures of one of pyunicorn's plots, under our names."""
    return {
        "rr": plot.recurrence_rate(),
        "det": plot.determinism(min_length),
        "l_mean": plot.average_diaglength(min_length),
        "l_max": plot.max_diaglength(),
        "entr": plot.diag_entropy(min_length),
        "lam": plot.laminarity(min_vertical),
        "tt": plot.trapping_time(min_vertical),
    }


TOOLS = {"rqalines": rqalines, "AccRQA": accrqa, "PyRQA": pyrqa, "pyunicorn": pyunicorn}
