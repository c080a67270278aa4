"""Tables with a row for each year and a column for each month."""

import numpy as np
import pandas as pd

from rqalines.reading.conversion import readable_numbers
from rqalines.reading.fields import Kind
from rqalines.reading.names import calendar_part
from rqalines.reading.table import Column, Floats, Table

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def month_columns(table: Table, *, requested: bool = False) -> list[Column]:
    """Return the twelve columns of a year-by-month grid, and none for any other table.

    Unless a grid was `requested`, nameless columns need a first column of calendar years.
    """
    names = [column.name[:3].lower() for column in table.columns]
    if "jan" in names and names[names.index("jan") :][:12] == _MONTHS:
        return table.columns[names.index("jan") :][:12]
    columns = list(table.columns)
    while len(columns) > 13 and columns[-1].kind is Kind.MISSING:
        columns.pop()
    years = _years(table) if len(columns) == 13 else None
    if years is None:
        return []
    name = columns[0].name
    calendar = calendar_part(name) == "year" if name else 1000 < years.min() <= years.max() < 2400
    return columns[1:] if requested or calendar else []


def grid_index(table: Table, months: list[Column]) -> pd.Index | None:
    """Return the time of each cell in years, if the first column gives them."""
    years = None if table.columns[0] in months else _years(table)
    if years is None:
        return None
    if (np.diff(years) < 0).any():
        raise ValueError("the years of the grid do not ascend; sort its rows by year")
    return pd.Index((years[:, None] + np.arange(len(months)) / len(months)).ravel(), name="year")


def _years(table: Table) -> Floats | None:
    first = table.columns[0]
    if first.kind is not Kind.NUMBER:
        return None
    years = readable_numbers(table, first)[0]
    if not (np.abs(years) < 1e9).all() or (years % 1).any():
        return None
    return years if len(np.unique(years)) == len(years) else None
