"""Comparisons as JSON and as CSV. docs/command-line.md describes both formats."""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from rqalines import __version__
from rqalines.analysis.comparison import ANALYSES, Comparison
from rqalines.text import spreadsheet_text

FORMAT = "rqalines-analysis"
FORMAT_VERSION = 1

# The order of the settings' columns, on which users' scripts may rely. Any other setting follows.
_SETTINGS_ORDER = (
    "threshold rate neighbours norm dim delay zscore tangential border semi theiler min_length "
    "min_vertical rule angle horizon direction_threshold min_gap spacing"
)
_WINDOW_COLUMNS = ("start", "stop", "centre", "time")


@dataclass(frozen=True)
class Failure:
    """A file that could not be analysed."""

    file: str
    error: str


def json_text(outcomes: Iterable[Comparison | Failure]) -> str:
    """One document in strict JSON, where an undefined measure is null."""
    document = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "rqalines": __version__,
        "files": [asdict(one) if isinstance(one, Failure) else _entry(one) for one in outcomes],
    }
    return json.dumps(document, indent=2, allow_nan=False) + "\n"


def csv_text(comparisons: Sequence[Comparison]) -> str:
    """One table with a row for each file, window and analysis. An undefined measure is blank."""
    rows = [row for comparison in comparisons for row in table_rows(comparison)]
    text = io.StringIO()
    names = list(dict.fromkeys(name for row in rows for name in row))
    writer = csv.DictWriter(text, names, lineterminator="\n")
    if rows:
        writer.writeheader()
    for row in rows:
        writer.writerow(
            {name: spreadsheet_text(v) if isinstance(v, str) else v for name, v in row.items()}
        )
    return text.getvalue()


def table_rows(comparison: Comparison) -> Iterator[dict[str, Any]]:
    """Rows that stand alone: each says what was read, and every setting behind its measures."""
    read = {
        "format_version": FORMAT_VERSION,
        "file": comparison.file,
        "column": " + ".join(comparison.columns),
        "samples": len(comparison.series),
        "missing": comparison.missing,
    }
    for position, measures in _windows(comparison):
        for name in ANALYSES:
            settings = _settings(comparison, name)
            del settings["threshold"]  # the measures hold the one that was used
            row = read | position | {"analysis": name} | measures[name] | settings
            row["k2"] = row.pop("k2")  # after the columns of release 0.1.0
            yield row


def _entry(comparison: Comparison) -> dict[str, Any]:
    request = comparison.request
    entry: dict[str, Any] = {
        "file": comparison.file,
        "source": comparison.source,
        "columns": comparison.columns,
        "samples": len(comparison.series),
        "missing": comparison.missing,
        "settings": _settings(comparison, "corrected"),
        "chosen": comparison.chosen,
        "warnings": comparison.warnings,
    }
    windows = [position | measures for position, measures in _windows(comparison)]
    return entry | (windows[0] if request.window is None else {"windows": windows})


def _settings(comparison: Comparison, analysis: str) -> dict[str, Any]:
    request = comparison.request
    # The library's own record has the values that it chose, but may hold the rate as a threshold.
    settings = (
        dict.fromkeys(_SETTINGS_ORDER.split()) | comparison.results[analysis].settings.values()
    )
    settings |= {"threshold": request.threshold, "rate": request.rate}
    if request.window is not None:
        settings |= {
            "window": request.window,
            "step": request.step,
            "shared_threshold": request.shared_threshold,
        }
    return {name: _plain(value) for name, value in settings.items()}


def _windows(comparison: Comparison) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    """Each window's position (nothing, for a whole series), and its measures by analysis."""
    tables = [comparison.measures[name].to_dict("records") for name in ANALYSES]
    for rows in zip(*tables, strict=True):
        position = {key: _plain(rows[0][key]) for key in _WINDOW_COLUMNS if key in rows[0]}
        measures = [{k: _plain(v) for k, v in row.items() if k not in position} for row in rows]
        yield position, dict(zip(ANALYSES, measures, strict=True))


def _plain(value: Any) -> Any:
    """The value as one of JSON's types."""
    if value is pd.NaT or value is pd.NA:
        return None
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, date):
        return value.isoformat()
    return value if isinstance(value, bool | int | float | None) else str(value)
