"""Network measures beside pyunicorn's, from the same states: ``python -m benchmarks.networks``.

Each tool runs in its own environment, on one thread, and the two take turns.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

STATES, RATE, ROUNDS = 10_000, 0.05, 3
RESULTS = Path(__file__).with_name("results") / "networks.csv"
MEASURES = ("global_clustering", "transitivity", "assortativity")


def states() -> np.ndarray:
    """Multiples of 1/1024, which are exact in pyunicorn's float32."""
    return np.random.default_rng(0).integers(1024, size=(STATES, 3)) / 1024


def ours(threshold: float) -> list[float]:
    import rqalines as rl

    plot = rl.recurrence_plot(states(), threshold, norm="maximum", threads=1)
    network = rl.network_measures(plot, threads=1)
    return [getattr(network, name) for name in MEASURES]


def pyunicorns(threshold: float) -> list[float]:
    from pyunicorn.timeseries import RecurrenceNetwork

    network = RecurrenceNetwork(states(), threshold=threshold, metric="supremum", silence_level=2)
    return [float(getattr(network, name)()) for name in MEASURES]


TOOLS = {"rqalines": ours, "pyunicorn": pyunicorns}


def timed(tool: str, threshold: float) -> None:
    TOOLS[tool](threshold / 5)  # imports and compilation
    start = time.process_time()
    values = TOOLS[tool](threshold)
    print(json.dumps({"seconds": time.process_time() - start, "values": values}))


def main() -> None:
    import rqalines as rl
    from benchmarks import peers

    peers.install()
    # Half a step above the distances, so that none is tied with it.
    threshold = rl.recurrence_plot(states(), rate=RATE, norm="maximum").threshold + 1 / 2048
    runs: dict[str, list[dict]] = {tool: [] for tool in TOOLS}
    for _ in range(ROUNDS):
        for tool, python in (("rqalines", sys.executable), ("pyunicorn", peers.PYTHON)):
            command = [python, "-m", "benchmarks.networks", tool, repr(threshold)]
            runs[tool].append(json.loads(subprocess.check_output(command).splitlines()[-1]))
    np.testing.assert_allclose(*(each[0]["values"] for each in runs.values()), rtol=1e-9)
    rows = (
        f"{tool},{STATES},{RATE},{statistics.median(run['seconds'] for run in each):.3f}\n"
        for tool, each in runs.items()
    )
    RESULTS.write_text("tool,states,rate,cpu_seconds\n" + "".join(rows))
    print(RESULTS.read_text())


if __name__ == "__main__":
    timed(sys.argv[1], float(sys.argv[2])) if sys.argv[1:] else main()
