"""The series under study, and the analysis of altered copies of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import pandas as pd
from numpy.typing import ArrayLike

from rqalines.analysis.batch import tabulate
from rqalines.analysis.chain import Analysis
from rqalines.analysis.result import LABELS
from rqalines.analysis.settings import Settings
from rqalines.checks import collected_warnings
from rqalines.kernels.arrays import Floats
from rqalines.kernels.threads import Progress, Workers
from rqalines.plots.construction import samples_of

MEASURES = pd.Index(list(LABELS), name="measure")


@dataclass(frozen=True)
class Subject:
    """One series or two, with the rules by which they, and each copy of them, are analysed."""

    whole: Analysis
    samples: list[Floats]
    rules: Settings

    @classmethod
    def of(cls, kind: str, series: Sequence[ArrayLike], settings: Settings) -> Self:
        whole = Analysis.prepare(kind, series, settings)
        # A copy keeps the time scale of a correction, and finds its own threshold.
        criterion = settings.values(["threshold", "second_threshold", "scale"])
        return cls(whole, samples_of(series, settings), replace(whole.settings, **criterion))

    def analysis(self, samples: Sequence[Floats]) -> Analysis:
        with collected_warnings():
            return Analysis.prepare(self.whole.kind, samples, self.rules)


def kind_and_series(
    series: ArrayLike, cross: ArrayLike | None, joint: ArrayLike | None
) -> tuple[str, list[ArrayLike]]:
    if cross is not None and joint is not None:
        raise ValueError("give a second series as either cross or joint, not as both")
    if cross is not None:
        return "cross", [series, cross]
    return ("auto", [series]) if joint is None else ("joint", [series, joint])


def measure_copies(
    analyses: Sequence[Analysis], workers: Workers, progress: Progress | None
) -> pd.DataFrame:
    """The measures of each. Only the series itself is warned of."""
    with collected_warnings():
        return tabulate(analyses, "copies", workers, progress)[MEASURES].astype(float)


def is_fixed(measure: str, analysis: Analysis) -> bool:
    """Whether the settings fix this measure, so that it says nothing of the series."""
    settings = analysis.settings
    return (
        measure == "rr" and analysis.kind != "joint" and bool(settings.rate or settings.neighbours)
    )


def limits(measure: str, settings: Settings) -> tuple[float, float]:
    """The least and the greatest value that a measure can have."""
    least = {"l_mean": settings.min_length, "tt": settings.min_vertical, "trend": -math.inf}
    return least.get(measure, 0), 1 if measure in ("rr", "det", "lam", "div") else math.inf


def part_of(progress: Progress | None, first: float, last: float) -> Progress | None:
    """The progress of a step that does the work between these two shares."""
    Workers(1, progress)  # which checks it
    return None if progress is None else lambda done: progress(last - (1 - done) * (last - first))
