"""Each public function names its source, and has an example that is right."""

import doctest
import inspect

import numpy as np
import pytest

import rqalines as rl

FUNCTIONS = [name for name in rl.__all__ if inspect.isfunction(getattr(rl, name))]
# They convert or draw, and carry out no method.
NO_SOURCE = {"read_series", "draw_plot", "draw_histogram"}


@pytest.mark.filterwarnings("ignore::rqalines.RQAWarning")
@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = getattr(rl, name).__doc__
    assert "References\n" in text or name in NO_SOURCE
    test = doctest.DocTestParser().get_doctest(text, {"np": np, "rl": rl}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted > 0
    assert failed == 0
