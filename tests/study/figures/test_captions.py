import re
from types import SimpleNamespace

import jinja2
from docutils.core import publish_doctree

from rqalines.study.figures import catalogue
from rqalines.study.figures.captions import fill_captions, write_page


def captions(root, config, tied_share=0.02):
    values = catalogue.caption_settings(config) | {"sine_tied_share": tied_share}
    return fill_captions(root / "workflow" / "report" / "captions.yaml", values)


def test_every_figure_has_a_caption_in_plain_text(root, config):
    filled = captions(root, config)

    assert [caption.name for caption in filled] == list(catalogue.recipes(config))
    assert [caption.number for caption in filled] == list(range(1, len(filled) + 1))
    for caption in filled:
        assert caption.text.endswith("."), caption.name
        assert not re.search(r"[{}*_`|$#<>\[\]\\]", caption.title + caption.text), caption.name


def test_captions_follow_the_config_and_the_results(root, config):
    assert "1,000 realizations, at a threshold of 10%" in captions(root, config)[7].text
    assert "rounding (2% of all cells)" in captions(root, config)[3].text

    config["systems"]["logistic"]["realizations"] = 12
    config["systems"]["logistic"]["threshold"] |= {"by": "rate", "main": 0.075}
    assert "12 realizations, at a recurrence rate of 7.5%" in captions(root, config)[7].text
    assert "rounding" not in captions(root, config, tied_share=0.0)[3].text


def test_snakemakes_report_finds_each_caption_on_the_page(root, config, tmp_path):
    filled = captions(root, config)
    write_page(filled, tmp_path / "README.md")
    template = jinja2.Template((root / "workflow" / "report" / "figure.rst").read_text())

    for caption in filled:
        job = SimpleNamespace(
            output={"png": f"{tmp_path}/{caption.name}.png"}, wildcards={"figure": caption.name}
        )
        shown = publish_doctree(template.render(snakemake=job)).astext()
        assert shown == f"{caption.title}. {caption.text}"
