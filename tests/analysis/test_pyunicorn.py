"""Our defaults give pyunicorn's values, as recorded by benchmarks/record_pyunicorn.py."""

import json
from pathlib import Path

import numpy as np
import pytest

import rqalines as rl

RECORD = json.loads((Path(__file__).parents[1] / "data" / "pyunicorn.json").read_text())

# pyunicorn adds 1e-8 to its denominators, which are whole numbers.
TOLERANCE = 1e-8


def label(case):
    return "-".join(str(part) for part in [case["series"], *case["options"].values()])


@pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
@pytest.mark.parametrize("case", RECORD["cases"], ids=label)
def test_measures_equal_pyunicorns(case):
    result = rl.rqa(RECORD["series"][case["series"]], **case["options"])

    measures = {name: getattr(result, name) for name in case["measures"]}
    assert measures == pytest.approx(case["measures"], rel=TOLERANCE)


@pytest.mark.parametrize("name", RECORD["series"])
def test_pyunicorn_saw_the_same_numbers_in_float32(name):
    series = np.array(RECORD["series"][name])

    np.testing.assert_array_equal(series.astype(np.float32), series)
