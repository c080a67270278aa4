"""From MATLAB files to tables, one for each numeric variable."""

import io
import re
import struct
import zlib
from collections.abc import Iterator, Mapping
from math import prod
from typing import Any

import numpy as np

from rqalines.reading import limits
from rqalines.reading.formats.arrays import REAL_TYPES, variable_tables
from rqalines.reading.formats.libraries import optional, parsing
from rqalines.reading.messages import listing, printable, quoted
from rqalines.reading.table import Cells, Table

_HEADER_BYTES = 128
_BYTE_ORDERS = {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}
_VERSION_7_3 = (b"\x00\x02IM", b"\x02\x00MI")
# Codes of the MAT-file format: the types of elements, and the classes of arrays.
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_STRUCT, _NUMERIC_CLASSES = 2, range(6, 16)
_COMPLEX_FLAG = 0x800
_NUMERIC_NAMES = re.compile(rb"double|single|logical|u?int\d+")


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
    is_hdf5 = data[124:_HEADER_BYTES] in _VERSION_7_3
    variables = _hdf5_variables(data) if is_hdf5 else _older_variables(data)
    tables = variable_tables({n: a for n, a in variables.items() if a.dtype.kind in REAL_TYPES})
    if not tables:
        others = f" (only {listing([quoted(name) for name in variables])})" if variables else ""
        raise ValueError(
            f"the file has no vector or matrix of real numbers{others}; "
            "cell arrays, tables and objects are not read"
        )
    return tables


def _hdf5_variables(data: bytes) -> dict[str, Cells]:
    h5py = optional("h5py", "a MATLAB 7.3 file")
    found: dict[str, Any] = {}

    def note(name: str, node: Any) -> None:
        # Text is stored as numbers too, and a dataset may point to other files.
        is_own = isinstance(node, h5py.Dataset) and not node.external and not node.is_virtual
        if is_own and not name.startswith("#") and "MATLAB_empty" not in node.attrs:
            kind = np.bytes_(node.attrs.get("MATLAB_class", b""))
            if _NUMERIC_NAMES.fullmatch(kind):
                found[printable(name.replace("/", "."))] = node

    with parsing("MATLAB 7.3 file"), h5py.File(io.BytesIO(data), "r") as file:
        file.visititems(note)
        limits.check_bytes(sum(node.nbytes for node in found.values()), "its unpacked content")
        return {name: np.asarray(node).T for name, node in found.items()}


def _older_variables(data: bytes) -> dict[str, Cells]:
    from scipy.io import loadmat

    with parsing("MATLAB file"):
        if order := _BYTE_ORDERS.get(data[124:_HEADER_BYTES]):
            data = _numeric_part(data, order)
        return dict(_arrays(loadmat(io.BytesIO(data))))  # type: ignore[arg-type]


def _arrays(variables: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, Cells]]:
    for name, value in variables.items():
        if not isinstance(value, np.ndarray) or name.startswith("__"):
            continue
        if value.dtype.names and value.size == 1:
            fields = {field: value[field].item() for field in value.dtype.names}
            yield from _arrays(fields, f"{prefix}{name}.")
        else:
            yield printable(prefix + name), value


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
