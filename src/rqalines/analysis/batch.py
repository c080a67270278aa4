"""Many analyses, as the rows of one table, spread over the threads."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from rqalines.analysis.chain import Analysis
from rqalines.analysis.measuring import ROW, Rows, measure, warn_of_missed_rates
from rqalines.checks import collected_warnings, warn
from rqalines.embedding.states import missing_states
from rqalines.kernels.arrays import Integers
from rqalines.kernels.threads import Progress, Workers
from rqalines.lines.sliding import count_sliding
from rqalines.plots.construction import threshold_for
from rqalines.plots.window_rates import shared_thresholds
from rqalines.tangential.registry import PLAIN

_SHORT_BATCH = 64
# Sliding windows come in batches of at most this many, and of at most this many states in all.
_SLIDING_BATCH, _SLIDING_STATES = 512, 2**19
# A cell costs this many times as much in the windows' band as in a plot of its own.
_SLIDING_COST = 5
# Longer analyses take turns, each on all threads, which bounds memory and the wait for Ctrl-C.
_MOST_SIDE_BY_SIDE = 2**14  # states

# The rows of the analyses that succeed, and the error of each that fails, by its index.
_Outcome = tuple[Rows, dict[int, ValueError]]


class _Task(NamedTuple):
    analyses: int
    states: int  # of each
    run: Callable[[int, Progress], _Outcome]  # on that many threads


def tabulate(
    analyses: Sequence[Analysis], noun: str, workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    """A row for each analysis. If none can be run, the first one's error is raised."""
    tasks: list[_Task] = []
    for _, group in groupby(analyses, lambda each: (each.kind, each.settings, _shapes(each))):
        first, *more = alike = list(group)
        if more and first.is_short:
            series = [np.concatenate(each) for each in zip(*(a.states for a in alike), strict=True)]
            size = len(first.states[0])
            tasks += _separate(replace(first, states=series), size * np.arange(len(alike)), size)
        else:
            tasks += map(_alone, alike)
    return _table(tasks, noun, workers, progress)


def tabulate_windows(
    whole: Analysis, starts: Integers, size: int, workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    """As `tabulate`, for the `size` states from each of the rising `starts` on."""
    tasks: list[_Task] = []
    most = max(1, min(_SLIDING_BATCH, _SLIDING_STATES // size))
    for batch in np.array_split(starts, -(-len(starts) // most)):
        if _slides(whole, batch, size):
            tasks.append(_Task(len(batch), size, partial(_run_sliding, whole, batch, size)))
        else:
            tasks += _separate(whole, batch, size)
    return _table(tasks, "windows", workers, progress)


def _shapes(analysis: Analysis) -> list[tuple[int, ...]]:
    return [states.shape for states in analysis.states]


def _slides(whole: Analysis, starts: Integers, size: int) -> bool:
    """Whether these windows share their cells, and enough of them."""
    settings, span = whole.settings, starts[-1] - starts[0]
    return bool(
        whole.is_simple
        and size <= _MOST_SIDE_BY_SIDE
        and settings.tangential == PLAIN
        and not (settings.rate or settings.scale)
        and _SLIDING_COST * (size + 2 * span) < len(starts) * size
        and not any(np.isnan(each[starts[0] : starts[-1] + size]).any() for each in whole.states)
    )


def _separate(whole: Analysis, starts: Integers, size: int) -> Iterator[_Task]:
    if not whole.part(0, size).is_short:
        yield from (_alone(whole.part(start, size)) for start in starts)
        return
    for first in range(0, len(starts), _SHORT_BATCH):
        batch = starts[first : first + _SHORT_BATCH]
        yield _Task(len(batch), size, partial(_run_short, whole, batch, size))


def _alone(analysis: Analysis) -> _Task:
    def run(threads: int, progress: Progress) -> _Outcome:
        try:
            return np.array([tuple(analysis.run(threads, progress).to_dict().values())], ROW), {}
        except ValueError as error:
            return np.empty(0, ROW), {0: error}

    return _Task(1, max(map(len, analysis.states)), run)


def _run_short(whole: Analysis, starts: Integers, size: int, *_: object) -> _Outcome:
    settings, workers = whole.settings, Workers(1)
    thresholds, errors = np.zeros(len(starts)), {}
    if settings.rate is not None:
        x, y = whole.states[0], whole.states[-1]
        thresholds = shared_thresholds(x, y, starts, size, settings.rate, settings.norm)
    for index in np.flatnonzero(thresholds == 0).tolist():
        rows, *others = states = [each[starts[index] :][:size] for each in whole.states]
        try:
            for each in states:
                missing_states(each)
            columns = others[0] if others else None
            thresholds[index] = threshold_for(rows, columns, settings, workers)
        except ValueError as error:
            errors[index] = error
    starts, thresholds = np.delete(starts, list(errors)), np.delete(thresholds, list(errors))
    counts = whole.count_short(starts, size, thresholds.tolist())
    warn_of_missed_rates(counts, settings.rate)
    return measure(counts, thresholds, settings), errors


def _run_sliding(whole: Analysis, starts: Integers, size: int, *_: object) -> _Outcome:
    settings, x, y = whole.settings, whole.states[0], whole.states[-1]
    threshold, rule = settings.threshold or np.nan, whole.rule
    counts = count_sliding(x, y, starts, size, settings.limit(threshold), settings.norm, rule)
    return measure(counts, np.full(len(starts), threshold), settings), {}


def _table(
    tasks: list[_Task], noun: str, workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    total = sum(task.analyses for task in tasks)
    small = all(task.states <= _MOST_SIDE_BY_SIDE for task in tasks)
    team = Workers(min(workers.threads, len(tasks)) if small else 1, progress, total)

    def run(task: _Task) -> tuple[_Outcome, list[str]]:
        done = 0.0

        def report(share: float) -> None:
            nonlocal done
            team.advance((share - done) * task.analyses)
            done = share

        with collected_warnings() as messages:
            outcome = task.run(workers.threads // team.threads, report)
        report(1.0)
        return outcome, messages

    parts, first = [], 0
    errors: dict[int, ValueError] = {}
    troubles: dict[str, list[str]] = {}
    for ((rows, failed), messages), task in zip(team.map(run, tasks), tasks, strict=True):
        parts.append(rows)
        errors |= {first + index: error for index, error in failed.items()}
        first += task.analyses
        for message in messages + [f"no result, since {error}" for error in failed.values()]:
            troubles.setdefault(re.sub(r"[\d.,e+-]+", "", message), []).append(message)
    if len(errors) == total:
        raise errors[0]
    for alike in troubles.values():
        warn(f"{len(alike)} of {total} {noun}; in the first, {alike[0]}")
    if progress is not None:
        progress(1.0)
    table = pd.DataFrame(np.concatenate(parts), np.delete(np.arange(total), list(errors)))
    return table.reindex(pd.RangeIndex(total))
