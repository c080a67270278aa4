"""The code in the documentation runs, prints what the page says, and finds what it claims."""

import contextlib
import io
import re
import shlex
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd
import pytest
import yaml

import rqalines as rl
from rqalines.cli import main
from rqalines.study.config import checked
from rqalines.study.series.plan import series_mistakes

ROOT = Path(__file__).parents[2]


def blocks_of(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(r"^```(\w*)\n(.*?)^```", text, flags=re.MULTILINE | re.DOTALL)


def run_python(page, folder):
    """Run a page's Python blocks as one script, and the commands whose output it shows.

    A text block after either must be what it prints.
    """
    plt.switch_backend("agg")
    names, blocks = {}, blocks_of(page)
    assert "python" in dict(blocks)
    for (language, code), following in zip(blocks, [*blocks[1:], ("", "")], strict=True):
        is_shown_command = code.startswith("rqalines analyze") and following[0] == "text"
        if language != "python" and not is_shown_command:
            continue
        with (
            contextlib.chdir(folder),
            contextlib.redirect_stdout(io.StringIO()) as printed,
            warnings.catch_warnings(action="ignore", category=rl.RQAWarning),
        ):
            if is_shown_command:
                assert main(shlex.split(code)[1:]) == 0
            else:
                exec(compile(code, page, "exec"), names)
        if following[0] == "text":
            assert printed.getvalue().rstrip() == following[1].rstrip()
    plt.close("all")
    return names


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tutorial")


@pytest.fixture(scope="module")
def tutorial(folder):
    return run_python("docs/tutorial.md", folder)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/choosing.md", "docs/other-tools.md", "docs/command-line.md"]
)
def test_examples_run(page, tmp_path):
    run_python(page, tmp_path)


def test_only_the_corrected_entropy_rises_with_chaos(tutorial):
    periodic, chaotic = tutorial["periodic"], tutorial["chaotic"]
    conventional, corrected = tutorial["conventional"]["entr"], tutorial["corrected"]["entr"]
    assert min(periodic.sum(), chaotic.sum()) > 20
    assert conventional[periodic].min() > conventional[chaotic].max()
    assert (corrected[periodic] == 0).all()
    assert (corrected[chaotic] > 1).all()


def test_the_tutorials_command_gives_the_same_entropies(tutorial, folder):
    (command,) = [code for language, code in blocks_of("docs/tutorial.md") if language == "sh"]
    with contextlib.chdir(folder):
        assert main(shlex.split(command)[1:]) == 0
    table = pd.read_csv(folder / "regimes.csv")
    for name, rows in table.groupby("analysis"):
        assert list(rows["entr"]) == pytest.approx(list(tutorial[name]["entr"]))
    assert {"tutorial.png", "regimes.rqa.png"} <= {path.name for path in folder.iterdir()}


def test_the_example_of_series_is_a_valid_config():
    config = yaml.safe_load((ROOT / "config" / "config.yaml").read_text(encoding="utf-8"))
    config |= yaml.safe_load(dict(blocks_of("docs/series.md"))["yaml"])
    assert config["series"]
    assert list(series_mistakes(checked(config, ROOT / "config" / "schema.yaml"))) == []
