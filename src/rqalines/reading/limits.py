"""How large a file may be."""

from rqalines.checks import MAX_STATES

MAX_BYTES = 1_000_000_000
MAX_SAMPLES = MAX_STATES
MAX_FIELDS = 100_000_000
MAX_COLUMNS = 20_000

_REMEDY = "save the part that you need in a file of its own"


def check_bytes(count: int, what: str = "the file") -> None:
    if count > MAX_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_BYTES / 1e6:,g} MB; {_REMEDY}")


def check_shape(rows: int, columns: int = 1) -> None:
    _check(rows, MAX_SAMPLES, "rows")
    _check(columns, MAX_COLUMNS, "columns")
    _check(rows * columns, MAX_FIELDS, "fields")


def check_line(line: str) -> None:
    """Refuse an overlong row before its fields are looked at."""
    if len(line) > 2 * MAX_SAMPLES:
        counts = [line.count(delimiter) for delimiter in ",;\t"]
        _check(
            max(counts) or len(line.split(maxsplit=MAX_SAMPLES)), MAX_SAMPLES, "fields in a line"
        )


def _check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ValueError(f"there are more than the limit of {limit:,} {what}; {_REMEDY}")
