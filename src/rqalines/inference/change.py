"""Whether the measures change along a series by more than chance."""

from dataclasses import dataclass, replace
from typing import Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.chain import Analysis
from rqalines.analysis.settings import Options, Settings, takes_options
from rqalines.analysis.windows import Windows
from rqalines.checks import check_flag, warn
from rqalines.inference.blocks import complete, drifts
from rqalines.inference.ranks import generators, upper_tail, warn_of_few_copies
from rqalines.inference.subject import MEASURES, is_fixed, kind_and_series, measure_copies, part_of
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.threads import Progress, Workers

_BLOCKS_IN_A_WINDOW = 5
_LEAST_BLOCK = 6
# With fewer, the median lies midway, and no window can stand out from the rest.
_LEAST_WINDOWS = 3
# The copies held at one time have about this many states.
_STATES_AT_ONCE = 2**18


@dataclass(frozen=True, eq=False)
class ChangeTest:
    """The outcome of `change_test`.

    Attributes
    ----------
    p
        By measure: how often chance takes some window as far from the median of all.
    windows
        The table of `windowed_rqa`.
    band
        By measure: the `median` of the windows, and the band from `low` to `high`, which some
        window leaves if p ≤ 0.05.
    """

    p: "pd.Series[float]"
    windows: pd.DataFrame
    band: pd.DataFrame

    def __repr__(self) -> str:
        return f"Change test of {len(self.windows):,} windows\n{self.band.assign(p=self.p)}"


@takes_options
def change_test(
    series: ArrayLike,
    window: int,
    step: int | None = None,
    dim: int = 1,
    delay: int = 1,
    count: int = 99,
    seed: int = 0,
    *,
    cross: ArrayLike | None = None,
    joint: ArrayLike | None = None,
    shared_threshold: bool = False,
    threads: int | None = None,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> ChangeTest:
    """Test whether any window of `windowed_rqa` differs from the rest by more than chance.

    The statistic is the largest distance of any window from the median of all, so one p serves all
    windows, however they overlap. It is ranked among those of `count` copies whose blocks of
    states, a fifth of a window long, are in random order. The series and its copies alike are cut
    at each block's first state, so that no line runs over a join. Gaps stay in place.

    Parameters
    ----------
    window, step, shared_threshold
        As in `windowed_rqa`.
    count, seed
        A p of 0.05 needs 19 copies. The result does not depend on the number of `threads`.
    cross, joint
        A simultaneous series, for windows of `cross_rqa` or `joint_rqa`. Its blocks move with
        those of the first.

    Returns
    -------
    A `ChangeTest`, with `p` and `band` by measure, and the table of `windows`.

    Warns
    -----
    RQAWarning
        If the series or the windows are too short; there is no p then. Or if the series stays
        correlated over whole blocks, which counts as change.

    References
    ----------
    Westfall & Young (1993), Resampling-Based Multiple Testing, Wiley, for the largest statistic,
    and Kirch (2007), Journal of Statistical Planning and Inference 137, 2453, for the blocks.

    Examples
    --------
    >>> series = np.random.default_rng(0).normal(size=1200)
    >>> series[900:] = np.convolve(series[896:], np.ones(5), "valid")  # smooth from here on
    >>> test = rl.change_test(series, window=300, step=150, dim=2, rate=0.1, count=39)
    >>> bool(test.p["det"] < 0.05)
    True
    """
    settings = Settings.from_options(dim=dim, delay=delay, **options)
    kind, both = kind_and_series(series, cross, joint)
    windows = Windows.over(kind, both, settings, window, step)
    rngs, workers = generators(seed, count), Workers(threads)
    if check_flag("shared_threshold", shared_threshold) and (settings.rate or settings.scale):
        whole = windows.whole.with_thresholds(*windows.shared_thresholds(workers))
        windows = replace(windows, whole=whole)
    table = windows.table(False, workers, part_of(progress, 0, 1 / (count + 2)))
    medians, distances = _largest_distances(table[MEASURES].to_numpy(float))

    verdicts = np.full((len(MEASURES), 2), np.nan)
    places = np.flatnonzero(np.any([complete(each) for each in windows.whole.states], axis=0))
    if _can_be_tested(windows, len(places)):
        warn_of_few_copies(count, sides=1)
        own, *null = _distances_of_copies(
            windows, places, rngs, workers, part_of(progress, 1 / (count + 2), 1)
        )
        for index, name in enumerate(MEASURES):
            if not is_fixed(name, windows.whole):
                p, bound = upper_tail(own[index], np.array(null)[:, index])
                # From the scale of the cut windows to that of the windows as they are.
                verdicts[index] = p, bound * (distances[index] / own[index] if own[index] else 1)
    if progress is not None:
        progress(1.0)
    p, reach = verdicts.T
    band = {"median": medians, "low": medians - reach, "high": medians + reach}
    frame = pd.DataFrame(band | {"p": p}, MEASURES)
    return ChangeTest(frame.pop("p"), table, frame)


def _can_be_tested(windows: Windows, states: int) -> bool:
    block = windows.size // _BLOCKS_IN_A_WINDOW
    if block < _LEAST_BLOCK or len(windows.places) < _LEAST_WINDOWS or states < 2 * windows.size:
        warn(
            f"the series is too short for a change test, which needs {_LEAST_WINDOWS} windows of "
            f"at least {_LEAST_BLOCK * _BLOCKS_IN_A_WINDOW} states, and the states of two in all"
        )
        return False
    if drifts(windows.whole.states, block):
        warn(
            f"the series drifts, or stays correlated, over whole blocks of {block:,} states, which "
            "the change test takes for change; longer windows have longer blocks"
        )
    return True


def _distances_of_copies(
    windows: Windows,
    places: Integers,
    rngs: list[np.random.Generator],
    workers: Workers,
    progress: Progress | None,
) -> Floats:
    """A row of largest distances for the cut series, and then for a copy from each generator."""
    length = windows.size // _BLOCKS_IN_A_WINDOW
    blocks = places[: len(places) // length * length].reshape(-1, length)
    orders = [np.arange(len(blocks)), *(rng.permutation(len(blocks)) for rng in rngs)]
    size, distances = max(1, _STATES_AT_ONCE // len(places)), []
    for first in range(0, len(orders), size):
        some = orders[first : first + size]
        copies = (_rearranged(windows.whole, places[::length], blocks, order) for order in some)
        analyses = [each for copy in copies for each in windows.analyses(copy)]
        part = part_of(progress, first / len(orders), (first + len(some)) / len(orders))
        measured = measure_copies(analyses, workers, part).to_numpy()
        distances.append(_largest_distances(measured.reshape(len(some), -1, len(MEASURES)))[1])
    return np.concatenate(distances)


def _rearranged(whole: Analysis, cuts: Integers, blocks: Integers, order: Integers) -> Analysis:
    copies = [states.copy() for states in whole.states]
    for states in copies:
        states[blocks] = states[blocks[order]]
        states[cuts] = np.nan
    return replace(whole, states=copies)


def _largest_distances(measured: Floats) -> tuple[Floats, Floats]:
    """Of (..., windows, measures), the windows' median, and their largest distance from it."""
    defined = ~np.isnan(measured).all(axis=-2, keepdims=True)
    medians = np.nanmedian(np.where(defined, measured, 0), axis=-2, keepdims=True)
    medians[~defined] = np.nan
    return medians[..., 0, :], np.fmax.reduce(np.abs(measured - medians), axis=-2)
