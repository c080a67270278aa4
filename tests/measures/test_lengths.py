"""Measures of histograms."""

import math

import numpy as np
import pytest
from scipy import stats

import rqalines as rl
from rqalines.measures import lengths as measures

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
