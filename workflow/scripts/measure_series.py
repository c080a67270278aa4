from rqalines.study.job import logged
from rqalines.study.series.comparisonfile import write_comparison
from rqalines.study.series.measure import measure_series, write_tables

with logged(snakemake):
    files, output = snakemake.input, snakemake.output
    comparison = measure_series(
        files.series,
        files.get("plots", ()),
        snakemake.params.settings,
        snakemake.threads,
    )
    write_comparison(output.measures, comparison)
    write_tables(comparison, output.csv, output.json)
