"""The lock and the conda file against pyproject.toml."""

import re
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from support.project import REPOSITORY

PYPROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))
LIBRARY = PYPROJECT["project"]["dependencies"]
EXTRAS = PYPROJECT["project"]["optional-dependencies"]
LOCK = (REPOSITORY / "envs" / "requirements.txt").read_text(encoding="utf-8")
PINS = dict(re.findall(r"^([\w.-]+)==(\S+)", LOCK, re.MULTILINE))


def name_of(requirement):
    return canonicalize_name(Requirement(requirement).name)


def test_the_lock_meets_every_requirement():
    tools = "".join(file.read_text("utf-8") for file in (REPOSITORY / "envs").glob("*.in"))
    wanted = [*PYPROJECT["build-system"]["requires"], *LIBRARY, *re.findall(r"(?m)^\w.*", tools)]
    wanted += [requirement for extra in EXTRAS.values() for requirement in extra]
    for requirement in wanted:
        assert PINS[name_of(requirement)] in Requirement(requirement).specifier, requirement


def test_every_pin_has_hashes_and_none_an_address():
    for entry in LOCK.replace("\\\n", "").splitlines():
        assert re.fullmatch(r"[\w.-]+==\S+( ; .+?)?( +--hash=sha256:[0-9a-f]{64})+", entry)
    assert "://" not in LOCK


def test_conda_installs_what_the_jobs_need_at_the_locked_versions():
    conda = yaml.safe_load((REPOSITORY / "envs" / "conda.yaml").read_text(encoding="utf-8"))
    # Snakemake lends itself to a job.
    names = sorted(set(map(name_of, LIBRARY + EXTRAS["paper"])) - {"snakemake"})
    assert conda["dependencies"][-1]["pip"] == [f"{name}=={PINS[name]}" for name in names]
