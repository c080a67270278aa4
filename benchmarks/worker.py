"""Time one tool on one series, in a process that does nothing else. `jobs.py` starts it."""

import json
import statistics
import sys
import time
from importlib.metadata import version
from pathlib import Path

import numpy as np

from benchmarks.tools import prepared

WARM_UP_SAMPLES = 600
# Quick calls are repeated until they have filled this time; a slow one runs once.
REPEAT_SECONDS = 0.5


def peak_megabytes() -> float:
    # Not getrusage, whose peak starts from that of the parent process.
    lines = Path("/proc/self/status").read_text().splitlines()
    kibibytes = next(int(line.split()[1]) for line in lines if line.startswith("VmHWM"))
    return kibibytes * 1024 / 1e6


def main(path: str, tool: str, settings: str) -> None:
    series = np.load(path)
    analyse = prepared(tool, **json.loads(settings))
    analyse(series[:WARM_UP_SAMPLES])
    warm = peak_megabytes()
    print("ready", flush=True)

    times: list[float] = []
    cpu_start = time.process_time()
    while sum(times) < REPEAT_SECONDS:
        start = time.perf_counter()
        answers = analyse(series)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            peak = peak_megabytes()

    report = {
        "version": version(tool),
        "seconds": statistics.median(times),
        "repeats": len(times),
        "cores_used": (time.process_time() - cpu_start) / sum(times),
        "warm_mb": warm,
        "peak_mb": peak,
    }
    print(json.dumps(report | {name: float(value) for name, value in answers.items()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
