from pathlib import Path

from scripts._job import logged
from stationarity.replication.reporting.release import release

with logged(snakemake):
    for stale in release(Path(snakemake.params.run), snakemake.input, Path("paper")):
        print(f"Removed {stale}, which this run does not make.")
    print(f"Released {len(snakemake.input)} files to paper/.")
