"""./run, on a project without dependencies."""

import os
import shutil
import subprocess
import sysconfig

from support.paths import AWKWARD
from support.project import REPOSITORY

FILES = {
    "envs/requirements.txt": "",
    "src/probe.py": "def main(): print('ready')",
    "pyproject.toml": """
        build-system = {requires = [], build-backend = "hatchling.build"}
        project = {name = "rqalines-probe", version = "1", scripts = {probe = "probe:main"}}
        tool.hatch.build = {only-include = ["src"], dev-mode-dirs = ["src"]}
    """,
}


def test_runs_started_at_once_in_an_awkward_folder_build_one_environment(tmp_path):
    root = tmp_path / AWKWARD
    for name, text in FILES.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    for name in ("run", "envs/relative_paths.py"):
        shutil.copy(REPOSITORY / name, root / name)

    command = [root / "run", "env", "LC_ALL=C", "probe"]
    # The build borrows hatchling from our own environment.
    environment = os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    runs = [subprocess.Popen(command, env=environment, **options) for _ in range(3)]
    printed, messages = zip(*(run.communicate() for run in runs), strict=True)
    assert printed == ("ready\n",) * 3, messages
    assert "".join(messages).count("installing the pinned packages") == 1
