from rqalines.study.claims.criteria import claim_rows
from rqalines.study.job import logged
from rqalines.study.summaries.table import read_table, write_table

with logged(snakemake):
    entropy, reference = map(read_table, (snakemake.input.entropy, snakemake.input.reference))
    write_table(snakemake.output.table, claim_rows(entropy, reference, snakemake.params.settings))
