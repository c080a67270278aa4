"""Refuse work that would not fit in memory."""

import contextlib
from pathlib import Path

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_memory(size: int, purpose: str, advice: str = "") -> None:
    """Refuse `size` bytes if they are more than half of the memory that is free."""
    if size < 2**26:
        return
    available = _available_memory()
    if 2 * size > available:
        raise ValueError(
            f"{purpose} needs about {size / 1e9:,.1f} GB, more than half of the "
            f"{available / 1e9:,.1f} GB of free memory{advice}"
        )


def _available_memory() -> int:
    import psutil

    limits = [int(psutil.virtual_memory().available)]
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limits)
