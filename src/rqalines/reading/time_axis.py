"""Recognising the columns that tell time or position, which are no signal."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rqalines.reading import dates
from rqalines.reading.conversion import is_missing, readable_numbers, refuse_unreadable
from rqalines.reading.fields import Kind, kind_of
from rqalines.reading.names import calendar_part, time_rank
from rqalines.reading.steps import as_numbers, is_even, ordered_share, unevenness
from rqalines.reading.table import Column, Table

_DATES, _GUESSED = 3, 0


@dataclass(frozen=True)
class TimeAxis:
    columns: list[Column]
    label: str
    index: pd.Index
    rank: int  # dates, then a time by name, a depth or counter by name, and a guess from the values
    fault: str = ""  # what is wrong with the steps
    is_read: bool = True  # false for dates in an unknown form

    @property
    def is_guess(self) -> bool:
        return self.rank == _GUESSED


def time_axes(table: Table) -> list[TimeAxis]:
    """Return all that may serve as the table's time, the best first."""
    found = _date_axes(table) + _calendar_axes(table)
    taken = [column for axis in found for column in axis.columns]
    filled = [column for column in table.columns if column.kind is not Kind.MISSING]
    leading = filled[0] if len(filled) > 1 else None
    for column in [*table.columns, *filter(None, [table.clock])]:
        if column.kind is Kind.NUMBER and column not in taken:
            found += filter(None, [_numeric_axis(table, column, leads=column is leading)])
    return sorted(found, key=lambda axis: -axis.rank)


def _axis(table: Table, columns: list[Column], index: pd.Index, rank: int) -> TimeAxis:
    first = columns[0]
    label = f"variable '{first.name}'" if first is table.clock else " and ".join(map(str, columns))
    index = index.rename((first.name or "time") if len(columns) == 1 else "time")
    is_text = not (pd.api.types.is_numeric_dtype(index) or isinstance(index, pd.DatetimeIndex))
    return TimeAxis(columns, label, index, rank, "" if is_text else unevenness(index))


def _numeric_axis(table: Table, column: Column, *, leads: bool) -> TimeAxis | None:
    rank = time_rank(column.name.rpartition(".")[2] if column is table.clock else column.name)
    if not rank and not leads:
        return None
    values, unreadable = readable_numbers(table, column)
    known = values[np.isfinite(values)]
    if len(known) < 2 or 2 * len(known) < len(values) or known[0] == known[-1]:
        return None
    index = dates.from_digits(values)
    times = known if index is None else as_numbers(index)
    if rank:
        # A reaction time is a signal; a clock may stall or be reset now and then.
        ordered = ordered_share(times[np.append(True, times[1:] != times[:-1])]) >= 0.9
    elif is_even(times):
        ordered = len(times) >= 3
    else:
        ordered = not column.name and len(times) >= 4 and ordered_share(times) == 1
    if not ordered:
        return None
    refuse_unreadable(table, column, unreadable)
    if index is None:
        index = pd.Index(np.where(np.isfinite(values), values, np.nan))
    return _axis(table, [column], index, rank)


def _date_axes(table: Table) -> list[TimeAxis]:
    columns = [column for column in table.columns if column.kind is Kind.DATE]
    if not columns:
        return []
    if not columns[0].is_text:
        return [_axis(table, columns[:1], pd.DatetimeIndex(columns[0].cells), _DATES)]
    fields, used = _date_fields(table, columns[0]), columns[:1]
    if len(columns) > 1:
        second = _date_fields(table, columns[1])
        days, clocks = (second, fields) if dates.is_clock(max(fields)) else (fields, second)
        if dates.is_clock(max(clocks)) and not dates.is_clock(max(days)):
            # A spreadsheet's dates come with a time of midnight.
            pairs = zip(days, clocks, strict=True)
            fields = [f"{d.removesuffix(' 00:00:00')} {c}" if d and c else "" for d, c in pairs]
            used = columns[:2]
    readings = dates.date_readings(fields)
    if not readings:
        for column in used:
            kinds = [kind_of(field, table.missing_words) for field in column.cells.tolist()]
            refuse_unreadable(table, column, np.array([kind is Kind.TEXT for kind in kinds]))
    axes = [_axis(table, used, reading, _DATES) for reading in readings]
    best = [axis for axis in axes if not axis.fault] or axes
    if len(best) == 1:
        return best
    # Dates that can be read in two ways, or in none, stay as they are written.
    written = _axis(table, used, pd.Index(fields), _DATES)
    return [replace(written, fault=best[0].fault) if best else replace(written, is_read=False)]


def _date_fields(table: Table, column: Column) -> list[str]:
    fields: list[str] = np.where(is_missing(table, column), "", column.cells).tolist()
    return fields


def _calendar_axes(table: Table) -> list[TimeAxis]:
    columns = {
        part: column
        for column in table.columns
        if column.kind is Kind.NUMBER and (part := calendar_part(column.name))
    }
    if not {"year", "month"} <= columns.keys():
        return []
    index = dates.from_parts({part: readable_numbers(table, c)[0] for part, c in columns.items()})
    return [] if index is None else [_axis(table, list(columns.values()), index, _DATES)]
