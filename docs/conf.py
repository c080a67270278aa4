"""The manual as a site: the Markdown pages, and a reference from the docstrings and the flags."""

import inspect
import re
from typing import cast

import typer
from sphinx.application import Sphinx

import rqalines
from rqalines.cli.app import app as command_line

project, release = "rqalines", rqalines.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
html_theme = "furo"
html_show_copyright = False
default_role = "code"
myst_heading_anchors = 3
autodoc_typehints = "none"
autodoc_member_order = "bysource"
napoleon_use_ivar = True
napoleon_use_rtype = False


def _rst(text: str) -> str:
    return f"\n```{{eval-rst}}\n{text}\n```\n"


def _functions() -> str:
    names = sorted(rqalines.__all__, key=str.lower)
    entries = (
        f".. autoclass:: rqalines.{name}\n   :members:"
        if inspect.isclass(getattr(rqalines, name))
        else f".. autofunction:: rqalines.{name}"
        for name in names
    )
    return "\n## Functions and classes\n" + _rst("\n\n".join(entries))


def _flags() -> str:
    text = ""
    for name, command in typer.main.get_command(command_line).commands.items():
        context = typer.Context(command, info_name=f"rqalines {name}", terminal_width=100)
        text += f"\n## rqalines {name}\n\n```text\n{command.get_help(context)}\n```\n"
    return text


def _complete(_: Sphinx, page: str, source: list[str]) -> None:
    """Add what would not read well as plain Markdown."""
    if page == "reference":
        source[0] += _functions() + _flags()
    if page == "index":
        pages = re.findall(r"\]\(([\w-]+)\.md\)", source[0])
        source[0] += "\n```{toctree}\n:hidden:\n" + "\n".join(pages) + "\n```\n"


def _escape_bars(*event: object) -> None:
    """In a docstring, |i − j| is an absolute value and not a substitution."""
    lines = cast(list[str], event[-1])
    lines[:] = [line if ">>>" in line else line.replace("|", r"\|") for line in lines]


def setup(app: Sphinx) -> None:
    app.connect("source-read", _complete)
    app.connect("autodoc-process-docstring", _escape_bars)
