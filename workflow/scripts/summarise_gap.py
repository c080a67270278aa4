from rqalines.study.job import logged
from rqalines.study.summaries.gap import gap_tables
from rqalines.study.summaries.table import write_table

with logged(snakemake):
    files = snakemake.input
    steps, lengths = gap_tables(files.counts, files.exponents, snakemake.params.settings)
    write_table(snakemake.output.table, steps)
    write_table(snakemake.output.lengths, lengths)
