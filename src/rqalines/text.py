"""Text that came from a file stays text wherever it is shown."""

import math
import unicodedata

# Control and format characters (escape sequences, writing direction), undecodable bytes of a file
# name, and line breaks.
_UNPRINTABLE = {"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"}


def printable(text: str) -> str:
    """Spell out every character that would act on a terminal or break the line."""
    return "".join(
        ascii(character)[1:-1] if unicodedata.category(character) in _UNPRINTABLE else character
        for character in text
    )


def spreadsheet_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def number(value: float) -> str:
    """A measure for people to read: four significant digits, and whole numbers in full."""
    if math.isnan(value):
        return "undefined"
    if isinstance(value, int) or 999.95 <= abs(value) < 1e9:
        return f"{value:,.0f}"
    return f"{value:.4g}"
