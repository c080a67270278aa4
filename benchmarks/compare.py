"""Time rqalines and its peers side by side, and check that their answers agree."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks import agreement, comparison_report, machine, peers, publishing
from benchmarks.jobs import Job
from benchmarks.tools import TOOLS
from benchmarks.workloads import WORKLOADS

PEERS = [tool for tool in TOOLS if tool != "rqalines"]
SIZES = [2_000, 20_000, 50_000]
CASE = ["workload", "threads", "states"]

# pyunicorn holds all the distances, which at 20,000 states take several gigabytes.
PYUNICORN_STATES = 10_000
SHORT_RUN_STATES = 20_000


def parse_arguments(words: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.compare", description=__doc__)
    add = parser.add_argument
    add("--workloads", nargs="+", choices=WORKLOADS, default=list(WORKLOADS))
    add("--sizes", nargs="+", type=int, default=SIZES, metavar="N", help="numbers of states")
    add("--threads", nargs="+", type=int, default=[1, 2], metavar="COUNT")
    add("--peers", nargs="+", choices=PEERS, default=PEERS, help="rqalines always runs")
    add("--rounds", type=int, default=3, help="turns of each tool, of which the best counts")
    add("--long", action="store_true", help="run every size and number of threads on all workloads")
    add("--keep", action="store_true", help="keep the earlier rows that are not measured now")
    add("--only-us", action="store_true", help="run no peer, and keep their earlier rows")
    add("--output", type=Path, default=publishing.RESULTS, metavar="FOLDER")
    arguments = parser.parse_args(words)
    if min(arguments.sizes) < 1000:
        parser.error("--sizes must be at least 1000")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if not all(1 <= threads <= machine.cores() for threads in arguments.threads):
        parser.error(f"--threads must be from 1 to {machine.cores()}, the number of cores")
    if arguments.only_us:
        arguments.peers, arguments.keep = [], True
    return arguments


def plan(arguments: argparse.Namespace) -> Iterator[Job]:
    """Each case's jobs, one after the other."""
    for workload in map(WORKLOADS.get, arguments.workloads):
        cases = product(arguments.sizes, arguments.threads)
        for states, threads in [(workload.states, 1)] if workload.states else cases:
            job = Job(workload, states, threads)
            if arguments.long or is_quick(job):
                yield job
                yield from (replace(job, tool=peer) for peer in arguments.peers if suits(peer, job))


def is_quick(job: Job) -> bool:
    """The cases of a default run: a second thread and the longest series only for some."""
    if job.states > SHORT_RUN_STATES:
        return job.workload.name == "roessler" and job.threads == 1
    return job.threads == 1 or job.states == SHORT_RUN_STATES


def suits(peer: str, job: Job) -> bool:
    if peer == "pyunicorn":
        return job.states <= PYUNICORN_STATES and job.threads == 1
    # PyRQA's fixed cost, which the short series shows, would add up to minutes.
    return peer != "PyRQA" or job.workload.window is None


def fill_caches(jobs: list[Job]) -> None:
    """Compile in processes that are thrown away, so that no compiler counts as peak memory."""
    ours = {(job.tool, job.workload.states): job for job in jobs if job.tool == "rqalines"}
    pyrqas = {job.workload.dim: job for job in jobs if job.tool == "PyRQA" and job.states >= 1000}
    for job in (*ours.values(), *pyrqas.values()):
        replace(job, states=min(job.states, 2_000)).run()


def measure(job: Job) -> dict[str, Any]:
    case = {"workload": job.workload.name, "threads": job.threads, "states": job.states}
    row = case | {"tool": job.tool} | job.run()
    print(
        "{workload:<13}{states:>8,} states, {threads} thread(s)  {tool:<10}"
        "{seconds:9.4f} s{peak_mb:7.0f} MB{cores_used:6.2f} cores".format(**row),
        file=sys.stderr,
    )
    return row


def best_turns(jobs: list[Job], rounds: int) -> Iterator[dict[str, Any]]:
    """The tools take turns on each case. Each one's best counts, since other load only slows."""
    for _, case in groupby(jobs, key=lambda job: replace(job, tool="")):
        tools = list(case)
        turns = [[measure(job) for job in tools] for _ in range(rounds)]
        for rows in zip(*turns, strict=True):
            yield min(rows, key=lambda row: row["seconds"])


def judge(table: pd.DataFrame) -> pd.DataFrame:
    """Set each peer's row against ours for the same case."""
    ours = table[table.tool == "rqalines"].set_index(CASE)
    pairs = [(row, ours.loc[tuple(row[CASE])]) for _, row in table.iterrows()]
    return table.assign(
        relative_time=[row.seconds / our.seconds for row, our in pairs],
        same_run=[row.run == our.run for row, our in pairs],
        deviation=[agreement.deviation(row, our) for row, our in pairs],
    )


def in_order(table: pd.DataFrame) -> pd.DataFrame:
    ranks = {name: rank for rank, name in enumerate([*WORKLOADS, *TOOLS])}
    return table.sort_values(
        [*CASE, "tool"], key=lambda column: column.map(lambda value: ranks.get(value, value))
    )


def main(words: list[str] | None = None) -> None:
    arguments = parse_arguments(words)
    run = machine.describe_run()
    path = arguments.output / "comparison.csv"
    earlier = publishing.earlier_rows(path, run["hardware"]) if arguments.keep else pd.DataFrame()
    if "PyRQA" in arguments.peers:
        peers.install_opencl()
    if arguments.peers:
        peers.install()

    jobs = list(plan(arguments))
    fill_caches(jobs)
    rows, failure = [], ""
    try:
        for row in best_turns(jobs, arguments.rounds):
            rows.append(row | run)
    except (KeyboardInterrupt, RuntimeError) as error:
        # The minutes already spent are worth keeping.
        failure = f"Stopped after {len(rows)} of {len(jobs)} measurements. {error}"
    if not rows:
        raise SystemExit(failure)

    table = pd.concat([earlier, pd.DataFrame(rows)], ignore_index=True)
    table = judge(in_order(table.drop_duplicates([*CASE, "tool"], keep="last")))
    publishing.write_table(table, path)
    comparison_report.write(table, arguments.output)

    wrong = table.loc[table.deviation > agreement.TOLERANCE, [*CASE, "tool", "deviation"]]
    if len(wrong):
        failure += f"\nThese answers differ from ours; see {path}:\n{wrong.to_string(index=False)}"
    if failure:
        raise SystemExit(failure)


if __name__ == "__main__":
    main()
