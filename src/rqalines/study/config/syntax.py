"""Reading YAML more strictly than Snakemake does, and saying where it is at fault."""

import codecs
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from rqalines.study.config.messages import ConfigError

# YAML reads 010 as 8, and 1:30 as 90.
_OTHER_BASE = re.compile(r"[-+]?0[0-9_]{2,}|.*:.*")


class _StrictLoader(yaml.SafeLoader):
    """Refuses what YAML would lose or change without a word."""

    def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
        node = super().compose_mapping_node(anchor)
        lines: dict[str, int] = {}
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in lines:
                    raise _at(key, f"{key.value} is given twice, first in line {lines[key.value]}")
                lines[key.value] = key.start_mark.line + 1
        return node

    def construct_object(self, node: yaml.Node, deep: bool = False) -> object:
        try:
            value = super().construct_object(node, deep)
        except ValueError as error:  # such as the date 2024-13-01
            raise _at(node, f"{error}; put it in quotes") from error
        is_misread = type(value) in (int, float) and _OTHER_BASE.fullmatch(node.value)
        if is_misread and node.value.lstrip("0") != str(value):
            raise _at(node, f"YAML reads {node.value} as {value}; put it in quotes")
        return value


def _at(node: yaml.Node, problem: str) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)


def check_syntax(file: str | Path) -> dict[str, Any]:
    """Return a config file's keys, or raise `ConfigError` with its name and the line at fault."""
    try:
        data = Path(file).read_bytes()
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data[:2]:
            raise ConfigError(f"{file}: this is UTF-16; save the file as UTF-8")
        text = data.decode("utf-8")
    except OSError as error:
        raise ConfigError(f"{file}: cannot read it: {error.strerror}") from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ConfigError(f"{file}, line {line}: not UTF-8; save the file as UTF-8") from error
    with suppress(ValueError):
        json.loads(text)
        text = text.replace("\t", " ")  # Snakemake takes JSON too, which may be indented by tabs
    content = _parse(text, str(file))
    if not isinstance(content, dict):
        raise ConfigError(f"{file}: holds no settings of the form `key: value`")
    return content


def read_assignment(entry: str) -> dict[str, object]:
    """Read a ``key=value`` of --config as a file would be. Snakemake leaves its parts as text."""
    key, _, value = entry.partition("=")
    # Snakemake drops quotes around the whole value too.
    return {key: _parse(value.strip("'\""), f"--config {key}")}


def _parse(text: str, source: str) -> object:
    try:
        return yaml.load(text, _StrictLoader)
    except yaml.MarkedYAMLError as error:
        # An open bracket or quote is noticed only later; a block may have begun long before.
        opened = error.context_mark if "block" not in (error.context or "") else None
        mark = opened or error.problem_mark
        line, problem = mark.line + 1 if mark else 1, error.problem
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        problem = f"the character U+{error.character:04X} is not allowed"
    raise ConfigError(f"{source}, line {line}: not valid YAML: {problem}")
