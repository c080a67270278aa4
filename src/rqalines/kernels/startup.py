"""Shorten the start and the end of a process that is ours alone. The library never does."""

import atexit
import gc


def collect_garbage_rarely() -> None:
    """Call this before the slow imports.

    They make many objects that last, and searching those for cycles, again and again and at the
    exit, takes up to a quarter of a short run.
    """
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
