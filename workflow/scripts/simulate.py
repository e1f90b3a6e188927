from _job import logged, progress, write

from stationarity.studies.jobs import run_job

with logged(snakemake):
    job = snakemake.params.job
    samples = len(job["cells"]) * (job["stop"] - job["start"])
    write(snakemake.output[0], run_job(job, progress(snakemake.wildcards.job, samples)))
