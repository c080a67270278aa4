"""Sliding windows over a series."""

from dataclasses import replace
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.batch import tabulate
from rqalines.analysis.chain import Analysis
from rqalines.analysis.settings import Options, Settings, takes_options
from rqalines.checks import check_flag, check_integer
from rqalines.embedding.states import as_states
from rqalines.kernels.threads import Progress, Workers


@takes_options
def windowed_rqa(
    series: ArrayLike,
    window: int,
    step: int | None = None,
    dim: int = 1,
    delay: int = 1,
    *,
    shared_threshold: bool = False,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """Run `rqa`, with its options, on each of a row of sliding windows.

    Short windows are where the border biases the lines most. Z-scores and the time scale of a
    correction are taken from the whole series, so that the windows stay comparable.

    Parameters
    ----------
    window, step
        In samples. By default the windows do not overlap. Samples after the last whole window are
        left out.
    shared_threshold
        With `rate`, find one threshold from the whole series, rather than one for each window.

    Returns
    -------
    A row for each window: its samples `start` to before `stop`, their `centre`, the index value
    there as `time` if the series has an index of its own, and the measures. A window that cannot
    be analysed has NaN. Each kind of warning is given once, with the number of windows it concerns.
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    whole = Analysis.prepare("auto", [series], settings)
    (states,), settings, samples = whole.states, whole.settings, len(as_states(series))
    window, span = check_integer("window", window, 2), samples - len(states) + 1
    if window <= span:
        raise ValueError(f"one state spans {span} samples, so a window of {window} is too short")
    step = window if step is None else check_integer("step", step, 1)
    if window > samples:
        raise ValueError(f"a window of {window} samples is longer than the series' {samples}")
    workers = Workers(threads)
    if check_flag("shared_threshold", shared_threshold) and settings.rate is not None:
        # Analysing the whole series also shows whether its rate can be reached.
        plain = replace(settings, tangential="none", border="conventional")
        threshold = replace(whole, settings=plain).run(threads, None).threshold
        settings = replace(settings, threshold=threshold, rate=None)
    starts, size = np.arange(0, samples - window + 1, step), window - span + 1
    analyses = [Analysis("auto", [states[start : start + size]], settings) for start in starts]
    table = tabulate(analyses, "windows", workers, progress)
    places: dict[str, Any] = {"start": starts, "stop": starts + window}
    places["centre"] = starts + (window - 1) / 2
    if isinstance(series, pd.Series | pd.DataFrame) and not series.index.equals(
        pd.RangeIndex(samples)
    ):
        places["time"] = series.index[starts + window // 2].to_flat_index()
    return pd.concat([pd.DataFrame(places), table], axis=1)
