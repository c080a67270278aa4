"""The documentation names everything public, and its links lead somewhere."""

import dataclasses
import inspect
import re
from pathlib import Path

import pytest
import typer

import rqalines as rl
from rqalines.cli.app import app

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAG = r"(?<![\w-])--[a-z][a-z-]*"


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose_of(page):
    return re.sub(r"^```.*?^```", "", text_of(page), flags=re.MULTILINE | re.DOTALL)


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)$", prose_of(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def flags_of(command):
    return {flag for option in command.params for flag in option.opts + option.secondary_opts}


def signature_of(function):
    """The signature as the reference writes it: no annotations, and double quotes."""
    signature = inspect.signature(function)
    bare = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    text = str(signature.replace(parameters=bare, return_annotation=signature.empty))
    return text.replace("'", '"')


@pytest.mark.parametrize("name", rl.__all__)
def test_the_reference_has_each_public_name_with_its_true_signature(name):
    public = getattr(rl, name)
    reference = " ".join(text_of("docs/reference.md").split())
    assert public.__doc__
    assert (name + signature_of(public) if inspect.isfunction(public) else f"`{name}`") in reference


def test_the_reference_has_each_field_of_a_result():
    described = set(re.findall(r"`(\w+)", prose_of("docs/reference.md")))
    assert {field.name for field in dataclasses.fields(rl.RQAResult)} <= described


def test_each_command_and_flag_is_documented():
    top = typer.main.get_command(app)
    page = text_of("docs/command-line.md")
    for name in top.commands:
        assert f"rqalines {name}" in page
    flags = set().union(*map(flags_of, [top, *top.commands.values()]))
    assert {flag for flag in flags if flag.startswith("--")} <= set(re.findall(FLAG, page))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_example_commands_use_real_flags(page):
    known = flags_of(typer.main.get_command(app).commands["analyze"]) | {"--help"}
    examples = " ".join(re.findall(r"rqalines analyze[^`\n]*", text_of(page)))
    assert set(re.findall(FLAG, examples)) <= known


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose_of(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            broken.append(link)
    assert broken == []
