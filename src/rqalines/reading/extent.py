"""Finding where the data begin and end among titles, headers and footers."""

import re
from dataclasses import dataclass

from rqalines.reading.dialect import Dialect
from rqalines.reading.fields import VALUES, Kind, kind_of, resembles_number
from rqalines.reading.names import is_unit, time_rank
from rqalines.reading.splitting import WHITESPACE, split

_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|summe|mean|average|avg|median|min(imum)?|max(imum)?|std|sd|count)\W*",
    re.IGNORECASE,
)
_NAME = re.compile(r"\d*[A-Za-z]{2}|\d*[A-Z](?![-+\d])|\d+[sdn]$")
_DECORATION = re.compile(r"```\w*|[-=*_~]{3,}")
_YEAR = re.compile(r"[12]\d{3}")
_MONTHLY_WIDTH = 13
_PRESENT = (Kind.NUMBER, Kind.DATE, Kind.TEXT)


@dataclass(frozen=True)
class Extent:
    """Judges the lines at the edges. Whatever lies between them has to be data."""

    lines: list[str]  # without blank lines and comments
    dialect: Dialect
    words: frozenset[str]

    def find(self) -> range:
        everything = range(len(self.lines))
        first = next((i for i in everything if self._fits(i)), None)
        if first is None:
            return range(0)
        rows = (i for i in reversed(everything) if self._fits(i))
        last = next((i for i in rows if not self._is_summary(self._fields(i))), first)
        # Incomplete and spoilt rows are data too: dropping them would hide the damage.
        while last + 1 in everything and self._continues(last + 1):
            last += 1
        while first > 0 and self._precedes(first - 1, last - first + 1):
            first -= 1
        while first < last and self._is_filler(first):
            first += 1
        while first < last and self._is_filler(last):
            last -= 1
        return range(first + self._is_numbered_header(first, last), last + 1)

    def holds_only_values(self, index: int) -> bool:
        kinds = self._kinds(self._fields(index))
        return Kind.NUMBER in kinds and Kind.TEXT not in kinds

    def may_be_sample(self, index: int, *, below: bool) -> bool:
        """Tell whether a line that touches the data might be a spoilt sample after all."""
        fields = self._fields(index)
        kinds = self._kinds(fields)
        if Kind.TEXT not in kinds or self._is_summary(fields) or self._is_decoration(index):
            return False
        if kinds[0] is Kind.NUMBER or (kinds[0] is Kind.DATE and len(kinds) == self.dialect.width):
            return True
        if self.dialect.width > 1:
            return below and self._is_labelled_row(index)
        if below:
            return len(fields) <= 2
        # Under a name of one word, a further line is a unit or a sample.
        under_name = index > 0 and self._kinds(self._fields(index - 1)) == [Kind.TEXT]
        under_name = under_name and not self._is_decoration(index - 1)
        return under_name and len(fields) <= 2 and not is_unit(self.lines[index].strip())

    def _is_decoration(self, index: int) -> bool:
        return _DECORATION.fullmatch(self.lines[index].strip()) is not None

    def _is_summary(self, fields: list[str]) -> bool:
        """Tell a total or a mean, unless the same label marks other rows too."""
        label = next(filter(None, fields), "")
        return bool(_SUMMARY.fullmatch(label)) and sum(label in r for r in self.dialect.rows) < 2

    def _is_filler(self, index: int) -> bool:
        """Tell a row of empty fields, or the dashes that stand for no unit or make a rule."""
        fields = self._fields(index)
        if not any(fields):
            return self.dialect.width > 1
        are_dashes = all(set(field) <= {"-", "*"} for field in fields)
        return are_dashes and self.lines.count(self.lines[index]) == 1

    def _is_labelled_row(self, index: int) -> bool:
        """Tell a row with a word in place of its first value, other than a total or a mean."""
        fields = self._fields(index)
        kinds = self._kinds(fields)
        shaped = len(fields) == self.dialect.width > 1 and Kind.TEXT not in kinds[1:]
        return shaped and Kind.NUMBER in kinds and not self._is_summary(fields)

    def _fields(self, index: int) -> list[str]:
        fields = split(self.lines[index], self.dialect.delimiter)
        while len(fields) > self.dialect.width and not fields[-1]:
            fields.pop()
        return fields

    def _kinds(self, fields: list[str]) -> list[Kind]:
        return [kind_of(field, self.words) for field in fields]

    def _typed(self, fields: list[str]) -> list[tuple[str, Kind]]:
        """Return the fields that lie in columns of values, with their own kinds."""
        pairs = zip(fields, self.dialect.kinds, strict=False)
        return [(field, kind_of(field, self.words)) for field, usual in pairs if usual in VALUES]

    def _fits(self, index: int) -> bool:
        fields = self._fields(index)
        if len(fields) != self.dialect.width:
            return False
        pairs = list(zip(self._kinds(fields), self.dialect.kinds, strict=True))
        agree = [kind is usual for kind, usual in pairs if usual in VALUES and kind in _PRESENT]
        return bool(agree) and all(agree)

    def _is_spoilt_row(self, fields: list[str]) -> bool:
        typed = self._typed(fields)
        if not typed or self._is_summary(fields):
            return False
        if Kind.TEXT not in self._kinds(fields):
            return True
        if len(fields) == self.dialect.width and all(k is Kind.MISSING for _, k in typed):
            return any(field for field, _ in typed) or self.dialect.kinds[0] is Kind.TEXT
        like = [kind in VALUES or resembles_number(field) for field, kind in typed]
        if self.dialect.delimiter == WHITESPACE and len(fields) > self.dialect.width:
            return all(like) and len(like) > 1  # a sentence may begin with a number
        return like[0] and 2 * sum(like) >= len(like)

    def _continues(self, index: int) -> bool:
        fields = self._fields(index)
        # NOAA's monthly tables end with their missing-value code on a line of its own.
        if self.dialect.width == _MONTHLY_WIDTH and len(fields) == 1:
            return _YEAR.fullmatch(fields[0]) is not None
        return self._is_spoilt_row(fields)

    def _precedes(self, index: int, rows_below: int) -> bool:
        fields = self._fields(index)
        if len(fields) < self.dialect.width and self._announces_size(fields, rows_below):
            return False
        if self._kinds(fields) == [Kind.DATE] and self.dialect.width > 1:
            return self.dialect.kinds[0] is Kind.DATE
        if Kind.TEXT not in self._kinds(fields):
            return self._is_spoilt_row(fields)
        if len(fields) != self.dialect.width:
            kinds = {kind for _, kind in self._typed(fields)}
            return Kind.TEXT not in kinds and self._is_spoilt_row(fields)
        if self._is_spoilt_row(fields):
            # A title leaves the other columns empty, and names such as 18O begin with a digit.
            is_title = not any(field for field, _ in self._typed(fields))
            return not is_title and not all(map(_NAME.match, fields))
        if not self._is_labelled_row(index):
            return False
        # Either a header such as `time,1,2`, or a row whose first field is spoilt.
        above = self._fields(index - 1) if index else []
        under_header = len(above) == len(fields) and set(self._kinds(above)) == {Kind.TEXT}
        numbered = all(field.isdigit() for field in fields[1:])
        return not time_rank(fields[0]) and (under_header or not numbered)

    def _announces_size(self, fields: list[str], rows: int) -> bool:
        """Tell a first line with the number of rows, or with a monthly table's span of years."""
        if self.dialect.width == _MONTHLY_WIDTH and len(fields) == 2:
            return all(map(_YEAR.fullmatch, fields))
        return fields in ([str(rows)], [str(rows), str(self.dialect.width)])

    def _is_numbered_header(self, first: int, last: int) -> bool:
        """Tell the header `,0,1` or `0,1,2` that pandas writes for columns without names."""
        if first == last or (first > 0 and len(self._fields(first - 1)) == self.dialect.width):
            return False
        fields = self._fields(first)
        numbering = [str(number) for number in range(len(fields))]
        if len(fields) > 1 and fields == ["", *numbering[:-1]]:
            return all(row[0] for row in self.dialect.rows[1:])
        decimals = all("." in field for row in self.dialect.rows[1:] for field in row if field)
        return len(fields) > 2 and fields == numbering and decimals
