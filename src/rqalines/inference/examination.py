"""The step after a comparison: what its measures allow one to conclude."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rqalines.analysis.comparison import Comparison
from rqalines.analysis.findings import Findings
from rqalines.analysis.lags import lag_profile, windowed_lag_profile
from rqalines.analysis.request import ANALYSES
from rqalines.analysis.settings import Settings
from rqalines.checks import collected_warnings
from rqalines.inference.k2_trust import doubt
from rqalines.inference.lead import chance_level, judge_lead
from rqalines.kernels.threads import Progress, Workers
from rqalines.text import printable

# By default a lag profile reaches this far, or half a cycle, which is about two delays.
_USUAL_LAG = 50


def examine(
    comparison: Comparison, threads: int | None = None, progress: Progress | None = None
) -> Comparison:
    """The comparison with its findings. Warnings are added to it, not issued."""
    request = comparison.request
    with collected_warnings():  # the comparison holds them already
        comparison = replace(comparison, findings=Findings(k2_doubts=_doubts(comparison, threads)))
        if (
            request.cross
            and request.neighbours is None
            and comparison.results["corrected"].states > 1
        ):
            comparison = _with_lags(_with_max_lag(comparison), threads)
    if not request.infers:
        return comparison
    from rqalines.inference.requested import with_requested  # SciPy is slow to import

    return with_requested(comparison, threads, progress)


def _doubts(comparison: Comparison, threads: int | None) -> dict[str, str]:
    doubts, analyser = {}, comparison.analyser()
    for name in ANALYSES:
        result = comparison.results[name]
        # A rate is varied by its own factor, so the result's threshold does not stand for it.
        analysis = analyser.prepare(comparison.request.settings(name), comparison.stretch)
        if name == "corrected" and comparison.collapsed and not np.isnan(result.k2):
            doubts[name] = "K₂ needs the lines that the collapse has swallowed"
        elif reason := doubt(analysis, result, Workers(threads)):
            doubts[name] = reason
    return doubts


def _with_max_lag(comparison: Comparison) -> Comparison:
    request, states = comparison.request, comparison.results["corrected"].states
    if request.max_lag is not None:
        return comparison
    reach = min(max(_USUAL_LAG, 2 * (request.delay or 1)), states // 4)
    return replace(
        comparison,
        request=replace(request, max_lag=max(reach, 1)),
        chosen=comparison.chosen | {"max_lag": "default"},
    )


def _with_lags(comparison: Comparison, threads: int | None) -> Comparison:
    request, analyser = comparison.request, comparison.analyser()
    (x, y), max_lag, options = analyser.parts, request.max_lag or 0, comparison.profile_options()
    by_window = None
    if request.window is not None:
        by_window = windowed_lag_profile(
            x, y, max_lag, request.window, request.step, threads=threads, **options
        )
    profile = lag_profile(x, y, max_lag, threads=threads, **options)
    cross, threshold = analyser.prepare(Settings(**options)), profile.attrs["threshold"]
    chance, names = chance_level(cross, threshold, max_lag), map(printable, comparison.columns)
    lead_lag, lead = judge_lead(cross, threshold, np.asarray(profile), chance, list(names))
    return comparison.with_findings(
        profile=pd.DataFrame({"rr": profile, "chance": chance}),
        window_profiles=by_window,
        lead=lead,
        lead_lag=lead_lag,
    )
