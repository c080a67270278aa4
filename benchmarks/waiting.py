"""How long a person waits: for help, for a small analysis, for the compiler and after Ctrl-C."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from benchmarks.costs import CORRECTED, RATE
from benchmarks.jobs import Job
from benchmarks.timing import Reading, interleaved, seconds
from benchmarks.workloads import ROESSLER

COMMAND = Path(sys.executable).with_name("rqalines")
# Seconds into the analysis at which Ctrl-C is sent.
INTERRUPT_AFTER = (0.3, 2.0)
PATIENCE = 60


def command(*arguments: str | Path, **environment: str) -> None:
    done = subprocess.run(
        [COMMAND, *arguments], env=os.environ | environment, capture_output=True, text=True
    )
    if done.returncode:
        raise RuntimeError(f"rqalines {arguments[0]} failed:\n{done.stderr}")


@contextmanager
def small_file() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "roessler.txt")
        np.savetxt(path, ROESSLER.signal(2000), fmt="%.6f")
        yield path


def start_up() -> Iterator[Reading]:
    with small_file() as path:
        calls = {"help": lambda: command("--help"), "analyze": lambda: command("analyze", path)}
        times = interleaved(calls, rounds=5)
    yield Reading("`rqalines --help`", times["help"], "s", 0.5)
    yield Reading("`rqalines analyze` on 2,000 points", times["analyze"], "s", 2)


def compilation() -> Iterator[Reading]:
    with small_file() as path, tempfile.TemporaryDirectory() as cache:
        first = seconds(lambda: command("analyze", path, NUMBA_CACHE_DIR=cache))
        if not any(Path(cache).rglob("*.nbc")):
            raise RuntimeError("Nothing was compiled into the empty NUMBA_CACHE_DIR.")
    yield Reading("`rqalines analyze` on 2,000 points", first, "s", 30)


def time_to_stop(job: Job, after: float) -> float:
    with job.started() as process:
        process.stdout.readline()
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        waited = seconds(lambda: process.wait(PATIENCE))
        if "KeyboardInterrupt" not in (errors := process.stderr.read()):
            raise RuntimeError(f"The analysis ended, but not through Ctrl-C:\n{errors}")
    return waited


def interrupt() -> Iterator[Reading]:
    # With a rate, the signal arrives during the search for the threshold.
    variants = {
        "plain": None,
        "exact rate": {"rate": RATE},
        "diagonal RP and kelo": {"threshold": ROESSLER.threshold, **CORRECTED},
    }
    for name, options in variants.items():
        job = Job(ROESSLER, 1_000_000, threads=2, options=options)
        longest = max(time_to_stop(job, after) for after in INTERRUPT_AFTER)
        yield Reading(f"Time to exit, {name}", longest, "s", 2)
