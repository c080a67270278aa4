"""Dates as people and programs spell them. A time never costs a sample, nor goes unmentioned."""

import pandas as pd
import pytest
from babel.dates import format_datetime

import rqalines as rl

DAYS = pd.date_range("2023-02-20 15:30", periods=40, freq="9D")
VALUES = [i * 7 % 5 + 0.5 for i in range(40)]


def table(times, name="when"):
    return f"{name};x\n" + "".join(f"{t};{x}\n" for t, x in zip(times, VALUES, strict=False))


@pytest.mark.parametrize(
    ("language", "layout"),
    [
        *[(language, "d MMM y HH:mm") for language in ("de", "fr", "it", "nl", "pl", "ru", "tr")],
        ("es", "EEE, d 'de' MMMM 'de' y H:mm"),
        ("de", "EEEE, dd.MM.yy HH:mm 'Uhr'"),
        ("fi", "d. MMMM y H:mm"),
        ("hu", "y. MMM d. H:mm"),
        ("ja", "y年M月d日 H:mm"),
        ("en", "EEE MMM d HH:mm:ss 'UTC' y"),
        ("en", "EEEE, MMMM d, y h:mm a"),
        ("en", "EEE, dd MMM y HH:mm:ss '+0000'"),
        ("en", "y-MM-dd HH:mm:ss 'CET'"),
        ("en", "y-MM-dd HH:mm 'Europe/Berlin'"),
        ("en", "M/d/y hh:mm a 'EST'"),
        ("en", "yMMdd'T'HHmmss"),
    ],
)
def test_spellings_are_read_and_their_gaps_noticed(read, language, layout):
    times = [format_datetime(day, layout, locale=language) for day in DAYS]
    assert read(table(times)).to_dict() == dict(zip(DAYS, VALUES, strict=True))
    with pytest.warns(rl.RQAWarning, match="uneven, from 9 to 18 days"):
        read(table(times[:20] + times[21:]))


@pytest.mark.parametrize(
    "times",
    [
        ["Feb 21", "Mrz 21", "Apr 21", "Mai 21"],
        ["juin-21", "juil.-21", "aout-21", "sept.-21"],
        ["2021-03-28 01:00 CET", "2021-03-28 03:00 CEST", "2021-03-28 04:00 CEST"],
        ["Sun Mar 28 2021 01:00 GMT+0100", "Sun Mar 28 2021 03:00 GMT+0200", "Mar 28 2021 02:00"],
        ["Q3 2020", "Q4 2020", "Q1 2021"],
    ],
)
def test_even_dates(read, times):
    assert isinstance(read(table(times)).index, pd.DatetimeIndex)


@pytest.mark.parametrize(
    ("name", "times", "caution"),
    [
        ("date", ["2021-01-01", "2021-01-02", "2021-01-03", "2021-xx-04"], "no time for 1 sample"),
        ("date", ["2021-01-01", "unknown", "2021-01-03", "2021-01-04"], "no time for 1 sample"),
        ("t", ["oops", "1", "2", "3"], "no time for 1 sample, first at line 2"),
        ("t", ["0", "1", "marker", "2"], "line 4 ('marker;4.5') was read as samples"),
        ("t", ["1,000", "2,000", "3,000", "4,000"], "could not be read"),
        ("date", ["########"] * 4, "holds no times"),
        ("t", ["n.d.", "n.d.", "2", "3"], "no time for 2 samples"),
        ("date", ["2021-01-01", "2021-01-02", "ditto", "ditto"], "could not be read"),
        ("Uhrzeit", ["0.07h", "0.14h", "0.21h", "0.28h"], "could not be read"),
        ("t", ["0", "1", "2", "3?"], "no time for 1 sample"),
        ("time", ["12h30", "12h31", "12h32", "12h33"], "could not be read"),
        ("date", ["dawn", "noon", "dusk", "night"], "could not be read"),
        ("viikko", ["2021 W1x", "2021 W2x", "2021 W53x", "2021 W54x"], "could not be read"),
    ],
)
def test_an_unreadable_time_is_mentioned_and_costs_no_sample(read, name, times, caution):
    with pytest.warns(rl.RQAWarning) as caught:
        assert read(table(times, name)).tolist() == VALUES[:4]
    assert any(caution in str(each.message) for each in caught)


@pytest.mark.parametrize("times", [["2021-01-01", "2021-01-02", "2021-01-03"], [1, 2, 3]])
def test_a_subtotal_among_times_is_named_and_no_sample(read, times):
    with pytest.warns(rl.RQAWarning, match=r"line 4 \('Total;4.5'\) was taken for a subtotal"):
        assert read(table([*times[:2], "Total", times[2]])).tolist() == [0.5, 2.5, 1.5]


def test_a_weekday_in_a_column_of_its_own_does_not_hide_the_date(read):
    series = read(table([f"{day:%a;%Y-%m-%d %H:%M}" for day in DAYS], "day;date"))
    assert series.index.tolist() == list(DAYS)


def test_labels_with_numbers_are_no_dates(read):
    assert read(table([f"Trial {i}" for i in range(10, 30)], "id")).index.tolist() == [*range(20)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("YEAR,MON/MMM,Dec year,ANOM", "{year},{number},{decimal:.2f},{x}"),
        ("YEAR,MON/MMM,Dec year,ANOM", "{year},{name},{decimal:.3f},{x}"),
        ("Year,Season,ANOM", "{year},{name},{x}"),
    ],
)
def test_monthly_rows_are_even(read, header, row):
    months = pd.date_range("1950-03", periods=40, freq="MS")
    parts = [(m.year, m.month, m.strftime("%b"), m.year + (m.month - 0.5) / 12) for m in months]
    names = ("year", "number", "name", "decimal")
    lines = [
        row.format(x=x, **dict(zip(names, p, strict=True)))
        for p, x in zip(parts, VALUES, strict=True)
    ]
    assert read("\n".join([header, *lines])).tolist() == VALUES
    with pytest.warns(rl.RQAWarning, match="uneven"):
        read("\n".join([header, *lines[:15], *lines[16:]]))
