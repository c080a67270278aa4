"""The report's text, from made-up tables."""

import json
from dataclasses import asdict

import pytest
import typst
from matplotlib.figure import Figure
from support.project import REPOSITORY
from support.tables import Tables, as_text, ensemble

from rqalines.study.figures.captions import Caption, write_json
from rqalines.study.report.facts import gather
from rqalines.study.report.settings import report_settings
from rqalines.study.report.typeset import assembled, typeset

SOURCES = sorted((REPOSITORY / "workflow" / "report").glob("*.typ"))
CAPTION = Caption("fig12_example", 12, "A title", "A caption.")
FLOW, FINE = {"system": "roessler"}, {"system": "roessler_fine"}


@pytest.fixture(scope="module")
def figure(tmp_path_factory):
    path = tmp_path_factory.mktemp("figures") / f"{CAPTION.name}.pdf"
    Figure(figsize=(2, 1)).savefig(path)
    return path


def facts(tables, sampled=(4.7, 4.0)):
    case = as_text(regime="chaotic", tangential="diagonal", border="kelo", reference_per_time=4.0)
    sampling = [
        case | as_text(dt=dt, reference_per_sample=6.0) | ensemble(entropy)
        for dt, entropy in zip((0.1, 0.2), sampled, strict=True)
    ]
    k2 = as_text(system="logistic", regime="chaotic", main=True, lyapunov=0.432) | ensemble(0.357)
    rows = {
        "entropy": tables.entropy,
        "reference": tables.reference,
        "claims": [as_text(**row) for row in tables.claims().values()],
        "sampling": sampling,
        "k2": [k2],
        "measures": [],
        "rules": [as_text(difference=value) for value in (0.01, -0.025, None)],
    }
    return gather(rows, report_settings(tables.config))


@pytest.fixture
def read(figure):
    """The text of the report's paragraphs."""

    def words(node):
        if isinstance(node, list):
            return "".join(map(words, node))
        if not isinstance(node, dict):
            return ""
        if node.get("func") == "space":
            return " "
        return node.get("text") or words([node.get(key) for key in ("children", "body", "child")])

    def read(facts, caption=CAPTION):
        with assembled([*SOURCES, figure], facts | {"figures": [asdict(caption)]}) as article:
            compiler = typst.Compiler(article, ignore_system_fonts=True)
            assert compiler.compile_with_warnings()[1] == []
            paragraphs = json.loads(compiler.query("par"))
        return " ".join(" ".join(map(words, paragraphs)).split())

    return read


def test_numbers_and_verdicts_follow_the_results_and_the_config(read):
    tables = Tables()
    text = read(facts(tables))
    assert "We find 13 reproduced, 0 partly reproduced and 0 not reproduced." in text
    assert "No claim with a verdict falls short" in text
    assert "measures 4.00, which is nearer the first" in text
    assert "claim 4 to not reproduced" in text
    assert "It moves with the sampling" in text
    assert "at most 0.025 nats" in text
    assert "either end lies" in text

    tables.set(5.9, **FLOW, regime="chaotic", tangential="diagonal", noise="none")
    tables.config["semi"] = False
    tables.config["tangential"]["perpendicular"]["angle"] = 22.5
    text = read(facts(tables, sampled=(5.9, 5.9)))
    assert "We find 10 reproduced, 2 partly reproduced and 1 not reproduced." in text
    assert "fall short of the criterion for claims 1, 4 and 6." in text
    assert "measures 5.90, which is nearer the second" in text
    assert "claim 4 to partly" in text
    assert "It moves with the sampling" not in text
    assert "both ends lie" in text
    assert "within 22.5°" in text


def test_a_difference_is_discussed_only_if_it_occurs(read):
    paragraphs = {
        "The plain plot of the flow": "it gives 2.85 for regular motion, which is below the 3.00",
        "Fine sampling": "is 4.80, or 20% above the reference",
        "Undefined is not zero": "has no line to count",
        "The perpendicular RP under noise": "only at minimal length 8, and beyond 8 most",
        "The threshold (claim": "is 4.00 at the main threshold, but 2.50 at 30%",
        "The noisy map": "gives 3.50 for regular motion and 2.00 for chaos",
    }
    tables = Tables()
    text = read(facts(tables))
    assert [heading for heading in paragraphs if heading in text] == []

    clean = {"noise": "none", "tangential": "diagonal", "regime": "chaotic"}
    perpendicular = FINE | {"tangential": "perpendicular", "regime": "regular"}
    tables.set(2.85, **FLOW, regime="regular", tangential="none", border="conventional")
    tables.set(4.8, **FINE, **clean).set(2.5, **FLOW, **clean, threshold=0.3)
    tables.set(None, **perpendicular, noise="none").set(None, **perpendicular, min_length=[9, 10])
    tables.set(0, **perpendicular, noise="ar2", min_length=8)
    tables.set(3.5, system="logistic", regime="regular", noise="white")
    text = read(facts(tables))
    for heading, sentence in paragraphs.items():
        assert heading in text
        assert sentence in text


@pytest.mark.parametrize("system", ["logistic", "roessler", "roessler_fine"])
def test_a_study_without_a_system(read, system):
    tables = Tables().drop(system=system)
    del tables.config["systems"][system]
    text = read(facts(tables, sampled=(None, None)))
    undecided = list(tables.verdicts().values()).count("")
    assert f"settings leave {undecided} without a verdict" in text
    # Only the one figure that this report has is cited.
    assert "(Figure 12)" in text
    assert "(Figures" not in text


def test_text_from_outside_stays_text(read):
    markup = r'#panic("run") *bold* _x_ $y$ `z` <label> @ref \ ] // /* = #read("facts.json")'
    data = facts(Tables())
    data["claims"][0]["statement"] = f"statement {markup}"
    data["k2"][0]["system"] = markup
    text = read(data, Caption(CAPTION.name, 12, f"title {markup}", f"caption {markup}"))
    for place in ("statement", "system", "title", "caption"):
        assert f"{place} {markup}" in text


def test_the_bytes_depend_on_neither_the_date_nor_the_folder(figure, tmp_path, monkeypatch):
    write_json([CAPTION], tmp_path / "captions.json")

    def build(path):
        typeset(SOURCES, [figure], tmp_path / "captions.json", facts(Tables()), path)
        return path.read_bytes()

    first = build(tmp_path / "first.pdf")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert build(tmp_path / "elsewhere" / "second.pdf") == first
    assert first.startswith(b"%PDF")
    assert b"CreationDate" not in first
