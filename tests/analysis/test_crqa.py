"""What R's crqa returns, as recorded in tests/data/peers."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import cdist

import rqalines as rl

pytestmark = pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
PEERS = Path(__file__).parents[1] / "data" / "peers"


def cases(*files):
    for file in files:
        record = json.loads((PEERS / f"crqa_{file}.json").read_text())
        for case in record["cases"]:
            x, y = (
                normalised(np.transpose([record["series"][name] for name in np.ravel(names)]), case)
                for names in (case["ts1"], case["ts2"])
            )
            yield pytest.param(x, y, case["parameters"], case["expected"], id=case["name"])


def normalised(series, case):
    """As a user would prepare a series. Our z-score divides by n, and crqa's by n − 1."""
    match case["parameters"]["normalize"]:
        case 1:
            return (series - series.min()) / np.ptp(series)
        case 2:
            return stats.zscore(series, ddof=1)
    return series


def options_of(call, x, y):
    options = {"dim": call["embed"], "delay": call["delay"], "theiler": call["tw"]}
    if call["datatype"] == "categorical":
        return options | {"categorical": True}
    radius, scale = call["radius"], {1: "mean", 2: "max", 4: "mean"}.get(call["rescale"])
    rows, columns = (rl.embed(each, call["embed"], call["delay"]) for each in (x, y))
    if call["rescale"] == 3:
        radius *= cdist(rows, columns).min()
    if call["rescale"] == 4:
        radius *= len(rows) / (len(rows) - 1)
    return options | {
        "threshold": radius,
        "scale": scale,
        "norm": call["metric"],
        "inclusive": True,
    }


def measures_of(result):
    return {
        "DET": 100 * result["det"],
        "NRLINE": result["lines"],
        "maxL": result["l_max"],
        "L": result["l_mean"],
        "ENTR": result["entr"],
        "LAM": 100 * result["lam"],
        "TT": result["tt"],
        "max_vertlength": result["v_max"],
    }


@pytest.mark.parametrize(("x", "y", "call", "expected"), list(cases("categorical", "continuous")))
def test_measures(x, y, call, expected):
    options = options_of(call, x, y)
    lines = {"min_length": call["mindiagline"], "min_vertical": call["minvertline"]}
    # crqa's vertical lines run along its second series, and ours along the first.
    if call["side"] != "both":
        plot = rl.cross_recurrence_plot(y, x, categorical=True).to_dense()
        side = np.tril(plot, -1) if call["side"] == "lower" else np.triu(plot, 1)
        result = rl.quantify(side, cross=True, **lines)
    elif call["method"] == "rqa":
        result = rl.rqa(x, theiler_scope="all", **options, **lines)
    else:
        result = rl.cross_rqa(y, x, theiler_scope="all", **options, **lines)
    apart = np.abs(np.subtract.outer(*[np.arange(result.states)] * 2))
    outside = (apart >= call["tw"]).mean()
    eligible = outside if call["side"] == "both" else (apart > 0).mean() / 2
    found = measures_of(result.to_dict()) | {
        "RR": 100 * result.rr * outside / (eligible if call["rr_denom"] == "valid" else 1),
        "rENTR": result.entr
        / np.log(np.count_nonzero(result.diagonal_counts[call["mindiagline"] :])),
    }
    assert found == pytest.approx({key: expected[key] for key in found}, rel=1e-10)


@pytest.mark.parametrize(("x", "y", "call", "expected"), list(cases("profile")))
def test_profile(x, y, call, expected):
    profile = rl.lag_profile(x, y, call["windowsize"], **options_of(call, x, y))
    assert profile.index.tolist() == expected["lag"]
    assert profile.tolist() == pytest.approx(expected["profile"], rel=1e-10)


@pytest.mark.parametrize(("x", "y", "call", "expected"), list(cases("windows")))
def test_windows(x, y, call, expected):
    options = options_of(call, x, y)
    table = rl.windowed_cross_rqa(y, x, call["windowsize"], call["windowstep"], **options)
    table = table[: len(expected["start"])]
    for key, values in (
        measures_of(table) | {"RR": 100 * table["rr"], "start": table["start"]}
    ).items():
        assert values.tolist() == pytest.approx(expected[key], rel=1e-10), key
