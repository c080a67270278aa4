"""The first half of a comparison, which needs no kernel: read a file and choose its embedding."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from rqalines.analysis.request import Request
from rqalines.checks import collected_warnings
from rqalines.embedding.choice import Curve, choose_embedding
from rqalines.embedding.states import as_states, standardise
from rqalines.reading import read_series


@dataclass(frozen=True, eq=False)
class Loaded:
    """A file's series and its embedding. `chosen` says how each open parameter was settled."""

    file: str
    series: pd.DataFrame
    source: str
    dim: int
    delay: int
    chosen: dict[str, str]
    warnings: list[str]
    curves: dict[str, Curve] = field(default_factory=dict)


def load(file: str | Path, request: Request) -> Loaded:
    """Read a file ("-" is standard input). Warnings are returned, not issued."""
    with collected_warnings() as warnings:
        columns = list(request.columns) or None
        read = read_series(file, columns, list(request.missing), grid=request.grid)
        series = pd.DataFrame(read)
        samples = standardise(as_states(series)) if request.zscore else as_states(series)
        choice = choose_embedding(
            samples, dim=request.dim, delay=request.delay, window=request.window
        )
    return Loaded(
        str(file),
        series,
        read.attrs["source"],
        choice.dim,
        choice.delay,
        choice.reasons,
        warnings,
        choice.curves,
    )
