"""From Excel workbooks to tables. A sheet is laid out as freely as text, and read as such."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from typing import Any

from rqalines.reading import limits
from rqalines.reading.decoding import plain_typography
from rqalines.reading.fields import Kind
from rqalines.reading.messages import parsing, printable, quoted
from rqalines.reading.table import Table
from rqalines.reading.text import text_table

_EXCEL_ROWS = 1_048_576
# Begins like a number, so that its column stays a candidate and is refused when chosen.
_UNCALCULATED = "=0:formula-never-calculated"


def workbook_tables(data: bytes, words: frozenset[str]) -> list[Table]:
    _check_archive(data)
    with parsing("workbook"):
        sheets = dict(_sheets(data))
    tables = []
    for name, lines in sheets.items():
        try:
            table = text_table(lines, words, delimiter="\t")
        except ValueError as error:
            raise ValueError(f"sheet {quoted(name)}: {error}") from None
        if table is not None and any(column.kind is Kind.NUMBER for column in table.columns):
            table.name = printable(name)
            table.origin = f"sheet {quoted(name)}, {table.origin.replace('lines', 'rows')}"
            tables.append(table)
    if not tables:
        raise ValueError(
            "found no column of plain numbers in any sheet; one needs values without units"
        )
    return tables


def _check_archive(data: bytes) -> None:
    with parsing("workbook"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    # zipfile never unpacks more than a member declares.
    limits.check_bytes(sum(member.file_size for member in members), "the unpacked workbook")
    if members and all(member.filename.endswith(".npy") for member in members):
        raise ValueError("this is an .npz archive; save the one array with numpy.save")
    if not any(member.filename.startswith("xl/") for member in members):
        raise ValueError("this zip archive is not an .xlsx workbook; unpack or export the series")


def _sheets(data: bytes) -> Iterator[tuple[str, list[str]]]:
    from openpyxl import load_workbook

    def opened(results: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)

    with closing(opened(results=False)) as formulas, closing(opened(results=True)) as results:
        for sheet in formulas.worksheets:
            rows, has_formulas = [], False
            for cells in _rows(sheet):
                rows.append([_text(cell) for cell in cells])
                has_formulas = has_formulas or _UNCALCULATED in rows[-1]
            if has_formulas:
                _fill_in_results(rows, results[sheet.title])
            yield sheet.title, _lines(rows)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs declare a wrong size
    width = 0
    for count, cells in enumerate(sheet.iter_rows(), start=1):
        if count > _EXCEL_ROWS:
            raise ValueError("a sheet has more rows than Excel allows")
        width = max(width, len(cells))
        limits.check_shape(count, width)
        yield cells


def _text(cell: Any) -> str:
    if cell.data_type == "f":
        return _UNCALCULATED
    if cell.value is None:
        return ""
    if isinstance(cell.value, str):
        return " ".join(plain_typography(cell.value).replace('"', "'").split())
    if isinstance(cell.value, timedelta):
        return f"{cell.value.total_seconds():f} sec"
    text = str(cell.value)
    # A stored 1.234 must not pass for a number with a thousands separator.
    return (
        f"{text}0"
        if isinstance(cell.value, float) and text[-4:-3] == "." and "e" not in text
        else text
    )


def _fill_in_results(rows: list[list[str]], sheet: Any) -> None:
    for row, cells in zip(rows, _rows(sheet), strict=True):
        for index, cell in enumerate(cells):
            # A formula whose result is the empty string has a type but no value.
            if row[index] == _UNCALCULATED and (cell.value is not None or cell.data_type == "str"):
                row[index] = _text(cell)


def _lines(rows: list[list[str]]) -> list[str]:
    lines = ["\t".join(row).rstrip("\t") for row in rows]
    tabs = max((line.count("\t") for line in lines), default=0)
    return [line + "\t" * (tabs - line.count("\t")) for line in lines]
