from _job import logged, write

from stationarity.data.edition import Edition
from stationarity.studies.catalogue import Part
from stationarity.studies.parts import analyse

with logged(snakemake):
    part, edition = Part(*snakemake.params.part), Edition.load(snakemake.input.edition)
    findings = analyse(part, edition, snakemake.params.settings, snakemake.params.seed)
    write(snakemake.output[0], findings.to_json())
