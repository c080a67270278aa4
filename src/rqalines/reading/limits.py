"""How large a file may be."""

import re
from typing import IO

from rqalines.checks import MAX_STATES

MAX_BYTES = 1_000_000_000
MAX_SAMPLES = MAX_STATES
MAX_FIELDS = 100_000_000
MAX_COLUMNS = 20_000
MAX_FILES = 200  # that are unpacked from one
_CHUNK_BYTES = 1 << 26
_OTHER_LINES = 10_000  # room for a header and a footer

_REMEDY = "save the part that you need in a file of its own"


def check_bytes(count: int, what: str = "the file") -> None:
    if count > MAX_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_BYTES / 1e6:,g} MB; {_REMEDY}")


def check_shape(rows: int, columns: int = 1) -> None:
    _check(rows, MAX_SAMPLES, "rows")
    _check(columns, MAX_COLUMNS, "columns")
    check_fields(rows * columns)


def check_fields(count: int) -> None:
    _check(count, MAX_FIELDS, "fields")


def check_files(count: int) -> None:
    _check(count, MAX_FILES, "packed files")


def check_lines(count: int) -> None:
    _check(count - _OTHER_LINES, MAX_SAMPLES, "rows")


def check_line(line: str) -> None:
    """Refuse an overlong row before it is cut into fields."""
    if len(line) > MAX_SAMPLES:
        delimiter = next((each for each in ";|\t," if each in line), " ")
        if delimiter == " " and "  " in line:
            count = sum(1 for _ in re.finditer(r"\S+", line))
        else:
            count = line.strip(delimiter + " ").count(delimiter) + 1
        _check(count - line[0].isalpha(), MAX_SAMPLES, "fields in a line")


def drain(stream: IO[bytes] | IO[str], what: str = "the file", size: int = 0) -> bytes:
    """Read in chunks, since a pipe or a packed file does not tell its size and may never end."""
    chunks = []
    while chunk := stream.read(_CHUNK_BYTES):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        check_bytes(size, what)
    return b"".join(chunks)


def _check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ValueError(f"there are more than the limit of {limit:,} {what}; {_REMEDY}")
