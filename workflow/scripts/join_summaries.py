from rqalines.study.job import logged
from rqalines.study.summaries.table import join_tables

with logged(snakemake):
    for name, output in snakemake.output.items():
        join_tables(snakemake.input[name], output)
