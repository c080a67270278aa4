"""The recipe of docs/contributing.md for a new correction, followed to the letter."""

import re

import pandas as pd
import pytest
from support.project import REPOSITORY, TINY_TABLE, jobs_in
from support.study import load_config

from rqalines.study import plan
from rqalines.study.figures import catalogue
from rqalines.study.figures.render import find_function
from rqalines.tangential.registry import Correction


def test_one_file_and_one_entry_put_a_correction_into_the_table(tiny):
    page = (REPOSITORY / "docs" / "contributing.md").read_text(encoding="utf-8")
    section = page.partition("## Add a correction")[2]
    module, entry = re.findall(r"```python\n(.*?)```", section, re.DOTALL)[:2]
    (tiny.root / "src/rqalines/tangential/far.py").write_text(module, encoding="utf-8")
    tiny.edit(
        "src/rqalines/tangential/registry.py", "\n)\nCORRECTIONS", f"\n{entry},)\nCORRECTIONS"
    )
    tiny.edit("config/quick.yaml", "duration: 40,", "duration: 40, tangential: [diagonal, far],")

    before = tiny.table("sampling")
    output = tiny.snakemake(TINY_TABLE).stdout
    assert jobs_in(output) == {
        *("correct/sampling/far/0", "count_lines/sampling/far/0"),
        *("measure/sampling/0", "summarise_sampling"),
    }
    table = tiny.table("sampling")
    pd.testing.assert_frame_equal(table[table.tangential != "far"].reset_index(drop=True), before)
    plain, far = (table[table.tangential == name]["median"].tolist() for name in ("none", "far"))
    assert len(far) == len(plain)
    assert far != plain


@pytest.mark.parametrize("number", ["09", "12", "16", "18", "20"])
def test_the_figures_show_it_under_its_label(monkeypatch, number):
    config = load_config()
    for corrections in (system["tangential"]["main"] for system in config["systems"].values()):
        corrections.append("far")
    config["sampling"]["tangential"].append("far")
    monkeypatch.setitem(plan.CORRECTIONS, "far", Correction("far", "far RP"))
    monkeypatch.setattr(plan, "TANGENTIALS", (*plan.TANGENTIALS, "far"))
    (recipe,) = (each for name, each in catalogue.recipes(config).items() if name[3:5] == number)

    def draw(with_rows):
        tables = {n: pd.read_csv(REPOSITORY / f"tests/data/quick/{n}.csv") for n in recipe.tables}
        for name, table in tables.items():
            if with_rows and "tangential" in table:
                rows = table[table.tangential == "none"].assign(tangential="far")
                tables[name] = pd.concat([table, rows], ignore_index=True)
        return find_function(recipe.call)(**tables, **recipe.options)

    def points(figure):
        return sum(len(line.get_xdata()) for ax in figure.axes for line in ax.lines)

    figure = draw(with_rows=True)
    texts = figure.findobj(lambda artist: hasattr(artist, "get_text"))
    assert any("far RP" in text.get_text() for text in texts)
    assert points(figure) > points(draw(with_rows=False))
