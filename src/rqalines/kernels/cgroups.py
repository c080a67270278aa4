"""The limits that a container or a cluster's job puts on this process, through Linux's cgroups.

A limit on any ancestor of the process's group binds it too. Each group has the files of either
version 1 or version 2. Other systems have no such files, and so no limits.
"""

import functools
import math
import os
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

_PROCESS = Path("/proc/self")


def memory_left() -> float:
    """The bytes that this process may still take, or infinity."""
    left = math.inf
    for group in _groups("memory"):
        limit = _read(group / "memory.max") or _read(group / "memory.limit_in_bytes")
        if limit.isdigit():
            # The page cache counts towards the limit too, but gives way.
            held = re.findall(r"(?m)^(?:anon|total_rss) (\d+)", _read(group / "memory.stat"))
            left = min(left, max(int(limit) - sum(map(int, held)), 0))
    return left


@functools.cache
def cpu_quota() -> float:
    """The cores' worth of time that this process may use, or infinity."""
    cores = math.inf
    for group in _groups("cpu"):
        quota, _, period = _read(group / "cpu.max").partition(" ")
        quota = quota or _read(group / "cpu.cfs_quota_us")
        period = period or _read(group / "cpu.cfs_period_us")
        if quota.isdigit() and period.isdigit():
            cores = min(cores, int(quota) / int(period))
    return cores


def _groups(controller: str) -> Iterator[Path]:
    """The folders of this process's group and of its ancestors, as far up as they are mounted."""
    memberships = re.findall(r"(?m)^\d+:(.*?):(.*)", _read(_PROCESS / "cgroup"))
    # Version 2 has one tree for all controllers, and names none.
    own = {name: PurePosixPath(path) for names, path in memberships for name in names.split(",")}
    mounts = re.findall(
        r"(?m)^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup(2?) \S+ (\S+)", _read(_PROCESS / "mountinfo")
    )
    for top, folder, version_2, options in mounts:
        group = own.get("" if version_2 else controller)
        if group is None or not (version_2 or controller in options.split(",")):
            continue
        # A container has only its own part of the tree mounted.
        if group.is_relative_to(_unescape(top)):
            below = group.relative_to(_unescape(top))
            yield from (Path(_unescape(folder), each) for each in (below, *below.parents))


def _unescape(path: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), path)


def _read(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes()).strip()
    except OSError:
        return ""
