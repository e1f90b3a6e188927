from pathlib import Path

from scripts._job import logged
from stationarity.errors import InputError
from stationarity.replication.reporting.verify import changed_conclusions, unchecked, verification

with logged(snakemake):
    run = Path(snakemake.params.run)
    names = [str(Path(file).relative_to(run)) for file in snakemake.input if file.endswith(".csv")]
    names = [name for name in names if name not in ("claims.csv", "readings.csv")]
    if missed := unchecked(Path("paper"), names):
        advice = " Those of the archive edition need --config data=download."
        archive = any(name.endswith("_archive") for name in missed)
        print(
            f"Not checked, as this run does not make them: {', '.join(missed)}.{advice * archive}"
        )
    found = verification(run, Path("paper"), names)
    changed = list(changed_conclusions(run, Path("paper")))
    if found.revised:
        print(f"These data differ from the release's: {', '.join(found.revised)}.")
    for line in [
        *(f"Moved with its data: {line}" for line in found.moved),
        *found.failures,
        *changed,
    ]:
        print(line)
    conclusions = (
        f"Changed verdicts on the papers' numbers and claims: {len(changed)}."
        if changed
        else "No verdict on a paper's numbers or claims changes."
    )
    if found.failures:
        raise InputError(
            f"Cells that differ from the release: {len(found.failures)}. {conclusions}"
        )
    but = f", but for {len(found.moved)} cells that moved with their data" if found.moved else ""
    print(f"The {len(names)} tables of this run match the release{but}. {conclusions}")
