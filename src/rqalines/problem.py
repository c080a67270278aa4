"""From states and settings to a result: streamed where the correction allows, else stored."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from rqalines.bands import Triangle, stored_triangles
from rqalines.counting import LineRule, check_border, line_census
from rqalines.embedding import as_states, embed, standardise, warn_of_odd_channels
from rqalines.kernels.arrays import Floats, Integers
from rqalines.machine import Workers
from rqalines.measures import determinism, entropy, line_count, max_length, mean_length
from rqalines.options import warn
from rqalines.plot import RecurrencePlot, present_cells
from rqalines.quantile import warn_of_missed_rate
from rqalines.recurrence import (
    build_plot,
    check_same_space,
    check_simultaneous,
    joint_recurrence_plot,
    threshold_for,
)
from rqalines.result import RQAResult
from rqalines.settings import Settings
from rqalines.survey import survey_plot
from rqalines.tangential.checks import check_meaning
from rqalines.tangential.clusters import warn_of_collapse
from rqalines.tangential.dispatch import corrected_plot, with_time_scale
from rqalines.thresholding import Thresholding
from rqalines.trend import trend
from rqalines.verticals import BLACK, WHITE, VerticalRuns

Progress = Callable[[float], object]
# The corrected plot's diagonal lines, by any border scheme.
Histograms = Callable[[str], Integers]

# Five lines in each triangle. An entropy from fewer mostly reflects their number.
_FEW_LINES = 10


@dataclass(frozen=True)
class Problem:
    """One analysis, ready to run: embedded states, and settings with nothing left open."""

    kind: str
    states: Sequence[Floats]  # of each series
    settings: Settings

    @classmethod
    def pose(cls, kind: str, series: Sequence[ArrayLike], settings: Settings) -> "Problem":
        check_meaning(kind, settings.tangential)
        if settings.tangential == "diagonal":
            check_meaning(kind, settings.rule)
        samples = [as_states(each) for each in series]
        if settings.zscore:
            samples = [standardise(each) for each in samples]
        for each in samples:
            warn_of_odd_channels(each)
        states = [embed(each, settings.dim, settings.delay) for each in samples]
        if kind == "cross":
            check_same_space(*states)
        if kind == "joint":
            check_simultaneous([len(each) for each in states])
        check_border(settings.border, (len(states[0]), len(states[-1])))
        if settings.theiler is None:
            settings = replace(settings, theiler=int(kind != "cross"))
        return cls(kind, states, with_time_scale(settings, samples[0]))

    def plots(self, workers: Workers) -> tuple[RecurrencePlot, RecurrencePlot]:
        """The plain and the corrected plot, stored."""
        if self.kind == "joint":
            plots = (build_plot(each, None, self.settings, workers) for each in self.states)
            plain = joint_recurrence_plot(*plots)
        else:
            plain = build_plot(self.states[0], self._others, self.settings, workers)
        states = self.states[0] if self._others is None else (self.states[0], self._others)
        return plain, corrected_plot(plain, states, self.settings)

    def solve(self, threads: int | None, progress: Progress | None) -> RQAResult:
        settings, shape = self.settings, (len(self.states[0]), len(self.states[-1]))
        # Progress counts cells, once for each pass over them.
        passes = (1 + (settings.rate is not None)) * (2 if self.kind == "joint" else 1)
        cells = math.prod(shape) / (1 if self.kind == "cross" else 2)
        workers = Workers(threads, progress, cells * (passes + (not self._streams)))
        result = self._stream(workers) if self._streams else self._store(workers)
        if progress is not None:
            progress(1.0)
        return result

    def solve_counted(
        self, plain: RecurrencePlot, histograms: Histograms, workers: Workers
    ) -> RQAResult:
        """The result from the stored plain plot, once the diagonal lines have been counted."""
        triangles = stored_triangles(plain)
        survey, recurrences = survey_plot(triangles, self._rule, False, workers)
        verticals = survey.verticals
        return self._measure(triangles[0], plain.threshold, recurrences, verticals, histograms)

    @property
    def _rule(self) -> LineRule:
        settings = self.settings
        theiler = min(settings.theiler or 0, max(map(len, self.states)))
        return LineRule(settings.semi, theiler, settings.border == "window", self.kind == "cross")

    @property
    def _others(self) -> Floats | None:
        return self.states[1] if self.kind == "cross" else None

    @property
    def _streams(self) -> bool:
        if self.kind == "joint" or self.settings.neighbours is not None:
            return False
        method = self.kind, self.settings.tangential, self.settings.rule
        return self.settings.tangential == "none" or method == ("auto", "diagonal", "cluster")

    def _stream(self, workers: Workers) -> RQAResult:
        settings, states = self.settings, self.states[0]
        threshold = threshold_for(states, self._others, settings, workers)
        triangles = Thresholding(states, self._others, threshold, settings.norm).triangles()
        thin = settings.tangential == "diagonal"
        survey, recurrences = survey_plot(triangles, self._rule, thin, workers)
        if settings.rate is not None:
            warn_of_missed_rate(settings.rate, int(recurrences.sum()), _cells(triangles[0]))
        if thin:
            warn_of_collapse(survey.cluster_sizes, len(states))
        histograms = survey.lines.histogram
        return self._measure(triangles[0], threshold, recurrences, survey.verticals, histograms)

    def _store(self, workers: Workers) -> RQAResult:
        (plain, corrected), rule = self.plots(workers), self._rule
        lines = line_census(corrected, rule.semi, rule.theiler, window=rule.window)
        return self.solve_counted(plain, lines.histogram, workers)

    def _measure(
        self,
        upper: Triangle,
        threshold: float,
        recurrences: Integers,
        verticals: VerticalRuns,
        histograms: Histograms,
    ) -> RQAResult:
        settings = self.settings
        diagonal, runs = histograms(settings.border), verticals.histograms(upper.missing_columns)
        black, white = runs[BLACK], runs[WHITE]
        longest, lines = max_length(diagonal, 1), line_count(diagonal, settings.min_length)
        if 0 < lines < _FEW_LINES:
            warn(
                f"the entropy rests on very few lines ({lines}); that is to be expected "
                "of periodic motion with a border correction, and is otherwise unreliable"
            )
        return RQAResult(
            rr=int(recurrences.sum()) / _cells(upper),
            det=determinism(histograms("conventional"), settings.min_length),
            l_mean=mean_length(diagonal, settings.min_length),
            l_max=longest,
            div=1 / longest if longest else math.nan,
            entr=entropy(diagonal, settings.min_length),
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
        )


def _cells(upper: Triangle) -> int:
    return present_cells((upper.rows, upper.columns), upper.missing_rows, upper.missing_columns)
