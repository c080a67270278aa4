from types import SimpleNamespace

import pytest

from rqalines.study import codehash
from rqalines.study.files import FileError
from rqalines.study.job import logged


def modules_of(tmp_path, source):
    script = tmp_path / "script.py"
    script.write_text(source)
    return codehash.imported_modules(script)


@pytest.mark.parametrize(
    "source",
    [
        "import rqalines.measures",
        "from rqalines.measures import lengths as measures",
        "from rqalines import entropy",
        "import rqalines as rl\nrl.entropy",
        "def late():\n    from rqalines.measures import entropy",
        "from rqalines.study.stages.measure import measure",
    ],
)
def test_imports_of_every_form_are_followed(tmp_path, source):
    modules = modules_of(tmp_path, source)
    assert {"rqalines", "rqalines.measures"} <= modules
    assert "rqalines.tangential.diagonal" not in modules


def test_imports_for_type_checkers_are_left_out(tmp_path):
    source = "import numpy\nif TYPE_CHECKING:\n    import rqalines.plot\nelse:\n    import rqalines"
    assert modules_of(tmp_path, source) == {"rqalines"}


def test_only_code_changes_a_hash(tmp_path):
    sources = ["def f(x):\n  return x+1", 'def f(x):\n    """Add."""\n    return x + 1  # one']
    sources.append("def f(x):\n  return x+2")
    digests = []
    for number, source in enumerate(sources):
        (tmp_path / f"{number}.py").write_text(source)
        digests.append(codehash._digest(tmp_path / f"{number}.py"))
    assert digests[0] == digests[1] != digests[2]


def test_a_job_logs_its_output_its_failure_and_the_modules_that_its_rule_missed(tmp_path):
    log = tmp_path / "job.log"

    def job():
        config = {"folders": {"results": tmp_path}}
        with logged(SimpleNamespace(log=[log], params={"code": {}}, input=[], config=config)):
            print("working")
            raise FileError("x.h5 is corrupt")

    with pytest.raises(SystemExit, match=r"^Error: x\.h5 is corrupt$"):
        job()
    for expected in ("working", "Traceback", "Warning: no edit to rqalines,", "CPU time"):
        assert expected in log.read_text()


def test_a_job_that_refuses_its_data_says_which_job_it_is(tmp_path):
    job = SimpleNamespace(log=[tmp_path / "job.log"], params={}, input=[])
    job.config, job.wildcards = {"folders": {"results": tmp_path}}, {"name": "ecg"}
    with pytest.raises(SystemExit, match=r"^Error: too short \[name ecg\]$"), logged(job):
        raise ValueError("too short")
