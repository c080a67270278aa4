from rqalines.study.job import logged
from rqalines.study.series.read import read_series

with logged(snakemake):
    read_series(snakemake.output.series, snakemake.params.settings)
