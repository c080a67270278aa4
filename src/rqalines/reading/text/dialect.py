"""Finding the delimiter of a text table and what its columns hold, from a sample of lines."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

from rqalines.reading.fields import VALUES, Kind, decimal_marks, kind_of, resembles_number, shape
from rqalines.reading.messages import quoted
from rqalines.reading.table import Hints
from rqalines.reading.text.splitting import WHITESPACE, fitted, split

_SAMPLE_LINES = 400
_SAMPLE_CHARACTERS = 400_000
_LEADING_ZERO = re.compile(r"-0,|.*,0\d")


@dataclass(frozen=True)
class Dialect:
    delimiter: str
    kinds: tuple[Kind, ...]  # what each column mostly holds
    rows: list[list[str]]  # the sampled rows of this width that hold a value
    above: str  # the line before the first of them
    decimal_mark: str | None
    words: frozenset[str]  # for missing values, also as shapes
    doubt: str = ""

    @property
    def width(self) -> int:
        return len(self.kinds)

    @property
    def has_header(self) -> bool:
        return bool(self.above) and len(split(self.above, self.delimiter)) == self.width

    def parse(self, line: str) -> tuple[list[str], list[Kind]]:
        fields = fitted(_beginning(line), self.delimiter, self.width)
        return fields, [kind_of(field, self.words) for field in fields]


def detect_dialect(lines: list[str], hints: Hints) -> Dialect | None:
    """Return how the lines, none of them blank, are best read; None if they hold no numbers."""
    sample, words = _sample(lines), hints.words | set(map(shape, hints.words))
    if hints.labels:
        return _label_dialect(sample, hints.delimiter, words)
    if hints.delimiter:
        return _dialect(sample, hints.delimiter, words)
    found = {
        delimiter: dialect
        for delimiter in ("\t", ";", "|", ",", WHITESPACE)
        if delimiter == WHITESPACE or any(delimiter in line for line in sample)
        if (dialect := _dialect(sample, delimiter, words))
        if delimiter == WHITESPACE or dialect.width > 1
    }
    # A delimiter that fits only a few lines belongs to the prose, not to the data.
    most = max(map(_support, found.values()), default=0)
    found = {key: dialect for key, dialect in found.items() if _support(dialect) > most / 3}
    spaced, commas = found.get(WHITESPACE), found.get(",")
    for delimiter in ";|\t":
        if dialect := found.get(delimiter):
            rival = commas or spaced
            if delimiter != "\t" or not rival or not _tabs_are_padding(dialect, rival):
                return dialect
    if spaced and commas:
        return _comma_or_space(commas, spaced)
    return commas or spaced


def _sample(lines: list[str]) -> list[str]:
    """Take the first lines, for the header, and others from the whole length."""
    longest = max(map(len, lines[:: max(1, len(lines) // _SAMPLE_LINES)]), default=1)
    count = max(4, min(_SAMPLE_LINES, _SAMPLE_CHARACTERS // longest))
    head = count // 8 + 1
    return list(map(_beginning, lines[:head] + lines[head :: max(1, len(lines) // count)]))


def _beginning(line: str) -> str:
    """Of a series that runs along its line, the beginning tells enough."""
    return line if len(line) < 1_000_000 else line[:999_999].rstrip("-+.,;eE\t ")


def _label_dialect(sample: list[str], given: str | None, words: frozenset[str]) -> Dialect | None:
    """Take the first delimiter on which most lines agree; a label may hold spaces."""
    for delimiter in given or "\t;|, \n":
        rows = [split(line, delimiter) for line in sample]
        width, count = max(Counter(map(len, rows)).items(), key=lambda c: c[::-1], default=(0, 0))
        if width > 1 and count > len(rows) * (0.9 if delimiter == WHITESPACE else 0.5):
            break
    rows = [row for row in rows if len(row) == width and any(row)]
    kinds = []
    for column in zip(*rows[min(5, len(rows) // 4) :], strict=True):
        each = [kind_of(field, words) for field in column]
        kind = _majority([(kind, 1) for kind in each])
        # Codes may mix numbers and words, but times, which do not recur, may not.
        is_mixed = Kind.TEXT in each[:-1] and 2 * len(set(column)) <= len(column)
        kinds.append(Kind.TEXT if is_mixed or (kind is Kind.MISSING and width == 1) else kind)
    if not set(kinds) - {Kind.MISSING}:
        return None
    return Dialect(delimiter, tuple(kinds), rows, sample[0], _decimal_mark(rows, delimiter), words)


def _dialect(sample: list[str], delimiter: str, words: frozenset[str]) -> Dialect | None:
    rows = [split(line, delimiter) for line in sample]
    kinds = [[kind_of(shape(field), words) for field in row] for row in rows]
    # Rows full of values outvote sentences and settings that happen to hold a number.
    weights = [_weight(row) for row in kinds]
    by_width: defaultdict[int, float] = defaultdict(float)
    for row, weight in zip(rows, weights, strict=True):
        by_width[len(row)] += weight * len(row) ** 0.1  # a tie goes to the wider rows
    width = max(by_width, key=by_width.__getitem__, default=0)
    voters = [i for i, row in enumerate(rows) if len(row) == width and weights[i]]
    if not any(Kind.NUMBER in kinds[i] for i in voters):
        return None
    if len(voters) == 1:
        usual = tuple(kinds[voters[0]])
    else:
        usual = tuple(_majority([(kinds[i][c], weights[i]) for i in voters]) for c in range(width))
    if Kind.NUMBER not in usual:
        return None
    data = [rows[i] for i in voters]
    above = sample[voters[0] - 1] if voters[0] else ""
    return Dialect(delimiter, usual, data, above, _decimal_mark(data, delimiter), words)


def _weight(kinds: list[Kind]) -> float:
    values = kinds.count(Kind.NUMBER) + kinds.count(Kind.DATE)
    return (values / (values + kinds.count(Kind.TEXT))) ** 2 if values else 0.0


def _majority(votes: list[tuple[Kind, float]]) -> Kind:
    tally: defaultdict[Kind, float] = defaultdict(float)
    for kind, weight in votes:
        if kind is not Kind.MISSING:
            tally[kind] += weight
    return max(tally, key=tally.__getitem__, default=Kind.MISSING)


def _support(dialect: Dialect) -> float:
    """Count the rows, discounting those of a dialect that leaves many words."""
    return len(dialect.rows) / (1 + dialect.kinds.count(Kind.TEXT) / dialect.width)


def _decimal_mark(rows: list[list[str]], delimiter: str) -> str | None:
    marks = Counter("".join(decimal_marks(field)) for row in rows for field in row[:1000])
    if marks["."] and marks[","]:
        return None
    if marks["."]:
        return "."
    # Semicolons are what spreadsheets write where the comma is the decimal mark.
    commas = delimiter == ";" and any("," in field for row in rows for field in row)
    return "," if marks[","] or commas else None


def _tabs_are_padding(tabs: Dialect, rival: Dialect) -> bool:
    """Tell whether tabs merely accompany commas or spaces."""
    if rival.delimiter == WHITESPACE and Kind.TEXT not in tabs.kinds:
        return False
    fewer_words = rival.kinds.count(Kind.TEXT) < tabs.kinds.count(Kind.TEXT)
    return fewer_words and _values(rival) > _values(tabs)


def _values(dialect: Dialect) -> int:
    return sum(kind in VALUES for kind in dialect.kinds)


def _comma_or_space(commas: Dialect, spaced: Dialect) -> Dialect:
    if spaced.width == 1:
        return _one_column_or_more(commas, spaced)
    numbers = [f for row in spaced.rows for f in row if "," in f and decimal_marks(f)]
    words = commas.kinds.count(Kind.TEXT) - spaced.kinds.count(Kind.TEXT)
    if words > 0:
        return spaced
    if words < 0 or not numbers:
        return commas
    if commas.has_header != spaced.has_header:
        return commas if commas.has_header else spaced
    raise _unclear_comma(numbers[0])


def _one_column_or_more(commas: Dialect, single: Dialect) -> Dialect:
    """Decide whether lines such as `3,25` hold one number or two."""
    fields = [row[0] for row in single.rows]
    with_comma = [field for field in fields if "," in field]
    if not with_comma:
        return single if len(single.rows) > len(commas.rows) else commas
    # A space after the comma, which the data lack, suggests a title or `Name, unit`.
    has_two_names = commas.has_header and ", " not in commas.above
    if not all(map(_could_be_one_number, commas.rows)):
        return commas
    if zero := next(filter(_LEADING_ZERO.match, with_comma), None):
        return _split_in_doubt(commas, zero) if has_two_names else single
    if has_two_names:
        return commas
    # Among this many decimals of two digits or more, some would have begun with a zero.
    if sum(len(row[-1]) > 1 for row in commas.rows) >= 100:
        return commas

    firsts = [int(row[0]) for row in commas.rows[:40] if re.fullmatch(r"-?\d{1,18}", row[0])]
    steps = {after - before for before, after in pairwise(firsts)}
    counts_up = len(firsts) > 2 and min(steps) > 0
    # A spreadsheet writes 3 for 3,0, and then never ends a number with a zero.
    shortened = len(fields) - len(with_comma) > 1 and not any(f[-1] == "0" for f in with_comma)
    if shortened or (single.has_header and "," not in single.above):
        if counts_up:
            raise _unclear_comma(with_comma[0])
        return single
    if counts_up and len(steps) == 1:
        return commas
    return _split_in_doubt(commas, with_comma[0])


def _split_in_doubt(commas: Dialect, example: str) -> Dialect:
    doubt = (
        f"lines such as {quoted(example)} were split at the comma; if each is one number, "
        "put a one-word name on the line above them"
    )
    return replace(commas, doubt=doubt)


def _could_be_one_number(row: list[str]) -> bool:
    is_prose = not all(resembles_number(field) for field in row if field)
    return is_prose or bool(decimal_marks(",".join(row)))


def _unclear_comma(example: str) -> ValueError:
    return ValueError(
        f"cannot tell whether the comma in {quoted(example)} separates columns or is a decimal "
        "mark; name each column in a header line, or save the file with decimal points"
    )
