"""Placing the fields of short lines by their position, so that none shifts into a blank."""

import re
from collections.abc import Sequence

import numpy as np

from rqalines.reading import limits
from rqalines.reading.splitting import WHITESPACE, split, split_rows, uneven_line
from rqalines.reading.table import Cells

_WORD = re.compile(r"\S+")
_DIGITS = str.maketrans("123456789", "0" * 9)
Span = tuple[int, int]


def split_aligned(lines: list[str], numbers: Sequence[int], usual_width: int) -> Cells:
    """Split lines at whitespace, or by position if some have fewer fields than others."""
    try:
        return split_rows(lines, numbers, WHITESPACE, usual_width)
    except ValueError:
        counts = [len(split(line, WHITESPACE)) for line in lines]
        width = max(counts)
        limits.check_shape(len(lines), width)
        full = [line for line, count in zip(lines, counts, strict=True) if count == width]
        spans = _column_spans(full, width)
        if spans is None or (usual_width == 1 and not _is_padded(full)):
            raise
    padded, lengths = _is_padded(full), set(map(len, full))
    filled = list(lines)
    for row in (row for row, count in enumerate(counts) if count < width):
        line = lines[row]
        # Fields of equal length line up by chance; only padding shows that position is meant.
        meant = padded or lengths == {len(line)} or not counts[row]
        fields = _place(line, spans) if meant else None
        if fields is None:
            odd = row if width == usual_width else counts.index(width)
            raise uneven_line(lines[odd], numbers[odd], counts[odd], usual_width)
        filled[row] = " ".join(field or '""' for field in fields)
    return split_rows(filled, numbers, WHITESPACE, width)


def _is_padded(lines: list[str]) -> bool:
    return any("  " in line.rstrip() or line.startswith(" ") for line in lines)


def _column_spans(lines: list[str], width: int) -> list[Span] | None:
    """Return the positions that each column covers, if the columns stay clear of each other."""
    shapes = {line.translate(_DIGITS) for line in lines}  # far fewer than the lines
    found = [[word.span() for word in _WORD.finditer(shape)] for shape in shapes]
    if any(len(row) != width for row in found) or any("\t" in shape for shape in shapes):
        return None
    edges = np.array(found)
    starts, stops = edges[:, :, 0].min(axis=0), edges[:, :, 1].max(axis=0)
    if (starts[1:] < stops[:-1]).any():
        return None
    return list(zip(starts.tolist(), stops.tolist(), strict=True))


def _place(line: str, spans: list[Span]) -> list[str] | None:
    """Give each field to the one column that it overlaps."""
    fields = [""] * len(spans)
    for word in _WORD.finditer(line):
        under = [i for i, (a, b) in enumerate(spans) if word.start() < b and a < word.end()]
        if len(under) != 1 or fields[under[0]] or "\t" in line:
            return None
        fields[under[0]] = word.group()
    return fields
