"""Many analyses of one series, as tables: sliding windows, and sweeps over the threshold."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.embedding import as_states
from rqalines.machine import Workers
from rqalines.options import check_flag, check_integer, collected_warnings, warn
from rqalines.problem import Problem, Progress
from rqalines.quantile import find_thresholds, warn_of_missed_rate
from rqalines.result import SCALARS
from rqalines.settings import Options, Settings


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
    whole = Problem.pose("auto", [series], settings)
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
        threshold = replace(whole, settings=plain).solve(threads, None).threshold
        settings = replace(settings, threshold=threshold, rate=None)
    starts, size = np.arange(0, samples - window + 1, step), window - span + 1
    problems = [Problem("auto", [states[start : start + size]], settings) for start in starts]
    table = _tabulate(problems, "windows", workers, progress)
    places: dict[str, Any] = {"start": starts, "stop": starts + window}
    places["centre"] = starts + (window - 1) / 2
    if isinstance(series, pd.Series | pd.DataFrame) and not series.index.equals(
        pd.RangeIndex(samples)
    ):
        places["time"] = series.index[starts + window // 2].to_flat_index()
    return pd.concat([pd.DataFrame(places), table], axis=1)


def threshold_sweep(
    series: ArrayLike,
    dim: int = 1,
    delay: int = 1,
    *,
    thresholds: Sequence[float] | None = None,
    rates: Sequence[float] | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """Run `rqa`, with its options, at each of several `thresholds` or `rates`.

    One pass over the distances finds the thresholds of all rates.

    Returns
    -------
    A row for each: the `rate` asked for, if any, and the measures with the `threshold`.
    """
    name, values = ("threshold", thresholds) if rates is None else ("rate", rates)
    single = {"threshold", "rate", "neighbours"} & options.keys()
    if single or values is None or (thresholds is not None and rates is not None):
        raise ValueError("give exactly one of thresholds and rates")
    if np.ndim(values) != 1 or len(values) == 0:
        raise ValueError(f"{name}s must be a list of numbers; got {values!r}")
    criteria: list[dict[str, Any]] = [{name: value} for value in values]
    settings = Settings.from_options(dim=dim, delay=delay, **options, **criteria[0])
    whole, workers = Problem.pose("auto", [series], settings), Workers(threads)
    levels = [getattr(replace(settings, **criterion), name) for criterion in criteria]
    if rates is not None:
        levels = find_thresholds(whole.states[0], None, levels, settings.norm, workers).tolist()
    problems = [
        replace(whole, settings=replace(whole.settings, threshold=level, rate=None))
        for level in levels
    ]
    table = _tabulate(problems, "thresholds", workers, progress)
    if rates is not None:
        table.insert(0, "rate", np.asarray(rates, float))
        cells = int((~np.isnan(whole.states[0]).any(axis=1)).sum()) ** 2
        for rate, reached in zip(table["rate"], table["rr"], strict=True):
            warn_of_missed_rate(rate, round(reached * cells), cells)
    return table


def _tabulate(
    problems: Sequence[Problem], noun: str, workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    """A row for each problem. If none can be solved, the first one's error is raised."""
    rows: list[dict[str, float]] = []
    errors: list[ValueError] = []
    troubles: dict[str, list[str]] = {}
    for index, problem in enumerate(problems):
        with collected_warnings() as messages:
            try:
                share = _share_of(progress, index, len(problems))
                rows.append(problem.solve(workers.threads, share).to_dict())
            except ValueError as error:
                rows.append({})
                errors.append(error)
                messages.append(f"no result, since {error}")
        for message in messages:
            troubles.setdefault(re.sub(r"[\d.,e+-]+", "", message), []).append(message)
    if len(errors) == len(problems):
        raise errors[0]
    for alike in troubles.values():
        warn(f"{len(alike)} of {len(problems)} {noun}; in the first, {alike[0]}")
    return pd.DataFrame(rows, columns=list(SCALARS))


def _share_of(progress: Progress | None, index: int, count: int) -> Progress | None:
    return None if progress is None else lambda done: progress((index + done) / count)
