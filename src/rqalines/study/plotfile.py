"""Recurrence plots in a stored file: for each case, a sweep of thresholds for each realization."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rqalines.plot import RecurrencePlot
from rqalines.study.store import Frames, FrameWriter, Stored

Sweep = Sequence[RecurrencePlot]


def pack(case: str, sweeps: Iterable[Iterable[RecurrencePlot]]) -> dict[str, NDArray[Any]]:
    """Return the arrays that store `sweeps`. Each plot is compressed as soon as it arrives."""
    frames = FrameWriter()
    described: list[list[tuple[int, bool, float]]] = []
    for sweep in sweeps:
        described.append([])
        for plot in sweep:
            frames.append(plot.words)
            described[-1].append((plot.shape[0], plot.symmetric, plot.threshold))
    fields = np.array(described, [("size", "<i8"), ("symmetric", "u1"), ("epsilon", "<f8")])
    return frames.arrays(case) | {f"{case}/plots": fields}


def thresholds_of(stored: Stored) -> list[float]:
    """Return the rates or range shares of a file of plots, or of one derived from it."""
    return list(stored.parameters.get("correct", stored.parameters["plot"])["thresholds"])


def unpack(stored: Stored, case: str, thresholds: Sequence[float]) -> Iterator[Sweep]:
    """Yield, for each realization, its plots at `thresholds`."""
    available, norm = thresholds_of(stored), stored.parameters["plot"]["norm"]
    columns = [available.index(threshold) for threshold in thresholds]
    frames = Frames(stored, case, np.uint64)
    for row, described in enumerate(stored[f"{case}/plots"].tolist()):
        sweep = []
        for column in columns:
            size, symmetric, epsilon = described[column]
            words = frames[row * len(available) + column]
            sweep.append(RecurrencePlot(words, (size, size), bool(symmetric), epsilon, norm))
        yield sweep
