"""Kills, damaged files and a full disk: an error or the right bytes, and never a wrong number."""

import os
import shlex
import signal
import subprocess
import time

import pytest
from support.project import contents, differing

from rqalines.study import store

# The shortest chain of jobs that passes through every stage.
TABLE = "results/quick/figures/tables/sampling.csv"
FIGURE = "results/quick/figures/fig18_sampling_time.pdf"


def products(project):
    """The data, tables and figures that exist so far."""
    patterns = ("*.h5", "*.csv", "*.pdf", "*.png")
    return {k: v for pattern in patterns for k, v in contents(project.results, pattern).items()}


def assert_whole(project, finished):
    assert [name for name, content in products(project).items() if content != finished[name]] == []


def kill_when(project, pattern, *targets):
    """Run until a file that matches `pattern` appears, then kill Snakemake and all its jobs."""
    with project.start(*targets, "--cores", "2") as run:
        try:
            while not any(project.results.glob(pattern)):
                assert run.poll() is None, f"the run ended before it wrote {pattern}"
                time.sleep(0.002)
        finally:
            if run.poll() is None:
                os.killpg(run.pid, signal.SIGKILL)
    assert run.returncode == -signal.SIGKILL


def test_a_run_killed_again_and_again_ends_with_the_same_bytes(quick, clone):
    finished = products(quick)
    for pattern in (
        "provenance/*.json",
        "series/sampling/*",
        "plots/sampling/diagonal/*",
        "figures/tables/sampling.csv",
        "figures/.fig18*partial*",
    ):
        kill_when(clone, pattern, FIGURE)
        assert_whole(clone, finished)
        clone.snakemake(FIGURE, "--unlock")

    clone.snakemake(FIGURE)
    assert (clone.root / FIGURE).exists()
    assert_whole(clone, finished)
    assert not list(clone.results.rglob("*.partial*"))


def test_damaged_files_are_named_and_their_remedy_works(quick, project, monkeypatch):
    names = ("counts/sampling/none/0.h5", "k2/logistic/0.h5", "summaries/logistic/entropy.csv")
    truncated, newer, shortened = (project.results / name for name in names)
    truncated.write_bytes(truncated.read_bytes()[:-100])
    monkeypatch.setattr(store, "FORMAT", store.FORMAT + 1)
    store.write(newer, "k2", {}, {})
    # Still a well-formed table, so only its checksum can tell.
    shortened.write_bytes(b"".join(shortened.read_bytes().splitlines(keepends=True)[:-1]))
    targets = [TABLE.replace("sampling", name) for name in ("sampling", "k2", "entropy")]

    run = project.snakemake(*targets, "--keep-going", check=False)
    errors = sorted(line for line in run.stdout.splitlines() if line.startswith("Error: "))
    assert run.returncode == 1
    assert "Traceback" not in run.stdout
    for error, name, cause in zip(errors, names, ("truncated", "format 2", "corrupt"), strict=True):
        assert error.startswith(f"Error: results/quick/{name} ")
        assert cause in error
        assert error.endswith("and run the workflow again.")
    finished = contents(quick.figures, "*.csv")
    assert contents(project.figures, "*.csv").items() <= finished.items()

    for path in (truncated, newer, shortened):
        path.unlink()
    project.snakemake(*targets)
    assert differing(contents(project.figures, "*.csv"), finished) == []


def test_a_failed_job_leaves_no_outdated_result_looking_finished(project):
    project.edit("config/quick.yaml", "sampling:\n", "sampling:\n  duration: 200\n")
    outdated = project.planned(TABLE)
    project.edit("workflow/scripts/simulate.py", "    simulate(", "    1 / 0\n    simulate(")
    assert "ZeroDivisionError" in project.snakemake(TABLE, check=False).stdout
    project.edit("workflow/scripts/simulate.py", "    1 / 0\n", "")
    assert "summarise_sampling" in outdated
    assert project.planned(TABLE) == outdated


@pytest.mark.parametrize(
    ("room", "message"),
    [
        ("600k", "Error: cannot write results/quick/series/sampling/0.h5: No space left on device"),
        ("40k", "/disk/.snakemake is full. Make room"),
    ],
    ids=["a job's file", "Snakemake's files"],
)
def test_a_full_disk(quick, clone, tmp_path, room, message):
    """The disk is a real one: a small tmpfs, in a mount namespace of the test's own."""
    (tmp_path / "disk").mkdir()
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = f"mount -t tmpfs -o size={room} tmpfs disk"
    if subprocess.run(shlex.join([*private, mount]), shell=True, cwd=tmp_path).returncode:
        pytest.skip("this system does not let a user mount a tmpfs")

    snakemake = shlex.join(clone.command(TABLE))
    script = f"""
        {mount} && cd disk || exit
        {snakemake} 2>&1; echo "status $?"
        cp -r results ../after-failure
        mount -o remount,size=100m . && {snakemake} >/dev/null 2>&1 && cp {TABLE} ..
    """
    run = subprocess.run(
        [*private, script], cwd=tmp_path, env=clone.environment, capture_output=True, text=True
    )
    assert message in run.stdout
    assert "status 1" in run.stdout
    left = contents(tmp_path / "after-failure" / "quick", "*.h5")
    assert left.items() <= contents(quick.results, "*.h5").items()
    assert not list((tmp_path / "after-failure").rglob("*.partial*"))
    assert (tmp_path / "sampling.csv").read_bytes() == (quick.root / TABLE).read_bytes()
