"""From Excel workbooks to tables. A sheet is laid out as freely as text, and read as such."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial
from typing import Any

from rqalines.reading import limits
from rqalines.reading.fields import UNCALCULATED, Kind
from rqalines.reading.formats.libraries import parsing
from rqalines.reading.formats.packed import zip_names
from rqalines.reading.messages import FOR_WORDS, RECALCULATE
from rqalines.reading.table import Hints, Table, named_tables
from rqalines.reading.text.decoding import plain_typography
from rqalines.reading.text.layout import text_table

_XLS = b"\xd0\xcf\x11\xe0"
_EXCEL_ROWS = 1_048_576


@dataclass
class _Sheet:
    rows: list[list[str]]
    has_stale_zeros: bool = False


def is_workbook(data: bytes) -> bool:
    return data.startswith(_XLS) or "xl/workbook.xml" in zip_names(data)


def workbook_tables(data: bytes, hints: Hints) -> list[Table]:
    with parsing("workbook"):
        sheets = dict(_xls_sheets(data) if data.startswith(_XLS) else _xlsx_sheets(data))
    hints = replace(hints, delimiter="\t")
    readers = {name: partial(_tables, sheet, hints) for name, sheet in sheets.items()}
    if tables := named_tables("sheet", readers):
        return tables
    raise ValueError(f"found no column of plain numbers, without units, in any sheet; {FOR_WORDS}")


def _tables(sheet: _Sheet, hints: Hints) -> list[Table]:
    width = max(map(len, sheet.rows), default=0)
    limits.check_fields(len(sheet.rows) * width)
    lines = ["\t".join(row + [""] * (width - len(row))) for row in sheet.rows]
    table = text_table(lines, hints) if width and len(lines) >= (hints.first or 1) else None
    if table is None or not (hints.labels or any(c.kind is Kind.NUMBER for c in table.columns)):
        if sum(UNCALCULATED in line for line in lines) > len(lines) / 2:
            raise ValueError(f"its formulas were never calculated; {RECALCULATE}")
        return []
    table.origin, table.unit = table.origin.replace("lines", "rows"), "row"
    if sheet.has_stale_zeros:
        table.cautions.append(f"formulas that give 0 may never have been calculated; {RECALCULATE}")
    return [table]


def _xlsx_sheets(data: bytes) -> Iterator[tuple[str, _Sheet]]:
    from openpyxl import load_workbook

    def opened(results: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)

    # Programs that cannot calculate store 0 as each result, and ask Excel to mend that.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        is_stale = bool(re.search(rb'fullCalcOnLoad="[1t]', archive.read("xl/workbook.xml")))
    with closing(opened(results=False)) as formulas, closing(opened(results=True)) as results:
        for sheet in formulas.worksheets:
            rows = [_row([_formula_or_value(cell) for cell in cells]) for cells in _cells(sheet)]
            found = {}
            if any(UNCALCULATED in row for row in rows):
                found = _results(rows, results[sheet.title])
            if is_stale and set(found.values()) <= {"0", ""}:
                found = {place: text for place, text in found.items() if not text}
            for (row, column), text in found.items():
                rows[row][column] = text
            yield sheet.title, _Sheet(rows, is_stale and "0" in found.values())


def _cells(sheet: Any) -> Iterator[Any]:
    """Yield each row up to its last value, for formatting may reach to the sheet's far edge."""
    from openpyxl.cell.read_only import EmptyCell

    sheet.reset_dimensions()  # some programs declare a wrong size
    fields = 0
    for count, cells in enumerate(sheet.iter_rows(), start=1):
        if count > _EXCEL_ROWS:
            raise ValueError("a sheet has more rows than Excel allows")
        while cells and cells[-1].value is None and cells[-1].data_type != "str":
            # Halving passes quickly over the thousands of cells that openpyxl fills in.
            half = cells[len(cells) // 2 : -1]
            cells = cells[: len(cells) // 2 if set(map(type, half)) <= {EmptyCell} else -1]
        fields += len(cells)
        limits.check_fields(fields)
        yield cells


def _formula_or_value(cell: Any) -> object:
    return UNCALCULATED if cell.data_type == "f" else cell.value


def _results(rows: list[list[str]], sheet: Any) -> dict[tuple[int, int], str]:
    # A formula whose result is the empty string has a type but no value.
    return {
        (row, column): _text(cell.value)
        for row, cells in enumerate(_cells(sheet))
        for column, cell in enumerate(cells[: len(rows[row])])
        if rows[row][column] == UNCALCULATED and (cell.value is not None or cell.data_type == "str")
    }


def _xls_sheets(data: bytes) -> Iterator[tuple[str, _Sheet]]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            # The format does not tell a duration from a day in the first weeks of its calendar.
            return timedelta(days=cell.value) if cell.value < 61 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_NUMBER and cell.value.is_integer():
            return int(cell.value)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    try:
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    except Exception as error:
        raise ValueError("it is encrypted or damaged; save it as plain .xlsx or CSV") from error
    for sheet in book.sheets():
        yield sheet.name, _Sheet([_row(list(map(value, cells))) for cells in sheet.get_rows()])


def _row(values: list[object]) -> list[str]:
    row = list(map(_text, values))
    while row and not row[-1]:
        row.pop()
    return row


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return " ".join(plain_typography(value).replace('"', "'").split())
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f} sec"
    text = str(value)
    # A stored 1.234 must not pass for a number with a thousands separator.
    return text + "0" * (isinstance(value, float) and text[-4:-3] == "." and "e" not in text)
