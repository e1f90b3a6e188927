from pathlib import Path

from _job import logged, write

with logged(snakemake):
    copies = {
        "paper" / Path(file).relative_to(snakemake.params.run): file for file in snakemake.input
    }
    for target, source in copies.items():
        write(target, Path(source).read_bytes())
    # Tables of an earlier release would not match this one's report and comparison.
    for pattern in (
        "tables/*.csv",
        "tables/*.tex",
        "tables/*.md",
        "figures/*.pdf",
        "figures/*.png",
    ):
        for stale in sorted(set(Path("paper").glob(pattern)) - set(copies)):
            print(f"Removed {stale}, which this run does not make.")
            stale.unlink()
    print(f"Released {len(copies)} files to paper/.")
