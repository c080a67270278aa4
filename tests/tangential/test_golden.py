"""Every cell and bin that the authors' own code returns."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rqalines as rl

FILES = sorted((Path(__file__).parents[1] / "data" / "golden").glob("*.npz"))
SCHEMES = ["conventional", "window"] + [
    f"{border}_{extent}" for border in ("dibo", "censi", "kelo") for extent in ("semi", "full")
]


@pytest.fixture(params=FILES, ids=lambda path: path.stem, scope="module")
def golden(request):
    with np.load(request.param) as arrays:
        return dict(arrays)


@pytest.fixture(scope="module")
def plot(golden):
    given = "threshold" if np.isnan(golden["rate"]) else "rate"
    choice = {given: float(golden[given])}
    return rl.recurrence_plot(golden["states"], norm=str(golden["norm"]), **choice)


def test_the_report_counts_what_is_compared_here():
    plots = ("plot", "perpendicular", "isodirectional", "true_recurrence", "diagonal")
    states, cells = [], 0
    for path in FILES:
        with np.load(path) as arrays:
            states.append(len(arrays["states"]))
            cells += sum(arrays[name].size for name in plots)
    cited = Path(__file__).parents[2] / "workflow" / "report" / "agreement.json"
    assert json.loads(cited.read_text(encoding="utf-8")) == {
        "inputs": len(FILES),
        "states": [min(states), max(states)],
        "plots": len(plots) * len(FILES),
        "cells": cells,
        "histograms": 2 * len(SCHEMES) * len(FILES),
    }


def test_threshold_and_plot(golden, plot):
    assert plot.threshold == pytest.approx(float(golden["threshold"]), rel=1e-12, abs=0)
    assert_array_equal(plot.to_dense(), golden["plot"])


def test_perpendicular(golden, plot):
    corrected = rl.perpendicular_rp(plot, golden["states"], angle=15.0)
    assert_array_equal(corrected.to_dense(), golden["perpendicular"])


def test_isodirectional(golden, plot):
    corrected = rl.isodirectional_rp(plot, golden["states"], horizon=5)
    assert_array_equal(corrected.to_dense(), golden["isodirectional"])


def test_true_recurrence(golden, plot):
    assert_array_equal(rl.true_recurrence_rp(plot, min_gap=5).to_dense(), golden["true_recurrence"])


def test_diagonal(golden, plot):
    assert_array_equal(rl.diagonal_rp(plot, rule="published").to_dense(), golden["diagonal"])


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("source", ["plot", "diagonal"])
def test_histogram(golden, plot, source, scheme):
    counted = plot if source == "plot" else rl.diagonal_rp(plot, rule="published")
    border, _, extent = scheme.partition("_")
    counts = rl.line_histogram(counted, border=border, semi=extent != "full", theiler=0)
    assert_array_equal(counts, golden[f"{source}_{scheme}"])
