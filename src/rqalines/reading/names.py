"""What the name of a column says about it."""

import re

_BRACKETED = re.compile(r"\s*[(\[].*")
_UNIT = re.compile(
    r"|[(\[].*[)\]]|[-%‰1]|°.?|deg ?[CFK]?|[kmµμunc]?(?:s|m|V|A|g|N|Hz|Pa)(?:/\S+)?|\S+/[sm]\S?"
    r"|sec(?:onds)?|min|h|d|days?|k?yrs?(?: BP)?|years?|ka|Ma|[CK]|hPa|mmHg|bpm|pp[mb]v?"
    r"|per ?mill?e?|a\.u\.|units?|UTC|hh:mm.*|(?i:yyyy.*)"
)
_WORDS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+")
_TIME = {"time", "times", "timestamp", "datetime", "date", "age", "year", "years", "yr"}
_TIME |= {"zeit", "datum", "jahr", "temps", "tiempo", "fecha", "elapsed"}
_TIME_ALONE = {"t", "s", "sec", "secs", "seconds", "ms", "minutes", "hours", "day", "days"}
_TIME_ALONE |= {"ka", "kyr", "ma", "jd", "mjd", "epoch"}
_POSITION = {"depth", "index", "idx", "sample", "samples", "frame", "step", "row", "unnamed"}
_CALENDAR = {"yr": "year", "yyyy": "year", "mon": "month", "mo": "month", "hr": "hour"}
_CALENDAR |= {part: part for part in ("year", "month", "day", "hour", "minute", "second")}


def without_unit(name: str) -> str:
    return _BRACKETED.sub("", name)


def is_unit(text: str) -> bool:
    return len(text) < 50 and _UNIT.fullmatch(text) is not None


def time_rank(name: str) -> int:
    """Return 2 for the name of a time, 1 for that of a depth or a counter, and otherwise 0."""
    bare = without_unit(name[:200])
    words = [word.lower() for word in _WORDS.findall(bare)]
    # T is a temperature.
    if _TIME.intersection(words) or (bare != "T" and words and _TIME_ALONE.issuperset(words)):
        return 2
    return 1 if _POSITION.intersection(words) else 0


def calendar_part(name: str) -> str | None:
    return _CALENDAR.get(name.lower())
