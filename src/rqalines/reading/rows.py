"""Series that run along the lines of a text instead of down its columns."""

import re

import numpy as np

from rqalines.reading import limits
from rqalines.reading.dialect import Dialect
from rqalines.reading.fields import Kind, kind_of
from rqalines.reading.splitting import split, split_rows
from rqalines.reading.table import STRINGS, Cells

WIDE = 30  # fields in a line
_LIST = re.compile(r"\[([^\[\]]*)\]")


def without_brackets(lines: list[str]) -> list[str]:
    """Turn a Python or JSON list into a plain row."""
    if lines[0].startswith("[") and all(line.rstrip().endswith(",") for line in lines[1:-2]):
        text = " ".join(lines).strip()
        if (found := _LIST.fullmatch(text)) and ("," in text or len(lines) == 1):
            return [found[1]]
    return lines


def single_row(line: str, dialect: Dialect) -> tuple[Cells, list[str]]:
    """Return a lone row of values as a column, and the name with which it may begin."""
    fields = split(line, dialect.delimiter)
    is_named = dialect.kinds[0] is Kind.TEXT and fields[0][0].isalpha() and len(fields) > 2
    name = fields.pop(0) if is_named else ""
    while not fields[-1]:
        fields.pop()
    limits.check_shape(len(fields))
    return np.array(fields, dtype=STRINGS)[:, None], [name]


def long_rows(lines: list[str], dialect: Dialect) -> range:
    """Return which lines are series, if there are several and far fewer than their fields."""
    if dialect.width <= max(WIDE, 10 * len(lines)) or dialect.kinds[0] is Kind.DATE:
        return range(0)
    heads = [split(line[: 100 * WIDE], dialect.delimiter)[1 : WIDE + 1] for line in lines]
    long = [index for index, fields in enumerate(heads) if len(fields) == WIDE]
    # Names above the fields show that they are columns after all.
    if len(long) < 2 or all(kind_of(field) is Kind.TEXT for field in heads[long[0]][-3:]):
        return range(0)
    return range(long[0], long[-1] + 1)


def transposed(lines: list[str], numbers: list[int], dialect: Dialect) -> tuple[Cells, list[str]]:
    """Return the lines as columns, and the names with which they may begin."""
    limits.check_shape(dialect.width, len(lines))
    cells = split_rows(lines, numbers, dialect.delimiter, dialect.width).T
    if (cells[-1] == "").all():
        cells = cells[:-1]
    if dialect.kinds[0] is Kind.TEXT:
        return cells[1:], cells[0].tolist()
    return cells, [""] * len(lines)
