from pathlib import Path

from scripts._job import logged
from stationarity.errors import InputError
from stationarity.replication.reporting.quick_numbers import slips

with logged(snakemake):
    found = list(slips(snakemake.input, Path(snakemake.params.stored)))
    print(*found, sep="\n")
    if found:
        raise InputError(
            f"Cells that differ from {snakemake.params.stored}: {len(found)}. If the change is"
            " meant, store the new numbers with: make quick ARGS=store_quick"
        )
    print(f"The {len(snakemake.input)} tables of this run have the stored numbers.")
