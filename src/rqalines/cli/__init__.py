"""The ``rqalines`` command. Whatever is slow to import is imported by the command that needs it."""

from collections.abc import Sequence

from rqalines.kernels.startup import collect_garbage_rarely

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default that of this process, and return its exit status."""
    if arguments is None:
        collect_garbage_rarely()
    try:
        from rqalines.cli.app import run

        return run(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
