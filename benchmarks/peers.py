"""Build the peers' environment, which shares nothing with ours."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

REQUIREMENTS = Path(__file__).with_name("peers.txt")
ENVIRONMENT = Path(__file__).with_name(".peers")
PYTHON = ENVIRONMENT / "bin" / "python"
STAMP = ENVIRONMENT / "installed.txt"
POCL_PACKAGE = "pocl-opencl-icd"


def install() -> None:
    """Install the pinned peers, unless they are there already."""
    wanted = REQUIREMENTS.read_text()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == wanted:
        return
    missing = [program for program in ("cmake", "c++") if not shutil.which(program)]
    if missing:
        raise SystemExit(f"AccRQA is built from source: install {' and '.join(missing)} first.")
    print(f"Building the peers in {ENVIRONMENT}, which takes a few minutes", file=sys.stderr)
    subprocess.run([sys.executable, "-m", "venv", "--clear", ENVIRONMENT], check=True)
    pip = [PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run(
        [*pip, "install", "--no-deps", "--requirement", REQUIREMENTS],
        env=os.environ | {"CMAKE_ARGS": "-DFIND_CUDA=OFF"},
        check=True,
    )
    STAMP.write_text(wanted)


def install_opencl() -> None:
    """Provide PoCL, on which PyRQA runs on a CPU. It is a system package, so this needs root."""
    if any(Path("/etc/OpenCL/vendors").glob("pocl*.icd")):
        return
    if os.geteuid() != 0 or not shutil.which("apt-get"):
        raise SystemExit(
            f"PyRQA needs PoCL: install it (on Debian, sudo apt-get install {POCL_PACKAGE}), "
            "or leave PyRQA out with --peers."
        )
    print(f"Installing {POCL_PACKAGE} for PyRQA", file=sys.stderr)
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    subprocess.run(
        ["apt-get", "install", "-qq", "--no-install-recommends", POCL_PACKAGE], check=True
    )
