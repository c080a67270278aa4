"""Cutting lines into fields."""

import csv
import re
from collections.abc import Sequence
from itertools import chain

import numpy as np

from rqalines.reading.fields import resembles_number
from rqalines.reading.messages import counted, quoted
from rqalines.reading.table import STRINGS, Cells

WHITESPACE = " "

_CHUNK_FIELDS = 200_000
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')


def split(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        fields = line.split(None if delimiter == WHITESPACE else delimiter)
    elif delimiter == WHITESPACE:
        fields = [inside or bare for inside, bare in _WORD.findall(line)]
    else:
        try:
            reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
            fields = next(reader)
        except csv.Error:
            fields = [_unquoted(field.strip()) for field in line.split(delimiter)]
    return [field.strip() for field in fields]


def _unquoted(field: str) -> str:
    return field[1:-1] if len(field) > 1 and field[0] == field[-1] == '"' else field


def split_rows(lines: list[str], numbers: Sequence[int], delimiter: str, width: int) -> Cells:
    """Return the fields as a matrix of strings. Refuse a line whose fields may have shifted."""
    cells = np.empty((len(lines), width), dtype=STRINGS)
    step = max(1, _CHUNK_FIELDS // width)
    for start in range(0, len(lines), step):
        chunk = lines[start : start + step]
        fields = _regular_fields(chunk, delimiter, width)
        if fields is None:
            rows = zip(chunk, numbers[start : start + step], strict=True)
            fields = list(chain.from_iterable(_fitted(*row, delimiter, width) for row in rows))
        cells[start : start + step] = np.array(fields, dtype=STRINGS).reshape(-1, width)
    return cells


def _regular_fields(lines: list[str], delimiter: str, width: int) -> list[str] | None:
    """Split many lines in one go, if they have no quotes and `width` fields each."""
    # A NUL, which no text holds, marks the ends of the lines among the fields.
    joined = f"{delimiter}\0{delimiter}".join(lines)
    if '"' in joined:
        return None
    fields = joined.split(None if delimiter == WHITESPACE else delimiter)
    ends = slice(width, None, width + 1)
    if len(fields) != len(lines) * (width + 1) - 1 or fields[ends] != ["\0"] * (len(lines) - 1):
        return None
    del fields[ends]
    return list(map(str.strip, fields))


def _fitted(line: str, number: int, delimiter: str, width: int) -> list[str]:
    fields = split(line, delimiter)
    if not any(fields):
        return [""] * width
    # Surplus empty fields and remarks are harmless, unless they have pushed a number along.
    surplus = fields[width:]
    harmless = not any(map(resembles_number, surplus)) and not (delimiter == WHITESPACE and surplus)
    if len(fields) < width or not harmless:
        raise uneven_line(line, number, len(fields), width)
    return fields[:width]


def uneven_line(line: str, number: int, count: int, width: int) -> ValueError:
    return ValueError(
        f"line {number} ({quoted(line)}) has {counted(count, 'field')} where other lines have "
        f"{width}, so its columns are unclear; correct it, or put # before it"
    )
