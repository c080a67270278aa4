"""From NumPy arrays and .npy and .npz files to tables."""

import io
import math
import zipfile
from collections.abc import Mapping

import numpy as np
from numpy.lib import format as npy

from rqalines.reading import limits
from rqalines.reading.fields import Kind
from rqalines.reading.formats.libraries import parsing
from rqalines.reading.formats.packed import zip_names
from rqalines.reading.messages import printable, quoted
from rqalines.reading.names import time_rank
from rqalines.reading.table import STRINGS, Cells, Column, Table

REAL_TYPES = "biuf"


def is_npy(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY")


def is_npz(data: bytes) -> bool:
    names = zip_names(data)
    return bool(names) and all(name.endswith(".npy") for name in names)


def npy_tables(data: bytes) -> list[Table]:
    return [_array_table(_loaded(data))]


def npz_tables(data: bytes) -> list[Table]:
    with parsing(".npz file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name.removesuffix(".npy"): archive.read(name) for name in archive.namelist()}
    # A pickled array, often of settings, is left alone unless there is nothing else.
    plain = {name: each for name, each in members.items() if b"'|O'" not in each[:128]} or members
    return variable_tables({printable(name): _loaded(each) for name, each in plain.items()})


def variable_tables(variables: Mapping[str, Cells]) -> list[Table]:
    """Return a table for each vector or matrix, and offer one named like a time to the others."""
    tables = []
    for name, array in variables.items():
        if array.dtype.kind in REAL_TYPES + "MUV" and array.size > 1 and array.squeeze().ndim <= 2:
            table = _array_table(array)
            table.name, table.origin = name, f"variable {quoted(name)}, {table.origin}"
            if len(table.columns) == 1:
                table.columns[0].name = name
            tables.append(table)
    for clock in tables:
        is_time = clock.columns[0].kind is Kind.DATE or time_rank(clock.name.rpartition(".")[2])
        for table in tables if is_time and len(clock.columns) == 1 else ():
            if table is not clock and len(table) == len(clock):
                table.clock = table.clock or clock.columns[0]
    return tables


def _loaded(data: bytes) -> Cells:
    with parsing(".npy file"):
        stream = io.BytesIO(data)
        old = npy.read_magic(stream) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(stream)
    if dtype.hasobject:
        raise ValueError(
            "the array holds pickled Python objects, which could run code; save it as floats"
        )
    limits.check_shape(max(shape, default=1))
    if math.prod(shape) * dtype.itemsize > len(data):
        raise ValueError(f"the file is cut short: it cannot hold an array of shape {shape}")
    with parsing(".npy file"):
        array: Cells = np.load(io.BytesIO(data), allow_pickle=False)
    return array


def _array_table(array: Cells) -> Table:
    """Return the channels of a vector or a matrix, in which time runs along the longer axis."""
    if array.dtype.kind not in REAL_TYPES + "MU" and not array.dtype.names:
        held = "bytes" if array.dtype.kind == "S" else f"{array.dtype.name} values"
        raise ValueError(f"the array holds {held}, not real numbers; save it as floats")
    if array.size == 0:
        raise ValueError("the array is empty")
    if array.dtype.names:
        named = enumerate(array.dtype.names, start=1)
        columns = [_column(number, name, array.reshape(-1)[name]) for number, name in named]
        return Table(columns, origin="array of records")
    matrix = array.squeeze()
    if matrix.ndim > 2:
        raise ValueError(f"the array has shape {array.shape}; save a vector or a matrix")
    matrix = matrix.reshape(-1, 1) if matrix.ndim < 2 else matrix
    origin = "array of " + " × ".join(map(str, array.shape or (1,)))
    if matrix.shape[0] < matrix.shape[1]:
        matrix, origin = matrix.T, f"{origin} with its rows taken as columns"
    limits.check_shape(*matrix.shape)
    return Table([_column(i + 1, "", cells) for i, cells in enumerate(matrix.T)], origin=origin)


def _column(number: int, name: str, cells: Cells) -> Column:
    kinds = dict.fromkeys(REAL_TYPES, Kind.NUMBER) | {"M": Kind.DATE, "U": Kind.TEXT}
    kind = kinds.get(cells.dtype.kind, Kind.MISSING) if cells.ndim == 1 else Kind.MISSING
    if kind is Kind.MISSING:
        cells = np.full(len(cells), np.nan)
    return Column(
        number, printable(name), kind, cells.astype(STRINGS) if kind is Kind.TEXT else cells
    )
