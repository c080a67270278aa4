"""Which rate suits a series: one that ties allow, and at which the diagonal RP holds up."""

from typing import Any, NamedTuple

import numpy as np

from rqalines.analysis.analyser import Analyser
from rqalines.analysis.request import DEFAULT_RATE, Request
from rqalines.analysis.settings import Settings
from rqalines.analysis.ties import Distances
from rqalines.kernels.threads import Progress
from rqalines.tangential.clusters import COLLAPSED

_LOWER_RATES = (0.05, 0.02, 0.01)
_UNSUITABLE = (
    f"no lower rate, down to {_LOWER_RATES[-1]}, helps, so this correction does not suit the series"
)
# So many windows are tried, of which one may fail, as a stretch without signal would at any rate.
_TRIED_WINDOWS = 10
_ENOUGH_LINES = 10

# A rate, or the thresholds that stand for it, under the names of their options.
Neighbourhood = dict[str, Any]


class Default(NamedTuple):
    """What a request with no neighbourhood gets, why, and what to say if it still collapses."""

    neighbourhood: Neighbourhood
    reason: str
    advice: str


class Rates:
    """Tries rates on a series whose embedding is settled.

    The trials count lines in the default way, so that no option of counting changes the choice.
    """

    def __init__(self, analyser: Analyser, request: Request) -> None:
        self._analyser, self._request = analyser, request
        names = ["dim", "delay", "zscore", "norm", "inclusive"]
        names += ["theiler", "theiler_scope"] if request.theiler_scope == "all" else []
        self._fixed = request.values(names)
        plots = analyser.prepare(Settings(rate=DEFAULT_RATE, **self._fixed)).own_plots()
        self._distances = [Distances(p.states[0], p.states[-1], request.norm) for p in plots]

    def default(self, progress: Progress | None = None) -> Default:
        rate, reasons, advice = DEFAULT_RATE, [], ""
        if self._request.tangential == "diagonal" and self._fails(rate, progress, False):
            if lower := self._first_sound(rate, progress):
                rate, reasons = lower, [f"the diagonal RP collapses at {DEFAULT_RATE}"]
            else:
                advice = _UNSUITABLE
        if "rate" not in (neighbourhood := self.near(rate)):
            reasons.append(f"the nearest to the rate {rate} that tied distances allow")
        return Default(neighbourhood, "; ".join(reasons) or "default", advice)

    def advice(self, collapsed_at: float) -> str:
        """The flags with which the diagonal RP was seen to hold up, or word that none was found."""
        if collapsed_at <= _LOWER_RATES[-1]:
            return ""
        if (rate := self._first_sound(collapsed_at, None)) is None:
            return _UNSUITABLE
        flags = (f"--{name.replace('_', '-')} {value}" for name, value in self.near(rate).items())
        return f"it holds up with {' '.join(flags)}" + " and no --scale" * bool(self._request.scale)

    def near(self, rate: float) -> Neighbourhood:
        """The rate itself or, where ties would make it miss, a threshold that comes nearest."""
        # Windows keep a rate of their own unless it is out of reach.
        own = self._request.window is not None and not self._request.shared_threshold
        tied = [
            each.is_tied_at_zero(rate) if own else each.is_tied(rate) for each in self._distances
        ]
        return self._thresholds(rate) if any(tied) else {"rate": rate}

    def _first_sound(self, below: float, progress: Progress | None) -> float | None:
        """The highest of the lower rates at which the diagonal RP holds up, and has lines."""
        rates = (rate for rate in _LOWER_RATES if rate < below)
        return next((r for r in rates if not self._fails(r, progress, needs_lines=True)), None)

    def _thresholds(self, rate: float) -> Neighbourhood:
        found = [each.threshold_near(rate) for each in self._distances]
        if None in found:  # of a constant series, which the analysis will explain
            return {"rate": rate}
        return dict(zip(("threshold", "second_threshold"), found, strict=False))

    def _fails(self, rate: float, progress: Progress | None, needs_lines: bool) -> bool:
        near = self._thresholds(rate) if self._request.shared_threshold else self.near(rate)
        settings = Settings(tangential="diagonal", border="kelo", **self._fixed, **near)
        stretches, failures = self._stretches(), 0
        for stretch in stretches:
            try:
                result, warnings = self._analyser.run(settings, stretch, progress)
            except ValueError:
                failures += needs_lines
                continue
            # Periodic motion leaves few lines, but long ones.
            has_lines = result.lines >= _ENOUGH_LINES or 2 * result.l_max > result.states
            collapsed = any(COLLAPSED in warning for warning in warnings)
            failures += collapsed or (needs_lines and not has_lines)
        return failures > len(stretches) // _TRIED_WINDOWS

    def _stretches(self) -> list[slice]:
        window, step = self._request.window, self._request.step
        if window is None or step is None:
            return [self._analyser.whole]
        last = (len(self._analyser.series) - window) // step
        starts = step * np.unique(np.linspace(0, last, _TRIED_WINDOWS).round().astype(int))
        return [slice(start, start + window) for start in starts.tolist()]
