"""Fetching the bytes of a file or a stream, and telling their format by their content."""

import os
import sys
from pathlib import Path
from typing import IO

from rqalines.reading import limits
from rqalines.reading.arrays import npy_table
from rqalines.reading.decoding import decoded_lines
from rqalines.reading.matlab import is_matlab, matlab_tables
from rqalines.reading.messages import NO_NUMBERS, printable
from rqalines.reading.table import Table
from rqalines.reading.text import text_table
from rqalines.reading.workbook import workbook_tables

Source = str | os.PathLike[str] | IO[bytes] | IO[str]

_CHUNK_BYTES = 1 << 24
_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or encrypted Excel file; save it as plain .xlsx or CSV",
    b"\x89HDF": "an HDF5 or netCDF file; export the series as text or .npy",
    b"CDF\x01": "a netCDF file; export the series as text or .npy",
    b"CDF\x02": "a netCDF file; export the series as text or .npy",
    b"\x1f\x8b": "a gzip file; unpack it first",
    b"BZh91AY": "a bzip2 file; unpack it first",
    b"\xfd7zXZ": "an xz file; unpack it first",
    b"\x80\x04\x95": "a pickle, which could run code; save the series as text or .npy",
    b"\x80\x05\x95": "a pickle, which could run code; save the series as text or .npy",
    b"%PDF": "a PDF document; export the series as text",
    b"version https://git-lfs": "a Git LFS pointer; fetch the data with git lfs pull",
}


def read_tables(source: Source, missing_words: frozenset[str]) -> list[Table]:
    """Return the tables of numbers in a file: one for each sheet or variable, at least one."""
    data = _fetch(source)
    if not data:
        raise ValueError("the file is empty")
    for signature, what in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise ValueError(f"this is {what}")
    if data.startswith(b"\x93NUMPY"):
        return [npy_table(data)]
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return workbook_tables(data, missing_words)
    if is_matlab(data):
        return matlab_tables(data)
    table = text_table(decoded_lines(data), missing_words)
    if table is None:
        raise ValueError(NO_NUMBERS)
    return [table]


def _fetch(source: Source) -> bytes:
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise ValueError(f"path must be a path or an open file; got {type(source).__name__}")
    try:
        if source == "-":
            if sys.stdin is None:
                raise ValueError("standard input is closed")
            return _drain(getattr(sys.stdin, "buffer", sys.stdin))
        if not isinstance(source, str | os.PathLike):
            return _drain(source)
        path = Path(source)
        if path.is_dir():
            raise ValueError("this is a directory, not a file")
        limits.check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            return _drain(stream)
    except OSError as error:
        reason = printable(error.strerror or str(error))
        raise ValueError(f"cannot read the file: {reason}") from error


def _drain(stream: IO[bytes] | IO[str]) -> bytes:
    """Read in chunks, since a pipe does not tell its size and may never end."""
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK_BYTES):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        limits.check_bytes(size)
    return b"".join(chunks)
