"""What is repeated when a model is added, edited or restated."""

import shutil

from support.project import contents

MODELS = "src/rqalines/study/models"
ENTRY = """
models:
  mine:
    regimes: {wild: {a: 1.4, b: 0.3}, Period 4: {a: 1.0, b: 0.3}, tame: {a: 0.5, b: 0.3}}
    initial: [[0, 0.1], [0, 0.1]]
    lyapunov: {transient: 100, duration: 100}
"""
SYSTEM = """
systems:
  mine:
    {model: mine, dt: 1, transient: 100, samples: 200, realizations: 1000,
     embedding: {coordinates: [1, 2]}, threshold: {by: range, main: 0.1}, tangential: {}}
"""


def test_a_new_model_repeats_nothing_and_its_system_is_small_and_drawn(project):
    shutil.copy(project.root / MODELS / "henon.py", project.root / MODELS / "mine.py")
    project.edit("config/config.yaml", "\nmodels:\n", ENTRY)
    assert project.planned() == set()

    before = contents(project.results, "*.h5")
    project.edit("config/config.yaml", "\nsystems:\n", SYSTEM)
    project.snakemake("results/quick/figures/system_mine.png")
    assert (project.figures / "system_mine.png").exists()
    assert before.items() < contents(project.results, "*.h5").items()
    assert [path.name for path in (project.results / "series" / "mine").iterdir()] == ["0.h5"]


def test_an_edited_model_repeats_only_its_own_jobs(project):
    project.append(f"{MODELS}/logistic.py", "\nEDITED = True\n")
    planned = project.planned()
    assert {"simulate/logistic/0", "estimate_lyapunov/logistic"} <= planned
    others = ("roessler", "/sampling", "make_example", "compile_kernels")
    assert [job for job in planned if any(word in job for word in others)] == []


def test_a_restated_value_repeats_nothing(project):
    restated = "models: {roessler: {regimes: {chaotic: {c: 10.0, b: 0.2}}}}\n"
    project.append("config/quick.yaml", restated)
    assert project.planned() == set()
