"""Reading the rows of a table, which hold text."""

from collections.abc import Mapping, Sequence

Table = Sequence[Mapping[str, str]]


def where(table: Table, **values: str) -> list[Mapping[str, str]]:
    return [row for row in table if all(row[key] == value for key, value in values.items())]


def number(row: Mapping[str, str], column: str) -> float:
    """The value of a cell, or NaN if it is empty."""
    return float(row[column] or "nan")
