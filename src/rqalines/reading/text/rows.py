"""Series that run along the lines of a text instead of down its columns."""

import re

import numpy as np

from rqalines.reading import limits
from rqalines.reading.fields import Kind, kind_of
from rqalines.reading.messages import spans
from rqalines.reading.table import STRINGS, Cells, Indices
from rqalines.reading.text.dialect import Dialect
from rqalines.reading.text.splitting import split

WIDE = 30  # fields in a line
_LIST = re.compile(r"\[([^\[\]]*)\]")


def without_brackets(lines: list[str]) -> list[str]:
    """Turn a Python or JSON list into a plain row."""
    if lines[0].startswith("[") and all(line.rstrip().endswith(",") for line in lines[1:-2]):
        text = " ".join(lines).strip()
        if (found := _LIST.fullmatch(text)) and ("," in text or len(lines) == 1):
            return [found[1]]
    return lines


def long_rows(lines: list[str], dialect: Dialect) -> range:
    """Return which lines are series, if they are far fewer than their fields."""
    if dialect.width <= max(WIDE, 10 * len(lines)) or dialect.kinds[0] is Kind.DATE:
        return range(0)
    heads = [split(line[: 100 * WIDE], dialect.delimiter)[1 : WIDE + 1] for line in lines]
    long = [index for index, fields in enumerate(heads) if len(fields) == WIDE]
    # Names above the fields show that they are columns after all.
    if not long or all(kind_of(field) is Kind.TEXT for field in heads[long[0]][-3:]):
        return range(0)
    return range(long[0], long[-1] + 1)


def turned(lines: list[str], numbers: Indices, dialect: Dialect) -> tuple[Cells, list[str], str]:
    """Return the lines as columns, the names with which they may begin, and their origin."""
    rows = [split(line.rstrip(dialect.delimiter + " "), dialect.delimiter) for line in lines]
    width = max(map(len, rows))
    for line, number in zip(lines, numbers, strict=True):
        if len(lines) > 1 and (count := len(split(line, dialect.delimiter))) < width:
            raise ValueError(f"line {number} has {count} fields where other lines have {width}")
    is_named = dialect.kinds[0] is Kind.TEXT and width > 2 and Kind.NUMBER in dialect.kinds
    is_named = is_named and (len(rows) > 1 or rows[0][0][0].isalpha())
    is_sentence = 2 * dialect.kinds[1:].count(Kind.TEXT) >= width - is_named
    is_sentence = is_sentence or (width == 2 and dialect.kinds[0] is Kind.TEXT)
    limits.check_shape(width - is_named, len(rows))
    cells = np.array([row + [""] * (width - len(row)) for row in rows], dtype=STRINGS).T
    names = cells[0].tolist() if is_named else [""] * len(rows)
    is_prose = is_sentence and len(rows) == 1
    origin = f"{spans(numbers)}, each taken as a column" if rows[1:] else ""
    origin = origin or f"the single row in line {numbers[0]}"
    return cells[width if is_prose else is_named :], names, origin
