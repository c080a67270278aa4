"""Labels, scaled and inclusive thresholds, the Theiler band, pairs, and given matrices."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal, assert_equal
from scipy import sparse
from support import strategies, twins

import rqalines as rl
from rqalines.lines.borders import BORDERS

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
X, Y = np.random.default_rng(0).normal(size=(2, 150)).cumsum(axis=1)
CODES = np.array([0, 1, np.nan, 0, 1, 2, 2, 0, 1] * 5)
WORDS = [None if np.isnan(code) else "abc"[int(code)] for code in CODES]


def measures(result):
    return result.to_dict() | {"threshold": None}


@pytest.mark.parametrize(
    "labels",
    [
        WORDS,
        [word or np.nan for word in WORDS],
        pd.Categorical(WORDS),
        pd.Series(WORDS, dtype="string"),
        pd.DataFrame({"gaze": WORDS}),
        np.ma.array([word or "a" for word in WORDS], mask=np.isnan(CODES)),
        CODES / 1000,
        pd.array(CODES, "Int64") + 2**60,
    ],
    ids=lambda labels: type(labels).__name__,
)
def test_labels_recur_when_they_are_equal(labels):
    options = {"dim": 2, "tangential": "diagonal", "border": "kelo"}
    result = rl.rqa(labels, categorical=True, **options)
    assert_equal(measures(result), measures(rl.rqa(CODES, threshold=0.5, **options)))
    assert np.isnan(result.threshold)


def test_two_series_share_one_code():
    x, y = pd.Categorical(["b", "a"], ["b", "a"]), pd.Categorical(["a", "c", "b"])
    plot = rl.cross_recurrence_plot(x, y, categorical=True)
    assert plot.to_dense().tolist() == [[0, 0, 1], [1, 0, 0]]
    with pytest.warns(rl.RQAWarning, match="no label in common"):
        assert rl.cross_rqa(np.array([1, 2]), np.array(["1", "2"]), categorical=True).rr == 0


@given(strategies.state_pairs(smallest=3, tied=False), strategies.norms)
def test_a_threshold_as_a_share_of_the_distances(pair, norm):
    distances = twins.distances(*pair, norm)
    for scale, unit in (("mean", np.nanmean(distances)), ("max", np.nanmax(distances))):
        plot = rl.cross_recurrence_plot(*pair, 0.3, scale=scale, norm=norm)
        assert plot.threshold == pytest.approx(0.3 * unit, rel=1e-12)


def test_a_threshold_as_a_share_of_the_standard_deviation():
    options = {"dim": 3, "delay": 9, "threshold": 0.5, "scale": "std"}
    assert rl.rqa(X, **options).threshold == pytest.approx(0.5 * X.std())
    assert rl.cross_rqa(X, Y, **options).threshold == pytest.approx(0.5 * np.std([X, Y]))
    assert rl.joint_rqa(X, 100 * X, **options).rr == rl.rqa(X, **options).rr


@pytest.mark.parametrize("scale", ["mean", "max", "std"])
def test_a_sweep_of_shares(scale):
    table = rl.threshold_sweep(X, 2, thresholds=[0.1, 0.3], scale=scale)
    expected = [rl.rqa(X, 2, threshold=share, scale=scale).threshold for share in (0.1, 0.3)]
    assert table["threshold"].tolist() == pytest.approx(expected)


@pytest.mark.parametrize("norm", ["euclidean", "maximum", "manhattan"])
@pytest.mark.parametrize("tangential", ["none", "diagonal", "local_minima"])
def test_inclusive_takes_the_distances_at_the_threshold(norm, tangential):
    options = {"dim": 2, "norm": norm, "tangential": tangential}
    result = rl.rqa(X.round(), threshold=2, inclusive=True, **options)
    assert_equal(measures(result), measures(rl.rqa(X.round(), threshold=2.01, **options)))
    assert result.threshold == 2


@pytest.mark.usefixtures("tiny_steps")
@given(
    strategies.state_pairs(smallest=20, tied=False),
    st.integers(1, 9),
    st.sampled_from(["none", "diagonal", "perpendicular"]),
    st.integers(1, 3),
)
def test_a_theiler_window_for_every_measure(pair, theiler, tangential, threads):
    x, y = pair
    analyse, series = (rl.rqa, [x]) if x is y else (rl.cross_rqa, [x, y])
    options = {"theiler": theiler, "tangential": tangential, "threads": threads}
    result = analyse(*series, rate=0.2, theiler_scope="all", **options)
    distances = twins.distances(x, y)
    outside = np.abs(np.subtract.outer(np.arange(len(x)), np.arange(len(y)))) >= theiler
    assert result.threshold == np.nanquantile(distances[outside], 0.2, method="hazen")
    matrix, gaps = (distances < result.threshold) & outside, np.isnan(distances)
    assert result.rr == matrix.sum() / (outside & ~gaps).sum()
    assert_array_equal([result.white_counts, result.vertical_counts], twins.verticals(matrix, gaps))
    usual = analyse(*series, threshold=result.threshold, **options)
    assert_array_equal(result.diagonal_counts, usual.diagonal_counts)


@pytest.mark.parametrize(("name", "pair"), [("threshold", (0.5, 2.0)), ("rate", (0.3, 0.1))])
def test_a_joint_plot_takes_a_pair(name, pair):
    plots = [rl.recurrence_plot(each, **{name: v}) for each, v in zip((X, Y), pair, strict=True)]
    expected = rl.quantify(rl.joint_recurrence_plot(*plots))
    assert_equal(rl.joint_rqa(X, Y, **{name: pair}).to_dict(), expected.to_dict())


@pytest.mark.parametrize(
    "options",
    [
        {"categorical": True, "dim": 2},
        {"threshold": 1, "inclusive": True},
        {"threshold": 0.4, "scale": "mean"},
        {"rate": 0.3, "theiler": 4, "theiler_scope": "all", "tangential": "diagonal"},
    ],
    ids=str,
)
def test_windows_take_every_convention(options):
    x, y = (3 * X).round() % 7, (3 * Y).round() % 7
    tables = rl.windowed_rqa(x, 80, 7, **options), rl.windowed_cross_rqa(x, y, 80, 7, **options)
    for row, start in enumerate(range(0, 71, 7)):
        a, b = x[start : start + 80], y[start : start + 80]
        for table, result in zip(
            tables, (rl.rqa(a, **options), rl.cross_rqa(a, b, **options)), strict=True
        ):
            expected = result.to_dict()
            assert_equal(table.iloc[row][list(expected)].to_dict(), expected)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize("tangential", ["none", "diagonal"])
def test_a_given_matrix_is_measured_as_its_series(border, tangential):
    options = {"border": border, "tangential": tangential}
    auto, cross = rl.recurrence_plot(X, 1.0), rl.cross_recurrence_plot(X, Y, 1.0)
    for plot, expected in (
        (auto, rl.rqa(X, threshold=1.0, **options)),
        (cross, rl.cross_rqa(X, Y, threshold=1.0, **options)),
    ):
        dense = plot.to_dense()
        for given_plot in (plot, dense, dense * 1.0, sparse.coo_matrix(dense), plot.to_sparse()):
            result = rl.quantify(given_plot, cross=plot is cross, **options)
            assert_equal(measures(result), measures(expected))


@given(st.one_of(strategies.matrices(), strategies.matrices(square=False)))
def test_a_sparse_matrix_holds_the_same_cells(matrix):
    assume(matrix.size > 1)
    assert_array_equal(rl.RecurrencePlot.from_dense(matrix).to_sparse().toarray(), matrix)
    assert rl.quantify(sparse.csc_array(matrix)).rr == matrix.mean()


def test_a_matrix_taken_for_a_series():
    plot = rl.recurrence_plot(X, rate=0.1)
    for mistaken in (plot, plot.to_sparse()):
        with pytest.raises(ValueError, match="quantify"):
            rl.rqa(mistaken, rate=0.1)
    with pytest.raises(ValueError, match="quantify"):
        rl.rqa(plot.to_dense())
    for mistaken in (plot.to_dense(), plot.to_dense()[:, :90], np.abs(X[:, None] - X)):
        with pytest.warns(rl.RQAWarning, match="quantify"):
            rl.rqa(mistaken, threshold=1)


@pytest.mark.parametrize(("factor", "shift"), [(100, 500), (1, 500), (0.01, 0)])
def test_series_that_never_meet(factor, shift, recwarn):
    x, y = np.random.default_rng(1).normal(size=(2, 300))
    rl.cross_rqa(x, factor * y + shift, rate=0.05, zscore=True)
    assert not recwarn
    with pytest.warns(rl.RQAWarning, match="zscore"):
        rl.cross_rqa(x, factor * y + shift, rate=0.05)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"categorical": True, "threshold": 1}, "threshold does not go with categorical"),
        ({"categorical": True, "zscore": True}, "zscore does not go with categorical"),
        ({"categorical": True, "tangential": "perpendicular"}, "labels do not have"),
        ({"categorical": True, "tangential": "true_recurrence"}, "min_gap cannot be chosen"),
        ({"rate": 0.1, "scale": "mean"}, "scale needs a threshold"),
        ({"neighbours": 3, "inclusive": True}, "inclusive does not go with neighbours"),
        ({"rate": (0.1, 0.2)}, "joint plot"),
        ({"threshold": 1, "theiler": 150, "theiler_scope": "all"}, "covers the whole plot"),
    ],
)
def test_options_that_contradict_each_other(options, cause):
    with pytest.raises(ValueError, match=cause):
        rl.rqa(X, **options)


@pytest.mark.parametrize(
    ("matrix", "options", "cause"),
    [
        (np.eye(4), {"rate": 0.1}, "already made"),
        (np.eye(4), {"tangential": "local_minima"}, "apply local_minima_rp"),
        (np.eye(4), {"tangential": "true_recurrence"}, "min_gap cannot be chosen"),
        (sparse.eye_array(4) / 2, {}, "0 or 1"),
        (X, {}, "a plot is a matrix"),
    ],
)
def test_what_quantify_refuses(matrix, options, cause):
    with pytest.raises(ValueError, match=cause):
        rl.quantify(matrix, **options)
