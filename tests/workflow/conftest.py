import fcntl
import os
import shutil

import pytest
from support.paths import AWKWARD
from support.project import TINY, TINY_TABLE, Project


@pytest.fixture(scope="session")
def quick(tmp_path_factory):
    """A copy of the project in which the quick study has run. It is shared: only read it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    root, outcome = shared / AWKWARD, shared / "quick-study.outcome"

    # The first of the parallel test processes runs the study, and the others wait for it.
    with (shared / "quick-study.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not outcome.exists():
            shutil.rmtree(root, ignore_errors=True)
            result = Project.create(root).snakemake("--cores", "16", check=False)
            outcome.write_text(result.stdout[-6000:] if result.returncode else "")
    if failure := outcome.read_text():
        pytest.fail(f"The quick study failed:\n{failure}", pytrace=False)
    return Project(root)


@pytest.fixture
def project(quick, tmp_path):
    """A private copy of the finished quick study, to edit, damage and run again."""
    copy = quick.copy(tmp_path / "project")
    yield copy
    shutil.rmtree(copy.root)


@pytest.fixture
def clone(tmp_path):
    """A private copy of the sources, in which nothing has run."""
    return Project.create(tmp_path / "clone")


@pytest.fixture(scope="session")
def finished_tiny(tmp_path_factory):
    """A copy of the project that has made the tiny study's one table. Only read it."""
    project = Project.create(tmp_path_factory.mktemp("tiny"))
    (project.root / "config" / "quick.yaml").write_text(TINY)
    project.snakemake(TINY_TABLE)
    return project


@pytest.fixture
def tiny(finished_tiny, tmp_path):
    """A private copy of the finished tiny study."""
    return finished_tiny.copy(tmp_path / "tiny")
