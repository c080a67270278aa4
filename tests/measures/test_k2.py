"""The correlation entropy."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import rqalines as rl
from rqalines.lines.borders import BORDERS
from rqalines.measures.k2 import correlation_sums, tail_rate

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


def test_the_tail_rate_by_hand():
    # Too few lines for any tail but the whole: 3 + 2 / 2 ends, and 0 + 1 + 3 + 2 + 2 + 4 steps.
    counts = np.array([[0, 1, 1, 0, 1, 0], [0, 0, 0, 2, 0, 0], [0, 0, 0, 0, 0, 1]])
    assert tail_rate(counts) == pytest.approx(math.log(1 + 4 / 12))
    assert tail_rate(counts * [[0], [0], [1]]) == 0
    assert math.isnan(tail_rate(counts * 0))
    assert math.isnan(tail_rate(counts * [0, 1, 0, 0, 0, 0]))


@pytest.mark.parametrize("peak", [0.25, 0.45, 0.7])
def test_k2_of_a_skew_tent_map(peak):
    series = [0.123]
    for _ in range(4000):
        x = series[-1]
        series.append(x / peak if x < peak else (1 - x) / (1 - peak))
    exact = -math.log(peak**2 + (1 - peak) ** 2)
    assert rl.rqa(series, rate=0.05).k2 == pytest.approx(exact, rel=0.1)


def test_k2_is_the_same_under_every_scheme_and_0_for_a_cycle():
    noise = np.random.default_rng(0).normal(size=300)
    assert len({rl.rqa(noise, rate=0.2, border=border).k2 for border in BORDERS}) == 1
    assert rl.rqa(np.sin(np.arange(900) / 7), 2, 11, rate=0.1, tangential="diagonal").k2 == 0
    # Half a period later, this cycle repeats in part, in whole lines.
    assert rl.rqa(list("abcdabce" * 50), categorical=True).k2 == 0
