from rqalines.study.claims.evidence import claim_settings


rule judge_claims:
    """Judge the paper's claims. One that fails is a finding, and does not fail the job."""
    input:
        entropy=table("entropy"),
        reference=table("reference"),
        outdated=outdated("judge_claims"),
    output:
        table=report(
            table("claims"),
            caption="../report/claims.rst",
            category="Verdicts",
            labels={"table": "claims"},
        ),
    log:
        "<results>/logs/judge_claims.log",
    benchmark:
        "<results>/benchmarks/judge_claims.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=300,
    params:
        settings=claim_settings(config),
    script:
        "../scripts/judge_claims.py"
