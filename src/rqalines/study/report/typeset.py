"""Typesetting the report, with the same bytes on every run and no use of the network."""

import json
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from rqalines.study.figures.captions import read_json
from rqalines.study.files import FilePath, atomic


def typeset(
    sources: Iterable[FilePath],
    figures: Iterable[FilePath],
    captions: FilePath,
    facts: Mapping[str, Any],
    output: FilePath,
) -> None:
    """Compile article.typ, one of `sources`.

    Typst sees these files alone, by their bare names. Values reach it as JSON and never as source,
    so no text among them is read as markup.
    """
    data = json.dumps({**facts, "figures": read_json(captions)}, allow_nan=False)
    with atomic(output) as partial, TemporaryDirectory() as folder:
        for path in (*sources, *figures):
            shutil.copyfile(path, Path(folder, Path(path).name))
        Path(folder, "facts.json").write_text(data, encoding="utf-8")
        partial.write_bytes(typst.compile(Path(folder, "article.typ"), ignore_system_fonts=True))
