"""Putting text from a file into a message of one line."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

COLUMN_OPTION = "column= (--column)"
GRID_OPTION = "grid=True (--grid)"
NO_NUMBERS = "found no column of plain numbers in the file; it needs values without units"


def missing_option(code: str) -> str:
    return f"missing={code} (--missing={code})"


def printable(text: str) -> str:
    """Return `text` without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else "\ufffd" for c in " ".join(text.split()))


def shortened(text: str, length: int) -> str:
    return printable(text[:length]) + ("..." if len(text) > length else "")


def quoted(text: str) -> str:
    return f"'{shortened(text, 50)}'"


def listing(items: Sequence[str], most: int = 12) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@contextmanager
def parsing(what: str) -> Iterator[None]:
    """Report the failure of another library's parser, which may raise anything at all."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception as error:
        reason = shortened(str(error) or type(error).__name__, 120)
        raise ValueError(f"cannot read this {what}: {reason}") from error
