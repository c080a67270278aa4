"""Record pyunicorn's answers as test data: ./run python -m benchmarks.record_pyunicorn

The series are stored with the answers, so the test needs neither pyunicorn nor a generator.
"""

import json
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import machine, peers
from benchmarks.tools import pyunicorn_measures

TARGET = machine.ROOT / "tests" / "data" / "pyunicorn.json"
METRICS = {"euclidean": "euclidean", "maximum": "supremum", "manhattan": "manhattan"}

# Each is recorded under all three norms.
CASES = [
    ("roessler", {"dim": 3, "delay": 6, "threshold": 1.2}),
    ("roessler", {"dim": 10, "delay": 2, "threshold": 6.0}),
    ("roessler", {"dim": 3, "delay": 6, "threshold": 2.0, "min_length": 5, "min_vertical": 3}),
    ("logistic", {"dim": 2, "delay": 1, "threshold": 0.1}),
    ("noise", {"dim": 1, "delay": 1, "threshold": 0.4}),
    ("sine", {"dim": 2, "delay": 9, "threshold": 0.3}),
    ("two_channels", {"dim": 1, "delay": 1, "threshold": 1.0}),
    # Many distances equal this threshold, which tells < from ≤.
    ("integers", {"dim": 2, "delay": 1, "threshold": 2.0}),
]


def make_series() -> dict[str, np.ndarray]:
    from benchmarks.workloads import roessler

    rng = np.random.default_rng(2019)
    logistic = [0.3]
    while len(logistic) < 257:
        logistic.append(3.8 * logistic[-1] * (1 - logistic[-1]))
    return {
        "roessler": roessler(500),
        "logistic": np.array(logistic),
        "noise": rng.standard_normal(128),
        "sine": np.sin(2 * np.pi * np.arange(200) / 37.3),
        "two_channels": rng.standard_normal((129, 2)).cumsum(axis=0) / 2,
        "integers": rng.integers(0, 5, 150),
    }


def ask_pyunicorn(series: np.ndarray, options: dict[str, Any]) -> dict[str, Any]:
    from pyunicorn.timeseries import RecurrencePlot

    embedding = {"dim": options["dim"], "tau": options["delay"]} if options["dim"] > 1 else {}
    plot = RecurrencePlot(
        series,
        metric=METRICS[options["norm"]],
        threshold=options["threshold"],
        silence_level=2,
        **embedding,
    )
    min_vertical = options.get("min_vertical", 2)
    measures = pyunicorn_measures(plot, options.get("min_length", 2), min_vertical) | {
        "v_max": plot.max_vertlength(),
        "v_entr": plot.vert_entropy(min_vertical),
        "rt_mean": plot.mean_recurrence_time(),
        "rt_entr": plot.white_vert_entropy(),
    }
    return {name: float(value) for name, value in measures.items()}


def answer(series: dict[str, list[Any]]) -> dict[str, Any]:
    cases = []
    for name, settings in CASES:
        for norm in METRICS:
            options = settings | {"norm": norm}
            measures = ask_pyunicorn(np.array(series[name], np.float32), options)
            cases.append({"series": name, "options": options, "measures": measures})
    return {"format": 1, "pyunicorn": version("pyunicorn"), "cases": cases}


def record() -> None:
    peers.install()
    # Multiples of 2⁻¹² are exact in float32, which pyunicorn converts to, and short in JSON.
    series = {name: (np.round(x * 4096) / 4096).tolist() for name, x in make_series().items()}
    output = subprocess.check_output(
        [peers.PYTHON, "-m", "benchmarks.record_pyunicorn"],
        input=json.dumps(series),
        cwd=machine.ROOT,
        text=True,
    )
    answers = json.loads(output.splitlines()[-1])  # pyunicorn prints notices on import.
    TARGET.write_text(json.dumps(answers | {"series": series}, indent=1) + "\n")


if __name__ == "__main__":
    # This module runs twice: here to make the series, and among the peers to analyse them.
    if Path(sys.prefix) == peers.ENVIRONMENT:
        print(json.dumps(answer(json.load(sys.stdin))))
    else:
        record()
