from _job import logged, write

from stationarity.studies.catalogue import Part
from stationarity.studies.design import Experiment
from stationarity.studies.parts import summarise

with logged(snakemake):
    designs = [Experiment(*fields) for fields in snakemake.params.designs]
    findings = summarise(
        Part(*snakemake.params.part), designs, snakemake.input, snakemake.params.seed
    )
    write(snakemake.output[0], findings.to_json())
