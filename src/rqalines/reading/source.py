"""Fetching the bytes of a file or a stream, and telling their format by their content."""

import os
import sys
from functools import partial
from pathlib import Path
from typing import IO

from rqalines.reading import limits
from rqalines.reading.formats import arrays, matlab, packed, parquet, recordings, workbook
from rqalines.reading.messages import LINES_OPTION, NO_NUMBERS, printable
from rqalines.reading.table import Hints, Table, named_tables
from rqalines.reading.text.bulk import bulk_table
from rqalines.reading.text.decoding import decoded
from rqalines.reading.text.layout import text_table
from rqalines.reading.text.tokens import token_table

Source = str | os.PathLike[str] | IO[bytes] | IO[str]

_UNSUPPORTED = {
    b"\x89HDF": "an HDF5 or netCDF file; export the series as text or .npy",
    b"CDF\x01": "a netCDF file; export the series as text or .npy",
    b"CDF\x02": "a netCDF file; export the series as text or .npy",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"\x80\x04\x95": "a pickle, which could run code; save the series as text or .npy",
    b"\x80\x05\x95": "a pickle, which could run code; save the series as text or .npy",
    b"%PDF": "a PDF document; export the series as text",
    b"version https://git-lfs": "a Git LFS pointer; fetch the data with git lfs pull",
}
_WITHOUT_LINES = [
    (arrays.is_npy, arrays.npy_tables),
    (arrays.is_npz, arrays.npz_tables),
    (matlab.is_matlab, matlab.matlab_tables),
    (parquet.is_parquet, parquet.parquet_tables),
    (recordings.is_wav, recordings.wav_tables),
    (recordings.is_edf, recordings.edf_tables),
]


def read_tables(source: Source, hints: Hints) -> list[Table]:
    """Return the tables in a file: one for each sheet, variable or member, at least one."""
    if tables := _tables(_fetch(source), hints, packed.Unpacker()):
        return tables
    raise ValueError(NO_NUMBERS)


def _tables(data: bytes, hints: Hints, unpacker: packed.Unpacker) -> list[Table]:
    data = unpacker.uncompressed(data)
    for signature, what in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise ValueError(f"this is {what}")
    read = next((read for recognises, read in _WITHOUT_LINES if recognises(data)), None)
    if hints.tokens and (read or workbook.is_workbook(data)):
        raise ValueError("tokens= (--tokens) is for plain text, which this file is not")
    if read:
        if hints.first or hints.last:
            raise ValueError(f"{LINES_OPTION} is for text and sheets; this file has no lines")
        return read(data)
    if workbook.is_workbook(data):
        return workbook.workbook_tables(data, hints)
    if members := unpacker.members(data):
        if len(members) == 1:
            return _tables(members.popitem()[1], hints, unpacker)
        readers = {name: partial(_tables, each, hints, unpacker) for name, each in members.items()}
        return named_tables("file", readers)
    return _text_tables(decoded(data), hints)


def _text_tables(text: str, hints: Hints) -> list[Table]:
    if hints.tokens:
        return [token_table(text, hints)]
    count = text.count("\n") + (text[-1] != "\n")
    limits.check_lines(count)
    if table := bulk_table(text, count, hints):
        return [table]
    lines = text.split("\n")[:count]
    limits.check_line(max(lines, key=len))
    return [table] if (table := text_table(lines, hints)) else []


def _fetch(source: Source) -> bytes:
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise ValueError(f"path must be a path or an open file; got {type(source).__name__}")
    try:
        if source == "-":
            if sys.stdin is None:
                raise ValueError("standard input is closed")
            return limits.drain(getattr(sys.stdin, "buffer", sys.stdin))
        if not isinstance(source, str | os.PathLike):
            return limits.drain(source)
        path = Path(source)
        if path.is_dir():
            raise ValueError("this is a directory, not a file")
        limits.check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            return limits.drain(stream)
    except OSError as error:
        reason = printable(error.strerror or str(error))
        raise ValueError(f"cannot read the file: {reason}") from error
