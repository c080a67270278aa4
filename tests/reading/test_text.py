"""Encodings, delimiters, spellings of numbers, and what surrounds the data."""

import numpy as np
import pytest
from numpy import nan
from numpy.testing import assert_array_equal

import rqalines as rl

VALUES = [1.5, -2.25, 1300.0]
LAYOUTS = {
    "commas": "t,x\n0,1.5\n1,-2.25\n2,1300\n",
    "commas and spaces": "0, 1.5\n1, -2.25\n2, 1300\n",
    "commas and tabs": "0,\t1.5\n1,\t-2.25\n2,\t1300\n",
    "tabs": "t\tx\n0\t1.5\n1\t-2.25\n2\t1300\n",
    "bars": "t|x\n0|1.5\n1|-2.25\n2|1300\n",
    "spaces": "  0    1.5\n  1  -2.25\n  2   1300\n",
    "semicolons and decimal commas": "t;x\n0;1,5\n1;-2,25\n2;1300\n",
    "spaces and decimal commas": "0 1,5\n1 -2,25\n2 1300,0\n",
    "quoted decimal commas": 't,x\n0,"1,5"\n1,"-2,25"\n2,1300\n',
    "one column of decimal commas": "x\n1,50\n-2,25\n1300,00\n",
    "declared delimiter": "sep=;\nt;x\n0;1,5\n1;-2,25\n2;1.300,0\n",
    "thousands": 't,x\n0,1.5\n1,-2.25\n2,"1,300"\n',
    "thin spaces": "t;x\n0;1,5\n1;-2,25\n2;1\u202f300\n",
    "apostrophes": "t;x\n0;1.5\n1;-2.25\n2;1'300\n",
    "typeset minus": "1.5\n\u22122.25\n1300\n",
    "Fortran exponents": "0.15D+01\n-0.225d1\n1.3D3\n",
    "all quoted": '"t","x"\n"0","1.5"\n"1","-2.25"\n"2","1300"\n',
    "text columns": 'site,x\n"North, upper",1.5\n"two\nlines",-2.25\nSouth,1300\n',
    "trailing delimiters": "t;x;\n0;1.5;\n1;-2.25;\n2;1300;\n",
    "single row": "1.5,-2.25,1300",
    "single row of words": "1.5 -2.25 1300\n",
    "single row with a name": "x;1,5;-2,25;1300;\n",
    "comments": "# a\n% b\n1.5\n# c, 5\n-2.25 # checked\n1300\n",
    "title and footer": "Run 3, 2021\n\nt,x\n0,1.5\n1,-2.25\n2,1300\n\nSource: station 12\n",
    "settings": "rate,100\nchannels,1\nt,x\n0,1.5\n1,-2.25\n2,1300\n",
    "summary row": "site,x\na,1.5\nb,-2.25\nc,1300\nTotal,1299.25\n",
    "labels like summaries": "kind,x\nmax,1.5\nmin,-2.25\nmax,1300\n",
    "date for a title": "2021-05-05\n0,1.5\n1,-2.25\n2,1300\n",
    "single quotes": "'time','x'\n'hh:mm:ss','mV'\n'0:00.0',1.5\n'0:00.5',-2.25\n'0:01.0',1300\n",
    "units": "t,x\ns,mV\n0,1.5\n1,-2.25\n2,1300\n",
    "dashes for units": "t,x\n-,-\n0,1.5\n1,-2.25\n2,1300\n",
    "rule": "t    x\n---- ----\n0    1.5\n1    -2.25\n2    1300\n",
    "row count": "3\n0 1.5\n1 -2.25\n2 1300\n",
    "empty rows": "t,x\n\n0,1.5\n,\n1,-2.25\n\n2,1300\n,\n,\n",
    "double spacing": "1.5\r\r\n-2.25\r\r\n1300\r\r\n",
    "old Mac line ends": "1.5\r-2.25\r1300\r",
    "DOS end of file": "1.5\r\n-2.25\r\n1300\r\n\x1a",
    "pandas index": ",t,x\n0,0.0,1.5\n1,0.1,-2.25\n2,0.2,1300\n",
    "pandas without names": ",0\n0,1.5\n1,-2.25\n2,1300\n",
    "R row names": '"x"\n"1" 1.5\n"2" -2.25\n"3" 1300\n',
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts_give_the_same_values(read, text):
    assert read(text).tolist() == VALUES


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    series = read("Zeit;Höhe (‰)\r\n0;1,5\r\n1;-2,25\r\n2;1300\r\n".encode(encoding))
    assert (series.name, series.tolist()) == ("Höhe (‰)", VALUES)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("t,x\ns,mV\n0,5\n1,3\n2,4\n", "x"),
        ("# notes\n# t x\n0 5\n1 3\n2 4\n", "x"),
        ("Time (s) Force (N)\n0 5\n1 3\n2 4\n", "Force (N)"),
        ("Time  Sea level\n0 5\n1 3\n2 4\n", "Sea level"),
        ('t,"Sea\nlevel"\n0,5\n1,3\n2,4\n', "Sea level"),
        ("time,18O\n0,5\n1,3\n2,4\n", "18O"),
        ("time,340\n0,5\n1,3\n2,4\n", "340"),
        ("Run 3, left\nn,t,x\n0,0,5\n1,2,3\n2,4,4\n", "x"),
        ("Na\n5\n3\n4\n", "Na"),
        ("5\n3\n4\n", "column 1"),
    ],
)
def test_names(read, text, name):
    series = read(text)
    assert (series.name, series.tolist()) == (name, [5, 3, 4])


