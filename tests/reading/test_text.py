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
    "pandas slice without names": ",0\n7,1.5\n8,-2.25\n9,1300\n",
    "Python list": "[1.5, -2.25, 1300]\n",
    "JSON list": "[\n 1.5,\n -2.25,\n 1300\n]\n",
    "full-width digits": "１．５\n－２．２５\n１３００\n",
    "code fence": "```\nx\n1.5\n-2.25\n1300\n```\n",
    "rule of stars": "1.5\n-2.25\n1300\n*****\n",
    "LabVIEW": "Delta_X\t0.1\t\n***End_of_Header***\nX_Value\tV\n\t1.5\n\t-2.25\n\t1300\n",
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
        ("# t, x\n0 5\n1 3\n2 4\n", "x"),
        ("# t x\n0,5\n1,3\n2,4\n", "x"),
        ('"x"\n"a" 5\n"b" 3\n"c" 4\n', "x"),
        ("   x\n0  5\n1  3\n2  4\n", "x"),
        ("TIMESTAMP,RECORD,x\nTS,RN,Deg C\n,,Avg\n0,7,5\n1,8,3\n2,9,4\n", "x"),
        ("date\tx\n20d\t14n\n2020-01-01\t5\n2020-01-02\t3\n2020-01-03\t4\n", "x"),
        ('"x"\n"5"\n"3"\n"4"\n', "x"),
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
        ("We took 12 samples.\n", "no column of plain numbers"),
        ("[1 2\n3 4]\n", "line 1 |line 2 |several columns"),
        ("1.5\n" * 9 + "\0\0\0\n2.5\n", "line 10 has NUL bytes"),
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
        ('x\n""\n2\n5\n4\n', [nan, 2, 5, 4], "1 empty row among the data, first at line 2"),
        ("1.5\n2.5\nERR\n", [1.5, 2.5], "line 3 .* was taken for a footer"),
        ("x\nERR\n1.5\n2.5\n", [1.5, 2.5], "line 2 .* was taken for a header"),
        ("t,x\n0,5\n1,3\n2,4\nrate,100\n", [5, 3, 4], "line 5 .* was taken for a footer"),
        ("0\n9.5\n9.1\n9.3\n9.2\n9.4\n", [0, 9.5, 9.1, 9.3, 9.2, 9.4], "if it is a header"),
        ("5\n91\n95\n92\n93\n94\n", [5, 91, 95, 92, 93, 94], "or a count"),
        ("0\n910\n964\n815\n1092\n870\n", [0, 910, 964, 815, 1092, 870], "if it is a header"),
        ("x\n250\n" + "1\n2\n" * 10, [250, *[1, 2] * 10], "line 2 with '250'"),
        ("t,x\n0,5\n1,3\n2,4\n,12\n", [5, 3, 4, 12], "no time for 1 sample, first at line 5"),
        ("t;x\n0;910\n1;1.092\n2;815\n3;964\n", [910, 1092, 815, 964], "thousands"),
        ("t;x\n0;910\n1;1,092\n2;815\n3;964\n", [910, 1092, 815, 964], "thousands"),
        ('x\n910\n"1,092"\n815\n964\n', [910, 1092, 815, 964], "thousands"),
        ("\n".join(map(str, range(20))), range(20), "like a time or a counter"),
    ],
)
def test_guesses_are_announced(read, text, values, caution):
    with pytest.warns(rl.RQAWarning, match=caution):
        assert_array_equal(read(text), values)


@pytest.mark.parametrize(
    "values", [[0, 0.1, 0.19, 0.27, 0.34, 0.4, 0.45], [2, 1.092, 3, 4, 2.125], [1.092, -999, 2.125]]
)
def test_look_alikes_of_headers_and_thousands_are_values(read, values):
    series = read("\n".join(map(str, values)), missing=-999)
    assert_array_equal(series, np.where(np.equal(values, -999), nan, values))


def test_a_dated_row_of_words_is_not_dropped_silently(read):
    with pytest.warns(rl.RQAWarning, match=r"line 4 .* footer"):
        read("t,x,y\n0:01,5,1\n0:02,3,7\n0:03,ERR,ERR\n", "x")


def test_every_line_of_a_header_names_the_columns(read):
    text = "Price,Close,Volume\nTicker,ABC,ABC\nDate,,\n2020-01-01,5,70\n2020-01-02,3,90\n"
    assert read(text, "Close").tolist() == [5, 3]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("names", [[], ["t", "x"]])
def test_series_along_the_lines(read, delimiter, names):
    values = np.random.default_rng(2).normal(size=40).tolist()
    rows = [[*names[:1], *range(40)], [*names[1:], *values]]
    text = "Run 3\n" + "".join(delimiter.join(map(str, row)) + "\n" for row in rows)
    assert read(text).to_dict() == dict(enumerate(values))
    with pytest.raises(ValueError, match=r"line 4 .* fields where"):
        read(text + delimiter.join(map(str, rows[1][:-1])))


def test_a_table_that_may_lie_on_its_side_warns(read):
    matrix = np.random.default_rng(3).normal(size=(10, 40))
    text = "\n".join(" ".join(map(str, row)) for row in matrix.tolist())
    with pytest.warns(rl.RQAWarning, match="40 columns but only 10 rows"):
        assert_array_equal(read(text, 2), matrix[:, 1])


def test_a_long_file_is_read_to_the_last_bit(read):
    values = np.random.default_rng(1).normal(size=120_000)
    lines = [f"{index},{value!r}" for index, value in enumerate(values.tolist())]
    assert_array_equal(read("\n".join(lines)), values)
    lines[110_000] += ",7"
    with pytest.raises(ValueError, match="line 110001 "):
        read("\n".join(lines))
