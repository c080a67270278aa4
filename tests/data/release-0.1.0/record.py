"""Record what release 0.1.0 offers and writes. Run it in this folder, with that release only."""

import dataclasses
import inspect
import json
import pickle
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from shutil import copy

import numpy as np
import typer
from rqalines.settings import Settings

import rqalines as rl
from rqalines.cli.app import app

ROOT = Path(rl.__file__).parents[2]
FIXED = "wave.csv --column level --dim 2 --delay 6"
CALLS = {
    "whole.json": f"{FIXED} --rate 0.1 --json",
    "whole.csv": f"{FIXED} --threshold 0.4 --tangential local_minima --border dibo --csv",
    "windows.json": f"{FIXED} --rate 0.1 --window 150 --step 125 --shared-threshold --json",
    "windows.csv": f"{FIXED} --neighbours 12 --window 200 --tangential true_recurrence --csv",
}


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def members(cls):
    names = {*dir(cls), *(field.name for field in dataclasses.fields(cls))}
    methods = {name for name in names if inspect.isroutine(getattr(cls, name, None))}
    return {
        name: parameters(getattr(cls, name)) if name in methods else None
        for name in sorted(names)
        if not name.startswith("_")
    }


def snakemake(*arguments, **options):
    command = [sys.executable, "-m", "snakemake", *arguments, "--snakefile", ROOT / "Snakefile"]
    return subprocess.check_output(command, text=True, **options)


steps = np.arange(400)
wave = np.round(np.sin(steps / 4.1) + 0.2 * np.random.default_rng(1).normal(size=400), 4)
wave[137] = np.nan
Path("wave.csv").write_text("t,level\n" + "".join(f"{t},{v}\n" for t, v in enumerate(wave)))

public = {name: getattr(rl, name) for name in rl.__all__ if name != "RQAWarning"}
commands = typer.main.get_command(app).commands
interface = {
    "names": rl.__all__,
    "signatures": {name: parameters(each) for name, each in public.items()},
    "members": {name: members(each) for name, each in public.items() if inspect.isclass(each)},
    "options": {field.name: field.default for field in dataclasses.fields(Settings)},
    "flags": {
        name: [flag for each in command.params for flag in each.opts + each.secondary_opts]
        for name, command in commands.items()
    },
    "targets": snakemake("--list-target-rules", cwd=ROOT).split("\n"),
    "calls": CALLS,
}
interface["targets"] = [line.split()[0] for line in interface["targets"] if line.strip()]
lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in interface.items())
Path("interface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")

objects = {
    "result": rl.rqa(wave, 2, 6, rate=0.1, tangential="isodirectional", horizon=3, border="kelo"),
    "plot": rl.recurrence_plot(rl.embed(wave, 2, 6), rate=0.1),
}
Path("objects.pickle").write_bytes(pickle.dumps(objects))

for name, arguments in CALLS.items():
    command = [sys.executable, "-m", "rqalines", "analyze", *arguments.split()]
    Path(name).write_bytes(subprocess.check_output(command))

with tempfile.TemporaryDirectory() as folder:
    copy("wave.csv", folder)
    snakemake("tables", "series", "--configfile", Path("tiny.yaml").resolve(), cwd=folder)
    with tarfile.open("results.tar.xz", "w:xz") as archive:
        for path in sorted(Path(folder, "results").iterdir()):
            # These name the machine that ran the study.
            if path.name not in ("logs", "benchmarks", "provenance"):
                archive.add(path, f"results/{path.name}")
