"""The intervals and tests that a request asks for, added to its comparison."""

from dataclasses import replace
from typing import Any

import pandas as pd

from rqalines.analysis.analyser import Analyser
from rqalines.analysis.comparison import Comparison
from rqalines.analysis.request import ANALYSES
from rqalines.analysis.settings import Settings
from rqalines.checks import collected_warnings, warn
from rqalines.embedding.states import as_states, standardise
from rqalines.inference.change import change_test
from rqalines.inference.coupling import coupling_test
from rqalines.inference.jackknife import intervals
from rqalines.inference.ranks import ALPHA
from rqalines.inference.subject import MEASURES, part_of
from rqalines.inference.surrogate_test import surrogate_test
from rqalines.kernels.threads import Progress

_ENDS = ("low", "high")


def with_requested(
    comparison: Comparison, threads: int | None, progress: Progress | None
) -> Comparison:
    """The tests are those of the corrected analysis. One that fails costs no other result."""
    request, known = comparison.request, "\n".join(comparison.warnings)
    steps = {
        "intervals": (request.intervals, _intervals),
        "surrogate test": (request.surrogates, _surrogate_test),
        "change test": (request.change_test, _change_test),
        "coupling test": (request.coupling_test, _coupling_test),
    }
    asked, texts = {name: step for name, (wanted, step) in steps.items() if wanted}, []
    for done, (name, step) in enumerate(asked.items()):
        share = part_of(progress, done / len(asked), (done + 1) / len(asked))
        with collected_warnings() as warnings:
            try:
                comparison = step(comparison, {"threads": threads, "progress": share})
            except ValueError as error:
                warnings.append(f"there is no result, since {error}")
        # Each step analyses the series again, and so repeats what was said of that.
        texts += [f"{name}: {text}" for text in warnings if text not in known]
    return replace(comparison, warnings=list(dict.fromkeys(comparison.warnings + texts)))


def _inputs(analyser: Analyser, settings: Settings) -> dict[str, Any]:
    first, *second = analyser.parts
    return {"series": first} | ({analyser.kind: second[0]} if second else {}) | settings.values()


def _intervals(comparison: Comparison, work: dict[str, Any]) -> Comparison:
    """As further columns of the measures: of both analyses, or of the corrected windows."""
    ends = {"corrected": _window_intervals(comparison, work)} if comparison.request.window else {}
    for name in () if ends else ANALYSES:
        inputs = _inputs(comparison.analyser(), comparison.request.settings(name))
        ends[name] = [_as_row(intervals(**inputs, **work))]
    columns = [f"{measure}_{end}" for measure in MEASURES for end in _ENDS]
    measures = {
        name: table.join(pd.DataFrame(ends[name], columns=columns, dtype=float))
        if name in ends
        else table
        for name, table in comparison.measures.items()
    }
    return replace(comparison, measures=measures)


def _window_intervals(comparison: Comparison, work: dict[str, Any]) -> list[dict[str, float]]:
    # Like the windows' measures, they take z-scores and a shared threshold from the whole series.
    series, settings = comparison.series, comparison.results["corrected"].settings
    if settings.zscore:
        series, settings = (
            pd.DataFrame(standardise(as_states(series))),
            replace(settings, zscore=False),
        )
    table = comparison.measures["corrected"]
    rows: list[dict[str, float]] = []
    with collected_warnings() as warnings:
        for place, (start, stop, rr) in enumerate(table[["start", "stop", "rr"]].to_numpy()):
            window = Analyser(series.iloc[int(start) : int(stop)], comparison.request.kind)
            share = part_of(work["progress"], place / len(table), (place + 1) / len(table))
            inputs = _inputs(window, settings) | work | {"progress": share}
            rows.append({} if pd.isna(rr) else _as_row(intervals(**inputs)))
    if short := [text for text in warnings if "too short" in text]:
        warn(f"{len(short)} of {len(table)} windows; in the first, {short[0]}")
    return rows


def _as_row(table: pd.DataFrame) -> dict[str, float]:
    return {f"{name}_{end}": value for end in _ENDS for name, value in table[end].items()}


def _surrogate_test(comparison: Comparison, work: dict[str, Any]) -> Comparison:
    request = comparison.request
    table = surrogate_test(
        count=request.surrogates or 0,
        kind=request.kind_of_surrogates,
        seed=request.seed,
        **_inputs(comparison.analyser(), request.settings("corrected")),
        **work,
    )
    values = pd.DataFrame(table.attrs.pop("surrogates"))
    return comparison.with_findings(surrogate_test=table, surrogate_values=values)


def _change_test(comparison: Comparison, work: dict[str, Any]) -> Comparison:
    request = comparison.request
    # The result's settings hold a shared threshold, which need not be sought again.
    inputs = _inputs(comparison.analyser(), comparison.results["corrected"].settings)
    window = request.window or 0
    test = change_test(window=window, step=request.step, seed=request.seed, **inputs, **work)
    return comparison.with_findings(change_test=test.band.assign(p=test.p))


def _coupling_test(comparison: Comparison, work: dict[str, Any]) -> Comparison:
    """Over as much of the lag profile as the series' length allows."""
    request, states = comparison.request, len(comparison.series) - comparison.request.lost
    reach = max(min(request.max_lag or 0, int(ALPHA * states - 1) // 2), 0)
    options = comparison.profile_options()
    del options["theiler"], options["theiler_scope"]
    x, y = comparison.analyser().parts
    table = coupling_test(x, y, reach, **options, **work)
    return comparison.with_findings(coupling_test=table.assign(max_lag=reach))
