"""``rqalines paper``: regenerate the study in a folder of the user's."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from rqalines.cli.outputs import write_whole
from rqalines.cli.terminal import complain

# Whatever this command does not know belongs to Snakemake.
PASS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}

_EXTRA_MODULES = ("snakemake", "h5py", "jinja2", "jsonschema", "typst", "yaml", "zstandard")
_QUICK = "config/quick.yaml"
_EDITABLE = ("config/config.yaml", _QUICK, "profiles/slurm/config.yaml")


def paper(
    context: typer.Context,
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Where the config, results and figures go.")
    ],
    quick: Annotated[
        bool, typer.Option("--quick", help="Use small ensembles, and write to DIR/results/quick.")
    ] = False,
) -> None:
    """Regenerate the study of Kraemer & Marwan (2019) in DIR.

    The first call writes DIR/config/config.yaml. Edit it and call again: it is never overwritten,
    and only the work that your edit affects is repeated. With --quick, the keys in
    DIR/config/quick.yaml override it.

    Options and targets after DIR go to Snakemake, such as --cores 4, --dry-run or verify.
    """
    if str(folder).startswith("-"):
        _fail(f"name the folder before Snakemake's options: rqalines paper DIR {folder} ...", 2)
    if missing := [name for name in _EXTRA_MODULES if find_spec(name) is None]:
        _fail(
            f"the study needs the extra 'paper' ({missing[0]} is missing); "
            "install rqalines again with it, as in: pip install '.[paper]'"
        )
    sources = _sources()
    _write_missing_files(folder, sources)

    command = [sys.executable, "-P", "-m", "snakemake"]
    own = ["--snakefile", str(sources / "Snakefile"), "--directory", str(folder.resolve())]
    command += _with_overlay(own, context.args, folder / _QUICK) if quick else own + context.args
    # Snakemake takes this process over, and with it any signal.
    os.execv(sys.executable, command)


def _sources() -> Path:
    """Find the Snakefile's folder: inside the package in a wheel, and above src/ in a checkout."""
    package = Path(__file__).parents[1]
    bundled = package / "_project"
    return bundled if bundled.is_dir() else package.parents[1]


def _write_missing_files(folder: Path, sources: Path) -> None:
    for name in _EDITABLE:
        if not os.path.lexists(folder / name):
            try:
                write_whole(folder / name, (sources / name).read_bytes())
            except OSError as error:
                _fail(f"cannot write {folder / name}: {error.strerror}")
            print(f"rqalines: wrote {folder / name}", file=sys.stderr, flush=True)


def _with_overlay(own: list[str], users: list[str], overlay: Path) -> list[str]:
    """Put `overlay` before the user's config files. Snakemake heeds only the last --configfile."""
    for index in reversed(range(len(users))):
        flag, _, file = users[index].partition("=")
        if flag in ("--configfile", "--configfiles"):
            before, after = users[:index], users[index + 1 :]
            if file:
                # Our own options end the list of files, since a target may follow.
                return [*before, flag, str(overlay), file, *own, *after]
            return [*own, *before, flag, str(overlay), *after]
    return ["--configfile", str(overlay), *own, *users]


def _fail(message: str, status: int = 1) -> NoReturn:
    complain("error", message)
    raise typer.Exit(status)
