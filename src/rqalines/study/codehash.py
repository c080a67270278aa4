"""Hashes of the code that a rule runs, which make Snakemake notice an edited module.

A hash covers syntax trees, so comments, docstrings and formatting are free to change. Imports are
followed without running anything, wherever they stand in a module.
"""

import ast
import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

PACKAGE = "rqalines"
_SOURCE_ROOT = Path(__file__).parents[2]
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)


@cache
def code_hashes(script: Path, modules: tuple[str, ...] = ()) -> dict[str, str]:
    """Hash each of the named `modules`, and each that they or `script` import from this package.

    The script itself is left to Snakemake, which watches its time of modification.
    """
    return {name: _digest(_file(name)) for name in sorted(imported_modules(script, modules))}


def imported_modules(script: Path, modules: Iterable[str] = ()) -> set[str]:
    """Return the modules of this package that `script` and `modules` can import."""
    found: set[str] = set()
    waiting = [*modules, *_imports(script, "")]
    while waiting:
        name = waiting.pop()
        if name in found or name.partition(".")[0] != PACKAGE or not _file(name).is_file():
            continue
        found.add(name)
        parent = name.rpartition(".")[0]
        home = name if _file(name).name == "__init__.py" else parent
        waiting += [parent, *_imports(_file(name), home)]
    return found


@cache
def _file(module: str) -> Path:
    path = _SOURCE_ROOT.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _tree(file: Path) -> ast.Module:
    return ast.parse(file.read_bytes(), filename=file)


@cache
def _digest(file: Path) -> str:
    tree = _tree(file)
    for node in ast.walk(tree):
        if isinstance(node, _DOCUMENTED) and ast.get_docstring(node) is not None:
            del node.body[0]
    return hashlib.sha256(ast.dump(tree).encode()).hexdigest()[:12]


@cache
def _imports(file: Path, home: str) -> list[str]:
    """List the dotted names that `file`, in the package `home`, imports. Not all are modules."""
    nodes = list(_executed(_tree(file)))
    names: list[str] = []
    aliases = {PACKAGE}
    for node in nodes:
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
            aliases |= {a.asname for a in node.names if a.name == PACKAGE and a.asname}
        elif isinstance(node, ast.ImportFrom):
            base = [home.rsplit(".", node.level - 1)[0]] if node.level else []
            module = ".".join([*base, *filter(None, [node.module])])
            names += [module, *(f"{module}.{alias.name}" for alias in node.names)]
    names += [
        f"{PACKAGE}.{node.attr}"
        for node in nodes
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in aliases
    ]
    return [_lazy_exports().get(name, name) for name in names]


def _executed(node: ast.AST) -> Iterator[ast.AST]:
    """Walk a tree, leaving out what only a type checker sees."""
    yield node
    for_types = isinstance(node, ast.If) and getattr(node.test, "id", None) == "TYPE_CHECKING"
    for child in getattr(node, "orelse", []) if for_types else ast.iter_child_nodes(node):
        yield from _executed(child)


@cache
def _lazy_exports() -> dict[str, str]:
    """Map each public name to the module that its first use imports."""
    return {
        f"{PACKAGE}.{alias.name}": node.module
        for node in ast.walk(_tree(_file(PACKAGE)))
        if isinstance(node, ast.ImportFrom) and node.module and node.module.startswith(PACKAGE)
        for alias in node.names
    }
