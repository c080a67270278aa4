from rqalines.study.models import module_of


rule simulate:
    """Simulate a shard of realizations in every regime, clean and with each noise."""
    output:
        series="<results>/series/{system}/{shard}.h5",
    log:
        "<results>/logs/simulate/{system}/{shard}.log",
    benchmark:
        "<results>/benchmarks/simulate/{system}/{shard}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        settings=lambda w: DATA_SETS[w.system].simulate(int(w.shard)),
        code=lambda w: code("simulate.py", module_of(DATA_SETS[w.system].system["model"])),
    script:
        "../scripts/simulate.py"
