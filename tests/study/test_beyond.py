"""The experiments beyond the paper: their plan, and the arithmetic of their tables."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from rqalines.study import beyond
from rqalines.study.beyond import coverage, error_rates, files
from rqalines.study.beyond.processes import PROCESSES, stream
from rqalines.study.summaries.table import write_table


@pytest.mark.parametrize(
    ("runs", "realizations", "expected"), [(None, 1000, 50), (None, 20, 2), (7, 1000, 7)]
)
def test_a_small_study_has_few_runs(runs, realizations, expected):
    config = {"beyond": {"runs": runs}, "reference": {"realizations": realizations}}
    assert beyond.runs(config) == expected


def test_jobs_share_out_the_runs():
    assert beyond.jobs("coverage", 120) == ["0-50", "50-100", "100-120"]
    assert beyond.jobs("window_bias", 120) == ["0-120"]


def test_a_run_does_not_depend_on_its_job(monkeypatch):
    monkeypatch.setattr(error_rates, "_TRIALS", error_rates._TRIALS[-3:])
    parts = [*error_rates.simulate(1, range(3)), *error_rates.simulate(1, range(3, 7))]
    whole = list(error_rates.simulate(1, range(7)))
    assert sorted(map(str, parts)) == sorted(map(str, whole))
    assert len({row["p"] for row in whole}) > 5


def test_a_map_can_be_sampled_at_every_other_step():
    process = PROCESSES["logistic 3.8"]
    sparse = replace(process, dt=2)
    assert (sparse.series(5, stream(0)) == process.series(10, stream(0))[::2]).all()


def test_coverage_by_hand():
    rows = pd.DataFrame(
        {
            "measure": "det",
            "value": [1, 2, 3, 6],
            "low": [0, 1, 2, np.nan],
            "high": [2, 3, 6, np.nan],
        }
    )
    (row,) = coverage.summarise(rows).to_dict("records")
    width = 2 / (2 * 1.959964 * np.sqrt(14 / 3))
    assert row == pytest.approx(
        {"measure": "det", "runs": 4, "given": 3, "coverage": 2 / 3, "width": width}
    )


def test_error_rates_by_hand_through_files(tmp_path):
    case = {"truth": "null", "effect": ""}
    for name, values in {"a": [0.05, 0.1], "b": [np.nan, 0.025, 1.0]}.items():
        write_table(tmp_path / name, [case | {"p": p} for p in values])
    files.summarise("error_rates", [tmp_path / "a", tmp_path / "b"], tmp_path / "table")
    assert (tmp_path / "table").read_text() == "truth,effect,runs,rejected,format\nnull,,4,0.5,1\n"
