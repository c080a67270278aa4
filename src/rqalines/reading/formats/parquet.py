"""From a Parquet file to a table."""

import io
from typing import Any

import numpy as np

from rqalines.reading import limits
from rqalines.reading.fields import MISSING_WORDS, Kind, column_kind
from rqalines.reading.formats.libraries import optional, parsing
from rqalines.reading.names import as_name
from rqalines.reading.table import STRINGS, Cells, Column, Table


def is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1\x15")


def parquet_tables(data: bytes) -> list[Table]:
    parquet = optional("pyarrow.parquet", "a Parquet file")
    with parsing("Parquet file"):
        file = parquet.ParquetFile(io.BytesIO(data))
        about = file.metadata
        size = sum(about.row_group(each).total_byte_size for each in range(about.num_row_groups))
    limits.check_shape(about.num_rows, about.num_columns)
    limits.check_bytes(size, "the unpacked content")
    with parsing("Parquet file"):
        content = file.read(use_threads=False)
        names = [
            as_name(name).replace("__index_level_0__", "index") for name in content.column_names
        ]
        named = enumerate(zip(names, content.columns, strict=True), start=1)
        columns = [Column(number, name, *_cells(array)) for number, (name, array) in named]
    return [Table(columns, origin="Parquet")] if about.num_rows else []


def _cells(array: Any) -> tuple[Kind, Cells]:
    from pyarrow import types

    if array.null_count == len(array) or types.is_nested(array.type):
        return Kind.MISSING, np.full(len(array), np.nan)
    if types.is_timestamp(array.type) or types.is_date(array.type):
        return Kind.DATE, array.to_numpy()
    if types.is_duration(array.type):
        return Kind.NUMBER, array.to_numpy() / np.timedelta64(1, "s")
    if types.is_floating(array.type):
        return Kind.NUMBER, array.to_numpy()
    if any(test(array.type) for test in (types.is_integer, types.is_decimal, types.is_boolean)):
        return Kind.NUMBER, array.cast("float64", safe=False).to_numpy()
    cells = array.cast("string").fill_null("").to_numpy().astype(STRINGS)
    return column_kind(cells, MISSING_WORDS), cells
