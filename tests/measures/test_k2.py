"""The correlation entropy."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import rqalines as rl
from rqalines.measures.k2 import correlation_sums

COUNTS = np.array([0, 10, 4, 0, 2, 0])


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
