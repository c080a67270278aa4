"""What is repeated when a model is added."""

import shutil

from support.project import contents, jobs_in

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

    project.edit("config/config.yaml", SYSTEM, "\nsystems:\n")
    assert jobs_in(project.snakemake().stdout) == set()
    assert not list(project.figures.glob("system_*"))
