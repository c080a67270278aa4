"""What one line is, to a table of a given dialect."""

import re
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from rqalines.reading.fields import VALUES, Kind, resembles_number, shape
from rqalines.reading.names import is_key, time_rank
from rqalines.reading.text.dialect import Dialect
from rqalines.reading.text.splitting import WHITESPACE


class Role(IntEnum):
    ROW = 0  # has the table's shape
    SPOILT = 1  # a damaged row: data wherever it touches data, lest the damage be hidden
    ODD = 2  # some values among words: data between rows, but not at their edge
    TEXT = 3


def roles_of(lines: list[str], dialect: Dialect) -> NDArray[np.int8]:
    shapes = shape("\n".join(lines)).split("\n")  # far fewer differ than among the lines
    known = {each: role_of(each, dialect) for each in set(shapes)}
    return np.fromiter(map(known.__getitem__, shapes), np.int8, len(lines))


def role_of(line: str, dialect: Dialect) -> Role:
    fields, kinds = dialect.parse(line)
    fits = len(fields) == dialect.width
    typed = [cell for cell in zip(fields, kinds, dialect.kinds, strict=False) if cell[2] in VALUES]
    present = [(field, kind, usual) for field, kind, usual in typed if kind is not Kind.MISSING]
    wrong = [(field, usual) for field, kind, usual in present if kind is not usual]
    # Dates are spelt in too many ways to hold their spelling against a row.
    dated = all(u is Kind.DATE and re.search(r"\d\d", f) and not time_rank(f) for f, u in wrong)
    if fits and ((dated and len(wrong) < len(present)) or (not typed and any(fields))):
        return Role.ROW
    if dialect.kinds[0] in VALUES and is_key(fields[0]):
        return Role.TEXT
    if Kind.TEXT not in kinds:
        is_title = set(kinds) == {Kind.DATE} and dialect.kinds[0] is not Kind.DATE
        # NOAA's monthly tables have their span of years above and their missing-value code below.
        is_frame = dialect.width == 13 and re.fullmatch(r"\d{4} \d{4}|-[\d.]+", " ".join(fields))
        return Role.TEXT if is_title or is_frame else Role.SPOILT
    if fits and not present:
        is_sample = dialect.kinds[0] is Kind.TEXT or any(field for field, _, _ in typed)
        return Role.SPOILT if is_sample else Role.ODD
    like = [kind in VALUES or resembles_number(field) for field, kind, _ in typed] or [False]
    if dialect.delimiter == WHITESPACE and len(fields) > dialect.width:
        is_spoilt = all(like) and len(like) > 1  # a sentence may begin with a number
    else:
        is_spoilt = like[0] and 2 * sum(like) >= len(like)
    if is_spoilt:
        return Role.SPOILT
    return Role.ODD if like[0] or (fits and (any(like) or dated)) else Role.TEXT


def words_in(line: str, dialect: Dialect) -> list[str]:
    """Return the words that stand where a row has values, or anywhere in a line of other width."""
    fields, kinds = dialect.parse(line)
    fits = len(fields) == dialect.width
    places = [usual in VALUES for usual in dialect.kinds] if fits else [True] * len(fields)
    cells = zip(fields, kinds, places, strict=True)
    return [
        f for f, kind, place in cells if place and kind is Kind.TEXT and not resembles_number(f)
    ]
