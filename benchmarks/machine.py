"""The machine that measures: its cores, and a description to keep beside the figures."""

import os
import platform
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def cores() -> int:
    if not hasattr(os, "sched_getaffinity"):
        raise SystemExit("The benchmarks need Linux, to confine a process to its cores.")
    return len(os.sched_getaffinity(0))


@contextmanager
def confined(count: int) -> Iterator[None]:
    """Confine this thread, and the threads and processes that it starts, to `count` cores."""
    if count > cores():
        raise SystemExit(f"{count} threads need {count} cores, but there are only {cores()}.")
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def cpu_field(name: str) -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        key, _, value = line.partition(":")
        if key.strip() == name:
            return value.strip()
    return ""


def has_feature(flag: str) -> bool:
    return flag in cpu_field("flags").split()


def hardware() -> str:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    traits = {"avx512f": "AVX-512", "avx2": "AVX2", "hypervisor": "virtual machine"}
    parts = [
        cpu_field("model name") or platform.machine(),
        *(trait for flag, trait in traits.items() if has_feature(flag)),
        f"{cores()} cores",
        f"{memory:.0f} GiB",
    ]
    return ", ".join(parts)


def describe_run() -> dict[str, str]:
    """The columns that say when, where and on which code a row was measured."""
    commit = subprocess.run(
        ["git", "rev-parse", "--short", "HEAD"], cwd=ROOT, capture_output=True, text=True
    )
    return {
        "run": f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC",
        "commit": commit.stdout.strip(),
        "hardware": hardware(),
        "software": f"Python {platform.python_version()}, numba {version('numba')}",
    }
