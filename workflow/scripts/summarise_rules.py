from rqalines.study.job import logged
from rqalines.study.summaries.ensemble import ensembles
from rqalines.study.summaries.rules import rule_rows
from rqalines.study.summaries.table import write_table

with logged(snakemake):
    systems = ensembles(snakemake.input.measures, "measures")
    write_table(snakemake.output.table, [row for system in systems for row in rule_rows(system)])
