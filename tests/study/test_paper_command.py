"""What `rqalines paper` writes, and what it asks of Snakemake."""

from pathlib import Path

import pytest
from snakemake.cli import get_argument_parser
from support.project import REPOSITORY

from rqalines.cli import main, paper

QUICK = Path("study/config/quick.yaml")


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Run the command in an empty folder, and return its arguments as Snakemake parses them."""
    monkeypatch.chdir(tmp_path)
    commands = []
    monkeypatch.setattr(paper.os, "execv", lambda _, command: commands.append(command))

    def run(words):
        assert main(["paper", *words.split()]) == 0
        command = commands.pop()
        return get_argument_parser().parse_args(command[command.index("snakemake") + 1 :])

    return run


def test_options_and_targets_go_to_snakemake(call, tmp_path):
    arguments = call("study verify -np --cores 3 --config seed=1")
    assert (arguments.targets, arguments.cores, arguments.config) == (["verify"], 3, ["seed=1"])
    assert (arguments.dryrun, arguments.printshellcmds, arguments.configfile) == (True, True, [])
    assert arguments.directory == tmp_path / "study"
    assert Path(arguments.snakefile) == REPOSITORY / "Snakefile"


@pytest.mark.parametrize(
    ("words", "own_files"),
    [
        ("--quick study tables", []),
        ("study tables --quick --configfile a.yaml b.yaml", ["a.yaml", "b.yaml"]),
        ("study --configfile=a.yaml tables --quick", ["a.yaml"]),
    ],
)
def test_quick_lies_under_the_users_own_config_files(call, words, own_files):
    arguments = call(words)
    assert arguments.configfile == [QUICK, *map(Path, own_files)]
    assert arguments.targets == ["tables"]


def test_missing_files_are_written_and_edited_ones_kept(call):
    call("study")
    config = Path("study/config/config.yaml")
    assert config.read_bytes() == (REPOSITORY / "config" / "config.yaml").read_bytes()
    config.write_text("mine")
    QUICK.unlink()
    call("study")
    assert config.read_text() == "mine"
    assert QUICK.exists()


@pytest.mark.usefixtures("call")
@pytest.mark.parametrize(
    ("words", "message"),
    [("--cores 2 study", "name the folder before"), ("file", "cannot write file/config/config")],
)
def test_a_bad_folder_gives_one_line(capsys, words, message):
    Path("file").touch()
    assert main(["paper", *words.split()]) != 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"rqalines: error: {message}")
    assert list(Path().iterdir()) == [Path("file")]


@pytest.mark.usefixtures("call")
def test_a_missing_extra_gives_one_line(capsys, monkeypatch):
    monkeypatch.setattr(paper, "find_spec", lambda name: None)
    assert main(["paper", "study"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "needs the extra 'paper'" in line
    assert not Path("study").exists()
