"""Sliding windows and threshold sweeps, against single analyses."""

import numpy as np
import pandas as pd
import pytest

import rqalines as rl

SERIES = np.random.default_rng(0).normal(size=500) * np.linspace(1, 3, 500)
OPTIONS = {"dim": 2, "delay": 3, "tangential": "diagonal", "border": "kelo"}


def assert_row_is(row, result):
    assert row[list(result.to_dict())].to_dict() == result.to_dict()


def test_each_window_is_an_analysis_of_its_samples():
    table = rl.windowed_rqa(SERIES, 200, 140, rate=0.1, **OPTIONS)
    assert table[["start", "stop"]].to_numpy().tolist() == [[0, 200], [140, 340], [280, 480]]
    for start, (_, row) in zip(table["start"], table.iterrows(), strict=True):
        assert_row_is(row, rl.rqa(SERIES[start : start + 200], rate=0.1, **OPTIONS))


def test_a_shared_threshold_comes_from_the_whole_series():
    table = rl.windowed_rqa(SERIES, 250, rate=0.1, shared_threshold=True, **OPTIONS)
    assert set(table["threshold"]) == {rl.rqa(SERIES, rate=0.1, **OPTIONS).threshold}
    assert table["rr"][0] > 0.1 > table["rr"][1]


def test_windows_carry_the_time_of_their_middle():
    days = pd.date_range("2001-01-01", periods=500)
    table = rl.windowed_rqa(pd.Series(SERIES, days), 201, rate=0.1)
    assert table["time"].tolist() == [days[100], days[301]]


def test_an_empty_window_loses_no_other():
    series = SERIES.copy()
    series[100:300] = np.nan
    with pytest.warns(rl.RQAWarning, match="2 of 5 windows.*missing") as caught:
        table = rl.windowed_rqa(series, 100, rate=0.2)
    assert len(caught) == 1
    assert table["entr"].isna().tolist() == [False, True, True, False, False]


@pytest.mark.parametrize(
    ("window", "cause"), [(501, "longer than"), (4, "one state spans 4 samples")]
)
def test_a_window_must_fit(window, cause):
    with pytest.raises(ValueError, match=cause):
        rl.windowed_rqa(SERIES, window, rate=0.1, **OPTIONS)


@pytest.mark.parametrize(("name", "values"), [("rate", [0.2, 0.05]), ("threshold", [0.8, 1.5])])
def test_a_sweep_equals_single_analyses(name, values):
    table = rl.threshold_sweep(SERIES, **{f"{name}s": values}, **OPTIONS)
    assert table[name].tolist() == values
    for value, (_, row) in zip(values, table.iterrows(), strict=True):
        assert_row_is(row, rl.rqa(SERIES, **{name: value}, **OPTIONS))


def test_a_sweep_reports_a_missed_rate():
    with pytest.warns(rl.RQAWarning, match=r"rate reached is 0\.25"):
        rl.threshold_sweep([0, 1, 2, 3] * 25, rates=[0.4])


def test_a_shared_threshold_reports_a_missed_rate():
    with pytest.warns(rl.RQAWarning, match=r"rate reached is 0\.25"):
        rl.windowed_rqa([0, 1, 2, 3] * 50, 100, rate=0.4, shared_threshold=True)
