"""For ./run: make relative the paths that pip wrote into a virtual environment and cannot quote."""

import os
import re
import sys
from pathlib import Path

venv = Path(sys.argv[1])

# Where Python's path is long or has a space, a command starts it through the shell, which stumbles
# over a quote or a dollar sign in that path.
THROUGH_SHELL = re.compile(rb"\A(#!/bin/sh\n'''exec' ).*( \"\$0\" \"\$@\"\n)")
for command in (venv / "bin").iterdir():
    if command.is_file() and not command.is_symlink():
        content, found = THROUGH_SHELL.subn(rb'\1"$(dirname "$0")/python"\2', command.read_bytes())
        if found:
            command.write_bytes(content)

# Python 3.11 reads this file in the locale's encoding, and does not start if that lacks a letter.
for link in venv.glob("lib/*/site-packages/*rqalines*.pth"):
    link.write_text(os.path.relpath(venv.parent / "src", link.parent) + "\n", encoding="ascii")
