"""The ``rqalines`` command. Whatever is slow to import is imported by the command that needs it."""

import atexit
import gc
from collections.abc import Sequence

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default that of this process, and return its exit status."""
    if arguments is None:
        # Imports make many objects that last, and searching them for cycles, again and again and
        # at the exit, takes a tenth of a short run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    try:
        from rqalines.cli.app import run

        return run(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
