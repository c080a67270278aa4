from rqalines.study.figures.render import render
from rqalines.study.job import logged

with logged(snakemake):
    data = {name: path for name, path in snakemake.input.items() if name != "outdated"}
    render(snakemake.params.settings, data, snakemake.output)
