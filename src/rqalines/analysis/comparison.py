"""Analyse one file conventionally and with corrections."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from rqalines.analysis.analyser import Analyser, Outcome, StoredResults
from rqalines.analysis.codes import hints_at_amounts, hints_at_categories
from rqalines.analysis.default_rate import Rates
from rqalines.analysis.findings import Findings
from rqalines.analysis.lags import NOT_FOR_PROFILES
from rqalines.analysis.loading import Loaded
from rqalines.analysis.request import ANALYSES, Request
from rqalines.analysis.result import RQAResult
from rqalines.analysis.settings import Settings
from rqalines.analysis.windows import Windows
from rqalines.checks import collected_warnings
from rqalines.embedding.choice import Curve
from rqalines.kernels.threads import Progress, Workers
from rqalines.tangential.clusters import COLLAPSED

# Beyond this many states, trying other rates for the sake of advice would take too long.
_MOST_STATES_FOR_ADVICE = 50_000
# The corrected analysis goes first, since only it can be refused for want of memory.
_ORDER = ANALYSES[::-1]

_Warnings = dict[str, list[str]]


@dataclass(frozen=True, eq=False)
class Comparison:
    """What was read from a file, what was chosen for it, and what was measured.

    The fields that `Loaded` has too are as there, and `request` has nothing left open.
    `measures` holds a table for each of `ANALYSES`, with one row, or a row for each window.
    `results` holds the full results for the samples in `stretch`: all, or one window as an example.
    """

    file: str
    series: pd.DataFrame
    source: str
    request: Request
    chosen: dict[str, str]
    measures: dict[str, pd.DataFrame]
    results: dict[str, RQAResult]
    stretch: slice
    warnings: list[str]
    curves: dict[str, Curve] = field(default_factory=dict)
    labels: list[str] = field(default_factory=list)
    second_file: str | None = None
    findings: Findings = field(default_factory=Findings)

    @property
    def missing(self) -> int:
        """The number of samples that lack a value in any column."""
        return int(self.series.isna().any(axis=1).sum())

    @property
    def columns(self) -> list[str]:
        return [str(name) for name in self.series.columns]

    @property
    def collapsed(self) -> bool:
        """Whether the diagonal RP of the whole series has."""
        return self.request.window is None and any(COLLAPSED in text for text in self.warnings)

    def analyser(self) -> Analyser:
        return Analyser(self.series, self.request.kind)

    def profile_options(self) -> dict[str, Any]:
        """The keywords that give the lag profile of the cross plot, or of each window."""
        # Those of a result have the threshold of its plot, and so keep the profile true to that.
        settings = self.results["conventional"].settings
        if self.request.window is not None and not self.request.shared_threshold:
            settings = self.request.settings("conventional")
        return settings.values([name for name in settings.OPTIONS if name not in NOT_FOR_PROFILES])

    def with_findings(self, **found: Any) -> Self:
        return replace(self, findings=replace(self.findings, **found))


def compare(
    loaded: Loaded,
    request: Request,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    stored: StoredResults | None = None,
) -> Comparison:
    """Analyse a loaded file both ways. Warnings are returned, not issued."""
    request = request.embedded(loaded.dim, loaded.delay)
    request.check_lengths(len(loaded.series))
    analyser, chosen = Analyser(loaded.series, request.kind, threads, stored), dict(loaded.chosen)
    hints, default = hints_at_categories(loaded.series, request), None
    hints += hints_at_amounts(loaded.labels, loaded.series.size)
    if not request.neighbourhoods:
        default = Rates(analyser, request).default(_half(progress, _ORDER[0]))
        request, chosen["rate"] = replace(request, **default.neighbourhood), default.reason
    settings, stretch = {name: request.settings(name) for name in _ORDER}, analyser.whole
    if request.window is None:
        outcomes = analyse_both(analyser, settings, stretch, progress)
        measures = {name: pd.DataFrame([outcomes[name].result.to_dict()]) for name in ANALYSES}
        warnings = {name: outcomes[name].warnings for name in ANALYSES}
    else:
        measures, warnings, settings = analyse_windows(analyser, request, progress)
        stretch = _example_window(measures["corrected"], loaded.series)
        outcomes = analyse_both(analyser, settings, stretch, None)
    results = {name: outcomes[name].result for name in ANALYSES}
    texts = _attributed(warnings)
    if any(COLLAPSED in text for text in texts):
        advice = default.advice if default else _advice(analyser, request, results["corrected"])
        texts = [f"{text}; {advice}" if advice and COLLAPSED in text else text for text in texts]
    return Comparison(
        file=loaded.file,
        series=loaded.series,
        source=loaded.source,
        request=request,
        chosen=chosen,
        measures=measures,
        results=results,
        stretch=stretch,
        warnings=list(dict.fromkeys(hints + loaded.warnings + texts)),
        curves=loaded.curves,
        labels=loaded.labels,
        second_file=loaded.second_file,
    )


def analyse_both(
    analyser: Analyser, settings: dict[str, Settings], stretch: slice, progress: Progress | None
) -> dict[str, Outcome]:
    outcomes, threshold = {}, math.nan
    for name in _ORDER:
        own = settings[name]
        # The search for a threshold is the slowest step, so it is done once.
        if not math.isnan(threshold):
            own = analyser.prepare(own).with_thresholds(threshold).settings
        outcomes[name] = analyser.run(own, stretch, _half(progress, name))
        threshold = outcomes[name].result.threshold
    return outcomes


def analyse_windows(
    analyser: Analyser, request: Request, progress: Progress | None
) -> tuple[dict[str, pd.DataFrame], _Warnings, dict[str, Settings]]:
    """Each analysis' table, warnings and settings, in which a shared threshold is filled in."""
    tables, warnings, settings = {}, {}, {}
    workers, shared = Workers(analyser.threads), None
    for name in _ORDER:
        with collected_warnings() as warnings[name]:
            windows = Windows.over(
                request.kind,
                analyser.parts,
                request.settings(name),
                request.window or 0,
                request.step,
            )
            if request.shared_threshold and (request.rate or request.scale):
                shared = shared or windows.shared_thresholds(workers)
                windows = replace(windows, whole=windows.whole.with_thresholds(*shared))
            tables[name] = windows.table(False, workers, _half(progress, name))
        settings[name] = windows.whole.settings
    return tables, warnings, settings


