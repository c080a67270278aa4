"""The kernel cache: never stale, never in the way."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rqalines

HELPER = """
from rqalines.kernels import bits, jit

@jit.inline
def ones(count):
    return bits.low_bits(count)
"""
PROGRAM = """
from helper import ones
from rqalines.kernels import jit

@jit.kernel
def mask(count):
    return ones(count)

jit.on_compile(lambda: print("compiling"))
print(mask(3))
"""


@pytest.fixture
def run(tmp_path):
    """Run the program on a copy of the package, with a home of its own."""
    ignored = shutil.ignore_patterns("__pycache__", "study")
    shutil.copytree(Path(rqalines.__file__).parent, tmp_path / "rqalines", ignore=ignored)
    (tmp_path / "program.py").write_text(PROGRAM)
    (tmp_path / "helper.py").write_text(HELPER)
    environment = os.environ | {"HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    environment.pop("NUMBA_CACHE_DIR", None)
    if os.name == "nt":  # where no variable moves the home's cache
        environment["NUMBA_CACHE_DIR"] = str(tmp_path / "cache")
    command = [sys.executable, "-B", str(tmp_path / "program.py")]
    return lambda: subprocess.check_output(command, env=environment, text=True).split()


def test_an_edited_callee_and_a_damaged_entry_are_compiled_again(run, tmp_path):
    assert run() == ["compiling", "7"]
    assert run() == ["7"]
    assert not list((tmp_path / "rqalines").rglob("*.nb?")), "an installation may be read-only"
    for entry in tmp_path.rglob("*.nbc"):
        entry.write_bytes(entry.read_bytes()[:100])
    assert run() == ["compiling", "7"]
    callee = tmp_path / "rqalines" / "kernels" / "bits.py"
    callee.write_text(callee.read_text().replace("max(count, 0)", "max(count, 4)"))
    assert run() == ["compiling", "15"]
    (tmp_path / "helper.py").write_text(HELPER.replace("low_bits(count)", "low_bits(count + 2)"))
    assert run() == ["compiling", "31"]


@pytest.mark.skipif(os.name == "nt", reason="cannot move the home")
def test_kernels_are_cached_without_a_writable_home(run, tmp_path):
    for name in ("cache", "Library"):
        (tmp_path / name).write_text("a file, where a folder should be")
    assert run() == ["compiling", "7"]
    assert run() == ["7"]
