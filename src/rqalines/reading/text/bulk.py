"""Long, regular text: its two ends show the layout, and pandas' parser takes all between."""

import io
import re
import warnings
from contextlib import suppress
from dataclasses import replace
from typing import cast

import numpy as np
import pandas as pd

from rqalines.reading import limits
from rqalines.reading.conversion import thousands_example
from rqalines.reading.fields import Kind, column_kind
from rqalines.reading.names import is_summary
from rqalines.reading.table import STRINGS, Cells, Column, Hints, Table
from rqalines.reading.text.layout import text_table

END_CHARACTERS = 16_000
# Before version 3.1, pandas rounds correctly only on request.
_EXACT = {"float_precision": "round_trip"} if pd.__version__ < "3.1" else {}


def bulk_table(text: str, count: int, hints: Hints) -> Table | None:
    """Return what `text_table` would for these `count` lines; None if any needs a closer look."""
    size = max(END_CHARACTERS, 50 * len(text) // count)
    if len(text) < 4 * size or hints != Hints(hints.words):
        return None
    head, tail = text[:size].split("\n")[:-1], text[-size:].removesuffix("\n").split("\n")[1:]
    numbers = np.r_[1 : len(head) + 1, count - len(tail) + 1 : count + 1]
    with suppress(ValueError, IndexError):
        table = text_table(head + tail, hints, numbers)
        if table is None or table.line_numbers is None or sum(np.diff(table.line_numbers) > 1) != 1:
            return None
        first, last = table.line_numbers[[0, -1]]
        if first < len(head) and last > numbers[len(head)]:
            start = sum(len(line) + 1 for line in head[: first - 1])
            stop = sum(len(line) + 1 for line in tail[len(tail) - (count - last) :])
            limits.check_shape(last - first + 1, len(table.columns))
            columns = _parsed(text[start : len(text) - stop], last - first + 1, table)
            return replace(table, columns=columns, line_numbers=np.arange(first, last + 1))
    return None


def _parsed(body: str, rows: int, table: Table) -> list[Column]:
    """Raise a ValueError unless each line is one whole row with numbers where they belong."""
    width, words = len(table.columns), table.missing_words
    numeric = [c.number - 1 for c in table.columns if c.kind is Kind.NUMBER]
    empty = [c.number - 1 for c in table.columns if c.kind is Kind.MISSING]
    # A day has to stay text if a clock stands beside it.
    firsts = {c.number - 1: c.cells[0] for c in table.columns if c.kind is not Kind.NUMBER}
    dated = [index for index, cell in firsts.items() if re.search(r"\d\d[-:]", cell)]
    iso = dated if len(dated) == 1 and re.match(r"\d{4}-\d\d-", firsts[dated[0]]) else []
    with warnings.catch_warnings(action="ignore"):
        frame = pd.read_csv(  # type: ignore[call-overload]
            io.BytesIO(body.encode()),
            sep=table.delimiter.replace(" ", r"\s+"),
            header=None,
            dtype=dict.fromkeys(numeric, np.float64) | dict.fromkeys(empty, object),
            na_values={index: list(words) for index in numeric},
            keep_default_na=False,
            parse_dates=iso,
            date_format="ISO8601",
            decimal=table.decimal_mark or ".",
            skipinitialspace=table.delimiter != "\t",
            **_EXACT,
        )
    # pandas fills up short lines, and knows neither comments nor empty rows.
    last, delimiter = frame.iloc[:, -1], table.delimiter
    is_short = width > 1 and (last.isna() | (last == "")).any()
    if is_short and delimiter != " ":
        is_short = body.count(delimiter) != rows * (width - 1) or f"\n{delimiter}" in body
    has_comment = 0 not in numeric and any(m in body and f"\n{m}" in body for m in "#%!/ ")
    if frame.shape != (rows, width) or is_short or has_comment:
        raise ValueError("the lines are irregular")
    return [_filled(each, frame[each.number - 1], words) for each in table.columns]


def _filled(ends: Column, column: pd.Series, words: frozenset[str]) -> Column:
    if column.dtype.kind == "M":
        return replace(ends, cells=column.to_numpy(f"datetime64[{column.dt.unit}]"))
    if ends.kind is Kind.TEXT:  # left as pandas stores them, for words are seldom looked at
        return replace(ends, cells=cast(Cells, column.astype(str).array))
    cells = column.to_numpy()
    if ends.kind is not Kind.NUMBER:
        kind = column_kind(cells, words) if ends.kind is Kind.MISSING else ends.kind
        if kind is Kind.DATE and any(map(is_summary, filter(str.isalpha, cells))):
            raise ValueError("there are subtotals")
        cells = np.strings.strip(cells.astype(STRINGS)) if kind is Kind.NUMBER else cells
        return replace(ends, kind=kind, cells=cells)
    is_whole = not {".", ","} & set("".join(ends.cells.tolist()))
    if thousands_example(ends) or (is_whole and (np.trunc(cells) < cells).any()):
        raise ValueError("a point may separate thousands")
    return replace(ends, cells=cells)
