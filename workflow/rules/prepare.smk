rule start_results:
    """Start the folder of intermediate files. Without it, everything is computed afresh."""
    output:
        STAMP,
    log:
        "<results>/logs/start_results.log",
    benchmark:
        "<results>/benchmarks/start_results.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=100,
    shell:
        "echo 'Intermediate files of rqalines; docs/formats.md describes them.' >{output:q} 2>{log:q}"


# This rule goes first by its priority, and alone by asking for every core. As an input of the other
# rules it would make an edit to one kernel repeat them all.
rule compile_kernels:
    """Fill the cache of compiled kernels once, before the jobs fan out."""
    output:
        dimensions="<results>/kernels.txt",
    log:
        "<results>/logs/compile_kernels.log",
    benchmark:
        "<results>/benchmarks/compile_kernels.tsv"
    priority: 100
    localrule: True
    conda:
        ENVIRONMENT
    threads: ALL_CORES
    resources:
        mem_mb=1000,
    params:
        dimensions=sorted({data.dimension for data in DATA_SETS.values()}),
        code=code("compile_kernels.py"),
    script:
        "../scripts/compile_kernels.py"
