"""Exactly which jobs run after each edit. Jobs are named like their logs."""

import shutil
from fnmatch import fnmatchcase

import numpy as np
import pytest

from rqalines.study.store import Stored

CONFIG, QUICK = "config/config.yaml", "config/quick.yaml"
REPORT = "build_report"
# The jobs that put the settings into words, and so follow any edit to the study in the config.
PROSE = ["write_captions", REPORT]
JOINED = ["join_summaries", "judge_claims"]
SUMMARIES = ["summarise_system/*", *JOINED, "summarise_sampling", "summarise_rules"]
K2 = ["estimate_k2/*", "summarise_k2"]


def figures(*numbers):
    return [f"draw_figure/fig{number:02}_*" for number in numbers]


ENSEMBLE_FIGURES = figures(8, 9, *range(11, 18), 20, 21)


@pytest.fixture
def jobs(quick):
    """Select jobs of the quick study by shell patterns, each of which must match some."""
    everything = quick.finished()

    def select(*patterns):
        groups = {p: {job for job in everything if fnmatchcase(job, p)} for p in patterns}
        assert all(groups.values()), groups
        return set().union(*groups.values())

    return select


def test_comments_and_docstrings_repeat_nothing(project):
    project.edit(CONFIG, "min_length: 2", "# A remark.\nmin_length:   2")
    project.append("src/rqalines/lines/diagonals.py", "\n# A remark.\n")
    project.edit("src/rqalines/study/store.py", '"""', '"""A remark. ')
    assert "Nothing to be done" in project.snakemake().stdout


def test_the_code_of_a_figure(project, jobs):
    project.append("src/rqalines/study/figures/window.py", "\nEDITED = True\n")
    assert project.planned() == jobs(*figures(5), REPORT)


def test_the_style_of_the_figures(project, jobs):
    project.append("src/rqalines/study/figures/style.py", "\nEDITED = True\n")
    assert project.planned() == jobs("draw_figure/*", REPORT)


def test_a_tolerance_of_the_claims(project):
    project.edit(CONFIG, "similar: 0.1", "similar: 0.2")
    assert project.planned() == {"judge_claims", REPORT}


def test_the_text_of_the_report(project):
    project.append("workflow/report/methods.typ", "\nA remark.\n")
    assert project.planned() == {REPORT}


def test_min_length(project, jobs):
    project.edit(CONFIG, "min_length: 2", "min_length: 3")
    assert project.planned() == jobs(
        "measure/*", *SUMMARIES, *ENSEMBLE_FIGURES, *figures(18), *PROSE
    )


def test_semi_or_full_border(project, jobs):
    project.edit(CONFIG, "semi: true", "semi: false")
    assert project.planned() == jobs(
        *("count_lines/*", "measure/*", *SUMMARIES, *K2, "make_example/histograms"),
        *(*ENSEMBLE_FIGURES, *figures(3, 4, 18, 19), *PROSE),
    )


def test_the_perpendicular_angle(project, jobs):
    project.edit(CONFIG, "angle: 15", "angle: 20")
    assert project.planned() == jobs(
        *("*/perpendicular/*", "measure/logistic/*", "measure/roessler*"),
        *("summarise_system/*", *JOINED, "summarise_rules"),
        *("make_example/corrections", "make_example/fine"),
        *(*ENSEMBLE_FIGURES, *figures(7, 10), *PROSE),
    )


def test_a_roessler_parameter(project, jobs):
    project.edit(CONFIG, "b: 0.2, c: 10", "b: 0.2, c: 9")
    untouched = jobs("*logistic*", "start_results", "compile_kernels")
    assert project.planned() == jobs("*") - untouched


def test_more_realizations_and_other_shards(project):
    """Shards of 2 cannot change the table of 3 realizations; 5 then add to them."""
    table = project.figures / "tables" / "sampling.csv"
    before, target = table.read_bytes(), str(table.relative_to(project.root))
    project.edit(QUICK, "sampling:\n", "sampling:\n  shard_size: 2\n")
    project.snakemake(target, "--cores", "1")
    assert (project.results / "measures" / "sampling" / "1.h5").exists()
    assert table.read_bytes() == before

    project.edit(QUICK, "realizations: 3", "realizations: 5")
    stages = [f"{rule}/sampling" for rule in ("simulate", "embed", "build_plots", "measure")]
    stages += ["correct/sampling/diagonal", "count_lines/sampling/none"]
    stages += ["count_lines/sampling/diagonal"]
    partial_and_new = {f"{stage}/{shard}" for stage in stages for shard in (1, 2)}
    summaries = {"summarise_sampling", "draw_figure/fig18_sampling_time", *PROSE}
    assert project.planned() == partial_and_new | summaries

    # The third realization was alone in its shard, and now shares it.
    shard = project.results / "measures" / "sampling" / "1.h5"
    earlier = Stored(shard, "measures")["chaotic-0.2/diagonal/entropy"]
    project.snakemake(str(shard.relative_to(project.root)))
    later = Stored(shard, "measures")["chaotic-0.2/diagonal/entropy"]
    assert (len(earlier), len(later)) == (1, 2)
    np.testing.assert_array_equal(later[:1], earlier)
    assert (later[0] != later[1]).all()


def test_a_module_of_one_correction(project, jobs):
    project.append("src/rqalines/tangential/true_recurrence.py", "\nEDITED = True\n")
    assert project.planned() == jobs(
        *("compile_kernels", "*/true_recurrence/*", "measure/logistic/*", "measure/roessler/*"),
        *("summarise_system/logistic", "summarise_system/roessler"),
        *(*JOINED, "summarise_rules", "make_example/*", *PROSE),
        *figures(*range(1, 11), *range(12, 16), 20, 21),
    )


def test_a_module_of_a_late_stage(project, jobs):
    project.append("src/rqalines/measures/k2.py", "\nEDITED = True\n")
    assert project.planned() - {"compile_kernels"} == jobs(*K2, *figures(19), REPORT)


def test_an_edited_kernel_is_compiled_afresh(project):
    path = project.results / "series" / "logistic" / "0.h5"
    assert np.ptp(Stored(path, "series")["chaotic-none/series"]) > 0.7
    project.edit("src/rqalines/study/models/logistic.py", "r * x * (1 - x)", "0.25")
    project.snakemake(str(path.relative_to(project.root)))
    assert (Stored(path, "series")["chaotic-none/series"] == 0.25).all()


def test_every_rule_watches_all_the_modules_that_its_jobs_imported(quick):
    logs = [log for log in quick.results.glob("logs/**/*.log") if log.stem != "start_results"]
    assert len(logs) > 50
    for log in logs:
        assert "CPU time" in log.read_text(), f"{log} was not written by job.logged"
        assert "Warning: no edit to" not in log.read_text()


def test_a_fresh_clone_computes_everything(quick, clone):
    shutil.copytree(quick.figures, clone.root / "figures")
    clone.edit(QUICK, "figures: results/quick/figures", "figures: figures")
    assert clone.planned() == quick.finished()
