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
    GRID_OPTION,
    NO_NUMBERS,
    listing,
    printable,
    quoted,
)
from rqalines.reading.names import time_rank, without_unit
from rqalines.reading.steps import is_even
from rqalines.reading.table import Column, Table
from rqalines.reading.time_axis import TimeAxis, time_axes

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
    _axes: dict[Table, list[TimeAxis]] = field(default_factory=dict)

    def axes(self, table: Table) -> list[TimeAxis]:
        if table not in self._axes:
            self._axes[table] = time_axes(table)
        return self._axes[table]

    def only_signal(self, tables: list[Table] | None = None) -> Choice:
        """Return the one column that can be meant, or refuse."""
        tables = tables or self._signal_tables
        if len(tables) == 1 and (months := month_columns(tables[0])):
            raise ValueError(
                f"this is a year-by-month grid; read it row by row with {GRID_OPTION}, or choose "
                f"a month from {months[0].number} to {months[-1].number} with {COLUMN_OPTION}"
            )
        signals = [(table, column) for table in tables for column in self._signals(table)]
        if len(signals) == 1 and not self._may_be_time(*signals[0]):
            return signals[0]
        if len(signals) > 1:
            raise self._unclear("several columns could be the signal", signals)
        raise self._unclear("found no column that is clearly a signal and not a time")

    def find(self, key: Key) -> Choice:
        """Return the column with this name or number, which may follow `sheet:` or `variable:`."""
        found = _by_name(self.tables, key)
        if not found and isinstance(key, str):
            for table in self.tables:
                if table.name and key == table.name:
                    return self.only_signal([table])
                if table.name and key.startswith(f"{table.name}:"):
                    rest = key[len(table.name) + 1 :]
                    found += _by_name([table], rest) or _by_number([table], rest)
        found = found or _by_number(self._signal_tables, key)
        shown = quoted(key) if isinstance(key, str) else key
        if not found:
            raise self._unclear(f"there is no column {shown}")
        if len(found) > 1:
            raise self._unclear(f"column {shown} could mean several", found)
        return found[0]

    def refuse_unless_numeric(self, column: Column) -> None:
        holds = {Kind.DATE: "dates or times", Kind.TEXT: "no numbers", Kind.MISSING: "no values"}
        if column.kind in holds:
            raise self._unclear(f"{column} holds {holds[column.kind]}")

    def only_table(self) -> Table:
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
        return [table for table in self.tables if table.columns[0] not in clocks] or self.tables

    def _signals(self, table: Table) -> list[Column]:
        times = [column for axis in self.axes(table) for column in axis.columns]
        return [c for c in table.columns if c.kind is Kind.NUMBER and c not in times]

    def _may_be_time(self, table: Table, column: Column) -> bool:
        """Tell whether the last column left may be the time after all, and another the signal."""
        if time_rank(column.name) and any(c.name and c.kind is Kind.MISSING for c in table.columns):
            return True
        if len(table.columns) == 1 or not all(axis.is_guess for axis in self.axes(table)):
            return False
        values = readable_numbers(table, column)[0]
        known = values[np.isfinite(values)]
        return len(known) > 2 and is_even(known)

    def _unclear(self, cause: str, choices: list[Choice] | None = None) -> ValueError:
        choices = choices or [
            (table, column)
            for table in self.tables
            for column in table.columns
            if column.kind is Kind.NUMBER
        ]
        if not choices:
            return ValueError(NO_NUMBERS)
        labels = listing([self._label(*choice) for choice in choices])
        doubt = f"; {self.tables[0].doubt}" if self.tables[0].doubt else ""
        return ValueError(f"{cause}; choose with {COLUMN_OPTION}: {labels}{doubt}")

    def _label(self, table: Table, column: Column) -> str:
        key = str(column.number)
        if len(self.tables) > 1:
            if column.name == table.name:
                return quoted(table.name)
            key = quoted(f"{table.name}:{key}")
        return f"{key} ({quoted(column.name)})" if column.name else key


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
