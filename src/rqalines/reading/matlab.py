"""From MATLAB files to tables, one for each numeric variable."""

import io
import struct
import zlib
from collections.abc import Iterator, Mapping
from math import prod

import numpy as np

from rqalines.reading import limits
from rqalines.reading.arrays import REAL_TYPES, array_table
from rqalines.reading.messages import listing, parsing, printable, quoted
from rqalines.reading.names import time_rank
from rqalines.reading.table import Cells, Table

_HEADER_BYTES = 128
_BYTE_ORDERS = {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}
_VERSION_7_3 = (b"\x00\x02IM", b"\x02\x00MI")
# Codes of the MAT-file format: the types of elements, and the classes of arrays.
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_STRUCT, _NUMERIC_CLASSES = 2, range(6, 16)
_COMPLEX_FLAG = 0x800


def is_matlab(data: bytes) -> bool:
    return data[124:_HEADER_BYTES] in (*_BYTE_ORDERS, *_VERSION_7_3) or _is_version_4(data)


def _is_version_4(data: bytes) -> bool:
    """Version 4, which PhysioNet writes, has no signature; its first header has to make sense."""
    if len(data) < 22:
        return False
    for order, codes in ("<", range(53)), (">", range(1000, 1053)):
        code, rows, columns, imaginary, name = struct.unpack_from(f"{order}5I", data)
        if code in codes and imaginary < 2 and 1 < name < 256 and rows * columns < len(data):
            return data[19 + name : 20 + name] == b"\0" and data[20:21].isalpha()
    return False


def matlab_tables(data: bytes) -> list[Table]:
    from scipy.io import loadmat

    version = data[124:_HEADER_BYTES]
    if version in _VERSION_7_3:
        raise ValueError("this is a MATLAB 7.3 (HDF5) file; save it again with save(..., '-v7')")
    with parsing("MATLAB file"):
        if version in _BYTE_ORDERS:
            data = _numeric_part(data, _BYTE_ORDERS[version])
        variables = dict(_arrays(loadmat(io.BytesIO(data))))  # type: ignore[arg-type]
    tables = [_table(name, array) for name, array in variables.items() if _is_series(array)]
    if not tables:
        others = f" (only {listing([quoted(name) for name in variables])})" if variables else ""
        raise ValueError(
            f"the file has no vector or matrix of real numbers{others}; "
            "cell arrays, tables and objects are not read"
        )
    _share_time(tables)
    return tables


def _arrays(variables: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, Cells]]:
    for name, value in variables.items():
        if not isinstance(value, np.ndarray) or name.startswith("__"):
            continue
        if value.dtype.names and value.size == 1:
            fields = {field: value[field].item() for field in value.dtype.names}
            yield from _arrays(fields, f"{prefix}{name}.")
        else:
            yield printable(prefix + name), value


def _is_series(array: Cells) -> bool:
    return array.dtype.kind in REAL_TYPES and array.size > 1 and array.squeeze().ndim <= 2


def _table(name: str, array: Cells) -> Table:
    table = array_table(array)
    table.name, table.origin = name, f"variable {quoted(name)}, {table.origin}"
    if len(table.columns) == 1:
        table.columns[0].name = name
    return table


def _share_time(tables: list[Table]) -> None:
    """Offer a vector named like a time to the other variables of its length."""
    for clock in tables:
        if len(clock.columns) == 1 and time_rank(clock.name.rpartition(".")[2]):
            for table in tables:
                if table is not clock and len(table) == len(clock):
                    table.clock = table.clock or clock.columns[0]


def _numeric_part(data: bytes, order: str) -> bytes:
    """Return the file unpacked, with only its numeric arrays and the structures that hold them.

    SciPy trusts the sizes and type codes in a file: wrong ones exhaust memory or crash Python.
    """
    parts, size = [data[:_HEADER_BYTES]], 0
    for code, body in _elements(memoryview(data)[_HEADER_BYTES:], order):
        if code == _COMPRESSED:
            # The first eight bytes give the size, so a bomb is refused before it is unpacked.
            code, length = struct.unpack(f"{order}II", zlib.decompressobj().decompress(body, 8))
            size += length
            limits.check_bytes(size, "its unpacked content")
            unpacker = zlib.decompressobj()
            body = memoryview(unpacker.decompress(body, length + 16))[8:]
            if not unpacker.eof:
                raise ValueError("a compressed variable is damaged")
        if code != _MATRIX:
            raise ValueError("it is damaged")
        if matrix := _checked_matrix(body, order):
            parts.append(_element(_MATRIX, matrix, order))
    return b"".join(parts)


def _checked_matrix(body: memoryview, order: str) -> bytes:
    """Return a sound numeric array or structure, and nothing for any other class."""
    parts = list(_elements(body, order))
    if not parts:
        return b""
    (flags,) = struct.unpack_from(f"{order}I", parts[0][1])
    if flags & 0xFF in _NUMERIC_CLASSES:
        plain, fields = 5 if flags & _COMPLEX_FLAG else 4, 0
    elif flags & 0xFF == _STRUCT and prod(np.frombuffer(parts[1][1], f"{order}i4").tolist()) == 1:
        plain, fields = 5, len(parts[4][1]) // struct.unpack(f"{order}i", parts[3][1])[0]
    else:
        return b""
    codes = [code for code, _ in parts]
    sound = len(parts[0][1]) == 8 and len(parts) == plain + fields
    if not sound or not _PLAIN_TYPES.issuperset(codes[:plain]) or set(codes[plain:]) - {_MATRIX}:
        raise ValueError("a variable is damaged")
    return b"".join(
        _element(code, _checked_matrix(part, order) if code == _MATRIX else bytes(part), order)
        for code, part in parts
    )


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    at = 0
    while at < len(data):
        code, length = struct.unpack_from(f"{order}II", data, at)
        if code >> 16:  # up to four bytes are packed into the tag itself
            yield code & 0xFFFF, data[at + 4 : at + 8][: code >> 16]
            at += 8
            continue
        if at + 8 + length > len(data):
            raise ValueError("it is cut short")
        yield code, data[at + 8 : at + 8 + length]
        at += 8 + length + (0 if code == _COMPRESSED else -length % 8)


def _element(code: int, body: bytes, order: str) -> bytes:
    return struct.pack(f"{order}II", code, len(body)) + body + bytes(-len(body) % 8)
