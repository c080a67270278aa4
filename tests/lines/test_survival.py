"""Survival counting, against a hand count, SciPy, and lines whose true lengths are known."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rqalines as rl
from rqalines.lines.survival import estimated_histogram, hazards
from rqalines.measures.survival import survival_measures

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")


def counts_of(whole=(), once=(), twice=(), size=10):
    rows = (np.array(each, int) for each in (whole, once, twice))
    return np.array([np.bincount(row, minlength=size + 1) for row in rows])


def seen_through_windows(lengths, size, rng):
    """The lines of a long row with these lengths, cut up into stretches of `size` cells."""
    gaps = rng.integers(1, 20, len(lengths))
    row = np.repeat(np.tile([1, 0], len(lengths)), np.column_stack([lengths, gaps]).ravel())
    stretches = np.pad(row[: len(row) // size * size].reshape(-1, size), ((0, 0), (1, 1)))
    starts, stops = (np.nonzero(np.diff(stretches) == sign)[1] for sign in (1, -1))
    counts = np.zeros((3, size + 1), np.int64)
    np.add.at(counts, ((starts == 0) + (stops == size).astype(int), stops - starts), 2)
    return counts


def test_hazards_by_hand():
    counts = counts_of(whole=[1, 1, 2, 4], once=[3, 3], size=4)
    assert_allclose(hazards(counts, pooled=False), [0, 2 / 5, 1 / 3, 0, 1])
    # From length 2 on, 4 stops in 6 + 2 + 2 chances are too few to tell the lengths apart.
    assert_allclose(hazards(counts), [0, 2 / 5, 2 / 5, 2 / 5, 2 / 5])
    l_mean, entr = survival_measures(counts, 2)
    assert l_mean == pytest.approx(2 + (2 + 1 + 1) / 3)
    assert entr == pytest.approx(stats.geom(2 / 5).entropy())


@pytest.mark.parametrize("seed", range(5))
def test_the_unpooled_estimate_is_kaplan_and_meiers(seed):
    rng = np.random.default_rng(seed)
    whole, once = rng.geometric(0.1, 60), rng.geometric(0.05, 40)
    counts = counts_of(whole, once, rng.geometric(0.05, 9), size=300)
    # A line that is cut at ℓ cells was seen to outlast ℓ − 1, and no more.
    known = stats.ecdf(stats.CensoredData(np.repeat(whole, 2), right=once - 1)).sf
    assert_allclose(np.cumprod(1 - hazards(counts, pooled=False)), known.evaluate(np.arange(301)))


@pytest.mark.parametrize(
    "law",
    [stats.geom(1 / 150, loc=1), stats.rv_discrete(values=([3, 31, 62], [0.5, 0.3, 0.2]))],
    ids=["longer than the window", "peaked"],
)
def test_the_true_lengths_are_recovered(law):
    rng = np.random.default_rng(0)
    counts = seen_through_windows(law.rvs(size=4000, random_state=rng), 100, rng)
    l_mean, entr = survival_measures(counts, 2)
    assert l_mean == pytest.approx(law.mean(), rel=0.04)
    assert entr == pytest.approx(law.entropy(), abs=0.06)
    assert abs(rl.entropy(counts.sum(axis=0)) - law.entropy()) > 0.5
    histogram = estimated_histogram(counts)
    assert rl.entropy(histogram) == pytest.approx(entr, rel=1e-9)
    assert histogram.sum() == pytest.approx(counts.sum())


def test_with_no_whole_line_all_are_like_the_longest():
    counts = counts_of(whole=[1, 1], once=[3], twice=[5, 8])
    assert survival_measures(counts, 2) == (8, 0)
    assert_allclose(estimated_histogram(counts), [0, 2, 0, 0, 0, 0, 0, 0, 3, 0, 0])
    assert np.isnan(survival_measures(counts, 9)).all()
    assert not estimated_histogram(counts_of()).any()


def test_lines_that_never_end_do_not_spread_the_others():
    assert survival_measures(counts_of(whole=[3] * 500, twice=range(2, 11)), 2)[1] == 0


def test_a_stack_gives_the_bits_of_each_alone():
    rng = np.random.default_rng(1)
    each = [seen_through_windows(rng.geometric(p, 300), 60, rng) for p in (0.5, 0.05, 0.01)]
    stack = np.pad(each, ((0, 0), (0, 0), (0, 40)))
    assert_array_equal(
        np.transpose(survival_measures(stack, 3)), [survival_measures(c, 3) for c in each]
    )


@pytest.mark.parametrize("gaps", [[], [100, 333]])
def test_periodic_motion_gives_0(gaps):
    series = np.sin(2 * np.pi * np.arange(600) / 41.3)
    series[gaps] = np.nan
    result = rl.rqa(series, 2, 10, rate=0.1, tangential="diagonal", border="survival")
    assert (result.entr, result.l_mean) == (0, result.l_max)


@pytest.mark.parametrize("analyse", [rl.cross_rqa, rl.joint_rqa])
def test_coins_give_the_geometric_law_in_spite_of_gaps(analyse):
    rng = np.random.default_rng(2)
    x, y = np.where(rng.random((2, 1500)) < 0.1, np.nan, rng.integers(2, size=(2, 1500)))
    law = stats.geom(1 / 2 if analyse is rl.cross_rqa else 3 / 4, loc=1)
    result, seen = (analyse(x, y, threshold=0.5, border=b) for b in ("survival", "conventional"))
    assert result.l_mean == pytest.approx(law.mean(), rel=0.01)
    assert result.entr == pytest.approx(law.entropy(), abs=0.02)
    assert result.k2 == seen.k2 == pytest.approx(-math.log(law.sf(2)), rel=0.03)
    assert seen.entr < law.entropy() - 0.15
    assert (result.det, result.l_max, result.lines) == (seen.det, seen.l_max, seen.lines)


def test_few_whole_lines_are_reported():
    with pytest.warns(rl.RQAWarning, match=r"very few lines \(0\)"):
        rl.rqa(np.arange(100) % 4, threshold=0.5, border="survival")
