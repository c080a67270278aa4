"""The conventions that docs/methods.md states, on plots small enough to count by eye."""

import numpy as np
import pytest

import rqalines as rl

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")


def lines(counts):
    return {length: count for length, count in enumerate(counts.tolist()) if count}


@pytest.mark.parametrize(
    ("border", "expected"), [("conventional", {2: 1, 3: 1}), ("kelo", {3: 1}), ("censi", {3: 2})]
)
def test_a_cross_plot_counts_its_main_diagonal_and_has_one_longest_cut_line(border, expected):
    result = rl.cross_rqa([0, 1, 2], [0, 1, 2, 0, 1], threshold=0.5, border=border)
    assert lines(result.diagonal_counts) == expected


def test_recurrence_times_reach_the_edge_and_are_split_by_gaps():
    assert lines(rl.cross_rqa([1, 0, 1, 1, 1, 1], [0], threshold=0.5).white_counts) == {1: 1, 4: 1}
    gapped = rl.cross_rqa([1, 0, 1, np.nan, 1, 1], [0, np.nan], threshold=0.5)
    assert lines(gapped.white_counts) == {1: 2, 2: 1}


@pytest.mark.parametrize(("theiler", "first"), [(0, 1), (4, 4)])
def test_trend_leaves_out_the_theiler_window_and_the_last_tenth(theiler, first):
    series = np.random.default_rng(0).normal(size=45).cumsum()
    cells, distances = abs(series[:, None] - series) < 2, np.arange(first, 40)
    slope = np.polyfit(distances, [cells.diagonal(k).mean() for k in distances], 1)[0]
    assert rl.rqa(series, threshold=2, theiler=theiler).trend == pytest.approx(slope)
