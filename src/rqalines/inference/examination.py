"""The step after a comparison: what its measures allow one to conclude."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rqalines.analysis.comparison import Comparison
from rqalines.analysis.findings import Findings
from rqalines.analysis.lags import NOT_FOR_PROFILES, lag_profile, windowed_lag_profile
from rqalines.checks import collected_warnings
from rqalines.inference.lead import chance_level, judge_lead
from rqalines.kernels.threads import Progress
from rqalines.text import printable

# By default a lag profile reaches this far, or half a cycle, which is about two delays.
_USUAL_LAG = 50


def examine(
    comparison: Comparison, threads: int | None = None, progress: Progress | None = None
) -> Comparison:
    """The comparison with its findings. Warnings are added to it, not issued."""
    request = comparison.request
    found: dict[str, Any] = {}
    if request.cross and request.neighbours is None:
        comparison = _with_max_lag(comparison)
        with collected_warnings():  # the comparison holds them already
            found |= _lags(comparison, threads)
    return replace(comparison, findings=Findings(**found))


def _with_max_lag(comparison: Comparison) -> Comparison:
    request = comparison.request
    if request.max_lag is not None:
        return comparison
    reach = min(
        max(_USUAL_LAG, 2 * (request.delay or 1)), comparison.results["corrected"].states // 4
    )
    return replace(
        comparison,
        request=replace(request, max_lag=max(reach, 1)),
        chosen=comparison.chosen | {"max_lag": "default"},
    )


def _lags(comparison: Comparison, threads: int | None) -> dict[str, Any]:
    request, analyser = comparison.request, comparison.analyser(threads)
    # Those of a result have the threshold of its plot, and so keep the profile true to that.
    settings = comparison.results["conventional"].settings
    if request.window is not None and not request.shared_threshold:
        settings = request.settings("conventional")
    options = {k: v for k, v in settings.values().items() if k not in NOT_FOR_PROFILES}
    (x, y), max_lag = analyser.parts, request.max_lag or 0
    found: dict[str, Any] = {}
    if request.window is not None:
        found["window_profiles"] = windowed_lag_profile(
            x, y, max_lag, request.window, request.step, threads=threads, **options
        )
    profile = lag_profile(x, y, max_lag, threads=threads, **options)
    cross, threshold = analyser.prepare(settings), profile.attrs["threshold"]
    chance = chance_level(cross, threshold, max_lag)
    names = list(map(printable, comparison.columns))
    found["profile"] = pd.DataFrame({"rr": profile, "chance": chance})
    found["lead_lag"], found["lead"] = judge_lead(
        cross, threshold, np.asarray(profile), chance, names
    )
    return found
