import math

import numpy as np
import pytest

from rqalines.study.summaries.ensemble import central_range
from rqalines.study.summaries.gap import entropy_steps, falling
from rqalines.study.summaries.reference import expected_entropy
from rqalines.study.summaries.table import join_tables, write_table

LENGTHS = np.arange(2000)


def test_exponential_lengths_leave_no_gap():
    steps = entropy_steps(np.exp(-0.05 * LENGTHS), min_length=3)
    assert steps.pop("mean_length") == pytest.approx(3 + 1 / math.expm1(0.05))
    assert steps == pytest.approx(dict.fromkeys(steps, float(expected_entropy(np.array(0.05)))))


def test_peaks_cost_the_logarithm_of_their_spacing_and_slopes_do_not_count_as_peaks():
    comb = np.exp(-0.05 * LENGTHS) * (LENGTHS % 10 == 1)
    steps = entropy_steps(comb, min_length=2)
    assert steps["falling"] - steps["pooled"] == pytest.approx(math.log(10))

    two_slopes = np.exp(-0.2 * LENGTHS) + 0.01 * np.exp(-0.02 * LENGTHS)
    np.testing.assert_allclose(falling(two_slopes, 2)[2:], two_slopes[2:])
    steps = entropy_steps(two_slopes, min_length=2)
    assert steps["exponential"] > steps["falling"] + 0.1


def test_no_lines_and_equal_lines():
    assert all(map(math.isnan, entropy_steps(np.zeros(9), 2).values()))
    assert entropy_steps(np.array([0.0, 9, 5, 0]), 2)["exponential"] == 0


def test_the_central_range_holds_values_that_occur():
    assert central_range(np.array([2.0] * 10 + [999.0] * 90 + [np.nan])) == {"low": 2, "high": 999}
    assert central_range(np.arange(1.0, 201)) == {"low": 5, "high": 195}
    assert math.isnan(central_range(np.array([np.nan]))["low"])


def test_added_columns_move_none_of_the_released_ones(tmp_path):
    part, joined = tmp_path / "part.csv", tmp_path / "joined.csv"
    write_table(part, [{"median": 2.0, "low": 1.0, "high": 3.0}])
    join_tables([part], joined)
    assert joined.read_text() == "median,format,low,high\n2,1,1,3\n"
