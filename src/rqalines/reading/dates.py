"""From dates, clock times and durations, as text or in parts, to an index."""

import re
import warnings

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from rqalines.reading.fields import CLOCK, DURATION
from rqalines.reading.table import Floats

_DAY_SECONDS = 86_400
_CLOCK = re.compile(CLOCK, re.IGNORECASE)
_FINAL_CLOCK = re.compile(rf"[T ,]+({CLOCK}) ?(?:Z|UTC|GMT)?$", re.IGNORECASE)
_MONTH_LAYOUTS = ["%b-%y", "%b %y", "%b-%Y", "%b %Y", "%B %Y", "%m/%Y", "%Y/%m"]
# The parts that digits such as 20240131 spell after the year, and the largest value of each.
_PARTS = {"month": 12, "day": 31, "hour": 24, "minute": 59, "second": 59}


def is_clock(field: str) -> bool:
    return _CLOCK.fullmatch(field) is not None


def date_readings(fields: list[str]) -> list[pd.Index]:
    """Return every distinct way to read all the fields: two for 01/02/2024, none for nonsense."""
    example = next(filter(None, fields), "")
    try:
        if is_clock(example):
            seconds = _seconds(fields)
            midnights = np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY_SECONDS / 2)
            return [pd.Index(seconds + _DAY_SECONDS * midnights)]
        if re.fullmatch(DURATION, example):
            return [pd.to_timedelta(fields).total_seconds()]
        if re.match(r"\d{4}-\d\d", example) and (dates := _dates(fields, "ISO8601")) is not None:
            return [dates]
        return _with_clocks(fields)
    except (ValueError, OverflowError):
        return []


def _with_clocks(fields: list[str]) -> list[pd.Index]:
    """Read day and clock apart, for spreadsheets leave out midnight and loggers write 24:00."""
    parts = [_FINAL_CLOCK.split(field) for field in fields]
    days = [part[0] for part in parts]
    seconds = _seconds([part[1] if len(part) > 1 else "0:00" for part in parts])
    readings: list[pd.Index] = []
    for layout in _layouts(next(filter(None, days), "")):
        if (dates := _dates(days, layout)) is not None:
            dates = dates + pd.to_timedelta(seconds, unit="s")
            if not any(dates.equals(reading) for reading in readings):
                readings.append(dates)
    return readings


def _dates(fields: list[str], layout: str | None) -> pd.DatetimeIndex | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return pd.to_datetime(fields, format=layout, utc=True).tz_localize(None)
    except (ValueError, OverflowError, re.error):
        return None


def _layouts(example: str) -> list[str | None]:
    if "Q" in example:
        return [None]
    if len(re.findall(r"\d+|[^\W\d]+", example)) == 2:
        return [*_MONTH_LAYOUTS]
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


def _seconds(clocks: list[str]) -> Floats:
    known = {clock: _clock_seconds(clock) if clock else np.nan for clock in set(clocks)}
    return np.array([known[clock] for clock in clocks])


def _clock_seconds(clock: str) -> float:
    if not is_clock(clock):
        raise ValueError(clock)
    parts = [float(part) for part in clock.rstrip(" AaPpMm").replace(",", ".").split(":")]
    if clock[-1] in "Mm":
        parts[0] = parts[0] % 12 + (12 if clock[-2] in "Pp" else 0)
    if len(parts) == 2:  # 12:30 is hours and minutes, 12:30.5 minutes and seconds
        parts = [*parts, 0] if re.search("[.,]", clock) is None else [0, *parts]
    return 3600 * parts[0] + 60 * parts[1] + parts[2]


def from_parts(parts: dict[str, Floats]) -> pd.Index | None:
    """Return the dates that columns named year, month, day and so on spell, if they do."""
    for part, values in parts.items():
        if not ((values % 1 == 0) & (values >= 0) & (values <= _PARTS.get(part, 9999))).all():
            return None
    try:
        return pd.Index(pd.to_datetime(pd.DataFrame({"day": 1} | parts)))
    except (ValueError, OverflowError):
        return None


def from_digits(values: Floats) -> pd.Index | None:
    """Return the dates that numbers such as 202401, 20240131 or 202401312330 spell, if they do."""
    for count in range(1, len(_PARTS) + 1):
        years = values / 100**count
        if ((years > 1800) & (years < 2200)).all():
            places = zip(_PARTS, reversed(range(count)), strict=False)
            parts = {part: values // 100**place % 100 for part, place in places}
            return None if (values % 1).any() else from_parts({"year": years // 1} | parts)
    return None
