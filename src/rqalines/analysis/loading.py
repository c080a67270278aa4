"""The first half of a comparison: read a file, and choose its embedding."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from rqalines.analysis.request import Request
from rqalines.checks import collected_warnings, warn
from rqalines.embedding.choice import Curve, EmbeddingChoice, choose_embedding
from rqalines.embedding.states import as_states, standardise
from rqalines.kernels.arrays import Floats
from rqalines.kernels.memory import check_memory
from rqalines.reading import read_pair, read_series

# The search for a threshold holds the states about this many times.
_COPIES_OF_STATES = 4


@dataclass(frozen=True, eq=False)
class Loaded:
    """A file's series and its embedding. `chosen` says how each open parameter was settled.

    For a cross or joint analysis, `series` has a column for each of the two. Categories are held
    as their places in `labels`.
    """

    file: str
    series: pd.DataFrame
    source: str
    dim: int
    delay: int
    chosen: dict[str, str]
    warnings: list[str]
    curves: dict[str, Curve] = field(default_factory=dict)
    labels: list[str] = field(default_factory=list)
    second_file: str | None = None


def load(file: str | Path, request: Request) -> Loaded:
    """Read a file ("-" is standard input). Warnings are returned, not issued."""
    with collected_warnings() as warnings:
        series, source = _read(str(file), request)
        series, labels = _as_codes(series) if request.categorical else (series, [])
        samples = standardise(as_states(series)) if request.zscore else as_states(series)
        _check_size(samples, request)
        choice = _choose(samples, request)
    return Loaded(
        file=str(file),
        series=series,
        source=source,
        dim=choice.dim,
        delay=choice.delay,
        chosen=choice.reasons,
        warnings=warnings,
        curves=choice.curves,
        labels=labels,
        second_file=request.second_file,
    )


def _read(file: str, request: Request) -> tuple[pd.DataFrame, str]:
    """The samples, and in words what they are."""
    if request.second_file is not None:
        return _read_two_files((file, request.second_file), request)
    options = request.reading()
    read: pd.Series | pd.DataFrame
    if request.kind == "auto" or request.columns:
        read = read_series(file, list(request.columns) or None, **options)
    else:
        del options["grid"]
        read = read_pair(file, **options)
    return pd.DataFrame(read), read.attrs["source"]


def _read_two_files(files: tuple[str, str], request: Request) -> tuple[pd.DataFrame, str]:
    """One column of each, side by side. The shorter one is missing after its end."""
    columns = (request.columns[0], request.columns[-1]) if request.columns else (None, None)
    first = read_series(files[0], columns[0], **request.reading())
    try:
        with collected_warnings() as warnings:
            second = read_series(files[1], columns[1], **request.reading())
    except ValueError as error:
        raise ValueError(f"in the second file: {error}") from error
    for warning in warnings:
        warn(f"in the second file: {warning}")
    shorter, longer = sorted((first, second), key=len)
    if len(shorter) < len(longer):
        warn(
            f"the series have {len(first):,} and {len(second):,} samples; they are taken to start "
            "together, and the shorter one to be missing after its end"
        )
    if not longer.index[: len(shorter)].equals(shorter.index):
        warn("the two files' times differ; their samples are paired by their order alone")
    series = pd.concat([each.reset_index(drop=True) for each in (first, second)], axis=1)
    if first.name == second.name:
        short = [Path(each).name for each in files]
        series.columns = pd.Index(short if short[0] != short[1] else files)
    source = f"{first.attrs['source']}; of the second file, {second.attrs['source']}"
    return series.set_axis(max(first, second, key=len).index), source


def _as_codes(series: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    columns = [column for _, column in series.items()]
    labels = pd.Index([label for column in columns for label in column.cat.categories]).unique()
    codes = [column.cat.set_categories(labels).cat.codes.to_numpy() for column in columns]
    table = pd.DataFrame(codes, series.columns, series.index, dtype=float).T
    return table.where(table >= 0), [str(label).removesuffix(".0") for label in labels]


def _check_size(samples: Floats, request: Request) -> None:
    """Refuse an embedding that is too large, before any time is spent on the rest of it."""
    states = len(samples) - request.lost
    size = _COPIES_OF_STATES * 8 * states * (request.dim or 1) * samples.shape[1]
    check_memory(size, f"an analysis of {states:,} states in {request.dim or 1:,} dimensions")


def _choose(samples: Floats, request: Request) -> EmbeddingChoice:
    dim, delay, window = request.dim, request.delay, request.window
    if request.categorical:
        reasons = dict.fromkeys(("dim", "delay"), "default for labels")
        reasons = {name: text for name, text in reasons.items() if not getattr(request, name)}
        return EmbeddingChoice(dim or 1, delay or 1, reasons, True, {})
    if request.kind == "auto":
        return choose_embedding(samples, dim=dim, delay=delay, window=window)
    # Two series share one delay, and the dimension must unfold each by itself.
    both = choose_embedding(samples, dim=dim or 2, delay=delay, window=window)
    each = [choose_embedding(one, dim=dim, delay=both.delay, window=window) for one in samples.T]
    larger = max(each, key=lambda choice: choice.dim)
    return replace(
        larger, reasons=both.reasons | larger.reasons, curves=both.curves | larger.curves
    )
