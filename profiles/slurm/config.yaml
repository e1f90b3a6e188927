# snakemake --profile profiles/slurm --config multiplier=10 chunk=5000
# Add your site's account and partition under default-resources, as slurm_account and slurm_partition.
executor: slurm
jobs: 100
latency-wait: 60
retries: 1
default-resources:
  mem_mb: 1000
  runtime: 15
