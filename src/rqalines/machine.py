"""What the machine offers: threads, with progress and interruption, and memory."""

import contextlib
import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from rqalines.options import check_integer

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

# Below this many cells for each thread, starting threads costs more than it saves.
_CELLS_PER_THREAD = 4_000_000
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class Workers:
    """Threads that run kernels in short steps, so that work can be followed and interrupted."""

    def __init__(
        self,
        threads: int | None = None,
        progress: Callable[[float], object] | None = None,
        total: float = 1.0,
    ) -> None:
        self.threads = _cores() if threads is None else check_integer("threads", threads, 1)
        if progress is not None and not callable(progress):
            raise ValueError(f"progress must be a function of the share done; got {progress!r}")
        self._progress, self._total, self._done = progress, total, 0.0
        self._lock = threading.Lock()
        self._cancelled = False

    def threads_for(self, cells: int) -> int:
        return max(1, min(self.threads, cells // _CELLS_PER_THREAD))

    def advance(self, cells: float) -> None:
        """Record a finished step. In a thread whose work has been called off, end that work."""
        if self._cancelled:
            raise CancelledError
        if self._progress is not None:
            with self._lock:
                self._done += cells
                self._progress(min(self._done / self._total, 1.0))

    def map(
        self, function: Callable[[_Task], _Result], tasks: Sequence[_Task]
    ) -> Iterator[_Result]:
        """The results in order. Only a few wait to be taken, which bounds the memory."""
        if self.threads == 1 or len(tasks) <= 1:
            yield from map(function, tasks)
            return
        pending: deque[Future[_Result]] = deque()
        with ThreadPoolExecutor(self.threads) as pool:
            try:
                for task in tasks:
                    pending.append(pool.submit(function, task))
                    if len(pending) > self.threads:
                        yield pending.popleft().result()
                while pending:
                    yield pending.popleft().result()
            except BaseException:
                self._cancelled = True
                pool.shutdown(cancel_futures=True)
                raise


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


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
