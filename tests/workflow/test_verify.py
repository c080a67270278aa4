"""The target `verify`, the committed tables of the quick study, and the record of a run."""

import json
import os
import subprocess
import sys

import numpy as np
from support.project import REPOSITORY, contents, differing

COMMITTED = "tests/data/quick"

COUNT_ALL = """
import sys
from pathlib import Path

from numba.core.registry import cpu_target
from support.study import CONFIG, load_config, run_shard

from rqalines.study.plan import data_sets

assert cpu_target.target_context.codegen().magic_tuple()[1:] == ("generic", "")
for name, data in data_sets(load_config((CONFIG / "quick.yaml").read_text("utf-8"))).items():
    run_shard(data, 0, Path(sys.argv[1], name))
"""


def test_the_quick_study_gives_the_committed_tables(quick):
    moved = differing(contents(quick.figures / "tables"), contents(REPOSITORY / COMMITTED))
    assert moved == [], "if they were meant to move, renew them with .ci/accept"


def test_verify_fails_on_an_altered_result_and_lists_its_row(quick, clone):
    table = quick.table("sampling", dtype=str)
    row = table.query("regime == 'chaotic' and tangential == 'diagonal' and border == 'kelo'")
    dt, right = row.iloc[0][["dt", "median"]]
    table.loc[row.index[0], "median"] = wrong = right[:-1] + str((int(right[-1]) + 1) % 10)
    committed = clone.root / COMMITTED / "sampling.csv"
    committed.parent.mkdir(parents=True)
    table.to_csv(committed, index=False)
    before = committed.read_bytes()
    # What an earlier verification left must not be used.
    leftover = clone.results / "verify" / "tables" / "sampling.csv"
    leftover.parent.mkdir(parents=True)
    leftover.write_bytes(before)

    run = clone.snakemake("verify", check=False)
    assert run.returncode == 1
    (line,) = (line for line in run.stdout.splitlines() if line.startswith("sampling.csv: "))
    assert line.endswith(f"border=kelo: median {wrong} -> {right}")
    assert {f"dt={dt}", "regime=chaotic", "tangential=diagonal"} <= set(line.split())
    assert "entropy.csv: not committed, so not checked" in run.stdout
    assert line in (clone.results / "logs" / "verify.log").read_text()
    assert committed.read_bytes() == before
    assert not clone.figures.exists()
    assert clone.planned("verify") == {"verify"}


def test_verify_cannot_pass_without_committed_tables(clone):
    run = clone.snakemake("verify", check=False)
    assert run.returncode == 1
    assert f"{COMMITTED} has none of the study's tables" in run.stdout


def test_counts_are_the_same_without_vector_instructions(quick, tmp_path):
    path = os.pathsep.join([str(quick.root / "src"), str(REPOSITORY / "tests")])
    environment = os.environ | {"NUMBA_CPU_NAME": "generic", "PYTHONPATH": path}
    subprocess.run([sys.executable, "-c", COUNT_ALL, tmp_path], env=environment, check=True)
    for system in (quick.results / "counts").iterdir():
        generic = contents(tmp_path / system.name / "counts")
        assert generic
        assert differing(generic, contents(system)) == []


def test_a_run_records_its_provenance(quick):
    (file,) = (quick.results / "provenance").iterdir()
    record = json.loads(file.read_text(encoding="utf-8"))
    assert record["config"]["systems"]["logistic"]["realizations"] == 8
    assert record["packages"]["numpy"] == np.__version__
    assert record["arguments"][:2] == ["--cores", "16"]
    assert all(record["platform"].values())
