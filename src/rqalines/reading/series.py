"""The public reader: from a file to a pandas Series."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from rqalines.checks import warn
from rqalines.reading import cautions, limits
from rqalines.reading.conversion import numbers
from rqalines.reading.fields import Kind
from rqalines.reading.grid import grid_index, month_columns
from rqalines.reading.messages import COLUMN_OPTION, listing, missing_option
from rqalines.reading.missing import Missing, MissingCodes
from rqalines.reading.selection import Choice, Key, Selector, column_keys, is_several
from rqalines.reading.source import Source, read_tables
from rqalines.reading.steps import unevenness
from rqalines.reading.table import Column, Floats, Table


def read_series(
    path: Source,
    column: Key | Sequence[Key] | None = None,
    missing: Missing = None,
    *,
    grid: bool = False,
    lines: tuple[int | None, int | None] | None = None,
    skip_text: bool = False,
    categorical: bool = False,
    tokens: str | None = None,
) -> pd.Series | pd.DataFrame:
    """Read a series from delimited or fixed-width text, .npy, .mat or .xlsx.

    The format, encoding, delimiter, decimal mark, header and footer are found from the content.
    What can be read in more than one way is refused or warned of; see docs/reading.md.

    Parameters
    ----------
    path : path or file object
        The file, or ``"-"`` for standard input.
    column : str, int or list of these, optional
        A name, or a number from 1. Among several sheets or variables, write ``"name"`` or
        ``"name:column"``. By default, the only numeric column that is not a time.
    missing : float, str or list of these, optional
        Codes for missing values, such as -99.99, besides blank fields, NaN and NA.
    grid : bool
        Read a year-by-month table row by row. If `column` is a list, read those columns so.

    Returns
    -------
    pandas.Series or pandas.DataFrame
        Floats in the order of the file, with NaN in place of missing values; a DataFrame if
        `column` is a list, unless `grid`. The index is the file's time if it has one.
        ``attrs["source"]`` says what was read.

    Raises
    ------
    ValueError
        If the file cannot be opened, is too large or damaged, or the column is unclear.

    Warns
    -----
    RQAWarning
        Of uneven time steps, a likely missing-value code, and empty rows kept as missing values.
    """
    if lines is not None or skip_text or categorical or tokens is not None:
        raise NotImplementedError("lines, skip_text, categorical and tokens")
    keys = [] if column is None else column_keys(column)
    codes = MissingCodes.declared(missing)
    selector = Selector(read_tables(path, codes.words))
    if grid:
        result, notes = _read_grid(selector, keys, codes)
    else:
        choices = [selector.find(key) for key in keys] or [selector.only_signal()]
        frame, notes = _read_columns(selector, choices, codes)
        result = frame if is_several(column) else frame.iloc[:, 0]
        result.attrs["source"] = frame.attrs["source"]
    for note in dict.fromkeys(notes):
        warn(note)
    return result


def _read_columns(
    selector: Selector, choices: list[Choice], codes: MissingCodes
) -> tuple[pd.DataFrame, list[str]]:
    table = choices[0][0]
    if len({len(each) for each, _ in choices}) > 1:
        lengths = listing([f"{len(each):,}" for each, _ in choices])
        raise ValueError(f"the columns have different lengths: {lengths}")
    chosen = [column for _, column in choices]
    axes = selector.axes(table)
    axis = next((each for each in axes if not set(each.columns) & set(chosen)), None)
    notes = cautions.about_choice(table, chosen, axes)

    channels = []
    for each, column in choices:
        selector.refuse_unless_numeric(column)
        channels.append(_values(each, column, codes))
        notes += cautions.about_values(channels[-1], _describe(each, [column]))
        notes += cautions.about_ramp(column, channels[-1], selector.axes(each))
        notes += each.cautions + cautions.about_cells(each, column, channels[-1])
    frame = pd.DataFrame(np.column_stack(channels), columns=[_name(*each) for each in choices])

    tables = dict.fromkeys(each for each, _ in choices)
    source = "; ".join(_describe(t, [c for each, c in choices if each is t]) for t in tables)
    empty = cautions.empty_rows(table) & frame.isna().all(axis=1).to_numpy()
    if axis is None:
        notes += cautions.about_empty_rows(table, empty)
    else:
        # A row without even a time is no sample.
        frame = frame.set_axis(axis.index)[~empty]
        notes += cautions.about_time(table, axis, ~empty)
        source += f"; time from {axis.label}"
    frame.attrs["source"] = source
    return frame, notes


def _read_grid(
    selector: Selector, keys: list[Key], codes: MissingCodes
) -> tuple[pd.Series | pd.DataFrame, list[str]]:
    named = [table for table in selector.tables if keys == [table.name]]
    if keys and not named:
        choices = [selector.find(key) for key in keys]
        table, months = choices[0][0], [column for _, column in choices]
        if len(months) < 2 or any(each is not table for each, _ in choices):
            raise ValueError("a grid is read from several columns of one table; list all or none")
    else:
        table = named[0] if named else selector.only_table()
        months = month_columns(table, requested=True)
    if not months:
        raise ValueError(
            "this is not a grid of a year and twelve months to a row; to read other columns row "
            f"by row, list them with {COLUMN_OPTION}"
        )
    limits.check_shape(len(table) * len(months))
    for month in months:
        if month.kind is not Kind.MISSING:
            selector.refuse_unless_numeric(month)
    table, months = cautions.without_empty_rows(table, months)
    values = np.column_stack([_values(table, month, codes) for month in months]).ravel()
    index = grid_index(table, months)
    series = pd.Series(values, index=index, name=table.name or "grid")
    source = f"{len(months)} columns from {months[0].number} to {months[-1].number}, row by row"
    series.attrs["source"] = f"{source} ({table.origin})"
    notes = table.cautions + cautions.about_values(values, "the grid")
    if index is not None and unevenness(index):
        notes.append("the grid skips years, so its time steps are uneven")
    return series, notes


def _values(table: Table, column: Column, codes: MissingCodes) -> Floats:
    values = codes.blank_out(numbers(table, column), column.cells.dtype)
    if np.isinf(values).any():
        raise ValueError(
            f"{table.place(int(np.isinf(values).argmax()))} has an infinite value in {column}; "
            f"correct it, or declare it with {missing_option(repr('inf'))}"
        )
    return values


def _name(table: Table, column: Column) -> str:
    return column.name or f"{table.name} column {column.number}".strip()


def _describe(table: Table, columns: list[Column]) -> str:
    if len(table.columns) == 1 and columns[0].name == table.name:
        return table.origin if table.name else f"the only column ({table.origin})"
    return f"{', '.join(map(str, columns))} ({table.origin})"
