"""Measure a user's file both ways, and write its tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from rqalines.analysis.chain import Analysis
from rqalines.analysis.comparison import ANALYSES, Comparison, Runner, compare
from rqalines.analysis.request import Request
from rqalines.analysis.result import RQAResult
from rqalines.checks import warn
from rqalines.cli.records import csv_text, json_text
from rqalines.kernels.threads import Workers
from rqalines.plots.rate import warn_of_missed_rate
from rqalines.plots.recurrence_plot import present_cells
from rqalines.study import plotfile
from rqalines.study.files import FilePath, atomic
from rqalines.study.series import CASE
from rqalines.study.series.read import stored_series
from rqalines.study.store import Stored


def measure_series(
    series_file: FilePath,
    plots_files: Sequence[FilePath],
    settings: Mapping[str, Any],
    threads: int = 1,
) -> Comparison:
    """Measure from the stored plot of each of `ANALYSES`; without them, stream."""
    runner = _stored_runner(plots_files) if plots_files else None
    return compare(stored_series(series_file), Request(**settings), threads=threads, runner=runner)


def write_tables(comparison: Comparison, csv_file: FilePath, json_file: FilePath) -> None:
    for file, text in ((csv_file, csv_text([comparison])), (json_file, json_text([comparison]))):
        with atomic(file) as partial:
            partial.write_bytes(text.encode())


def _stored_runner(plots_files: Sequence[FilePath]) -> Runner:
    files = {name: Stored(file, "plots") for name, file in zip(ANALYSES, plots_files, strict=True)}
    plots = {
        name: next(plotfile.unpack(stored, CASE, plotfile.thresholds_of(stored)))[0]
        for name, stored in files.items()
    }
    plain = plots["conventional"]

    def run(name: str, analysis: Analysis) -> RQAResult:
        if analysis.settings.rate is not None:
            cells = present_cells(plain.shape, plain.missing_rows, plain.missing_columns)
            warn_of_missed_rate(analysis.settings.rate, plain.count, cells)
        for warning in files[name].parameters.get("warnings", ()):
            warn(warning)
        return analysis.run_on(plain, plots[name], Workers(1))

    return run
