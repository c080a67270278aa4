"""The limits of a job, read from files laid out as Linux lays them out."""

import math

import pytest

from rqalines.kernels import cgroups
from rqalines.kernels.memory import check_memory
from rqalines.kernels.threads import Workers

MB = 10**6
UNLIMITED_V1 = 9223372036854771712


@pytest.fixture
def system(tmp_path, monkeypatch):
    """Write the process's groups, the mounts as (top, folder, type and options), and the limits."""

    def lay_out(groups, mounts, files):
        base = tmp_path.as_posix().replace("\\", r"\134").replace(" ", r"\040")
        lines = [f"33 32 0:30 {top} {base}/{to} rw shared:9 - {kind}\n" for top, to, kind in mounts]
        for name, text in {"cgroup": groups, "mountinfo": "".join(lines), **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(f"{text}\n".encode())

    monkeypatch.setattr(cgroups, "_PROCESS", tmp_path)
    cgroups.cpu_quota.cache_clear()
    yield lay_out
    cgroups.cpu_quota.cache_clear()


def test_version_2_takes_the_tightest_of_the_job_and_its_ancestors(system):
    files = {
        "fs/slurm/memory.max": 900 * MB,
        "fs/slurm/job/memory.max": 500 * MB,
        "fs/slurm/job/memory.stat": f"anon {100 * MB}\nfile {350 * MB}\nanon_thp {MB}",
        "fs/slurm/job/task/memory.max": "max",
        "fs/slurm/other/memory.max": MB,
        "fs/slurm/cpu.max": "50000 100000",
        "fs/slurm/job/cpu.max": "max 100000",
        "fs/slurm/job/task/cpu.max": "400000 100000",
    }
    system("0::/slurm/job/task", [("/", "fs", "cgroup2 cgroup2 rw")], files)
    assert (cgroups.memory_left(), cgroups.cpu_quota()) == (400 * MB, 0.5)
    assert (Workers().threads, Workers(3).threads) == (1, 3)
    check_memory(200 * MB, "a plot")
    with pytest.raises(ValueError, match=r"more than half of the 0\.4 GB"):
        check_memory(201 * MB, "a plot")


def test_version_1_has_a_tree_for_each_controller(system):
    mounts = [
        ("/", "memory", "cgroup cgroup rw,memory"),
        ("/", "cpu", "cgroup cgroup rw,cpu,cpuacct"),
        ("/", "unified", "cgroup2 cgroup2 rw"),
    ]
    files = {
        "memory/memory.limit_in_bytes": UNLIMITED_V1,
        "memory/job/memory.limit_in_bytes": 300 * MB,
        "memory/job/memory.stat": f"rss 0\ntotal_rss {20 * MB}\ntotal_rss_huge {MB}",
        "memory/job/step/memory.limit_in_bytes": UNLIMITED_V1,
        "cpu/cpu.cfs_quota_us": -1,
        "cpu/cpu.cfs_period_us": 100000,
        "cpu/user/cpu.cfs_quota_us": 250000,
        "cpu/user/cpu.cfs_period_us": 100000,
    }
    system("4:memory:/job/step\n3:cpuset:/job\n2:cpu,cpuacct:/user\n0::/", mounts, files)
    assert (cgroups.memory_left(), cgroups.cpu_quota()) == (280 * MB, 2.5)


def test_a_container_sees_its_own_group_at_the_top_of_the_mount(system):
    mounts = [("/docker/a", "own", "cgroup x rw,memory"), ("/docker/b", "b", "cgroup x rw,memory")]
    files = {"own/memory.limit_in_bytes": 64 * MB, "b/memory.limit_in_bytes": MB}
    system("4:memory:/docker/a", mounts, files)
    assert cgroups.memory_left() == 64 * MB


@pytest.mark.usefixtures("system")
def test_a_system_without_cgroups_has_no_limits():
    assert cgroups.memory_left() == cgroups.cpu_quota() == math.inf
    assert Workers().threads >= 1
