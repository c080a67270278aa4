"""Finding which lines are the data, and naming every other line that might have been."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rqalines.reading.fields import VALUES, Kind, is_unix_time, kind_of
from rqalines.reading.messages import (
    LINES_OPTION,
    SKIP_OPTION,
    line_choices,
    missing_option,
    quoted,
    spans,
)
from rqalines.reading.names import is_key, is_summary, is_unit, time_rank
from rqalines.reading.table import Indices
from rqalines.reading.text.dialect import Dialect
from rqalines.reading.text.roles import Role, roles_of, words_in

_NAME = re.compile(r"\d*[A-Za-z]{2}|\d*[A-Z](?![-+\d])|\d+[sdn]$")
_DECORATION = re.compile(r"\s*(?:```\w*|[-=*_~]{3,})\s*")
_TABLE_ROWS = 3  # fewer rows are settings


@dataclass
class Account:
    lines: list[str]  # without blank lines and comments
    numbers: Indices  # theirs in the file
    dialect: Dialect

    @cached_property
    def roles(self) -> NDArray[np.int8]:
        return roles_of(self.lines, self.dialect)

    def data(self, *, skip_text: bool) -> Indices:
        """Return which lines are samples. Refuse to choose among tables, or to join them."""
        blocks = [block for run in _runs(self.roles != Role.TEXT) if (block := self._trimmed(run))]
        if not blocks:
            return np.arange(0)
        main = next((i for i, b in enumerate(blocks) if len(b) >= _TABLE_ROWS), len(blocks) - 1)
        if main and any(map(self._is_header, range(blocks[main - 1].stop, blocks[main].start))):
            blocks = blocks[main:]
        data = np.arange(blocks[0].start, blocks[-1].stop)
        if skip_text:
            others = data[self.roles[data] != Role.ROW]
            text = [i for i in others if self.roles[i] > Role.SPOILT or self._words(i)]
            return np.setdiff1d(data, text)
        loose = np.zeros(len(self.lines), dtype=bool)
        for index in self._outside(data):
            loose[index] = {*self._kinds(index)} & {Kind.NUMBER, Kind.TEXT} == {Kind.NUMBER}
        tables = sorted(blocks + _runs(loose, _TABLE_ROWS), key=min)
        if len(tables) > 1:
            raise self._several(tables, blocks)
        return data

    def cautions(self, data: Indices) -> list[str]:
        """Name the lines around the data that might be samples, or a table of their own."""
        numeric, doubtful = np.zeros((2, len(self.lines)), dtype=bool)
        above = np.flatnonzero(self.roles[: data[0]] == Role.TEXT).max(initial=-1)
        for index in self._outside(data):
            if not self._is_harmless(index, len(data)):
                kinds = list(map(kind_of, re.findall(r"[^,;|\s]+", self.lines[index][:500])))
                values = [kind in VALUES for kind in kinds]
                numeric[index] = 2 * sum(values) + any(values[:1]) > len(values)
                doubtful[index] = self._may_be_sample(index, data, is_near=index > above)
        for run in _runs(numeric, _TABLE_ROWS):
            doubtful[run] = True
        found = np.flatnonzero(doubtful)
        parts = {"header": found[found < data[0]], "footer": found[found > data[0]]}
        notes = [
            f"the text in {self._shown(part)} was taken for a {role}, not for samples; "
            f"{LINES_OPTION} says where those are"
            for role, part in parts.items()
            if len(part)
        ]
        return notes + self._about_inner(data) + self._about_strays(data)

    def _about_inner(self, data: Indices) -> list[str]:
        """Name what may be events among the samples, or the header of a further table."""
        notes, skipped = [], np.setdiff1d(np.arange(data[0], data[-1]), data, assume_unique=True)
        odd = data[self.roles[data] == Role.ODD] if self.dialect.kinds[0] is Kind.NUMBER else []
        if events := [i for i in odd if self._words(i)[:1] == self._fields(i)[:1]]:
            notes.append(
                f"the text in {self._shown(events)} was read as samples; if it is none, pass "
                f"{SKIP_OPTION}"
            )
        if headers := [i for i in skipped if self._has_names(i) or self.lines[i].startswith("[")]:
            notes.append(f"the tables above and below {self._shown(headers)} were joined")
        return notes

    def _about_strays(self, data: Indices) -> list[str]:
        """Where rows begin with labels, a setting or a note at their edge has their shape too."""
        inner = data[1:-1][:: 1 + len(data) // 200]
        labels = {re.sub(r"\d", "", self._fields(i)[0]) for i in inner}
        is_labelled = self.dialect.kinds[0] is Kind.TEXT and Kind.NUMBER in self.dialect.kinds
        if not is_labelled or not 0 < len(labels) <= min(4, len(inner) / 3):
            return []
        return [
            f"{self._shown([i])} was read as a sample, though no "
            f"other has a label like it; if it is none, leave it out with {LINES_OPTION}"
            for i in data[[0, -1]]
            if re.sub(r"\d", "", self._fields(i)[0]) not in labels
        ]

    def _several(self, tables: list[range], blocks: list[range]) -> ValueError:
        choose = line_choices(*self.numbers[[(table[0], table[-1]) for table in tables]].T)
        if len(tables) > len(blocks):
            return ValueError(f"there are tables of different shapes; {choose}")
        index = blocks[0].stop + int(np.argmax(self.roles[blocks[0].stop :] == Role.TEXT))
        words = set(self._words(index))
        is_code = len(words) == 1 and len(self._fields(index)) == self.dialect.width
        text = quoted(words.pop() if is_code else self.lines[index])
        return ValueError(
            f"line {self.numbers[index]} has {text} among the samples; pass over such lines with "
            f"{SKIP_OPTION}{f', or declare {missing_option(text)}' * is_code}; "
            f"if they part several tables, {choose}"
        )

    def _trimmed(self, run: range) -> range:
        """Return the part of a run of lines that is data: its rows, and spoilt rows beside them."""
        rows = np.flatnonzero(self.roles[run.start : run.stop] == Role.ROW) + run.start
        last = next((int(i) for i in rows[::-1] if not self._is_summary(i)), None)
        if last is None:
            return range(0)
        first = int(rows[0])
        while last + 1 in run and self._adjoins(last + 1, last):
            last += 1
        while first - 1 in run and self._adjoins(first - 1, first):
            first -= 1
        while first < last and self._heads(first, self.numbers[last] - self.numbers[first + 1] + 1):
            first += 1
        while first < last and self._is_filler(last):
            last -= 1
        return range(first, last + 1)

    def _adjoins(self, index: int, edge: int) -> bool:
        fields = self._fields(index)
        fits = len(fields) == self.dialect.width
        if self._is_summary(index):
            return False
        if self.roles[index] == Role.SPOILT:
            spacing = np.diff(self.numbers[:100]).min()
            return fits or bool(abs(self.numbers[index] - self.numbers[edge]) <= spacing)
        # Right under the names, a word in place of the first value has spoilt a row.
        is_first = fits and 0 < index < edge and self._is_header(index - 1)
        return is_first and self._words(index) == fields[:1] and not time_rank(fields[0])

    def _heads(self, index: int, rows_below: int) -> bool:
        """Tell whether the top line of a table is no sample, though it looks like one."""
        fields, kinds = self.dialect.parse(self.lines[index])
        width, others = self.dialect.width, self.dialect.rows[1:]
        is_headed = index > 0 and len(self._fields(index - 1)) >= width
        if self._is_size(index, rows_below) and (len(fields) < width or not fields[0]):
            return True
        if self.roles[index] == Role.ROW:  # pandas numbers the columns that have no names
            numbering = [str(number) for number in range(width)]
            if is_headed or width == 1 or fields not in (numbering, ["", *numbering[:-1]]):
                return False
            decimals = width > 2 and all("." in field for row in others for field in row if field)
            return decimals if fields[0] else all(row[0] for row in others)
        typed = [c for c in zip(fields, kinds, self.dialect.kinds, strict=False) if c[2] in VALUES]
        if len(fields) != width:
            is_prose = any(kind is Kind.TEXT for _, kind, _ in typed)
            return is_prose or (len(fields) == 1 and not is_headed)
        if self._is_filler(index) or Kind.TEXT not in kinds:
            return self._is_filler(index)
        # A title leaves the other columns empty, as may a sample under the names.
        if all(kind is Kind.MISSING for _, kind, _ in typed):
            is_named = is_headed and self._has_names(index - 1)
            return not is_named and not any(field for field, _, _ in typed)
        is_stamped = not is_headed and self._words(index) == fields[1:] != []
        return is_stamped or all(map(_NAME.match, fields))  # such as 18O

    def _may_be_sample(self, index: int, data: Indices, *, is_near: bool) -> bool:
        fields, kinds = self.dialect.parse(self.lines[index])
        is_below = index > data[0]
        if self.roles[index] == Role.ROW:
            return all(fields) and not (index == data[0] - 1 and fields[0] == "0")
        if self.roles[index] == Role.TEXT:  # among single values, a word may be a spoilt one
            touches = self.numbers[index] in (self.numbers[data[0]] - 1, self.numbers[data[-1]] + 1)
            is_named = index > 0 and self._kinds(index - 1) == [Kind.TEXT]
            is_named = is_named and not self._is_harmless(index - 1, 0)
            is_word = self.dialect.width == 1 and len(fields) <= 2 and Kind.TEXT in kinds
            return (
                is_word and touches and (is_below or (is_named and not is_unit(" ".join(fields))))
            )
        if is_below:
            return any(kind in VALUES for kind in kinds)
        is_numbered = kinds[0] is Kind.TEXT and all(field.isdigit() for field in fields[1:])
        is_names = is_numbered or time_rank(fields[0]) or (is_unix_time(fields[0]) and fields[1:])
        return is_near and not is_names and (Kind.NUMBER in kinds or kinds[0] is Kind.DATE)

    def _is_harmless(self, index: int, rows: int) -> bool:
        is_rule = _DECORATION.fullmatch(self.lines[index]) is not None
        is_setting = is_key(self._fields(index)[0]) or self._is_size(index, rows)
        return is_rule or is_setting or self._is_summary(index)

    def _has_names(self, index: int) -> bool:
        """Tell a line with a name of its own above each value."""
        count = sum(kind in VALUES for kind in self.dialect.kinds)
        fits = len(self._fields(index)) == self.dialect.width > 1
        return fits and len(set(self._words(index))) == count > 0

    def _is_header(self, index: int) -> bool:
        return self._has_names(index) and self.lines.index(self.lines[index]) == index

    def _is_size(self, index: int, rows: int) -> bool:
        size, width = str(rows), self.dialect.width
        counts = self._fields(index)[:1] == [""] and set(self._fields(index)) == {"", size}
        return counts or self._fields(index) in ([size], [size, str(width)])

    def _is_summary(self, index: int) -> bool:
        """Tell a total or a mean, unless the same label marks other rows too."""
        label = next(filter(None, self._fields(index)), "")
        return is_summary(label) and sum(label in row for row in self.dialect.rows) < 2

    def _is_filler(self, index: int) -> bool:
        """Tell a row of empty fields, or the dashes that stand for no unit or make a rule."""
        text = "".join(self._fields(index))
        if not text:
            return self.dialect.width > 1
        return set(text) <= {"-", "*"} and self.lines.count(self.lines[index]) == 1

    def _shown(self, indices: Sequence[int] | Indices) -> str:
        return f"{spans(self.numbers[indices])} ({quoted(self.lines[indices[0]])})"

    def _outside(self, data: Indices) -> list[int]:
        return [*range(data[0]), *range(data[-1] + 1, len(self.lines))]

    def _fields(self, index: int) -> list[str]:
        return self.dialect.parse(self.lines[index])[0]

    def _kinds(self, index: int) -> list[Kind]:
        return self.dialect.parse(self.lines[index])[1]

    def _words(self, index: int) -> list[str]:
        return words_in(self.lines[index], self.dialect)


def _runs(chosen: NDArray[np.bool_], shortest: int = 1) -> list[range]:
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2).tolist()
    return [range(start, stop) for start, stop in edges if stop - start >= shortest]
