"""From states and settings to a result: streamed where the correction allows, else stored."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rqalines.analysis.measuring import result_of, warn_of_missed_rates
from rqalines.analysis.result import RQAResult
from rqalines.analysis.settings import Settings
from rqalines.embedding.delay import first_minimum_delay
from rqalines.embedding.states import (
    delay_states,
    missing_states,
    standardise,
    warn_of_distant_series,
    warn_of_odd_channels,
)
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.threads import Progress, Workers
from rqalines.lines.borders import check_border
from rqalines.lines.counts import Counts, cells_at_each_distance
from rqalines.lines.diagonals import LineCounts, LineRule, count_diagonals
from rqalines.lines.scan import scan_plot
from rqalines.lines.short import count_short
from rqalines.lines.sparse import count_sparse
from rqalines.lines.verticals import VerticalRuns
from rqalines.plots.bands import Triangle, stored_triangles
from rqalines.plots.categories import warn_of_unshared_labels
from rqalines.plots.construction import (
    build_plot,
    check_same_space,
    check_simultaneous,
    comparison_for,
    joint_recurrence_plot,
    samples_of,
    threshold_for,
)
from rqalines.plots.recurrence_plot import RecurrencePlot
from rqalines.plots.scale import standard_deviation
from rqalines.tangential.clusters import warn_of_collapse
from rqalines.tangential.registry import CORRECTIONS, PLAIN

# Up to this many cells times coordinates, a plot costs less as a whole than the set-up of a scan.
_SHORT_WORK = 2 * 1024**2


@dataclass(frozen=True)
class Analysis:
    """One analysis, ready to run: embedded states, and settings with nothing left open."""

    kind: str
    states: Sequence[Floats]  # of each series
    settings: Settings

    @classmethod
    def prepare(cls, kind: str, series: Sequence[ArrayLike], settings: Settings) -> "Analysis":
        correction = CORRECTIONS.get(settings.tangential)
        if correction is not None:
            correction.check_meaning(kind, settings.correction_options)
            if settings.categorical and correction.needs_states:
                raise ValueError(f"{correction.name} needs distances, which labels do not have")
        if kind != "joint" and (settings.second_threshold or settings.second_rate):
            raise ValueError("a pair of thresholds or rates is for the two series of a joint plot")
        samples = samples_of(series, settings)
        if settings.zscore:
            samples = [standardise(each) for each in samples]
        for each in () if settings.categorical else samples:
            warn_of_odd_channels(each)
        states = [delay_states(each, settings.dim, settings.delay) for each in samples]
        if kind == "cross":
            check_same_space(*states)
            (warn_of_unshared_labels if settings.categorical else warn_of_distant_series)(*samples)
        if kind == "joint":
            check_simultaneous([len(each) for each in states])
        check_border(settings.border, (len(states[0]), len(states[-1])))
        chosen: dict[str, Any] = (
            {"theiler": int(kind != "cross")} if settings.theiler is None else {}
        )
        for name in correction.lags if correction else ():
            if getattr(settings, name) is None:
                if settings.categorical:
                    raise ValueError(f"{name} cannot be chosen from labels; give it")
                chosen[name] = int(first_minimum_delay(samples[0]))
        if settings.scale == "std":
            settings = replace(settings, **_in_units_of_the_series(kind, samples, settings))
        return cls(kind, states, settings.filled_in(**chosen))

    def own_plots(self) -> list["Analysis"]:
        """The plots that have an ε of their own: the two of a joint plot, or else this one."""
        if self.kind != "joint":
            return [self]
        pairs = zip(self.states, self.settings.of_each_series(), strict=True)
        return [Analysis("auto", [states], settings) for states, settings in pairs]

    def with_thresholds(self, first: float, second: float | None = None) -> "Analysis":
        """With the ε of each of `own_plots` given, in place of a rate or a share."""
        fixed: dict[str, Any] = {"rate": None, "second_rate": None, "scale": None}
        settings = replace(self.settings, threshold=first, second_threshold=second, **fixed)
        return replace(self, settings=settings)

    def plots(self, workers: Workers) -> tuple[RecurrencePlot, RecurrencePlot]:
        """The plain and the corrected plot, stored."""
        if self.kind == "joint":
            plain = joint_recurrence_plot(*(each._plain_plot(workers) for each in self.own_plots()))
        else:
            plain = self._plain_plot(workers)
        if (correction := CORRECTIONS.get(self.settings.tangential)) is None:
            return plain, plain
        states = self.states[0] if self._others is None else (self.states[0], self._others)
        return plain, correction.apply([plain], states, self.settings.correction_options)[0]

    def run(self, threads: int | None, progress: Progress | None) -> RQAResult:
        workers = Workers(threads, progress, 1 if progress is None else self._work)
        if self._streams:
            counts, threshold = self._stream(workers)
            warn_of_missed_rates(counts, self.settings.rate)
            result = result_of(counts, threshold, self.settings)
        else:
            result = self.run_on(*self.plots(workers), workers)
        if progress is not None:
            progress(1.0)
        return result

    def run_on(
        self, plain: RecurrencePlot, corrected: RecurrencePlot, workers: Workers
    ) -> RQAResult:
        """The result from the two stored plots."""
        triangles, rule = stored_triangles(plain), self.rule
        scan, recurrences = scan_plot(triangles, self.rule, False, workers, self.emptied)
        lines = scan.lines
        if corrected is not plain:
            lines = count_diagonals(corrected, rule.semi, rule.theiler, window=rule.window)
        counts = self._counts(triangles[0], recurrences, scan.verticals, lines)
        return result_of(counts, plain.threshold, self.settings)

    def part(self, start: int, size: int) -> "Analysis":
        """The analysis of `size` states from `start` on."""
        return replace(self, states=[states[start : start + size] for states in self.states])

    @property
    def is_simple(self) -> bool:
        """Whether the kernels for many plots at once can count this one."""
        settings = self.settings
        return self._streams and not (
            settings.neighbours or settings.border == "window" or settings.theiler_scope == "all"
        )

    @property
    def is_short(self) -> bool:
        (size, dim), columns = self.states[0].shape, len(self.states[-1])
        return size == columns and size * size * max(dim, 3) <= _SHORT_WORK and self.is_simple

    def count_short(self, starts: Integers, size: int, thresholds: list[float]) -> Counts:
        """The counts of each `part` from one of the `starts`, which must be short."""
        settings, x, y = self.settings, self.states[0], self.states[-1]
        limits, thin = np.array([*map(settings.limit, thresholds)]), settings.tangential != PLAIN
        return count_short(x, y, starts, size, limits, settings.norm, self.rule, thin)

    @property
    def rule(self) -> LineRule:
        settings = self.settings
        theiler = min(settings.theiler or 0, max(map(len, self.states)))
        return LineRule(settings.semi, theiler, settings.border == "window", self.kind == "cross")

    @property
    def emptied(self) -> int:
        """The Theiler window of the recurrence rate and the vertical lines."""
        return self.rule.theiler if self.settings.theiler_scope == "all" else 0

    def _plain_plot(self, workers: Workers) -> RecurrencePlot:
        return build_plot(self.states[0], self._others, self.settings, workers, self.emptied)

    @property
    def _work(self) -> float:
        """What progress counts: the cells, once for each pass over them."""
        settings, cells = self.settings, len(self.states[0]) * len(self.states[-1])
        searches = bool(settings.rate or settings.neighbours) + 2 * bool(settings.scale)
        passes = (searches + 1 + bool(settings.neighbours)) * len(self.own_plots())
        return cells / (1 if self.kind == "cross" else 2) * (passes + (not self._streams))

    @property
    def _others(self) -> Floats | None:
        return self.states[1] if self.kind == "cross" else None

    @property
    def _streams(self) -> bool:
        settings = self.settings
        if settings.tangential == PLAIN:
            return self.kind != "joint"
        method = self.kind, settings.tangential, *settings.correction_options.values()
        return method == ("auto", "diagonal", "cluster") and settings.neighbours is None

    def _stream(self, workers: Workers) -> tuple[Counts, float]:
        settings, states = self.settings, self.states[0]
        for each in self.states:
            missing_states(each)
        threshold = threshold_for(states, self._others, settings, workers, self.emptied)
        if self.is_short:
            return self.count_short(np.zeros(1, np.int64), len(states), [threshold]), threshold
        if self.is_simple and (self.kind, settings.tangential) == ("auto", PLAIN):
            limit = settings.limit(threshold)
            if counts := count_sparse(states, limit, settings.norm, self.rule, workers):
                return counts, threshold
        triangles = comparison_for(states, self._others, settings, threshold, workers).triangles()
        thin = settings.tangential == "diagonal"
        scan, recurrences = scan_plot(triangles, self.rule, thin, workers, self.emptied)
        counts = self._counts(triangles[0], recurrences, scan.verticals, scan.lines)
        if thin:
            warn_of_collapse(scan.cluster_sizes, len(states))
        return counts, threshold

    def _counts(
        self, upper: Triangle, recurrences: Integers, verticals: VerticalRuns, lines: LineCounts
    ) -> Counts:
        cells = cells_at_each_distance(upper)
        cells[: self.emptied] = 0
        if not cells.any():
            raise ValueError("the Theiler window covers the whole plot")
        runs = verticals.histograms(upper.missing_columns)
        return Counts(lines[None], runs[None], recurrences[None], cells[None])


def _in_units_of_the_series(kind: str, samples: list[Floats], settings: Settings) -> dict[str, Any]:
    """The thresholds that are shares of the standard deviation, which the states cannot tell."""
    groups = [[each] for each in samples] if kind == "joint" else [samples]
    shares = settings.threshold, settings.second_threshold or settings.threshold
    return {"scale": None} | {
        name: (share or 0) * standard_deviation(*group)
        for name, share, group in zip(
            ("threshold", "second_threshold"), shares, groups, strict=False
        )
    }