def _attributed(warnings: _Warnings) -> list[str]:
    """Name the analysis in each warning that concerns only one of the two."""
    shared = set.intersection(*map(set, warnings.values()))
    # The threshold is found once, and serves both.
    shared |= {text for text in warnings[_ORDER[0]] if "rate reached" in text}
    return [
        text if text in shared else f"{name} analysis: {text}"
        for name in ANALYSES
        for text in warnings[name]
    ]


def _advice(analyser: Analyser, request: Request, result: RQAResult) -> str:
    """What helps against the collapse of the diagonal RP, if that can be tried."""
    if request.window or request.categorical or result.states > _MOST_STATES_FOR_ADVICE:
        return ""
    return Rates(analyser, request).advice(request.rate or result.rr)


def _example_window(table: pd.DataFrame, series: pd.DataFrame) -> slice:
    """The samples of the middle one of the most complete analysed windows."""
    analysed = table[table["rr"].notna()]
    missing_before = np.append(0, series.isna().any(axis=1).to_numpy().cumsum())
    missing = missing_before[analysed["stop"]] - missing_before[analysed["start"]]
    fullest = analysed[missing == missing.min()]
    row = fullest.iloc[len(fullest) // 2]
    return slice(int(row["start"]), int(row["stop"]))


def _half(progress: Progress | None, analysis: str) -> Progress | None:
    before = _ORDER.index(analysis)
    return None if progress is None else lambda done: progress((before + done) / 2)
