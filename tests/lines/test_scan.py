"""The counts of plots that are large and busy enough to be cut into tiles."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from support import strategies

import rqalines as rl

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
sizes = st.sampled_from([256, 257, 511, 512, 513, 700, 1024, 1025, 1100, 1300])


def runs_down(matrix):
    """The histogram of the runs of true cells down each column."""
    edges = np.flatnonzero(np.diff(np.pad(matrix.T, [(0, 0), (1, 1)]).ravel()))
    return np.bincount(edges[1::2] - edges[::2], minlength=len(matrix) + 1)


def sheared(matrix):
    """The diagonals as columns."""
    rows, columns = np.indices(matrix.shape)
    diagonals = np.zeros((len(matrix), sum(matrix.shape)), bool)
    diagonals[rows, columns - rows + len(matrix)] = matrix
    return diagonals


@st.composite
def series(draw, size):
    """Noise that holds its values for a while, with a calm stretch, and perhaps a gap."""
    random = draw(strategies.generators)
    holds = random.geometric(draw(st.sampled_from([1.0, 0.4, 0.1])), size)
    values = random.normal(size=size).repeat(holds)[:size]
    values[random.integers(size) :][: draw(st.sampled_from([0, 63, 64, 65, 300]))] = 0
    values[random.integers(size) :][: draw(st.sampled_from([0, 0, 1, 5]))] = np.nan
    return values


@settings(max_examples=50)
@given(st.data(), sizes, st.none() | sizes, st.sampled_from([0.1, 0.5, 2.5]), st.integers(1, 3))
def test_lines_of_every_length_are_counted_once(data, rows, columns, threshold, threads):
    x = data.draw(series(rows))
    y = x if columns is None else data.draw(series(columns))
    options = {"threshold": threshold, "theiler": 0, "threads": threads}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("rqalines.kernels.threads._CELLS_PER_THREAD", 50)
        result = rl.rqa(x, **options) if columns is None else rl.cross_rqa(x, y, **options)
    distances = np.abs(x[:, None] - y)
    assert_array_equal(result.vertical_counts, runs_down(distances < threshold))
    assert_array_equal(result.white_counts, runs_down(distances >= threshold))
    diagonal = runs_down(sheared(distances < threshold))
    assert_array_equal(result.diagonal_counts, diagonal[: min(distances.shape) + 1])
