"""Choosing the columns to read, and listing the candidates when the choice is unclear."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral

import numpy as np

from rqalines.reading.conversion import readable_numbers
from rqalines.reading.fields import Kind
from rqalines.reading.grid import month_columns
from rqalines.reading.messages import (
    COLUMN_OPTION,
    FOR_WORDS,
    GRID_OPTION,
    NO_NUMBERS,
    listing,
    printable,
    quoted,
)
from rqalines.reading.names import time_rank, without_unit
from rqalines.reading.steps import is_even
from rqalines.reading.table import Column, Table
from rqalines.reading.time_axis import Rank, TimeAxis, time_axes

Key = int | str
Choice = tuple[Table, Column]


def column_keys(column: Key | Iterable[Key]) -> list[Key]:
    keys = list(column) if is_several(column) else [column]  # type: ignore[arg-type]
    for key in keys:
        is_number = isinstance(key, Integral) and not isinstance(key, bool) and int(key) >= 1
        if not is_number and not (isinstance(key, str) and key.strip()):
            raise ValueError(f"column must be a name or a number from 1; got {key!r}")
    if not keys:
        raise ValueError("column must not be an empty list")
    return [key if isinstance(key, str) else int(key) for key in keys]  # type: ignore[arg-type]


def is_several(column: object) -> bool:
    return isinstance(column, Iterable) and not isinstance(column, str | bytes)


@dataclass
class Selector:
    tables: list[Table]
    labels: bool = False  # whether words and codes are sought, and not amounts
    _axes: dict[Table, list[TimeAxis]] = field(default_factory=dict)

    def axes(self, table: Table) -> list[TimeAxis]:
        if table not in self._axes:
            self._axes[table] = time_axes(table)
        return self._axes[table]

    def signals(self, counts: tuple[int, ...], tables: list[Table] | None = None) -> list[Choice]:
        """Return the columns that can be meant, if there are as many as one of `counts`."""
        self._refuse_damaged(tables or self.tables)
        tables = tables or self._signal_tables
        if len(tables) == 1 and not self.labels and month_columns(tables[0]):
            raise ValueError(f"this is a year-by-month grid; read it alone, with {GRID_OPTION}")
        signals = [(table, column) for table in tables for column in self._signals(table)]
        if self.labels:
            signals = _likely_labels(signals)
        is_pair = len(signals) == 2 and (counts == (2,) or signals[0][1].kind is Kind.TEXT)
        is_single = len(signals) == 1 and not self._may_be_time(*signals[0])
        if (is_pair and 2 in counts and len(signals[0][0]) == len(signals[1][0])) or (
            is_single and 1 in counts
        ):
            return signals
        if len(signals) > min(counts):
            raise self._unclear("several columns could be the signal", signals)
        if counts == (2,):
            raise self._unclear("two series need two columns that are signals and not times")
        raise self._unclear("found no column that is clearly a signal and not a time")

    def find(self, key: Key) -> Choice:
        """Return the column with this name or number, which may follow `sheet:` or `variable:`."""
        found = _by_name(self.tables, key)
        if not found and isinstance(key, str):
            for table in self.tables:
                if table.name and key == table.name:
                    return self.signals((1,), [table])[0]
                if table.name and key.startswith(f"{table.name}:"):
                    self._refuse_damaged([table])
                    rest = key[len(table.name) + 1 :]
                    found += _by_name([table], rest) or _by_number([table], rest)
        found = found or _by_number(self._signal_tables, key)
        shown = quoted(key) if isinstance(key, str) else key
        if not found or (not _by_name(self.tables, key) and ":" not in str(key)):
            self._refuse_damaged(self.tables)
        if not found:
            raise self._unclear(f"there is no column {shown}")
        if len(found) > 1:
            raise self._unclear(f"column {shown} could mean several", found)
        return found[0]

    def refuse_unless_numeric(self, column: Column) -> None:
        holds = {Kind.DATE: "dates or times", Kind.TEXT: "no numbers", Kind.MISSING: "no values"}
        if column.kind in holds:
            raise self._unclear(f"{column} holds {holds[column.kind]}")

    def is_grid(self) -> bool:
        return len(self.tables) == 1 and not self.labels and bool(month_columns(self.tables[0]))

    def only_table(self) -> Table:
        self._refuse_damaged(self.tables)
        grids = [table for table in self.tables if month_columns(table, requested=True)]
        if len(grids) > 1:
            names = listing([quoted(table.name) for table in grids])
            raise ValueError(f"there are several grids; choose with {COLUMN_OPTION}: {names}")
        return (grids or self.tables)[0]

    @cached_property
    def _signal_tables(self) -> list[Table]:
        """Leave out variables that are the time of another."""
        clocks = [
            table.clock
            for table in self.tables
            if table.clock and any(table.clock in axis.columns for axis in self.axes(table))
        ]
        return [
            table for table in self.tables if not set(table.columns[:1]) & set(clocks)
        ] or self.tables

    def _signals(self, table: Table) -> list[Column]:
        times = [column for axis in self.axes(table) for column in axis.columns]
        return [c for c in table.columns if self._is_sought(c) and c not in times]

    def _is_sought(self, column: Column) -> bool:
        return column.kind is Kind.NUMBER or (self.labels and column.kind is Kind.TEXT)

    def _refuse_damaged(self, tables: list[Table]) -> None:
        """Name a sheet or a packed file that could not be read, since it may be the one meant."""
        if refusal := next((table.refusal for table in tables if table.refusal), ""):
            others = [quoted(table.name) for table in tables if not table.refusal]
            choose = f"; or choose another with {COLUMN_OPTION}: {listing(others)}"
            raise ValueError(refusal + choose * bool(others))

    def _may_be_time(self, table: Table, column: Column) -> bool:
        """Tell whether the last column left may be the time after all, and another the signal."""
        if column.kind is Kind.TEXT:
            return False
        if time_rank(column.name) and any(c.name and c.kind is Kind.MISSING for c in table.columns):
            return True
        if len(table.columns) == 1 or not all(axis.rank is Rank.GUESS for axis in self.axes(table)):
            return False
        values = readable_numbers(table, column)[0]
        known = values[np.isfinite(values)]
        return len(known) > 2 and is_even(known)

    def _unclear(self, cause: str, choices: list[Choice] | None = None) -> ValueError:
        columns = [(table, column) for table in self.tables for column in table.columns]
        has_words = not (choices or self.labels) and any(c.kind is Kind.TEXT for _, c in columns)
        choices = choices or [choice for choice in columns if self._is_sought(choice[1])]
        if not choices:
            return ValueError(NO_NUMBERS)
        labels = listing([self._label(*choice) for choice in choices])
        doubt = f"; {self.tables[0].doubt}" if self.tables[0].doubt else ""
        words = f"{FOR_WORDS}, or " * has_words
        return ValueError(f"{cause}; {words}choose with {COLUMN_OPTION}: {labels}{doubt}")

    def _label(self, table: Table, column: Column) -> str:
        key = str(column.number)
        if len(self.tables) > 1:
            if column.name == table.name:
                return quoted(table.name)
            key = quoted(f"{table.name}:{key}")
        return f"{key} ({quoted(column.name)})" if column.name else key


def _likely_labels(choices: list[Choice]) -> list[Choice]:
    """Prefer words to numbers, and leave out what never varies, such as the subject's name."""
    varied = [(t, c) for t, c in choices if (c.cells != c.cells[0]).any()] or choices
    return [(t, c) for t, c in varied if c.kind is Kind.TEXT] or varied


def _by_name(tables: list[Table], key: Key) -> list[Choice]:
    """Match the name exactly, or else whatever its case, or without its unit, or further up."""
    if not isinstance(key, str):
        return []
    name = printable(key)
    named = [(table, column) for table in tables for column in table.columns if column.name]
    return (
        [(t, c) for t, c in named if c.name == name]
        or [(t, c) for t, c in named if c.name.casefold() == name.casefold()]
        or [(t, c) for t, c in named if without_unit(c.name).casefold() == name.casefold()]
        or [(t, c) for t in tables for c in t.columns if name in c.other_names]
    )


def _by_number(tables: list[Table], key: Key) -> list[Choice]:
    return [(t, c) for t in tables for c in t.columns if str(c.number) == str(key).strip()]
