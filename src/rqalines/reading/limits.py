"""How large a file may be."""

from rqalines.options import MAX_STATES

MAX_BYTES = 1_000_000_000
MAX_SAMPLES = MAX_STATES
MAX_FIELDS = 100_000_000
MAX_COLUMNS = 20_000


def check_bytes(count: int, what: str = "the file") -> None:
    if count > MAX_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_BYTES / 1e6:,g} MB")


def check_shape(rows: int, columns: int = 1) -> None:
    if rows > MAX_SAMPLES:
        raise ValueError(f"{rows:,} rows are more than the limit of {MAX_SAMPLES:,}")
    if columns > MAX_COLUMNS:
        raise ValueError(f"{columns:,} columns are more than the limit of {MAX_COLUMNS:,}")
    if rows * columns > MAX_FIELDS:
        raise ValueError(f"{rows * columns:,} fields are more than the limit of {MAX_FIELDS:,}")
