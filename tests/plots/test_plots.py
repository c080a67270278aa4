"""Plots and thresholds against SciPy's distances and NumPy's quantile."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support import strategies, twins

import rqalines as rl
from rqalines.plots import rate as quantile

pytestmark = [
    pytest.mark.filterwarnings("ignore::rqalines.RQAWarning"),
    pytest.mark.usefixtures("tiny_steps"),
]
threads = st.integers(1, 3)


def plotter(x, y):
    return partial(rl.recurrence_plot, x) if x is y else partial(rl.cross_recurrence_plot, x, y)


@given(st.one_of(strategies.matrices(), strategies.matrices(square=False)))
def test_a_matrix_survives_packing(matrix):
    plot = rl.RecurrencePlot.from_dense(matrix)
    assert_array_equal(plot.to_dense(), matrix)
    assert plot.count == matrix.sum()
    assert plot.symmetric == np.array_equal(matrix, matrix.T)


def test_density_averages_blocks():
    matrix = np.random.default_rng(0).random((90, 140)) < 0.3
    expected = matrix.reshape(9, 10, 20, 7).mean(axis=(1, 3))
    assert_allclose(rl.RecurrencePlot.from_dense(matrix).density(9, 20), expected)


@given(strategies.state_pairs(), strategies.norms, strategies.generators, threads)
def test_a_distance_equal_to_the_threshold_is_no_recurrence(pair, norm, random, threads):
    distances = twins.distances(*pair, norm)
    one_of_them = random.choice([1.0, *distances[distances > 0]])
    for threshold in (one_of_them, np.nextafter(one_of_them, np.inf)):
        plot = plotter(*pair)(threshold, norm=norm, threads=threads)
        assert_array_equal(plot.to_dense(), distances < threshold)
        assert plot.rate == (distances < threshold).sum() / (distances >= 0).sum()


@pytest.mark.parametrize("norm", ["euclidean", "maximum", "manhattan"])
@pytest.mark.parametrize(
    ("origin", "step"), [(0, 0.1), (-7, 1 / 3), (1e7, 0.1), (1e15, 1), (0, 1e-135), (0, 1e140)]
)
def test_the_sieve_holds_back_no_recurrence(norm, origin, step):
    # Each diagonal of a ramp has one distance, so no nearer pair lets a word through the sieve.
    for start in np.linspace(0, 1, 9):
        for states in (origin + step * (start + np.arange(size)[:, None]) for size in (2, 200)):
            distances = twins.distances(states, states, norm)
            threshold = np.nextafter(distances[0, -1] if len(states) == 2 else 70 * step, np.inf)
            plot = rl.recurrence_plot(states, threshold, norm=norm)
            assert_array_equal(plot.to_dense(), distances < threshold)


def test_the_sieve_passes_differences_whose_squares_vanish():
    states = np.array([[1.0, 0.0], [1.0, 1e-170]])
    expected = twins.distances(states, states, "euclidean") < 1e-180
    assert expected.all()
    assert_array_equal(rl.recurrence_plot(states, 1e-180).to_dense(), expected)


@given(strategies.state_pairs(), strategies.norms, st.floats(0.001, 0.999), threads)
def test_a_rate_gives_the_hazen_quantile_to_the_last_bit(pair, norm, rate, threads):
    expected = twins.rate_threshold(*pair, rate, norm)
    if expected > 0:
        assert plotter(*pair)(rate=rate, norm=norm, threads=threads).threshold == expected
    else:
        with pytest.raises(ValueError, match="tied at zero"):
            plotter(*pair)(rate=rate, norm=norm, threads=threads)


@pytest.mark.parametrize("margin", [4.0, 0.01], ids=["usual", "brackets that miss"])
@pytest.mark.parametrize("decimals", [15, 1], ids=["distinct", "tied"])
def test_a_sweep_of_rates_is_exact(monkeypatch, margin, decimals):
    monkeypatch.setattr(quantile, "_MARGIN", margin)
    states = np.random.default_rng(1).normal(size=(700, 2)).round(decimals)
    rates = [0.01, 0.19, 0.5, 0.9999]
    expected = twins.rate_threshold(states, states, rates)
    assert_array_equal(quantile.rate_thresholds(states, rates), expected)


@given(strategies.state_pairs(smallest=20), strategies.norms, st.integers(1, 9), threads)
def test_neighbours(pair, norm, count, threads):
    plot = plotter(*pair)(neighbours=count, norm=norm, threads=threads)
    assert_array_equal(plot.to_dense(), twins.neighbours(*pair, count, norm, pair[0] is pair[1]))


def test_a_joint_plot_has_the_common_cells_and_all_the_gaps():
    x, y = np.random.default_rng(2).normal(size=(2, 130))
    x[5] = y[70] = np.nan
    one, other = rl.recurrence_plot(x, 1.0), rl.recurrence_plot(y, neighbours=40)
    joint = rl.joint_recurrence_plot(one, other)
    assert_array_equal(joint.to_dense(), one.to_dense() & other.to_dense())
    assert joint.rate == joint.count / 128**2


@given(
    strategies.generators,
    strategies.norms,
    st.sampled_from([1, 3, 7]),
    st.sampled_from([0, 1e3, 1e6, 1e9, 1e140]),
    st.sampled_from([1e-6, 1e-7, 1e-8, 1e-16]),
)
def test_the_estimate_decides_no_pair_wrongly(random, norm, dim, distance, blur):
    # Pairs a hair from the threshold, far from the first state, and no others in their word.
    x = distance * random.uniform(0.5, 1, (40, dim))
    steps = random.normal(size=x.shape)
    steps /= twins.distances(steps, np.zeros((1, dim)), norm)
    y = x + steps * (1 + blur * random.normal(size=(len(x), 1)))
    for pair in zip(x, y, strict=True):
        states = np.array([np.zeros(dim), *pair])
        expected = twins.distances(states, states, norm) < 1
        assert_array_equal(rl.recurrence_plot(states, 1, norm=norm).to_dense(), expected)


@pytest.mark.parametrize("norm", ["euclidean", "maximum", "manhattan"])
@pytest.mark.parametrize(("count", "decimals"), [(1, 15), (70, 15), (70, 0)])
def test_neighbours_among_many_leaves(norm, count, decimals):
    random = np.random.default_rng(3)
    x, y = (random.standard_cauchy((size, 2)).round(decimals) for size in (4500, 40))
    plot = rl.cross_recurrence_plot(x, y, neighbours=count, norm=norm)
    assert_array_equal(plot.to_dense(), twins.neighbours(x, y, count, norm, auto=False))
