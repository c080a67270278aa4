"""Invented values in the layouts of well-known public data sets."""

import numpy as np
import pytest
from numpy import nan
from numpy.testing import assert_allclose, assert_array_equal

import rqalines as rl

SEDIMENT_STACK = (
    "# Please cite: the stack (2005), of 57 records, \r\n# 20, 1003.\t\t\n#\r\n"
    "# Time (ka)\tBenthic d18O (per mil)\tStandard error (per mil)\r\n"
    "0.0\t3.11\t0.03\r\n1.0\t3.52\t0.04\r\n2.0\t3.07\t0.03\n7.0\t2.95\t0.09\r\n"
)
ICE_CORE = """\
An Ice Core, 800KYr of Deuterium
--------------------------------
LAST UPDATE: 11/2007
Accuracy of ± 0.5 ‰ (1 sigma), from the surface down to 3259.7 m.

Column 1: Bag number (55 cm sample)
Column 2: Top depth (m)

 Bag         ztop          Age         Deuterium    Temperature
   1            0        -40.00000
   2         0.55        -33.51234
   3          1.1         28.31234       -380.5         0.71
   4         1.65         36.81234         -375        -1.25
   5          2.2       1219.31234                      0.20
   6         2.75           701662      -431.25        -7.82
"""
MONTHS = np.arange(36).reshape(3, 12) % 7 + 24.25
MONTHS[0, :2] = MONTHS[2, 3:] = -99.99
CLIMATE_INDEX = (
    "        1990        1992\n"
    + "".join(f" {1990 + i}{''.join(f'{v:7.2f}' for v in row)}\n" for i, row in enumerate(MONTHS))
    + "   -99.99\n  Region 3.4, version 5\n"
)


def test_heartbeat_intervals(read):
    assert read("1100\r\n1093\r\n975\r\n1093\r\n\r\n").tolist() == [1100, 1093, 975, 1093]


def test_tisean_output(read):
    assert read("# some data\n     3.5\n# comment\n   -14.25\n").tolist() == [3.5, -14.25]


def test_two_channels_of_sway(read):
    text = "3.301,3.211\r\n3.342,3.25\r\n3.33,3.259\r\n3.366,3.248\r\n"
    with pytest.raises(ValueError, match=r"--column\): 1, 2$"):
        read(text)
    assert read(text, 1).tolist() == [3.301, 3.342, 3.33, 3.366]


def test_sediment_stack(read):
    with pytest.warns(rl.RQAWarning, match="uneven"):
        series = read(SEDIMENT_STACK, 2)
    assert series.name == "Benthic d18O (per mil)"
    assert series.to_dict() == {0: 3.11, 1: 3.52, 2: 3.07, 7: 2.95}


def test_ice_core(read):
    with pytest.warns(rl.RQAWarning, match="'Age' are uneven"):
        frame = read(ICE_CORE, ["Deuterium", 5])
    assert_array_equal(frame["Deuterium"], [nan, nan, -380.5, -375, nan, -431.25])
    assert_array_equal(frame["Temperature"], [nan, nan, 0.71, -1.25, 0.2, -7.82])


@pytest.mark.parametrize("column", [None, range(2, 14)])
def test_a_grid_is_read_row_by_row(read, column):
    series = read(CLIMATE_INDEX, column, missing=-99.99, grid=True)
    assert_array_equal(series, np.where(MONTHS < 0, nan, MONTHS).ravel())
    assert_allclose(series.index, 1990 + np.arange(36) / 12)


def test_a_grid_is_otherwise_named_as_such(read):
    with pytest.warns(rl.RQAWarning, match=r"year-by-month grid.*--grid"):
        assert len(read(CLIMATE_INDEX, missing=-99.99)) == 36
    with pytest.warns(rl.RQAWarning, match="one month of a year-by-month grid"):
        assert read(CLIMATE_INDEX, 4).tolist() == MONTHS[:, 2].tolist()


@pytest.mark.parametrize(("footer", "missing"), [("   -99.99\n", 11), ("", 0)])
def test_a_grid_warns_of_its_code_and_obeys_a_footer_that_declares_it(read, footer, missing):
    with pytest.warns(rl.RQAWarning, match=r"-99\.99 occurs 11 times"):
        series = read(CLIMATE_INDEX.replace("   -99.99\n", footer), grid=True)
    assert series.isna().sum() == missing


def test_annual_means_beside_a_grid_are_left_out(read):
    header = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\n"
    rows = [f"{year},{'1.5,' * 11}2.5,77\n" for year in (2000, 2001, 2005)]
    assert read(header + rows[0] + rows[1], grid=True).tolist() == ([1.5] * 11 + [2.5]) * 2
    with pytest.warns(rl.RQAWarning, match="skips years"):
        read(header + rows[0] + rows[2], grid=True)
    with pytest.raises(ValueError, match="do not ascend"):
        read(header + rows[1] + rows[0], grid=True)


def test_other_tables_are_no_grid(read):
    with pytest.raises(ValueError, match="not a grid"):
        read(SEDIMENT_STACK, grid=True)
