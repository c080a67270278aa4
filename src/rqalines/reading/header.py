"""Finding the names of the columns in the lines above the data."""

import re
from itertools import pairwise, takewhile

from rqalines.reading.dialect import Dialect
from rqalines.reading.fields import Kind
from rqalines.reading.messages import quoted
from rqalines.reading.names import is_unit
from rqalines.reading.splitting import WHITESPACE, split

_COMMENT_MARK = re.compile(r"^\s*(?:[#%!]+|//) ?")
_WORD_WITH_UNIT = re.compile(r"\S+(?: [(\[][^()\[\]]{0,40}[)\]])?")
_MOST_LINES = 4
# Campbell loggers begin their units and names so, and put a row of statistics below them.
_TOA5 = ("TS", "TIMESTAMP")


def header_rows(above: list[str], first: str, dialect: Dialect, width: int) -> list[list[str]]:
    """Return the lines of the header above the data line `first`, the one with the names first."""
    lines = [line for line in above[-20:] if any(map(str.isalnum, line))]
    # A remark may stand between a header and its data.
    plain = [line for line in lines if not _COMMENT_MARK.match(line)]
    for candidates in plain, lines:
        upwards = (_names(line, first, dialect, width) for line in candidates[::-1][:_MOST_LINES])
        rows = list(filter(None, takewhile(bool, upwards)))
        if rows:
            return [rows.pop(_row_of_names(rows)), *rows]
    if plain:
        _refuse_split_decimals(plain[-1], dialect, width)
    return [[""] * width]


def _row_of_names(rows: list[list[str]]) -> int:
    """Pass over the units in the header's `rows`, which go upwards from the data."""
    firsts = list(pairwise(row[0] for row in rows))
    if _TOA5 in firsts:
        return firsts.index(_TOA5) + 1
    at = 0
    while at + 1 < len(rows) and all(rows[at + 1][1:]) and _are_units(rows[at]):
        at += 1
    return at


def _refuse_split_decimals(header: str, dialect: Dialect, width: int) -> None:
    count = len(split(header, ","))
    if dialect.delimiter == "," and dialect.decimal_mark is None and 1 < count < width:
        raise ValueError(
            f"the header {quoted(header)} has {count} fields but the data have {width}; "
            "if commas are both delimiter and decimal mark, save the file with semicolons"
        )


def _are_units(names: list[str]) -> bool:
    return sum(map(is_unit, names)) > len(names) / 2


def _names(line: str, first: str, dialect: Dialect, width: int) -> list[str] | None:
    text = _COMMENT_MARK.sub("", line)
    is_comment = text != line
    for reading in (text, line) if is_comment else (line,):  # `#` may itself be a name
        for names in _splittings(reading, dialect.delimiter, is_comment):
            while len(names) > width and not names[-1]:
                names.pop()
            if len(names) == width and (reading == text or names[0] == "#"):
                return names
    if is_comment:
        return None
    names = split(line, dialect.delimiter)
    if width == 1:
        return [line.strip()]
    if len(names) == width - 1 and _has_row_names(line, first, dialect):
        return ["", *names]
    # Rows may leave off empty fields at their end, and so may the header.
    fits = len(names) > width or set(dialect.kinds[len(names) :]) == {Kind.MISSING}
    if dialect.delimiter != WHITESPACE and len(names) > 1 and fits:
        return [*names, *[""] * width][:width]
    return None


def _splittings(line: str, delimiter: str, is_comment: bool) -> list[list[str]]:
    """Return the ways to cut a header, whose names may hold spaces, the likeliest first."""
    spaced = [split(line, "\t"), re.split(r"\s{2,}", line.strip()), _WORD_WITH_UNIT.findall(line)]
    # The header of numpy.savetxt is free text, and often ignores the delimiter.
    if delimiter not in (WHITESPACE, "\t"):
        return [split(line, delimiter), *spaced * (is_comment and delimiter not in line)]
    commas = [split(line, ",")] * (is_comment and "," in line and "\t" not in line)
    if delimiter == "\t":
        return commas + spaced
    by_word = split(line, WHITESPACE)
    several = [way for way in spaced if len(way) > 1]
    return commas + ([by_word, *several] if '"' in line else [*several, spaced[-1], by_word])


def _has_row_names(line: str, first: str, dialect: Dialect) -> bool:
    """Tell the layouts of R and pandas in which the header has no field above the row names."""
    if line.startswith('"') and first.startswith('"'):
        return True
    if dialect.delimiter == WHITESPACE and line[: len(dialect.rows[0][0]) + 1].isspace():
        return not first[0].isspace()
    return dialect.delimiter != "," and [row[0] for row in dialect.rows[:2]] == ["1", "2"]
