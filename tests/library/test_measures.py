"""Measures of histograms, the correlation entropy and the mutual information."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import rqalines as rl
from rqalines import measures
from rqalines.k2 import correlation_sums

COUNTS = np.array([0, 10, 4, 0, 2, 0])


def test_measures_by_hand():
    assert rl.entropy(COUNTS) == pytest.approx(stats.entropy([4, 2]))
    assert rl.entropy(COUNTS, 1) == pytest.approx(stats.entropy([10, 4, 2]))
    assert rl.entropy(COUNTS, normalised=True) == pytest.approx(stats.entropy([4, 2]) / math.log(4))
    assert measures.mean_length(COUNTS) == 16 / 6
    assert measures.max_length(COUNTS) == 4
    assert measures.determinism(COUNTS) == 16 / 26


def test_one_length_gives_a_plain_zero_and_none_gives_nan():
    assert str(rl.entropy(COUNTS, 3)) == "0.0"
    assert math.isnan(rl.entropy(COUNTS, 5))
    assert math.isnan(rl.entropy(COUNTS, 50))


@pytest.mark.parametrize(
    "measure", [rl.entropy, measures.mean_length, measures.max_length, measures.determinism]
)
def test_stacking_changes_no_bit(measure):
    random = np.random.default_rng(0)
    stack = random.integers(1000, size=(20, 300)) * (random.random((20, 300)) < 0.2)
    assert measure(stack).tolist() == [measure(counts) for counts in stack]


@pytest.mark.parametrize("counts", [[1, -1], [1, math.nan], "abc", 3])
def test_bad_counts(counts):
    with pytest.raises(ValueError, match="counts must be"):
        rl.entropy(counts)


def test_correlation_sums_by_hand():
    assert_allclose(correlation_sums(COUNTS)[1:], [26 / 25, 10 / 16, 4 / 9, 2 / 4, 0])


def test_k2_of_the_logistic_map_at_r_4_is_ln_2():
    series = [0.123]
    for _ in range(10_000):
        series.append(4 * series[-1] * (1 - series[-1]))
    counts = rl.rqa(series, threshold=0.02).diagonal_counts
    assert rl.correlation_entropy(counts, fit=(5, 12)) == pytest.approx(math.log(2), abs=0.04)
    assert rl.correlation_entropy(counts, (5, 12), dt=0.5) == pytest.approx(math.log(4), abs=0.08)
    assert math.isnan(rl.correlation_entropy(counts, fit=(5, 500)))


def test_mutual_information_against_entropies():
    series = np.random.default_rng(0).normal(size=500).cumsum()
    edges = np.linspace(series.min(), series.max(), 17)
    joint = np.histogram2d(series[:-3], series[3:], [edges, edges])[0]
    expected = sum(stats.entropy(joint.sum(axis)) for axis in (0, 1)) - stats.entropy(joint.ravel())
    assert rl.mutual_information(series, 3)[3] == pytest.approx(expected)


def test_the_first_minimum_of_a_noisy_wave_is_a_quarter_period():
    random = np.random.default_rng(0)
    series = np.sin(np.arange(20_000) * 2 * np.pi / 24.1) + 0.5 * random.normal(size=20_000)
    assert rl.first_minimum_delay(series) == 6
    series[::50] = np.nan
    assert rl.first_minimum_delay(series) == 6


@pytest.mark.parametrize("series", [[3.0] * 100, [0, 1, 2, 3] * 250])
def test_a_flat_curve_gives_one(series):
    assert rl.first_minimum_delay(series) == 1


def test_no_minimum_is_reported():
    walk = np.random.default_rng(0).normal(size=5000).cumsum()
    with pytest.warns(rl.RQAWarning, match="no minimum"):
        assert rl.first_minimum_delay(walk, max_delay=5) == 5
