"""Recurrence networks, against pyunicorn's records and against networkx."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import strategies

import rqalines as rl

RECORD = json.loads((Path(__file__).parents[1] / "data/peers/pyunicorn_network.json").read_text())


@pytest.mark.parametrize("case", RECORD["cases"], ids=lambda case: case["name"])
def test_measures_equal_pyunicorns(case):
    call, expected = case["parameters"], case["expected"]
    states = rl.embed(RECORD["series"][case["series"]], call["dim"] or 1, call["tau"] or 1)
    norm = call["metric"].replace("supremum", "maximum")
    plot = rl.recurrence_plot(states, call["threshold"], norm=norm)
    for name, value in vars(rl.network_measures(plot)).items():
        assert value == pytest.approx(expected[name], rel=1e-10), name

    graph = nx.from_scipy_sparse_array(plot.to_sparse())
    graph.remove_edges_from(nx.selfloop_edges(graph))
    paths = [n for _, row in nx.shortest_path_length(graph) for n in row.values() if n]
    assert (graph.number_of_edges(), max(paths)) == (expected["links"], expected["diameter"])
    assert np.mean(paths) == pytest.approx(expected["average_path_length"], rel=1e-10)


@given(strategies.matrices(), st.integers(1, 3), st.integers(1, 3))
def test_triangles_are_those_of_the_cubed_matrix(matrix, theiler, threads):
    network = rl.network_measures(matrix | matrix.T, theiler=theiler, threads=threads)
    links = np.triu(matrix | matrix.T, theiler) * 1.0
    links += links.T
    degree = links.sum(axis=0)
    assert network.degree.tolist() == degree.tolist()
    closed = ((links @ links) * links).sum(axis=0)
    assert network.local_clustering * degree * (degree - 1) == pytest.approx(closed)


def test_a_missing_state_is_no_isolated_one():
    network = rl.network_measures(rl.recurrence_plot([0, 0, np.nan, 0], 0.5))
    assert (network.global_clustering, network.transitivity_dimension) == (1, 0)
    assert np.isnan([network.local_clustering[2], network.assortativity]).all()


@pytest.mark.parametrize("matrix", [np.tri(4), np.ones((3, 4))])
def test_a_plot_that_is_not_symmetric_is_refused(matrix):
    with pytest.raises(ValueError, match="symmetric"):
        rl.network_measures(matrix)
