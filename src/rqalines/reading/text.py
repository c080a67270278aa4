"""From lines of text to a table."""

import re
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from rqalines.reading import limits
from rqalines.reading.dialect import Dialect, detect_dialect
from rqalines.reading.extent import Extent
from rqalines.reading.fields import Kind, kind_of, resembles_number
from rqalines.reading.fixed_width import split_aligned
from rqalines.reading.header import column_names
from rqalines.reading.messages import quoted
from rqalines.reading.splitting import WHITESPACE, join_quoted_breaks, split, split_rows
from rqalines.reading.table import STRINGS, Cells, Column, Table

Indices = NDArray[np.int64]

# Excel's error values begin with # too.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|NV\b|[A-Z/0]{3,5}[!?])|%|!|//)")
_REMARK = re.compile(r"(?<=\d)[ \t]+#(?: .*)?$")
_DECLARED_DELIMITER = re.compile(r'"?sep=([,;|\t])"?\s*')
_RIVAL_ROWS = 3


def text_table(
    lines: list[str], words: frozenset[str], delimiter: str | None = None
) -> Table | None:
    """Return the table among the lines, or None if they hold no numbers."""
    if lines and (declared := _DECLARED_DELIMITER.fullmatch(lines[0])):
        delimiter, lines = declared[1], ["", *lines[1:]]
    lines = join_quoted_breaks(lines)
    blank = ~np.fromiter(map(bool, map(str.strip, lines)), bool, len(lines))
    content, at = _content(lines, blank, words)
    dialect = detect_dialect(content, words, delimiter)
    if dialect is None:
        return None
    extent = Extent(content, dialect, words)
    body = extent.find()
    if not body:
        return None
    _refuse_other_tables(extent, body, at)
    first, last = at[body[0]], at[body[-1]]
    if len(body) == 1 and dialect.width > 1 and not dialect.has_header:
        table = _single_row(content[body[0]], first + 1, dialect)
    else:
        limits.check_shape(len(body), dialect.width)
        numbers = at[body.start : body.stop] + 1
        cells = _cells(content[body.start : body.stop], numbers, dialect)
        if cells.shape[1] == 1:
            cells, numbers = _with_blank_lines(cells, numbers, blank)
        names = column_names(lines[:first], dialect, cells.shape[1])
        table = Table(_columns(cells, names, words), line_numbers=numbers)
        table.origin = f"lines {first + 1} to {last + 1}"
    table.missing_words, table.decimal_mark = words, dialect.decimal_mark
    table.doubt = dialect.doubt
    for index, line, role in (body[0] - 1, first - 1, "header"), (body.stop, last + 1, "footer"):
        touches = 0 <= index < len(content) and at[index] == line
        if touches and extent.may_be_sample(index, below=role == "footer"):
            text = quoted(content[index])
            table.cautions.append(f"line {line + 1} ({text}) was taken for a {role}, not a sample")
    return table


def _content(
    lines: list[str], blank: NDArray[np.bool_], words: frozenset[str]
) -> tuple[list[str], Indices]:
    """Return the lines that are neither blank nor comments, and their indices."""
    keep = ~blank
    text = "".join(lines)
    if any(mark in text for mark in ("#", "%", "!", "//")):
        lines = list(lines)
        for index, line in enumerate(lines):
            if "#" in line or "%" in line or "!" in line or "//" in line:
                first = re.split(r"[,;\s]", line, maxsplit=1)[0]
                keep[index] = not _COMMENT.match(line) or (bool(first) and first in words)
                lines[index] = line if '"' in line else _REMARK.sub("", line)
    return list(compress(lines, keep.tolist())), np.flatnonzero(keep)


def _refuse_other_tables(extent: Extent, body: range, at: Indices) -> None:
    for outside in range(body.start), range(body.stop, len(at)):
        run = 0
        for index in outside:
            run = run + 1 if extent.holds_only_values(index) else 0
            if run == _RIVAL_ROWS:
                starts = sorted([at[body.start] + 1, at[index - run + 1] + 1])
                raise ValueError(
                    f"there are tables of different shapes from line {starts[0]} and from line "
                    f"{starts[1]}; keep one in a file of its own"
                )


def _cells(lines: list[str], numbers: Indices, dialect: Dialect) -> Cells:
    if dialect.delimiter == WHITESPACE:
        return split_aligned(lines, numbers.tolist(), dialect.width)
    return split_rows(lines, numbers.tolist(), dialect.delimiter, dialect.width)


def _with_blank_lines(
    cells: Cells, numbers: Indices, blank: NDArray[np.bool_]
) -> tuple[Cells, Indices]:
    """Keep the blank lines of a single column as empty rows, unless it is double-spaced."""
    gaps = np.flatnonzero(blank[numbers[0] : numbers[-1]]) + numbers[0] + 1
    places = np.searchsorted(numbers, gaps)
    between = np.bincount(places, minlength=len(numbers))[1:]
    if not len(gaps) or (len(between) > 1 and between.min() == between.max()):
        return cells, numbers
    return np.insert(cells, places, "", axis=0), np.insert(numbers, places, gaps)


def _columns(cells: Cells, names: list[str], words: frozenset[str]) -> list[Column]:
    return [
        Column(index + 1, name, _column_kind(cells[:, index], words), cells[:, index])
        for index, name in enumerate(names)
    ]


def _column_kind(cells: Cells, words: frozenset[str]) -> Kind:
    """Judge by a sample, in which spoilt numbers count as numbers, lest a signal be overlooked."""
    fields = [field for field in cells[:: max(1, len(cells) // 50)].tolist() if field not in words]
    fields = fields or [field for field in cells.tolist() if field not in words][:50]
    if not fields:
        return Kind.MISSING
    kinds = [kind_of(field) for field in fields]
    if 2 * kinds.count(Kind.DATE) > len(kinds):
        return Kind.DATE
    numeric = Kind.NUMBER in kinds or 2 * sum(map(resembles_number, fields)) > len(fields)
    return Kind.NUMBER if numeric else Kind.TEXT


def _single_row(line: str, number: int, dialect: Dialect) -> Table:
    """Turn a lone row of values, which may begin with its name, into a column."""
    fields = split(line, dialect.delimiter)
    name = ""
    if dialect.kinds[0] is Kind.TEXT and fields[0][0].isalpha() and len(fields) > 2:
        name = column_names([fields.pop(0)], dialect, 1)[0]
    while not fields[-1]:
        fields.pop()
    limits.check_shape(len(fields))
    column = Column(1, name, Kind.NUMBER, np.array(fields, dtype=STRINGS))
    return Table([column], origin=f"the single row in line {number}")
