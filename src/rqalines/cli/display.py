"""A comparison as text for the terminal."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np
import pandas as pd

from rqalines.analysis import summary
from rqalines.analysis.comparison import Comparison
from rqalines.analysis.findings import peak_lags, peak_of
from rqalines.analysis.request import ANALYSES
from rqalines.analysis.result import LABELS
from rqalines.text import number

_LABELS = LABELS | {"lines": "lines"}
_WINDOW_MEASURES = ("det", "l_mean", "entr")
_SHOWN_LAGS = 11
_BAR_WIDTH = 30


def describe(comparison: Comparison) -> str:
    """What was read, with which parameters it was analysed, and what was concluded."""
    request = comparison.request
    facts = {"read": summary.what_was_read(comparison)}
    if request.kind != "auto":
        facts[request.kind] = summary.pairing(comparison)
    facts |= {
        "embedding": summary.embedding(comparison),
        "threshold": summary.neighbourhood(comparison),
        "corrected": summary.correction(comparison),
    }
    if request.window is not None:
        count = len(comparison.measures["corrected"])
        facts["windows"] = f"{count:,} of {request.window:,} samples, step {request.step:,}"
    if comparison.findings.lead:
        facts["lead"] = comparison.findings.lead
    lines = [f"  {name:<11}{fact}" for name, fact in facts.items()]
    return "\n".join([summary.file_name(comparison.file, comparison.second_file), *lines])


def tabulate(comparison: Comparison) -> str:
    """The measures, and then a table for each finding."""
    findings = comparison.findings
    tables = [_whole(comparison) if comparison.request.window is None else _windows(comparison)]
    if findings.profile is not None:
        tables.append(_profile(findings.profile))
    return "\n\n".join(tables)


def _whole(comparison: Comparison) -> str:
    """Side by side what the corrections touch, and once what they do not."""
    touched = summary.corrected_measures(comparison.request)
    first, second = (comparison.measures[name].to_dict("records")[0] for name in ANALYSES)
    rows = [["", *ANALYSES]]
    rows += [[_LABELS[key], _cell(first, key), _cell(second, key)] for key in touched]
    rows += [["", "", ""], ["", "plain plot", ""]]
    rows += [[label, _cell(first, key), ""] for key, label in LABELS.items() if key not in touched]
    return _aligned(rows, named_rows=True)


def _windows(comparison: Comparison) -> str:
    """The main measures, with a row for each window."""
    touched = summary.corrected_measures(comparison.request)
    tables = [comparison.measures[name].to_dict("records") for name in ANALYSES]
    columns = [["", key, *(str(row[key]) for row in tables[0])] for key in ("start", "stop")]
    for key in ("rr", *_WINDOW_MEASURES):
        headings = ("conv.", "corr.") if key in touched else ("plain",)
        for heading, rows in zip(headings, tables, strict=False):
            columns.append([heading, LABELS[key], *(_cell(row, key) for row in rows)])
    if (profiles := comparison.findings.window_profiles) is not None:
        columns.append(["peak", "lag", *map(number, peak_lags(profiles))])
    return _aligned(list(zip(*columns, strict=True)), named_rows=False)


def _cell(measures: Mapping[Hashable, float], key: str) -> str:
    return number(measures[key])


def _profile(profile: pd.DataFrame) -> str:
    """The highest point in each of some equal ranges of lags."""
    rates = profile["rr"].fillna(0)
    ranges = np.array_split(rates.index.to_numpy(), min(_SHOWN_LAGS, len(rates)))
    lags = [each[peak_of(rates.loc[each].to_numpy(float))] for each in ranges]
    rows = [["lag", "RR"], *([str(lag), number(profile["rr"][lag])] for lag in lags)]
    bars = ["#" * round(_BAR_WIDTH * rates[lag] / (rates.max() or 1)) for lag in lags]
    lines = zip(_aligned(rows, named_rows=False).splitlines(), ["", *bars], strict=True)
    return "\n".join(f"{line}  {bar}".rstrip() for line, bar in lines)


def _aligned(rows: Sequence[Sequence[str]], *, named_rows: bool) -> str:
    # By hand, since a table of Rich's is cut to the terminal's width, digits and all.
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "".join(
            f"  {cell:{'<' if named_rows and place == 0 else '>'}{width}}"
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )
