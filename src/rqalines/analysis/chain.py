"""From states and settings to a result: streamed where the correction allows, else stored."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rqalines.analysis.result import RQAResult
from rqalines.analysis.settings import Settings
from rqalines.checks import warn
from rqalines.embedding.delay import first_minimum_delay
from rqalines.embedding.states import (
    embed,
    standardise,
    warn_of_distant_series,
    warn_of_odd_channels,
)
from rqalines.kernels.arrays import Floats, Integers
from rqalines.kernels.threads import Progress, Workers
from rqalines.lines.borders import BORDERS, check_border, conventional
from rqalines.lines.diagonals import LineCounts, LineRule, count_diagonals
from rqalines.lines.scan import scan_plot
from rqalines.lines.verticals import BLACK, WHITE, VerticalRuns
from rqalines.measures.k2 import tail_rate
from rqalines.measures.lengths import determinism, entropy, line_count, max_length, mean_length
from rqalines.measures.survival import survival_measures
from rqalines.measures.trend import trend
from rqalines.plots.bands import Triangle, stored_triangles
from rqalines.plots.categories import warn_of_unshared_labels
from rqalines.plots.construction import (
    build_plot,
    check_same_space,
    check_simultaneous,
    comparison_for,
    joint_recurrence_plot,
    samples_of,
)
from rqalines.plots.rate import warn_of_missed_rate
from rqalines.plots.recurrence_plot import RecurrencePlot, present_cells
from rqalines.plots.scale import standard_deviation
from rqalines.tangential.clusters import warn_of_collapse
from rqalines.tangential.registry import CORRECTIONS, PLAIN

# Five lines in each triangle. An entropy from fewer mostly reflects their number.
_FEW_LINES = 10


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
        states = [embed(each, settings.dim, settings.delay) for each in samples]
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
                chosen[name] = first_minimum_delay(samples[0])
        if settings.scale == "std":
            chosen |= _in_units_of_the_series(kind, samples, settings)
        return cls(kind, states, replace(settings, **chosen))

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
        settings, shape = self.settings, (len(self.states[0]), len(self.states[-1]))
        # Progress counts cells, once for each pass over them.
        searches = bool(settings.rate or settings.neighbours) + 2 * bool(settings.scale)
        passes = (searches + 1 + bool(settings.neighbours)) * len(self.own_plots())
        cells = math.prod(shape) / (1 if self.kind == "cross" else 2)
        workers = Workers(threads, progress, cells * (passes + (not self._streams)))
        result = (
            self._stream(workers) if self._streams else self.run_on(*self.plots(workers), workers)
        )
        if progress is not None:
            progress(1.0)
        return result

    def run_on(
        self, plain: RecurrencePlot, corrected: RecurrencePlot, workers: Workers
    ) -> RQAResult:
        """The result from the two stored plots."""
        triangles, rule = stored_triangles(plain), self._rule
        scan, recurrences = scan_plot(triangles, self._rule, False, workers, self.emptied)
        lines = scan.lines
        if corrected is not plain:
            lines = count_diagonals(corrected, rule.semi, rule.theiler, window=rule.window)
        return self._measure(triangles[0], plain.threshold, recurrences, scan.verticals, lines)

    @property
    def _rule(self) -> LineRule:
        settings = self.settings
        theiler = min(settings.theiler or 0, max(map(len, self.states)))
        return LineRule(settings.semi, theiler, settings.border == "window", self.kind == "cross")

    @property
    def emptied(self) -> int:
        """The Theiler window of the recurrence rate and the vertical lines."""
        return self._rule.theiler if self.settings.theiler_scope == "all" else 0

    def _plain_plot(self, workers: Workers) -> RecurrencePlot:
        return build_plot(self.states[0], self._others, self.settings, workers, self.emptied)

    def _cells(self, upper: Triangle) -> int:
        shape = upper.rows, upper.columns
        return present_cells(shape, upper.missing_rows, upper.missing_columns, self.emptied)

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

    def _stream(self, workers: Workers) -> RQAResult:
        settings, states = self.settings, self.states[0]
        comparison, threshold = comparison_for(
            states, self._others, settings, workers, self.emptied
        )
        triangles = comparison.triangles()
        thin = settings.tangential == "diagonal"
        scan, recurrences = scan_plot(triangles, self._rule, thin, workers, self.emptied)
        if settings.rate is not None:
            warn_of_missed_rate(settings.rate, int(recurrences.sum()), self._cells(triangles[0]))
        if thin:
            warn_of_collapse(scan.cluster_sizes, len(states))
        return self._measure(triangles[0], threshold, recurrences, scan.verticals, scan.lines)

    def _measure(
        self,
        upper: Triangle,
        threshold: float,
        recurrences: Integers,
        verticals: VerticalRuns,
        diagonals: LineCounts,
    ) -> RQAResult:
        settings = self.settings
        diagonal, runs = (
            BORDERS[settings.border](diagonals),
            verticals.histograms(upper.missing_columns),
        )
        black, white = runs[BLACK], runs[WHITE]
        shortest, by_cut_ends = settings.min_length, diagonals.by_cut_ends
        if settings.border == "survival":
            seen, basis = conventional(diagonals), line_count(by_cut_ends[0], shortest)
            l_mean, entr = map(float, survival_measures(by_cut_ends, shortest))
        else:
            seen, basis = np.asarray(diagonal), line_count(diagonal, shortest)
            l_mean, entr = mean_length(diagonal, shortest), entropy(diagonal, shortest)
        longest, lines = max_length(seen, 1), line_count(seen, shortest)
        if lines and basis < _FEW_LINES:
            warn(
                f"the entropy rests on very few lines ({basis}); that is to be expected "
                "of periodic motion with a border correction, and is otherwise unreliable"
            )
        return RQAResult(
            rr=int(recurrences.sum()) / self._cells(upper),
            det=determinism(conventional(diagonals), settings.min_length),
            l_mean=l_mean,
            l_max=longest,
            div=1 / longest if longest else math.nan,
            entr=entr,
            lam=determinism(black, settings.min_vertical),
            tt=mean_length(black, settings.min_vertical),
            v_max=max_length(black, 1),
            v_entr=entropy(black, settings.min_vertical),
            rt_mean=mean_length(white, 1),
            rt_entr=entropy(white, 1),
            trend=trend(recurrences, upper, self._rule.theiler),
            threshold=threshold,
            states=upper.rows,
            lines=lines,
            diagonal_counts=diagonal,
            vertical_counts=black,
            white_counts=white,
            settings=settings,
            k2=float(tail_rate(by_cut_ends)),
        )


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
