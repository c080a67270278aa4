"""Cutting lines into fields."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

import numpy as np

from rqalines.reading.fields import resembles_number
from rqalines.reading.messages import counted, quoted
from rqalines.reading.table import STRINGS, Cells

WHITESPACE = " "

_CHUNK_FIELDS = 200_000
_MOST_BREAKS = 5
_OPENS_TEXT = re.compile(r'(?:^|[,;\t])"[^\W\d][^"]*$')
_CLOSES_TEXT = re.compile(r'(?:[^"]*[^",;\t])?"(?:[,;\t]|$)')
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == WHITESPACE:
        return [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
    if line.isascii() and not any(mark in line for mark in " \t\"'" if mark != delimiter):
        return line.split(delimiter)
    if '"' in line:
        with suppress(csv.Error):
            reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
            return list(map(str.strip, next(reader)))
    fields = map(str.strip, line.split(delimiter))
    return list(map(_unquoted, fields) if '"' in line or "'" in line else fields)


def _unquoted(field: str) -> str:
    return field[1:-1] if len(field) > 1 and field[0] == field[-1] in "\"'" else field


def join_quoted_breaks(lines: list[str]) -> list[str]:
    """Undo line breaks in quoted text. Comment marks stay behind, to keep the line numbers."""
    if '"' not in "".join(lines):
        return lines
    lines = list(lines)
    for start, line in enumerate(lines):
        if line.count('"') % 2 and _OPENS_TEXT.search(line):
            following = range(start + 1, min(start + 1 + _MOST_BREAKS, len(lines)))
            end = next((i for i in following if '"' in lines[i]), None)
            if end is not None and _CLOSES_TEXT.match(lines[end]):
                lines[start : end + 1] = [" ".join(lines[start : end + 1]), *"#" * (end - start)]
    return lines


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
        cells.reshape(-1)[start * width : (start + step) * width] = fields
    return cells


def _regular_fields(lines: list[str], delimiter: str, width: int) -> list[str] | None:
    """Split many lines in one go, if they have `width` fields each."""
    # A NUL, which no text holds, marks the ends of the lines among the fields.
    joined = f"{delimiter}\0{delimiter}".join(lines)
    if '"' in joined and delimiter == WHITESPACE:
        return None
    fields = split(joined, delimiter)
    ends = slice(width, None, width + 1)
    if len(fields) != len(lines) * (width + 1) - 1 or fields[ends] != ["\0"] * (len(lines) - 1):
        return None
    del fields[ends]
    return fields


def _fitted(line: str, number: int, delimiter: str, width: int) -> list[str]:
    fields = split(line, delimiter)
    if not any(fields):
        return [""] * width
    # Surplus empty fields and remarks are harmless, unless they have pushed a number along.
    surplus = fields[width:]
    harmless = not surplus or (delimiter != WHITESPACE and not any(map(resembles_number, surplus)))
    if len(fields) < width or not harmless:
        raise uneven_line(line, number, len(fields), width)
    return fields[:width]


def uneven_line(line: str, number: int, count: int, width: int) -> ValueError:
    return ValueError(
        f"line {number} ({quoted(line)}) has {counted(count, 'field')} where other lines have "
        f"{width}, so its columns are unclear; correct it, or put # before it"
    )
