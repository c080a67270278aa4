"""From lines of text to a table."""

import re
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from rqalines.reading import limits, rows
from rqalines.reading.dialect import Dialect, detect_dialect
from rqalines.reading.extent import Extent
from rqalines.reading.fields import Kind, kind_of, resembles_number
from rqalines.reading.fixed_width import split_aligned
from rqalines.reading.header import header_rows
from rqalines.reading.messages import quoted
from rqalines.reading.names import as_name
from rqalines.reading.splitting import WHITESPACE, join_quoted_breaks, split_rows
from rqalines.reading.table import Cells, Column, Table

Indices = NDArray[np.int64]

# Excel's error values begin with # too.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|NV\b|[A-Z/0]{3,5}[!?])|%|!|//)")
_REMARK = re.compile(r"(?<=\d)[ \t]+#(?: .*)?$")
_DECLARED_DELIMITER = re.compile(r'"?sep=([,;|\t])"?\s*')
_END_OF_HEADER = re.compile(r"\W*end[ _]?(?:of[ _]?)?header\W*", re.IGNORECASE)
_RIVAL_ROWS = 3


def text_table(
    lines: list[str], words: frozenset[str], delimiter: str | None = None
) -> Table | None:
    """Return the table among the lines, or None if they hold no numbers."""
    if not lines:
        return None
    if declared := _DECLARED_DELIMITER.fullmatch(lines[0]):
        delimiter, lines = declared[1], ["", *lines[1:]]
    lines = join_quoted_breaks(rows.without_brackets(lines))
    blank = ~np.fromiter(map(bool, map(str.strip, lines)), bool, len(lines))
    content, at = _content(lines, blank, words)
    dialect = detect_dialect(content, words, delimiter)
    if dialect is None:
        return None
    extent = Extent(content, dialect, words)
    long_rows = rows.long_rows(content, dialect)
    body = long_rows or extent.find()
    if not body:
        return None
    _refuse_other_tables(extent, body, at)
    data, numbers = content[body.start : body.stop], at[body.start : body.stop] + 1
    origin = f"lines {numbers[0]} to {numbers[-1]}"
    if long_rows:
        cells, names = rows.transposed(data, numbers.tolist(), dialect)
        table = Table(_columns(cells, [names], words), origin=f"{origin}, each taken as a column")
    elif len(data) == 1 and dialect.width > 1 and not dialect.has_header:
        cells, names = rows.single_row(data[0], dialect)
        if 2 * dialect.kinds[1:].count(Kind.TEXT) >= len(cells):  # a sentence
            return None
        table = Table(
            _columns(cells, [names], words), origin=f"the single row in line {numbers[0]}"
        )
    else:
        limits.check_shape(len(data), dialect.width)
        cells = _cells(data, numbers, dialect)
        header = header_rows(lines[: numbers[0] - 1], data[0], dialect, cells.shape[1])
        if cells.shape[1] == 1:
            cells, numbers = _with_blank_lines(cells, numbers, blank)
        table = Table(_columns(cells, header, words), origin=origin, line_numbers=numbers)
    table.missing_words, table.decimal_mark = words, dialect.decimal_mark
    table.doubt, table.cautions = dialect.doubt, _skipped_neighbours(extent, body, at)
    return table


def _skipped_neighbours(extent: Extent, body: range, at: Indices) -> list[str]:
    """Warn of a line that touches the data and might be one of them."""
    edges = [(body[0], body[0] - 1, "header"), (body[-1], body[-1] + 1, "footer")]
    return [
        f"line {at[index] + 1} ({quoted(extent.lines[index])}) was taken for a {role}, not a sample"
        for edge, index, role in edges
        if 0 <= index < len(at) and abs(at[index] - at[edge]) == 1
        if extent.may_be_sample(index, below=role == "footer")
    ]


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
    keep[: _marked_header_length(lines)] = False
    return list(compress(lines, keep.tolist())), np.flatnonzero(keep)


def _marked_header_length(lines: list[str]) -> int:
    """Count the lines up to a mark such as LabVIEW's, above which settings may look like data."""
    length = 0
    for count, line in enumerate(lines[:200], start=1):
        if any(map(resembles_number, line.split()[:1])):
            break
        if _END_OF_HEADER.fullmatch(line):
            length = count
    return length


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


def _columns(cells: Cells, header: list[list[str]], words: frozenset[str]) -> list[Column]:
    return [
        Column(
            number, as_name(name), _column_kind(column, words), column, tuple(map(as_name, more))
        )
        for number, (column, name, *more) in enumerate(zip(cells.T, *header, strict=True), start=1)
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
