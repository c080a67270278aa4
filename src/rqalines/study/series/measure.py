"""Measure a user's file both ways, and write its tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from rqalines.comparison.compare import ANALYSES, Comparison, Solver, compare
from rqalines.comparison.records import csv_text, json_text
from rqalines.comparison.request import Request
from rqalines.machine import Workers
from rqalines.options import warn
from rqalines.plot import present_cells
from rqalines.problem import Problem
from rqalines.quantile import warn_of_missed_rate
from rqalines.result import RQAResult
from rqalines.study import countfile, plotfile
from rqalines.study.files import FilePath, atomic
from rqalines.study.series import CASE
from rqalines.study.series.read import stored_series
from rqalines.study.store import Stored


def measure_series(
    series_file: FilePath,
    plots_file: FilePath | None,
    counts_files: Sequence[FilePath],
    settings: Mapping[str, Any],
    threads: int = 1,
) -> Comparison:
    """Measure from the plain plot and the counts of each of `ANALYSES`; without them, stream."""
    solver = _stored_solver(plots_file, counts_files) if plots_file else None
    return compare(stored_series(series_file), Request(**settings), threads=threads, solver=solver)


def write_tables(comparison: Comparison, csv_file: FilePath, json_file: FilePath) -> None:
    for file, text in ((csv_file, csv_text([comparison])), (json_file, json_text([comparison]))):
        with atomic(file) as partial:
            partial.write_bytes(text.encode())


def _stored_solver(plots_file: FilePath, counts_files: Sequence[FilePath]) -> Solver:
    plots = Stored(plots_file, "plots")
    ((plain,),) = plotfile.unpack(plots, CASE, plotfile.thresholds_of(plots))
    counts_file_of = dict(zip(ANALYSES, counts_files, strict=True))

    def solve(analysis: str, problem: Problem) -> RQAResult:
        stored = Stored(counts_file_of[analysis], "counts")
        ((counts,),) = countfile.histograms(stored, CASE)
        by_border = dict(zip(stored.parameters["count"]["borders"], counts, strict=True))
        if problem.settings.rate is not None:
            cells = present_cells(plain.shape, plain.missing_rows, plain.missing_columns)
            warn_of_missed_rate(problem.settings.rate, plain.count, cells)
        for warning in stored.parameters.get("warnings", ()):
            warn(warning)
        return problem.solve_counted(plain, by_border.__getitem__, Workers(1))

    return solve
