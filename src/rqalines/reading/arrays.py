"""From NumPy arrays and .npy files to tables."""

import io
import math

import numpy as np
from numpy.lib import format as npy

from rqalines.reading import limits
from rqalines.reading.fields import Kind
from rqalines.reading.messages import parsing, printable
from rqalines.reading.table import Cells, Column, Table

REAL_TYPES = "biuf"


def npy_table(data: bytes) -> Table:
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
        array = np.load(io.BytesIO(data), allow_pickle=False)
    return _record_table(array) if array.dtype.names else array_table(array)


def array_table(array: Cells) -> Table:
    """Return the channels of a vector or a matrix, in which time runs along the longer axis."""
    if array.dtype.kind not in REAL_TYPES:
        held = "text" if array.dtype.kind in "SU" else f"{array.dtype.name} values"
        raise ValueError(f"the array holds {held}, not real numbers; save it as floats")
    if array.size == 0:
        raise ValueError("the array is empty")
    matrix = array.squeeze()
    if matrix.ndim > 2:
        raise ValueError(f"the array has shape {array.shape}; save a vector or a matrix")
    matrix = matrix.reshape(-1, 1) if matrix.ndim < 2 else matrix
    origin = "array of " + " × ".join(map(str, array.shape or (1,)))
    if matrix.shape[0] < matrix.shape[1]:
        matrix, origin = matrix.T, f"{origin} with its rows taken as columns"
    limits.check_shape(*matrix.shape)
    columns = [Column(index + 1, "", Kind.NUMBER, cells) for index, cells in enumerate(matrix.T)]
    return Table(columns, origin=origin)


def _record_table(array: Cells) -> Table:
    records = array.reshape(-1)
    if not len(records):
        raise ValueError("the array is empty")
    kinds = dict.fromkeys(REAL_TYPES, Kind.NUMBER) | {"M": Kind.DATE}
    columns = [
        Column(number, printable(name), kinds.get(array.dtype[name].kind, Kind.TEXT), records[name])
        for number, name in enumerate(array.dtype.names or (), start=1)
    ]
    return Table(columns, origin="array of records")
