"""The warnings: what was read in one way but might have been meant in another."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rqalines.reading.fields import EXCEL_ERRORS
from rqalines.reading.grid import month_columns
from rqalines.reading.messages import GRID_OPTION, counted, missing_option
from rqalines.reading.missing import likely_codes
from rqalines.reading.table import Column, Floats, Table
from rqalines.reading.time_axis import TimeAxis


def about_choice(table: Table, chosen: list[Column], axes: list[TimeAxis]) -> list[str]:
    notes = [
        f"{column} looks like a time or a counter, not a signal"
        for axis in axes
        for column in chosen
        if column in axis.columns and not (axis.is_guess and axis.fault)
    ]
    if len(chosen) == 1 and chosen[0] in month_columns(table):
        notes.append(f"{chosen[0]} is one month of a year-by-month grid; {GRID_OPTION} reads all")
    if table.doubt and table.columns[0] in chosen and len(chosen) == 1:
        notes.append(table.doubt)
    return notes


def about_values(values: Floats, what: str) -> list[str]:
    if np.isnan(values).all():
        raise ValueError(f"every value of {what} is missing")
    return [
        f"{code} occurs {counted(count, 'time')} in {what} and looks like a code for missing "
        f"values; if it is, pass {missing_option(code)}"
        for code, count in sorted(likely_codes(values).items())
    ]


def about_cells(table: Table, column: Column, values: Floats) -> list[str]:
    if not column.is_text:
        return []
    notes = []
    errors = [cell for cell in column.cells[np.isnan(values)].tolist() if cell in EXCEL_ERRORS]
    if errors:
        count = counted(len(errors), "spreadsheet error")
        notes.append(f"{column} has {count} such as {errors[0]}, read as missing")
    if not column.name and _first_may_be_header(column, values):
        notes.append(
            f"{table.place(0)} was read as the value {column.cells[0]}; if it is a header or a "
            "count, put # before it"
        )
    return notes


def _first_may_be_header(column: Column, values: Floats) -> bool:
    """pandas names columns 0, 1 and so on; older programs begin with the number of values."""
    first = column.cells[0]
    if first not in (str(column.number - 1), str(len(values) - 1)):
        return False
    rest = values[1:][~np.isnan(values[1:])]
    if len(rest) < 5:
        return False
    if first == str(len(values) - 1):
        return not rest.min() <= values[0] <= rest.max()
    # A signal that starts from zero leaves it in a step like the next ones.
    with np.errstate(all="ignore"):
        jumps = abs(values[0] - rest[0]) > 2 * np.abs(np.diff(rest[:5])).max()
    return all("." in cell for cell in column.cells[1:5].tolist()) and bool(jumps)


def about_time(axis: TimeAxis, index: pd.Index) -> list[str]:
    notes = []
    if axis.fault:
        notes.append(
            f"the time steps in {axis.label} are uneven, {axis.fault}; line lengths count "
            "samples, so consider resampling"
        )
    if unknown := len(index) - len(index.dropna()):
        notes.append(f"{axis.label} gives no time for {counted(unknown, 'sample')}")
    return notes


def about_empty_rows(table: Table, empty: NDArray[np.bool_]) -> list[str]:
    if table.line_numbers is None or not empty.any():
        return []
    return [
        f"{counted(int(empty.sum()), 'empty row')} among the data, first at "
        f"{table.place(int(empty.argmax()))}, read as missing; delete any that are mere spacing"
    ]


def empty_rows(table: Table) -> NDArray[np.bool_]:
    empty = np.full(len(table), table.columns[0].is_text)
    for column in table.columns:
        if empty.any():
            empty &= column.cells == ""
    return empty


def without_empty_rows(table: Table, columns: list[Column]) -> tuple[Table, list[Column]]:
    keep = ~empty_rows(table)
    kept = [replace(column, cells=column.cells[keep]) for column in table.columns]
    lines = None if table.line_numbers is None else table.line_numbers[keep]
    return replace(table, columns=kept, line_numbers=lines), [kept[c.number - 1] for c in columns]
