"""Each tangential correction against its slow twin."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from support import strategies, twins

import rqalines as rl
from rqalines.tangential.local_minima import local_minima_rps
from rqalines.tangential.registry import RULES

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
from_dense = rl.RecurrencePlot.from_dense


def plot_and_states(x, y, norm="euclidean"):
    if x is y:
        return rl.recurrence_plot(x, 2.0, norm=norm), x
    return rl.cross_recurrence_plot(x, y, 2.0, norm=norm), (x, y)


def drawn(pictures):
    """The matrices drawn side by side."""
    rows = [[list(part) for part in row.split()] for row in pictures.strip().splitlines()]
    return np.array(rows).swapaxes(0, 1) == "#"


@given(strategies.state_pairs(), st.sampled_from([5.0, 15.0, 50.0]))
def test_perpendicular(pair, angle):
    plot, states = plot_and_states(*pair)
    expected = twins.perpendicular(plot.to_dense(), *pair, angle, auto=plot.kind == "auto")
    assert_array_equal(rl.perpendicular_rp(plot, states, angle).to_dense(), expected)


@given(strategies.state_pairs(smallest=20), strategies.norms, st.integers(1, 4), st.booleans())
def test_isodirectional(pair, norm, horizon, by_default):
    plot, states = plot_and_states(*pair, norm)
    corrected = rl.isodirectional_rp(plot, states, horizon, None if by_default else 1.7)
    expected = twins.isodirectional(plot.to_dense(), *pair, horizon, 1 if by_default else 1.7, norm)
    assert_array_equal(corrected.to_dense(), expected)


@given(strategies.matrices(), st.sampled_from([0, 1, 2, 5, 63, 64, 65, 500]))
def test_true_recurrence(matrix, min_gap):
    corrected = rl.true_recurrence_rp(from_dense(matrix), min_gap)
    assert_array_equal(corrected.to_dense(), twins.true_recurrence(matrix, min_gap))


@given(strategies.state_pairs(tied=False), strategies.norms, st.sampled_from([1, 3, 5, 30, 500]))
def test_local_minima(pair, norm, spacing):
    plot, states = plot_and_states(*pair, norm)
    expected = twins.local_minima(plot.to_dense(), *pair, spacing, norm)
    assert_array_equal(rl.local_minima_rp(plot, states, spacing).to_dense(), expected)


def test_a_flat_minimum_counts_at_its_middle():
    states = np.random.default_rng(0).integers(4, size=(40, 1)).repeat(4, axis=0).astype(float)
    plot = rl.recurrence_plot(states, 2.5)
    expected = twins.local_minima(plot.to_dense(), states, states, 1, "euclidean")
    assert_array_equal(rl.local_minima_rp(plot, states).to_dense(), expected)


def test_of_two_equal_minima_the_later_wins():
    states = [0.0, 9, 1, 9, 1, 9]
    corrected = rl.local_minima_rp(rl.recurrence_plot(states, 2.0), states, spacing=3)
    assert np.flatnonzero(corrected.to_dense()[:, 0]).tolist() == [4]


def test_a_sweep_finds_the_same_minima():
    states = np.random.default_rng(0).normal(size=(100, 2))
    plots = [rl.recurrence_plot(states, threshold) for threshold in (0.3, 2.0, 1.0)]
    for plot, swept in zip(plots, local_minima_rps(plots, states, 6), strict=True):
        assert_array_equal(swept.to_dense(), rl.local_minima_rp(plot, states, 6).to_dense())


@pytest.mark.parametrize("rule", RULES)
@given(matrix=strategies.matrices())
def test_diagonal(rule, matrix):
    corrected = rl.diagonal_rp(from_dense(matrix), rule)
    assert_array_equal(corrected.to_dense(), twins.diagonal(matrix, rule))


@given(strategies.matrices(square=False))
def test_a_cross_plot_is_thinned_as_a_whole(matrix):
    corrected = rl.diagonal_rp(from_dense(matrix))
    assert_array_equal(corrected.to_dense(), twins.first_of_each_cluster(matrix))


def test_diagonal_by_eye():
    thick, thin = drawn("""
        ##..#...    #...#...
        ###.##..    .#...#..
        .###.##.    ..#...#.
        ..###..#    ...#...#
        ##.###..    #...#...
        .##.###.    .#...#..
        ..#..###    ..#...#.
        ...#..##    ...#...#
    """)
    assert_array_equal(rl.diagonal_rp(from_dense(thick)).to_dense(), thin)
