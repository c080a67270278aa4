# Run each job through Slurm, from a folder that the nodes share:
#     ./run snakemake --profile profiles/slurm
executor: slurm
# The most jobs that are queued or running at once.
jobs: 100
# The seconds to wait for a finished file to appear on a network file system.
latency-wait: 60
# Each rule states its own memory. Name an account and a partition if your site has no default.
default-resources:
  # In minutes, for one job. At the default shard sizes the longest takes about one.
  runtime: 20
  # slurm_account: my_project
  # slurm_partition: standard
