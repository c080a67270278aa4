"""Run an analysis in a process of its own, confined to as many cores as it has threads."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import machine, peers
from benchmarks.workloads import Workload

THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "NUMBA_NUM_THREADS",
    "POCL_MAX_PTHREAD_COUNT",
    "POCL_CPU_MAX_CU_COUNT",
)
FIXED_VARIABLES = {
    # No tool's analysis rests on BLAS, whose idle threads would spin on the measured cores.
    "OPENBLAS_NUM_THREADS": "1",
    # PoCL's default of 4,096 cuts PyRQA's tiles into too few pieces to keep two threads busy,
    # and compiles again for some lengths, inside the timed call.
    "POCL_MAX_WORK_GROUP_SIZE": "32",
}


@dataclass(frozen=True)
class Job:
    """One analysis. `options` go to the tool, and replace the workload's threshold."""

    workload: Workload
    states: int
    threads: int
    tool: str = "rqalines"
    options: dict[str, Any] | None = None
    environment: dict[str, str] = field(default_factory=dict)

    def run(self) -> dict[str, Any]:
        """Return the worker's report: its time, its memory and its answers."""
        with self.started() as process:
            output, errors = process.communicate()
        if process.returncode:
            raise RuntimeError(f"{self.tool} failed on {self.states:,} states:\n{errors}")
        return json.loads(output.splitlines()[-1])

    @contextmanager
    def started(self) -> Iterator[subprocess.Popen[str]]:
        """Start the worker, which prints a line once it is warm, and end it on leaving."""
        ours = self.tool == "rqalines"
        settings = {"dim": self.workload.dim, "delay": self.workload.delay, "threads": self.threads}
        settings["window"] = self.workload.window
        settings |= self.options or {"threshold": self.workload.threshold}
        threads = dict.fromkeys(THREAD_VARIABLES, str(self.threads))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "series.npy")
            np.save(path, self.workload.series(self.states).astype("f8" if ours else "f4"))
            python = sys.executable if ours else peers.PYTHON
            with machine.confined(self.threads):
                process = subprocess.Popen(
                    [python, "-m", "benchmarks.worker", path, self.tool, json.dumps(settings)],
                    cwd=machine.ROOT,
                    env=os.environ | threads | FIXED_VARIABLES | self.environment,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    text=True,
                    # A shell's background job ignores Ctrl-C, and its children would too.
                    preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                )
            with process:
                try:
                    yield process
                finally:
                    process.kill()
