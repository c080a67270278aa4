"""Finding the names of the columns in the lines above the data."""

import re

from rqalines.reading.dialect import Dialect
from rqalines.reading.fields import Kind
from rqalines.reading.messages import printable, quoted
from rqalines.reading.names import is_unit
from rqalines.reading.splitting import WHITESPACE, split

_COMMENT_MARK = re.compile(r"^\s*(?:[#%!]+|//) ?")
_WORD_WITH_UNIT = re.compile(r"\S+(?: [(\[][^()\[\]]{0,40}[)\]])?")
_LONGEST_NAME = 200


def column_names(above: list[str], dialect: Dialect, width: int) -> list[str]:
    """Return a name for each column; they are empty if no line fits as a header."""
    lines = [line for line in above[-20:] if any(map(str.isalnum, line))]
    if not lines:
        return [""] * width
    # A remark may stand between a header and its data.
    plain = [line for line in lines if not _COMMENT_MARK.match(line)]
    for candidates in plain, lines:
        names = _names(candidates[-1], dialect, width) if candidates else None
        if names is None:
            continue
        higher = _names(candidates[-2], dialect, width) if len(candidates) > 1 else None
        if higher and all(higher[1:]) and _are_units(names):
            names = higher
        return [printable(name[:_LONGEST_NAME]) for name in names]
    if plain:
        _refuse_split_decimals(plain[-1], dialect, width)
    return [""] * width


def _refuse_split_decimals(header: str, dialect: Dialect, width: int) -> None:
    count = len(split(header, ","))
    if dialect.delimiter == "," and dialect.decimal_mark is None and 1 < count < width:
        raise ValueError(
            f"the header {quoted(header)} has {count} fields but the data have {width}; "
            "if commas are both delimiter and decimal mark, save the file with semicolons"
        )


def _are_units(names: list[str]) -> bool:
    return sum(map(is_unit, names)) > len(names) / 2


def _names(line: str, dialect: Dialect, width: int) -> list[str] | None:
    text = _COMMENT_MARK.sub("", line)
    is_comment = text != line
    for reading in (text, line) if is_comment else (line,):  # `#` may itself be a name
        for names in _splittings(reading, dialect.delimiter):
            while len(names) > width and not names[-1]:
                names.pop()
            if len(names) == width and (reading == text or names[0] == "#"):
                return names
    if is_comment:
        return None
    names = split(line, dialect.delimiter)
    if width == 1:
        return [line.strip()]
    if len(names) == width - 1 and _has_row_names(line, dialect):
        return ["", *names]
    # Rows may leave off empty fields at their end, and so may the header.
    fits = len(names) > width or set(dialect.kinds[len(names) :]) == {Kind.MISSING}
    if dialect.delimiter != WHITESPACE and len(names) > 1 and fits:
        return [*names, *[""] * width][:width]
    return None


def _splittings(line: str, delimiter: str) -> list[list[str]]:
    """Return the ways to cut a header, whose names may hold spaces, the likeliest first."""
    if delimiter not in (WHITESPACE, "\t"):
        return [split(line, delimiter)]
    ways = [split(line, "\t"), re.split(r"\s{2,}", line.strip()), _WORD_WITH_UNIT.findall(line)]
    if delimiter == "\t":
        return ways
    by_word = split(line, WHITESPACE)
    spaced = [way for way in ways if len(way) > 1]
    return [by_word, *spaced] if '"' in line else [*spaced, ways[-1], by_word]


def _has_row_names(line: str, dialect: Dialect) -> bool:
    """Tell R's layout, whose header has no field above the row names."""
    counts = [row[0] for row in dialect.rows[:2]] == ["1", "2"]
    return counts and (dialect.delimiter != "," or line.startswith('"'))
