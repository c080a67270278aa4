"""What one field of text holds."""

import re
from enum import Enum


class Kind(Enum):
    MISSING = "missing"
    NUMBER = "number"
    DATE = "date"
    TEXT = "text"


VALUES = (Kind.NUMBER, Kind.DATE)

EXCEL_ERRORS = frozenset({"#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"})
# Case matters: Na is sodium.
MISSING_WORDS = EXCEL_ERRORS | frozenset(
    {"", "-", "--", "–", "—", ".", "?", "NA", "na", "N/A", "n/a", "n.a.", "#N/A", "#NV", "<NA>"}
    | {"NaN", "nan", "NAN", "-nan", "NaT", "NULL", "null", "None", "missing"}
    | {"-nan(ind)", "1.#QNAN", "-1.#IND"}  # NaN from Microsoft's C library
    | {"*" * count for count in range(3, 21)}  # a number too wide for its field
)


def _number_pattern(decimal: str, thousands: str) -> str:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+)"
    fraction = r"\.\d*" if decimal == "." else r",\d+"  # `1.` is a number, `1,` is not
    return rf"[-+]?(?:{whole}(?:{fraction})?|[{decimal}]\d+)(?:[eEdD][-+]?\d+)?"


THOUSANDS = {".": ", '’", ",": ". '’"}
NUMBER_WITH = {mark: re.compile(_number_pattern(mark, THOUSANDS[mark])) for mark in ".,"}
_NUMBER = re.compile(
    rf"{NUMBER_WITH['.'].pattern}|{NUMBER_WITH[','].pattern}|[-+]?(?i:inf|infinity)"
)

CLOCK = r"\d{1,3}:\d\d(?::\d\d)?(?:[.,]\d+)?(?: ?[AP]M)?"
DURATION = r"-?\d+(?:\.\d+)? (?:sec|min|hr|days?)(?: \d\d:\d\d:\d\d(?:\.\d+)?)?"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DAY = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?|\d{4}[-/]\d\d|\d\d?/\d{4}"
    rf"|\d{{4}}-?Q[1-4]|(?:\d\d?[-. ]{{0,2}})?{_MONTH}[- ](?:\d\d?,? )?\d\d(?:\d\d)?"
)
_DATE = re.compile(
    rf"(?:{_DAY})(?:[T ,]+{CLOCK} ?(?:Z|UTC|GMT|[-+]\d\d:?(?:\d\d)?)?)?|{CLOCK}|{DURATION}",
    re.IGNORECASE,
)
_NUMBER_WITH_EXTRAS = re.compile(r"[<>~≤≥=$€£(\[\"'–]{0,2} ?[-+]?[.,]?\d\S*(?: \S{1,3})?")


def kind_of(field: str, missing_words: frozenset[str] = MISSING_WORDS) -> Kind:
    if field in missing_words:
        return Kind.MISSING
    if _NUMBER.fullmatch(field):
        return Kind.NUMBER
    return Kind.DATE if _DATE.fullmatch(field) else Kind.TEXT


def resembles_number(field: str) -> bool:
    """Tell a number or a spoilt one, such as `<0.5`, `12%` or `3.4x`, from a word."""
    return _NUMBER_WITH_EXTRAS.fullmatch(field) is not None


def decimal_marks(field: str) -> set[str]:
    """Return the decimal marks under which the field is a number: both for `12` and `1,234`."""
    return {mark for mark, pattern in NUMBER_WITH.items() if pattern.fullmatch(field)}


def to_float(field: str, mark: str) -> float | None:
    """Return the field's value with `mark` as its decimal mark, or None if it has none."""
    if not NUMBER_WITH[mark].fullmatch(field):
        return None
    return float(field.translate(_TO_PYTHON[mark]))


_TO_PYTHON = {mark: str.maketrans(mark + "dD", ".ee", THOUSANDS[mark]) for mark in ".,"}