def test_blank_fields_keep_their_place_in_fixed_width(read):
    text = "  a     b     c\n1.0\n4.0  12.5   7.0\n2.0         8.0\n3.0   2.5\n9.0   1.5  -6.0\n"
    frame = read(text, ["b", "c"])
    assert_array_equal(frame["b"], [nan, 12.5, nan, 2.5, 1.5])
    assert_array_equal(frame["c"], [nan, 7, 8, nan, -6])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t,x\n0,1\n1,oops\n2,3\n", "line 3 has 'oops' in column 2 'x'"),
        ("t,x\n0,oops\n1,2\n2,3\n", "line 2 has 'oops'"),
        ("t,x\n0,1\n1,2\n2,3.4x\n", "line 4 has '3.4x'"),
        ("t,x\noops,1\n1,2\n2,3\n3,1\n", "line 2 has 'oops'"),
        ("t,x\n0,1\n1,5\nmarker,7\n2,3\n", "line 4 has 'marker'"),
        ("1.5\n2.5\n<0.1\n", "line 3 has '<0.1'"),
        ("5\n1_0\n3\n", "line 2 has '1_0'"),
        ("t,x\n0,12%\n1,13%\n2,11%\n", "line 2 has '12%'"),
        ("t;x\n0;1,5\n1;2.5\n2;3,5\n", "line 3 has '2.5'"),
        ("1\n2\n-inf\n", "line 3 has an infinite value"),
        ("t,x\n0,1.5\n1,2.5\n2\n", "line 4 .* has 1 field where other lines have 2"),
        ("t,x\n0,1.5\n1,2,5\n2,0.5\n", "line 3 .* has 3 fields"),
        ("1 2 3\n2 3\n3 4 1\n", "line 2 .* has 2 fields"),
        ("t,x\n0,1,5\n1,2,5\n2,1,7\n", "header 't,x' has 2 fields but the data have 3"),
        ('x\n"1,234"\n987\n', "decimal mark or a thousands separator"),
        ("t;a;x\n0;1,5;1.234\n1;2,5;987\n2;1,5;2.000\n", "decimal mark or a thousands separator"),
        ("x\n1,5\n2,5\n3,5\n", "separates columns or is a decimal mark"),
        ("3,25\n3,18\n4,15\n", "if each is one number"),
        ("0 5\n1 3\n2 4\n3 1\nsecond run\n0 1 2\n1 5 6\n2 4 4\n", "tables of different shapes"),
        ("t,x\n", "no column of plain numbers"),
        (" \n\n", "empty"),
        (b"", "empty"),
        (bytes(range(256)), "binary"),
    ],
)
def test_doubtful_text_is_refused(read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text, "x" if str(text).startswith("t;a") else None)


@pytest.mark.parametrize(
    ("text", "values", "caution"),
    [
        ("1\n2\n\n4\n5\n", [1, 2, nan, 4, 5], "1 empty row among the data, first at line 3"),
        ("1.5\n2.5\nERR\n", [1.5, 2.5], "line 3 .* was taken for a footer"),
        ("x\nERR\n1.5\n2.5\n", [1.5, 2.5], "line 2 .* was taken for a header"),
        ("t,x\n0,5\n1,3\n2,4\nrate,100\n", [5, 3, 4], "line 5 .* was taken for a footer"),
        ("0\n9.5\n9.1\n9.3\n9.2\n9.4\n", [0, 9.5, 9.1, 9.3, 9.2, 9.4], "if it is a header"),
        ("5\n91\n95\n92\n93\n94\n", [5, 91, 95, 92, 93, 94], "or a count"),
    ],
)
def test_guesses_are_announced(read, text, values, caution):
    with pytest.warns(rl.RQAWarning, match=caution):
        assert_array_equal(read(text), values)


def test_a_long_file_is_read_to_the_last_bit(read):
    values = np.random.default_rng(1).normal(size=120_000)
    lines = [f"{index},{value!r}" for index, value in enumerate(values.tolist())]
    assert_array_equal(read("\n".join(lines)), values)
    lines[110_000] += ",7"
    with pytest.raises(ValueError, match="line 110001 "):
        read("\n".join(lines))
