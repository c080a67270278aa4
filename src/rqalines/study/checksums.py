"""Checksums for the files that cannot hold their own: tables, figures and text.

A table that has lost rows or changed a digit still reads as a table. So each job enters its outputs
in a ledger, a folder with one line of `sha256sum` for each file, and the next job looks them up.
"""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from rqalines.study.files import FileError, FilePath, atomic


def record(files: Iterable[FilePath], ledger: Path) -> None:
    for file, entry in _entries(files, ledger):
        with atomic(entry) as partial:
            partial.write_bytes(_line(file))


def check(files: Iterable[FilePath], ledger: Path) -> None:
    """Raise `FileError` for a file that has changed since a job wrote it. Sources have no entry."""
    for file, entry in _entries(files, ledger):
        if entry.exists() and entry.read_bytes() != _line(file):
            raise FileError(
                f"{file} is truncated, corrupt or edited: it is not what its job wrote. "
                "Delete it and run the workflow again."
            )


def _entries(files: Iterable[FilePath], ledger: Path) -> Iterator[tuple[Path, Path]]:
    for file in map(Path, files):
        # The files of `store` have their checksum in their header.
        if file.suffix != ".h5":
            yield file, ledger / f"{hashlib.sha256(bytes(file)).hexdigest()[:16]}.sha256"


def _line(file: Path) -> bytes:
    with file.open("rb") as content:
        return b"%s  %s\n" % (hashlib.file_digest(content, "sha256").hexdigest().encode(), file)
