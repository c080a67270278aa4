"""Analyse one file conventionally and with corrections."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from rqalines.analysis.chain import Analysis
from rqalines.analysis.loading import Loaded, load
from rqalines.analysis.request import Request
from rqalines.analysis.result import RQAResult
from rqalines.analysis.settings import Settings
from rqalines.analysis.windows import windowed_rqa
from rqalines.checks import collected_warnings
from rqalines.kernels.threads import Progress

ANALYSES = ("conventional", "corrected")

# Gives the result of one of `ANALYSES`.
Runner = Callable[[str, Analysis], RQAResult]
_Warnings = dict[str, list[str]]


@dataclass(frozen=True, eq=False)
class Comparison:
    """What was read from a file, what was chosen for it, and what was measured.

    `request` has nothing left open, and `chosen` says how each open parameter was settled.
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

    @property
    def missing(self) -> int:
        """The number of samples that lack a value in any channel."""
        return int(self.series.isna().any(axis=1).sum())

    @property
    def columns(self) -> list[str]:
        return [str(name) for name in self.series.columns]


def compare_file(
    file: str | Path,
    request: Request,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Analyse a file ("-" is standard input) both ways. Warnings are returned, not issued."""
    return compare(load(file, request), request, threads=threads, progress=progress)


def compare(
    loaded: Loaded,
    request: Request,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    runner: Runner | None = None,
) -> Comparison:
    """Analyse a loaded file both ways. A `runner` may answer for the whole series from a cache."""
    chosen = loaded.chosen | ({} if request.neighbourhoods else {"rate": "default"})
    request = replace(request.with_defaults(), dim=loaded.dim, delay=loaded.delay)
    series = loaded.series
    if request.window is None:
        stretch = slice(0, len(series))
        runner = runner or _runner(threads, progress)
        results, warnings = _analyse(series, stretch, request, None, runner)
        measures = {name: pd.DataFrame([result.to_dict()]) for name, result in results.items()}
    else:
        measures, warnings = _analyse_windows(series, request, request.window, threads, progress)
        stretch, threshold = _example_window(measures["corrected"], series)
        results, _ = _analyse(series, stretch, request, threshold, _runner(threads, None))
    return Comparison(
        file=loaded.file,
        series=series,
        source=loaded.source,
        request=request,
        chosen=chosen,
        measures=measures,
        results=results,
        stretch=stretch,
        warnings=list(dict.fromkeys(loaded.warnings + _attributed(warnings))),
    )


def analysis_of(series: pd.DataFrame, stretch: slice, settings: Settings) -> Analysis:
    """The analysis of some samples, with the z-scores and the time scale of the whole series."""
    whole = Analysis.prepare("auto", [series], settings)
    lost = len(series) - len(whole.states[0])
    return replace(whole, states=[whole.states[0][stretch.start : stretch.stop - lost]])


def _runner(threads: int | None, progress: Progress | None) -> Runner:
    return lambda name, analysis: analysis.run(threads, _half(progress, name))


def _analyse(
    series: pd.DataFrame, stretch: slice, request: Request, threshold: float | None, runner: Runner
) -> tuple[dict[str, RQAResult], _Warnings]:
    results, warnings = {}, {}
    for name in ANALYSES:
        settings = Settings(**request.options(corrected=name == "corrected"))
        if settings.rate is not None and threshold is not None:
            settings = replace(settings, rate=None, threshold=threshold)
        with collected_warnings() as warnings[name]:
            results[name] = runner(name, analysis_of(series, stretch, settings))
        # The search for a rate's threshold is the slowest step, so it is done once.
        threshold = results[name].threshold
    return results, warnings


def _analyse_windows(
    series: pd.DataFrame,
    request: Request,
    window: int,
    threads: int | None,
    progress: Progress | None,
) -> tuple[dict[str, pd.DataFrame], _Warnings]:
    tables, warnings = {}, {}
    for name in ANALYSES:
        with collected_warnings() as warnings[name]:
            tables[name] = windowed_rqa(
                series,
                window,
                request.step,
                shared_threshold=request.shared_threshold,
                threads=threads,
                progress=_half(progress, name),
                **request.options(corrected=name == "corrected"),
            )
    return tables, warnings


def _attributed(warnings: _Warnings) -> list[str]:
    """Name the analysis in each warning that concerns only one of the two."""
    shared = set.intersection(*map(set, warnings.values()))
    # The threshold is found once, and serves both.
    shared |= {text for text in warnings["conventional"] if "rate reached" in text}
    return [
        text if text in shared else f"{name} analysis: {text}"
        for name, texts in warnings.items()
        for text in texts
    ]


def _example_window(table: pd.DataFrame, series: pd.DataFrame) -> tuple[slice, float]:
    """The samples and the threshold of the middle one of the most complete analysed windows."""
    analysed = table[table["rr"].notna()]
    missing_before = np.append(0, series.isna().any(axis=1).to_numpy().cumsum())
    missing = missing_before[analysed["stop"]] - missing_before[analysed["start"]]
    fullest = analysed[missing == missing.min()]
    row = fullest.iloc[len(fullest) // 2]
    return slice(int(row["start"]), int(row["stop"])), float(row["threshold"])


def _half(progress: Progress | None, analysis: str) -> Progress | None:
    before = ANALYSES.index(analysis)
    return None if progress is None else lambda done: progress((before + done) / 2)
