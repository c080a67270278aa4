"""Each option is declared once, and all that shows it agrees with the declaration."""

import inspect
import typing

import pytest
import typer

import rqalines as rl
from rqalines.analysis.request import Request
from rqalines.analysis.settings import CORRECTION_OPTIONS, Method, Options
from rqalines.cli.app import app
from rqalines.tangential.registry import CORRECTIONS


def test_editors_see_the_declared_options():
    hints = typing.get_type_hints(Options)
    assert Method.OPTIONS.keys() - CORRECTION_OPTIONS.keys() <= hints.keys()
    for name, hint in hints.items():
        option = Method.OPTIONS[name]
        kinds = set(typing.get_args(hint) or [hint]) - {tuple[float, float]}
        assert kinds == ({option.kind, type(None)} if option.default is None else {option.kind})


@pytest.mark.parametrize("function", [rl.rqa, rl.cross_rqa, rl.windowed_rqa, rl.threshold_sweep])
def test_help_shows_real_keywords(function):
    parameters = inspect.signature(function).parameters
    for name, option in Method.OPTIONS.items():
        assert parameters[name].default == option.default
        assert option.sentence in " ".join(function.__doc__.split())


def test_each_option_is_a_flag():
    flags = {each.name: each for each in typer.main.get_command(app).commands["analyze"].params}
    for name, option in Request.OPTIONS.items():
        assert flags[name].help.startswith(option.sentence)


@pytest.mark.parametrize("correction", CORRECTIONS.values(), ids=CORRECTIONS)
def test_a_correction_takes_its_declared_options(correction):
    assert getattr(rl, f"{correction.name}_rp") is correction.function
    parameters = list(inspect.signature(correction.function).parameters.values())
    own = parameters[1 + correction.needs_states :]
    for parameter, option in zip(own, correction.options.values(), strict=True):
        assert option.default in (None, parameter.default)
