"""From the cells of a column to floating-point numbers."""

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from rqalines.reading.fields import decimal_marks, to_float
from rqalines.reading.messages import missing_option, quoted
from rqalines.reading.table import Column, Floats, Table

_INFINITE = {"inf", "infinity"}


def numbers(table: Table, column: Column) -> Floats:
    """Return the column's values, with NaN where one is missing; refuse anything else."""
    values, unreadable = readable_numbers(table, column)
    refuse_unreadable(table, column, unreadable)
    return values


def readable_numbers(table: Table, column: Column) -> tuple[Floats, NDArray[np.bool_]]:
    """Return the column's values, and which of its NaNs stand for text that is no number."""
    unreadable = np.zeros(len(table), dtype=bool)
    if not column.is_text:
        with np.errstate(all="ignore"):
            return column.cells.astype(np.float64), unreadable
    if table.decimal_mark != "," and (np.strings.find(column.cells, "_") < 0).all():
        with suppress(ValueError):  # the usual case, and the quickest: nothing but plain numbers
            return column.cells.astype(np.float64), unreadable
    present = ~is_missing(table, column)
    values = np.full(len(table), np.nan)
    values[present], unreadable[present] = _parse(table, column, column.cells[present].tolist())
    return values, unreadable


def is_missing(table: Table, column: Column) -> NDArray[np.bool_]:
    words = table.missing_words
    return np.fromiter(map(words.__contains__, column.cells.tolist()), bool, len(table))


def refuse_unreadable(table: Table, column: Column, unreadable: NDArray[np.bool_]) -> None:
    if unreadable.any():
        row = int(unreadable.argmax())
        text = quoted(column.cells[row])
        raise ValueError(
            f"{table.place(row)} has {text} in {column}, which is not a {column.kind.value} like "
            f"the rest; correct it, or declare it with {missing_option(text)}"
        )


def _parse(table: Table, column: Column, fields: list[str]) -> tuple[Floats, NDArray[np.bool_]]:
    joined = "".join(fields)
    mark = _decimal_mark(table, column, fields, joined)
    # Python's float is fast, but it would take 1_000, and cannot know about thousands.
    if "_" not in joined and ("," if mark == "." else ".") not in joined:
        with suppress(ValueError):
            plain = fields if mark == "." else [field.replace(",", ".") for field in fields]
            return np.fromiter(map(float, plain), np.float64), np.zeros(len(fields), dtype=bool)
    parsed = [
        np.inf if field.lstrip("+-").lower() in _INFINITE else to_float(field, mark)
        for field in fields
    ]
    values = np.array(parsed, dtype=np.float64)
    return values, np.isnan(values)


def _decimal_mark(table: Table, column: Column, fields: list[str], joined: str) -> str:
    """Let the column's own fields decide between point and comma, and failing that the table."""
    if "," not in joined and ("." not in joined or table.decimal_mark != ","):
        return "."
    unclear = None
    for field in fields:
        if "," in field or "." in field:
            marks = decimal_marks(field)
            if len(marks) == 1:
                return marks.pop()
            unclear = unclear or (field if marks else None)
    if unclear is None:
        return "."
    if table.decimal_mark == "," and "," in unclear:
        return ","
    raise ValueError(
        f"cannot tell whether {quoted(unclear)} in {column} has a decimal mark or a thousands "
        "separator; save the file with decimal points and without thousands separators"
    )
