"""Words and codes as categories, and running text as tokens."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.files import npy, xlsx

import rqalines as rl
from rqalines.reading import read_pair

FOLDER = Path(__file__).parents[1] / "data" / "formats"
ACTS = ["look away", "smile", "smile", "None", "look away", "None"]


def listed(series):
    return [None if pd.isna(label) else label for label in series]


def lines(template, labels=ACTS):
    return "".join(template.format(i=i, act=act) + "\n" for i, act in enumerate(labels))


FILES = {
    "bare": lines("{act}"),
    "named": "behaviour\n" + lines("{act}"),
    "commented": "# pair 3\nbehaviour\n" + lines('"{act}"'),
    "timed": "time,behaviour\n" + lines("{i},{act}"),
    "timed without names": lines("{i}\t{act}"),
    "clocked": "Session 3\n\nZeit;Verhalten\n" + lines("10:0{i};{act}"),
    "with a subject": "subject,t,behaviour\n" + lines("S1,{i},{act}"),
    "with a measure": "t,force,behaviour\n" + lines("{i},1.{i},{act}"),
    "spaced": "t behaviour\n" + lines('{i} "{act}"'),
    "sheet": xlsx(data=[["behaviour"], *[[act] for act in ACTS]]),
    "sheet with a title": xlsx(data=[["Pair 3"], [], ["t", "act"], *map(list, enumerate(ACTS))]),
    "array": npy(np.array(ACTS)),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_a_column_of_words(read, content):
    series = read(content, categorical=True)
    assert (series.dtype, listed(series)) == ("category", ACTS)


@pytest.mark.parametrize("name", [name for name in FILES if name != "with a measure"])
def test_words_without_categorical_name_it(read, name):
    with pytest.raises(ValueError, match="--categorical"):
        read(FILES[name])


@pytest.mark.parametrize("column", [None, ["Mother", "infant"], [2, 3]])
def test_a_sheet_of_coded_behaviour(read, column):
    frame = read((FOLDER / "coded.xlsx").read_bytes(), column, categorical=True)
    assert frame.index[:3].tolist() == [0, 0.5, 1]
    assert listed(frame["Mother"])[:4] == ["smile", "none", "look away", "none"]
    assert listed(frame["Infant"])[:4] == ["look away", "smile", "look away", None]
    assert frame["Mother"].dtype == frame["Infant"].dtype


@pytest.mark.parametrize("above", ["", "mother,infant\n", "Pair 3,\n,\nmother,infant\n"])
def test_words_alone_have_a_header_if_its_words_never_recur(read, above):
    frame = read(above + "a,b\nb,\na,b\n", categorical=True)
    assert [listed(frame[name]) for name in frame] == [["a", "b", "a"], ["b", None, "b"]]
    assert list(frame) == (["mother", "infant"] if above else ["column 1", "column 2"])


def test_a_single_column_of_words_keeps_its_name(read):
    assert read(FILES["named"], categorical=True).name == "behaviour"


def test_a_header_among_words_that_seldom_recur_is_a_guess(read):
    with pytest.warns(rl.RQAWarning, match="line 1 was taken for a header"):
        assert len(read("call\nme\nsome\nyears\nago\n", categorical=True)) == 4


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("code\n1\n2.0\n-9\n2\n", [1, 2, None, 2]),
        ("code\n1\n2\n1\nX\n2\n1\n2\n1\nNA\n", ["1", "2", "1", "X", "2", "1", "2", "1", None]),
        ("t,code\n0,1.1\n1,1.10\n2,01\n3,-9\n", ["1.1", "1.10", "01", None]),
        (
            "t,code\n0,-\n1,?\n2,a\n3,#N/A\n4,caf\u00e9\n5,cafe\u0301\n",
            [*"-?a", None, *["café"] * 2],
        ),
    ],
)
def test_codes(read, text, labels):
    assert listed(read(text, missing=-9, categorical=True)) == labels


def test_labels_that_differ_in_case_warn(read):
    with pytest.warns(rl.RQAWarning, match="'Walk' and 'walk' count as different"):
        read("t,act\n0,walk\n1,Walk\n2,run\n", categorical=True)


def test_words_in_parquet(read):
    series = read((FOLDER / "table.parquet").read_bytes(), categorical=True)
    assert listed(series)[:3] == ["low", "low", "high"]


@pytest.mark.parametrize(
    ("text", "tokens", "labels"),
    [
        ("# It’s 2 well-known, NA;\nit's!", "words", ["it's", "2", "well-known", "na", "it's"]),
        ("नमस्ते दुनिया", "words", ["नमस्ते", "दुनिया"]),
        ("Ab, ü\nu\u0308.", "letters", ["a", "b", "ü", "ü"]),
    ],
)
def test_tokens(read, text, tokens, labels):
    assert listed(read(text, tokens=tokens)) == labels


def test_tokens_of_chosen_lines(read):
    assert listed(read("Title\nto be\nEnd\n", tokens="words", lines=(2, 2))) == ["to", "be"]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("a b", {"tokens": "lines"}, "tokens must be one of"),
        ("...", {"tokens": "words"}, "has no words"),
        (npy(np.ones(3)), {"tokens": "words"}, "plain text"),
        ("a\nb\n", {"categorical": True, "grid": True}, "a grid holds numbers"),
        ("a,b,c\nb,a,a\na,b,c\n", {"categorical": True}, "several columns"),
    ],
)
def test_refusals(read, content, options, cause):
    with pytest.raises(ValueError, match=cause):
        read(content, **options)


def test_a_pair_is_the_only_two_signals():
    assert list(read_pair(io.StringIO("t,x,y\n0,5,1\n1,3,7\n2,4,2\n"))) == ["x", "y"]
    with pytest.raises(ValueError, match="two series need two columns"):
        read_pair(io.StringIO("t,x\n0,5\n1,3\n2,4\n"))
