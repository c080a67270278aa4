"""From dates and clock times, as text or in parts, to an index."""

import re
import warnings

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from rqalines.reading.fields import CLOCK
from rqalines.reading.table import Floats

_DAY_SECONDS = 86_400


def is_clock(field: str) -> bool:
    return re.fullmatch(CLOCK, field, re.IGNORECASE) is not None


def date_readings(fields: list[str]) -> list[pd.Index]:
    """Return every distinct way to read all the fields: two for 01/02/2024, none for nonsense."""
    example = next(filter(None, fields), "")
    if is_clock(example):
        return _seconds(fields)
    readings: list[pd.Index] = []
    for layout in _layouts(example):
        try:
            dates = pd.to_datetime(fields, format=layout, utc=True).tz_localize(None)
        except (ValueError, OverflowError, re.error):
            continue
        if not any(dates.equals(reading) for reading in readings):
            readings.append(dates)
    return readings


def _layouts(example: str) -> list[str]:
    if re.match(r"\d{4}-\d\d", example):
        return ["ISO8601"]
    if re.match(r"\d{4}", example):
        orders = [False]
    else:
        orders = [True] if re.match(r"\d\d?\.", example) else [True, False]
    # pandas guesses no layout for years of two digits.
    full = re.sub(r"^(\d\d?[-/.]\w+[-/.])(\d\d)\b", r"\g<1>20\2", example)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        layouts = [guess_datetime_format(full, dayfirst=order) for order in orders]
    return [each if full == example else each.replace("%Y", "%y") for each in layouts if each]


def _seconds(fields: list[str]) -> list[pd.Index]:
    """Read times of day as seconds, counting on past midnight."""
    seconds = np.full(len(fields), np.nan)
    for row, field in enumerate(fields):
        if not field:
            continue
        if not is_clock(field):
            return []
        parts = [float(part) for part in field.rstrip(" AaPpMm").replace(",", ".").split(":")]
        if field[-1] in "Mm":
            parts[0] = parts[0] % 12 + (12 if field[-2] in "Pp" else 0)
        if len(parts) == 2:  # 12:30 is hours and minutes, 12:30.5 minutes and seconds
            parts = [*parts, 0] if re.search("[.,]", field) is None else [0, *parts]
        seconds[row] = 3600 * parts[0] + 60 * parts[1] + parts[2]
    midnights = np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY_SECONDS / 2)
    return [pd.Index(seconds + _DAY_SECONDS * midnights)]


def from_parts(parts: dict[str, Floats]) -> pd.Index | None:
    """Return the dates that columns named year, month, day and so on spell, if they do."""
    if not all(((values % 1 == 0) & (abs(values) < 1e4)).all() for values in parts.values()):
        return None
    try:
        return pd.Index(pd.to_datetime(pd.DataFrame({"day": 1} | parts)))
    except (ValueError, OverflowError):
        return None


def from_digits(values: Floats) -> pd.Index | None:
    """Return the dates that numbers such as 20240131 or 202401 spell, if they do."""
    if ((values > 1800_00_00) & (values < 2200_00_00)).all():
        return from_parts(
            {"year": values // 1e4, "month": values // 100 % 100, "day": values % 100}
        )
    if ((values > 1800_00) & (values < 2200_00)).all():
        return from_parts({"year": values // 100, "month": values % 100})
    return None
