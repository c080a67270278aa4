"""Each border scheme against its slow twin."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from support import strategies, twins

import rqalines as rl
from rqalines.lines.borders import BORDERS
from rqalines.lines.diagonals import diagonal_lines, window_mask

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
from_dense = rl.RecurrencePlot.from_dense


@given(
    st.one_of(strategies.matrices(), strategies.matrices(square=False)),
    st.booleans(),
    st.sampled_from([0, 1, 2, 64, 1000]),
)
def test_border_schemes(matrix, semi, theiler):
    plot = from_dense(matrix)
    cross = plot.kind == "cross"
    for border in set(BORDERS) - ({"window"} if cross else set()):
        expected = twins.histogram(matrix, border, semi, theiler, cross=cross)
        assert_array_equal(rl.line_histogram(plot, border, semi, theiler), expected)


@given(strategies.matrices())
def test_the_listed_lines_and_the_diamond(matrix):
    listed = zip(*diagonal_lines(from_dense(matrix)), strict=True)
    assert sorted(listed) == sorted(twins.lines(matrix))
    assert_array_equal(window_mask(len(matrix)), twins.diamond(len(matrix)))
