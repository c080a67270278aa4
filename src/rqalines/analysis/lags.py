"""Which of two series leads: their recurrences at each lag, overall and by window."""

from typing import Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.chain import Analysis
from rqalines.analysis.settings import CORRECTION_OPTIONS, Options, Settings, takes_options
from rqalines.analysis.windows import Windows
from rqalines.checks import check_flag, check_integer, warn
from rqalines.kernels.arrays import Floats
from rqalines.kernels.threads import Workers
from rqalines.measures.lag_profile import rates_by_lag
from rqalines.plots.construction import threshold_for
from rqalines.plots.threshold import Thresholding

# What concerns lines, or needs the whole plot.
NOT_FOR_PROFILES = (
    "neighbours",
    "tangential",
    "border",
    "semi",
    "min_length",
    "min_vertical",
    *CORRECTION_OPTIONS,
)
# Of a longer series, this many states give the threshold, or the time would grow with N².
_SAMPLED_STATES = 20_000


@takes_options
def lag_profile(
    x: ArrayLike,
    y: ArrayLike,
    max_lag: int,
    dim: int = 1,
    delay: int = 1,
    *,
    threads: int | None = None,
    **options: Unpack[Options],
) -> "pd.Series[float]":
    """The recurrence rate of the cross plot at each lag. A peak at +k means that x leads by k.

    At lag k, it is the share of the cells (i, i + k) that recur, among those with no missing
    value. Lags within the Theiler window give 0. The options that concern lines are refused.

    The time grows with N × `max_lag`. To keep it so, beyond 20,000 states a `rate` or the
    `scale` "mean" takes its threshold from a fixed sample of that many. "max" visits all pairs.

    Returns
    -------
    The rates by lag, from −`max_lag` to `max_lag`, with the ε used in ``attrs["threshold"]``.

    References
    ----------
    Richardson & Dale (2005), Cognitive Science 29, 1045.

    Examples
    --------
    >>> x = list("abcabdbcadbbacdd")
    >>> int(rl.lag_profile(x, ["-", "-", *x], max_lag=4, categorical=True).idxmax())
    2
    """
    analysis = Analysis.prepare("cross", [x, y], _settings(dim, delay, options))
    lags = _lags(max_lag, min(map(len, analysis.states)))
    threshold = _threshold(analysis, Workers(threads))
    profile = pd.Series(profile_of(analysis, threshold, max_lag), lags, name="rr")
    profile.attrs["threshold"] = threshold
    return profile


@takes_options
def windowed_lag_profile(
    x: ArrayLike,
    y: ArrayLike,
    max_lag: int,
    window: int,
    step: int | None = None,
    dim: int = 1,
    delay: int = 1,
    *,
    shared_threshold: bool = False,
    threads: int | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """The `lag_profile` in each of the windows of `windowed_cross_rqa`.

    Returns
    -------
    A row for each window, by its `start`, and a column for each lag. A window that cannot be
    analysed has NaN.

    References
    ----------
    Coco & Dale (2014), Frontiers in Psychology 5, 510.

    Examples
    --------
    >>> x = np.random.default_rng(0).integers(4, size=200)
    >>> y = np.append(np.roll(x, 2)[:100], np.roll(x, -3)[100:])
    >>> rl.windowed_lag_profile(x, y, 5, window=100, categorical=True).idxmax(axis=1).tolist()
    [2, -3]
    """
    windows = Windows.over("cross", [x, y], _settings(dim, delay, options), window, step)
    lags, workers = _lags(max_lag, windows.size), Workers(threads)
    whole = windows.whole
    shared = (
        _threshold(whole, workers) if check_flag("shared_threshold", shared_threshold) else None
    )
    rates, errors = np.full((len(windows.places), len(lags)), np.nan), []
    for row, analysis in zip(rates, windows.analyses(whole), strict=True):
        try:
            row[:] = profile_of(analysis, shared or _threshold(analysis, workers), max_lag)
        except ValueError as error:
            errors.append(error)
    if len(errors) == len(rates):
        raise errors[0]
    if errors:
        warn(f"{len(errors)} of {len(rates)} windows; in the first, no result, since {errors[0]}")
    return pd.DataFrame(rates, pd.Index(windows.places["start"]), lags)


def _settings(dim: int, delay: int, options: Options) -> Settings:
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    settings.refuse("a lag profile, which counts cells and not lines", *NOT_FOR_PROFILES)
    return settings


def _lags(max_lag: int, states: int) -> pd.RangeIndex:
    if check_integer("max_lag", max_lag, 0) >= states:
        raise ValueError(f"a lag of {max_lag} needs more than {states} states")
    return pd.RangeIndex(-max_lag, max_lag + 1, name="lag")


def _threshold(analysis: Analysis, workers: Workers) -> float:
    settings, (x, y) = analysis.settings, analysis.states
    if max(len(x), len(y)) <= _SAMPLED_STATES or settings.scale == "max":
        return threshold_for(x, y, settings, workers, analysis.emptied)
    random = np.random.default_rng(0)
    x, y = (each[random.permutation(len(each))[:_SAMPLED_STATES]] for each in (x, y))
    return threshold_for(x, y, settings, workers)


def profile_of(analysis: Analysis, threshold: float, max_lag: int) -> Floats:
    settings, (x, y) = analysis.settings, analysis.states
    triangles = Thresholding(x, y, settings.limit(threshold), settings.norm).triangles()
    return rates_by_lag(triangles, max_lag, settings.theiler or 0)
