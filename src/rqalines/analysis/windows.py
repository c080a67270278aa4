"""Sliding windows over a series."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.batch import tabulate_windows
from rqalines.analysis.chain import Analysis
from rqalines.analysis.settings import Options, Settings, takes_options
from rqalines.checks import check_flag, check_integer
from rqalines.embedding.states import state_reach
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

    Short windows are where the border biases the lines most. Z-scores, a standard deviation
    and the time scale of a correction are taken from the whole series, so that the windows stay
    comparable.

    Parameters
    ----------
    window, step
        In samples. By default the windows do not overlap. Samples after the last whole window are
        left out.
    shared_threshold
        With `rate` or `scale`, find one threshold from the whole series, not one for each window.

    Returns
    -------
    A row for each window: its samples `start` to before `stop`, their `centre`, the index value
    there as `time` if the series has an index of its own, and the measures. A window that cannot
    be analysed has NaN. Each kind of warning is given once, with the number of windows it concerns.

    References
    ----------
    Trulla, Giuliani, Zbilut & Webber (1996), Physics Letters A 223, 255.

    Examples
    --------
    >>> series = np.append(np.sin(np.arange(300) / 3), np.random.default_rng(0).normal(size=300))
    >>> rl.windowed_rqa(series, 300, dim=2, delay=5, rate=0.1)["det"].round(1).tolist()
    [1.0, 0.2]
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    windows = Windows.over("auto", [series], settings, window, step)
    return windows.table(shared_threshold, Workers(threads), progress)


@takes_options
def windowed_cross_rqa(
    x: ArrayLike,
    y: ArrayLike,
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
    """As `windowed_rqa`, with `cross_rqa` of the same samples of two equally long series.

    References
    ----------
    Coco & Dale (2014), Frontiers in Psychology 5, 510.

    Examples
    --------
    >>> x, y = list("aabbaabbaabb") * 4, list("aabbaabbaabb") * 2 + list("cccccccaabbc") * 2
    >>> rl.windowed_cross_rqa(x, y, 24, categorical=True)["rr"].round(2).tolist()
    [0.5, 0.17]
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    windows = Windows.over("cross", [x, y], settings, window, step)
    return windows.table(shared_threshold, Workers(threads), progress)


@dataclass(frozen=True)
class Windows:
    """Sliding windows of `size` states over the analysis of whole series, of any kind."""

    whole: Analysis
    places: pd.DataFrame  # start, stop, centre, and perhaps time
    size: int

    @classmethod
    def over(
        cls,
        kind: str,
        series: Sequence[ArrayLike],
        settings: Settings,
        window: int,
        step: int | None,
    ) -> "Windows":
        whole = Analysis.prepare(kind, series, settings)
        span = state_reach(settings.dim, settings.delay) + 1
        samples, *others = (len(states) + span - 1 for states in whole.states)
        if others and others != [samples]:
            raise ValueError(
                f"windows need equally long series; got {samples} and {others[0]} samples"
            )
        if (window := check_integer("window", window, 2)) <= span:
            raise ValueError(
                f"one state spans {span} samples, so a window of {window} is too short"
            )
        step = window if step is None else check_integer("step", step, 1)
        if window > samples:
            raise ValueError(f"a window of {window} samples is longer than the series' {samples}")
        starts = np.arange(0, samples - window + 1, step)
        places: dict[str, Any] = {"start": starts, "stop": starts + window}
        places["centre"] = starts + (window - 1) / 2
        first = series[0]
        if isinstance(first, pd.Series | pd.DataFrame) and not first.index.equals(
            pd.RangeIndex(samples)
        ):
            places["time"] = first.index[starts + window // 2].to_flat_index()
        return cls(whole, pd.DataFrame(places), window - span + 1)

    def analyses(self, whole: Analysis) -> list[Analysis]:
        """Each window of `whole`, which is ours with other settings."""
        return [whole.part(start, self.size) for start in self.places["start"]]

    def shared_thresholds(self, workers: Workers) -> list[float]:
        """The ε of each of the whole series' `own_plots`."""
        # Analysing the whole series also shows whether its rate can be reached.
        plain = replace(self.whole.settings, tangential="none", border="conventional")
        plots = replace(self.whole, settings=plain).own_plots()
        return [each.run(workers.threads, None).threshold for each in plots]

    def table(
        self, shared_threshold: bool, workers: Workers, progress: Progress | None
    ) -> pd.DataFrame:
        whole = self.whole
        if check_flag("shared_threshold", shared_threshold) and (
            whole.settings.rate or whole.settings.scale
        ):
            whole = whole.with_thresholds(*self.shared_thresholds(workers))
        starts = np.array(self.places["start"], np.int64)
        table = tabulate_windows(whole, starts, self.size, workers, progress)
        return pd.concat([self.places, table], axis=1)
