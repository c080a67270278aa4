"""Snakemake in a process of its own, forked from one that has spent the seconds to import it."""

import atexit
import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["pytest", "snakemake.cli"])


def run_snakemake(arguments, cwd, environment):
    """As ``python -m snakemake``. `stdout` of the result holds both output streams."""
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as output:
        child = _CONTEXT.Process(target=_main, args=(arguments, cwd, environment, output.name))
        child.start()
        child.join()
        return subprocess.CompletedProcess(arguments, child.exitcode, output.read())


def _main(arguments, cwd, environment, output):
    from snakemake.cli import main

    assert "rqalines" not in sys.modules, "the project's own copy of the package must be used"
    with Path(output).open("ab") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = environment["PYTHONPATH"].split(os.pathsep)
    sys.argv = ["snakemake", *arguments]
    try:
        main(arguments)
    finally:
        atexit._run_exitfuncs()
