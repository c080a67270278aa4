"""Unpacking compressed files and archives, in memory and within the limit on size."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from rqalines.reading import limits
from rqalines.reading.formats.libraries import optional, parsing


def _through_arrow(codec: str, stream: io.BytesIO) -> object:
    return optional("pyarrow", f"a {codec} file").CompressedInputStream(stream, codec)


_OPENERS: dict[bytes, tuple[str, Callable[[io.BytesIO], Any]]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh\d1AY": ("bzip2", bz2.open),
    rb"\xfd7zXZ|\x5d\0\0\x80": ("xz", lzma.open),
    rb"\x28\xb5\x2f\xfd": ("zstd", partial(_through_arrow, "zstd")),
    rb"\x04\x22\x4d\x18": ("lz4", partial(_through_arrow, "lz4")),
}


def zip_names(data: bytes) -> list[str]:
    """Return the names in a zip archive, and none for any other file."""
    if not data.startswith((b"PK\3\4", b"PK\5\6")):
        return []
    with parsing("workbook or zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    # zipfile never unpacks more than a member declares.
    limits.check_bytes(sum(member.file_size for member in members), "the unpacked content")
    return [member.filename for member in members]


@dataclass
class Unpacker:
    """Keeps count of all that one file unfolds to, however deeply it is packed."""

    size: int = 0
    files: int = 0

    def uncompressed(self, data: bytes) -> bytes:
        for signature, (name, opened) in _OPENERS.items():
            if re.match(signature, data):
                stream = opened(io.BytesIO(data))
                with parsing(f"{name} file"), stream:
                    content = self._drained(stream)
                return self.uncompressed(content)
        return data

    def members(self, data: bytes) -> dict[str, bytes]:
        """Return the visible files of a zip or tar archive; none for any other file."""
        if data.startswith((b"PK\3\4", b"PK\5\6")):
            with parsing("zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
                names = [each.filename for each in archive.infolist() if not each.is_dir()]
                if {"content.xml", "[Content_Types].xml"} & set(names):
                    raise ValueError("it is a document but not an .xlsx workbook; save it as one")
                found = {name: self._drained(archive.open(name)) for name in _visible(names)}
        elif data[257:263] in (b"ustar\0", b"ustar "):
            with parsing("tar archive"), tarfile.open(fileobj=io.BytesIO(data)) as tar:
                names = [each.name for each in tar if each.isfile()]
                self.size = max(0, self.size - len(data))  # the same bytes are not counted twice
                found = {name: self._drained(tar.extractfile(name)) for name in _visible(names)}
        else:
            return {}
        if not found:
            raise ValueError("this archive is empty, and not an .xlsx workbook")
        return found

    def _drained(self, stream: Any) -> bytes:
        self.files += 1
        limits.check_files(self.files)
        data = limits.drain(stream, "the unpacked content", self.size)
        self.size += len(data)
        return data


def _visible(names: list[str]) -> list[str]:
    """Leave out what macOS adds to an archive."""
    return [name for name in names if not PurePosixPath(name).name.startswith(".")]
