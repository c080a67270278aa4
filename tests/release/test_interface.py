"""Programs written against release 0.1.0, and what they stored, keep working."""

import csv
import inspect
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import typer
from numpy.testing import assert_array_equal

import rqalines as rl
from rqalines.cli import main
from rqalines.cli.app import app

RELEASE = Path(__file__).parents[1] / "data" / "release-0.1.0"
INTERFACE = json.loads((RELEASE / "interface.json").read_text())
WAVE = np.loadtxt(RELEASE / "wave.csv", delimiter=",", skiprows=1)[:, 1]


def described(function):
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def assert_takes_the_same_calls(function, released):
    now = described(function)
    positional = [each for each in released if "POSITIONAL" in each[1]]
    assert now[: len(positional)] == positional
    for name, kind, default in released[len(positional) :]:
        if kind == "VAR_KEYWORD":
            defaults = {name: default for name, _, default in now}
            assert {key: defaults[key] for key in INTERFACE["options"]} == {
                key: repr(value) for key, value in INTERFACE["options"].items()
            }
        else:
            assert [name, kind, default] in now
    known = {name for name, _, _ in released}
    assert all(default is not None for name, _, default in now if name not in known)


def test_every_name_is_still_offered():
    assert set(INTERFACE["names"]) <= set(rl.__all__)


@pytest.mark.parametrize("name", INTERFACE["signatures"])
def test_signatures(name):
    assert_takes_the_same_calls(getattr(rl, name), INTERFACE["signatures"][name])


def test_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in INTERFACE["flags"].items():
        now = {flag for each in commands[name].params for flag in each.opts + each.secondary_opts}
        assert set(flags) <= now


@pytest.fixture
def pickled():
    return pickle.loads((RELEASE / "objects.pickle").read_bytes())


def test_pickles_load_in_a_new_process():
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    content = (RELEASE / "objects.pickle").read_bytes()
    done = subprocess.run([sys.executable, "-c", program], input=content, capture_output=True)
    assert b"RQA of 394 states" in done.stdout, done.stderr


def test_pickles_hold_what_is_computed_today(pickled):
    result = rl.rqa(WAVE, 2, 6, rate=0.1, tangential="isodirectional", horizon=3, border="kelo")
    assert pickled["result"].settings == result.settings
    for name in vars(pickled["result"]).keys() - {"settings"}:
        assert getattr(result, name) == pytest.approx(getattr(pickled["result"], name), rel=1e-12)
    plot = rl.recurrence_plot(rl.embed(WAVE, 2, 6), rate=0.1)
    assert_array_equal(pickled["plot"].to_dense(), plot.to_dense())
    assert_array_equal(rl.line_histogram(pickled["plot"], "kelo"), rl.line_histogram(plot, "kelo"))


def test_members(pickled):
    for instance in pickled.values():
        for name, released in INTERFACE["members"][type(instance).__name__].items():
            assert hasattr(instance, name)
            if released is not None:
                assert_takes_the_same_calls(getattr(type(instance), name), released)


def assert_holds(now, released):
    """Everything of `released` is in `now`, which may have further keys."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert_holds(now[key], value)
    elif isinstance(released, list):
        for pair in zip(now, released, strict=True):
            assert_holds(*pair)
    else:
        assert now == (pytest.approx(released, rel=1e-12) if type(released) is float else released)


def cells(text):
    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    return [list(map(value, row)) for row in csv.reader(io.StringIO(text))]


@pytest.mark.parametrize("name", INTERFACE["calls"])
def test_what_analyze_writes(name, capsys, monkeypatch):
    monkeypatch.chdir(RELEASE)
    assert main(["analyze", *INTERFACE["calls"][name].split()]) == 0
    now, released = capsys.readouterr().out, (RELEASE / name).read_text()
    if name.endswith(".json"):
        released = json.loads(released)
        # The version, and sentences for people.
        del released["rqalines"], released["files"][0]["source"], released["files"][0]["warnings"]
        assert_holds(json.loads(now), released)
    else:
        # New columns come after the released ones.
        width = len(cells(released)[0])
        assert_holds([row[:width] for row in cells(now)], cells(released))
