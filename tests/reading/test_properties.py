"""The reader returns the right values or raises ValueError, and does nothing else."""

import io
import warnings
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_array_equal
from support.files import mat, npy, xlsx

import rqalines as rl


def examples(count):
    return settings(max_examples=count, derandomize=True, deadline=None, database=None)


def attempt(data, *args, **options):
    """Return the values, or None if refused, and the warnings; every message is one clean line."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        warnings.simplefilter("always", rl.RQAWarning)
        try:
            result = rl.read_series(io.BytesIO(data), *args, **options)
        except ValueError as error:
            values, texts = None, [str(error)]
            assert type(error) is ValueError  # noqa: PT017
        else:
            values, texts = result.to_numpy(), [result.attrs["source"]]
            assert values.dtype == np.float64
            assert not np.isinf(values).any()
    cautions = [str(warning.message) for warning in caught]
    assert all(text.isprintable() for text in texts + cautions)
    return values, cautions


@dataclass
class Document:
    above: list[str]
    rows: list[list[str]]
    below: list[str]
    delimiter: str
    line_end: str
    encoding: str
    column: int
    values: list[float]
    is_clear: bool  # false if its commas leave room for two readings
    is_only_signal: bool

    def encoded(self):
        lines = [*self.above, *map(self.delimiter.join, self.rows), *self.below, ""]
        return self.line_end.join(lines).encode(self.encoding)


TIMES = {
    "none": None,
    "counter": str,
    "seconds": lambda row: f"{row / 4:.2f}",
    "age": lambda row: str(9000 - 20 * row),
    "date": lambda row: str(date(2020, 2, 20) + timedelta(row)),
}
PROSE = ["Station 12, run 3", "# gain: 200", "Données de 2021; v2", "", "Rate = 100 Hz", "-----"]


@st.composite
def documents(draw):
    pick = lambda *choices: draw(st.sampled_from(choices))  # noqa: E731
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    length, signals, time = pick(6, 9, 30), pick(1, 2, 3), pick(*TIMES)
    delimiter, mark = pick(",", ", ", ";", "\t", " ", "fixed"), pick(".", ",")
    layout, scale = pick(".0f", ".1f", ".2f", ".3f", ".4e", ".17g"), pick(5, 300, 1e5)
    width = signals + (time != "none")
    can_be_blank = delimiter != " " and width > 1
    absent = pick("NA", "NaN", "" if can_be_blank and time != "none" else "nan")

    numbers = random.normal(pick(0, 4) * scale, scale, (length, signals))
    numbers[:3] = np.array([[3], [1], [4]]) * scale + numbers[:3] / 10  # never a ramp
    rows = [[format(number, layout) for number in row] for row in numbers]
    for row in random.choice(range(3, length), pick(0, 0, 1, 2)):
        rows[row][random.integers(signals)] = absent
    signal = draw(st.integers(0, signals - 1))
    values = [np.nan if row[signal] == absent else float(row[signal]) for row in rows]
    if TIMES[time]:
        rows = [[TIMES[time](index), *row] for index, row in enumerate(rows)]
    rows = [[field.replace(".", mark) for field in row] for row in rows]

    has_header = pick(True, False)
    names = ["time"] * (time != "none") + ["x", "Höhe", "z2"][:signals]
    rows = [names] * has_header + rows
    if delimiter == "fixed":
        align = pick(str.rjust, str.ljust)
        rows, delimiter = [[align(field, 25) for field in row] for row in rows], " "
    elif mark in delimiter or pick(False, False, True):
        rows = [[f'"{field}"' for field in row] for row in rows]
    prose = st.lists(st.sampled_from(PROSE), max_size=4)
    return Document(
        above=[*draw(prose), *map(delimiter.join, rows[:has_header])],
        rows=rows[has_header:],
        below=draw(prose),
        delimiter=delimiter,
        line_end=pick("\n", "\r\n", "\r"),
        encoding=pick("utf-8", "utf-8-sig", "utf-16", "cp1252"),
        column=width - signals + signal + 1,
        values=values,
        is_clear=has_header and (mark == "." or (layout != ".3f" and width > 1)),
        is_only_signal=signals == 1,
    )


def is_announced(cautions):
    return any("split at the comma" in text or "was taken for" in text for text in cautions)


@examples(400)
@given(documents(), st.booleans())
def test_text_is_read_rightly_and_refused_only_when_unclear(document, names_column):
    column = document.column if names_column else None
    values, cautions = attempt(document.encoded(), column)
    if values is None:
        assert not (document.is_clear and (names_column or document.is_only_signal))
    elif document.is_clear or not is_announced(cautions):
        assert names_column or document.is_only_signal
        assert_array_equal(values, document.values)


@examples(300)
@given(documents(), st.integers(0, 5), st.integers(0, 3), st.sampled_from(["1.2.3x", "7e", "oops"]))
def test_a_garbled_field_is_never_passed_over(document, row, index, rubbish):
    fields = document.rows[row]
    index %= len(fields)
    fields[index] = rubbish.center(len(fields[index]))
    values, cautions = attempt(document.encoded(), document.column)
    # A word above a lone column is that column's name.
    is_name = row == 0 and len(fields) == 1 and rubbish == "oops"
    if values is not None and document.is_clear and not is_announced(cautions) and not is_name:
        assert index + 1 != document.column
        assert_array_equal(values, document.values)


@examples(200)
@given(documents(), st.integers(0, 5), st.integers(0, 3))
def test_a_lost_field_never_shifts_its_neighbours(document, row, index):
    fields = document.rows[row]
    if len(fields) > 1 and document.is_clear and len(fields[0]) < 25:
        del fields[index % len(fields)]
        values, _ = attempt(document.encoded(), document.column)
        assert values is None


@examples(40)
@given(
    arrays(np.float64, st.integers(2, 20), elements=st.floats(allow_infinity=False)),
    st.sampled_from([npy, lambda x: mat({"x": x}), lambda x: "\n".join(map(str, x)).encode()]),
)
def test_any_floats_survive(array, write):
    values, _ = attempt(write(array))
    assert_array_equal(values, None if np.isnan(array).all() else array)


PIECES = [
    *'0159,,;.\t \n\n\n"#-e:/\x1b|',
    "12",
    "NA",
    "time",
    "2020-01-31",
    "12:30",
    "31/01/20",
    " sec",
    "[",
    "]",
    "1,2," * 20,
    "1e308",
    "1e999",
]


@examples(400)
@given(
    st.lists(st.sampled_from(PIECES), max_size=40).map("".join).map(str.encode) | st.binary(),
    st.sampled_from([None, 1, 2, "time", [1, 2]]),
    st.booleans(),
)
def test_rubbish_raises_nothing_but_value_error(data, column, grid):
    attempt(data, column, grid=grid)


SOUND_FILES = [
    npy(np.arange(6.0) % 4),
    mat({"x": np.arange(6.0) % 4}, format="4"),
    mat({"run": {"x": np.arange(6.0) % 4, "note": "a"}, "t": np.arange(6)}),
    mat({"x": np.arange(6.0) % 4}, do_compression=True),
    xlsx(data=[["x"], [5], [3]]),
]


@examples(300)
@given(st.integers(0, len(SOUND_FILES) - 1), st.integers(0, 2**32))
def test_damaged_binary_files_raise_nothing_but_value_error(index, seed):
    random = np.random.default_rng(seed)
    data = bytearray(SOUND_FILES[index])
    for place in random.integers(len(data), size=random.integers(1, 4)):
        data[place] = random.choice([0, 1, 14, 255, random.integers(256)])
    attempt(bytes(data[: random.choice([len(data), len(data), random.integers(len(data))])]))
