"""Messages and the progress bar, all on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rqalines.text import printable


def complain(kind: str, message: str) -> None:
    """Print one line, whatever the message holds."""
    print(f"rqalines: {kind}: {printable(message)}", file=sys.stderr, flush=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None] | None]:
    """Show a bar that vanishes afterwards, and yield what moves it. Without a terminal, None."""
    if not sys.stderr.isatty():
        yield None
        return

    from rich.console import Console
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeRemainingColumn,
    )

    with Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(printable(label), total=1.0)
        yield lambda done: bar.update(task, completed=done)
