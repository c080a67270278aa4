"""From bytes to text."""

import codecs
import json
import re

_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1a\x1c-\x1f]")
_THOUSANDS_SPACE = re.compile(r"(?<=\d)[\xa0\u2009\u202f](?=\d{3}(?!\d))")
_DASHES = "[\u2010-\u2015\u02d7\u2212\ufe58\ufe63]"
_DASH = re.compile(rf"(?:(?<!\d){_DASHES}|(?<![^\r\n\t,;]){_DASHES}[ \xa0])(?=[.,]?\d)")
_PLAIN = {"\u2212": "-", "\xa0": " ", "\ufeff": "", "\u200b": "", "\u2028": "\n", "\x85": "\n"}
_PLAIN |= {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.+-,;"}  # full-width forms


def decoded(data: bytes) -> str:
    """Return the text, with plain line ends."""
    text = _decode(data).rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
    # A write that failed leaves NULs in sound text; a recording has other control codes too.
    places = [0, *([text.index("\x00")] if "\x00" in text else []), len(text) // 2]
    controls = [_CONTROL.findall(text[at : at + 4096]) for at in places]
    if "\x00" in text[:16] or any(len(found) > 40 or len(set(found)) > 3 for found in controls):
        raise ValueError("this is a binary file of unknown format; export the series as text")
    text = plain_typography(text)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise ValueError(f"line {line} has NUL bytes, so this is a binary file or a damaged one")
    if not text or text.isspace():
        raise ValueError("the file is empty")
    return text


def plain_typography(text: str) -> str:
    """Undo what word processors do to numbers: the minus sign, wide digits, special spaces."""
    if text.isascii():
        return text
    text = _DASH.sub("-", _THOUSANDS_SPACE.sub("", text))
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
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)):
        return json.detect_encoding(data)
    # Without a mark, UTF-16 shows in the zero byte that accompanies each ASCII character.
    even, odd = data[0:4096:2], data[1:4096:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 20:
            return encoding
    return None
