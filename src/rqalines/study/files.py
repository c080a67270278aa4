"""Writing files that appear whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

FilePath = str | PathLike[str]


class FileError(Exception):
    """A file cannot be read or written. The message names the file and the remedy."""


@contextmanager
def atomic(path: FilePath) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `path` if the block succeeds."""
    final = Path(path)
    # A fixed name lets the next attempt overwrite what a killed job left behind.
    partial = final.with_name(f".{final.stem}.partial{final.suffix}")
    try:
        final.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        partial.replace(final)
    except OSError as error:
        raise FileError(
            f"cannot write {final}: {error.strerror or error}. Make sure that the folder is "
            "writable and its disk has room (keep_plots: false needs less), then run again."
        ) from error
    finally:
        if partial.parent.is_dir():
            partial.unlink(missing_ok=True)
