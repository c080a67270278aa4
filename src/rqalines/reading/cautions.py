"""The warnings: what was read in one way but might have been meant in another."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rqalines.reading.conversion import thousands_example
from rqalines.reading.fields import EXCEL_ERRORS
from rqalines.reading.grid import month_columns
from rqalines.reading.messages import GRID_OPTION, counted, listing, missing_option, quoted
from rqalines.reading.missing import likely_codes
from rqalines.reading.rows import WIDE
from rqalines.reading.steps import is_even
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
    if len(table.columns) > max(WIDE, len(table)) and not any(column.name for column in chosen):
        notes.append(
            f"the table has {len(table.columns):,} columns but only {counted(len(table), 'row')}; "
            "if the series run along its rows, save it transposed"
        )
    return notes


def about_values(values: Floats, what: str) -> list[str]:
    if np.isnan(values).all():
        raise ValueError(f"every value of {what} is missing")
    return [
        f"{code} occurs {counted(count, 'time')} in {what} and looks like a code for missing "
        f"values; if it is, pass {missing_option(code)}"
        for code, count in sorted(likely_codes(values).items())
    ]


def about_ramp(column: Column, values: Floats, axes: list[TimeAxis]) -> list[str]:
    if len(values) < 20 or any(column in axis.columns for axis in axes) or not is_even(values):
        return []
    return [f"{column} runs in even steps, like a time or a counter; check that it is the signal"]


def about_cells(table: Table, column: Column, values: Floats) -> list[str]:
    if not column.is_text:
        return []
    notes = []
    errors = [cell for cell in column.cells[np.isnan(values)].tolist() if cell in EXCEL_ERRORS]
    if errors:
        count = counted(len(errors), "spreadsheet error")
        notes.append(f"{column} has {count} such as {errors[0]}, read as missing")
    if example := thousands_example(column):
        notes.append(
            f"{quoted(example)} in {column} was read with a thousands separator, to match the "
            "other values; if it is a decimal, give them all decimals"
        )
    if leading := _leading_non_samples(column, values):
        cells = listing(list(map(quoted, column.cells[:leading].tolist())))
        notes.append(
            f"{column} begins at {table.place(0)} with {cells}, unlike the values below; if it is "
            "a header, a rate or a count, put # before it"
        )
    return notes


def _leading_non_samples(column: Column, values: Floats) -> int:
    """Count the numbers on top that may be pandas' name for the column, a rate or a count."""
    first, rest = column.cells[0], values[1:][~np.isnan(values[1:])]
    if len(rest) < 5:
        return 0
    with np.errstate(all="ignore"):
        stands_out = not rest.min() <= values[0] <= rest.max()
        if first == str(len(values) - 1) and stands_out:
            return 1
        if first == str(column.number - 1) and not column.name:
            # A signal that starts from this value leaves it in a step like the next ones.
            step, steps = rest[0] - values[0], np.diff(rest[:6])
            is_smooth = (steps * step > 0).all() and abs(step) < 2 * np.abs(steps).max()
            decimals = all("." in cell for cell in column.cells[1:5].tolist())
            is_far = np.abs(rest - values[0]).min() > np.ptp(rest)
            return int(not is_smooth and (decimals or is_far))
        if len(rest) >= 20 and not likely_codes(values):
            for count in 2, 1:
                top, below = values[:count], rest[count - 1 :]
                if (np.abs(top - np.median(below)) > 3 * np.ptp(below)).all() and np.ptp(below):
                    return count
    return 0


def about_time(table: Table, axis: TimeAxis, kept: NDArray[np.bool_]) -> list[str]:
    notes = []
    if axis.fault:
        notes.append(
            f"the time steps in {axis.label} are uneven, {axis.fault}; line lengths count "
            "samples, so consider resampling"
        )
    if not axis.is_read:
        notes.append(
            f"the dates in {axis.label} could not be read, so their steps were not checked; "
            "write them as in 2024-01-31 23:00"
        )
    if (unknown := axis.index.isna() & kept).any():
        notes.append(
            f"{axis.label} gives no time for {counted(int(unknown.sum()), 'sample')}, first at "
            f"{table.place(int(unknown.argmax()))}; delete any that are totals or counts"
        )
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
