"""From bytes to lines of text."""

import codecs
import re

from rqalines.reading import limits

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_THOUSANDS_SPACE = re.compile(r"(?<=\d)[\xa0\u2009\u202f](?=\d{3}(?!\d))")
_PLAIN = {"\u2212": "-", "\xa0": " ", "\ufeff": "", "\u200b": "", "\u2028": "\n", "\x85": "\n"}
_PLAIN |= {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.+-"}  # full-width forms


def decoded_lines(data: bytes) -> list[str]:
    text = _decode(data).rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
    if "\x00" in text[:16] or len(_CONTROL.findall(text[:4096])) > 40:
        raise ValueError("this is a binary file; export the series as text, .npy, .mat or .xlsx")
    text = plain_typography(text).replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise ValueError(
            f"line {line} has NUL bytes, so the file is binary or damaged; delete them"
        )
    if not text or text.isspace():
        raise ValueError("the file is empty")
    limits.check_shape(text.count("\n"))
    lines = text.removesuffix("\n").split("\n")
    limits.check_line(max(lines, key=len))
    return lines


def plain_typography(text: str) -> str:
    """Undo what word processors do to numbers: the minus sign, wide digits, special spaces."""
    if text.isascii():
        return text
    text = _THOUSANDS_SPACE.sub("", text)
    for typeset, plain in _PLAIN.items():
        text = text.replace(typeset, plain)
    return text


def _decode(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            raise ValueError(f"the file is binary, or damaged {encoding.upper()} text") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Code pages agree on digits and signs, so a wrong guess can only misspell a name.
        return data.decode("cp1252", errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that accompanies each ASCII character.
    even, odd = data[0:4096:2], data[1:4096:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 20:
            return encoding
    return None
